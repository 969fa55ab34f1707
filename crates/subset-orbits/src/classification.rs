//! What every classification has, whatever it classifies.

use std::fmt;
use std::sync::Arc;

use search::Limits;

use crate::part::Part;
use crate::progress::Progress;
use crate::sets::Representative;
use crate::summary::Total;
use crate::tree::Kind;
use crate::walk::SharedTest;
use crate::warm::Shelf;

/// The orbits of a group on subsets, on colourings or on subspaces. `T` is what it gives for each.
///
/// The time is about that of passing over the points once for each orbit of smaller objects. The memory
/// does not grow with the number of orbits. Which object stands for an orbit depends on the release and on
/// the question, but not on the generators, the threads, the parts or the limits.
#[must_use]
pub struct Classification<'a, T: Kind = Representative> {
    pub(crate) question: T::Question,
    pub(crate) test: SharedTest<'a, T::Partial>,
    /// What clones have left from other parts of the same question.
    pub(crate) shelf: Arc<Shelf<T>>,
    pub(crate) generators: bool,
    pub(crate) part: Part,
    pub(crate) limits: Limits,
    pub(crate) threads: usize,
    pub(crate) progress: Option<Progress>,
}

impl<'a, T: Kind> Classification<'a, T> {
    pub(crate) fn of(question: T::Question) -> Self {
        let (test, shelf, limits, progress) = Default::default();
        Self {
            question,
            test,
            shelf,
            generators: true,
            part: Part::WHOLE,
            limits,
            threads: 1,
            progress,
        }
    }

    pub(crate) fn and_test(mut self, test: impl Fn(&T::Partial) -> bool + Send + Sync + 'a) -> Self
    where
        T::Partial: 'a,
    {
        let earlier = self.test.take();
        self.shelf = Arc::default();
        self.test = Some(Arc::new(move |partial| {
            earlier.as_ref().is_none_or(|test| test(partial)) && test(partial)
        }));
        self
    }

    /// Does only one part of the work. Clones that do neighbouring parts in turn share the work that those have in common.
    pub fn part(self, part: Part) -> Self {
        Self { part, ..self }
    }

    /// Sets when to give up.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lets [`count`](Self::count) and [`for_each`](Self::for_each) use this many threads. The default is one.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// Shows the run in `progress`.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: Some(progress.clone()), ..self }
    }

    /// Finds only the order of each stabiliser, which is quicker. One that is then asked for takes a search.
    pub fn without_stabilisers(self) -> Self {
        Self { generators: false, ..self }
    }

    /// What the totals of all the parts must add up to, if a formula gives that. A whole run checks it itself.
    pub fn expected_total(&self) -> Option<Total> {
        self.test.is_none().then(|| T::total(&self.question)).flatten().map(Total)
    }
}

impl<T: Kind> Clone for Classification<'_, T> {
    fn clone(&self) -> Self {
        let Self { question, test, limits, progress, .. } = self;
        let (question, test, shelf) = (question.clone(), test.clone(), self.shelf.clone());
        Self { question, test, shelf, limits: limits.clone(), progress: progress.clone(), ..*self }
    }
}

impl<T: Kind> fmt::Debug for Classification<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Classification")
            .field("question", &self.question)
            .field("part", &self.part)
            .finish_non_exhaustive()
    }
}
