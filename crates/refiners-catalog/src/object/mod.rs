//! Everything that a permutation can act on, kept in a normal form.

mod act;
mod graph;
mod graph_builder;
mod invariant;
mod members;
mod print;

use std::sync::Arc;

pub use graph::{Graph, GraphKind, Namer, Vertex};
pub use graph_builder::GraphBuilder;

use perm_core::{Group, Lazy, Perm, Point, SparsePerm};
use rustc_hash::FxHashMap;

use crate::Error;

/// A point, permutation, group or graph, or any nesting of lists, sets and multisets of these.
///
/// Objects are equal exactly when they are mathematically equal, and equal objects print as equal
/// strings. Cloning is O(1). Operations recurse on the depth of nesting, and on nothing else.
///
/// ```
/// use refiners_catalog::Object;
///
/// let sets = Object::set_of_sets([[3, 2], [1, 2], [2, 3]])?;
/// assert_eq!(sets.to_string(), "{{1,2},{2,3}}");
/// assert_eq!(sets.act(&"(1,2)".parse()?).to_string(), "{{1,2},{1,3}}");
/// # Ok::<(), refiners_catalog::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Object(pub(crate) Kind);

/// The order of the variants fixes the order in which members print, so it may never change.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    Point(Point),
    /// A collection with no members but points.
    Points(Shape, Arc<[Point]>),
    Nested(Shape, Arc<Members>),
    Perm(Arc<SparsePerm>),
    Group(Group),
    Graph(Arc<Graph>),
}

#[derive(Default)]
pub(crate) struct Members {
    items: Box<[Object]>,
    /// Sorted pairs of a point and the index of a member that holds it.
    incidence: Lazy<Box<[(Point, u32)]>>,
    /// The index of each set of points, by a hash that needs no sorting.
    sets: Lazy<FxHashMap<u64, u32>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Shape {
    List,
    Set,
    Multiset,
}

impl Shape {
    fn normalise<T: Ord>(self, members: &mut Vec<T>) {
        if self != Self::List {
            members.sort_unstable();
        }
        if self == Self::Set {
            members.dedup();
        }
    }
}

/// The outermost layer of an [`Object`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum View<'a> {
    /// A point.
    Point(Point),
    /// A list, with its entries.
    List(Vec<Object>),
    /// A set, with its members in increasing order.
    Set(Vec<Object>),
    /// A multiset, with its members in increasing order.
    Multiset(Vec<Object>),
    /// A permutation, acted on by conjugation.
    Perm(&'a SparsePerm),
    /// A group, acted on by conjugation.
    Group(&'a Group),
    /// A graph, digraph or extended graph.
    Graph(&'a Graph),
}

impl Object {
    /// A list.
    pub fn list(entries: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::collect(Shape::List, entries)
    }

    /// A set. A repeated member counts once.
    pub fn set(members: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::collect(Shape::Set, members)
    }

    /// A multiset.
    pub fn multiset(members: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::collect(Shape::Multiset, members)
    }

    /// A list of points, numbered from 1.
    pub fn list_of_points(points: impl AsRef<[u32]>) -> Result<Self, Error> {
        Self::numbered(Shape::List, points.as_ref())
    }

    /// A set of points, numbered from 1.
    pub fn set_of_points(points: impl AsRef<[u32]>) -> Result<Self, Error> {
        Self::numbered(Shape::Set, points.as_ref())
    }

    /// A set of sets of points, numbered from 1.
    pub fn set_of_sets(sets: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Result<Self, Error> {
        Ok(Self::set(sets.into_iter().map(Self::set_of_points).collect::<Result<Vec<_>, _>>()?))
    }

    /// A set of lists of points, numbered from 1.
    pub fn set_of_lists(lists: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Result<Self, Error> {
        Ok(Self::set(lists.into_iter().map(Self::list_of_points).collect::<Result<Vec<_>, _>>()?))
    }

    fn numbered(shape: Shape, numbers: &[u32]) -> Result<Self, Error> {
        let points = numbers.iter().map(|&number| Point::new(number.into()));
        Ok(Self::of_points(shape, points.collect::<Result<_, _>>()?))
    }

    fn of_points(shape: Shape, mut points: Vec<Point>) -> Self {
        shape.normalise(&mut points);
        Self(Kind::Points(shape, points.into()))
    }

    fn collect(shape: Shape, members: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let mut members = members.into_iter().map(Into::into);
        let mut points = Vec::with_capacity(members.size_hint().0);
        while let Some(member) = members.next() {
            let Kind::Point(point) = member.0 else {
                let mut all: Vec<Self> =
                    points.into_iter().map(Self::from).chain([member]).chain(members).collect();
                shape.normalise(&mut all);
                return Self(Kind::Nested(
                    shape,
                    Arc::new(Members { items: all.into(), ..Members::default() }),
                ));
            };
            points.push(point);
        }
        Self::of_points(shape, points)
    }

    /// Takes off the outermost layer. Linear in the number of members.
    pub fn view(&self) -> View<'_> {
        let (shape, members) = match &self.0 {
            Kind::Point(point) => return View::Point(*point),
            Kind::Perm(perm) => return View::Perm(perm),
            Kind::Group(group) => return View::Group(group),
            Kind::Graph(graph) => return View::Graph(graph),
            Kind::Points(shape, points) => {
                (shape, points.iter().copied().map(Self::from).collect())
            }
            Kind::Nested(shape, members) => (shape, members.to_vec()),
        };
        match shape {
            Shape::List => View::List(members),
            Shape::Set => View::Set(members),
            Shape::Multiset => View::Multiset(members),
        }
    }

    /// The members, if this is a list, set or multiset of points. O(1).
    pub fn as_points(&self) -> Option<&[Point]> {
        if let Kind::Points(_, points) = &self.0 { Some(points) } else { None }
    }

    /// The members, if this is a list of other things than points. O(1).
    #[doc(hidden)]
    pub fn as_list(&self) -> Option<&[Self]> {
        if let Kind::Nested(Shape::List, members) = &self.0 { Some(&members.items) } else { None }
    }

    /// The group, if this is one. Unlike [`view`](Self::view), it never copies a collection.
    #[doc(hidden)]
    pub fn as_group(&self) -> Option<&Group> {
        if let Kind::Group(group) = &self.0 { Some(group) } else { None }
    }

    /// The same for a graph.
    #[doc(hidden)]
    pub fn as_graph(&self) -> Option<&Graph> {
        if let Kind::Graph(graph) = &self.0 { Some(graph) } else { None }
    }

    /// The least degree on which the object lives: the number of the last point that matters to it.
    pub fn degree(&self) -> usize {
        let mut degree = 0;
        self.for_each_point(&mut |point| degree = degree.max(point.index() + 1));
        degree
    }

    /// The points that matter to the object, in increasing order.
    #[doc(hidden)]
    pub fn support(&self) -> Vec<Point> {
        let mut points = Vec::new();
        self.for_each_point(&mut |point| points.push(point));
        points.sort_unstable();
        points.dedup();
        points
    }

    /// Visits, perhaps repeatedly, each point that a permutation must move to change the object.
    pub(crate) fn for_each_point(&self, visit: &mut impl FnMut(Point)) {
        match &self.0 {
            Kind::Point(point) => visit(*point),
            Kind::Points(_, points) => points.iter().copied().for_each(visit),
            Kind::Nested(_, members) => {
                members.iter().for_each(|member| member.for_each_point(visit))
            }
            Kind::Perm(perm) => perm.moves().iter().for_each(|&(point, _)| visit(point)),
            Kind::Group(group) => group.orbits().nontrivial().flatten().copied().for_each(visit),
            Kind::Graph(graph) => graph.points().for_each(visit),
        }
    }
}

impl From<Point> for Object {
    fn from(point: Point) -> Self {
        Self(Kind::Point(point))
    }
}

impl From<SparsePerm> for Object {
    fn from(perm: SparsePerm) -> Self {
        Self(Kind::Perm(Arc::new(perm)))
    }
}

impl From<Perm> for Object {
    fn from(perm: Perm) -> Self {
        SparsePerm::from(&perm).into()
    }
}

impl From<Group> for Object {
    fn from(group: Group) -> Self {
        Self(Kind::Group(group))
    }
}

impl From<Graph> for Object {
    fn from(graph: Graph) -> Self {
        Self(Kind::Graph(Arc::new(graph)))
    }
}

impl<T: Clone + Into<Object>> From<&T> for Object {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}
