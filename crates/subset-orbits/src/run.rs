//! Running a classification: lazily, or on several threads.

use std::fmt;
use std::ops::ControlFlow;

use search::{CancelHandle, Limits, Stopped};

use crate::classification::Classification;
use crate::error::Error;
use crate::frontier::{Frontier, milestones};
use crate::part::Part;
use crate::pool::Pool;
use crate::sets::Representative;
use crate::summary::Summary;
use crate::tally::Tally;
use crate::tree::Kind;
use crate::tuning;
use crate::walk::Walk;
use crate::warm::Warm;

type Visit<'v, T> = &'v (dyn Fn(T) -> ControlFlow<()> + Sync);

/// The result of work under limits, with what had been found if they stopped it.
fn flatten<T>(result: Result<Result<T, Error>, Stopped>) -> Result<T, Error> {
    result.unwrap_or_else(|reason| Err(Error::Stopped { reason, found: Summary::default() }))
}

impl<'a, T: Kind> Classification<'a, T> {
    /// The representatives, found as they are asked for, on this thread. An error is the last item.
    pub fn iter(&self) -> Representatives<'a, T> {
        Representatives { classification: Some(self.clone()), running: None, summary: None }
    }

    /// Counts the orbits, which is quicker than listing them.
    pub fn count(&self) -> Result<Summary, Error> {
        self.run(None)
    }

    /// Calls `visit` on each representative, from any of the threads. If it breaks, the run ends as a
    /// cancelled one does.
    pub fn for_each(&self, visit: impl Fn(T) -> ControlFlow<()> + Sync) -> Result<Summary, Error> {
        self.run(Some(&visit))
    }

    /// The plan, a first walker, and the tasks of this part.
    fn prepare(&self, lists: bool) -> Result<(Warm<T>, Walk<'a, T>, Pool), Error> {
        let generators = lists && self.generators;
        let (mut warm, tree) = match tuning::WARM_PARTS.finds(|| self.shelf.take(generators)) {
            Some(kept) => kept,
            None => {
                let plan = T::plan(&self.question, self.test.is_some(), generators)?;
                let tree = (plan.tree)();
                (Warm { generators, plan, frontier: Frontier::default() }, tree)
            }
        };
        let mut walk = Walk::new(tree, self.test.clone(), lists);
        let tasks = warm.frontier.tasks(&mut walk, self.part)?;
        walk.watch = match &self.progress {
            Some(progress) if self.part == Part::WHOLE => {
                let (depth, count) = milestones(&mut walk)?;
                Some(progress.start(Some(depth), count))
            }
            progress => progress.as_ref().map(|progress| progress.start(None, tasks.len())),
        };
        Ok((warm, walk, Pool::new(tasks)))
    }

    fn run(&self, visit: Option<Visit<'_, T>>) -> Result<Summary, Error> {
        let (halt, limits) = (CancelHandle::new(), self.limits.with_current());
        let (warm, first, pool) =
            flatten(limits.clone().run_alone(|| self.prepare(visit.is_some())))?;
        let watch = first.watch.clone();
        let work = |mut walk: Option<Walk<'a, T>>| {
            let _halt = Halt(&halt, &pool);
            let ending = flatten(limits.clone().cancel(&halt).run_alone(|| {
                while let Some(task) = pool.take() {
                    let walk = walk.get_or_insert_with(|| {
                        Walk::new((warm.plan.tree)(), self.test.clone(), visit.is_some())
                    });
                    walk.watch.clone_from(&watch);
                    walk.start(task)?;
                    while let Some(found) = walk.next(&pool)? {
                        if visit.is_some_and(|visit| visit(found).is_break()) {
                            Stopped::Cancelled.raise();
                        }
                    }
                    pool.finish();
                }
                Ok(())
            }));
            // The first to fail has the reason, and the others only follow it.
            let error = ending.err().map(|error| (halt.is_cancelled(), error));
            (walk, error)
        };
        let endings: Vec<_> = std::thread::scope(|scope| {
            // If no thread can be had, the others do the work.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, || work(None)).ok();
            let helpers: Vec<_> = (1..self.threads).filter_map(spawn).collect();
            let own = work(Some(first));
            let join = |helper: std::thread::ScopedJoinHandle<'_, _>| {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            helpers.into_iter().map(join).chain([own]).collect()
        });
        let (walks, errors): (Vec<_>, Vec<_>) = endings.into_iter().unzip();
        let error = errors.into_iter().flatten().min_by_key(|(follows, _)| *follows);
        self.conclude(warm, walks.into_iter().flatten().collect(), error.map(|(_, error)| error))
    }

    fn conclude(
        &self,
        warm: Warm<T>,
        mut walks: Vec<Walk<'a, T>>,
        error: Option<Error>,
    ) -> Result<Summary, Error> {
        let (mut tally, order) = (Tally::default(), &warm.plan.order.clone());
        walks.iter().for_each(|walk| tally.merge(&walk.tally));
        if let Some(walk) = walks.pop().filter(|_| error.is_none() && self.part != Part::WHOLE) {
            self.shelf.put((warm, walk.into_tree()));
        }
        let sum_up = || {
            let found = tally.summary(order);
            let is_short = || self.expected_total().is_some_and(|total| total != found.total);
            let miscount = || tally.miscount(order).or_else(|| is_short().then(|| tally.depth()));
            match error {
                Some(Error::Stopped { reason, .. }) => Err(Error::Stopped { reason, found }),
                Some(error) => Err(error),
                None => (self.part == Part::WHOLE)
                    .then(miscount)
                    .flatten()
                    .map_or(Ok(found), |size| Err(Error::Miscount(size))),
            }
        };
        // What was found is to be reported even after a limit.
        flatten(Limits::new().run_alone(sum_up))
    }
}

/// When one thread ends, in whatever way, there is nothing more for the others to do.
struct Halt<'h>(&'h CancelHandle, &'h Pool);

impl Drop for Halt<'_> {
    fn drop(&mut self) {
        self.0.cancel();
        self.1.close();
    }
}

/// The iterator that [`Classification::iter`] gives.
pub struct Representatives<'a, T: Kind = Representative> {
    /// None once it has ended.
    classification: Option<Classification<'a, T>>,
    running: Option<(Warm<T>, Walk<'a, T>, Pool)>,
    summary: Option<Summary>,
}

impl<T: Kind> Representatives<'_, T> {
    /// What was found, once the list has ended with no error.
    pub fn summary(&self) -> Option<&Summary> {
        self.summary.as_ref()
    }
}

impl<T: Kind> Iterator for Representatives<'_, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let classification = self.classification.as_ref()?;
        let step = flatten(classification.limits.run(|| {
            let (_, walk, pool) = match &mut self.running {
                Some(running) => running,
                none => none.insert(classification.prepare(true)?),
            };
            loop {
                if let Some(found) = walk.next(pool)? {
                    return Ok(Some(found));
                }
                let Some(task) = pool.take_alone() else { return Ok(None) };
                walk.start(task)?;
            }
        }));
        if let Ok(Some(found)) = step {
            return Some(Ok(found));
        }
        let classification = self.classification.take()?;
        let Some((warm, walk, _)) = self.running.take() else { return step.transpose() };
        classification
            .conclude(warm, vec![walk], step.err())
            .map(|summary| self.summary = Some(summary))
            .err()
            .map(Err)
    }
}

impl<T: Kind> fmt::Debug for Representatives<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Representatives").field("summary", &self.summary).finish_non_exhaustive()
    }
}
