//! Orbits that only repeat others.
//!
//! Suppose that a map from one orbit to another commutes with every group and permutation of the
//! problem, and that no other object names a point of the second. Then a solution commutes with it
//! too, and whether it is one shows on the first orbit alone.

use extended_graph::TakesExtended;
use itertools::Itertools;
use perm_core::{Group, Reduction, SparsePerm};
use refiners_catalog::{Object, View};

use super::Part;
use super::restrict::restricted;
use crate::statement::{Constraint, Statement};

pub(super) fn dropped<S: TakesExtended>(statement: &Statement<S>) -> Option<Part<S>> {
    let (degree, constraints) = (statement.degree, &statement.constraints);
    let has_twins = |group: &Group| !group.orbits().nontrivial().map(<[_]>::len).all_unique();
    constraints.iter().filter_map(Constraint::bound).all(has_twins).then_some(())?;
    let mut contents = Contents { perms: Vec::new(), is_named: vec![false; degree] };
    for constraint in constraints {
        match constraint {
            Constraint::Transport(from, to) => {
                [from, to].into_iter().dedup().for_each(|object| contents.add(object))
            }
            Constraint::Coset(coset) => contents.perms.push(coset.representative().into()),
            _ => {}
        }
        contents
            .perms
            .extend(constraint.bound().into_iter().flat_map(Group::sparse_generators).cloned());
    }
    let reduction =
        Reduction::of_copies(degree, &contents.perms, |point| contents.is_named[point])?;
    Some((restricted(statement, &reduction, None, true), reduction))
}

/// The permutations in some objects, and the points that they name in any other way.
struct Contents {
    perms: Vec<SparsePerm>,
    is_named: Vec<bool>,
}

impl Contents {
    fn add(&mut self, object: &Object) {
        match object.as_points().is_none().then(|| object.view()) {
            Some(View::Perm(g)) => self.perms.push(g.clone()),
            Some(View::Group(group)) => self.perms.extend_from_slice(group.sparse_generators()),
            Some(View::List(members) | View::Set(members) | View::Multiset(members)) => {
                members.iter().for_each(|member| self.add(member));
            }
            _ => object.support().into_iter().for_each(|point| self.is_named[point] = true),
        }
    }
}
