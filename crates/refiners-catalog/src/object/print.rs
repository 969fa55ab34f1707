//! The printed form of objects.

use std::fmt::{self, Write};

use itertools::Itertools;
use perm_core::checkpoint;

use super::{Graph, GraphKind, Kind, Object, Shape, Vertex};

const PRINTED_AT_ONCE: usize = 1 << 12;

/// Lets a limit stop a long print, but never a short one.
fn paced<T>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    items
        .zip(1usize..)
        .inspect(|(_, count)| {
            if count.is_multiple_of(64) {
                checkpoint(1024)
            }
        })
        .map(|(item, _)| item)
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut collection = |shape: &Shape, members: &dyn fmt::Display| match shape {
            Shape::List => write!(f, "[{members}]"),
            Shape::Set => write!(f, "{{{members}}}"),
            Shape::Multiset => write!(f, "Multiset({members})"),
        };
        match &self.0 {
            Kind::Points(shape, points) => collection(shape, &paced(points.iter()).format(",")),
            Kind::Nested(shape, members) => collection(shape, &paced(members.iter()).format(",")),
            Kind::Point(point) => write!(f, "{point}"),
            Kind::Perm(perm) => write!(f, "{perm}"),
            Kind::Group(group) => write!(f, "{group:#}"),
            Kind::Graph(graph) => write!(f, "{graph}"),
        }
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Display for Vertex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(point) => write!(f, "{point}"),
            Self::Extra(index) => write!(f, "x{}", index + 1),
        }
    }
}

/// An arc or edge, as a graph of some kind writes it.
pub(super) struct Ends(pub(super) GraphKind, pub(super) Vertex, pub(super) Vertex);

impl fmt::Display for Ends {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self(GraphKind::Graph, a, b) if a == b => write!(f, "{{{a}}}"),
            Self(GraphKind::Graph, a, b) => write!(f, "{{{a},{b}}}"),
            Self(_, a, b) => write!(f, "[{a},{b}]"),
        }
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}(", self.kind())?;
        // One call of the formatter for each arc would be most of the time of an easy search.
        let (mut text, mut digits, mut separator) = (String::new(), itoa::Buffer::new(), "");
        let (open, close) = if self.kind() == GraphKind::Graph { ('{', '}') } else { ('[', ']') };
        for (a, b, label) in paced(self.arcs()) {
            text.push_str(std::mem::replace(&mut separator, ","));
            match (a, b) {
                (Vertex::Point(a), Vertex::Point(b)) if a != b => {
                    for (before, point) in [(open, a), (',', b)] {
                        text.push(before);
                        text.push_str(digits.format(point.index() as u32 + 1));
                    }
                    text.push(close);
                }
                _ => write!(text, "{}", Ends(self.kind(), a, b))?,
            }
            label.map_or(Ok(()), |label| write!(text, ":{label}"))?;
            if text.len() > PRINTED_AT_ONCE {
                f.write_str(&text)?;
                text.clear();
            }
        }
        for (vertex, label) in self.vertices() {
            write!(text, "{}{vertex}", std::mem::replace(&mut separator, ","))?;
            label.map_or(Ok(()), |label| write!(text, ":{label}"))?;
        }
        write!(f, "{text})")
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl Object {
    /// The kind of object in words, such as "set of lists".
    pub(crate) fn describe(&self) -> String {
        let (shape, members) = match &self.0 {
            Kind::Points(shape, _) => (shape, "point"),
            Kind::Nested(shape, members) => {
                (shape, members.iter().map(Self::noun).all_equal_value().unwrap_or("object"))
            }
            _ => return self.noun().to_owned(),
        };
        format!("{} of {members}s", shape.noun())
    }

    fn noun(&self) -> &'static str {
        match &self.0 {
            Kind::Point(_) => "point",
            Kind::Points(shape, _) | Kind::Nested(shape, _) => shape.noun(),
            Kind::Perm(_) => "permutation",
            Kind::Group(_) => "subgroup",
            Kind::Graph(graph) => ["graph", "digraph", "extended graph"][graph.kind() as usize],
        }
    }
}

impl Shape {
    fn noun(self) -> &'static str {
        ["list", "set", "multiset"][self as usize]
    }
}

/// As the printed form. Reading that back takes the parser: see `problem_io::printed`.
#[cfg(feature = "serde")]
impl serde::Serialize for Object {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
