//! Exact rewrites of a problem, so that every technique sees its core and not its padding.
//!
//! Each gives some smaller problems, with a way to lift their solutions. The solutions of the whole
//! are the products of one lifted solution of each.

mod copies;
mod factors;
pub(crate) mod locality;
mod restrict;
pub(crate) mod support;

use extended_graph::TakesExtended;
use perm_core::{Group, Order, Perm, Reduction};

use crate::statement::{Constraint, Statement};
use crate::tuning;

/// A smaller problem, on the points that a reduction keeps.
pub(crate) type Part<S> = (Statement<S>, Reduction);

/// The parts that the first rewrite to fit gives. Each may be reduced again.
pub(crate) fn parts<S: TakesExtended>(statement: &Statement<S>) -> Option<Vec<Part<S>>> {
    let degree = statement.degree;
    let fits = |constraint: &Constraint<S>| match constraint {
        Constraint::Transport(from, to) => from.degree().max(to.degree()) <= degree,
        Constraint::Coset(coset) if coset.representative().degree() > degree => false,
        _ => constraint.bound().is_some_and(|group| group.degree() <= degree),
    };
    let bounds = || statement.constraints.iter().filter_map(Constraint::bound);
    // A group alone reduces itself, and a transitive one connects all the points.
    let is_open = degree >= tuning::REDUCED_DEGREE.get()
        && !matches!(statement.constraints[..], [Constraint::Within(_) | Constraint::Coset(_)])
        && bounds().next().is_some()
        && bounds().all(|group| group.degree() < degree || !group.is_transitive())
        && statement.constraints.iter().all(fits);
    is_open.then_some(())?;
    tuning::SPLIT_PROBLEM
        .finds(|| factors::split(statement))
        .or_else(|| tuning::DROPPED_COPIES.finds(|| Some(vec![copies::dropped(statement)?])))
}

/// The product of the lifts of some elements, one of each part.
pub(crate) fn lift_element(degree: usize, parts: &[(&Reduction, Perm)]) -> Perm {
    parts.iter().fold(Perm::identity(degree), |product, (by, g)| &product * &by.lift_dense(g))
}

/// The same for groups.
pub(crate) fn lift_group(degree: usize, parts: &[(&Reduction, Group)]) -> Group {
    let generators =
        parts.iter().flat_map(|(by, group)| group.sparse_generators().iter().map(|g| by.lift(g)));
    let order = parts.iter().fold(Order::default(), |order, (_, group)| &order * group.order());
    Group::from_sparse(degree, generators).expect("lifts permute the points").assume_order(order)
}
