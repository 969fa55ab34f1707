//! The invariant that chooses the point to remove, unless there is a tie.
//!
//! Each subset of `arity` points has a weight, which is a hash of its orbit. A point's score in a set
//! is the sum of the weights of the subsets through it: the degree of an edge's ends in a graph, the
//! lines through a point of a plane, cross-ratios on a projective line. Sums are kept for all points at
//! once, so one pass over a table scores every way to add a point.

use itertools::Itertools;
use search::Point;
use search::perm_core::{check_memory, checkpoint, wide};

use super::rows::Rows;
use super::stabilisers::{ROOT, Stabilisers};
use crate::tuning;

/// How many numbers a processor handles at once. Rows are padded to a multiple of this.
const LANES: usize = 8;

pub(crate) struct Weights {
    rows: Rows,
    /// The degree, padded.
    width: usize,
    /// For each size of the growing set. Row 0 has each point's score if it were added, or as it is.
    /// Row i + 1 has the part of that from subsets through the set's point i.
    tables: Vec<Vec<u32>>,
    /// The same for one more point, with a column for each point of the set alone. Past those it is stale.
    small: Vec<u32>,
    stride: usize,
    /// Which points have their whole rows there. Most ties are settled by a few.
    is_filled: Vec<bool>,
    /// A hash of each point's colour, and then zeros.
    hashes: Vec<u32>,
    /// The scores of the set's own points, and what [`scores`](Self::scores) gives.
    members: Vec<u32>,
    ranked: [Vec<u32>; 2],
}

impl Weights {
    pub(crate) fn new(tree: &Stabilisers, arity: usize, largest: usize, budget: usize) -> Self {
        let width = tree.degree().next_multiple_of(LANES);
        let of_orbit = tree.entries(ROOT).iter().map(|entry| entry.hash).pad_using(width, |_| 0);
        let (rows, tables, stride) =
            (Rows::new(arity, budget), vec![of_orbit.collect()], largest.next_multiple_of(LANES));
        let (small, is_filled, hashes, members, ranked) = Default::default();
        Self { rows, width, tables, small, stride, is_filled, hashes, members, ranked }
    }

    fn has_pairs(&self) -> bool {
        self.rows.arity > 1
    }

    /// Makes the table of a set from that of all but its last point.
    pub(crate) fn push(&mut self, tree: &mut Stabilisers, set: &[Point]) {
        let size = set.len();
        if self.has_pairs() && size > 0 {
            check_memory(2 * size * size * self.width);
            self.tables.resize(self.tables.len().max(size + 1), Vec::new());
            let [before, table] = &mut self.tables[size - 1..=size] else {
                unreachable!("the range has two")
            };
            table.clone_from(before);
            table.resize((size + 1) * self.width, 0);
            self.rows.add(tree, set, Point::all(tree.degree()), (table, self.width));
            if self.rows.arity == 2 {
                self.add_pairs(set);
            }
        }
    }

    /// For each point, its score if it were added to `set`, and the best that another would then have. Both are padded.
    ///
    /// Each set has its own order of the scores, by a hash of them all. With one order for all, a few
    /// sets would have most of the descendants, and parts could not be even.
    pub(crate) fn scores(&mut self, set: &[Point]) -> [&[u32]; 2] {
        let has_pairs = self.has_pairs();
        let (own, through) =
            self.tables[if has_pairs { set.len() } else { 0 }].split_at(self.width);
        let [scores, rivals] = &mut self.ranked;
        checkpoint(self.width + 2 * through.len());
        rivals.clear();
        let plain = set.iter().filter(|_| !has_pairs).map(|point| own[point.index()]).max();
        rivals.resize(self.width, plain.unwrap_or(0));
        if !has_pairs {
            return [own, rivals];
        }
        scores.resize(own.len(), 0);
        self.members.clear();
        self.members.extend(set.iter().map(|point| own[point.index()]));
        wide(
            #[inline(always)]
            || {
                let (through, chunks) = (through.as_chunks::<LANES>().0, own.len() / LANES);
                for (chunk, own) in own.as_chunks::<LANES>().0.iter().enumerate() {
                    let (mut hashes, mut best) = (own.map(stir), [0u32; LANES]);
                    for (at, score) in self.members.iter().enumerate() {
                        for (hash, &more) in hashes.iter_mut().zip(&through[at * chunks + chunk]) {
                            *hash = hash.wrapping_add(stir(score.wrapping_add(more)));
                        }
                    }
                    for (at, score) in self.members.iter().enumerate() {
                        let more = &through[at * chunks + chunk];
                        for lane in 0..LANES {
                            let rival =
                                score.wrapping_add(more[lane]).wrapping_mul(hashes[lane] | 1);
                            best[lane] = best[lane].max(rival);
                        }
                    }
                    rivals.as_chunks_mut().0[chunk] = best;
                    scores.as_chunks_mut::<LANES>().0[chunk] =
                        std::array::from_fn(|lane| own[lane].wrapping_mul(hashes[lane] | 1));
                }
            },
        );
        [scores, rivals]
    }

    /// The weight of a pair never changes, so a new point adds only a row and a column to the small table.
    #[inline]
    fn add_pairs(&mut self, set: &[Point]) {
        let (last, stride) = (set.len() - 1, self.stride);
        self.small.resize(self.small.len().max((last + 2) * stride), 0);
        let (rows, own) = self.small[stride..].split_at_mut(last * stride);
        let before = self.tables[last][self.width..].chunks_exact(self.width);
        for ((row, own), before) in rows.chunks_exact_mut(stride).zip(&mut *own).zip(before) {
            (row[last], *own) = (before[set[last].index()], before[set[last].index()]);
        }
        own[last] = 0;
    }

    /// Lists the places that tie with a set's new, last point, and narrows them down by one round of
    /// colour refinement. Places count from the end. Says whether the new point is still among the best.
    pub(crate) fn narrow(
        &mut self,
        tree: &mut Stabilisers,
        set: &[Point],
        tied: &mut Vec<usize>,
    ) -> bool {
        let (size, last, stride) = (set.len(), set.len() - 1, self.stride);
        if self.rows.arity == 2 {
            self.add_pairs(set);
            self.small.copy_within(size * stride..size * stride + size, 0);
        } else {
            self.small.clear();
            self.small.resize(if self.has_pairs() { (size + 1) * stride } else { size }, 0);
            self.rows.add(tree, set, set.iter().copied(), (&mut self.small, stride));
        }
        checkpoint(self.small.len());
        self.fill(set, 0);
        let scores = &self.small[..size];
        tied.clear();
        tied.extend((0..size).filter(|&place| scores[last - place] == scores[last]));
        self.is_filled.clear();
        self.is_filled.resize(size, self.rows.arity <= 2);
        self.is_filled[last] = true;
        if !self.has_pairs() || tied.len() == 1 {
            return true;
        }
        wide(
            #[inline(always)]
            || {
                hash_all(&self.small[..size], &mut self.hashes);
                let (own, mut kept) = (self.recolour(last), 1);
                for at in 1..tied.len() {
                    self.fill_row(set, last - tied[at]);
                    let colour = self.recolour(last - tied[at]);
                    if colour > own {
                        return false;
                    }
                    tied[kept] = tied[at];
                    kept += usize::from(colour == own);
                }
                tied.truncate(kept);
                true
            },
        )
    }

    /// Goes on from [`narrow`](Self::narrow) with more rounds, which colour every place.
    pub(crate) fn refine(
        &mut self,
        set: &[Point],
        colours: &mut Vec<u32>,
        tied: &mut Vec<usize>,
    ) -> bool {
        let (size, last) = (set.len(), set.len() - 1);
        colours.clear();
        colours.extend_from_slice(&self.small[..size]);
        (0..last).for_each(|at| self.fill_row(set, at));
        for _ in 0..if self.has_pairs() { tuning::ROUNDS.get() } else { 0 } {
            checkpoint(size * size);
            wide(
                #[inline(always)]
                || {
                    hash_all(colours, &mut self.hashes);
                    for (at, colour) in colours.iter_mut().enumerate() {
                        *colour = self.recolour(at);
                    }
                },
            );
            if tied.iter().any(|&place| colours[last - place] > colours[last]) {
                return false;
            }
            tied.retain(|&place| colours[last - place] == colours[last]);
        }
        colours.reverse();
        true
    }

    #[inline(always)]
    fn fill_row(&mut self, set: &[Point], at: usize) {
        if !std::mem::replace(&mut self.is_filled[at], true) {
            self.fill(set, at + 1);
        }
    }

    /// Adds to a row of the small table the subsets that do not need the new point to be made up.
    #[inline]
    fn fill(&mut self, set: &[Point], row: usize) {
        let table =
            &self.tables[if self.has_pairs() { set.len() - 1 } else { 0 }][row * self.width..];
        let sums = self.small[row * self.stride..].iter_mut().zip(set);
        sums.for_each(|(sum, point)| *sum = sum.wrapping_add(table[point.index()]));
    }

    /// The next colour of a point, from its weights with all the points and their colours.
    #[inline(always)]
    fn recolour(&self, at: usize) -> u32 {
        let (row, mut sums) = (&self.small[(at + 1) * self.stride..], [0u32; LANES]);
        for (pairs, hashes) in
            row.as_chunks::<LANES>().0.iter().zip(self.hashes.as_chunks::<LANES>().0)
        {
            for lane in 0..LANES {
                sums[lane] = sums[lane].wrapping_add(stir(pairs[lane]).wrapping_mul(hashes[lane]));
            }
        }
        stir(sums.into_iter().fold(self.hashes[at], u32::wrapping_add))
    }
}

#[inline(always)]
fn hash_all(colours: &[u32], hashes: &mut Vec<u32>) {
    hashes.clear();
    hashes.resize(colours.len().next_multiple_of(LANES), 0);
    for (hash, &colour) in hashes.iter_mut().zip(colours) {
        *hash = stir(colour) | 1;
    }
}

#[inline(always)]
fn stir(word: u32) -> u32 {
    let word = word.wrapping_mul(0x9e37_79b1);
    word ^ (word >> 15)
}
