//! An answer, as one line of JSON.

use std::fmt::Write;
use std::time::Duration;

use search::{Group, Image, Limits, Perm, Statistics, Stopped};

use crate::Error;

/// How a problem ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// There is a solution. If all were asked for, they are the group times it.
    Solved(Perm, Option<Group>),
    /// The image that was asked for.
    Image(Image),
    /// There is no solution.
    Empty,
    /// A limit stopped the search, when it had found this subgroup.
    Stopped(Stopped, Group),
    /// The problem could not be read.
    Invalid(Error),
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
            limits: Limits::new(),
        }
    }
}

impl Reply {
    /// Calls `show` under the problem's limits, since an answer can take longer to print than to
    /// find. If they stop it, this reply becomes that stop, and is shown as such.
    #[doc(hidden)]
    pub fn show<T>(&mut self, show: impl Fn(&Self) -> T) -> T {
        self.limits.clone().for_report().run_alone(|| show(self)).unwrap_or_else(|reason| {
            let reason = if let Outcome::Stopped(first, _) = self.outcome { first } else { reason };
            self.outcome = Outcome::Stopped(reason, Group::trivial(0));
            show(self)
        })
    }

    /// The answer line, without its line ending.
    pub fn to_json(&self) -> String {
        let mut line = String::from("{");
        self.write(&mut line).expect("a string takes any text");
        line + "}"
    }

    /// Objects, orders and permutations print with no character that JSON would escape.
    fn write(&self, out: &mut String) -> std::fmt::Result {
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
            Outcome::Empty => write!(out, r#""status":"empty""#)?,
            Outcome::Solved(representative, group) => {
                write!(out, r#""status":"solved""#)?;
                group.as_ref().map_or(Ok(()), |group| write_group(out, "order", group))?;
                write!(out, r#","representative":"{representative}""#)?;
            }
            Outcome::Image(Image { object, representative, stabiliser, scheme, .. }) => {
                write!(
                    out,
                    r#""status":"solved","image":"{object}","representative":"{representative}""#
                )?;
                write!(out, r#","scheme":"{scheme}""#)?;
                write_group(out, "order", stabiliser)?;
            }
            Outcome::Stopped(reason, found) => {
                let limit = match reason {
                    Stopped::Cancelled => "interrupt",
                    Stopped::Memory => "memory",
                    Stopped::Nodes => "nodes",
                    _ => "time",
                };
                write!(out, r#""status":"timeout","limit":"{limit}""#)?;
                write_group(out, "order_at_least", found)?;
            }
        }
        let Statistics { nodes, inner_nodes, perfect, .. } = self.statistics;
        write!(out, r#","nodes":{nodes}"#)?;
        if inner_nodes > 0 {
            write!(out, r#","inner_nodes":{inner_nodes}"#)?;
        }
        write!(out, r#","perfect":{perfect},"seconds":{:.6}"#, self.time.as_secs_f64())
    }
}

fn write_group(out: &mut String, key: &str, group: &Group) -> std::fmt::Result {
    write!(out, r#","{key}":"{}","generators":["#, group.order())?;
    for (at, generator) in group.sparse_generators().iter().enumerate() {
        write!(out, r#"{}"{generator}""#, if at == 0 { "" } else { "," })?;
    }
    out.write_char(']')
}
