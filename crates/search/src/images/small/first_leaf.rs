//! The scheme `ermine-1` for the small graphs that need no search, which are nearly all.
//!
//! Suppose that each cell of the equitable partition is a pair or a class of twins. Pairs are tied only
//! by matchings, and exchanging all that are tied together is an automorphism. So the cells are orbits
//! at every node, no invariant can split one, and all leaves give one image. The first leaf is found
//! by the usual stack and the usual splitter, whose memory is used again for each graph.

use digraph_refine::{Digraph, DigraphStack, TakesDigraphs};
use partition_refine::{Partition, Saved, Stack, mix};

use super::graph::{MOST, Numbering, SmallGraph};
use crate::canonical::ERMINE_1;
use crate::walk::Splitter;

#[derive(Clone, Debug)]
pub(super) struct FirstLeaf {
    stack: DigraphStack,
    empty: Saved,
    digraph: Digraph,
}

impl FirstLeaf {
    pub(super) fn new(degree: usize) -> Self {
        let mut stack = DigraphStack::new(degree);
        stack
            .digraphs_mut()
            .into_iter()
            .for_each(|own| *own.refinement_mut() = ERMINE_1.refinement);
        Self { empty: stack.save(), stack, digraph: Digraph::default() }
    }

    /// The numbering that gives the image, if this is a simple graph of that kind.
    pub(super) fn numbering(&mut self, graph: &SmallGraph) -> Option<Numbering> {
        if graph.is_directed || graph.has_loop() {
            return None;
        }
        if self.stack.partition().degree() != graph.vertices {
            *self = Self::new(graph.vertices);
        }
        self.push(graph)?;
        let mut splitter = Splitter::new(ERMINE_1.cell_rule);
        while let Some(cell) = splitter.largest(self.stack.partition()) {
            // Twins are fixed all at once, and so is a pair.
            while let [point, _, ..] = *self.stack.partition().members(cell) {
                self.stack.push_point(point).ok()?;
            }
            self.stack.refine().ok()?;
        }
        let mut numbering = [0; MOST];
        numbering
            .iter_mut()
            .zip(self.stack.partition().fixed())
            .for_each(|(place, point)| *place = point.index() as u8);
        Some(numbering)
    }

    /// Makes the root, as the graph's own refiner would.
    fn push(&mut self, graph: &SmallGraph) -> Option<()> {
        self.stack.restore(self.empty);
        let links: u32 = graph.rows[..graph.vertices].iter().map(|row| row.count_ones()).sum();
        let label =
            if links as usize > ERMINE_1.encodings.own_layer_links { 0 } else { mix(0, 0) as u32 };
        self.digraph.assign_rows(&graph.rows[..graph.vertices], label);
        self.stack
            .push_number(0)
            .and_then(|()| self.stack.push_digraph(&self.digraph))
            .and_then(|()| self.stack.refine())
            .ok()?;
        let partition: &Partition = self.stack.partition();
        let mut large = partition
            .cells_from(0)
            .map(|cell| partition.members(cell))
            .filter(|members| members.len() > 2);
        large
            .all(|members| {
                graph.are_twins(members.iter().map(|point| 1 << point.index()).sum(), &graph.rows)
            })
            .then_some(())
    }
}
