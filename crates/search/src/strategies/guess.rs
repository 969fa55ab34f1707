//! A quick try for a solution that moves few points, after Saucy.
//!
//! Two stacks that differ in one choice agree on most cells. Branch only in new cells on which they
//! differ; once none is left, map fixed points to their partners, close each open chain into a cycle,
//! and leave the rest alone. The guess is tested like any leaf, and if it fails the full search runs.
//!
//! In a group of even permutations, a short guess may fail by its sign alone. Two such make a solution.

use extended_graph::TakesExtended;
use partition_refine::{Cell, Pair, Partition, TraceMode};
use perm_core::{Point, SparsePerm};
use rustc_hash::{FxHashMap, FxHashSet};

use super::matching::Matching;
use crate::tuning;
use crate::walk::{Guide, Helper, Level, Node, Path};

#[derive(Clone)]
pub(crate) struct Guesser<S: TakesExtended> {
    /// A second node, which stays on the first path.
    first: Node<S>,
    /// Failed guesses use this up, and good ones add to it.
    credit: usize,
    /// The short guesses that failed, with each other too. They fix the base points above them.
    failed: Vec<SparsePerm>,
    matching: Matching,
    /// The same as `credit`, for matching displaced vertices.
    matching_credit: usize,
}

impl<S: TakesExtended> Guesser<S> {
    /// One for `path`, at whose end `first` is, unless the path is short.
    pub(crate) fn new(first: &Node<S>, path: &Path) -> Option<Self> {
        is_deep(&path.levels).then(|| Self {
            first: first.clone(),
            credit: tuning::GUESSES.get(),
            failed: Vec::new(),
            matching: Matching::default(),
            matching_credit: tuning::MATCHED_GUESSES.get(),
        })
    }
}

impl<S: TakesExtended> Helper<S> for Guesser<S> {
    fn guess(&mut self, levels: &[Level], other: &mut Node<S>) -> Option<SparsePerm> {
        if !is_deep(levels) {
            return None;
        }
        self.first.stack.restore(levels[1].saved);

        let (left, right) = (self.first.partition(), other.partition());
        if left.save() != right.save() {
            return None;
        }
        let moved = left
            .cells_from(levels[0].saved.cell_count())
            .flat_map(|cell| left.members(cell))
            .filter(|&&vertex| left.cell_of(vertex) != right.cell_of(vertex));
        if tuning::SPARSE_SHARE.get() * moved.count() > left.vertex_count() {
            return None;
        }
        tuning::MATCHED_GUESS
            .finds(|| self.by_matching(&levels[0], other))
            .or_else(|| tuning::SPARSE_GUESS.finds(|| self.by_branching(levels, other)))
    }
}

impl<S: TakesExtended> Guesser<S> {
    fn by_matching(&mut self, level: &Level, other: &mut Node<S>) -> Option<SparsePerm> {
        let (since, stacks) = (
            level.saved.cell_count(),
            Pair::new(self.first.stack.digraphs()?, other.stack.digraphs()?),
        );
        let (left, right) = (stacks.left.partition(), stacks.right.partition());
        // If only fixed points differ, there is nothing to match.
        if self.matching_credit == 0
            || left.cells_from(since).all(|cell| differing(cell, left, right).is_none())
        {
            return None;
        }
        let solution = self
            .matching
            .matched(stacks, since)
            .and_then(|guess| other.test(guess, self.first.side));
        self.matching_credit =
            if solution.is_some() { self.matching_credit + 2 } else { self.matching_credit - 1 };
        solution
    }

    fn by_branching(&mut self, levels: &[Level], other: &mut Node<S>) -> Option<SparsePerm> {
        if self.credit == 0 {
            return None;
        }
        let (first, saved) = (&mut self.first, other.save());
        first.set_mode(TraceMode::Digest);
        let mode = other.set_mode(TraceMode::Digest);
        let guess = align(&levels[0], first, other)
            .and_then(|()| close(&levels[0], first.partition(), other.partition()));
        other.stack.restore(saved);
        other.set_mode(mode);

        let mut test = |guess| other.test(guess, first.side);
        let short = guess.clone().filter(|guess| guess.moves().len() <= tuning::SHORT_GUESS.get());
        let solution = guess.and_then(&mut test).or_else(|| {
            let short = short.as_ref()?.moves();
            // Guesses that share a point make no permutation.
            let with = |earlier: &SparsePerm| {
                SparsePerm::from_moves([short, earlier.moves()].concat()).ok()
            };
            tuning::PAIRED_GUESSES.finds(|| {
                self.failed.iter().rev().take(levels.len()).filter_map(with).find_map(test)
            })
        });
        match (&solution, short) {
            (Some(_), _) => self.credit += 2,
            (None, Some(short)) => self.failed.push(short),
            (None, None) => self.credit -= 1,
        }
        solution
    }
}

/// Whether a descent through these levels would cost enough for a guess to be worth making.
fn is_deep(levels: &[Level]) -> bool {
    levels.len() > 1
        && levels.iter().flat_map(Level::chosen).nth(tuning::SPARSE_DEPTH.get()).is_some()
}

fn align<S: TakesExtended>(level: &Level, first: &mut Node<S>, other: &mut Node<S>) -> Option<()> {
    let mut next = level.saved.cell_count();
    while let Some(cell) = first.partition().cells_from(next).next() {
        let (left, right) = (first.partition(), other.partition());
        if left.save() != right.save() {
            return None;
        }
        match differing(cell, left, right) {
            Some((point, image)) => {
                first.probe(&[point], Guide::Own).ok()?;
                other.fix(&[image], Guide::Other(first.side, first.partition().fixed())).ok()?;
            }
            None => next += 1,
        }
    }
    Some(())
}

/// If the cell is one to branch on, a point that only the left has in it, and one that only the right has.
fn differing(cell: Cell, left: &Partition, right: &Partition) -> Option<(Point, Point)> {
    let only_in = |here: &Partition, there: &Partition| {
        here.members(cell).iter().copied().find(|&point| there.cell_of(point) != cell)
    };
    (left.size(cell) > 1 && left.holds_points(cell))
        .then(|| Some((only_in(left, right)?, only_in(right, left)?)))?
}

fn close(level: &Level, left: &Partition, right: &Partition) -> Option<SparsePerm> {
    let pairs = left.fixed().iter().copied().zip(right.fixed().iter().copied()).skip(level.fixed);
    let mut moves: Vec<(Point, Point)> = pairs.filter(|(point, image)| point != image).collect();
    let image: FxHashMap<Point, Point> = moves.iter().copied().collect();
    let images: FxHashSet<Point> = moves.iter().map(|&(_, image)| image).collect();
    for at in 0..moves.len() {
        let (start, mut end) = moves[at];
        if !images.contains(&start) {
            while let Some(&further) = image.get(&end) {
                end = further;
            }
            moves.push((end, start));
        }
    }
    SparsePerm::from_moves(moves).ok()
}
