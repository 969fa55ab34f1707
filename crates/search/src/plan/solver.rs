//! The way of a problem: reduce it, go through the plan on each part, and lift the answers.

use std::sync::Arc;

use extended_graph::TakesExtended;
use partition_refine::{Framework, Side};
use perm_core::{Group, Perm, Reduction};

use super::rounds::Rounds;
use super::search::Search;
use super::table::QUICK_ROWS;
use super::task::Task;
use crate::reduce::locality::{conjugate_back, renumbered};
use crate::reduce::{self, Part, lift_element, lift_group};
use crate::statement::{Form, Statement};
use crate::walk::{Found, Node, Settings, Splitter, Unfinished};
use crate::{Answer, Error, Find};

/// The solving of one problem. It outlives a stop, so that what was found can be reported.
pub(crate) struct Solver<S: TakesExtended> {
    find: Find,
    settings: Settings,
    /// The thread's work at which it gives up.
    until: u64,
    /// The search in hand, and the rewrites that lead to it, outermost first.
    search: Option<Search<S>>,
    rewrites: Vec<Rewrite>,
}

enum Rewrite {
    Reduced(Reduction),
    Renumbered(Perm),
}

/// A bad statement, or else an answer if there was time for one.
type Solved = Result<Result<Answer, Unfinished>, Error>;

impl<S: TakesExtended> Solver<S> {
    pub(crate) fn new(find: Find, settings: Settings) -> Self {
        Self { find, settings, until: u64::MAX, search: None, rewrites: Vec::new() }
    }

    pub(crate) fn solve(&mut self, statement: &Statement<S>) -> Result<Answer, Error> {
        Ok(self.reduce(statement)?.expect("it has no turn to end"))
    }

    pub(crate) fn found_so_far(&self) -> Option<Group> {
        let lift = |group, rewrite: &Rewrite| match rewrite {
            Rewrite::Reduced(by) => lift_group(by.degree(), &[(by, group)]),
            Rewrite::Renumbered(by) => conjugate_back(&group, by),
        };
        Some(self.rewrites.iter().rev().fold(self.search.as_ref()?.found_so_far()?, lift))
    }

    fn reduce(&mut self, statement: &Statement<S>) -> Solved {
        if self.settings.exact.is_some() {
            return Ok(self.plan(statement, statement.as_stated(self.settings.exact)?));
        }
        if let Some((renumbered, by)) = renumbered(statement) {
            self.rewrites.push(Rewrite::Renumbered(by.left.clone()));
            let answer = self.plan(&renumbered, renumbered.for_search()?);
            return Ok(answer.map(|answer| Answer {
                representative: answer
                    .representative
                    .map(|g| &(&by.left * &g) * &by.right.inverse()),
                group: answer.group.map(|group| conjugate_back(&group, &by.left)),
                ..answer
            }));
        }
        // The weaker frameworks are there to be compared, so they get no help.
        match (S::FRAMEWORK == Framework::Extended).then(|| reduce::parts(statement)).flatten() {
            Some(parts) => self.by_parts(statement.degree, &parts),
            None => Ok(self.plan(statement, statement.for_search()?)),
        }
    }

    fn by_parts(&mut self, degree: usize, parts: &[Part<S>]) -> Solved {
        let (mut elements, mut groups, mut perfect) = (Vec::new(), Vec::new(), true);
        for (statement, by) in parts {
            self.rewrites.push(Rewrite::Reduced(by.clone()));
            let answer = self.reduce(statement)?;
            self.search = None;
            self.rewrites.pop();
            let Ok(Answer { representative: Some(element), group, statistics }) = answer else {
                return Ok(answer);
            };
            elements.push((by, element));
            groups.extend(group.map(|group| (by, group)));
            perfect &= statistics.perfect;
        }
        Ok(Ok(Answer {
            representative: Some(lift_element(degree, &elements)),
            group: (self.find == Find::All).then(|| lift_group(degree, &groups)),
            statistics: self.settings.progress.statistics(perfect),
        }))
    }

    fn plan(&mut self, statement: &Statement<S>, form: Form<S>) -> Result<Answer, Unfinished> {
        let search = self.search.insert(Search::new(form, self.find, self.settings.clone()));
        search.start();
        Rounds::default().finish(&mut Task { search, statement, solve: subproblem }, self.until)?;
        Ok(search.answer())
    }
}

pub(super) fn subproblem<S: TakesExtended>(
    statement: &Statement<S>,
    find: Find,
    settings: &Settings,
    until: u64,
) -> Result<Answer, Unfinished> {
    let mut solver = Solver { until, ..Solver::new(find, settings.clone()) };
    solver.reduce(statement).expect("it comes from a problem that had refiners")
}

/// The permutations that map the left side to itself, even if none maps it to the right.
pub(crate) fn left_group<S: TakesExtended>(form: Form<S>, settings: Settings) -> Group {
    let statement = Statement { degree: form.degree, constraints: Vec::new() };
    let mut search = Search::new(form, Find::All, settings);
    search.turn_to_group(Side::Left);
    _ = Rounds::default().finish(
        &mut Task { search: &mut search, statement: &statement, solve: subproblem },
        u64::MAX,
    );
    search.answer().group.expect("that was its goal")
}

/// The plan for the stabiliser of a node of a canonical search. Its base points may be chosen in any
/// way: only the cells are part of a scheme.
pub(crate) struct NodeStabiliser<S: TakesExtended>(Search<S>, Rounds);

impl<S: TakesExtended> NodeStabiliser<S> {
    /// `known` is a part of it.
    pub(crate) fn new(node: &Node<S>, splitter: Splitter, known: Option<Group>) -> Self {
        Self(Search::in_scheme(node, splitter, known), Rounds::default())
    }

    fn round(&mut self, rows: usize) -> bool {
        let statement = &Statement { degree: self.0.degree, constraints: Vec::new() };
        let task = &mut Task { search: &mut self.0, statement, solve: subproblem };
        self.1.round(task, rows, u64::MAX).is_ok_and(|is_done| is_done)
    }

    /// All of it, if that is soon found.
    pub(crate) fn quickly(&mut self) -> Option<&Found> {
        self.round(QUICK_ROWS).then_some(&self.0.found)
    }

    pub(crate) fn known(&self) -> Option<Group> {
        self.0.known.clone()
    }

    pub(crate) fn learn(&mut self, known: Group) {
        self.0.known = Some(known);
    }

    pub(crate) fn finish(mut self) -> Arc<Found> {
        while !self.round(super::table::ROWS) {}
        Arc::new(self.0.found)
    }
}
