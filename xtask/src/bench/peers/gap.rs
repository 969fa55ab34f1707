//! GAP and its packages ferret, images and Vole.
//!
//! The clock runs from bare generators to the answer, so building the stabiliser chain is counted.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use itertools::Itertools;
use problem_io::{Constraint, Goal, Question};
use search::{Object, View};

use super::gap_session::GapSession;
use super::{Case, Run, Tool};

#[derive(Clone, Copy, PartialEq)]
enum Package {
    None,
    Ferret,
    Images,
    Vole,
    Ermine,
}

struct Gap {
    package: Package,
    /// Where Ermine's package is.
    root: Option<PathBuf>,
    session: Option<GapSession>,
}

pub(super) fn tools() -> [(&'static str, Box<dyn Tool>); 4] {
    let tool = |(name, package)| {
        (name, Box::new(Gap { package, root: None, session: None }) as Box<dyn Tool>)
    };
    [
        ("GAP", Package::None),
        ("ferret", Package::Ferret),
        ("images", Package::Images),
        ("Vole", Package::Vole),
    ]
    .map(tool)
}

/// Ermine's own package, under `root`.
pub(super) fn package(root: &Path) -> Box<dyn Tool> {
    Box::new(Gap { package: Package::Ermine, root: Some(root.to_owned()), session: None })
}

impl Tool for Gap {
    fn version(&mut self) -> Option<String> {
        let (session, version) = GapSession::start(
            ["", "ferret", "images", "vole", "ermine"][self.package as usize],
            self.root.as_deref(),
        )?;
        self.session = Some(session);
        Some(version)
    }

    fn run(&mut self, case: &Case, limit: Duration) -> Result<Option<Run>> {
        let mut script = Script::default();
        let question = case.question()?;
        let Some(expression) = script.expression(&question, self.package) else {
            return Ok(None);
        };
        if !self.session.as_ref().is_some_and(GapSession::is_open) {
            self.version();
        }
        let session = self
            .session
            .as_mut()
            .filter(|session| session.is_open())
            .context("GAP did not start again")?;
        let Some(reply) = session.time(&script.data, &expression, limit) else {
            return Ok(Some(Run::default()));
        };
        let Some((seconds, result)) = reply else {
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
        Ok(Some(Run { seconds: Some(seconds), fault, ..Run::default() }))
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
        let prefix = ["", "", "", "Vole.", "Ermine."][package as usize];
        let is_general = matches!(package, Package::None | Package::Vole | Package::Ermine);
        let is_whole = matches!(package, Package::None | Package::Ermine);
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
            (Goal::All, []) if package == Package::Ermine => format!("Size(Ermine.Find({group}))"),
            (Goal::All, [Constraint::In(other)]) if package == Package::Ferret => {
                format!(
                    "Size(Solve([ConInGroup({group}), ConInGroup({})]))",
                    self.group(other.group())
                )
            }
            (Goal::All, [Constraint::In(other)]) if is_general => {
                format!("Size({prefix}Intersection({group}, {}))", self.group(other.group()))
            }
            (Goal::One, [Constraint::Coset(coset)]) if is_whole => {
                format!(
                    "{prefix}Intersection(RightCoset({group}, ()), RightCoset({}, {})) <> []",
                    self.group(coset.group()),
                    coset.representative()
                )
            }
            (Goal::All, [Constraint::TwoClosure(inner)]) if is_whole => {
                format!("Size({prefix}TwoClosure({}))", self.group(inner))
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
