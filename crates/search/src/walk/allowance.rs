//! How long a walk may go on. It ends by returning; only a user's limit unwinds.

use perm_core::work_done;

/// A turn has ended without the answer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unfinished;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    /// A walk may waste this many times its other work on dead branches, and this much more.
    pub(crate) times: u64,
    pub(crate) waste: u64,
    /// Whatever it wastes, it ends when the thread has done this much work.
    pub(crate) until: u64,
}

impl Allowance {
    pub(super) fn check(self, wasted: u64, useful: u64) -> Result<(), Unfinished> {
        let most = self.times.saturating_mul(useful).saturating_add(self.waste);
        if wasted > most || work_done() > self.until { Err(Unfinished) } else { Ok(()) }
    }
}
