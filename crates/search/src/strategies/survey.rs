//! Learning from the ways in which branches fail.
//!
//! A solution maps all that lies below a node of the first path to what lies below its image. So if
//! a branch fails in a way that no branch below the first path's node does, the whole node is dead.
//! The survey lists those ways, from the deepest level up, in a fixed share of the time that dead
//! branches take. A level that has been listed then costs one branch for each dead node, where it
//! cost a subtree. A collision of hashes only spares a node.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use extended_graph::TakesExtended;
use partition_refine::Saved;
use perm_core::{Point, memory_share};
use rustc_hash::FxHashMap;

use crate::tuning;
use crate::walk::{Helper, Node, Path, Pruner};

/// Clones share the survey. Whichever thread is free goes on with it.
#[derive(Clone)]
pub(crate) struct Survey<S: TakesExtended> {
    lister: Arc<Mutex<Lister<S>>>,
    failures: Arc<Mutex<Failures>>,
    /// The work that all have wasted.
    wasted: Arc<AtomicU64>,
}

struct Failures {
    /// For each, the depth of the deepest node of the first path that has it below.
    depths: FxHashMap<u64, usize>,
    /// For each level, the depth of the highest node of that path below which its failures are all known.
    tops: Vec<usize>,
    /// The levels that are being listed further up. None is free, since those have no branches to list.
    listed: Range<usize>,
    /// How many have been looked up lately, and how many of those at the last of these levels.
    asked: usize,
    asked_last: usize,
}

struct Lister<S: TakesExtended> {
    /// At or below the first path's node just above those levels.
    node: Node<S>,
    work_at_start: u64,
    /// The nodes that are being listed, each with the children that are left.
    open: Vec<(Saved, Vec<Point>)>,
    pruner: Option<Pruner>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<S: TakesExtended> Survey<S> {
    /// `node` is at the end of `path`.
    pub(crate) fn new(node: Node<S>, path: &Path) -> Self {
        let listed = path.levels.len()..path.levels.len();
        let failures = Failures {
            depths: FxHashMap::default(),
            tops: vec![usize::MAX; listed.end],
            listed,
            asked: 0,
            asked_last: 0,
        };
        let lister = Lister { work_at_start: node.work(), node, open: Vec::new(), pruner: None };
        Self {
            lister: Arc::new(lister.into()),
            failures: Arc::new(failures.into()),
            wasted: Arc::default(),
        }
    }
}

impl<S: TakesExtended> Helper<S> for Survey<S> {
    fn prune_by(&mut self, pruner: &Pruner) {
        lock(&self.lister).pruner = Some(pruner.clone());
    }

    fn refute(
        &mut self,
        node: &mut Node<S>,
        saved: Saved,
        depth: usize,
        point: Point,
    ) -> Option<usize> {
        let is_listed = lock(&self.failures).tops[depth] <= depth;
        let failure = is_listed.then(|| failure(node, saved, point))?;
        lock(&self.failures).first_dead(failure, depth)
    }

    /// Goes on listing, no higher than the node at `top`, while its share of all that was wasted lasts.
    fn advance(&mut self, path: &Path, top: usize, more: u64) {
        let failures = &*self.failures;
        let wasted = self.wasted.fetch_add(more, Relaxed) + more;
        let most = memory_share(32 * tuning::MOST_FAILURES.get()) / 32;
        let is_due = |lister: &Lister<S>| {
            let failures = lock(failures);
            failures.listed.start > top
                && failures.depths.len() < most
                && lister.node.work() - lister.work_at_start < wasted / tuning::SURVEY_SHARE.get()
        };
        if let Ok(mut lister) = self.lister.try_lock() {
            while is_due(&lister) {
                lister.step(path, failures, wasted);
            }
        }
    }
}

impl Failures {
    fn first_dead(&mut self, failure: u64, depth: usize) -> Option<usize> {
        let first = self.depths.get(&failure).map_or(0, |alive| alive + 1).max(self.tops[depth]);
        (self.asked, self.asked_last) =
            (self.asked + 1, self.asked_last + usize::from(depth + 1 >= self.listed.end));
        if self.asked == tuning::LOOKUPS.get() {
            // The last level is the longest to list, and is taken no higher if few branches fail there.
            self.listed.end -=
                usize::from(self.listed.len() > 1 && self.asked_last < tuning::LOOKUPS.get() / 4);
            (self.asked, self.asked_last) = (0, 0);
        }
        tuning::SURVEY.count(first <= depth).then_some(first)
    }
}

impl<S: TakesExtended> Lister<S> {
    fn step(&mut self, path: &Path, failures: &Mutex<Failures>, wasted: u64) {
        let listed = lock(failures).listed.clone();
        let (above, level) = (listed.start - 1, &path.levels[listed.start - 1]);
        self.open.truncate(listed.end - above);
        match self.open.last_mut().map(|(saved, children)| (*saved, children.pop())) {
            None if level.free.is_some() => lock(failures).listed = above..above,
            None => {
                self.node.stack.restore(level.saved);
                self.enter(path, above, &[level.point], wasted);
            }
            Some((_, None)) => {
                self.open.pop();
                if self.open.is_empty() {
                    let Failures { tops, listed, .. } = &mut *lock(failures);
                    listed.start = above;
                    tops[listed.clone()].fill(above);
                }
            }
            Some((saved, Some(point))) => {
                let below = above + self.open.len();
                self.node.stack.restore(saved);
                if self.node.fix(&[point], path.guide()).is_err() {
                    let failure = failure(&mut self.node, saved, point);
                    lock(failures).depths.entry(failure).or_insert(above);
                } else if below < listed.end && path.levels[below].fits(self.node.partition()) {
                    self.enter(path, below, &[], wasted);
                }
            }
        }
    }

    /// Opens the node, leaving out the children that are `done`.
    fn enter(&mut self, path: &Path, depth: usize, done: &[Point], wasted: u64) {
        let partition = self.node.partition();
        let members = partition.members(path.levels[depth].cell).iter().copied();
        let mut children = members.filter(|point| !done.contains(point)).collect();
        if let Some(pruner) =
            self.pruner.as_mut().filter(|pruner| pruner.is_due_in_slow_search(wasted))
        {
            pruner.prune(partition.fixed(), done, &mut children);
        }
        self.open.push((self.node.save(), children));
    }
}

/// A hash of the trace of a child that has just failed. Where traces first differ says little, so it
/// goes some way past that.
fn failure<S: TakesExtended>(node: &mut Node<S>, saved: Saved, point: Point) -> u64 {
    let failed_at = node.partition().trace().position();
    node.stack.restore(saved);
    let agreed = failed_at - node.partition().trace().position();
    _ = node.sketch(point, agreed + tuning::FAILURE_WORDS.get());
    node.partition().trace().digest()
}
