//! Pruning by known solutions, anywhere in the tree.
//!
//! If a known group preserves this side, and an element of it fixes the path to a node, then it maps
//! a child with no solution below it to another such. So one child for each orbit is enough. The
//! orbits cost a chain and base changes, so they are computed only once dead branches have cost more.

use perm_core::{Cursor, Group, Point, Stabiliser};
use rustc_hash::FxHashSet;

use crate::tuning;

#[derive(Clone)]
pub(crate) struct Pruner {
    group: Group,
    /// About the length of a base.
    levels: u64,
    /// The work that had been wasted when this pruner was made.
    since: u64,
    cursor: Option<Cursor>,
    /// The list that the cursor stands at.
    points: Vec<Point>,
}

impl Pruner {
    pub(crate) fn new(group: Group, since: u64) -> Self {
        let levels =
            group.order().bits().min(group.sparse_generators().len() * 4).min(group.degree())
                as u64;
        Self { group, levels, since, cursor: None, points: Vec::new() }
    }

    /// Whether pruning is likely to pay, given the work wasted at a node and in all.
    pub(crate) fn is_due(&self, here: u64, in_all: u64) -> bool {
        let base_change =
            tuning::BASE_CHANGE_WORK.get() * self.group.degree() as u64 * (self.levels + 2);
        self.levels > 0
            && here > base_change
            && in_all.saturating_sub(self.since) > base_change * (self.levels / 4 + 1)
    }

    /// The same where there is one chance to prune a node. A short chain is then always worth having.
    pub(crate) fn is_due_in_slow_search(&self, wasted: u64) -> bool {
        (1..=tuning::CHAINED_STABILISER_BITS.get() as u64).contains(&self.levels)
            || self.is_due(wasted, wasted)
    }

    /// Keeps those `children` of the node with these fixed points that come first in their orbits,
    /// counting the `dead` ones before them.
    pub(crate) fn prune(&mut self, fixed: &[Point], dead: &[Point], children: &mut Vec<Point>) {
        if !tuning::PRUNING.is_on() {
            return;
        }
        let cursor = self.cursor.get_or_insert_with(|| Cursor::new(&Stabiliser::root(&self.group)));
        let shared = self.points.iter().zip(fixed).take_while(|(a, b)| a == b).count();
        self.points.truncate(shared);
        cursor.truncate(shared);
        for &point in &fixed[shared..] {
            cursor.push(point);
            self.points.push(point);
        }
        if !cursor.node().is_trivial() {
            let mut seen: FxHashSet<Point> =
                dead.iter().map(|&point| cursor.orbit(point)[0]).collect();
            children.retain(|&point| !tuning::PRUNING.count(!seen.insert(cursor.orbit(point)[0])));
        }
    }
}
