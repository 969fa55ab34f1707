//! Running a classification: lazily, or on several threads.

use std::fmt;
use std::ops::ControlFlow;

use search::{CancelHandle, Limits, Stopped};

use crate::classification::Classification;
use crate::error::Error;
use crate::plan::Plan;
use crate::pool::Pool;
use crate::representative::Representative;
use crate::share::{Progress, Share};
use crate::tally::{Summary, Tally};
use crate::tuning;
use crate::walk::Walk;

type Visit<'v> = &'v (dyn Fn(Representative) -> ControlFlow<()> + Sync);

/// The result of work under limits, with what had been found if they stopped it.
fn flatten<T>(result: Result<Result<T, Error>, Stopped>) -> Result<T, Error> {
    result.unwrap_or_else(|reason| Err(Error::Stopped { reason, found: Summary::default() }))
}

impl<'a> Classification<'a> {
    /// The representatives, found as they are asked for, on this thread. An error is the last item.
    pub fn iter(&self) -> Representatives<'a> {
        Representatives {
            classification: Some(self.clone().threads(1)),
            running: None,
            summary: None,
        }
    }

    /// Counts the orbits, which is quicker than listing them.
    pub fn count(&self) -> Result<Summary, Error> {
        self.run(None)
    }

    /// Calls `visit` on each representative, from any of the threads. If it breaks, the run ends as a
    /// cancelled one does.
    pub fn for_each(
        &self,
        visit: impl Fn(Representative) -> ControlFlow<()> + Sync,
    ) -> Result<Summary, Error> {
        self.run(Some(&visit))
    }

    fn prepare(&self) -> Result<(Plan<'a>, Share), Error> {
        let plan = self.plan()?;
        // Every walker needs the chain, and no summary can be made without the order.
        plan.group.order();
        let (parts, mut counts) = (self.part.parts(), Vec::new());
        let part_depth = if parts > 1 { depth_for(&plan, parts, &mut counts)? } else { 0 };
        let watched = |progress: &Progress| {
            let depth = depth_for(&plan, 2 * parts, &mut counts)?.max(part_depth);
            progress.start(counts.get(depth).map_or(0, |count| count.div_ceil(parts as u64)));
            Ok((progress.clone(), depth))
        };
        let share =
            Share::new(self.part, part_depth, self.progress.as_ref().map(watched).transpose()?);
        Ok((plan, share))
    }

    fn run(&self, visit: Option<Visit<'_>>) -> Result<Summary, Error> {
        let (halt, limits) = (CancelHandle::new(), self.limits.with_current());
        let (plan, share) = flatten(limits.clone().run_alone(|| self.prepare()))?;
        let pool = Pool::default();
        let work = |is_first: bool| {
            let _halt = Halt(&halt, &pool);
            let mut walk = None;
            let ending = flatten(limits.clone().cancel(&halt).run_alone(|| {
                let new = || Walk::new(plan.clone(), share.clone(), visit.is_some());
                let report = |found| {
                    if visit.is_some_and(|visit| visit(found).is_break()) {
                        Stopped::Cancelled.raise();
                    }
                };
                let to_the_end = |walk: &mut Walk<'_>| {
                    while let Some(found) = walk.next(&pool)? {
                        report(found);
                    }
                    pool.finish();
                    Ok(())
                };
                if is_first {
                    let walk = walk.insert(new());
                    walk.start().into_iter().for_each(report);
                    to_the_end(walk)?;
                }
                while let Some(task) = pool.take() {
                    let walk = walk.get_or_insert_with(new);
                    walk.resume(task);
                    to_the_end(walk)?;
                }
                Ok(())
            }));
            // The first to fail has the reason, and the others only follow it.
            let error = ending.err().map(|error| (halt.is_cancelled(), error));
            (walk.map(|walk| walk.tally).unwrap_or_default(), error)
        };
        let endings: Vec<_> = std::thread::scope(|scope| {
            // If no thread can be had, the others do the work.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, || work(false)).ok();
            let helpers: Vec<_> = (1..self.threads).filter_map(spawn).collect();
            let own = work(true);
            let join = |helper: std::thread::ScopedJoinHandle<'_, _>| {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            helpers.into_iter().map(join).chain([own]).collect()
        });
        let mut tally = Tally::default();
        endings.iter().for_each(|(own, _)| tally.merge(own));
        let error =
            endings.into_iter().filter_map(|(_, error)| error).min_by_key(|(follows, _)| *follows);
        conclude(&plan, &share, &tally, error.map(|(_, error)| error))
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

/// The least depth with enough nodes to share out, or failing that the fullest. `counts` keeps the
/// number of nodes at each depth that was tried.
fn depth_for(plan: &Plan<'_>, shares: usize, counts: &mut Vec<u64>) -> Result<usize, Error> {
    let (largest, enough) = (*plan.sizes.end(), |each: usize| shares.saturating_mul(each) as u64);
    for depth in 0..largest {
        if depth == counts.len() {
            let mut walk =
                Walk::new(Plan { sizes: depth..=depth, ..plan.clone() }, Share::whole(), false);
            walk.start();
            walk.next(&Pool::default())?;
            counts.push(walk.tally.count(depth));
        }
        if counts[depth] >= enough(tuning::SUBTREES.get()) || counts[depth] == 0 {
            break;
        }
    }
    let first_enough = counts.iter().position(|&count| count >= enough(tuning::SUBTREES.get()));
    let fullest = (0..counts.len())
        .max_by_key(|&depth| counts[depth])
        .filter(|&depth| counts[depth] >= enough(tuning::FEWEST_SUBTREES.get()));
    Ok(first_enough.or(fullest).unwrap_or(largest))
}

fn conclude(
    plan: &Plan<'_>,
    share: &Share,
    tally: &Tally,
    error: Option<Error>,
) -> Result<Summary, Error> {
    let (order, degree) = (plan.group.order(), plan.takes_every_set().then(|| plan.group.degree()));
    let sum_up = || {
        let found = tally.summary(plan.sizes.clone(), order);
        match error {
            Some(Error::Stopped { reason, .. }) => Err(Error::Stopped { reason, found }),
            Some(error) => Err(error),
            None => tally
                .miscount(share.whole_sizes(*plan.sizes.end()), order, degree)
                .map_or(Ok(found), |size| Err(Error::Miscount(size))),
        }
    };
    // What was found is to be reported even after a limit.
    flatten(Limits::new().run_alone(sum_up))
}

/// The iterator that [`Classification::iter`] gives.
pub struct Representatives<'a> {
    /// None once it has ended.
    classification: Option<Classification<'a>>,
    running: Option<(Plan<'a>, Share, Walk<'a>)>,
    summary: Option<Summary>,
}

impl Representatives<'_> {
    /// What was found, once the list has ended with no error.
    pub fn summary(&self) -> Option<&Summary> {
        self.summary.as_ref()
    }
}

impl Iterator for Representatives<'_> {
    type Item = Result<Representative, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let classification = self.classification.as_ref()?;
        let step = flatten(classification.limits.run(|| {
            if let Some((_, _, walk)) = &mut self.running {
                return walk.next(&Pool::default());
            }
            let (plan, share) = classification.prepare()?;
            let (_, _, walk) =
                self.running.insert((plan.clone(), share.clone(), Walk::new(plan, share, true)));
            walk.start().map_or_else(|| walk.next(&Pool::default()), |empty| Ok(Some(empty)))
        }));
        if let Ok(Some(found)) = step {
            return Some(Ok(found));
        }
        self.classification = None;
        let Some((plan, share, walk)) = self.running.take() else { return step.transpose() };
        conclude(&plan, &share, &walk.tally, step.err())
            .map(|summary| self.summary = Some(summary))
            .err()
            .map(Err)
    }
}

impl fmt::Debug for Representatives<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Representatives").field("summary", &self.summary).finish_non_exhaustive()
    }
}
