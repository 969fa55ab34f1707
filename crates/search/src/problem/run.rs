//! Searching one form of a problem, for a turn or to the end, and bringing the answer back.

use extended_graph::TakesExtended;
use partition_refine::{Pair, Side};
use perm_core::{Group, Limits, Perm, Reduction, Stopped};
use refiners_catalog::Restricted;

use super::locality::conjugate_back;
use super::plan::{Form, Plan};
use super::reduce::{Part, lift_element, lift_group};
use super::statement::Statement;
use crate::tree::Settings;
use crate::{Answer, Error, Find, tuning};

/// How the solutions of a form become those of the problem.
#[derive(Clone)]
pub(super) enum Back {
    Same,
    /// The graph of each side was renumbered.
    Renumbered(Pair<Perm>),
    Restricted(Restricted),
}

impl Back {
    fn element(&self, g: Perm) -> Perm {
        match self {
            Self::Same => g,
            Self::Renumbered(by) => &(&by.left * &g) * &by.right.inverse(),
            Self::Restricted(restricted) => {
                tuning::SUPPORT.count(true);
                restricted.extend(&g, Side::Right)
            }
        }
    }

    fn group(&self, group: Group) -> Group {
        match self {
            Self::Same => group,
            Self::Renumbered(by) => conjugate_back(&group, &by.left),
            Self::Restricted(restricted) => restricted.extend_group(&group),
        }
    }
}

/// How far a form is searched before another is tried.
#[derive(Clone, Copy)]
pub(super) enum Turn {
    Nodes(u64),
    OneAttempt,
}

/// The solving of one problem. It outlives a stop, so that what was found can be reported.
pub(super) struct Run<S: TakesExtended> {
    pub(super) find: Find,
    pub(super) settings: Settings,
    last: Option<(Plan<S>, Back)>,
    /// The reductions that lead to the problem in hand, outermost first.
    reductions: Vec<Reduction>,
}

impl<S: TakesExtended> Run<S> {
    pub(super) fn new(find: Find, settings: Settings) -> Self {
        Self { find, settings, last: None, reductions: Vec::new() }
    }

    pub(super) fn found_so_far(&self) -> Option<Group> {
        let (plan, back) = self.last.as_ref()?;
        let lift = |group, by: &Reduction| lift_group(by.degree(), &[(by, group)]);
        Some(self.reductions.iter().rev().fold(back.group(plan.found_so_far()?), lift))
    }

    /// The answer to a problem on `degree` points, from those that `solve` gives for its parts.
    pub(super) fn by_parts(
        &mut self,
        degree: usize,
        parts: &[Part<S>],
        solve: fn(&mut Self, &Statement<S>) -> Result<Answer, Error>,
    ) -> Result<Answer, Error> {
        let (mut elements, mut groups, mut perfect) = (Vec::new(), Vec::new(), true);
        for (statement, by) in parts {
            self.last = None;
            self.reductions.push(by.clone());
            let answer = solve(self, statement)?;
            self.last = None;
            self.reductions.pop();
            let Some(element) = answer.representative else { return Ok(answer) };
            elements.push((by, element));
            groups.extend(answer.group.map(|group| (by, group)));
            perfect &= answer.statistics.perfect;
        }
        Ok(Answer {
            representative: Some(lift_element(degree, &elements)),
            group: (self.find == Find::All).then(|| lift_group(degree, &groups)),
            statistics: self.settings.progress.statistics(perfect),
        })
    }

    pub(super) fn search(&mut self, form: Form<S>, back: Back) -> Answer {
        let (plan, back) = self.last.insert((Plan::new(form, self.settings.clone()), back));
        let (representative, group) = plan.solve(self.find).unzip();
        let perfect = plan.is_perfect();
        Answer {
            representative: representative.map(|g| back.element(g)),
            group: group.flatten().map(|group| back.group(group)),
            statistics: self.settings.progress.statistics(perfect),
        }
    }

    /// The answer, for solutions that were put together from several searches.
    pub(super) fn answer(&self, representative: Option<Perm>, group: Option<Group>) -> Answer {
        let group = group.filter(|_| self.find == Find::All);
        Answer { representative, group, statistics: self.settings.progress.statistics(false) }
    }

    /// The answer, if it is found within the turn.
    pub(super) fn try_search(&mut self, form: &Form<S>, back: &Back, turn: Turn) -> Option<Answer> {
        let (outer, progress) = (self.settings.clone(), self.settings.progress.clone());
        match turn {
            // A turn ends by unwinding. Where that cannot be done, the first turn is the only one.
            _ if !cfg!(panic = "unwind") || std::thread::panicking() => {}
            Turn::Nodes(nodes) => {
                let limit = progress.nodes().saturating_add(nodes);
                self.settings.node_limit =
                    Some(outer.node_limit.map_or(limit, |outer| outer.min(limit)));
            }
            Turn::OneAttempt => self.settings.is_one_attempt = true,
        }
        let outcome = Limits::new().run(|| self.search(form.clone(), back.clone()));
        self.settings = outer;
        match outcome {
            Err(Stopped::Nodes)
                if self.settings.node_limit.is_none_or(|limit| progress.nodes() <= limit) =>
            {
                None
            }
            outcome => Some(outcome.unwrap_or_else(|reason| reason.raise())),
        }
    }
}
