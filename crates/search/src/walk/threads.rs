//! Sharing a list of tasks between threads, under the limits of the one that asks.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use perm_core::Limits;

/// Runs `work` on `count` threads, this one included, and passes on any stop. Each is given its
/// number, and the numbered tasks that no other has taken. If a thread cannot be had, the others do
/// its share.
pub(crate) fn share<'a, Task: Sync, T: Send>(
    count: usize,
    tasks: &'a [Task],
    work: impl Fn(usize, &mut dyn Iterator<Item = (usize, &'a Task)>) -> T + Sync,
) -> Vec<T> {
    let (next, limits) = (AtomicUsize::new(0), Limits::current());
    let take = || Some(next.fetch_add(1, SeqCst)).and_then(|at| Some((at, tasks.get(at)?)));
    let run = &|worker| {
        let _abandon = OnPanic(&next, tasks.len());
        limits.clone().run_alone(|| work(worker, &mut std::iter::from_fn(&take)))
    };
    let outcomes: Vec<_> = std::thread::scope(|scope| {
        let spawn =
            |worker| std::thread::Builder::new().spawn_scoped(scope, move || run(worker)).ok();
        let others: Vec<_> = (1..count).filter_map(spawn).collect();
        let own = run(0);
        let joined = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        joined.chain([own]).collect()
    });
    outcomes.into_iter().map(|outcome| outcome.unwrap_or_else(|stopped| stopped.raise())).collect()
}

/// Leaves no task for the other threads once one has panicked.
struct OnPanic<'a>(&'a AtomicUsize, usize);

impl Drop for OnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.store(self.1, SeqCst);
        }
    }
}
