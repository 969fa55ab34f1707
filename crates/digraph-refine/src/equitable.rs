//! Equitable refinement of a partition by a stack of digraphs.
//!
//! A partition is equitable when members of a cell have the same number of links of each kind into
//! each cell. If it is so for a cell and for all but one of its pieces, it is so for the last piece
//! too. Hence only new cells are used as splitters, and as the largest piece of a cell is never new,
//! the whole takes O(m log n) for m links.

use std::collections::VecDeque;

use partition_refine::{Cell, Partition, Saved, Step};
use perm_core::{Perm, Point, check_memory, checkpoint};

use crate::layer::Layer;
use crate::matrix::Sums;
use crate::refinement::MOST_SIZE_CLASSES;
use crate::{Digraph, DigraphBuilder, Invariant, Link, Refinement, Through, tuning};

/// A partition with the digraphs that refine it: the engine of the graph and extended graph stacks.
#[derive(Clone, Debug)]
pub struct Equitable {
    partition: Partition,
    layers: Vec<Layer>,
    /// The cells before this one have been used as splitters, or are waiting.
    queued: usize,
    /// Waiting splitters, by size.
    waiting: [VecDeque<Cell>; MOST_SIZE_CLASSES],
    refinement: Refinement,
    /// What a replay may spend on splitters that split nothing, beside as much as it spends on others.
    idle_work: usize,
    work: u64,
    /// Workspace for the layers.
    sums: Sums,
    cells: Vec<u64>,
    sorted: Vec<Point>,
}

impl Equitable {
    /// Starts from a partition, with no digraphs.
    pub fn new(partition: Partition) -> Self {
        Self {
            queued: partition.cell_count(),
            partition,
            layers: Vec::new(),
            waiting: Default::default(),
            refinement: Refinement::default(),
            idle_work: usize::MAX,
            work: 0,
            sums: Sums::default(),
            cells: Vec::new(),
            sorted: Vec::new(),
        }
    }

    /// The partition.
    #[inline]
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// The partition, to split it. Undo splits with [`restore`](Self::restore), not through this.
    #[inline]
    #[doc(hidden)]
    pub fn partition_mut(&mut self) -> &mut Partition {
        &mut self.partition
    }

    /// Adds a digraph whose first `points` vertices are points of Ω, read `through` a permutation if
    /// there is one. Its other vertices join the partition as extra vertices. Linear.
    pub fn push(&mut self, digraph: &Digraph, points: usize, through: Option<&Through>) -> Step {
        let extras = digraph.vertex_count().saturating_sub(points);
        let (first_extra, pushed_at) =
            (self.partition.vertex_count(), self.partition.trace().position());
        self.partition.trace_mut().note(extras as u64)?;
        let layer = Layer {
            digraph: digraph.clone(),
            through: through.cloned(),
            points,
            first_extra,
            pushed_at,
        };
        // The first round stands in for the cell of extra vertices as a splitter.
        let settled = self.queued == self.partition.cell_count();
        self.partition.add_vertices(extras);
        if settled {
            self.queued = self.partition.cell_count();
        }
        self.work += digraph.link_count() as u64;
        checkpoint(digraph.link_count());
        let links = self.layers.iter().chain([&layer]).map(|layer| layer.digraph.link_count());
        check_memory(size_of::<Link>().saturating_mul(links.sum()));
        let step = self
            .partition
            .split(|partition, tally| layer.count_all(partition, tally, &mut self.cells));
        self.layers.push(layer);
        step
    }

    /// Splits cells until the partition is equitable, or discrete on Ω.
    pub fn refine(&mut self) -> Step {
        let (degree, mut idle_work) = (self.partition.degree(), self.idle_work);
        while !self.layers.is_empty() && !self.partition.is_discrete() {
            for cell in self.partition.cells_from(self.queued) {
                let class = (2 * self.partition.size(cell) - 1).ilog2().div_ceil(2) as usize;
                self.waiting[class.min(self.refinement.size_classes - 1)].push_back(cell);
            }
            self.queued = self.partition.cell_count();
            let Some(splitter) = self.waiting.iter_mut().find_map(VecDeque::pop_front) else {
                break;
            };
            if tuning::HASTY_REPLAY.holds(|| self.partition.trace_mut().skips()) {
                continue;
            }
            // A cell of extra vertices lies in one layer.
            let sample = self.partition.members(splitter)[0].index();
            let owner = || {
                self.layers.partition_point(|layer| layer.first_extra <= sample).saturating_sub(1)
            };
            let layers =
                if sample < degree { &self.layers[..] } else { &self.layers[owner()..][..1] };
            let mut work = 4 * layers.len();
            let step = match (layers, self.partition.members(splitter)) {
                ([layer], &[vertex]) if layer.is_uniform() => {
                    let row = layer.links(vertex, degree);
                    work += row.len();
                    layer.split_by_row(row, &mut self.partition)
                }
                _ => self.partition.split(|partition, tally| {
                    let mut members = partition.members(splitter);
                    if members.len() > tuning::SORTED_SPLITTER.get()
                        && degree > tuning::SORTED_DEGREE.get()
                    {
                        members.clone_into(&mut self.sorted);
                        self.sorted.sort_unstable();
                        members = &self.sorted;
                    }
                    layers.iter().for_each(|layer| {
                        work += layer.count(members, degree, tally, &mut self.sums)
                    });
                }),
            };
            self.work += work as u64;
            checkpoint(4 * work);
            step?;
            if self.partition.cell_count() > self.queued {
                idle_work = idle_work.saturating_add(work);
            } else if let Some(left) = idle_work.checked_sub(work) {
                idle_work = left;
            } else {
                self.partition.trace_mut().trust_last();
            }
        }
        self.settle();
        Ok(())
    }

    /// How the stack is refined. Change it only before the first push.
    #[doc(hidden)]
    pub fn refinement_mut(&mut self) -> &mut Refinement {
        &mut self.refinement
    }

    /// From here on, records traces whose replays leave out most splitters that split nothing. Two
    /// stacks nearly always differ before those, but a replay that passes need not end equitable.
    #[doc(hidden)]
    pub fn record_in_haste(&mut self) {
        self.idle_work = tuning::IDLE_WORK.get();
    }

    /// Colours for points from an invariant, or none if it does not apply or would cost too much.
    #[doc(hidden)]
    pub fn colours(&self, invariant: Invariant) -> Vec<(Point, u64)> {
        invariant.colours(&self.partition, &self.layers, &self.refinement)
    }

    /// The links of a vertex in all the digraphs: the kind of each, and its other end.
    #[inline]
    #[doc(hidden)]
    pub fn links(&self, vertex: Point) -> impl Iterator<Item = (u64, Point)> {
        self.layers.iter().zip(0..).flat_map(move |(layer, number): (_, u64)| {
            let links = layer.links(vertex, self.partition.degree()).iter();
            links.map(move |link| (number << 32 | link.kind(), layer.outward(link.to())))
        })
    }

    /// The kind of such a link, seen from its other end.
    #[doc(hidden)]
    pub fn reversed(kind: u64) -> u64 {
        kind >> 32 << 32
            | Link { to: Point::default(), code: kind as u32 }.reversed(Point::default()).kind()
    }

    fn settle(&mut self) {
        self.waiting.iter_mut().for_each(VecDeque::clear);
        self.queued = self.partition.cell_count();
    }

    /// Returns to a moment at which the partition was equitable.
    pub fn restore(&mut self, saved: Saved) {
        self.partition.restore(saved);
        let position = self.partition.trace().position();
        self.layers.truncate(self.layers.partition_point(|layer| layer.pushed_at < position));
        self.settle();
    }

    /// Replaces the partition and the digraphs by their images under `x`.
    pub fn act(&mut self, x: &Perm) {
        self.partition.act(x);
        self.layers.iter_mut().for_each(|layer| layer.act(x));
    }

    /// The number of links looked at so far: a measure of time that is the same on every machine.
    #[doc(hidden)]
    pub fn work(&self) -> u64 {
        self.work
    }

    /// All the digraphs as one, in which each vertex is labelled by its cell.
    pub fn squash(&self) -> Digraph {
        let mut builder = DigraphBuilder::new();
        for layer in &self.layers {
            builder.include_apart(
                &layer.digraph,
                |vertex| layer.outward(vertex),
                layer.pushed_at as u64,
            );
        }
        for vertex in Point::all(self.partition.vertex_count()) {
            builder.label(vertex, self.partition.cell_of(vertex).index() as u64);
        }
        builder.build()
    }
}
