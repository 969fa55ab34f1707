//! Graphs, digraphs and extended graphs as objects, with the labels that their users gave them.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use digraph_refine::Digraph;
use extended_graph::ExtendedGraph;
use partition_refine::{Candidate, mix_all};
use perm_core::{Perm, Point};

/// Renames the extra vertices of an extended graph in a way that does not depend on their old
/// names. That takes a search, so it comes from a higher layer: `search::name_extras`.
pub type Namer = fn(&ExtendedGraph) -> ExtendedGraph;

/// The three kinds of [`Graph`]. Graphs of different kinds are never equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum GraphKind {
    /// Edges and loops on Ω.
    Graph,
    /// Arcs on Ω.
    Digraph,
    /// Arcs on Ω and on extra vertices.
    Extended,
}

/// A vertex of a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Vertex {
    /// A point of Ω.
    Point(Point),
    /// An extra vertex. Its number only tells it from the others.
    Extra(usize),
}

impl From<Point> for Vertex {
    fn from(point: Point) -> Self {
        Self::Point(point)
    }
}

/// A graph on all of Ω, each of whose vertices and arcs may have a label.
#[derive(Clone)]
pub struct Graph {
    kind: GraphKind,
    /// Sorted. Label i + 1 of `graph` is `names[i]`, and label 0 is none. Every extra vertex has one.
    names: Arc<[Box<str>]>,
    graph: ExtendedGraph,
    namer: Option<Namer>,
}

impl Graph {
    pub(super) fn new(
        kind: GraphKind,
        names: Arc<[Box<str>]>,
        graph: ExtendedGraph,
        namer: Option<Namer>,
    ) -> Self {
        Self { kind, names, graph, namer }.named()
    }

    /// A digraph whose labels are bare numbers, for use inside a refiner. It cannot be printed.
    pub(crate) fn unnamed(digraph: Digraph) -> Self {
        Self { kind: GraphKind::Digraph, names: Arc::default(), graph: digraph.into(), namer: None }
    }

    /// Which kind of graph this is.
    pub fn kind(&self) -> GraphKind {
        self.kind
    }

    /// The number of extra vertices.
    pub fn extras(&self) -> usize {
        self.graph.extras()
    }

    /// Each arc or edge once, with its label, in order.
    pub fn arcs(&self) -> impl Iterator<Item = (Vertex, Vertex, Option<&str>)> {
        let arcs = self.graph.digraph().arcs();
        arcs.map(|(from, link)| {
            (self.vertex(from), self.vertex(link.to()), self.name(link.label().into()))
        })
    }

    /// The labelled points and then all the extra vertices, with their labels, in order.
    pub fn vertices(&self) -> impl Iterator<Item = (Vertex, Option<&str>)> {
        self.graph
            .digraph()
            .vertex_labels()
            .iter()
            .map(|&(vertex, label)| (self.vertex(vertex), self.name(label)))
    }

    /// A renumbering of the points under which most neighbours have nearby numbers, if the graph is
    /// sparse and has no extra vertices. Linear.
    #[doc(hidden)]
    pub fn local_order(&self) -> Option<Perm> {
        let digraph = self.graph.digraph();
        (self.extras() == 0 && digraph.link_count() <= 16 * digraph.vertex_count())
            .then(|| digraph.local_order())
    }

    fn vertex(&self, vertex: Point) -> Vertex {
        vertex.index().checked_sub(self.graph.points()).map_or(Vertex::Point(vertex), Vertex::Extra)
    }

    fn name(&self, label: u64) -> Option<&str> {
        self.names.get((label as usize).checked_sub(1)?).map(|name| &**name)
    }

    pub(crate) fn encoding(&self) -> &ExtendedGraph {
        &self.graph
    }

    /// The points that have a label or an arc, perhaps repeatedly.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        let (digraph, points) = (self.graph.digraph(), self.graph.points());
        let labelled = digraph.vertex_labels().iter().map(|&(vertex, _)| vertex);
        let linked = Point::all(points).filter(|&point| !digraph.links(point).is_empty());
        labelled.filter(move |vertex| vertex.index() < points).chain(linked)
    }

    pub(super) fn invariant(&self) -> u64 {
        let digraph = self.graph.digraph();
        let sizes = [
            self.kind as usize,
            digraph.link_count(),
            digraph.vertex_labels().len(),
            self.extras(),
        ];
        let names = self.names.iter().map(|name| mix_all(name.bytes().map(u64::from)));
        mix_all(sizes.into_iter().map(|size| size as u64).chain(names))
    }

    pub(super) fn act(&self, g: &Perm) -> Self {
        Self { graph: self.graph.act(g), ..self.clone() }.named()
    }

    fn named(mut self) -> Self {
        if let Some(namer) = self.namer.filter(|_| self.extras() > 1) {
            self.graph = namer(&self.graph);
        }
        self
    }

    pub(super) fn is_mapped_to(&self, other: &Self, g: &Candidate) -> bool {
        (self.kind, self.extras(), &self.names) == (other.kind, other.extras(), &other.names)
            && match self.extras() {
                0 => self.graph.digraph().is_mapped_to(other.graph.digraph(), g),
                _ => self.act(g) == *other,
            }
    }

    fn key(&self) -> impl Ord + Hash {
        (self.kind, &self.names, &self.graph)
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Graph {}

impl Ord for Graph {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Graph {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Graph {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
