//! The canonical search of a scheme, and the labelling of bare digraphs by it.

use digraph_refine::Digraph;
use extended_graph::{ExtendedGraph, ExtendedStack};
use partition_refine::algebra::{Concat, Constant};
use partition_refine::{OrderedPartition, Side};
use perm_core::{Group, Perm, Point};

use super::scheme::{Definition, ERMINE_1};
use crate::tree::{Node, Settings, least_image};

impl Definition {
    /// The least image at a leaf of least trace, the element that gives it, and the stabiliser.
    pub(super) fn search<T: Ord + Send>(
        &'static self,
        degree: usize,
        refiners: &Concat<ExtendedStack>,
        settings: &Settings,
        image_at: impl Fn(&[Point]) -> (T, Perm) + Sync,
    ) -> (T, Perm, Group) {
        let node = Node::new(degree, refiners, Side::Left, settings).refined_by(self.refinement);
        least_image(node, &self.cell_rule, image_at)
    }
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
    let (form, g, _) = ERMINE_1.search(degree, &refiners, &Settings::default(), |leaf| {
        let order =
            Point::all(held).chain(leaf.iter().copied().filter(|vertex| vertex.index() >= held));
        let g = Perm::from_images(order).expect("a leaf lists each vertex once").inverse();
        (digraph.act(&g), g)
    });
    (form, g)
}

/// Renames the extra vertices of `graph` canonically, with Ω held fixed. Pass it to
/// [`GraphBuilder::extended`](crate::GraphBuilder::extended).
pub fn name_extras(graph: &ExtendedGraph) -> ExtendedGraph {
    let (digraph, points) = (graph.digraph(), graph.points());
    ExtendedGraph::new(points, label(digraph, digraph.vertex_count().max(points), Some(points)).0)
}
