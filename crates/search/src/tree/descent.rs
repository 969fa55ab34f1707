//! Depth-first search below one branch, for one solution.

use extended_graph::TakesExtended;
use partition_refine::{Saved, Step};
use perm_core::{Point, SparsePerm};

use super::path::Path;
use super::pruner::Pruner;
use super::survey::Survey;
use super::{Allowance, Node, OverBudget};
use crate::tuning;

pub(super) type Outcome = Result<Option<SparsePerm>, OverBudget>;

/// A node with what it needs to look for images of a first path.
#[derive(Clone)]
pub(super) struct Walker<S: TakesExtended> {
    pub(super) node: Node<S>,
    pub(super) pruner: Option<Pruner>,
    pub(super) survey: Option<Survey<S>>,
    /// The work spent on branches that turned out dead.
    pub(super) wasted: u64,
    /// For each finished level, deepest first, the length of the base point's orbit. That many children
    /// of a node have solutions below them, if any has.
    pub(super) live: Vec<usize>,

    pub(super) allowance: Allowance,
    /// The depth of the highest node that is being decided, and of the one that the last failure refuted.
    highest: usize,
    pub(super) first_dead: Option<usize>,
    /// The frames past the depth in use are kept for their buffers.
    frames: Vec<Frame>,
}

/// A node on the current branch.
#[derive(Clone)]
struct Frame {
    saved: Saved,
    work_on_entry: u64,
    wasted_on_entry: u64,
    /// The children that were tried. All but the last are dead.
    tried: Vec<Point>,
    /// The other children, listed only once the first is dead.
    waiting: Vec<Point>,
    pruned: bool,
}

enum Verdict {
    Solved(SparsePerm),
    Dead,
    Open,
}

impl<S: TakesExtended> Walker<S> {
    pub(super) fn new(node: Node<S>, allowance: Allowance, survey: Option<Survey<S>>) -> Self {
        Self {
            node,
            pruner: None,
            survey,
            wasted: 0,
            live: Vec::new(),
            allowance,
            highest: 0,
            first_dead: None,
            frames: Vec::new(),
        }
    }

    /// Looks below a descendant of the node, which is at `depth`, and comes back. `shortcut` may name
    /// a solution as soon as the descendant is reached.
    pub(super) fn below_branch(
        &mut self,
        path: &Path,
        depth: usize,
        branch: &[Point],
        shortcut: impl FnOnce(&mut Self) -> Option<SparsePerm>,
    ) -> Outcome {
        let (saved, work, wasted) = (self.node.save(), self.node.work(), self.wasted);
        (self.highest, self.first_dead) = (depth + 1, None);
        let outcome = match self.follow(path, depth, branch) {
            Ok(()) => shortcut(self)
                .map_or_else(|| self.below(path, depth + branch.len()), |g| Ok(Some(g))),
            Err(_) => Ok(None),
        };
        self.node.stack.restore(saved);
        if let Ok(None) = outcome {
            self.wasted = wasted + self.node.work() - work;
            self.check_budget()?;
        }
        outcome
    }

    fn follow(&mut self, path: &Path, depth: usize, branch: &[Point]) -> Step {
        let mut steps = path.levels[depth..].iter().zip(branch);
        steps.try_for_each(|(level, &point)| level.branch(&mut self.node, point, path.guide()))
    }

    /// Children of such a descendant, of which one has a solution below it if any has.
    pub(super) fn children_of(&mut self, path: &Path, top: usize, branch: &[Point]) -> Vec<Point> {
        let (saved, depth, mut children) = (self.node.save(), top + branch.len(), Vec::new());
        if self.follow(path, top, branch).is_ok() && path.levels[depth].fits(self.node.partition())
        {
            let partition = self.node.partition();
            children.extend(
                &partition.members(path.levels[depth].cell)[..self.most_tries(path, depth)],
            );
            if let Some(pruner) =
                self.pruner.as_mut().filter(|pruner| pruner.is_due_in_slow_search(self.wasted))
            {
                pruner.prune(partition.fixed(), &[], &mut children);
            }
        }
        self.node.stack.restore(saved);
        children
    }

    /// Takes over what copies of this walker have wasted.
    pub(super) fn absorb(&mut self, copies: impl Iterator<Item = Self>) {
        self.wasted += copies.map(|copy| copy.wasted - self.wasted).sum::<u64>();
        self.survey.iter_mut().for_each(|survey| survey.reported = self.wasted);
    }

    /// A node at `depth` is dead once this many of its children are.
    fn most_tries(&self, path: &Path, depth: usize) -> usize {
        let (level, live) = (&path.levels[depth], self.live.get(path.levels.len() - 1 - depth));
        if level.free.is_some() {
            1
        } else {
            let live = live.filter(|_| tuning::ORBIT_COUNTING.is_on());
            level.size.saturating_sub(live.copied().unwrap_or(1)) + 1
        }
    }

    fn check_budget(&self) -> Result<(), OverBudget> {
        let useful = self.node.work().saturating_sub(self.wasted);
        let head_start = tuning::HEAD_START.get() * tuning::NODE_WORK.get()
            + tuning::LEAN_HEAD_START.get() * self.node.settings.extra_work;
        self.allowance.check(self.wasted, useful + head_start)
    }

    /// Looks at and below the node, which is at depth `top`. It is left wherever the search ends.
    pub(super) fn below(&mut self, path: &Path, top: usize) -> Outcome {
        let mut open: usize = 0;
        let mut verdict = self.examine(path, top);
        loop {
            let point = match verdict {
                Verdict::Solved(solution) => return Ok(Some(solution)),
                Verdict::Open => {
                    open += 1;
                    self.first_child(path, top + open - 1, open - 1)
                }
                Verdict::Dead => loop {
                    let Some(frame) = open.checked_sub(1).map(|index| &self.frames[index]) else {
                        return Ok(None);
                    };
                    self.wasted = frame.wasted_on_entry + self.node.work() - frame.work_on_entry;
                    self.check_budget()?;
                    match self.next_child(path, top + open - 1, open - 1) {
                        Some(point) => break point,
                        None => open -= 1,
                    }
                },
            };
            verdict = match self.follow(path, top + open - 1, &[point]) {
                Ok(()) => self.examine(path, top + open),
                Err(_) => {
                    open = self.still_open(path, top, open, point);
                    Verdict::Dead
                }
            };
        }
    }

    /// How many of the open nodes may still be alive, now that the last one's child at `point` has failed.
    fn still_open(&mut self, path: &Path, top: usize, open: usize, point: Point) -> usize {
        let (Some(survey), frame) = (&mut self.survey, &self.frames[open - 1]) else { return open };
        survey.advance(path, self.highest, self.wasted);
        // Looking a failure up costs several times as much as finding it.
        if !frame.tried.len().is_power_of_two() {
            return open;
        }
        self.first_dead = survey.first_dead(&mut self.node, frame.saved, top + open - 1, point);
        self.first_dead.map_or(open, |depth| depth.saturating_sub(top))
    }

    fn examine(&mut self, path: &Path, depth: usize) -> Verdict {
        let is_last = depth == path.levels.len();
        let partition = self.node.partition();
        if let Some(exact) = &path.exact {
            return match exact.transport(depth, path.side, &mut self.node) {
                Some((element, true)) => Verdict::Solved(element),
                Some(_) if !is_last => Verdict::Open,
                _ => Verdict::Dead,
            };
        }
        if !is_last {
            return if path.levels[depth].fits(partition) { Verdict::Open } else { Verdict::Dead };
        }
        let moves = path.fixed.iter().copied().zip(partition.fixed().iter().copied());
        let leaf = SparsePerm::from_moves(moves.filter(|(point, image)| point != image));
        leaf.ok()
            .and_then(|leaf| self.node.test(leaf, path.side))
            .map_or(Verdict::Dead, Verdict::Solved)
    }

    /// The base point itself if it can be, which keeps solutions sparse.
    fn first_child(&mut self, path: &Path, depth: usize, index: usize) -> Point {
        let (level, partition) = (&path.levels[depth], self.node.partition());
        let own = partition.cell_of(level.point) == level.cell;
        let point = if own { level.point } else { partition.members(level.cell)[0] };
        let (saved, work_on_entry, wasted_on_entry) =
            (self.node.save(), self.node.work(), self.wasted);
        if self.frames.len() == index {
            self.frames.push(Frame {
                saved,
                work_on_entry,
                wasted_on_entry,
                tried: Vec::new(),
                waiting: Vec::new(),
                pruned: false,
            });
        }
        let frame = &mut self.frames[index];
        (frame.saved, frame.work_on_entry, frame.pruned) = (saved, work_on_entry, false);
        frame.wasted_on_entry = wasted_on_entry;
        frame.tried.clear();
        frame.tried.push(point);
        point
    }

    fn next_child(&mut self, path: &Path, depth: usize, index: usize) -> Option<Point> {
        if self.frames[index].tried.len() >= self.most_tries(path, depth) {
            let level = &path.levels[depth];
            tuning::ORBIT_COUNTING
                .count(level.free.is_none() && self.frames[index].tried.len() < level.size);
            return None;
        }
        let (level, frame) = (&path.levels[depth], &mut self.frames[index]);
        self.node.stack.restore(frame.saved);
        let partition = self.node.partition();
        if let [first] = frame.tried[..] {
            frame.waiting.clear();
            frame
                .waiting
                .extend(partition.members(level.cell).iter().filter(|&&point| point != first));
        }
        if let Some(pruner) = &mut self.pruner
            && !frame.pruned
            && !frame.waiting.is_empty()
            && pruner.is_due(self.node.work() - frame.work_on_entry, self.wasted)
        {
            pruner.prune(partition.fixed(), &frame.tried, &mut frame.waiting);
            frame.pruned = true;
        }
        let point = frame.waiting.pop()?;
        frame.tried.push(point);
        Some(point)
    }
}
