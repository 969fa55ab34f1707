//! The least image of a set, breadth first, through the stabilisers of its beginnings as sets.
//! After Schmalz's ladder game.
//!
//! The elements that take some subset U to the beginning T of the least image are one coset of the
//! stabiliser of T. So one state for each U is enough, where the depth-first search has a branch for
//! each order in which U can be chosen: 2ᵏ against k! in a row of a grid.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use partition_refine::mix;
use perm_core::{Group, Point, checkpoint, memory_share};
use rustc_hash::FxHashMap;

use crate::{Progress, tuning};

/// The image of each point of `set` in its least image, unless that takes more than `budget` states.
/// `stabiliser` gives that of a set in the group.
pub(super) fn least_images(
    set: &[Point],
    stabiliser: &dyn Fn(&[Point]) -> Option<Group>,
    mut budget: u64,
    progress: &Progress,
) -> Option<Vec<Point>> {
    // For each U, the images of the whole set. A key has a hash of the places of its points, and those.
    let none = (0u64, FixedBitSet::with_capacity(set.len()));
    let mut states = FxHashMap::from_iter([(none, set.to_vec())]);
    let mut beginning = Vec::new();
    let most = memory_share(4 * tuning::LADDER_IMAGES.get()) / (4 * set.len().max(1));
    while beginning.len() < set.len() {
        let group = stabiliser(&beginning)?;
        if group.is_trivial() {
            break;
        }
        let least = |point: Point| group.orbits().of(point)[0];
        let open =
            states.iter().flat_map(|((_, chosen), images)| chosen.zeroes().map(|at| images[at]));
        let target = open.map(least).min()?;
        let (tree, mut next) = (group.orbit_stabiliser(target).0, FxHashMap::default());
        for ((hash, chosen), images) in &states {
            checkpoint(8 * set.len());
            for at in chosen.zeroes().filter(|&at| tree.contains(images[at])) {
                let mut chosen = chosen.clone();
                chosen.insert(at);
                next.entry((hash.wrapping_add(mix(at as u64, 0)), chosen)).or_insert_with(|| {
                    progress.count_node();
                    let mut moved = images.clone();
                    tree.carry_back(images[at], &mut moved);
                    moved
                });
            }
            if next.len() as u64 > budget || next.len() > most {
                return None;
            }
        }
        budget -= next.len() as u64;
        states = next;
        beginning.push(target);
    }
    let sorted = |images: &Vec<Point>| images.iter().copied().sorted_unstable().collect_vec();
    states
        .into_iter()
        .min_by_key(|((hash, _), images)| (sorted(images), *hash))
        .map(|(_, images)| images)
}
