//! How much an attempt may waste on dead branches.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Allowance {
    /// This many times its other work, with a fixed head start.
    Times(u64),
    /// This much work.
    Work(u64),
    /// Nothing better could follow, so the attempt runs to its end.
    Endless,
}

/// The attempt has wasted all that it was allowed to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OverBudget;

impl Allowance {
    pub(super) fn check(self, wasted: u64, useful: u64) -> Result<(), OverBudget> {
        match self {
            Self::Times(times) if wasted > times.saturating_mul(useful) => Err(OverBudget),
            Self::Work(most) if wasted > most => Err(OverBudget),
            _ => Ok(()),
        }
    }
}
