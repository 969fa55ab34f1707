//! What is kept for each stabiliser of a group that is being conjugated.

use extended_graph::ExtendedGraph;
use perm_core::Lazy;

use crate::budgets::Shelves;

#[derive(Debug, Default)]
pub(super) struct Notes {
    pub(super) orbits: Lazy<ExtendedGraph>,
    /// By whether they are the first orbital graphs on the branch.
    pub(super) orbitals: [Shelves<ExtendedGraph>; 2],
    pub(super) named: Lazy<Named>,
}

/// For each orbit of a stabiliser that another orbit has the length of, its orbital once built.
/// The orbital of any other orbit is told apart without a name.
pub(super) type Named = Vec<Option<Lazy<ExtendedGraph>>>;
