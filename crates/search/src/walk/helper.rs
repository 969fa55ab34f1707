//! Where a strategy may step into a walk.

use dyn_clone::DynClone;
use extended_graph::TakesExtended;
use partition_refine::Saved;
use perm_core::{Point, SparsePerm};

use super::{Level, Node, Path, Pruner};

/// Something that spares a walk part of its tree. Each thread has a clone.
pub(crate) trait Helper<S: TakesExtended>: DynClone + Send + Sync {
    /// A solution, if one can be named as soon as `node` is reached. It is a child of the first path's
    /// node at the first of `levels`.
    fn guess(&mut self, _levels: &[Level], _node: &mut Node<S>) -> Option<SparsePerm> {
        None
    }

    /// Hears that this much more has been wasted, in deciding nodes no higher than depth `top`.
    fn advance(&mut self, _path: &Path, _top: usize, _wasted: u64) {}

    /// `node` was at `parent`, at `depth`, and has just failed at its child at `point`. Gives the depth
    /// of a node on its branch that is now known to be dead.
    fn refute(
        &mut self,
        _node: &mut Node<S>,
        _parent: Saved,
        _depth: usize,
        _point: Point,
    ) -> Option<usize> {
        None
    }

    /// Hears of the solutions that are known to preserve the first path's side.
    fn prune_by(&mut self, _pruner: &Pruner) {}
}

dyn_clone::clone_trait_object!(<S> Helper<S> where S: TakesExtended);
