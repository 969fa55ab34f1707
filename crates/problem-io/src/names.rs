//! Answers in the names that a file gave its vertices.

use std::borrow::Cow;

use itertools::Itertools;
use search::perm_core::checkpoint;
use search::{Group, Perm, Point, SparsePerm};

use crate::label::name;

/// The name of each point, or none where points are numbers.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Names {
    /// In the object that permutations act on.
    pub source: Vec<String>,
    /// In the object that they map it to, if that is another.
    pub target: Option<Vec<String>>,
}

/// A point that a higher degree added has no name, and its number might be one.
pub(crate) fn shown(names: &[String], point: Point) -> Cow<'_, str> {
    checkpoint(8);
    match names.get(point.index()) {
        Some(text) => name(text),
        None if names.is_empty() => point.to_string().into(),
        None => format!("#{point}").into(),
    }
}

impl Names {
    /// Whether every point is a number.
    pub fn is_empty(&self) -> bool {
        self.source.is_empty() && self.target.as_ref().is_none_or(Vec::is_empty)
    }

    fn list(&self, points: &[Point]) -> String {
        points.iter().map(|&point| shown(&self.source, point)).join(",")
    }

    /// A group that acts on the source.
    pub fn group(&self, group: &Group) -> String {
        if self.source.is_empty() || group.is_trivial() {
            return group.to_string();
        }
        let cycles = |g: &SparsePerm| {
            let mut text = String::new();
            g.for_each_cycle(|cycle| text += &format!("({})", self.list(cycle)));
            text
        };
        format!("Group({})", group.sparse_generators().iter().map(cycles).join(","))
    }

    /// Orbits on the source, as a set of sets.
    pub fn orbits(&self, orbits: &[Vec<Point>]) -> String {
        format!("{{{}}}", orbits.iter().map(|orbit| format!("{{{}}}", self.list(orbit))).join(","))
    }

    /// A map from the source to the target, or to numbers if there is none.
    pub fn map(&self, x: &Perm) -> String {
        if self.is_empty() {
            return x.to_string();
        }
        let target = self.target.as_deref().unwrap_or_default();
        let arrow =
            |point| format!("{} -> {}", shown(&self.source, point), shown(target, x.image(point)));
        Point::all(self.source.len().max(target.len()).max(x.degree())).map(arrow).join(", ")
    }
}
