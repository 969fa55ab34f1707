//! Matching up the vertices on which two stacks differ, with all the others left in place.
//!
//! The others then count as fixed, so a few rounds of colouring on the strays alone do the work of a
//! whole descent. The result is only a guess.

use digraph_refine::Equitable;
use itertools::Itertools;
use partition_refine::{Pair, Side, mix};
use perm_core::{Point, SparsePerm, checkpoint};

use crate::tuning;

const IN_PLACE: u32 = u32::MAX;

/// The place of each vertex in the list of strays. Between guesses there are none.
#[derive(Default)]
pub(super) struct Strays(Vec<u32>);

/// The graph of one stack on the strays.
struct Coloured {
    colours: Vec<u64>,
    /// Each with its two ends, and an odd number for its kind.
    links: Vec<(u32, u32, u64)>,
}

impl Strays {
    /// The stacks have equal traces, and had the same cells before there were more than `since`.
    pub(super) fn matched(&mut self, stacks: Pair<&Equitable>, since: usize) -> Option<SparsePerm> {
        let (left, right) = (stacks.left.partition(), stacks.right.partition());
        self.0.resize(self.0.len().max(left.vertex_count()), IN_PLACE);
        let mut strays = Vec::new();
        for partition in [left, right] {
            for &vertex in partition.cells_from(since).flat_map(|cell| partition.members(cell)) {
                if left.cell_of(vertex) != right.cell_of(vertex) && self.0[vertex] == IN_PLACE {
                    self.0[vertex] = strays.len() as u32;
                    strays.push(vertex);
                }
            }
        }
        let graphs = (2 * strays.len() <= left.vertex_count())
            .then(|| stacks.map(|stack| self.coloured(stack, &strays)));
        strays.iter().for_each(|&vertex| self.0[vertex] = IN_PLACE);
        let moves = match_up(graphs?)?.map(|(from, to)| (strays[from], strays[to])).collect_vec();
        let keeps_cells = moves.iter().all(|&(from, to)| left.cell_of(from) == right.cell_of(to));
        let of_points = moves.into_iter().filter(|(from, _)| from.index() < left.degree());
        SparsePerm::from_moves(of_points).ok().filter(|_| keeps_cells)
    }

    fn coloured(&self, stack: &Equitable, strays: &[Point]) -> Coloured {
        let mut links = Vec::new();
        let colour = |(&vertex, place): (&Point, u32)| {
            let mut colour = mix(stack.partition().cell_of(vertex).index() as u64, u64::MAX);
            stack.links(vertex).for_each(|(kind, end)| match self.0[end] {
                IN_PLACE => colour = colour.wrapping_add(mix(kind, end.index() as u64)),
                other => links.push((place, other, 2 * kind + 1)),
            });
            colour
        };
        Coloured { colours: strays.iter().zip(0..).map(colour).collect(), links }
    }
}

impl Coloured {
    fn round(&mut self) {
        checkpoint(self.links.len() + 16 * self.colours.len());
        let hashes = self.colours.iter().map(|&colour| mix(colour, 0)).collect_vec();
        for &(from, to, kind) in &self.links {
            let colour = &mut self.colours[from as usize];
            *colour = colour.wrapping_add(hashes[to as usize].wrapping_mul(kind));
        }
    }

    fn sorted(&self) -> Vec<(u64, usize)> {
        self.colours.iter().copied().zip(0..).sorted_unstable().collect()
    }
}

/// Pairs of places with equal colours, once no two in one graph are equal.
fn match_up(mut graphs: Pair<Coloured>) -> Option<impl Iterator<Item = (usize, usize)>> {
    let mut earlier_ties = usize::MAX;
    for _ in 0..tuning::STRAY_ROUNDS {
        graphs.left.round();
        graphs.right.round();
        let sorted = graphs.map(Coloured::sorted);
        if sorted.left.iter().zip(&sorted.right).any(|(a, b)| a.0 != b.0) {
            return None;
        }
        let mut ties = sorted.left.windows(2).positions(|pair| pair[0].0 == pair[1].0);
        let Some(first) = ties.next() else {
            return Some(sorted.left.into_iter().zip(sorted.right).map(|(a, b)| (a.1, b.1)));
        };
        let ties = ties.count();
        if std::mem::replace(&mut earlier_ties, ties) == ties {
            for side in [Side::Left, Side::Right] {
                graphs[side].colours[sorted[side][first].1] ^= 1;
            }
        }
    }
    None
}
