//! An answer, as one line of JSON.

use std::fmt::Write;
use std::time::Duration;

use itertools::Itertools;
use search::perm_core::checkpoint;
use search::{Group, Image, Limits, Object, Order, Perm, Point, Statistics, Stopped};

use subset_orbits::Summary;

use crate::error::harmless;
use crate::{CodeAnswer, Error, Listing, Names, Orbit, SubspaceAnswer};

/// How a problem ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// There is a solution. If all were asked for, they are the group times it.
    Solved(Perm, Option<Group>),
    /// The image that was asked for.
    Image(Image),
    /// The number of orbits: all of them, or those that were found before a limit.
    Orbits(Summary, Option<Stopped>),
    /// All the orbits on subsets, with a set from each.
    Representatives(Summary, Vec<Vec<Point>>),
    /// There is no solution.
    Empty,
    /// A limit stopped the search, when it had found this subgroup.
    Stopped(Stopped, Group),
    /// The problem could not be read, or Ermine failed on it.
    Invalid(Error),
    /// All the orbits of a [`Classes`](crate::Classes), and what is to be shown of each.
    Listed(Summary, Vec<Orbit>, Listing),
    /// There is a solution in a matrix group.
    Subspace(Box<SubspaceAnswer>),
}

impl Outcome {
    /// How a classification ended.
    #[doc(hidden)]
    pub fn of_summary(ending: Result<Summary, subset_orbits::Error>) -> Self {
        match ending {
            Ok(summary) => Self::Orbits(summary, None),
            Err(subset_orbits::Error::Stopped { reason, found, .. }) => {
                Self::Orbits(found, Some(reason))
            }
            Err(error) => Self::Invalid(Error::new(error)),
        }
    }
}

/// The answer to one problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply {
    /// The problem's `id`, as JSON.
    pub id: Option<String>,
    /// How it ended.
    pub outcome: Outcome,
    /// The work done.
    pub statistics: Statistics,
    /// The time taken, reading included.
    pub time: Duration,
    /// Where the problem's text had a second reading.
    pub warnings: Vec<String>,
    /// What an answer about codes has beside its permutations.
    pub code: Option<Box<CodeAnswer>>,
    /// What the points are called.
    #[doc(hidden)]
    pub names: Names,
    pub(crate) degree: usize,
    pub(crate) has_orbits: bool,
    /// Those under which the problem was solved.
    pub(crate) limits: Limits,
}

impl From<Error> for Reply {
    fn from(error: Error) -> Self {
        Self {
            id: None,
            outcome: Outcome::Invalid(error),
            statistics: Statistics::default(),
            time: Duration::ZERO,
            warnings: Vec::new(),
            code: None,
            names: Names::default(),
            degree: 0,
            has_orbits: false,
            limits: Limits::new(),
        }
    }
}

impl Reply {
    /// Calls `show` under the problem's limits, since an answer can take longer to print than to
    /// find. If they stop it, or it panics, this reply becomes that ending, and is shown as such.
    #[doc(hidden)]
    pub fn show<T>(&mut self, show: impl Fn(&Self) -> T) -> T {
        self.outcome =
            match Error::catching(|| self.limits.clone().for_report().run_alone(|| show(self))) {
                Ok(Ok(shown)) => return shown,
                Ok(Err(reason)) => {
                    let reason =
                        if let Outcome::Stopped(first, _) = self.outcome { first } else { reason };
                    Outcome::Stopped(reason, Group::trivial(0))
                }
                Err(fault) => Outcome::Invalid(fault),
            };
        show(self)
    }

    /// The orbits of the answer's group on all the points, in order, if the options asked for them.
    pub fn orbits(&self) -> Option<Vec<Vec<Point>>> {
        let group = match &self.outcome {
            Outcome::Solved(_, Some(group)) if self.has_orbits => group,
            Outcome::Image(image) if self.has_orbits => &image.stabiliser,
            _ => return None,
        };
        let moved = group.orbits().iter().map(|orbit| orbit.iter().copied().sorted().collect());
        let fixed = (group.degree()..self.degree).map(|index| vec![Point::from_index(index)]);
        Some(moved.chain(fixed).sorted().collect())
    }

    /// The number of maps whose permutations are `group`, which is the answer's.
    #[doc(hidden)]
    pub fn order<'a>(&'a self, group: &'a Group) -> &'a Order {
        let whole = self.code.as_ref().and_then(|code| code.automorphisms.as_ref());
        whole
            .filter(|_| matches!(self.outcome, Outcome::Solved(..)))
            .map_or_else(|| group.order(), |(_, order)| order)
    }

    /// The orbits, as JSON and GAP both write them.
    pub(crate) fn orbit_lists(&self) -> Option<String> {
        let list = |orbit: &Vec<Point>| format!("[{}]", orbit.iter().format(","));
        Some(format!("[{}]", self.orbits()?.iter().map(list).format(",")))
    }

    /// The lists of texts that an answer carries, by key.
    pub(crate) fn lists(&self) -> impl Iterator<Item = (&'static str, &[String])> {
        let target = self.names.target.as_deref().unwrap_or_default();
        let lists = [
            ("names", &self.names.source[..]),
            ("target_names", target),
            ("warnings", &self.warnings),
        ];
        lists.into_iter().filter(|(_, texts)| !texts.is_empty())
    }

    /// The answer line, without its line ending.
    pub fn to_json(&self) -> String {
        let mut line = String::from("{");
        self.write(&mut line).expect("a string takes any text");
        line + "}"
    }

    /// Objects, orders and permutations print with no character that JSON would escape.
    fn write(&self, out: &mut String) -> std::fmt::Result {
        let names = &self.names;
        if let Some(id) = &self.id {
            write!(out, r#""id":{id},"#)?;
        }
        match &self.outcome {
            Outcome::Invalid(error) => {
                return write!(
                    out,
                    r#""status":"error","error":{}"#,
                    serde_json::Value::from(error.to_string())
                );
            }
            Outcome::Orbits(Summary { count, total, .. }, None) => {
                write!(out, r#""status":"solved","count":"{count}","total":"{total}""#)?;
            }
            Outcome::Representatives(Summary { count, total, .. }, sets) => {
                let sets = sets
                    .iter()
                    .format_with(",", |set, f| f(&format_args!("\"{}\"", Object::set(set))));
                write!(
                    out,
                    r#""status":"solved","count":"{count}","total":"{total}","representatives":[{sets}]"#
                )?;
            }
            Outcome::Listed(Summary { count, total, .. }, orbits, listing) => {
                let shown = |orbit: &Orbit| {
                    checkpoint(64);
                    if *listing == Listing::Full { orbit.to_json() } else { format!("\"{orbit}\"") }
                };
                let orbits = orbits.iter().map(shown).format(",");
                write!(
                    out,
                    r#""status":"solved","count":"{count}","total":"{total}","representatives":[{orbits}]"#
                )?;
            }
            Outcome::Subspace(answer) => {
                write!(out, r#""status":"solved""#)?;
                answer.write(out)?;
            }
            Outcome::Orbits(Summary { count, total, .. }, Some(reason)) => {
                write!(out, r#""status":"timeout","limit":"{}","#, limit_name(*reason))?;
                write!(out, r#""count_at_least":"{count}","total_at_least":"{total}""#)?;
            }
            Outcome::Empty => write!(out, r#""status":"empty""#)?,
            Outcome::Solved(representative, group) => {
                write!(out, r#""status":"solved""#)?;
                group.as_ref().map_or(Ok(()), |group| {
                    write_group(out, names, ("order", self.order(group)), group)
                })?;
                write!(out, r#","representative":"{}""#, names.numbered(representative))?;
                self.code.iter().try_for_each(|code| code.write(out, |x| names.numbered(x)))?;
            }
            Outcome::Image(Image { object, representative, stabiliser, scheme, .. }) => {
                // The name of a function of Mace4's may have a backslash.
                let (image, x) = (names.image(object), names.numbered(representative));
                let image = if image.contains('\\') { image.replace('\\', "\\\\") } else { image };
                write!(out, r#""status":"solved","image":"{image}","representative":"{x}""#)?;
                write!(out, r#","scheme":"{scheme}""#)?;
                write_group(out, names, ("order", stabiliser.order()), stabiliser)?;
            }
            Outcome::Stopped(reason, found) => {
                let limit = limit_name(*reason);
                write!(out, r#""status":"timeout","limit":"{limit}""#)?;
                write_group(out, names, ("order_at_least", found.order()), found)?;
            }
        }
        let Statistics { nodes, inner_nodes, perfect, .. } = self.statistics;
        let is_search = !matches!(
            self.outcome,
            Outcome::Orbits(..)
                | Outcome::Representatives(..)
                | Outcome::Listed(..)
                | Outcome::Subspace(_)
        );
        if is_search {
            write!(out, r#","nodes":{nodes}"#)?;
        }
        if inner_nodes > 0 {
            write!(out, r#","inner_nodes":{inner_nodes}"#)?;
        }
        if let Some(orbits) = self.orbit_lists() {
            write!(out, r#","orbits":{}"#, names.numbered(orbits))?;
        }
        if names.from_zero {
            write!(out, r#","first_point":0"#)?;
        }
        for (key, texts) in self.lists() {
            write!(out, r#","{key}":{}"#, harmless(&serde_json::Value::from(texts).to_string()))?;
        }
        if is_search {
            write!(out, r#","perfect":{perfect}"#)?;
        }
        write!(out, r#","seconds":{:.6}"#, self.time.as_secs_f64())
    }
}

pub(crate) fn limit_name(reason: Stopped) -> &'static str {
    match reason {
        Stopped::Cancelled => "interrupt",
        Stopped::Memory => "memory",
        Stopped::Nodes => "nodes",
        _ => "time",
    }
}

fn write_group(
    out: &mut String,
    names: &Names,
    (key, order): (&str, &Order),
    group: &Group,
) -> std::fmt::Result {
    write!(out, r#","{key}":"{order}","generators":["#)?;
    for (at, generator) in group.sparse_generators().iter().enumerate() {
        write!(out, r#"{}"{}""#, if at == 0 { "" } else { "," }, names.numbered(generator))?;
    }
    out.write_char(']')
}
