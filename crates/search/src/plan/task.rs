//! What a row is given, and what it gives back.

use extended_graph::TakesExtended;
use perm_core::{Coset, work_done};

use super::search::Search;
use crate::statement::{Constraint, Statement};
use crate::walk::{Settings, Unfinished};
use crate::{Answer, Find, tuning};

/// Solves a problem from the start, unless the thread's work passes the last argument.
pub(super) type Solve<S> = fn(&Statement<S>, Find, &Settings, u64) -> Result<Answer, Unfinished>;

pub(super) struct Task<'a, S: TakesExtended> {
    pub(super) search: &'a mut Search<S>,
    /// A search for the stabiliser of a node has no constraints here.
    pub(super) statement: &'a Statement<S>,
    pub(super) solve: Solve<S>,
}

#[derive(Clone, Copy)]
pub(super) struct Turn {
    /// How many turns the row has had.
    pub(super) number: u32,
    /// The work that the search has had, in all its rows.
    pub(super) searched: u64,
    /// The thread's work at which the turn must end.
    pub(super) until: u64,
}

impl Turn {
    /// The work for a rival that is likely to win, and so has a long first turn.
    pub(super) fn with_head_start(self) -> u64 {
        self.searched.saturating_mul(if self.number == 0 {
            tuning::RIVAL_HEAD_START.get()
        } else {
            1
        })
    }
}

/// The end of a turn that was not [`Unfinished`].
pub(super) enum Step {
    /// The search has reached its goal, and may have another.
    Reached,
    /// The row has done what it does, and others must go on.
    Passed,
    /// It will never help.
    Declined,
}

pub(super) type Outcome = Result<Step, Unfinished>;

/// Solves the problems that come up within one turn.
pub(super) struct Subproblems<S: TakesExtended> {
    solve: Solve<S>,
    settings: Settings,
    /// The work for each, and the thread's work at which all must end.
    work: u64,
    until: u64,
}

impl<S: TakesExtended> Task<'_, S> {
    /// Each may take this much `work`, so a row that gets on is not cut short.
    pub(super) fn subproblems(&self, turn: Turn, work: u64) -> Subproblems<S> {
        let own = &self.search.settings;
        let settings = Settings { progress: own.progress.for_step(), extra_work: 0, ..own.clone() };
        Subproblems { solve: self.solve, settings, work, until: turn.until }
    }

    /// Takes the answer of another form as that of the search.
    pub(super) fn conclude(&mut self, answer: Answer) -> Outcome {
        self.search.conclude(answer.representative, answer.group);
        Ok(Step::Reached)
    }

    /// The same, where `coset` is what solves all the constraints but the `rest`.
    pub(super) fn conclude_within(
        &mut self,
        coset: Option<Coset>,
        mut rest: Statement<S>,
        turn: Turn,
    ) -> Outcome {
        match coset {
            Some(coset) if !rest.constraints.is_empty() => {
                rest.constraints.push(Constraint::Coset(coset));
                let answer = self.subproblems(turn, u64::MAX).solve(&rest, self.search.find)?;
                return self.conclude(answer);
            }
            Some(coset) => self
                .search
                .conclude(Some(coset.representative().clone()), Some(coset.group().clone())),
            None => self.search.conclude(None, None),
        }
        Ok(Step::Reached)
    }
}

impl<S: TakesExtended> Subproblems<S> {
    pub(super) fn solve(&self, statement: &Statement<S>, find: Find) -> Result<Answer, Unfinished> {
        (self.solve)(
            statement,
            find,
            &self.settings,
            self.until.min(work_done().saturating_add(self.work)),
        )
    }

    pub(super) fn coset(&self, statement: &Statement<S>) -> Result<Option<Coset>, Unfinished> {
        Ok(self.solve(statement, Find::All)?.coset())
    }
}
