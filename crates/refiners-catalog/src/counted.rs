//! Counting the pushes by which a shortcut decides something.

use partition_refine::{Stack, Step};
use perm_core::tunable::{IS_COUNTING, Shortcut};

/// Calls `push`. It has decided something if it ends the branch, or splits a cell of points.
#[inline]
pub(crate) fn counted<S: Stack>(
    shortcut: Shortcut,
    stack: &mut S,
    push: impl FnOnce(&mut S) -> Step,
) -> Step {
    if !IS_COUNTING {
        shortcut.count(true);
        return push(stack);
    }
    let cells = |stack: &S| {
        let partition = stack.partition();
        partition.cells_from(0).filter(|&cell| partition.holds_points(cell)).count()
    };
    let (before, step) = (cells(stack), push(stack));
    shortcut.count(step.is_err() || cells(stack) > before);
    step
}
