//! How far a classification has got.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// How far a running classification has got. Clones show the same run.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Meters>);

#[derive(Debug, Default)]
struct Meters {
    orbits: AtomicU64,
    subtrees: AtomicU64,
    done: AtomicU64,
}

impl Progress {
    /// The orbits found so far.
    pub fn orbits(&self) -> u64 {
        self.0.orbits.load(Relaxed)
    }

    /// An estimate of how much is done, from 0 to 1: the share of the subtrees that have been reached.
    pub fn fraction(&self) -> Option<f64> {
        let (done, all) = (self.0.done.load(Relaxed), self.0.subtrees.load(Relaxed));
        (all > 0).then(|| done.min(all) as f64 / all as f64)
    }

    /// The subtrees are those of the steps to a depth, or without one those of the first tasks.
    pub(crate) fn start(&self, depth: Option<usize>, subtrees: usize) -> Watch {
        [&self.0.orbits, &self.0.done].iter().for_each(|meter| meter.store(0, Relaxed));
        self.0.subtrees.store(subtrees as u64, Relaxed);
        Watch { meters: self.0.clone(), depth }
    }
}

/// What a walker reports to.
#[derive(Clone)]
pub(crate) struct Watch {
    meters: Arc<Meters>,
    depth: Option<usize>,
}

impl Watch {
    pub(crate) fn start_task(&self) {
        self.meters.done.fetch_add(self.depth.is_none().into(), Relaxed);
    }

    #[inline]
    pub(crate) fn step(&self, depth: usize, orbits: usize) {
        if self.depth == Some(depth) {
            self.meters.done.fetch_add(1, Relaxed);
        }
        if orbits > 0 {
            self.meters.orbits.fetch_add(orbits as u64, Relaxed);
        }
    }
}
