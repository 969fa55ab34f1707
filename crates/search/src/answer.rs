//! What a search reports, while it runs and when it ends.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use perm_core::{Coset, Group, Order, Perm};

/// How much of the solutions to find.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Find {
    /// All of them, as a coset.
    #[default]
    All,
    /// Any one.
    One,
}

/// How much searching an answer took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Statistics {
    /// The nodes of the search tree below the root, over all attempts.
    pub nodes: u64,
    /// The nodes that the exact approximator searched inside those.
    pub inner_nodes: u64,
    /// Whether every refiner was known to be perfect in the framework used.
    pub perfect: bool,
}

/// The outcome of a search that ran to its end.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Answer {
    /// A solution, if there is one.
    pub representative: Option<Perm>,
    /// If there is a solution and all were asked for, the group of which they are a right coset.
    pub group: Option<Group>,
    /// The work done.
    pub statistics: Statistics,
}

impl Answer {
    /// All the solutions, if there are any and all were asked for.
    pub fn coset(self) -> Option<Coset> {
        Some(Coset::new(self.group?, self.representative?))
    }
}

/// A window on a running search, for another thread to read. Clones show the same search.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    counters: Arc<Counters>,
    /// Whether it is for a step on the way, whose solutions are not those of the problem.
    hides_order: bool,
}

#[derive(Debug, Default)]
struct Counters {
    nodes: AtomicU64,
    inner_nodes: AtomicU64,
    /// The order found in this attempt, as factors, and the order that was known before it.
    factors: Mutex<Vec<usize>>,
    known: Mutex<Order>,
}

impl Progress {
    /// A window on no search yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The nodes visited so far.
    pub fn nodes(&self) -> u64 {
        self.counters.nodes.load(Relaxed)
    }

    /// The order of the subgroup found so far.
    pub fn order(&self) -> Order {
        let factors = self.factors().clone();
        Order::product(factors).max(lock(&self.counters.known).clone())
    }

    /// Counts one more node, and returns the total.
    pub(crate) fn count_node(&self) -> u64 {
        self.counters.nodes.fetch_add(1, Relaxed) + 1
    }

    pub(crate) fn count_inner(&self, statistics: Statistics) {
        self.counters.inner_nodes.fetch_add(statistics.nodes, Relaxed);
    }

    /// The same window, for a search that only adds its nodes.
    pub(crate) fn for_step(&self) -> Self {
        Self { hides_order: true, ..self.clone() }
    }

    pub(crate) fn shown_factors(&self) -> Option<MutexGuard<'_, Vec<usize>>> {
        (!self.hides_order).then(|| self.factors())
    }

    fn factors(&self) -> MutexGuard<'_, Vec<usize>> {
        lock(&self.counters.factors)
    }

    pub(crate) fn set_known(&self, order: &Order) {
        if !self.hides_order {
            lock(&self.counters.known).clone_from(order);
        }
    }

    pub(crate) fn reset(&self) {
        self.counters.nodes.store(0, Relaxed);
        self.counters.inner_nodes.store(0, Relaxed);
        self.factors().clear();
        self.set_known(&Order::default());
    }

    pub(crate) fn statistics(&self, perfect: bool) -> Statistics {
        Statistics {
            nodes: self.nodes(),
            inner_nodes: self.counters.inner_nodes.load(Relaxed),
            perfect,
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
