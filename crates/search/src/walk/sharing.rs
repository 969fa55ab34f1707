//! Deciding some children of a node, with more threads once that has proved slow.
//!
//! Each thread runs the same loop on a walker of its own. When one has nothing left, another gives it
//! children from the highest of its frames.

use extended_graph::TakesExtended;
use perm_core::{Point, SparsePerm, work_done};

use super::descent::{Context, Halt, Walker};
use super::frame::Children;
use super::pool::Pool;
use super::threads::share;
use super::{Found, Path, Unfinished};

/// Children that are dead, and a solution unless all are.
pub(super) type Decided = Result<(Vec<Point>, Option<SparsePerm>), Unfinished>;

impl<S: TakesExtended> Walker<S> {
    /// Looks below `children` of the node, which is at `depth`, and comes back.
    pub(super) fn decide(
        &mut self,
        path: &Path,
        found: Option<&Found>,
        depth: usize,
        children: Children,
    ) -> Decided {
        let (saved, context) = (self.node.save(), Context { path, found, pool: None });
        self.highest = depth + usize::from(children.is_listed);
        self.start(depth, children);
        let halt = self.run(context)?;
        self.node.stack.restore(saved);
        match halt {
            Halt::Dead => Ok((self.tried().to_vec(), None)),
            Halt::Solved(solution) => {
                Ok((self.tried()[..self.tried().len() - 1].to_vec(), Some(solution)))
            }
            Halt::Paused => self.share_frames(context, depth),
        }
    }

    fn share_frames(&mut self, context: Context<'_>, depth: usize) -> Decided {
        let pool = Pool::default();
        pool.leave(self.tried());
        // The last job to be given is taken first, and that should be where this walker was.
        std::iter::from_fn(|| self.split_off()).for_each(|job| pool.give(job));
        context.found.inspect(|found| self.update_pruner(found));
        let work_left = self.allowance.until.saturating_sub(work_done());
        let wasted = share(self.node.settings.threads, &[(); 0], |_, _| {
            let mut walker = self.clone();
            walker.allowance.until = work_done().saturating_add(work_left);
            let _guard = OnUnwind(&pool);
            walker.take_jobs(Context { pool: Some(&pool), ..context }, depth, &pool);
            walker.wasted.saturating_sub(self.wasted)
        });
        self.wasted += wasted.into_iter().sum::<u64>();
        self.reported = self.wasted;
        pool.outcome()
    }

    /// The node is at `depth`, where the branch of each job starts.
    fn take_jobs(&mut self, context: Context<'_>, depth: usize, pool: &Pool) {
        let saved = self.node.save();
        while let Some(job) = pool.take() {
            let root = job.root();
            self.node.stack.restore(saved);
            let mut steps = job.branch.iter();
            steps
                .try_for_each(|points| self.node.fix(points, context.path.guide()))
                .expect("another walker came this way");
            self.start(depth + job.branch.len(), job.children);
            self.branch = job.branch;
            let halt = self.run(context);
            if root.is_none() {
                let undecided = usize::from(!matches!(halt, Ok(Halt::Dead)));
                pool.leave(&self.tried()[..self.tried().len().saturating_sub(undecided)]);
            }
            match halt {
                Ok(Halt::Dead) => pool.finish(root),
                Ok(Halt::Paused) => {}
                Ok(Halt::Solved(solution)) => pool.end(Ok(solution)),
                Err(Unfinished) => pool.end(Err(Unfinished)),
            }
        }
    }
}

/// Wakes the threads that wait for one that has been stopped, or has panicked.
struct OnUnwind<'a>(&'a Pool);

impl Drop for OnUnwind<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.end(Err(Unfinished));
        }
    }
}
