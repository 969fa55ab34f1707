//! The top of a tree, breadth first: to find what a part has, and to measure progress.
//!
//! All the parts start with the root. They open nodes until there are enough, and deal those to two
//! halves of themselves. Each half then does the same with its own. So parts need no contact, and each
//! opens a number of nodes that grows only with the logarithm of their number.

use std::collections::VecDeque;

use itertools::Itertools;
use search::perm_core::{check_memory, work_done};

use crate::error::Error;
use crate::part::Part;
use crate::pool::Task;
use crate::tree::Step;
use crate::tuning;
use crate::walk::Walk;

/// A step from a node that has been opened, or from none to the root.
#[derive(Clone, Copy)]
struct Branch {
    from: Option<u32>,
    step: Step,
}

struct Frontier<'w, 'a, T> {
    walk: &'w mut Walk<'a, T>,
    opened: Vec<Branch>,
    waiting: VecDeque<Branch>,
}

impl<'w, 'a, T> Frontier<'w, 'a, T> {
    fn new(walk: &'w mut Walk<'a, T>) -> Self {
        Self { walk, opened: Vec::new(), waiting: [Branch { from: None, step: 0 }].into() }
    }

    fn path(&self, node: Option<u32>) -> Vec<Step> {
        let nodes = std::iter::successors(node, |&node| self.opened[node as usize].from);
        let mut path = nodes.map(|node| self.opened[node as usize].step).collect_vec();
        path.reverse();
        path
    }

    /// Opens the first node that waits, and gives it if it has a result.
    fn open(&mut self) -> Result<Option<Branch>, Error> {
        let Some(branch) = self.waiting.pop_front() else { return Ok(None) };
        let (steps, has_result) = self.walk.peek(&self.path(branch.from), branch.step)?;
        let from = Some(self.opened.len() as u32);
        check_memory(2 * size_of::<Branch>() * (self.waiting.len() + steps.len()));
        self.opened.push(branch);
        self.waiting.extend(steps.into_iter().rev().map(|step| Branch { from, step }));
        Ok(has_result.then_some(branch))
    }

    /// Keeps `share` of every `parts` nodes, or all the others.
    fn deal(&mut self, share: u32, parts: u32, keeps_share: bool) {
        // Neighbours are alike, so each pair is split. A coin decides how, since first children are not like second ones.
        let (mut rng, mut at, mut turn) = (fastrand::Rng::with_seed(parts.into()), 0u64, 0);
        let dealt = |count: u64| count * u64::from(share) / u64::from(parts);
        self.waiting.retain(|_| {
            turn = if at % 2 == 0 { at + u64::from(rng.bool()) } else { turn ^ 1 };
            at += 1;
            (dealt(turn + 1) > dealt(turn)) == keeps_share
        });
    }

    fn tasks(&self, branches: impl Iterator<Item = Branch>, descends: bool) -> Vec<Task> {
        let task = |(from, siblings)| {
            let mut steps = Iterator::map(siblings, |branch: Branch| branch.step).collect_vec();
            steps.reverse();
            Task { path: self.path(from), steps, descends, is_first: true }
        };
        branches.chunk_by(|branch| branch.from).into_iter().map(task).collect()
    }
}

/// All that a part has to do. A node that several parts open is the first one's to report.
pub(crate) fn tasks<T>(walk: &mut Walk<'_, T>, part: Part) -> Result<Vec<Task>, Error> {
    let (mut frontier, mut own) = (Frontier::new(walk), Vec::new());
    let (mut before, mut parts) = (part.number() - 1, part.parts());
    let wanted = (tuning::DEALT_IN_ALL.get() / parts as usize)
        .min(tuning::MOST_DEALT.get())
        .max(tuning::FEWEST_DEALT.get());
    while parts > 1 {
        // Where the tree thins out, there may never be enough.
        for _ in 0..2 * wanted {
            if frontier.waiting.len() < wanted {
                own.extend(frontier.open()?.filter(|_| before == 0));
            }
        }
        let half = parts / 2;
        frontier.deal(half, parts, before < half);
        (before, parts) =
            if before < half { (before, half) } else { (before - half, parts - half) };
    }
    let mut tasks = frontier.tasks(own.into_iter(), false);
    tasks.extend(frontier.tasks(frontier.waiting.iter().copied(), true));
    // In the order of a walk, neighbours share most of their paths.
    tasks.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(tasks)
}

/// A depth and the number of steps to it, with enough to measure progress by if that takes little work.
pub(crate) fn milestones<T>(walk: &mut Walk<'_, T>) -> Result<(usize, usize), Error> {
    let (mut frontier, mut best) = (Frontier::new(walk), (0, 0));
    let end = work_done() + tuning::MILESTONE_WORK.get();
    for depth in 1.. {
        for _ in 0..frontier.waiting.len() {
            if work_done() > end {
                return Ok(best);
            }
            frontier.open()?;
        }
        let count = frontier.waiting.len();
        best = if count > best.1 { (depth, count) } else { best };
        if count == 0 || count >= tuning::MOST_DEALT.get() {
            break;
        }
    }
    Ok(best)
}
