//! The top of a tree, breadth first: to find what a part has, and to measure progress.
//!
//! All the parts start with the root. They open nodes until there are enough, and deal those to two
//! halves of themselves. Each half then does the same with its own. So parts need no contact, and each
//! opens a number of nodes that grows only with the logarithm of their number.

use std::collections::VecDeque;
use std::mem::take;
use std::ops::Range;

use itertools::Itertools;
use search::perm_core::{check_memory, work_done};

use crate::error::Error;
use crate::part::Part;
use crate::pool::Task;
use crate::tree::{Kind, Step};
use crate::tuning;
use crate::walk::Walk;

/// A step from a node that has been opened, or from none to the root.
#[derive(Clone, Copy)]
struct Branch {
    from: Option<u32>,
    step: Step,
}

/// The nodes that some parts have together, just before they are dealt.
struct Halving {
    /// The numbers of the parts, from 0.
    parts: Range<u32>,
    /// How many nodes had been opened by then, and those that these parts opened and that have results.
    opened: usize,
    results: Vec<Branch>,
    waiting: VecDeque<Branch>,
}

#[derive(Default)]
pub(crate) struct Frontier {
    opened: Vec<Branch>,
    waiting: VecDeque<Branch>,
    /// Those on the way to the last part, which mostly serve the next too.
    halvings: Vec<Halving>,
}

const ROOT: Branch = Branch { from: None, step: 0 };

impl Frontier {
    fn path(&self, node: Option<u32>) -> Vec<Step> {
        let nodes = std::iter::successors(node, |&node| self.opened[node as usize].from);
        let mut path = nodes.map(|node| self.opened[node as usize].step).collect_vec();
        path.reverse();
        path
    }

    /// Opens the first node that waits, and gives it if it has a result.
    fn open<T: Kind>(&mut self, walk: &mut Walk<'_, T>) -> Result<Option<Branch>, Error> {
        let Some(branch) = self.waiting.pop_front() else { return Ok(None) };
        let (steps, has_result) = walk.peek(&self.path(branch.from), branch.step)?;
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

    fn as_tasks(&self, branches: impl Iterator<Item = Branch>, descends: bool) -> Vec<Task> {
        let task = |(from, siblings)| {
            let mut steps = Iterator::map(siblings, |branch: Branch| branch.step).collect_vec();
            steps.reverse();
            Task { path: self.path(from), steps, descends, is_first: true }
        };
        branches.chunk_by(|branch| branch.from).into_iter().map(task).collect()
    }

    /// All that a part has to do. A node that several parts open is the first one's to report.
    pub(crate) fn tasks<T: Kind>(
        &mut self,
        walk: &mut Walk<'_, T>,
        part: Part,
    ) -> Result<Vec<Task>, Error> {
        let (number, mut parts, mut own) = (part.number() - 1, 0..part.parts(), Vec::new());
        let wanted = (tuning::DEALT_IN_ALL.get() / part.parts() as usize)
            .min(tuning::MOST_DEALT.get())
            .max(tuning::FEWEST_DEALT.get());
        let is_alike = self.halvings.first().is_some_and(|first| first.parts == parts);
        self.halvings.retain(|halving| is_alike && halving.parts.contains(&number));
        self.opened.truncate(self.halvings.last().map_or(0, |last| last.opened));
        self.waiting = [ROOT].into();
        for at in 0.. {
            let count = parts.end - parts.start;
            if count == 1 {
                break;
            }
            if at == self.halvings.len() {
                let mut results = Vec::new();
                // Where the tree thins out, there may never be enough.
                for _ in 0..2 * wanted {
                    if self.waiting.len() < wanted {
                        results.extend(self.open(walk)?);
                    }
                }
                let (parts, waiting) = (parts.clone(), take(&mut self.waiting));
                self.halvings.push(Halving { parts, opened: self.opened.len(), results, waiting });
            }
            own.extend(self.halvings[at].results.iter().filter(|_| number == parts.start));
            let middle = parts.start + count / 2;
            if at + 1 == self.halvings.len() {
                self.waiting.clone_from(&self.halvings[at].waiting);
                self.deal(count / 2, count, number < middle);
            }
            parts = if number < middle { parts.start..middle } else { middle..parts.end };
        }
        let mut tasks = self.as_tasks(own.into_iter(), false);
        tasks.extend(self.as_tasks(self.waiting.iter().copied(), true));
        // In the order of a walk, neighbours share most of their paths.
        tasks.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(tasks)
    }
}

/// A depth and the number of steps to it, with enough to measure progress by if that takes little work.
pub(crate) fn milestones<T: Kind>(walk: &mut Walk<'_, T>) -> Result<(usize, usize), Error> {
    let (mut frontier, mut best) =
        (Frontier { waiting: [ROOT].into(), ..Frontier::default() }, (0, 0));
    let end = work_done() + tuning::MILESTONE_WORK.get();
    for depth in 1.. {
        for _ in 0..frontier.waiting.len() {
            if work_done() > end {
                return Ok(best);
            }
            frontier.open(walk)?;
        }
        let count = frontier.waiting.len();
        best = if count > best.1 { (depth, count) } else { best };
        if count == 0 || count >= tuning::MOST_DEALT.get() {
            break;
        }
    }
    Ok(best)
}
