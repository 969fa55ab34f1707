//! The lexicographically least image of a set, after Linton.
//!
//! The least image of a set is the least image of one of its orderings. Choose the ordering point by
//! point: the next point of the image is the least that any remaining point can reach under the
//! stabiliser of those before. Branch on the points that reach it, one for each orbit of the set's
//! own stabiliser, and give up a branch that is behind the best image so far.
//!
//! If that image starts as well as any could, the least image starts so too. A slow search then
//! starts again, and matches those points first as a [`Pattern`]. One that is slower still gives the
//! [`ladder`] turns.

mod branch;
mod ladder;
mod pattern;

use std::sync::Arc;

use branch::Branch;
use itertools::Itertools;
use pattern::Pattern;
use perm_core::{Group, Point, Stabiliser};

use crate::{Progress, tuning};

/// When a search turns to its other means.
pub(super) struct Means<'a> {
    /// The nodes before a pattern is tried, and before the ladder is.
    pub(super) pattern_patience: usize,
    pub(super) ladder_patience: usize,
    /// The stabiliser of a set in the group.
    pub(super) stabiliser: &'a dyn Fn(&[Point]) -> Option<Group>,
}

/// An ordering of `set` whose least image is the set's. `stabiliser` preserves the set and lies in
/// the group. With `stop_early`, there is none as soon as the set is seen not to be least itself.
pub(super) fn best_ordering<T: Default>(
    root: &Arc<Stabiliser<T>>,
    set: &[Point],
    stabiliser: &Group,
    stop_early: bool,
    means: &Means<'_>,
    progress: &Progress,
) -> Option<Vec<Point>> {
    let mut branch = Branch::new(root, set, stabiliser, progress);
    let (mut best_image, mut best) = (set.to_vec(), Some(set.to_vec()));
    let (ideal, mut pattern, mut nodes) = (ideal_image(root, set), None::<Pattern<T>>, 0);
    let mut turn = means.ladder_patience as u64;
    for visit in 0.. {
        if visit == turn {
            let budget =
                turn.max(tuning::LADDER_PATIENCE.get() as u64) / tuning::LADDER_SHARE.get();
            let climb = || ladder::least_images(set, means.stabiliser, budget, progress);
            if let Some(images) = tuning::LADDER.finds(climb) {
                let (image, ordering): (Vec<Point>, _) =
                    images.into_iter().zip(set.iter().copied()).sorted_unstable().unzip();
                return (!stop_early || image == set).then_some(ordering);
            }
            turn = turn.saturating_mul(tuning::LADDER_GROWTH.get());
        }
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
            // Orbits are numbered by their least points.
            let orbits = frame.node.orbits();
            let first = frame
                .images
                .iter()
                .fold(usize::MAX, |first, &image| first.min(orbits.number(image)));
            match (first < usize::MAX).then(|| orbits.get(first)[0]) {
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
        if nodes > means.pattern_patience
            && best.is_some()
            && tuning::PATTERN.holds(|| best_image.get(matched) == ideal.get(matched))
        {
            if best_image == ideal {
                break;
            }
            let length = best_image.iter().zip(&ideal).take_while(|(a, b)| a == b).count();
            (pattern, nodes) = (Some(Pattern::new(root, &ideal[..length])), 0);
            branch.restart();
        } else if !branch.advance() {
            break;
        }
    }
    best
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
    fn neither_a_pattern_nor_the_ladder_changes_a_least_image() {
        let two_orbits = direct_product(&[psl(2, 7).unwrap(), psl(3, 2).unwrap()]);
        let mut differed = [0; 2];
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
                let stabiliser = |set: &[Point]| {
                    crate::Problem::new(degree)
                        .within(&group)
                        .stabilise(Object::set(set))
                        .group()
                        .ok()
                };
                let never = usize::MAX;
                let [plain, others @ ..] = [(never, never), (0, never), (never, 0)].map(
                    |(pattern_patience, ladder_patience)| {
                        let (progress, means) = (
                            Progress::default(),
                            Means { pattern_patience, ladder_patience, stabiliser: &stabiliser },
                        );
                        let search = |set: &[Point], stop_early| {
                            best_ordering(
                                &root,
                                set,
                                &Group::trivial(degree),
                                stop_early,
                                &means,
                                &progress,
                            )
                        };
                        let image = Object::set(&set)
                            .act(&group.to_least_image(&search(&set, false).unwrap()));
                        let nodes = progress.nodes();
                        assert!(search(image.as_points().unwrap(), true).is_some());
                        assert_eq!(search(&set, true).is_some(), image == Object::set(&set));
                        (image, nodes)
                    },
                );
                for (other, differed) in others.iter().zip(&mut differed) {
                    assert_eq!(other.0, plain.0);
                    *differed += usize::from(other.1 != plain.1);
                }
            }
        }
        assert!(differed.iter().all(|&count| count > 30));
    }
}
