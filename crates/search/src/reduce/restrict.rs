//! A problem on the points that a reduction keeps.

use extended_graph::TakesExtended;
use perm_core::{Coset, Group, Perm, Reduction};
use refiners_catalog::{Object, View};

use crate::statement::{Constraint, Statement};

/// Whether both are sets of points.
pub(super) fn are_sets(from: &Object, to: &Object) -> bool {
    [from, to]
        .iter()
        .all(|object| object.as_points().is_some() && matches!(object.view(), View::Set(_)))
}

/// `other` has the points of the other direct factor, if there is one. Each factor has its share of a
/// set of points, and the one that `has_objects` has all other objects.
pub(super) fn restricted<S: TakesExtended>(
    statement: &Statement<S>,
    by: &Reduction,
    other: Option<&Reduction>,
    has_objects: bool,
) -> Statement<S> {
    let (degree, to_front) = (by.kept().len(), by.to_front());
    let group = |whole: &Group| {
        let own = whole.restricted(by);
        // A known order is spent on the larger factor.
        match (whole.known_order(), other.filter(|other| other.kept().len() < degree)) {
            (Some(order), Some(other)) => own.assume_order(order / whole.restricted(other).order()),
            _ => own,
        }
    };
    let constraint = |constraint: &Constraint<S>| {
        Some(match constraint {
            Constraint::Within(host) => {
                Constraint::Within(host.on_points(by.kept(), || group(host.group())))
            }
            Constraint::Coset(coset) => {
                let shift = by.restrict(&coset.representative().into()).to_perm(degree);
                Constraint::Coset(Coset::new(group(coset.group()), shift))
            }
            Constraint::TwoClosure(closed) => Constraint::TwoClosure(group(closed)),
            Constraint::Transport(from, to) if are_sets(from, to) => {
                let share = |set: &Object| {
                    Object::set(
                        set.support()
                            .into_iter()
                            .map(|point| to_front.image(point))
                            .filter(|point| point.index() < degree),
                    )
                };
                Constraint::Transport(share(from), share(to))
            }
            Constraint::Transport(from, to) if has_objects => {
                let source = object(from, by, &to_front);
                let target = if from == to { source.clone() } else { object(to, by, &to_front) };
                Constraint::Transport(source, target)
            }
            Constraint::Transport(..) | Constraint::Refiner(_) => return None,
        })
    };
    Statement { degree, constraints: statement.constraints.iter().filter_map(constraint).collect() }
}

/// Only the permutations and groups in it may move a point that is not kept.
fn object(whole: &Object, by: &Reduction, to_front: &Perm) -> Object {
    let each =
        |members: Vec<Object>| members.into_iter().map(|member| object(&member, by, to_front));
    match whole.as_points().is_none().then(|| whole.view()) {
        Some(View::Perm(g)) => by.restrict(g).into(),
        Some(View::Group(group)) => group.restricted(by).into(),
        Some(View::List(members)) => Object::list(each(members)),
        Some(View::Set(members)) => Object::set(each(members)),
        Some(View::Multiset(members)) => Object::multiset(each(members)),
        _ => whole.act(to_front),
    }
}
