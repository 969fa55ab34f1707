//! One way to time out or cancel anything.
//!
//! Chains are built lazily, deep inside calls such as `Group::order` that cannot fail. So limits
//! belong to the thread rather than to each signature: long loops call [`checkpoint`], which unwinds
//! to the enclosing [`Limits::run`] once a limit is reached. Lazy state is stored only when it is
//! whole, so every value stays usable afterwards.
//!
//! A second unwinding that escaped a destructor would abort the process. So while a thread unwinds,
//! for whatever reason, it has no limits.

mod lazy;
#[cfg(test)]
pub(crate) mod meter;

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub use lazy::Lazy;

use crate::tuning;

thread_local! {
    static ACTIVE: RefCell<Limits> = RefCell::default();
    /// The work that may be done before the next look at the clock, and all that will be done by then.
    static CREDIT: Cell<usize> = const { Cell::new(0) };
    static GRANTED: Cell<u64> = const { Cell::new(0) };
}

/// Why a computation ended without its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Stopped {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Deadline,
    /// A [`CancelHandle`] was used.
    #[error("the computation was cancelled")]
    Cancelled,
    /// A search used up its nodes.
    #[error("the node limit was reached")]
    Nodes,
    /// A structure would not fit the memory budget.
    #[error("the memory budget was reached")]
    Memory,
}

/// Stops computations from another thread, or from a signal handler.
#[derive(Clone, Debug, Default)]
pub struct CancelHandle(Arc<AtomicBool>);

impl CancelHandle {
    /// A handle that has not been used.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops every computation whose limits hold this handle.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// When to give up. Stopping unwinds, so it needs the default `panic = "unwind"`.
///
/// ```
/// use perm_core::{CancelHandle, Group, Limits, Stopped};
///
/// let group: Group = "Group((1,2,3,4),(1,3))".parse()?;
/// let handle = CancelHandle::new();
/// handle.cancel();
/// assert_eq!(Limits::new().cancel(&handle).run(|| group.order()), Err(Stopped::Cancelled));
/// assert_eq!(*group.order(), 8);
/// # Ok::<(), perm_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Limits {
    deadline: Option<Instant>,
    handles: Vec<CancelHandle>,
    memory: Option<usize>,
    poll: Option<fn() -> bool>,
}

impl Limits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The limits in force on this thread, to hand to a worker.
    pub fn current() -> Self {
        if std::thread::panicking() { Self::new() } else { ACTIVE.with_borrow(Self::clone) }
    }

    /// Also stops at `deadline`.
    #[must_use]
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.deadline = self.deadline.into_iter().chain([deadline]).min();
        self
    }

    /// Also stops `timeout` from now.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        match Instant::now().checked_add(timeout) {
            Some(deadline) => self.deadline(deadline),
            None => self,
        }
    }

    /// Also stops when `handle` is cancelled.
    #[must_use]
    pub fn cancel(mut self, handle: &CancelHandle) -> Self {
        self.handles.push(handle.clone());
        self
    }

    /// Also stops, as if cancelled, when `is_cancelled` says so. It is asked whenever the clock is read.
    #[must_use]
    #[doc(hidden)]
    pub fn poll(self, is_cancelled: fn() -> bool) -> Self {
        Self { poll: Some(is_cancelled), ..self }
    }

    /// Also stops before any one structure, such as a chain or a graph, grows past `bytes`.
    #[must_use]
    pub fn memory(mut self, bytes: usize) -> Self {
        self.memory = self.memory.into_iter().chain([bytes]).min();
        self
    }

    /// The limits for reporting on a computation that ran under these: a moment past the deadline,
    /// and only those handles that have not been used yet.
    #[must_use]
    #[doc(hidden)]
    pub fn for_report(mut self) -> Self {
        let moment = Instant::now() + Duration::from_millis(tuning::REPORT_MILLISECONDS);
        self.deadline = self.deadline.map(|deadline| deadline.max(moment));
        self.handles.retain(|handle| !handle.is_cancelled());
        self
    }

    /// These limits together with those in force on this thread.
    #[doc(hidden)]
    pub fn with_current(&self) -> Self {
        let mut both = Self::current();
        both.deadline = both.deadline.into_iter().chain(self.deadline).min();
        both.memory = both.memory.into_iter().chain(self.memory).min();
        both.handles.extend_from_slice(&self.handles);
        both.poll = self.poll.or(both.poll);
        both
    }

    /// Runs `work` under these limits and any that are already in force.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        self.with_current().run_alone(work)
    }

    /// Runs `work` under these limits, in place of those in force.
    #[doc(hidden)]
    pub fn run_alone<T>(self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        let outer = ACTIVE.replace(self);
        grant(0, 0);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        ACTIVE.set(outer);
        outcome.map_err(|payload| match payload.downcast::<Stopped>() {
            Ok(stopped) => *stopped,
            Err(panic) => resume_unwind(panic),
        })
    }
}

impl Stopped {
    /// Unwinds to the enclosing [`Limits::run`], to pass on the stop of a nested computation.
    pub fn raise(self) -> ! {
        resume_unwind(Box::new(self))
    }

    /// Stops the computation, unless the thread is unwinding already.
    #[doc(hidden)]
    pub fn reached(self) {
        if !std::thread::panicking() {
            self.raise();
        }
    }
}

/// Reports about `work` elementary steps, and stops the computation if a limit has been reached.
/// Call it from any loop that can run for long.
#[inline]
pub fn checkpoint(work: usize) {
    match CREDIT.get().checked_sub(work.saturating_add(1)) {
        Some(left) => CREDIT.set(left),
        None => {
            grant(work, 0);
            check_clock();
        }
    }
}

/// All the work that this thread has reported. It is the same on every machine.
#[doc(hidden)]
#[inline]
pub fn work_done() -> u64 {
    GRANTED.get() - CREDIT.get() as u64
}

/// Counts `work` as done, and lets `credit` more pass before the clock is read.
#[cold]
fn grant(work: usize, credit: usize) {
    // A caller's wild estimate must not use up the count.
    GRANTED.set(work_done() + work.min(u32::MAX as usize) as u64 + credit as u64);
    CREDIT.set(credit);
}

#[cold]
fn check_clock() {
    #[cfg(test)]
    meter::look();
    let (late, cancelled, poll) = ACTIVE.with_borrow(|limits| {
        let late = limits.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        (late, limits.handles.iter().any(CancelHandle::is_cancelled), limits.poll)
    });
    // The poll may run code that sets limits of its own, so they are not borrowed meanwhile.
    if cancelled || poll.is_some_and(|is_cancelled| is_cancelled()) {
        Stopped::Cancelled.reached();
    } else if late {
        Stopped::Deadline.reached();
    }
    grant(0, tuning::WORK_BETWEEN_CHECKS.get());
}

/// Stops the computation if a structure of `bytes` would break the memory budget.
pub fn check_memory(bytes: usize) {
    if ACTIVE.with_borrow(|limits| limits.memory.is_some_and(|budget| bytes > budget)) {
        Stopped::Memory.reached();
    }
}

/// How much to keep of what can be done without: `wanted` bytes, or a quarter of the memory budget
/// if that is less.
#[doc(hidden)]
pub fn memory_share(wanted: usize) -> usize {
    ACTIVE.with_borrow(|limits| limits.memory.map_or(wanted, |budget| wanted.min(budget / 4)))
}
