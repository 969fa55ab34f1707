//! GAP and its packages ferret, images and Vole.
//!
//! One GAP stays open, so its start-up and its parsing are not counted. The clock runs from bare
//! generators to the answer, so building the stabiliser chain is.

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use itertools::Itertools;
use problem_io::{Constraint, Goal, Question};
use search::{Object, View};

use super::super::process::Process;
use super::{Case, Run, Tool, store};

const START_UP: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq)]
enum Package {
    None,
    Ferret,
    Images,
    Vole,
}

struct Gap {
    package: Package,
    /// The root of a GAP that `--install-peers` put in place, or else the one on the path is used.
    root: Option<PathBuf>,
    process: Option<Process>,
}

pub(super) fn tools() -> Result<Vec<(&'static str, Box<dyn Tool>)>> {
    let pythons = std::fs::read_dir(store("gap")?.join("lib")).into_iter().flatten().flatten();
    let root = pythons
        .map(|python| python.path().join("site-packages/gap"))
        .find(|root| root.join("gap").exists());
    let tool = |(name, package)| {
        (name, Box::new(Gap { package, root: root.clone(), process: None }) as Box<dyn Tool>)
    };
    Ok([
        ("GAP", Package::None),
        ("ferret", Package::Ferret),
        ("images", Package::Images),
        ("Vole", Package::Vole),
    ]
    .map(tool)
    .into())
}

impl Gap {
    /// Sends statements, and returns the line that they print after `@`.
    fn ask(&mut self, statements: &str, limit: Duration) -> Option<String> {
        let process = self.process.as_mut()?;
        process.send(&format!("{statements}\nPrint(\"@failed\\n\\c\");\n"));
        let deadline = Instant::now() + limit;
        let marked = std::iter::from_fn(|| process.line(deadline))
            .filter_map(|line| Some(line.split_once('@')?.1.to_owned()));
        let replies = marked.take_while_inclusive(|reply| reply != "failed").collect_vec();
        if replies.last().is_none_or(|reply| reply != "failed") {
            self.process = None;
        }
        replies.into_iter().next()
    }
}

impl Tool for Gap {
    fn version(&mut self) -> Option<String> {
        let mut command =
            Command::new(self.root.as_ref().map_or("gap".into(), |root| root.join("gap")));
        self.root.iter().for_each(|root| _ = command.arg("-l").arg(root));
        self.process = Some(Process::start(command.args(["-q", "-A", "-T", "-o", "8g"])).ok()?);
        let version = match ["", "ferret", "images", "vole"][self.package as usize] {
            "" => r#"Print("@", GAPInfo.Version, "\n");"#.to_owned(),
            name => format!(
                r#"if LoadPackage("{name}", false) = true then Print("@", InstalledPackageVersion("{name}"), "\n"); fi;"#
            ),
        };
        self.ask(&format!(r#"SetPrintFormattingStatus("*stdout*", false); {version}"#), START_UP)
            .filter(|reply| reply != "failed")
    }

    fn run(&mut self, case: &Case, limit: Duration) -> Result<Option<Run>> {
        let mut script = Script::default();
        let question = case.question()?;
        let Some(expression) = script.expression(&question, self.package) else {
            return Ok(None);
        };
        if self.process.is_none() {
            self.version().context("GAP did not start again")?;
        }
        self.ask(&format!("{} GASMAN(\"collect\");", script.data), START_UP);
        let timed = format!(
            r#"CallFuncList(function() local t, r; t := NanosecondsSinceEpoch(); r := {expression};
               Print("@", NanosecondsSinceEpoch() - t, " ", r, "\n"); end, []);"#
        );
        let Some(reply) = self.ask(&timed, limit) else { return Ok(Some(Run::default())) };
        let Some((nanoseconds, result)) = reply.split_once(' ') else {
            return Ok(Some(Run {
                fault: Some("it raised an error".to_owned()),
                ..Run::default()
            }));
        };
        let result = result.replace(' ', "").replace('[', "{").replace(']', "}");
        let expected = if matches!(question.goal, Goal::Minimal(_)) {
            &case.expect.image
        } else {
            &case.expect.order
        };
        let agrees = match &result[..] {
            "true" | "false" => (result == "false") == case.expect.empty,
            _ => expected.as_ref().is_none_or(|expected| *expected == result),
        };
        let fault = (!agrees).then(|| "its answer differs".to_owned());
        Ok(Some(Run { seconds: Some(nanoseconds.parse::<f64>()? / 1e9), fault, ..Run::default() }))
    }
}

/// The data of a problem, to be parsed before the clock starts.
#[derive(Default)]
struct Script {
    data: String,
    count: usize,
}

impl Script {
    fn name(&mut self, value: &str) -> String {
        self.count += 1;
        self.data += &format!("v{} := {value};;\n", self.count);
        format!("v{}", self.count)
    }

    fn group(&mut self, group: &search::Group) -> String {
        format!("Group({}, ())", self.name(&format!("[{}]", group.generators().iter().format(","))))
    }

    /// An object and GAP's action on it.
    fn object(&mut self, object: &Object) -> Option<(String, &'static str)> {
        let listed = object.to_string().replace('{', "[").replace('}', "]");
        Some(match object.view() {
            View::Group(group) => (self.group(group), "OnPoints"),
            View::Perm(_) => (self.name(&listed), "OnPoints"),
            View::Set(_) if object.as_points().is_some() => (self.name(&listed), "OnSets"),
            View::Set(members) => {
                let points: Vec<_> =
                    members.iter().map(Object::as_points).collect::<Option<_>>()?;
                let action = match members[0].view() {
                    View::List(_) => "OnSetsTuples",
                    _ if points.iter().copied().flatten().all_unique() => "OnSetsDisjointSets",
                    _ => "OnSetsSets",
                };
                (self.name(&format!("Set({listed})")), action)
            }
            _ => return None,
        })
    }

    /// The usual call for a problem. It gives an order, an image, or whether there is a solution.
    fn expression(&mut self, question: &Question, package: Package) -> Option<String> {
        let (group, rest) = match &question.constraints[..] {
            [Constraint::In(group), rest @ ..] => (self.group(group.group()), rest),
            rest => (format!("SymmetricGroup({})", question.degree), rest),
        };
        let prefix = if package == Package::Vole { "Vole." } else { "" };
        let is_general = matches!(package, Package::None | Package::Vole);
        Some(match (&question.goal, rest) {
            (Goal::Minimal(object), []) if package == Package::Images => self
                .object(object)
                .map(|(x, action)| format!("MinimalImage({group}, {x}, {action})"))?,
            (Goal::Canonical(object), []) if matches!(package, Package::Images | Package::Vole) => {
                let (x, action) = self
                    .object(object)
                    .filter(|&(_, action)| action != "OnPoints" || is_general)?;
                format!("{prefix}CanonicalImage({group}, {x}, {action}) <> fail")
            }
            (Goal::All, []) if package == Package::None => format!("Size({group})"),
            (Goal::All, [Constraint::In(other)]) if package == Package::Ferret => {
                format!(
                    "Size(Solve([ConInGroup({group}), ConInGroup({})]))",
                    self.group(other.group())
                )
            }
            (Goal::All, [Constraint::In(other)]) if is_general => {
                format!("Size({prefix}Intersection({group}, {}))", self.group(other.group()))
            }
            (Goal::One, [Constraint::Coset(coset)]) if package == Package::None => {
                format!(
                    "Intersection(RightCoset({group}, ()), RightCoset({}, {})) <> []",
                    self.group(coset.group()),
                    coset.representative()
                )
            }
            (Goal::All, [Constraint::TwoClosure(inner)]) if package == Package::None => {
                format!("Size(TwoClosure({}))", self.group(inner))
            }
            (Goal::All, [Constraint::Transport(object, _)]) => {
                match (self.object(object)?, object.view()) {
                    ((x, _), View::Group(_)) if is_general => {
                        format!("Size({prefix}Normalizer({group}, {x}))")
                    }
                    ((x, _), View::Perm(_)) if is_general => {
                        format!("Size({prefix}Centralizer({group}, {x}))")
                    }
                    ((x, action), _) if is_general => {
                        format!("Size({prefix}Stabilizer({group}, {x}, {action}))")
                    }
                    ((x, action), View::Set(_)) if package == Package::Ferret => {
                        format!("Size(Solve([ConInGroup({group}), ConStabilize({x}, {action})]))")
                    }
                    _ => return None,
                }
            }
            (Goal::One, [Constraint::Transport(from, to)]) if is_general => {
                let ((x, action), (y, _)) = (self.object(from)?, self.object(to)?);
                format!("{prefix}RepresentativeAction({group}, {x}, {y}, {action}) <> fail")
            }
            _ => return None,
        })
    }
}
