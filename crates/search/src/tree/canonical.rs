//! The least image at the leaves of least trace, by the method of arXiv 2209.02534.
//!
//! The tree depends only on the group and on the object's orbit, so the set of leaves of least trace
//! does too. So does the stabiliser, which a rule may therefore use to cut the tree down.

use std::sync::Arc;

use extended_graph::TakesExtended;

use perm_core::{Group, Perm, Point};

use super::levels::Walk;
use super::parts::{Labeller, fold};
use super::symmetry::{Symmetry, hard_stabiliser, quick_stabiliser, stabiliser};
use super::{Found, Guide, Node, Rule, Splitter};

/// What a scheme does beside walking its tree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extras<'a> {
    /// The most work for each strong invariant at the root.
    pub(crate) invariant_work: u64,
    /// With this, parts of at least so many vertices are folded at the root, and any at the first fork.
    pub(crate) folding: Option<(usize, Labeller<'a>)>,
}

/// That image, the element that gives it, and the stabiliser. `node` is empty, and `image_at` is given
/// the fixed points of a leaf.
pub(crate) fn least_image<S: TakesExtended, T: Ord + Send>(
    mut node: Node<S>,
    rule: Rule,
    extras: Extras<'_>,
    image_at: impl Fn(&[Point]) -> (T, Perm) + Sync,
) -> (T, Perm, Group) {
    node.guided = false;
    _ = node.begin(Guide::Own);
    let with = |(image, element), group| (image, element, group);
    if let Some((leaf, group)) =
        extras.folding.and_then(|(least, label)| fold(&mut node, least, label))
    {
        return with(image_at(&leaf), group);
    }
    let mut splitter = Splitter::new(rule);
    let whole = sharpen(&mut node, splitter, extras.invariant_work);
    let mut walk = Walk::new(node, &image_at);
    let children = walk.descend(&mut splitter, Symmetry::OnPath(whole.clone(), 0));
    let folded = extras
        .folding
        .filter(|_| !children.is_empty())
        .and_then(|(_, label)| fold(&mut walk.node, 2, label));
    with(
        folded.map_or_else(|| walk.finish(splitter, children), |(leaf, _)| image_at(&leaf)),
        whole.group(),
    )
}

/// Sharpens the root unless its cells of points are orbits, and gives its stabiliser. If the search
/// soon shows that they are, no invariant is worked out.
fn sharpen<S: TakesExtended>(node: &mut Node<S>, splitter: Splitter, work: u64) -> Arc<Found> {
    let (mut known, partition) = (None, node.partition());
    let cells = partition.cells_from(0).filter(|&cell| partition.holds_points(cell)).count();
    let is_open = |found: &Arc<Found>| found.orbit_count() > cells;
    let quick = quick_stabiliser(node, splitter, &mut known);
    if work > 0 && quick.as_ref().is_none_or(is_open) {
        let mut sharp = node.clone();
        if sharp.sharpen([work; 2]) {
            let found = stabiliser(&sharp, splitter, known);
            if is_open(&found) {
                *node = sharp;
                return found;
            }
            known = Some(found.group());
        }
    }
    quick.unwrap_or_else(|| hard_stabiliser(node, splitter, known))
}
