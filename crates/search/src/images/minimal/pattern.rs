//! The points that a least image is known to start with, in the order that is quickest to match.
//!
//! Covering given points with an image of a set is like finding a subgraph, and increasing order is
//! a poor one in which to try. It is better to take first the points that pin down most others, and
//! to see at each step that every orbit still has as many points of the set as it needs.

use std::sync::Arc;

use itertools::Itertools;
use perm_core::{Cursor, Perm, Point, Stabiliser, checkpoint};

pub(super) struct Step {
    /// The least point of the orbit of the next point.
    pub(super) target: Point,
    /// For orbits of the stabiliser before that step, how many more points each needs.
    needs: Vec<(usize, usize)>,
}

pub(super) struct Pattern<T> {
    pub(super) steps: Vec<Step>,
    /// After the last step, this takes the pattern to where it belongs,
    pub(super) from_least: Perm,
    /// and its stabiliser is then this cursor's.
    pub(super) in_order: Cursor<T>,
    /// The stabiliser of the steps, whose ancestors must outlive it.
    _reordered: Cursor<T>,
    counts: Vec<usize>,
}

impl<T: Default> Pattern<T> {
    /// `points` must be their own least image as a list.
    pub(super) fn new(root: &Arc<Stabiliser<T>>, points: &[Point]) -> Self {
        let (mut cursor, mut in_order, mut steps) =
            (Cursor::new(root), Cursor::new(root), Vec::new());
        let mut rest = points.to_vec();
        while let Some(at) = best_next(&cursor, &rest) {
            let orbit =
                |&point: &Point| cursor.node().orbits().number(cursor.to_least().image(point));
            let needs = rest
                .iter()
                .map(orbit)
                .sorted_unstable()
                .dedup_with_count()
                .map(|(count, orbit)| (orbit, count));
            steps.push(Step { target: cursor.orbit(rest[at])[0], needs: needs.collect() });
            cursor.push(rest.swap_remove(at));
        }
        points.iter().for_each(|&point| _ = in_order.push(point));
        let (from_least, counts) = (cursor.from_least().clone(), vec![0; root.orbits().degree()]);
        Self { steps, from_least, in_order, _reordered: cursor, counts }
    }

    /// Whether `images`, at a node of the given depth, have enough points in each orbit.
    pub(super) fn can_be_met(
        &mut self,
        depth: usize,
        node: &Stabiliser<T>,
        images: &[Point],
    ) -> bool {
        let (orbits, needs) = (node.orbits(), &self.steps[depth].needs);
        needs.iter().for_each(|&(orbit, _)| self.counts[orbit] = 0);
        images.iter().for_each(|&image| self.counts[orbits.number(image)] += 1);
        needs.iter().all(|&(orbit, count)| self.counts[orbit] >= count)
    }
}

/// A point that is fixed already, or else the one that leaves the others least room for its cost.
fn best_next<T: Default>(cursor: &Cursor<T>, rest: &[Point]) -> Option<usize> {
    let (node, images) =
        (cursor.node(), rest.iter().map(|&point| cursor.to_least().image(point)).collect_vec());
    let room = |&image: &Point| {
        let (child, mut moved) = (node.child(image), images.clone());
        checkpoint(8 * moved.len());
        child.transversal().inspect(|tree| tree.carry_back(image, &mut moved));
        let sizes = moved.iter().map(|&point| child.orbits().of(point).len());
        let open = sizes.clone().filter(|&size| size > 1).count();
        (
            open,
            node.orbits().of(image).len(),
            sizes.map(|size| (size as u64).pow(2).ilog2()).sum::<u32>(),
        )
    };
    images
        .iter()
        .position(|&image| node.orbits().of(image).len() == 1)
        .or_else(|| images.iter().map(room).position_min())
}
