//! What one part leaves for the next in the same process: the plan, a tree's caches, and the way to the part.

use std::sync::{Mutex, PoisonError};

use crate::frontier::Frontier;
use crate::tree::{Plan, Tree};

pub(crate) struct Warm<T> {
    /// Whether the plan finds generators.
    pub(crate) generators: bool,
    pub(crate) plan: Plan<T>,
    pub(crate) frontier: Frontier,
}

/// One for each part that was running at the same time.
pub(crate) struct Shelf<T>(Mutex<Vec<Kept<T>>>);

type Kept<T> = (Warm<T>, Box<dyn Tree<T>>);

impl<T> Shelf<T> {
    pub(crate) fn take(&self, generators: bool) -> Option<Kept<T>> {
        let kept = self.0.lock().unwrap_or_else(PoisonError::into_inner).pop();
        kept.filter(|(warm, _)| warm.generators == generators)
    }

    pub(crate) fn put(&self, kept: Kept<T>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(kept);
    }
}

impl<T> Default for Shelf<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}
