//! Learning from the ways in which branches fail.
//!
//! A solution maps all that lies below a node of the first path to what lies below its image. So if
//! a branch fails in a way that no branch below the first path's node does, the whole node is dead.
//! The survey lists those ways, from the deepest level up, in a fixed share of the time that dead
//! branches take. A level that has been listed then costs one branch for each dead node, where it
//! cost a subtree. A collision of hashes only spares a node.

use std::ops::Range;

use extended_graph::TakesExtended;
use partition_refine::Saved;
use perm_core::Point;
use rustc_hash::FxHashMap;

use super::Node;
use super::path::Path;
use super::pruner::Pruner;
use crate::tuning;

#[derive(Clone)]
pub(super) struct Survey<S: TakesExtended> {
    /// At or below the first path's node just above `listed`.
    node: Node<S>,
    work_at_start: u64,
    /// For each failure, the depth of the deepest node of the first path that has it below.
    depths: FxHashMap<u64, usize>,
    /// The levels whose failures are all known. None is free, since those have no branches to list.
    listed: Range<usize>,
    /// The nodes that are being listed, each with the children that are left.
    open: Vec<(Saved, Vec<Point>)>,
    /// For solutions that preserve the first path's side.
    pub(super) pruner: Option<Pruner>,
}

impl<S: TakesExtended> Survey<S> {
    /// `node` is at the end of `path`.
    pub(super) fn new(node: Node<S>, path: &Path) -> Self {
        let (work_at_start, listed) = (node.work(), path.levels.len()..path.levels.len());
        Self {
            node,
            work_at_start,
            depths: FxHashMap::default(),
            listed,
            open: Vec::new(),
            pruner: None,
        }
    }

    /// `node` has just failed at `point` of its child, and was at `saved` and at `depth` before. Gives
    /// the depth of the first node on its branch that is now known to be dead.
    pub(super) fn first_dead(
        &self,
        node: &mut Node<S>,
        saved: Saved,
        depth: usize,
        point: Point,
    ) -> Option<usize> {
        let failure = self.listed.contains(&depth).then(|| failure(node, saved, point))?;
        let first = self.depths.get(&failure).map_or(0, |alive| alive + 1).max(self.listed.start);
        (first <= depth).then_some(first)
    }

    /// Goes on listing, no higher than the node at `top`, while its share of `wasted` lasts.
    pub(super) fn advance(&mut self, path: &Path, top: usize, wasted: u64) {
        while self.listed.start > top
            && self.node.work() - self.work_at_start < wasted / tuning::SURVEY_SHARE
            && self.depths.len() < tuning::MOST_FAILURES
        {
            let above = self.listed.start - 1;
            if path.levels[above].free.is_some() {
                (self.listed, self.depths) = (above..above, FxHashMap::default());
            } else if self.open.is_empty() {
                self.node.stack.restore(path.levels[above].saved);
                self.enter(path, above, &[path.levels[above].point], wasted);
            } else {
                self.step(path, above, wasted);
            }
        }
    }

    fn step(&mut self, path: &Path, above: usize, wasted: u64) {
        let depth = above + self.open.len() - 1;
        let Some((saved, Some(point))) =
            self.open.last_mut().map(|(saved, children)| (*saved, children.pop()))
        else {
            self.open.pop();
            self.listed.start -= usize::from(self.open.is_empty());
            return;
        };
        self.node.stack.restore(saved);
        if self.node.fix(&[point], path.guide()).is_err() {
            self.depths.entry(failure(&mut self.node, saved, point)).or_insert(above);
        } else if depth + 1 < self.listed.end && path.levels[depth + 1].fits(self.node.partition())
        {
            self.enter(path, depth + 1, &[], wasted);
        }
    }

    /// Opens the node, leaving out the children that are `done`.
    fn enter(&mut self, path: &Path, depth: usize, done: &[Point], wasted: u64) {
        let partition = self.node.partition();
        let members = partition.members(path.levels[depth].cell).iter().copied();
        let mut children = members.filter(|point| !done.contains(point)).collect();
        if let Some(pruner) =
            self.pruner.as_mut().filter(|pruner| pruner.is_cheap() || pruner.is_due(wasted, wasted))
        {
            pruner.prune(partition.fixed(), done, &mut children);
        }
        self.open.push((self.node.save(), children));
    }
}

/// A hash of the trace of a child that has just failed. Where traces first differ says little, so it
/// goes some way past that.
fn failure<S: TakesExtended>(node: &mut Node<S>, saved: Saved, point: Point) -> u64 {
    let failed_at = node.partition().trace().position();
    node.stack.restore(saved);
    let agreed = failed_at - node.partition().trace().position();
    _ = node.sketch(point, agreed + tuning::FAILURE_WORDS);
    node.partition().trace().digest()
}
