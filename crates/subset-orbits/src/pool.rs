//! Handing work to idle threads. A walker that sees one gives away some steps of its highest node.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::tree::Step;

/// Some of the steps from a node.
pub(crate) struct Task {
    pub(crate) path: Vec<Step>,
    pub(crate) steps: Vec<Step>,
    /// Whether it has their subtrees, or only their own nodes.
    pub(crate) descends: bool,
    /// Whether it is one of those that the run started with.
    pub(crate) is_first: bool,
}

struct State {
    tasks: Vec<Task>,
    waiting: usize,
    /// The tasks that are waiting or in hand.
    open: usize,
    is_closed: bool,
}

pub(crate) struct Pool {
    state: Mutex<State>,
    changed: Condvar,
    is_hungry: AtomicBool,
}

impl Pool {
    /// The last task is taken first.
    pub(crate) fn new(tasks: Vec<Task>) -> Self {
        let state = State { open: tasks.len(), is_closed: tasks.is_empty(), tasks, waiting: 0 };
        Self { state: state.into(), changed: Condvar::new(), is_hungry: false.into() }
    }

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
        let task = state.tasks.pop().filter(|_| !state.is_closed);
        self.is_hungry.store(state.waiting > state.tasks.len(), Relaxed);
        task
    }

    /// The next task, where there is no other thread.
    pub(crate) fn take_alone(&self) -> Option<Task> {
        self.lock().tasks.pop()
    }

    /// Says that a task is finished.
    pub(crate) fn finish(&self) {
        let mut state = self.lock();
        state.open -= 1;
        if state.open == 0 {
            drop(state);
            self.close();
        }
    }

    pub(crate) fn close(&self) {
        self.lock().is_closed = true;
        self.changed.notify_all();
    }
}
