//! Matching up the vertices on which two stacks differ, with all the others left in place.
//!
//! The others then count as fixed, so a few rounds of colouring on the displaced vertices alone do the work of a
//! whole descent. The result is only a guess.

use digraph_refine::Equitable;
use itertools::Itertools;
use partition_refine::{Pair, mix};
use perm_core::{Point, SparsePerm, checkpoint};

use rustc_hash::FxHashMap;

use crate::tuning;

const IN_PLACE: u32 = u32::MAX;

/// Workspace, which is blank between guesses.
#[derive(Clone, Default)]
pub(super) struct Matching {
    /// The place of each vertex in the list of those that are displaced,
    places: Vec<u32>,
    /// and its number of links to them.
    counts: Vec<u32>,
}

/// The graph of one stack on the displaced vertices.
struct Coloured {
    colours: Vec<u64>,
    /// Each with its two ends, and an odd number for its kind.
    links: Vec<(u32, u32, u64)>,
}

impl Matching {
    /// The stacks have equal traces, and had the same cells before there were more than `since`.
    pub(super) fn matched(&mut self, stacks: Pair<&Equitable>, since: usize) -> Option<SparsePerm> {
        let (left, right) = (stacks.left.partition(), stacks.right.partition());
        self.places.resize(self.places.len().max(left.vertex_count()), IN_PLACE);
        self.counts.resize(self.places.len(), 0);
        let mut displaced = Vec::new();
        for partition in [left, right] {
            for &vertex in partition.cells_from(since).flat_map(|cell| partition.members(cell)) {
                if left.cell_of(vertex) != right.cell_of(vertex) && self.places[vertex] == IN_PLACE
                {
                    self.places[vertex] = displaced.len() as u32;
                    displaced.push(vertex);
                }
            }
        }
        let is_few = 2 * displaced.len() <= left.vertex_count();
        if is_few {
            self.add_surrounded(stacks.left, &mut displaced);
        }
        let graphs = is_few.then(|| stacks.map(|stack| self.coloured(stack, &displaced)));
        displaced.iter().for_each(|&vertex| self.places[vertex] = IN_PLACE);
        let moves = match_up(graphs?)?
            .into_iter()
            .map(|from| displaced[from])
            .zip(displaced.iter().copied())
            .collect_vec();
        let keeps_cells = moves.iter().all(|&(from, to)| left.cell_of(from) == right.cell_of(to));
        let of_points = moves.into_iter().filter(|(from, _)| from.index() < left.degree());
        SparsePerm::from_moves(of_points).ok().filter(|_| keeps_cells)
    }

    /// A vertex that has mostly displaced vertices as its neighbours may have to move within its cell.
    fn add_surrounded(&mut self, stack: &Equitable, displaced: &mut Vec<Point>) {
        let mut touched = Vec::new();
        for &vertex in &*displaced {
            stack.links(vertex).for_each(|(_, end)| {
                touched.extend((self.counts[end] == 0).then_some(end));
                self.counts[end] += 1;
            });
        }
        for vertex in touched {
            let count = std::mem::take(&mut self.counts[vertex]) as usize;
            if self.places[vertex] == IN_PLACE && stack.links(vertex).nth(2 * count - 1).is_none() {
                self.places[vertex] = displaced.len() as u32;
                displaced.push(vertex);
            }
        }
    }

    fn coloured(&self, stack: &Equitable, displaced: &[Point]) -> Coloured {
        let mut links = Vec::new();
        let colour = |(&vertex, place): (&Point, u32)| {
            let mut colour = mix(stack.partition().cell_of(vertex).index() as u64, u64::MAX);
            stack.links(vertex).for_each(|(kind, end)| match self.places[end] {
                IN_PLACE => colour = colour.wrapping_add(mix(kind, end.index() as u64)),
                other => links.push((place, other, 2 * kind + 1)),
            });
            colour
        };
        Coloured { colours: displaced.iter().zip(0..).map(colour).collect(), links }
    }
}

impl Coloured {
    /// Gives a hash of all the colours.
    fn round(&mut self) -> u64 {
        checkpoint(self.links.len() + 16 * self.colours.len());
        let hashes = self.colours.iter().map(|&colour| mix(colour, 0)).collect_vec();
        for &(from, to, kind) in &self.links {
            let colour = &mut self.colours[from as usize];
            *colour = colour.wrapping_add(hashes[to as usize].wrapping_mul(kind));
        }
        self.colours.iter().fold(0, |sum, &colour| sum.wrapping_add(mix(colour, 0)))
    }

    /// A place for each colour, and a colour that several places have if there is one.
    fn index(&self, places: &mut FxHashMap<u64, usize>) -> Option<u64> {
        places.clear();
        let is_tied = |&(place, &colour): &(usize, &u64)| places.insert(colour, place).is_some();
        self.colours.iter().enumerate().filter(is_tied).last().map(|(_, &colour)| colour)
    }
}

/// For each place on the right, the one on the left with its colour, once no two there are equal.
fn match_up(Pair { mut left, mut right }: Pair<Coloured>) -> Option<Vec<usize>> {
    let mut places = FxHashMap::with_capacity_and_hasher(left.colours.len(), Default::default());
    for _ in 0..tuning::MATCHING_ROUNDS.get() {
        let earlier = places.len();
        if left.round() != right.round() {
            return None;
        }
        let Some(tied) = left.index(&mut places) else {
            return right.colours.iter().map(|colour| places.get(colour).copied()).collect();
        };
        if places.len() == earlier {
            for graph in [&mut left, &mut right] {
                *graph.colours.iter_mut().find(|colour| **colour == tied)? ^= 1;
            }
        }
    }
    None
}
