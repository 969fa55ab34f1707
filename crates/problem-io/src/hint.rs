//! Telling the user when a slow search under `ermine-1` would be quick under `fast`. That is found out
//! by trying it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use search::{CancelHandle, Images, Limits, Object, Scheme};

use crate::{Goal, Options, Question};

/// A search is slow after this long. `fast` is quick if it then needs no more.
const SLOW: Duration = Duration::from_secs(1);
/// After a time-out it has less, since the answer is due.
const AFTER_TIMEOUT: Duration = Duration::from_millis(250);

/// What the user is told.
pub(crate) const FAST_IS_QUICK: &str =
    "the scheme `fast` is quick on this problem, with another image";

/// A canonical image under `ermine-1`.
pub(crate) struct Trial<'a> {
    question: &'a Question,
    object: &'a Object,
    options: &'a Options,
}

impl<'a> Trial<'a> {
    pub(crate) fn of(question: &'a Question, options: &'a Options) -> Option<Self> {
        let Goal::Canonical(object) = &question.goal else { return None };
        let is_stable = question.scheme.is_none_or(|scheme| scheme == Scheme::Ermine1);
        is_stable.then_some(Self { question, object, options })
    }

    /// Whether `fast` ends within `limits`, which replace those in force.
    fn ends_within(&self, limits: Limits) -> bool {
        let fast = || {
            let images = Images::new(self.question.group().ok()?).scheme(Scheme::FAST);
            images.canonical(self.object).ok()
        };
        matches!(limits.run_alone(fast), Ok(Some(_)))
    }

    /// Whether `fast` needs a small part of the `time` that the search had.
    pub(crate) fn beats(&self, time: Duration) -> bool {
        self.ends_within(self.options.limits(Some(AFTER_TIMEOUT.min(time / 4))))
    }

    /// Runs `search`. Once that is slow, another thread tries `fast`, and may set `is_quick`.
    pub(crate) fn beside<T>(&self, is_quick: &AtomicBool, search: impl FnOnce() -> T) -> T {
        let cancel = &CancelHandle::new();
        std::thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                let limits = || self.options.limits(Some(SLOW)).cancel(cancel);
                let is_slow = ended.recv_timeout(SLOW) == Err(RecvTimeoutError::Timeout);
                is_quick.store(is_slow && self.ends_within(limits()), Ordering::Relaxed);
            });
            let outcome = search();
            cancel.cancel();
            outcome
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Solver;

    #[test]
    fn fast_is_tried_for_the_stable_scheme_though_the_time_is_up() {
        let (solver, expired) =
            (Solver::new(Options::default()), Limits::new().timeout(Duration::ZERO));
        let read = |keys| {
            solver.read(&format!(r#"{{"object":"{{1,3}}","constraints":[],{keys}}}"#)).unwrap()
        };
        let question = read(r#""find":"canonical""#);
        let trial = Trial::of(&question, solver.options()).unwrap();
        assert_eq!(expired.run(|| trial.ends_within(Limits::new())), Ok(true));
        assert!(!trial.ends_within(expired));
        for keys in [r#""find":"minimal""#, r#""find":"canonical","scheme":"fast""#] {
            assert!(Trial::of(&read(keys), solver.options()).is_none());
        }
    }
}
