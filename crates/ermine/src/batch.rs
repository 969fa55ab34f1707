//! Many lines, answered on several threads and written in order, in constant memory.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::Scope;

use indicatif::ProgressBar;
use problem_io::{Error, Options, Outcome, Reply, Solver};
use search::Stopped;

use crate::input::Line;
use crate::output::{self, Failure, Status};
use crate::{interrupt, progress};

/// How far the threads may run ahead of a slow line, in answers and in bytes.
const MOST_WAITING: (usize, usize) = (4096, 64 << 20);

/// What is to be written for some lines. A failure after the text ends the batch when its turn comes.
#[derive(Default)]
pub(crate) struct Written {
    /// Each answer has its line ending.
    pub(crate) text: String,
    failure: Option<Failure>,
    status: Status,
    pub(crate) interrupted: bool,
}

impl Written {
    pub(crate) fn new(mut reply: Reply, show: impl Fn(&Reply) -> Result<String, Failure>) -> Self {
        let (text, failure) = match reply.show(show) {
            Ok(text) => (text + "\n", None),
            // The input is not to blame, so the lines after it are as good as ever.
            Err(Failure::Input(error)) if Error::is_internal(error.message()) => {
                (format!("error: {error}\n"), None)
            }
            Err(failure) => (String::new(), Some(failure)),
        };
        // In a batch, "none" is an answer like any other.
        let status = Some(Status::of(&reply))
            .filter(|&status| status != Status::NoSolution)
            .unwrap_or(Status::Answered);
        let interrupted = matches!(reply.outcome, Outcome::Stopped(Stopped::Cancelled, _));
        Self { text, failure, status, interrupted }
    }

    /// Adds what is to be written next, and says whether the batch goes on after that.
    pub(crate) fn append(&mut self, next: Self) -> bool {
        self.text += &next.text;
        (self.failure, self.status, self.interrupted) =
            (next.failure, self.status.max(next.status), next.interrupted);
        self.failure.is_none() && !self.interrupted
    }
}

struct Queue {
    next: usize,
    waiting: BTreeMap<usize, Written>,
    bytes: usize,
    status: Status,
}

impl Queue {
    fn is_full(&self) -> bool {
        self.waiting.len() > MOST_WAITING.0 || self.bytes > MOST_WAITING.1
    }
}

struct Batch<'a, I, F> {
    lines: Mutex<std::iter::Enumerate<I>>,
    /// Each thread has a solver of its own: sharing a prepared group's counts of references is slow.
    options: &'a Options,
    answer: F,
    /// How many more threads may start. Each starts only when the one before has found work.
    spare: AtomicUsize,
    queue: Mutex<Queue>,
    drained: Condvar,
    bar: &'a ProgressBar,
}

pub(crate) fn run(
    lines: impl Iterator<Item = Line> + Send,
    total: Option<u64>,
    options: &Options,
    answer: impl Fn(&Solver, Line) -> Written + Sync,
) -> Status {
    progress::batch(total, |bar| {
        let queue = Mutex::new(Queue {
            next: 0,
            waiting: BTreeMap::new(),
            bytes: 0,
            status: Status::Answered,
        });
        let (lines, spare) =
            (Mutex::new(lines.fuse().enumerate()), AtomicUsize::new(options.threads - 1));
        let batch = Batch { lines, options, answer, spare, queue, drained: Condvar::new(), bar };
        std::thread::scope(|scope| batch.work(scope));
        lock(&batch.queue).status
    })
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<I: Iterator<Item = Line> + Send, F: Fn(&Solver, Line) -> Written + Sync> Batch<'_, I, F> {
    fn work<'scope>(&'scope self, scope: &'scope Scope<'scope, '_>) {
        let (solver, mut has_helper) = (Solver::new(self.options.clone()), false);
        while let Some((index, line)) = self.take() {
            if !std::mem::replace(&mut has_helper, true)
                && self.spare.fetch_update(Relaxed, Relaxed, |n| n.checked_sub(1)).is_ok()
            {
                // If no thread can be had, this one does the work.
                _ = std::thread::Builder::new().spawn_scoped(scope, || self.work(scope));
            }
            let _busy = interrupt::Busy::new();
            self.write(index, (self.answer)(&solver, line));
        }
    }

    fn take(&self) -> Option<(usize, Line)> {
        drop(self.drained.wait_while(lock(&self.queue), |queue| queue.is_full()));
        lock(&self.lines).next()
    }

    fn write(&self, index: usize, written: Written) {
        let queue = &mut *lock(&self.queue);
        let was_full = queue.is_full();
        queue.bytes += written.text.len();
        queue.waiting.insert(index, written);
        while let Some(written) = queue.waiting.remove(&queue.next) {
            queue.next += 1;
            queue.bytes -= written.text.len();
            queue.status = queue.status.max(written.status);
            let printed = self
                .bar
                .suspend(|| output::write(&written.text))
                .and(written.failure.map_or(Ok(()), Err));
            if printed.is_err() || written.interrupted {
                self.bar.finish_and_clear();
                interrupt::exit(printed.map_or_else(Failure::report, |()| Status::Stopped));
            }
            self.bar.inc(written.text.bytes().filter(|&byte| byte == b'\n').count() as u64);
        }
        if was_full {
            self.drained.notify_all();
        }
    }
}
