//! The search for one solution, when the identity is not one.

use extended_graph::TakesExtended;
use partition_refine::TraceMode;
use perm_core::{Group, SparsePerm};

use super::descent::Halt;
use super::frame::Children;
use super::{Guide, Node, Path, Pruner, Unfinished, Walker};

/// Moves two empty nodes to their roots, and says whether those have one trace. A cheap invariant
/// often answers here, before any path is built.
pub(crate) fn roots_agree<S: TakesExtended>(left: &mut Node<S>, right: &mut Node<S>) -> bool {
    left.set_mode(TraceMode::Record);
    _ = left.begin(Guide::Own);
    right.replay(left);
    right.begin(Guide::Other(left.side, left.partition().fixed())).is_ok()
}

/// The walker is at the root of the right side, which `known` preserves, and replays the trace of `path`.
pub(crate) fn search_element<S: TakesExtended>(
    path: &Path,
    mut walker: Walker<S>,
    known: Option<&Group>,
) -> Result<Option<SparsePerm>, Unfinished> {
    match walker.examine(path, 0) {
        Some(Halt::Solved(solution)) => return Ok(Some(solution)),
        Some(_) => return Ok(None),
        None => walker.pruner = known.map(|known| Pruner::new(known.clone(), 0)),
    }
    let (level, mut children) = (&path.levels[0], Children::default());
    if level.free.is_none() && path.exact.is_none() {
        let is_first = |point: &_| known.is_none_or(|known| known.orbits().of(*point)[0] == *point);
        let members = walker.node.partition().members(level.cell).iter().copied();
        children = Children::given(members.filter(is_first).collect());
    }
    Ok(walker.decide(path, None, 0, children)?.1)
}
