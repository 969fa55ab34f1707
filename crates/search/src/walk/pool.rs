//! The nodes that threads hand each other, and what they have found out.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use perm_core::{Point, SparsePerm};

use super::Unfinished;
use super::frame::Children;

/// Some children of a node below the top.
pub(super) struct Job {
    /// The points that were fixed at each level on the way to it. Below a free cell, one point of each
    /// would not do: the order of its members differs from one visit to the next.
    pub(super) branch: Vec<Vec<Point>>,
    pub(super) children: Children,
}

impl Job {
    /// The child of the top that it lies below.
    pub(super) fn root(&self) -> Option<Point> {
        Some(self.branch.first()?[0])
    }
}

#[derive(Default)]
pub(super) struct Pool {
    state: Mutex<State>,
    changed: Condvar,
    /// Copies of what the state says, for busy threads to read at each node.
    is_hungry: AtomicBool,
    is_over: AtomicBool,
}

#[derive(Default)]
struct State {
    jobs: Vec<Job>,
    busy: usize,
    /// The children of the top that have been left, and the root of each job that has not been finished.
    left: Vec<Point>,
    unfinished: Vec<Point>,
    end: Option<Result<SparsePerm, Unfinished>>,
}

impl Pool {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether a thread is waiting for a job.
    pub(super) fn is_hungry(&self) -> bool {
        self.is_hungry.load(Relaxed)
    }

    pub(super) fn is_over(&self) -> bool {
        self.is_over.load(Relaxed)
    }

    pub(super) fn give(&self, job: Job) {
        let mut state = self.lock();
        state.unfinished.extend(job.root());
        state.jobs.push(job);
        self.is_hungry.store(false, Relaxed);
        self.changed.notify_one();
    }

    /// Waits for a job. None once all are finished, or one has ended the search.
    pub(super) fn take(&self) -> Option<Job> {
        let is_waiting = |state: &mut State| {
            self.is_hungry.store(state.jobs.is_empty(), Relaxed);
            state.jobs.is_empty() && state.busy > 0 && !self.is_over()
        };
        let mut state = self
            .changed
            .wait_while(self.lock(), is_waiting)
            .unwrap_or_else(PoisonError::into_inner);
        let job = state.jobs.pop().filter(|_| !self.is_over())?;
        state.busy += 1;
        Some(job)
    }

    /// Notes children of the top below which all is dead, but for what has been given away.
    pub(super) fn leave(&self, children: &[Point]) {
        self.lock().left.extend(children);
    }

    /// Notes that a job below this `root` had no solution.
    pub(super) fn finish(&self, root: Option<Point>) {
        let mut state = self.lock();
        if let Some(at) = state.unfinished.iter().position(|&other| Some(other) == root) {
            state.unfinished.swap_remove(at);
        }
        state.busy -= 1;
        self.changed.notify_all();
    }

    /// Calls all the threads off. A solution counts for more than any other end.
    pub(super) fn end(&self, end: Result<SparsePerm, Unfinished>) {
        let mut state = self.lock();
        if !matches!(state.end, Some(Ok(_))) {
            state.end = Some(end);
        }
        self.is_over.store(true, Relaxed);
        self.changed.notify_all();
    }

    /// The children of the top that are dead, and a solution unless all are.
    pub(super) fn outcome(&self) -> Result<(Vec<Point>, Option<SparsePerm>), Unfinished> {
        let State { left, unfinished, end, .. } = std::mem::take(&mut *self.lock());
        let dead = left.into_iter().filter(|child| !unfinished.contains(child));
        Ok((dead.collect(), end.transpose()?))
    }
}
