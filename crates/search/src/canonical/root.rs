//! The least image at the leaves of least trace, by the method of arXiv 2209.02534.
//!
//! The tree depends only on the group and on the object's orbit, so the set of leaves of least trace
//! does too. So does the stabiliser, which a rule may therefore use to cut the tree down.

use std::sync::Arc;

use digraph_refine::Digraph;
use extended_graph::TakesExtended;
use perm_core::{Group, Perm, Point};

use super::levels::Walk;
use super::symmetry::Symmetry;
use crate::plan::NodeStabiliser;
use crate::strategies::fold;
use crate::tuning;
use crate::walk::{Found, Guide, Node, Rule, Splitter};

/// What a scheme does beside walking its tree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extras<'a> {
    /// The most work for each strong invariant at the root.
    pub(crate) invariant_work: u64,
    /// With this, parts of at least so many vertices are folded at the root, and any at the first fork.
    pub(crate) folding: Option<(usize, Label<'a>)>,
    /// Finds the stabiliser by other means than the scheme's refiners, if there are any.
    pub(crate) stabiliser: Option<&'a dyn Fn() -> Group>,
}

type Label<'a> = &'a (dyn Fn(&Digraph) -> (Digraph, Perm, Group) + Sync);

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
    let (symmetry, whole) = sharpen(&mut node, splitter, extras);
    let mut walk = Walk::new(node, &image_at);
    let children = walk.descend(&mut splitter, symmetry);
    let folded = extras
        .folding
        .filter(|_| !children.is_empty())
        .and_then(|(_, label)| fold(&mut walk.node, 2, label));
    with(folded.map_or_else(|| walk.finish(splitter, children), |(leaf, _)| image_at(&leaf)), whole)
}

/// Sharpens the root unless its cells of points are orbits, and gives its stabiliser. If the search
/// soon shows that they are, no invariant is worked out.
fn sharpen<S: TakesExtended>(
    node: &mut Node<S>,
    splitter: Splitter,
    extras: Extras<'_>,
) -> (Symmetry, Group) {
    let partition = node.partition();
    let cells = partition.cells_from(0).filter(|&cell| partition.holds_points(cell)).count();
    let is_open = |group: &Group| group.orbits().count() > cells;
    let on_path = |found: Arc<Found>| (Symmetry::OnPath(found.clone(), 0), found.group());
    let mut stabiliser = NodeStabiliser::new(node, splitter, None);
    let is_quick = stabiliser.quickly().is_some();
    let given = extras
        .stabiliser
        .filter(|_| !is_quick)
        .and_then(|find| tuning::PLANNED_STABILISER.finds(|| Some(find())));
    let given = given.map(|group| (Symmetry::Within(group.clone(), Vec::new()), group));
    let may_be_open = |stabiliser: &mut NodeStabiliser<S>| match &given {
        Some((_, group)) => is_open(group),
        None => stabiliser.quickly().is_none_or(|found| found.orbit_count() > cells),
    };
    if extras.invariant_work > 0 && may_be_open(&mut stabiliser) {
        let mut sharp = node.clone();
        if sharp.sharpen([extras.invariant_work; 2]) {
            let found = given.clone().unwrap_or_else(|| {
                on_path(NodeStabiliser::new(&sharp, splitter, stabiliser.known()).finish())
            });
            if is_open(&found.1) {
                *node = sharp;
                return found;
            }
            stabiliser.learn(found.1);
        }
    }
    given.unwrap_or_else(|| on_path(stabiliser.finish()))
}
