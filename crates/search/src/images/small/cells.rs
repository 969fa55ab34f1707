//! Equitable refinement of a small graph, with each cell as a machine word.

use super::graph::{MOST, Numbering, SmallGraph, members};

/// A graph with its transpose.
pub(super) struct Links<'a> {
    pub(super) graph: &'a SmallGraph,
    pub(super) columns: [u32; MOST],
}

/// An ordered partition. When a cell splits, its second piece gets the next number.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    cells: [u32; MOST],
    count: usize,
    /// The numbers of the cells with several members, and of those still to be used as splitters.
    open: u32,
    waiting: u32,
    /// A hash of the splits so far.
    pub(super) trace: u64,
}

impl Cells {
    pub(super) fn root(links: &Links<'_>) -> Self {
        let (graph, mut cells) = (links.graph, [0; MOST]);
        cells[0] = graph.all();
        let mut root =
            Self { cells, count: 1, open: u32::from(graph.vertices > 1), waiting: 1, trace: 0 };
        root.split(
            (0..graph.vertices).fold(0, |loops, vertex| loops | graph.rows[vertex] & 1 << vertex),
        );
        root.refine(links);
        root
    }

    pub(super) fn child(mut self, vertex: usize, links: &Links<'_>) -> Self {
        self.split(1 << vertex);
        self.refine(links);
        self
    }

    /// The first largest cell whose members are not twins. With none, the node is as good as a leaf.
    pub(super) fn target(&self, links: &Links<'_>) -> Option<u32> {
        let open = members(self.open).map(|number| self.cells[number]);
        open.filter(|&cell| !links.graph.are_twins(cell, &links.columns))
            .min_by_key(|cell| cell.count_zeros())
    }

    pub(super) fn numbering(&self) -> Numbering {
        let mut numbering = [0; MOST];
        let vertices = self.cells[..self.count].iter().flat_map(|&cell| members(cell));
        vertices.enumerate().for_each(|(place, vertex)| numbering[place] = vertex as u8);
        numbering
    }

    fn refine(&mut self, links: &Links<'_>) {
        while self.open != 0
            && let Some(number) = members(self.waiting).next()
        {
            self.waiting &= self.waiting - 1;
            let splitter = self.cells[number];
            self.split_by_counts(splitter, &links.graph.rows);
            if links.graph.is_directed {
                self.split_by_counts(splitter, &links.columns);
            }
        }
    }

    /// Adds up the splitter's rows with a word for each binary digit, and splits by each of those.
    fn split_by_counts(&mut self, splitter: u32, rows: &[u32; MOST]) {
        if splitter.is_power_of_two() {
            return self.split(rows[splitter.trailing_zeros() as usize]);
        }
        let mut digits = [0; MOST.ilog2() as usize + 1];
        for mut carry in members(splitter).map(|vertex| rows[vertex]) {
            digits.iter_mut().for_each(|digit| (*digit, carry) = (*digit ^ carry, *digit & carry));
        }
        digits.into_iter().filter(|&digit| digit != 0).for_each(|digit| self.split(digit));
    }

    fn split(&mut self, set: u32) {
        for number in members(self.open) {
            let (inside, outside) = (self.cells[number] & set, self.cells[number] & !set);
            if inside != 0 && outside != 0 {
                let (new, size) = (self.count, inside.count_ones());
                (self.cells[number], self.cells[new], self.count) = (outside, inside, new + 1);
                self.open ^=
                    u32::from(outside.is_power_of_two()) << number | u32::from(size > 1) << new;
                // Of two pieces of a cell that has been a splitter, the larger need not be one.
                let is_new_needed = self.waiting >> number & 1 == 1 || size <= outside.count_ones();
                self.waiting |= 1 << if is_new_needed { new } else { number };
                self.trace =
                    partition_refine::mix(self.trace, (number as u64) << 8 | u64::from(size));
            }
        }
    }
}
