//! nauty, Traces, bliss and dejavu, timed as whole processes like Ermine. A family of sets, lists or
//! graphs reaches them as a coloured incidence graph.

use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use itertools::Itertools;
use problem_io::{Constraint, Goal};
use search::{Object, Vertex, View};

use super::super::process;
use super::{Case, Run, Tool, store};

/// How far the logarithms of two orders may differ. dejavu prints four digits.
const TOLERANCE: f64 = 3e-4;

#[derive(Clone, Copy)]
enum GraphTool {
    /// With the command that chooses its mode.
    Dreadnaut(&'static str),
    Bliss,
    /// It has no canonical labelling.
    Dejavu,
}

pub(super) fn tools() -> Vec<(&'static str, Box<dyn Tool>)> {
    let tools = [
        ("nauty", GraphTool::Dreadnaut("As")),
        ("Traces", GraphTool::Dreadnaut("At")),
        ("bliss", GraphTool::Bliss),
        ("dejavu", GraphTool::Dejavu),
    ];
    tools.map(|(name, tool)| (name, Box::new(tool) as Box<dyn Tool>)).into()
}

/// Points have colour 0.
struct Incidence {
    colours: Vec<usize>,
    edges: Vec<(usize, usize)>,
}

impl Incidence {
    fn new(degree: usize, object: &Object) -> Option<Self> {
        let mut graph = Self { colours: vec![0; degree], edges: Vec::new() };
        match object.view() {
            View::Graph(_) => graph.edges = edges(object)?,
            View::Set(members) => members.iter().try_for_each(|member| graph.member(member))?,
            _ => return None,
        }
        Some(graph)
    }

    fn hub(&mut self, colour: usize, neighbours: impl IntoIterator<Item = usize>) -> usize {
        let hub = self.colours.len();
        self.colours.push(colour);
        self.edges.extend(neighbours.into_iter().map(|other| (other, hub)));
        hub
    }

    fn member(&mut self, member: &Object) -> Option<()> {
        let points = || Some(member.as_points()?.iter().map(|point| point.index()));
        let parts = match member.view() {
            View::Set(_) => points()?.collect_vec(),
            View::List(_) => {
                points()?.zip(2..).map(|(point, colour)| self.hub(colour, [point])).collect()
            }
            _ => edges(member)?.into_iter().map(|(a, b)| self.hub(2, [a, b])).collect(),
        };
        self.hub(1, parts);
        Some(())
    }
}

fn edges(object: &Object) -> Option<Vec<(usize, usize)>> {
    let View::Graph(graph) = object.view() else { return None };
    let edge = |arc| {
        if let (Vertex::Point(a), Vertex::Point(b), None) = arc {
            Some((a.index(), b.index()))
        } else {
            None
        }
    };
    graph.arcs().map(edge).collect()
}

/// The decimal logarithm of a number such as `1234`, `1.5e300` or `1.5*10^300`, of any size.
fn log10(number: &str) -> Option<f64> {
    let (mantissa, exponent) =
        number.split_once('e').or(number.split_once("*10^")).unwrap_or((number, "0"));
    let dropped = if mantissa.contains('.') { 0 } else { mantissa.len().saturating_sub(15) };
    Some(
        mantissa[..mantissa.len() - dropped].parse::<f64>().ok()?.log10()
            + dropped as f64
            + exponent.parse::<f64>().ok()?,
    )
}

impl Tool for GraphTool {
    fn version(&mut self) -> Option<String> {
        let (program, flags) = match self {
            Self::Dreadnaut(_) => ("dreadnaut", &[][..]),
            Self::Bliss => ("bliss", &["-version"][..]),
            Self::Dejavu => ("dejavu", &["--version"][..]),
        };
        let (_, output) =
            process::time(Command::new(program).args(flags), "", Duration::from_secs(5)).ok()??;
        let stated = output.iter().find_map(|line| {
            Some(line.split_once("version ")?.1.split_whitespace().next()?.to_owned())
        });
        // dreadnaut greets only a terminal, so the package manager is asked.
        let packaged = || {
            Command::new("dpkg-query")
                .args(["--show", "--showformat=${Version}", "nauty"])
                .output()
                .ok()
        };
        let packaged =
            || String::from_utf8(packaged().filter(|_| program == "dreadnaut")?.stdout).ok();
        Some(stated.or_else(packaged).unwrap_or_default())
    }

    fn run(&mut self, case: &Case, limit: Duration) -> Result<Option<Run>> {
        let question = case.question()?;
        let (object, canonical) = match (&question.goal, &question.constraints[..]) {
            (Goal::All, [Constraint::Transport(object, _)]) => (object, false),
            (Goal::Canonical(object), []) if !matches!(self, Self::Dejavu) => (object, true),
            _ => return Ok(None),
        };
        let Some(Incidence { colours, edges }) = Incidence::new(question.degree, object) else {
            return Ok(None);
        };
        let (timed, marker) = match self {
            Self::Dreadnaut(mode) => {
                let rows = edges.iter().into_group_map_by(|edge| edge.0).into_iter().sorted();
                let rows = rows
                    .map(|(from, row)| {
                        format!("{from}:{}", row.iter().map(|edge| edge.1).format(" "))
                    })
                    .join("\n");
                let cells = (0..colours.len())
                    .into_group_map_by(|&vertex| colours[vertex])
                    .into_iter()
                    .sorted();
                let cells = cells.map(|(_, cell)| cell.iter().join(",")).join("|");
                let input = format!(
                    "{mode} -a -m {}c n={} g\n{rows}.\nf=[{cells}] x q\n",
                    if canonical { "+" } else { "-" },
                    colours.len()
                );
                (process::time(&mut Command::new("dreadnaut"), &input, limit)?, "grpsize=")
            }
            Self::Bliss | Self::Dejavu => {
                let vertices = colours
                    .iter()
                    .zip(1..)
                    .filter(|(colour, _)| **colour > 0)
                    .map(|(colour, v)| format!("n {v} {colour}\n"));
                let lines: String = vertices
                    .chain(edges.iter().map(|(a, b)| format!("e {} {}\n", a + 1, b + 1)))
                    .collect();
                let path = store("graph.dimacs")?;
                std::fs::write(
                    &path,
                    format!("p edge {} {}\n{lines}", colours.len(), edges.len()),
                )?;
                let (program, marker) = if matches!(self, Self::Bliss) {
                    ("bliss", "|Aut|:")
                } else {
                    ("dejavu", "symmetries=")
                };
                (
                    process::time(
                        Command::new(program).args(canonical.then_some("-can")).arg(path),
                        "",
                        limit,
                    )?,
                    marker,
                )
            }
        };
        let Some((seconds, output)) = timed else { return Ok(Some(Run::default())) };
        let order = output
            .iter()
            .find_map(|line| log10(line.split_once(marker)?.1.trim().split([';', ',']).next()?));
        let expected = case.expect.order.as_deref().and_then(log10);
        let agrees = order.is_some_and(|order| {
            expected.is_none_or(|expected| (order - expected).abs() < TOLERANCE)
        });
        Ok(Some(Run {
            seconds: Some(seconds),
            fault: (!agrees).then(|| "its answer differs".to_owned()),
            ..Run::default()
        }))
    }
}
