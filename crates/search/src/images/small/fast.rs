//! The scheme `fast` for small graphs: the least graph at the leaves of least trace, as in nauty.
//!
//! A leaf that gives the best graph again gives an automorphism. Those prune the tree, and change
//! nothing else. The recursion is no deeper than a word is wide.

use std::cmp::Ordering;

use perm_core::checkpoint;

use super::cells::{Cells, Links};
use super::graph::{MOST, Numbering, SmallGraph, members};

/// The automorphisms that are kept, of which the oldest give way.
const KEPT: usize = 2 * MOST;

/// The workspace of a search.
#[derive(Clone, Debug)]
pub(super) struct Search {
    /// The vertex chosen at each depth, on this branch and on the best.
    branch: [u8; MOST],
    best_branch: [u8; MOST],
    /// The least trace so far, with a word for each depth, and how many of those are known.
    traces: [u64; MOST + 1],
    known: usize,
    best: Option<(SmallGraph, Numbering)>,
    /// Each with the set of the vertices that it moves.
    automorphisms: Vec<(u32, [u8; MOST])>,
    found: usize,
}

impl Search {
    pub(super) fn new() -> Self {
        let automorphisms = Vec::with_capacity(KEPT);
        Self {
            branch: [0; MOST],
            best_branch: [0; MOST],
            traces: [0; MOST + 1],
            known: 0,
            best: None,
            automorphisms,
            found: 0,
        }
    }

    /// The canonical image, and the numbering that gives it.
    pub(super) fn canonical(&mut self, graph: &SmallGraph) -> (SmallGraph, Numbering) {
        let links = Links { graph, columns: graph.columns() };
        (self.known, self.best, self.found) = (0, None, 0);
        self.automorphisms.clear();
        self.visit(&Cells::root(&links), &links, 0, 0);
        self.best.expect("a tree has a leaf")
    }

    /// Gives the depth of a node above, if all that is left below its present child is known already.
    fn visit(
        &mut self,
        cells: &Cells,
        links: &Links<'_>,
        depth: usize,
        fixed: u32,
    ) -> Option<usize> {
        let target = cells.target(links);
        let trace = cells.trace << 1 | u64::from(target.is_some());
        match self.traces[..self.known].get(depth).map_or(Ordering::Less, |least| trace.cmp(least))
        {
            Ordering::Greater => return None,
            Ordering::Equal => {}
            Ordering::Less => {
                (self.traces[depth], self.known, self.best) = (trace, depth + 1, None)
            }
        }
        let Some(cell) = target else { return self.leaf(cells.numbering(), links.graph, depth) };
        let mut done = 0;
        while let Some(vertex) = members(cell & !done).next() {
            checkpoint(4 * MOST);
            self.branch[depth] = vertex as u8;
            let back =
                self.visit(&cells.child(vertex, links), links, depth + 1, fixed | 1 << vertex);
            if back.is_some_and(|back| back < depth) {
                return back;
            }
            done = self.orbits(done | 1 << vertex, fixed);
        }
        None
    }

    fn leaf(&mut self, numbering: Numbering, graph: &SmallGraph, depth: usize) -> Option<usize> {
        let image = graph.renumbered(&numbering);
        let Some((best, best_numbering)) = self.best.as_ref().filter(|(best, _)| *best <= image)
        else {
            (self.best, self.best_branch) = (Some((image, numbering)), self.branch);
            return None;
        };
        if *best < image {
            return None;
        }
        let (mut moved, mut images) = (0, [0; MOST]);
        for (&from, &to) in best_numbering.iter().zip(&numbering[..graph.vertices]) {
            images[usize::from(from)] = to;
            moved |= u32::from(from != to) << from;
        }
        match self.automorphisms.get_mut(self.found % KEPT) {
            Some(oldest) => *oldest = (moved, images),
            None => self.automorphisms.push((moved, images)),
        }
        self.found += 1;
        // Only a collision of hashes can keep it from mapping the best branch to this one.
        let fork = (0..depth).find(|&at| self.best_branch[at] != self.branch[at])?;
        (0..=fork)
            .all(|at| images[usize::from(self.best_branch[at])] == self.branch[at])
            .then_some(fork)
    }

    /// The union of the orbits of a set, under the automorphisms that move nothing `fixed`.
    fn orbits(&self, mut set: u32, fixed: u32) -> u32 {
        let mut fresh = set;
        while fresh != 0 {
            let usable = self.automorphisms.iter().filter(|(moved, _)| moved & fixed == 0);
            let image = |(moved, images): &(u32, [u8; MOST])| {
                members(fresh & moved).fold(0, |set, vertex| set | 1u32 << images[vertex])
            };
            fresh = usable.map(image).fold(0, |all, image| all | image) & !set;
            set |= fresh;
        }
        set
    }
}
