//! What holds for a whole search.

use perm_core::Group;
use refiners_catalog::{Namer, Object};

use crate::{Answer, Find, Progress};

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) exact: Option<Oracle>,
    pub(crate) node_limit: Option<u64>,
    /// Whether to stop, as at the node limit, where a second attempt would start.
    pub(crate) is_one_attempt: bool,
    pub(crate) threads: usize,
    /// The work charged for each node beside the usual, where refiners go through all the points.
    pub(crate) extra_work: u64,
    pub(crate) progress: Progress,
}

/// The searches that the exact approximator runs at each node. They are handed down from above.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Oracle {
    pub(crate) namer: Namer,
    /// The permutations of so many points that map one object to another.
    pub(crate) transport: fn(usize, &Object, &Object, Find) -> Answer,
    pub(crate) is_two_closed: fn(&Group) -> bool,
}
