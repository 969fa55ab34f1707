//! The lexicographically least image of a set, after Linton.
//!
//! The least image of a set is the least image of one of its orderings. Choose the ordering point by
//! point: the next point of the image is the least that any remaining point can reach under the
//! stabiliser of those before. Branch on the points that reach it, one for each orbit of the set's
//! own stabiliser, and give up a branch that is behind the best image so far.
//!
//! If that image starts as well as any could, the least image starts so too. A slow search then
//! starts again, and matches those points first as a [`Pattern`].

mod branch;
mod pattern;

use std::sync::Arc;

use branch::Branch;
use itertools::Itertools;
use pattern::Pattern;
use perm_core::{Group, Point, Stabiliser};

use crate::Progress;

/// An ordering of `set` whose least image is the set's. `stabiliser` preserves the set and lies in
/// the group. With `stop_early`, there is none as soon as the set is seen not to be least itself.
/// A pattern is tried only after `patience` nodes.
pub(super) fn best_ordering<T: Default>(
    root: &Arc<Stabiliser<T>>,
    set: &[Point],
    stabiliser: &Group,
    stop_early: bool,
    patience: usize,
    progress: &Progress,
) -> Option<Vec<Point>> {
    let mut branch = Branch::new(root, set, stabiliser, progress);
    let (mut best_image, mut best) = (set.to_vec(), Some(set.to_vec()));
    let (ideal, mut pattern, mut nodes) = (ideal_image(root, set), None::<Pattern<T>>, 0);
    loop {
        let (depth, matched) =
            (branch.depth(), pattern.as_ref().map_or(0, |pattern| pattern.steps.len()));
        let frame = branch.frame();
        if let Some(pattern) = pattern.as_mut().filter(|_| depth < matched) {
            if pattern.can_be_met(depth, &frame.node, &frame.images) {
                branch.branch_to(pattern.steps[depth].target);
            }
        } else {
            if let Some(pattern) = pattern.as_ref().filter(|_| depth == matched) {
                frame.images.iter_mut().for_each(|image| *image = pattern.from_least.image(*image));
                frame.node = pattern.in_order.node().clone();
            }
            match frame.images.iter().map(|&image| frame.node.orbits().of(image)[0]).min() {
                None => _ = best.get_or_insert_with(|| in_order(&branch.chosen, pattern.as_ref())),
                Some(least) if best_image.get(depth).is_some_and(|&known| known < least) => {}
                Some(least) if stop_early && best_image[depth] != least => return None,
                Some(least) => {
                    if best_image.get(depth) != Some(&least) {
                        best_image.truncate(depth);
                        best_image.push(least);
                        best = None;
                    }
                    branch.branch_to(least);
                }
            }
        }
        nodes += 1;
        if nodes > patience && best.is_some() && best_image.get(matched) == ideal.get(matched) {
            if best_image == ideal {
                return best;
            }
            let length = best_image.iter().zip(&ideal).take_while(|(a, b)| a == b).count();
            (pattern, nodes) = (Some(Pattern::new(root, &ideal[..length])), 0);
            branch.restart();
        } else if !branch.advance() {
            return best;
        }
    }
}

/// The set that has the least points of each orbit, and as many of them as `set` has there.
fn ideal_image<T: Default>(root: &Stabiliser<T>, set: &[Point]) -> Vec<Point> {
    let counts =
        set.iter().map(|&point| root.orbits().number(point)).sorted_unstable().dedup_with_count();
    counts
        .flat_map(|(count, orbit)| &root.orbits().get(orbit)[..count])
        .copied()
        .sorted_unstable()
        .collect()
}

/// The chosen points, in the order of their images.
fn in_order<T>(chosen: &[Point], pattern: Option<&Pattern<T>>) -> Vec<Point> {
    let Some(pattern) = pattern else { return chosen.to_vec() };
    let (matched, rest) = chosen.split_at(pattern.steps.len());
    let images = pattern.steps.iter().map(|step| pattern.from_least.image(step.target));
    images.zip(matched).sorted_unstable().map(|(_, point)| point).chain(rest).copied().collect()
}

#[cfg(test)]
mod tests {
    use named_groups::{agl, direct_product, mathieu, on_sets, psl};
    use perm_core::Perm;
    use refiners_catalog::Object;

    use super::*;

    #[test]
    fn a_pattern_changes_no_least_image() {
        let two_orbits = direct_product(&[psl(2, 7).unwrap(), psl(3, 2).unwrap()]);
        let mut differed = 0;
        for group in
            [agl(5, 2), agl(3, 3), on_sets(&Group::symmetric(7), 2), mathieu(24), two_orbits]
                .map(Result::unwrap)
        {
            let (degree, root) = (group.degree(), Stabiliser::<()>::root(&group));
            for seed in 0..12 {
                let set = Perm::random(degree, seed).images()[..degree / 3 + seed as usize % 6]
                    .iter()
                    .copied()
                    .sorted()
                    .collect_vec();
                let [with, without] = [0, usize::MAX].map(|patience| {
                    let progress = Progress::default();
                    let ordering = best_ordering(
                        &root,
                        &set,
                        &Group::trivial(degree),
                        false,
                        patience,
                        &progress,
                    )
                    .unwrap();
                    (Object::set(&set).act(&group.to_least_image(&ordering)), progress.nodes())
                });
                assert_eq!(with.0, without.0);
                differed += usize::from(with.1 != without.1);
            }
        }
        assert!(differed > 30);
    }
}
