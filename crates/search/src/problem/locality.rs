//! Renumbering a large graph so that neighbours lie near each other in memory.
//!
//! On a million vertices, refinement spends most of its time waiting for memory. The problem is
//! conjugate to the renumbered one, so the answers are too.

use perm_core::{Group, Perm, checkpoint};
use refiners_catalog::Object;

use crate::tuning;

/// A permutation of `degree` points that makes `object` quicker to search, if it needs one.
pub(crate) fn renumbering(degree: usize, object: &Object) -> Option<Perm> {
    let graph = object.as_graph().filter(|_| degree >= tuning::RENUMBERED_DEGREE.get())?;
    tuning::RENUMBERING.finds(|| graph.local_order()?.with_degree(degree).ok())
}

/// The conjugate `x G x⁻¹` of a group of solutions, whose order is known.
pub(crate) fn conjugate_back(group: &Group, x: &Perm) -> Group {
    let back = x.inverse();
    let generators = group
        .sparse_generators()
        .iter()
        .inspect(|g| checkpoint(8 * g.moves().len()))
        .map(|g| g.conjugate(&back));
    let conjugate =
        Group::from_sparse(group.degree(), generators).expect("solutions permute the points");
    conjugate.assume_order(group.order().clone())
}
