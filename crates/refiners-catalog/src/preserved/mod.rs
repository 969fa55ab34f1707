//! Structures that a group preserves, and that whatever normalises it permutes. The refiners for
//! membership, for conjugacy and for 2-closures all push these.

pub(crate) mod designs;
pub(crate) mod giants;
pub(crate) mod incidence;
pub(crate) mod suborbits;
mod walsh;
