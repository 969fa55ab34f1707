//! Finding solutions by random paths, after Traces and dejavu.
//!
//! Two leaves with one trace are likely to differ by a solution. Among m orbits of leaves, two random
//! ones agree after about √m paths, where a depth-first search goes through m. A path ends as soon as
//! its trace is long enough to tell it from others, and is finished only if it meets another.
//!
//! Whatever is found is tested like any leaf. Nothing is concluded from what is not found.

use extended_graph::TakesExtended;
use partition_refine::{Saved, TraceMode, mix};
use perm_core::{Point, SparsePerm};
use rustc_hash::FxHashMap;

use super::threads::share;
use super::{Node, Splitter};
use crate::tuning;

pub(super) struct Sampler<S: TakesExtended> {
    node: Node<S>,
    root: Saved,
    /// A path ends at the first node whose trace has more words than this.
    words: usize,
    /// The seed of a path for each trace.
    seen: FxHashMap<u64, u64>,
    seeds: std::ops::RangeFrom<u64>,
    /// How often two paths have met that gave a solution, and that gave none.
    hits: usize,
    misses: usize,
    is_hopeless: bool,
}

impl<S: TakesExtended> Sampler<S> {
    pub(super) fn new(mut node: Node<S>) -> Self {
        node.set_mode(TraceMode::Digest);
        let (root, words, seen) = (node.save(), tuning::FIRST_SKETCH, FxHashMap::default());
        Self { node, root, words, seen, seeds: 0.., hits: 0, misses: 0, is_hopeless: false }
    }

    /// Whether more paths are unlikely to add anything.
    pub(super) fn is_done(&self) -> bool {
        self.is_hopeless || self.hits >= tuning::RANDOM_SOLUTIONS
    }

    /// The new solutions that about this much work finds.
    pub(super) fn run(&mut self, most_work: u64) -> Vec<SparsePerm> {
        let (mut solutions, mut spent) = (Vec::new(), 0);
        while !self.is_done() && spent < most_work {
            let (words, before) = (self.words, self.node.work());
            let (ends, shared_work) = self.batch(spent);
            for (seed, end) in ends {
                self.is_hopeless |= end.is_none();
                if let Some(end) = end.filter(|_| !self.is_done() && self.words == words)
                    && let Some(earlier) = self.seen.insert(end, seed)
                {
                    solutions.extend(self.meet(earlier, seed).filter(|g| !g.moves().is_empty()));
                }
            }
            spent += shared_work + self.node.work() - before;
        }
        solutions
    }

    /// The ends of one path, or of many if they are worth sharing, and the work of other threads.
    fn batch(&mut self, spent: u64) -> (Vec<(u64, Option<u64>)>, u64) {
        let (threads, root, words) = (self.node.settings.threads, self.root, self.words);
        if threads < 2 || spent < tuning::PARALLEL_WORK {
            let seeds = self.seeds.by_ref().take(1);
            return (
                seeds.map(|seed| (seed, walk(&mut self.node, root, seed, words))).collect(),
                0,
            );
        }
        let seeds: Vec<u64> = self.seeds.by_ref().take(threads + self.seen.len() / 4).collect();
        let (ends, work): (Vec<Vec<_>>, Vec<u64>) = share(threads, &seeds, |_, seeds| {
            let mut node = self.node.clone();
            let ends = seeds.map(|(_, &seed)| (seed, walk(&mut node, root, seed, words))).collect();
            (ends, node.work() - self.node.work())
        })
        .into_iter()
        .unzip();
        (ends.concat(), work.into_iter().sum())
    }

    fn meet(&mut self, earlier: u64, later: u64) -> Option<SparsePerm> {
        let [from, to] = [earlier, later].map(|seed| {
            let end = walk(&mut self.node, self.root, seed, usize::MAX);
            self.is_hopeless |= end.is_none();
            (end, self.node.partition().fixed().to_vec())
        });
        let is_alike = from.0.is_some() && from.0 == to.0;
        let leaf =
            is_alike.then(|| SparsePerm::from_moves(from.1.into_iter().zip(to.1)).ok()).flatten();
        let solution = leaf.and_then(|leaf| self.node.test(leaf, self.node.side));
        *(if solution.is_some() { &mut self.hits } else { &mut self.misses }) += 1;
        if self.misses > tuning::RANDOM_MISSES * (self.hits + 1) {
            // Longer paths may tell these apart. If whole paths do not, the refiners are too weak.
            self.is_hopeless |= is_alike;
            (self.words, self.misses) = (self.words.saturating_mul(2), 0);
            self.seen.clear();
        }
        solution
    }
}

/// The hash of the trace of a random path. None if it is so long that leaves will never meet.
fn walk<S: TakesExtended>(node: &mut Node<S>, root: Saved, seed: u64, words: usize) -> Option<u64> {
    node.stack.restore(root);
    let mut splitter = Splitter::new(&tuning::LARGEST_CELL);
    for depth in 0..tuning::RANDOM_DEPTH {
        let Some(cell) = splitter.choose(node) else {
            return Some(node.partition().trace().digest());
        };
        // The members of a cell come in any order, so a seed picks one by its number.
        let (members, salt) = (node.partition().members(cell).iter().copied(), mix(seed, depth));
        let point = members.min_by_key(|point: &Point| mix(salt, point.index() as u64))?;
        if node.sketch(point, words).is_err() {
            return Some(node.partition().trace().digest());
        }
    }
    None
}
