//! Sharing the children of one node between threads.
//!
//! Each thread takes the next child that nobody has. The answer is that of the first child, in
//! order, that has a solution, so it does not depend on which thread was quicker.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use extended_graph::TakesExtended;
use perm_core::{CancelHandle, Limits, Point, SparsePerm};

use super::descent::Walker;
use super::path::Path;
use super::threads::share;
use super::{Allowance, OverBudget};
use crate::tuning;

/// Threads start only in a last attempt that has proved slow, so easy problems never pay for them.
pub(super) fn is_due<S: TakesExtended>(walker: &Walker<S>, children: usize) -> bool {
    let threads = walker.node.settings.threads;
    threads > 1
        && children > 1
        && walker.allowance == Allowance::Endless
        && walker.wasted > tuning::PARALLEL_WORK
}

/// How many of `children` are dead before the first that has a solution, and that solution.
pub(super) fn first_solution<S: TakesExtended>(
    walker: &mut Walker<S>,
    path: &Path,
    depth: usize,
    children: &[Point],
) -> Result<(usize, Option<SparsePerm>), OverBudget> {
    let threads = walker.node.settings.threads.min(children.len());
    let workers: Vec<(AtomicUsize, CancelHandle)> =
        (0..threads).map(|_| Default::default()).collect();
    let best = AtomicUsize::new(usize::MAX);
    let solutions = share(threads, children, |worker, tasks| {
        let (current, handle) = &workers[worker];
        let mut walker = walker.clone();
        let outcome = Limits::new().cancel(handle).run(|| {
            for (at, &point) in tasks {
                current.store(at, SeqCst);
                if at > best.load(SeqCst) {
                    break;
                }
                if let Ok(Some(solution)) = walker.below_child(path, depth, point, |_| None) {
                    best.fetch_min(at, SeqCst);
                    let later = workers.iter().filter(|(other, _)| other.load(SeqCst) > at);
                    later.for_each(|(_, handle)| handle.cancel());
                    return Some((at, solution));
                }
            }
            None
        });
        outcome.unwrap_or_else(|reason| if handle.is_cancelled() { None } else { reason.raise() })
    });
    let first = solutions.into_iter().flatten().min_by_key(|&(at, _)| at);
    Ok(first.map_or((children.len(), None), |(at, solution)| (at, Some(solution))))
}
