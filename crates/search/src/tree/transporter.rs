//! The search for one solution, when the identity is not one.

use extended_graph::TakesExtended;
use partition_refine::TraceMode;
use perm_core::Group;

use super::descent::{Outcome, Walker};
use super::path::Path;
use super::pruner::Pruner;
use super::survey::{self, Survey};
use super::{Allowance, Guide, Node, Splitter, parallel};

/// Both nodes are empty. `known` preserves the right side.
pub(crate) fn search_element<S: TakesExtended>(
    mut left: Node<S>,
    mut right: Node<S>,
    splitter: Splitter,
    known: Option<&Group>,
    allowance: Allowance,
) -> Outcome {
    // The roots are compared before any path is built, so that a cheap invariant answers at once.
    left.set_mode(TraceMode::Record);
    _ = left.begin(Guide::Own);
    right.replay(&left);
    if right.begin(Guide::Other(left.side, left.partition().fixed())).is_err() {
        return Ok(None);
    }
    let path = Path::new(&mut left, splitter, None);
    right.replay(&left);

    let survey = survey::is_wanted(&splitter, &path).then(|| Survey::new(left, &path));
    let mut walker = Walker::new(right, allowance, survey);
    walker.pruner = known.map(|known| Pruner::new(known.clone(), 0));
    let Some(level) =
        path.levels.first().filter(|level| level.free.is_none() && path.exact.is_none())
    else {
        return walker.below(&path, 0);
    };
    let partition = walker.node.partition();
    let Some(cell) = partition.cells_from(level.cell.index()).next() else { return Ok(None) };
    let is_first = |point| known.is_none_or(|known| known.orbits().of(point)[0] == point);
    let children: Vec<_> =
        partition.members(cell).iter().copied().filter(|&point| is_first(point)).collect();
    for (at, &point) in children.iter().enumerate() {
        if parallel::is_due(&walker) {
            return Ok(parallel::first_solution(&mut walker, &path, 0, &children[at..])?.1);
        }
        if let Some(solution) = walker.below_branch(&path, 0, &[point], |_| None)? {
            return Ok(Some(solution));
        }
    }
    Ok(None)
}
