//! One problem in all four frameworks, side by side.

use std::fmt;
use std::time::{Duration, Instant};

use search::audit::{Audit, Quality};
use search::{Answer, Find, Framework, Limits, TakesExtended};
use serde_json::json;

use crate::question::in_framework;
use crate::{Error, Goal, Options, Question};

/// The time shared between the frameworks when the options set none.
const DEFAULT_TIME: Duration = Duration::from_secs(20);

/// How one framework fares. A part is missing if it ran past the framework's share of the time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The framework.
    pub framework: Framework,
    /// The name of each refiner, and whether it is known to be perfect in this framework.
    pub refiners: Option<Vec<(String, bool)>>,
    /// How good they are together at the root.
    pub quality: Option<Quality>,
    /// The answer, and the time that it took.
    pub answer: Option<(Answer, Duration)>,
}

/// A [`Report`] for each framework. It prints as a table.
#[derive(Clone, Debug)]
pub struct Explanation {
    reports: Vec<Report>,
    share: Duration,
}

impl Explanation {
    /// Solves and audits `question` in each framework, giving each a quarter of the time limit.
    pub fn new(question: &Question, options: &Options) -> Result<Self, Error> {
        let find = match question.goal {
            _ if question.matrix_group()?.is_some() => {
                return Err(Error::new("subspaces are solved in no framework"));
            }
            Goal::All => Find::All,
            Goal::One => Find::One,
            Goal::Orbits(_) | Goal::Classes(_) => {
                return Err(Error::new(
                    "orbits are found in no framework; explain a stabiliser instead",
                ));
            }
            _ => {
                return Err(Error::new(
                    "images are found in one framework only; explain the stabiliser instead",
                ));
            }
        };
        let mut question = question.clone();
        question.join_codes()?;
        let share = options.timeout.unwrap_or(DEFAULT_TIME) / Framework::ALL.len() as u32;
        let report = |&framework| {
            in_framework!(Some(framework), report(&question, find, &options.limits(Some(share))))
        };
        Ok(Self { reports: Framework::ALL.iter().map(report).collect::<Result<_, _>>()?, share })
    }

    /// The reports, weakest framework first.
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }

    /// One line of JSON for each framework, with null for what ran out of time.
    pub fn to_json(&self) -> String {
        let line = |Report { framework, refiners, quality, answer }: &Report| {
            let refiner =
                |(name, perfect): &(String, bool)| json!({ "name": name, "perfect": perfect });
            let (quality, answer) = (quality.as_ref(), answer.as_ref());
            let line = json!({
                "framework": framework.to_string(),
                "refiners": refiners.as_ref().map(|refiners| refiners.iter().map(refiner).collect::<Vec<_>>()),
                "perfect": quality.map(|quality| quality.perfect),
                "index": quality.map(|quality| quality.index.to_string()),
                "extra_vertices": quality.map(|quality| quality.extra_vertices),
                "arcs": quality.map(|quality| quality.arcs),
                "nodes": answer.map(|(answer, _)| answer.statistics.nodes),
                "seconds": answer.map(|(_, time)| time.as_secs_f64()),
            });
            line.to_string()
        };
        self.reports.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}

fn unless_stopped<T>(result: Result<T, search::Error>) -> Result<Option<T>, Error> {
    match result {
        Err(search::Error::Stopped { .. }) => Ok(None),
        result => result.map(Some).map_err(Error::new),
    }
}

fn report<S: TakesExtended>(
    question: &Question,
    find: Find,
    limits: &Limits,
) -> Result<Report, Error> {
    let problem = question.unprepared().problem::<S>().limits(limits.clone());
    let audit = Audit::of(question.problem::<S>().limits(limits.clone()));
    let refiners = unless_stopped(audit.refiners())?;
    let start = Instant::now();
    let answer = unless_stopped(problem.solve(find))?.map(|answer| (answer, start.elapsed()));
    Ok(Report {
        framework: S::FRAMEWORK,
        refiners,
        answer,
        quality: unless_stopped(audit.quality())?,
    })
}

/// An order that is too long for a table, as a power of ten.
fn brief(order: &search::Order) -> String {
    let digits = order.to_string();
    if digits.len() <= 12 {
        digits
    } else {
        format!("{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![
            ["framework", "perfect", "index", "vertices", "arcs", "nodes", "seconds", "refiners"]
                .map(String::from),
        ];
        for Report { framework, refiners, quality, answer } in &self.reports {
            let known = |value: Option<String>| value.unwrap_or("?".to_owned());
            let of_quality = |show: fn(&Quality) -> String| known(quality.as_ref().map(show));
            let name = |(name, perfect): &(String, bool)| {
                format!("{name}{}", if *perfect { " (perfect)" } else { "" })
            };
            let late = format!("over {}", self.share.as_secs_f64());
            rows.push([
                framework.to_string(),
                of_quality(|quality| if quality.perfect { "yes" } else { "no" }.to_owned()),
                of_quality(|quality| brief(&quality.index)),
                of_quality(|quality| quality.extra_vertices.to_string()),
                of_quality(|quality| quality.arcs.to_string()),
                known(answer.as_ref().map(|(answer, _)| answer.statistics.nodes.to_string())),
                answer.as_ref().map_or(late, |(_, time)| format!("{:.6}", time.as_secs_f64())),
                known(
                    refiners
                        .as_ref()
                        .map(|refiners| refiners.iter().map(name).collect::<Vec<_>>().join(", ")),
                ),
            ]);
        }
        let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
        for row in &rows {
            write!(f, "{:1$}", row[0], width(0))?;
            (1..7).try_for_each(|column| write!(f, "  {:>1$}", row[column], width(column)))?;
            writeln!(f, "  {}", row[7])?;
        }
        match self.reports.iter().find_map(|report| report.answer.as_ref()) {
            Some((Answer { group: Some(group), .. }, _)) => {
                write!(f, "solutions: {}", group.order())
            }
            Some((Answer { representative: Some(_), .. }, _)) => {
                write!(f, "solutions: at least one")
            }
            Some(_) => write!(f, "solutions: none"),
            None => write!(f, "solutions: unknown"),
        }
    }
}
