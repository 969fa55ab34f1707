//! A node on the present branch, and the children that it has left.

use partition_refine::{Partition, Saved};
use perm_core::Point;

use super::path::Level;

#[derive(Clone)]
pub(super) struct Frame {
    pub(super) saved: Saved,
    /// The work that had been done, and wasted, when it was entered.
    pub(super) work: u64,
    pub(super) wasted: u64,
    /// The points that were fixed to reach the present child.
    pub(super) chosen: Vec<Point>,
    pub(super) children: Children,
}

#[derive(Clone, Default)]
pub(super) struct Children {
    /// Those that have been entered. All but the last are dead.
    pub(super) tried: Vec<Point>,
    /// The others, from the last to the next. Most nodes need only their first child, and never list them.
    pub(super) waiting: Vec<Point>,
    pub(super) is_listed: bool,
    pub(super) is_pruned: bool,
}

impl Children {
    /// Just these, in this order.
    pub(super) fn given(mut points: Vec<Point>) -> Self {
        points.reverse();
        Self { tried: Vec::new(), waiting: points, is_listed: true, is_pruned: true }
    }

    /// Those of a node that has just been reached. The buffers are kept.
    pub(super) fn reset(&mut self) {
        self.tried.clear();
        self.waiting.clear();
        (self.is_listed, self.is_pruned) = (false, false);
    }

    /// The base point itself if it can be, which keeps solutions sparse.
    pub(super) fn first(level: &Level, partition: &Partition) -> Point {
        let is_own = partition.cell_of(level.point) == level.cell;
        if is_own { level.point } else { partition.members(level.cell)[0] }
    }

    /// Lists as many as it takes to show the node dead, which is `most` with the first.
    pub(super) fn list(&mut self, members: &[Point], most: usize) {
        let others = members.iter().filter(|point| !self.tried.contains(point));
        self.waiting.extend(others.skip(members.len().saturating_sub(most)));
        self.is_listed = true;
    }

    /// Gives up some for another thread to take, if there may be any.
    pub(super) fn split_off(&mut self) -> Option<Self> {
        let (is_listed, half) =
            (std::mem::replace(&mut self.is_listed, true), self.waiting.len().div_ceil(2));
        let waiting = Vec::from_iter(self.waiting.drain(..half));
        let tried = if self.is_pruned { Vec::new() } else { self.tried.clone() };
        (!is_listed || half > 0).then_some(Self {
            tried,
            waiting,
            is_listed,
            is_pruned: self.is_pruned,
        })
    }
}
