//! The first path, from a node down to a leaf.

use extended_graph::TakesExtended;

use partition_refine::{Cell, Saved, Side, TraceMode};
use perm_core::Point;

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
    pub(super) free: Option<Free>,
}

pub(crate) struct Path {
    pub(crate) side: Side,
    pub(crate) levels: Vec<Level>,
    /// The points in the order in which they became fixed.
    pub(crate) fixed: Vec<Point>,
    pub(crate) exact: Option<Exact>,
}

impl Path {
    /// Takes `node` to the end of the path, recording its trace.
    pub(crate) fn new<S: TakesExtended>(node: &mut Node<S>, mut splitter: Splitter) -> Self {
        node.set_mode(TraceMode::Record);
        let mut exact = node.settings.exact.map(Exact::new);
        let mut levels = Vec::new();
        while !exact.as_mut().is_some_and(|exact| exact.ends_path(node))
            && let Some(cell) = splitter.choose(node)
        {
            let (saved, fixed, size) =
                (node.save(), node.partition().fixed().len(), node.partition().size(cell));
            let free = Free::find(node, cell, splitter.rule);
            let point = if free.is_some() {
                node.partition().members(cell)[0]
            } else {
                splitter.point(node, cell)
            };
            let level = Level { saved, fixed, cell, size, point, splitter, free };
            // A trace that is being recorded cannot differ from itself.
            _ = level.branch(node, point, Guide::Own);
            levels.push(level);
        }
        node.set_mode(TraceMode::Replay);
        Self { side: node.side, levels, fixed: node.partition().fixed().to_vec(), exact }
    }

    pub(crate) fn guide(&self) -> Guide<'_> {
        Guide::Other(self.side, &self.fixed)
    }

    /// The points that a level of this path fixed by choice.
    pub(crate) fn chosen(&self, depth: usize) -> &[Point] {
        let level = &self.levels[depth];
        if let Some(free) = &level.free {
            &self.fixed[level.fixed..][..free.fixed]
        } else {
            std::slice::from_ref(&level.point)
        }
    }
}

impl Level {
    /// Moves `node`, which is at this level, to its child at `point`.
    pub(crate) fn branch<S: TakesExtended>(
        &self,
        node: &mut Node<S>,
        point: Point,
        guide: Guide<'_>,
    ) -> partition_refine::Step {
        match &self.free {
            Some(free) => {
                let points: Vec<Point> =
                    node.partition().members(self.cell).iter().copied().take(free.fixed).collect();
                node.fix(&points, guide)
            }
            None => node.fix(&[point], guide),
        }
    }
}
