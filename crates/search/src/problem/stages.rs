//! The plan, as a list: start with what is cheap, and take more care each time that an attempt
//! wastes its allowance on dead branches. To add a strategy, add a stage.

use digraph_refine::Refinement;

use crate::tree::{Allowance, Rule, Splitter};
use crate::tuning;

/// How one attempt searches.
#[derive(Debug)]
struct Strategy {
    /// Whether cells are tried before one is chosen.
    probes: bool,
    /// Whether to look for a base point that others soon differ from.
    picky: bool,
    /// Whether strong invariants colour the root.
    invariants: bool,
    /// Whether it can be the last attempt, which may waste any amount.
    can_finish: bool,
}

/// The largest cell, and any point of it. Most problems end here.
const QUICK: Strategy =
    Strategy { probes: false, picky: false, invariants: false, can_finish: false };

/// Cells and points are tried before they are chosen, strong invariants colour the root, and failures are surveyed.
const CAREFUL: Strategy =
    Strategy { probes: true, picky: true, invariants: true, can_finish: true };

const PROBING: Strategy = Strategy { probes: true, ..QUICK };

/// The last is repeated for as long as the refiners can be strengthened.
const STRATEGIES: &[Strategy] = &[QUICK, CAREFUL];

/// A place in the plan.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    /// Before the list, some refiners do without their graphs. The strategy is the first,
    Lean { patience: u64 },
    /// and then one that tries cells, with this many times the allowance, since nodes cost little.
    LeanProbing { patience: u64 },
    /// So many strategies of the list have been tried.
    After(u32),
}

impl Stage {
    pub(super) const FIRST: Self = Self::After(0);

    fn attempts(self) -> u32 {
        match self {
            Self::Lean { .. } | Self::LeanProbing { .. } => 0,
            Self::After(attempts) => attempts,
        }
    }

    fn strategy(self) -> &'static Strategy {
        match self {
            Self::LeanProbing { .. } => &PROBING,
            _ => &STRATEGIES[(self.attempts() as usize).min(STRATEGIES.len() - 1)],
        }
    }

    pub(super) fn next(self) -> Self {
        match self {
            Self::Lean { patience } => Self::LeanProbing { patience },
            Self::LeanProbing { .. } => Self::FIRST,
            Self::After(attempts) => Self::After(attempts + 1),
        }
    }

    /// Whether the next attempt is so much more patient that the two count as one.
    pub(super) fn is_prelude(self) -> bool {
        matches!(self, Self::Lean { patience: 2.. })
    }

    pub(super) fn can_finish(self) -> bool {
        self.strategy().can_finish
    }

    pub(super) fn splitter(self) -> Splitter {
        let probes = self.strategy().probes && tuning::PROBING.is_on();
        let probe_depth = if probes { tuning::PROBE_DEPTH.get() } else { 0 };
        Splitter::new(Rule { probe_depth, ..tuning::largest_cell() }).picky(self.strategy().picky)
    }

    /// No invariant can split a root on which the solutions are known to be transitive.
    pub(super) fn refinement(self, is_transitive: bool) -> Refinement {
        if is_transitive || matches!(self, Self::Lean { .. } | Self::LeanProbing { .. }) {
            return Refinement { matchings: 0, ball_links: 0, ..Refinement::default() };
        }
        let work = if self.strategy().invariants { tuning::INVARIANT_WORK.get() } else { 0 };
        Refinement::default().with_strong_invariants(work)
    }

    /// How many times the first attempt's allowance this one has.
    pub(super) fn scale(self) -> u64 {
        tuning::BUDGET_GROWTH.get().saturating_pow(self.attempts())
    }

    /// What an attempt may waste if another can follow it.
    pub(super) fn allowance(self) -> Allowance {
        Allowance::Times(if let Self::LeanProbing { patience } = self {
            patience
        } else {
            self.scale()
        })
    }
}
