//! Sharing the children of one node between threads.
//!
//! Where there are few children, their descendants are shared instead. Each thread takes the next
//! branch that nobody has. The answer is that of the first branch, in order, that has a solution, so
//! it does not depend on which thread was quicker.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use extended_graph::TakesExtended;
use perm_core::{CancelHandle, Limits, Point, SparsePerm};

use super::OverBudget;
use super::descent::Walker;
use super::path::Path;
use super::threads::share;
use crate::tuning;

/// Threads start only in an attempt that has proved slow, so easy problems never pay for them.
pub(super) fn is_due<S: TakesExtended>(walker: &Walker<S>) -> bool {
    tuning::SHARED_BRANCHES
        .holds(|| walker.node.settings.threads > 1 && walker.wasted > tuning::PARALLEL_WORK.get())
}

/// How many of `children` are dead before the first that has a solution, and that solution.
pub(super) fn first_solution<S: TakesExtended>(
    walker: &mut Walker<S>,
    path: &Path,
    depth: usize,
    children: &[Point],
) -> Result<(usize, Option<SparsePerm>), OverBudget> {
    let branches = branches(walker, path, depth, children);
    if branches.is_empty() {
        return Ok((children.len(), None));
    }
    let threads = walker.node.settings.threads.min(branches.len());
    let workers: Vec<(AtomicUsize, CancelHandle)> =
        (0..threads).map(|_| Default::default()).collect();
    let best = AtomicUsize::new(usize::MAX);
    let ends = share(threads, &branches, |worker, tasks| {
        let ((current, handle), mut walker) = (&workers[worker], walker.clone());
        let end = Limits::new().cancel(handle).run(|| {
            // The start of a branch that a failure below it has refuted.
            let mut dead: Option<&[Point]> = None;
            for (at, branch) in tasks {
                if dead.is_some_and(|dead| branch.starts_with(dead)) {
                    continue;
                }
                current.store(at, SeqCst);
                if at > best.load(SeqCst) {
                    break;
                }
                if let Some(end) = walker.below_branch(path, depth, branch, |_| None).transpose() {
                    best.fetch_min(at, SeqCst);
                    let later = workers.iter().filter(|(other, _)| other.load(SeqCst) > at);
                    later.for_each(|(_, handle)| handle.cancel());
                    return Some((at, end));
                }
                dead = walker.first_dead.and_then(|first| branch.get(..first.checked_sub(depth)?));
            }
            None
        });
        match end {
            Ok(end) => (end, Some(walker)),
            Err(_) if handle.is_cancelled() => (None, None),
            Err(reason) => reason.raise(),
        }
    });
    let (ends, helpers): (Vec<_>, Vec<_>) = ends.into_iter().unzip();
    walker.absorb(helpers.into_iter().flatten());
    let Some((at, solution)) = ends.into_iter().flatten().min_by_key(|&(at, _)| at) else {
        return Ok((children.len(), None));
    };
    Ok((children.iter().take_while(|&&child| child != branches[at][0]).count(), Some(solution?)))
}

/// Enough branches to keep the threads busy. Every solution below the children has one below these.
fn branches<S: TakesExtended>(
    walker: &mut Walker<S>,
    path: &Path,
    top: usize,
    children: &[Point],
) -> Vec<Vec<Point>> {
    let wanted = tuning::BRANCHES_PER_THREAD.get() * walker.node.settings.threads;
    let mut branches: Vec<Vec<Point>> = children.iter().map(|&child| vec![child]).collect();
    // One point cannot name the child of a free level: its order differs from one visit to the next.
    let deeper = path.levels[top + 1..].iter().take_while(|level| level.free.is_none());
    let most = if path.exact.is_none() { tuning::SHARED_LEVELS.get() } else { 0 };
    for _ in deeper.take(most.min(path.levels.len().saturating_sub(top + 2))) {
        if branches.len() >= wanted {
            break;
        }
        let longer = |branch: &Vec<Point>| {
            let children = walker.children_of(path, top, branch);
            children.into_iter().map(|child| [&branch[..], &[child]].concat()).collect::<Vec<_>>()
        };
        branches = branches.iter().flat_map(longer).collect();
    }
    branches
}
