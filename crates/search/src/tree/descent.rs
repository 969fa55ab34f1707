//! Depth-first search below one branch, for one solution.

use extended_graph::TakesExtended;
use partition_refine::Saved;
use perm_core::{Point, SparsePerm};

use super::path::Path;
use super::pruner::Pruner;
use super::{Allowance, Node, OverBudget};
use crate::tuning;

pub(super) type Outcome = Result<Option<SparsePerm>, OverBudget>;

/// A node with what it needs to look for images of a first path.
#[derive(Clone)]
pub(super) struct Walker<S: TakesExtended> {
    pub(super) node: Node<S>,
    pub(super) pruner: Option<Pruner>,
    /// The work spent on branches that turned out dead.
    pub(super) wasted: u64,
    /// For each finished level, deepest first, the length of the base point's orbit. That many children
    /// of a node have solutions below them, if any has.
    pub(super) live: Vec<usize>,

    pub(super) allowance: Allowance,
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
    pub(super) fn new(node: Node<S>, allowance: Allowance) -> Self {
        Self { node, pruner: None, wasted: 0, live: Vec::new(), allowance, frames: Vec::new() }
    }

    /// Looks below the child at `point` of the node, which is at `depth`, and comes back. `shortcut`
    /// may name a solution as soon as the child is reached.
    pub(super) fn below_child(
        &mut self,
        path: &Path,
        depth: usize,
        point: Point,
        shortcut: impl FnOnce(&mut Self) -> Option<SparsePerm>,
    ) -> Outcome {
        let (saved, work, wasted) = (self.node.save(), self.node.work(), self.wasted);
        let outcome = match path.levels[depth].branch(&mut self.node, point, path.guide()) {
            Ok(()) => shortcut(self).map_or_else(|| self.below(path, depth + 1), |g| Ok(Some(g))),
            Err(_) => Ok(None),
        };
        self.node.stack.restore(saved);
        if let Ok(None) = outcome {
            self.wasted = wasted + self.node.work() - work;
            self.check_budget()?;
        }
        outcome
    }

    fn check_budget(&self) -> Result<(), OverBudget> {
        let useful = self.node.work().saturating_sub(self.wasted);
        self.allowance.check(self.wasted, useful + tuning::HEAD_START * self.node.visit_work())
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
            verdict = match path.levels[top + open - 1].branch(&mut self.node, point, path.guide())
            {
                Ok(()) => self.examine(path, top + open),
                Err(_) => Verdict::Dead,
            };
        }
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
            // Only a collision of hashes can give equal traces different cells.
            let level = &path.levels[depth];
            let same = partition.cell_count() == level.saved.cell_count()
                && partition.size(level.cell) == level.size;
            return if same { Verdict::Open } else { Verdict::Dead };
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
        let (level, frame) = (&path.levels[depth], &mut self.frames[index]);
        let live = self.live.get(path.levels.len() - 1 - depth).copied().unwrap_or(1);
        if level.free.is_some() || frame.tried.len() + live > level.size {
            return None;
        }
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
