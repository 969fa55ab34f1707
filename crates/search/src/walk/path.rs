//! The first path, from a node down to a leaf.

use extended_graph::TakesExtended;
use partition_refine::{Cell, Partition, Saved, Side, TraceMode};
use perm_core::{Group, Point, SparsePerm};

use super::exact::Exact;
use super::free::Free;
use super::{Guide, Node, Splitter};

/// One branching of the first path.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    /// The node before it branched.
    pub(crate) saved: Saved,
    /// How many points were fixed there.
    pub(crate) fixed: usize,
    pub(crate) cell: Cell,
    pub(crate) size: usize,
    /// The base point.
    pub(crate) point: Point,
    /// The splitter as it stands below this level.
    pub(crate) splitter: Splitter,
    pub(crate) free: Option<Free>,
    /// Known solutions that fix the earlier base points and move this one around.
    pub(super) seeds: Vec<SparsePerm>,
}

pub(crate) struct Path {
    pub(crate) side: Side,
    pub(crate) levels: Vec<Level>,
    /// The points in the order in which they became fixed.
    pub(crate) fixed: Vec<Point>,
    pub(crate) exact: Option<Exact>,
}

impl Path {
    /// Takes `node` to the end of the path, recording its trace. `known` preserves its stack.
    pub(crate) fn new<S: TakesExtended>(
        node: &mut Node<S>,
        mut splitter: Splitter,
        known: Option<&Group>,
    ) -> Self {
        node.set_mode(TraceMode::Record);
        let mut exact = node.settings.exact.map(Exact::new);
        if let Some(digraphs) = node.stack.digraphs_mut().filter(|_| exact.is_none()) {
            digraphs.record_in_haste();
        }
        let (mut levels, mut known) = (Vec::new(), known.cloned());
        while !exact.as_mut().is_some_and(|exact| exact.ends_path(node))
            && let Some(cell) = splitter.choose(node)
        {
            let (saved, fixed, size) =
                (node.save(), node.partition().fixed().len(), node.partition().size(cell));
            known.take_if(|known| known.is_trivial());
            let free = splitter.free(node, cell);
            let point = match &free {
                Some(free) => free.points[0],
                None => splitter.point(node, cell, known.as_ref()),
            };
            let mut seeds = Vec::new();
            known = known.map(|known| match &free {
                Some(free) => known.pointwise_stabiliser(&free.points),
                None => {
                    let (orbit, stabiliser) = known.orbit_stabiliser(point);
                    seeds.extend(orbit.generators().map(SparsePerm::from));
                    stabiliser
                }
            });
            let level = Level { saved, fixed, cell, size, point, splitter, free, seeds };
            // A trace that is being recorded cannot differ from itself.
            _ = node.fix(level.chosen(), Guide::Own);
            levels.push(level);
        }
        node.set_mode(TraceMode::Replay);
        Self { side: node.side, levels, fixed: node.partition().fixed().to_vec(), exact }
    }

    pub(crate) fn guide(&self) -> Guide<'_> {
        Guide::Other(self.side, &self.fixed)
    }
}

impl Level {
    /// The points that the path fixed here by choice.
    pub(crate) fn chosen(&self) -> &[Point] {
        self.free.as_ref().map_or(std::slice::from_ref(&self.point), |free| &free.points)
    }

    /// Whether a node with this level's trace has its cell. Only a collision of hashes can prevent that.
    pub(crate) fn fits(&self, partition: &Partition) -> bool {
        partition.cell_count() == self.saved.cell_count() && partition.size(self.cell) == self.size
    }
}
