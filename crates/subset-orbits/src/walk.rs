//! The depth-first walk over a tree.

use std::sync::Arc;

use search::perm_core::{check_memory, checkpoint};

use crate::error::Error;
use crate::pool::{Pool, Task};
use crate::progress::Watch;
use crate::tally::Tally;
use crate::tree::{Kind, Step, Tree};
use crate::tuning;

pub(crate) type SharedTest<'a, P> = Option<Arc<dyn Fn(&P) -> bool + Send + Sync + 'a>>;

/// Where the steps of a node start, and where those start that were not given away.
#[derive(Clone, Copy)]
struct Frame {
    start: usize,
    kept: usize,
}

pub(crate) struct Walk<'a, T: Kind> {
    tree: Box<dyn Tree<T>>,
    test: SharedTest<'a, T::Partial>,
    path: Vec<Step>,
    /// One for each node from that of the task to the end of the path.
    frames: Vec<Frame>,
    steps: Vec<Step>,
    descends: bool,
    /// Whether to give results, and how many of the last node's are still to come.
    lists: bool,
    unlisted: usize,
    pub(crate) watch: Option<Watch>,
    pub(crate) tally: Tally,
}

impl<'a, T: Kind> Walk<'a, T> {
    pub(crate) fn new(
        tree: Box<dyn Tree<T>>,
        test: SharedTest<'a, T::Partial>,
        lists: bool,
    ) -> Self {
        let (path, frames, steps, descends, unlisted, watch, tally) = Default::default();
        Self { tree, test, path, frames, steps, descends, lists, unlisted, watch, tally }
    }

    /// The tree, as it was before its root was entered but for its caches. No limit may have stopped it.
    pub(crate) fn into_tree(mut self) -> Box<dyn Tree<T>> {
        self.path.iter().for_each(|_| self.tree.leave());
        self.tree
    }

    /// Goes to a node that is known to be in the tree, and counts nothing on the way.
    fn go_to(&mut self, path: &[Step]) -> Result<(), Error> {
        let common = self.path.iter().zip(path).take_while(|(own, other)| own == other).count();
        self.path.drain(common..).for_each(|_| self.tree.leave());
        for &step in &path[common..] {
            // Only a test that changes its mind can refuse a node that has been entered before.
            self.tree
                .enter(step, &mut self.steps, self.test.as_deref().map(|test| test as _))?
                .ok_or(Error::Miscount(self.path.len()))?;
            self.path.push(step);
            self.steps.clear();
        }
        Ok(())
    }

    /// Looks at a child of such a node without counting it. Gives its steps, and whether it has a result.
    pub(crate) fn peek(&mut self, path: &[Step], step: Step) -> Result<(Vec<Step>, bool), Error> {
        self.go_to(path)?;
        let mut steps = Vec::new();
        let results = self
            .tree
            .enter(step, &mut steps, self.test.as_deref().map(|test| test as _))?
            .map(|node| node.results);
        self.path.extend(results.map(|_| step));
        Ok((steps, results > Some(0)))
    }

    pub(crate) fn start(&mut self, task: Task) -> Result<(), Error> {
        self.go_to(&task.path)?;
        (self.steps, self.descends) = (task.steps, task.descends);
        self.frames.push(Frame { start: 0, kept: 0 });
        self.watch.iter().filter(|_| task.is_first).for_each(Watch::start_task);
        Ok(())
    }

    /// Walks on to the next result, or to the end of the task.
    pub(crate) fn next(&mut self, pool: &Pool) -> Result<Option<T>, Error> {
        while self.unlisted == 0 {
            let Some(&Frame { start, kept }) = self.frames.last() else { return Ok(None) };
            let Some(step) = (self.steps.len() > kept).then(|| self.steps.pop()).flatten() else {
                self.steps.truncate(start);
                self.frames.pop();
                if !self.frames.is_empty() {
                    self.tree.leave();
                    self.path.pop();
                }
                continue;
            };
            checkpoint(32);
            if pool.is_hungry() && self.descends && tuning::SHARED_CHILDREN.is_on() {
                self.give(pool);
            }
            self.enter(step)?;
        }
        self.unlisted -= 1;
        Ok(Some(self.tree.result(self.unlisted)))
    }

    #[inline]
    fn enter(&mut self, step: Step) -> Result<(), Error> {
        let (depth, start, room) = (self.path.len(), self.steps.len(), self.steps.capacity());
        let node =
            self.tree.enter(step, &mut self.steps, self.test.as_deref().map(|test| test as _))?;
        if let Some(watch) = &self.watch {
            watch.step(depth, node.as_ref().map_or(0, |node| node.results));
        }
        if let Some(node) = node {
            self.tally.add(depth, &node);
            self.unlisted = if self.lists { node.results } else { 0 };
            self.path.push(step);
            let kept = if self.descends { start } else { self.steps.len() };
            self.frames.push(Frame { start, kept });
        }
        if self.steps.capacity() > room {
            check_memory(2 * size_of::<Step>() * self.steps.capacity());
        }
        Ok(())
    }

    /// Gives away half the untried steps of the highest node that has any. One is already in hand.
    #[cold]
    fn give(&mut self, pool: &Pool) {
        let above = self.path.len() + 1 - self.frames.len();
        for at in 0..self.frames.len() {
            let end = self.frames.get(at + 1).map_or(self.steps.len(), |next| next.start);
            let kept = &mut self.frames[at].kept;
            let given = *kept..*kept + end.saturating_sub(*kept).div_ceil(2);
            if tuning::SHARED_CHILDREN.count(!given.is_empty()) {
                *kept = given.end;
                let (path, steps) = (self.path[..above + at].to_vec(), self.steps[given].to_vec());
                return pool.give(Task { path, steps, descends: true, is_first: false });
            }
        }
    }
}
