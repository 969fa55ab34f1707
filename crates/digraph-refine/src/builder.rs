//! From a list of arcs to compressed rows, in linear time.

use std::sync::Arc;

use partition_refine::{OrderedPartition, mix};
use perm_core::{Perm, Point, check_memory, checkpoint};

use crate::digraph::Rows;
use crate::{Digraph, Link, tuning};

/// Collects the arcs, edges and vertex labels of a [`Digraph`]. One given twice counts once.
/// Only the low 30 bits of the label of an arc or edge count.
#[derive(Clone, Debug, Default)]
pub struct DigraphBuilder {
    arcs: Vec<(Point, Link)>,
    labels: Vec<(Point, u64)>,
}

impl DigraphBuilder {
    /// A builder with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// A builder with these arcs, or edges, and their labels. It takes over their memory.
    #[doc(hidden)]
    pub fn from_arcs(arcs: Vec<(Point, Point, u32)>, directed: bool) -> Self {
        let arc = |(from, to, label): (_, _, u32)| {
            (from, Link { to, code: label << 2 | u32::from(directed) })
        };
        Self { arcs: arcs.into_iter().map(arc).collect(), labels: Vec::new() }
    }

    /// Adds an arc.
    #[inline]
    pub fn arc(&mut self, from: Point, to: Point, label: u32) {
        self.push(from, Link { to, code: label << 2 | 1 });
    }

    /// Adds an undirected edge.
    #[inline]
    pub fn edge(&mut self, a: Point, b: Point, label: u32) {
        self.push(a, Link { to: b, code: label << 2 });
    }

    #[inline]
    fn push(&mut self, from: Point, link: Link) {
        if self.arcs.len() == self.arcs.capacity() {
            checkpoint(self.arcs.len());
            check_memory(self.arcs.len() * (size_of::<(Point, Link)>() + 2 * size_of::<Link>()));
        }
        self.arcs.push((from, link));
    }

    /// Gives a vertex a label, beside any that it has.
    pub fn label(&mut self, vertex: Point, label: u64) {
        self.labels.push((vertex, label));
    }

    /// The number of arcs and edges added so far.
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    pub(crate) fn include(
        &mut self,
        digraph: &Digraph,
        image: impl Fn(Point) -> Point,
        arc_label: impl Fn(u32) -> u32,
        vertex_label: impl Fn(u64) -> u64,
    ) {
        for (from, link) in digraph.arcs() {
            self.push(
                image(from),
                Link { to: image(link.to), code: arc_label(link.label()) << 2 | link.code & 3 },
            );
        }
        for &(vertex, label) in digraph.vertex_labels() {
            self.label(image(vertex), vertex_label(label));
        }
    }

    /// Adds a copy of `digraph` on the images of its vertices. Its labels are hashed with `part`,
    /// to keep them apart from those of other parts.
    pub fn include_apart(&mut self, digraph: &Digraph, image: impl Fn(Point) -> Point, part: u64) {
        self.include(
            digraph,
            image,
            |label| mix(part, label.into()) as u32,
            |label| mix(part, label),
        );
    }

    /// The digraph.
    pub fn build(mut self) -> Digraph {
        self.labels.sort_unstable();
        self.labels.dedup();
        let ends = self.arcs.iter().map(|&(from, link)| from.max(link.to));
        let last = ends.chain(self.labels.last().map(|&(vertex, _)| vertex)).max();
        let Some(count) = last.map(|last| last.index() + 1) else { return Digraph::default() };

        check_memory(
            self.arcs.len().saturating_mul(size_of::<(Point, Link)>() + 2 * size_of::<Link>()),
        );
        let mut starts = vec![0u32; count + 1];
        for &(from, link) in &self.arcs {
            starts[from.index() + 1] += 1;
            starts[link.to.index() + 1] += 1;
        }
        (0..count).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        let mut links = distribute(&starts, self.arcs.into_iter(), |from, link| {
            [(from, link), (link.to, link.reversed(from))]
        });
        let row =
            |vertex: Point| &links[starts[vertex] as usize..starts[vertex.index() + 1] as usize];
        if links.len() > tuning::LONG_ROW.get() * count
            && !Point::all(count).all(|vertex| row(vertex).is_sorted())
        {
            let all =
                Point::all(count).flat_map(|from| row(from).iter().map(move |&link| (from, link)));
            links = distribute(&starts, all, |from, link| [(link.to, link.reversed(from))]);
        }
        tidy_rows(&mut starts, &mut links);
        let uniform = links.iter().all(|link| link.code == links[0].code);
        Digraph(Arc::new(Rows {
            starts,
            links,
            labels: self.labels,
            uniform,
            matrix: Default::default(),
        }))
    }
}

/// Puts the `ends` of each arc in the rows that they belong to.
fn distribute<const N: usize>(
    starts: &[u32],
    arcs: impl Iterator<Item = (Point, Link)>,
    ends: impl Fn(Point, Link) -> [(Point, Link); N],
) -> Vec<Link> {
    let mut next = starts.to_vec();
    let mut rows = vec![Link::default(); starts[starts.len() - 1] as usize];
    checkpoint(rows.len());
    arcs.for_each(|(from, link)| {
        for (row, link) in ends(from, link) {
            rows[next[row] as usize] = link;
            next[row] += 1;
        }
    });
    rows
}

/// Sorts each row and drops its repeats.
fn tidy_rows(starts: &mut [u32], links: &mut Vec<Link>) {
    let (mut kept, mut start) = (0, 0);
    for end in &mut starts[1..] {
        let row = std::mem::replace(&mut start, *end as usize)..*end as usize;
        if kept == row.start && links[row.clone()].is_sorted_by(|a, b| a < b) {
            kept = row.end;
        } else {
            links[row.clone()].sort_unstable();
            let first = kept;
            for at in row {
                if kept == first || links[kept - 1] != links[at] {
                    links[kept] = links[at];
                    kept += 1;
                }
            }
        }
        *end = kept as u32;
    }
    links.truncate(kept);
}

impl Digraph {
    /// The digraph with each vertex replaced by its image. Linear.
    pub fn map(&self, image: impl Fn(Point) -> Point) -> Self {
        let mut builder = DigraphBuilder::new();
        builder.include(self, image, |label| label, |label| label);
        builder.build()
    }

    /// The functional digraph of a permutation, without the loops at its fixed points.
    pub fn of_perm(perm: &Perm) -> Self {
        let mut builder = DigraphBuilder::new();
        perm.moved().for_each(|point| builder.arc(point, perm.image(point), 0));
        builder.build()
    }

    /// The one digraph that has the stabiliser and the transporters of a whole stack: the paper's ζ.
    /// Each label becomes the pair of its position in the stack and itself, as a hash.
    pub fn squash(stack: &[Self]) -> Self {
        let mut builder = DigraphBuilder::new();
        for (digraph, position) in stack.iter().zip(0..) {
            builder.include_apart(digraph, |vertex| vertex, position);
        }
        builder.build()
    }
}

/// The injective, invariant map that lifts partition backtracking to graph backtracking.
impl From<OrderedPartition> for Digraph {
    fn from(partition: OrderedPartition) -> Self {
        let mut builder = DigraphBuilder::new();
        partition.colours().for_each(|(point, cell)| builder.label(point, cell));
        builder.build()
    }
}
