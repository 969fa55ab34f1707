//! What holds for a whole search.

use digraph_refine::Digraph;
use perm_core::{Group, Perm};
use refiners_catalog::{Namer, Object};

use crate::{Answer, Find, Progress};

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) exact: Option<Oracle>,
    pub(crate) node_limit: Option<u64>,
    /// Labels a part of a stack that falls apart. It is handed down from above.
    pub(crate) labeller: Option<Labeller>,
    pub(crate) threads: usize,
    /// The work charged for each node beside the usual, where refiners go through all the points.
    pub(crate) extra_work: u64,
    pub(crate) progress: Progress,
}

/// Gives the canonical form of a digraph, the renaming that leads to it, and the stabiliser.
pub(crate) type Labeller = fn(&Digraph, &Settings) -> (Digraph, Perm, Group);

/// The searches that the exact approximator runs at each node. They are handed down from above.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Oracle {
    pub(crate) namer: Namer,
    /// The permutations of so many points that map one object to another.
    pub(crate) transport: fn(usize, &Object, &Object, Find) -> Answer,
    pub(crate) is_two_closed: fn(&Group) -> bool,
}
