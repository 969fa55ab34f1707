//! Which nodes a part has, and how many of them it has reached.
//!
//! Every part goes through the top of the tree in the same order, numbers the nodes at some depth, and
//! takes every Nth. So parts need no contact.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// One of several disjoint parts that together give the whole list. It reads and prints as `2/5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    number: u32,
    parts: u32,
}

impl Part {
    /// The part 1/1.
    pub const WHOLE: Self = Self { number: 1, parts: 1 };

    /// Part `number` of `parts`, if that is from 1 to `parts`.
    pub fn new(number: u32, parts: u32) -> Option<Self> {
        (1..=parts).contains(&number).then_some(Self { number, parts })
    }

    pub(crate) fn parts(self) -> usize {
        self.parts as usize
    }
}

impl FromStr for Part {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let part = text
            .split_once('/')
            .and_then(|(a, b)| Self::new(a.trim().parse().ok()?, b.trim().parse().ok()?));
        part.ok_or("expected a part I/N with I from 1 to N, such as 2/5")
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.parts)
    }
}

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

    pub(crate) fn start(&self, subtrees: u64) {
        [&self.0.orbits, &self.0.done].iter().for_each(|meter| meter.store(0, Relaxed));
        self.0.subtrees.store(subtrees, Relaxed);
    }
}

/// One walker's view of its part.
#[derive(Clone, Debug)]
pub(crate) struct Share {
    part: Part,
    /// The depth at which nodes are dealt out, and how many have been seen there.
    pub(crate) depth: usize,
    seen: u64,
    /// With the depth at which subtrees are counted, which is not above the other.
    progress: Option<(Progress, usize)>,
}

impl Share {
    pub(crate) fn whole() -> Self {
        Self::new(Part::WHOLE, 0, None)
    }

    pub(crate) fn new(part: Part, depth: usize, progress: Option<(Progress, usize)>) -> Self {
        Self { part, depth, seen: 0, progress }
    }

    /// Whether to enter the next node, which is at `depth`.
    #[inline]
    pub(crate) fn takes(&mut self, depth: usize) -> bool {
        if depth == self.depth {
            self.seen += 1;
            if (self.seen - 1) % u64::from(self.part.parts) + 1 != u64::from(self.part.number) {
                return false;
            }
        }
        if let Some((Progress(meters), _)) = self.progress.as_ref().filter(|(_, at)| *at == depth) {
            meters.done.fetch_add(1, Relaxed);
        }
        true
    }

    /// Whether a node that this part enters is its own to report.
    #[inline]
    pub(crate) fn owns(&self, depth: usize) -> bool {
        depth >= self.depth || self.part.number == 1
    }

    #[inline]
    pub(crate) fn count_orbit(&self) {
        self.progress
            .iter()
            .for_each(|(Progress(meters), _)| _ = meters.orbits.fetch_add(1, Relaxed));
    }

    /// The sizes below this are all reported by this part, of the sizes up to `largest`.
    pub(crate) fn whole_sizes(&self, largest: usize) -> usize {
        match self.part {
            Part::WHOLE => largest + 1,
            Part { number: 1, .. } => self.depth,
            _ => 0,
        }
    }
}
