//! Pushing a graph that is built only if it is still needed.

use digraph_refine::Through;
use extended_graph::{ExtendedGraph, TakesExtended};
use partition_refine::Step;

/// Pushes and refines, so that a mismatch or a discrete partition spares what would be built next.
pub(super) fn push<'a, S: TakesExtended>(
    stack: &mut S,
    through: Option<&Through>,
    graph: impl FnOnce() -> &'a ExtendedGraph,
) -> Step {
    if stack.partition().is_discrete() {
        return Ok(());
    }
    let graph = graph();
    if graph.digraph().link_count() > 0 {
        stack.push_extended_through(graph, through)?;
    } else {
        let image = |point| through.map_or(point, |through| through.image(point));
        let labels = graph.digraph().vertex_labels().iter();
        stack.push_colours(labels.map(|&(point, label)| (image(point), label)))?;
    }
    stack.refine()
}
