//! A graph of a few vertices, as a machine word for each row.

use perm_core::Point;
use refiners_catalog::{Graph, GraphKind, Vertex};

/// Images of the scheme `fast` depend on this.
pub(super) const MOST: usize = u32::BITS as usize;

/// The vertices in the order in which they are to be numbered.
pub(super) type Numbering = [u8; MOST];

/// A graph or digraph with no labels, on at most [`MOST_VERTICES`](Self::MOST_VERTICES) vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub struct SmallGraph {
    pub(super) vertices: usize,
    pub(super) is_directed: bool,
    pub(super) rows: [u32; MOST],
}

/// The members of a set, in order.
#[inline]
pub(super) fn members(mut set: u32) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize % MOST);
        set &= set.wrapping_sub(1);
        member
    })
}

impl SmallGraph {
    /// The most vertices that one can have.
    pub const MOST_VERTICES: usize = MOST;

    /// The graph with no arcs, unless there are no vertices or too many.
    #[inline]
    pub fn new(vertices: usize, is_directed: bool) -> Option<Self> {
        (1..=MOST).contains(&vertices).then_some(Self { vertices, is_directed, rows: [0; MOST] })
    }

    pub(crate) fn from_graph(graph: &Graph, degree: usize) -> Option<Self> {
        let is_plain = graph.kind() != GraphKind::Extended && graph.vertices().next().is_none();
        let mut small =
            Self::new(degree, graph.kind() == GraphKind::Digraph).filter(|_| is_plain)?;
        for arc in graph.arcs() {
            let (Vertex::Point(from), Vertex::Point(to), None) = arc else { return None };
            from.max(to).below(degree).ok()?;
            small.join_if(from.index(), to.index(), true);
        }
        Some(small)
    }

    /// The number of vertices.
    #[inline]
    pub fn vertices(&self) -> usize {
        self.vertices
    }

    /// Whether it is a digraph.
    #[inline]
    pub fn is_directed(&self) -> bool {
        self.is_directed
    }

    /// Whether a vertex is joined to itself.
    #[inline]
    pub fn has_loop(&self) -> bool {
        (0..self.vertices).fold(false, |any, vertex| any | self.has_arc(vertex, vertex))
    }

    /// Adds an arc or an edge between two of the vertices, if `is_there`, without a branch.
    #[inline]
    pub fn join_if(&mut self, from: usize, to: usize, is_there: bool) {
        self.rows[from] |= u32::from(is_there) << to;
        self.rows[to] |= u32::from(is_there & !self.is_directed) << from;
    }

    /// Whether there is such an arc or edge.
    #[inline]
    pub fn has_arc(&self, from: usize, to: usize) -> bool {
        self.rows[from] >> to & 1 == 1
    }

    /// The heads of the arcs from a vertex, in order.
    #[inline]
    pub fn heads(&self, from: usize) -> impl Iterator<Item = usize> + use<> {
        members(self.rows[from])
    }

    pub(super) fn all(&self) -> u32 {
        u32::MAX >> (MOST - self.vertices)
    }

    pub(super) fn points(&self, numbering: &Numbering) -> impl Iterator<Item = Point> {
        numbering[..self.vertices].iter().map(|&vertex| Point::from_index(vertex.into()))
    }

    /// Whether every permutation of `cell` is an automorphism.
    pub(super) fn are_twins(&self, cell: u32, columns: &[u32; MOST]) -> bool {
        let first = cell.trailing_zeros() as usize;
        members(cell).skip(1).all(|other| {
            let pair = 1 << first | 1 << other;
            ((self.rows[first] ^ self.rows[other]) | (columns[first] ^ columns[other])) & !pair == 0
                && self.has_arc(first, other) == self.has_arc(other, first)
                && self.has_arc(first, first) == self.has_arc(other, other)
        })
    }

    /// For each vertex, the tails of its arcs.
    pub(super) fn columns(&self) -> [u32; MOST] {
        if !self.is_directed {
            return self.rows;
        }
        let mut columns = [0; MOST];
        (0..self.vertices)
            .for_each(|from| self.heads(from).for_each(|to| columns[to] |= 1 << from));
        columns
    }

    pub(super) fn renumbered(&self, numbering: &Numbering) -> Self {
        let (numbering, mut rows) = (&numbering[..self.vertices], [0; MOST]);
        for (row, &vertex) in rows.iter_mut().zip(numbering) {
            let old = self.rows[usize::from(vertex)];
            *row = numbering.iter().rev().fold(0, |row, &head| row << 1 | old >> head & 1);
        }
        Self { rows, ..*self }
    }
}
