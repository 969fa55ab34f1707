//! The lexicographically least image of a set, after Linton.
//!
//! The least image of a set is the least image of one of its orderings. Choose the ordering point by
//! point: the next point of the image is the least that any remaining point can reach under the
//! stabiliser of those before. Branch on the points that reach it, one for each orbit of the set's
//! own stabiliser, and give up a branch that is behind the best image so far.

use std::sync::Arc;

use perm_core::{Cursor, Group, Point, Stabiliser, checkpoint};
use refiners_catalog::PreparedGroup;

use crate::Progress;

struct Frame<T> {
    node: Arc<Stabiliser<T>>,
    /// The images of the points that are not yet in the ordering, and those points.
    images: Vec<Point>,
    points: Vec<Point>,
    /// Indices into those of the branches left to take.
    branches: Vec<usize>,
}

/// An ordering of `set` whose least image is the set's. `stabiliser` preserves the set and lies in
/// the group. With `stop_early`, there is none as soon as the set is seen not to be least itself.
pub(crate) fn best_ordering(
    group: &PreparedGroup,
    set: &[Point],
    stabiliser: &Group,
    stop_early: bool,
    progress: &Progress,
) -> Option<Vec<Point>> {
    let mut best_image = set.to_vec();
    let mut best = Some(set.to_vec());
    let mut ordering: Vec<Point> = Vec::new();
    let mut symmetry = Cursor::<()>::new(&Stabiliser::root(stabiliser));
    let root = Frame {
        node: group.stabilisers().clone(),
        images: set.to_vec(),
        points: set.to_vec(),
        branches: Vec::new(),
    };
    let mut frames = vec![root];
    loop {
        let depth = ordering.len();
        let frame = &mut frames[depth];
        checkpoint(8 * frame.images.len());
        let reach = |image: Point| frame.node.orbits().of(image)[0];
        match frame.images.iter().map(|&image| reach(image)).min() {
            None => _ = best.get_or_insert_with(|| ordering.clone()),
            Some(least) if best_image.get(depth).is_some_and(|&known| known < least) => {}
            Some(least) => {
                if best_image.get(depth) != Some(&least) {
                    if stop_early {
                        return None;
                    }
                    best_image.truncate(depth);
                    best_image.push(least);
                    best = None;
                }
                let mut branches = std::mem::take(&mut frame.branches);
                branches
                    .extend((0..frame.images.len()).filter(|&at| reach(frame.images[at]) == least));
                if branches.len() > 1 && !stabiliser.is_trivial() {
                    ordering[symmetry.length()..]
                        .iter()
                        .for_each(|&point| _ = symmetry.push(point));
                    let to_least = symmetry.to_least();
                    branches.retain(|&at| {
                        symmetry.orbit(frame.points[at])[0] == to_least.image(frame.points[at])
                    });
                }
                frame.branches = branches;
            }
        }
        let at = loop {
            match frames[ordering.len()].branches.pop() {
                Some(at) => break at,
                None if ordering.pop().is_none() => return best,
                None => symmetry.truncate(ordering.len()),
            }
        };
        progress.count_node();
        ordering.push(step(&mut frames, ordering.len(), at));
    }
}

/// Fills in the frame below `depth` for its branch `at`, and returns the point chosen.
fn step<T: Default>(frames: &mut Vec<Frame<T>>, depth: usize, at: usize) -> Point {
    let node = frames[depth].node.child(frames[depth].images[at]);
    if frames.len() == depth + 1 {
        frames.push(Frame {
            node: node.clone(),
            images: Vec::new(),
            points: Vec::new(),
            branches: Vec::new(),
        });
    }
    let (above, below) = frames.split_at_mut(depth + 1);
    let (parent, child) = (&above[depth], &mut below[0]);
    child.images.clone_from(&parent.images);
    child.points.clone_from(&parent.points);
    let image = child.images.swap_remove(at);
    if let Some(transversal) = node.transversal().filter(|_| !Arc::ptr_eq(&node, &parent.node)) {
        transversal.carry_back(image, &mut child.images);
    }
    child.node = node;
    child.points.swap_remove(at)
}
