//! Handing work to idle threads. A walker that sees one gives away some children of its smallest set.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use search::Point;

use crate::symmetry::Symmetry;

/// Some of the children of a set.
pub(crate) struct Task {
    pub(crate) set: Vec<Point>,
    pub(crate) stabiliser: Option<Arc<Symmetry>>,
    pub(crate) candidates: Vec<(Point, bool)>,
}

#[derive(Default)]
struct State {
    tasks: Vec<Task>,
    waiting: usize,
    /// The tasks that are waiting or in hand, beside the first.
    open: usize,
    is_closed: bool,
}

#[derive(Default)]
pub(crate) struct Pool {
    state: Mutex<State>,
    changed: Condvar,
    is_hungry: AtomicBool,
}

impl Pool {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether a thread is waiting with no task for it.
    #[inline]
    pub(crate) fn is_hungry(&self) -> bool {
        self.is_hungry.load(Relaxed)
    }

    pub(crate) fn give(&self, task: Task) {
        let mut state = self.lock();
        state.tasks.push(task);
        state.open += 1;
        self.is_hungry.store(state.waiting > state.tasks.len(), Relaxed);
        self.changed.notify_one();
    }

    /// Waits for a task, unless all are finished.
    pub(crate) fn take(&self) -> Option<Task> {
        let mut state = self.lock();
        state.waiting += 1;
        self.is_hungry.store(state.waiting > state.tasks.len(), Relaxed);
        let is_empty = |state: &mut State| state.tasks.is_empty() && !state.is_closed;
        let mut state =
            self.changed.wait_while(state, is_empty).unwrap_or_else(PoisonError::into_inner);
        state.waiting -= 1;
        state.tasks.pop().filter(|_| !state.is_closed)
    }

    /// Says that a task is finished, or the first walk.
    pub(crate) fn finish(&self) {
        let mut state = self.lock();
        match state.open.checked_sub(1) {
            Some(open) => state.open = open,
            None => {
                drop(state);
                self.close();
            }
        }
    }

    pub(crate) fn close(&self) {
        self.lock().is_closed = true;
        self.changed.notify_all();
    }
}
