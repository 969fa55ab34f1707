//! The canonical search of a scheme, and the labelling of bare digraphs by it.

use digraph_refine::Digraph;
use extended_graph::{ExtendedGraph, ExtendedStack};
use partition_refine::algebra::{Concat, Constant};
use partition_refine::{OrderedPartition, Refiner, Side};
use perm_core::{Group, Perm, Point};

use super::root::{Extras, least_image};
use super::scheme::{Definition, ERMINE_1, FAST_2};
use crate::walk::{Node, Settings};

impl Definition {
    /// The least image at a leaf of least trace, the element that gives it, and the stabiliser.
    /// `stabiliser` finds that group by other means.
    pub(crate) fn search<T: Ord + Send>(
        &'static self,
        degree: usize,
        refiners: &Concat<ExtendedStack>,
        settings: &Settings,
        stabiliser: Option<&dyn Fn() -> Group>,
        image_at: impl Fn(&[Point]) -> (T, Perm) + Sync,
    ) -> (T, Perm, Group) {
        self.search_within(self.folding_depth, degree, refiners, settings, stabiliser, image_at)
    }

    /// `depth` is how many times over parts may still be folded.
    fn search_within<T: Ord + Send>(
        &'static self,
        depth: usize,
        degree: usize,
        refiners: &Concat<ExtendedStack>,
        settings: &Settings,
        stabiliser: Option<&dyn Fn() -> Group>,
        image_at: impl Fn(&[Point]) -> (T, Perm) + Sync,
    ) -> (T, Perm, Group) {
        let mut node =
            Node::new(degree, refiners, Side::Left, settings).refined_by(self.refinement);
        node.counts_fixed = self.counts_fixed;
        let label = |part: &Digraph| self.label_part(depth - 1, part, settings);
        let folding =
            (depth > 0 && refiners.is_perfect()).then_some((self.folded_part, &label as _));
        least_image(
            node,
            self.cell_rule,
            Extras { invariant_work: self.invariant_work, folding, stabiliser },
            image_at,
        )
    }

    fn label_part(
        &'static self,
        depth: usize,
        part: &Digraph,
        settings: &Settings,
    ) -> (Digraph, Perm, Group) {
        let refiners = Concat::new().then(Constant::new(part.clone(), part.clone()));
        self.search_within(depth, part.vertex_count(), &refiners, settings, None, |leaf| {
            renamed(part, leaf.iter().copied())
        })
    }
}

/// Labels a part that a search outside any scheme has folded.
pub(crate) fn label_part(part: &Digraph, settings: &Settings) -> (Digraph, Perm, Group) {
    FAST_2.label_part(FAST_2.folding_depth, part, settings)
}

/// The digraph with its vertices numbered in this order, and that renaming.
fn renamed(digraph: &Digraph, order: impl Iterator<Item = Point>) -> (Digraph, Perm) {
    let g = Perm::from_images(order).expect("a leaf lists each vertex once").inverse();
    (digraph.act(&g), g)
}

/// The canonical form of a digraph on `degree` vertices, and the renaming that gives it. If some
/// number of the first vertices is `held`, those keep their names.
pub(crate) fn label(digraph: &Digraph, degree: usize, held: Option<usize>) -> (Digraph, Perm) {
    let mut refiners = Concat::new();
    if let Some(held) = held {
        let cells = OrderedPartition::new(Point::all(held).map(|point| [point]))
            .expect("the points are distinct");
        refiners = refiners.then(Constant::new(cells.clone(), cells));
    }
    let (refiners, held) =
        (refiners.then(Constant::new(digraph.clone(), digraph.clone())), held.unwrap_or(0));
    let (form, g, _) = ERMINE_1.search(degree, &refiners, &Settings::default(), None, |leaf| {
        let order =
            Point::all(held).chain(leaf.iter().copied().filter(|vertex| vertex.index() >= held));
        renamed(digraph, order)
    });
    (form, g)
}

/// Renames the extra vertices of `graph` canonically, with Ω held fixed. Pass it to
/// [`GraphBuilder::extended`](crate::GraphBuilder::extended).
pub fn name_extras(graph: &ExtendedGraph) -> ExtendedGraph {
    let (digraph, points) = (graph.digraph(), graph.points());
    ExtendedGraph::new(points, label(digraph, digraph.vertex_count().max(points), Some(points)).0)
}
