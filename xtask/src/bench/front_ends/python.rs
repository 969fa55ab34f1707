//! The Python package, beside SymPy, igraph and pynauty. `python.py` does the timing.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use problem_io::Constraint;
use search::{Graph, GraphKind, Vertex};
use serde::Deserialize;
use serde_json::{Value, json};

use super::super::cases::{Case, first_suite};
use super::super::report::{geometric_mean, time, times, verdict};
use super::super::{Args, docs, store};
use crate::table;

/// A run of ours that does not finish counts as the script's limit.
const LIMIT: f64 = 10.0;

#[derive(Deserialize)]
struct Timing {
    kind: String,
    id: String,
    ours: Option<f64>,
    theirs: Option<f64>,
}

/// A plain graph, with its vertices from 0.
fn plain(case: &Case) -> Result<Option<Value>> {
    let question = case.question()?;
    let [Constraint::Transport(object, _)] = &question.constraints[..] else { return Ok(None) };
    let is_plain = |graph: &&Graph| {
        case.family() == "graph"
            && graph.kind() == GraphKind::Graph
            && graph.vertices().next().is_none()
    };
    let index = |vertex| if let Vertex::Point(point) = vertex { Some(point.index()) } else { None };
    Ok(object.as_graph().filter(is_plain).map(|graph| {
        let edges = graph.arcs().map(|(a, b, _)| [index(a), index(b)]).collect_vec();
        json!({"id": case.id, "vertices": question.degree, "edges": edges})
    }))
}

pub(in crate::bench) fn run(args: &Args) -> Result<()> {
    let (environment, package) = (store("python")?, crate::root().join("crates/ermine-py"));
    let succeeds = |command: &mut Command| command.status().is_ok_and(|status| status.success());
    let pip = || Command::new(environment.join("bin/pip"));
    if args.install_peers {
        let is_made = succeeds(Command::new("python3").args(["-m", "venv"]).arg(&environment));
        ensure!(
            is_made
                && succeeds(pip().args([
                    "install",
                    "--quiet",
                    "sympy",
                    "igraph",
                    "networkx",
                    "pynauty",
                    "dask[distributed]"
                ])),
            "pip failed"
        );
    }
    if !environment.exists() {
        println!("The Python suite is left out: --install-peers installs its peers.");
        return Ok(());
    }
    ensure!(
        succeeds(pip().args(["install", "--quiet", "--force-reinstall", "--no-deps"]).arg(package)),
        "the package did not build"
    );
    let (cases, file) = (
        first_suite()?.iter().map(plain).flatten_ok().collect::<Result<Vec<_>>>()?,
        store("python.jsonl")?,
    );
    fs::write(&file, cases.iter().join("\n"))?;
    let script = crate::root().join("xtask/src/bench/front_ends/python.py");
    let output = Command::new(environment.join("bin/python"))
        .args([script, file])
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "the script failed");
    let output = String::from_utf8(output.stdout)?;
    let (versions, lines) = output.split_once('\n').context("the script printed nothing")?;
    let timings = lines.lines().map(serde_json::from_str).collect::<Result<Vec<Timing>, _>>()?;
    let targets = targets(&timings);
    println!("Python suite\n\n{targets}");
    if args.write_docs {
        docs::write_tables(
            "python",
            &serde_json::from_str::<Vec<String>>(versions)?,
            &[("targets", &targets)],
        )?;
    }
    Ok(())
}

fn targets(timings: &[Timing]) -> String {
    let kinds = [
        ("groups", "centralisers and set stabilisers, against SymPy", 100.0),
        ("automorphisms", "automorphisms, against the faster of igraph and pynauty", 1.0),
        ("ermine-1", "canonical forms under `ermine-1`, against the same", 1.0),
        ("fast", "canonical forms under `fast`, against the same", 1.0),
        ("atlas", "canonical forms of the atlas of small graphs, against igraph's labellings", 0.5),
        ("worker", "a classification on one Dask worker, against a local run", 0.84),
        ("cluster", "the same on two workers, against one", 1.8),
    ];
    let row = |(kind, what, target): (&str, &str, f64)| {
        let finished = timings.iter().filter(|timing| timing.kind == kind);
        let finished = finished
            .filter_map(|timing| Some((timing.theirs? / timing.ours.unwrap_or(LIMIT), timing)))
            .collect_vec();
        let mean = geometric_mean(finished.iter().map(|&(ratio, _)| ratio))?;
        let (least, worst) = finished.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let measured = match kind {
            "worker" | "cluster" => {
                format!("{mean:.2}×: {} against {}", time(worst.ours?), time(worst.theirs?))
            }
            _ => format!(
                "{} on {} cases; least {}, on {}",
                times(Some(mean)),
                finished.len(),
                times(Some(*least)),
                worst.id
            ),
        };
        Some([what.to_owned(), format!("{target}×"), measured, verdict(mean >= target)])
    };
    table(["What", "Target", "Measured", ""], kinds.into_iter().filter_map(row))
}
