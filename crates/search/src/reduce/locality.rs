//! Renumbering a large graph so that neighbours lie near each other in memory.
//!
//! On a million vertices, refinement spends most of its time waiting for memory. The problem is
//! conjugate to the renumbered one, so the answers are too.

use extended_graph::TakesExtended;
use partition_refine::Pair;
use perm_core::{Group, Perm, checkpoint};
use refiners_catalog::Object;

use crate::statement::{Constraint, Statement};
use crate::tuning;

/// A permutation of `degree` points that makes `object` quicker to search, if it needs one.
pub(crate) fn renumbering(degree: usize, object: &Object) -> Option<Perm> {
    let graph = object.as_graph().filter(|_| degree >= tuning::RENUMBERED_DEGREE.get())?;
    tuning::RENUMBERING.finds(|| graph.local_order()?.with_degree(degree).ok())
}

/// The same problem about renumbered graphs, with the renumbering of each side, if that will pay.
pub(crate) fn renumbered<S: TakesExtended>(
    statement: &Statement<S>,
) -> Option<(Statement<S>, Pair<Perm>)> {
    let ([Constraint::Transport(from, to)], degree) =
        (&statement.constraints[..], statement.degree)
    else {
        return None;
    };
    let left = renumbering(degree, from)?;
    let source = from.act(&left);
    let (right, target) = if from == to {
        (left.clone(), source.clone())
    } else {
        renumbering(degree, to).map(|right| (right.clone(), to.act(&right)))?
    };
    Some((
        Statement { degree, constraints: vec![Constraint::Transport(source, target)] },
        Pair::new(left, right),
    ))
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
