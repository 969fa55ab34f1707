//! Problems that are direct products.
//!
//! Join the points that one generator of a group moves, and all those that the objects name. Every
//! group is then the product of what it does on each class, so the classes are separate problems.
//! A set of points joins nothing, since it is a union of one set in each class. A point that is alone
//! in its class is fixed by every solution, and is dropped unless an object names it.

use extended_graph::TakesExtended;
use itertools::Itertools;
use perm_core::{Group, Orbits, Point, Reduction, UnionFind, checkpoint};

use super::Part;
use super::restrict::{are_sets, restricted};
use crate::statement::{Constraint, Statement};

/// At most two parts. The first is the class of the objects, or else one that has at least a quarter
/// of the points that move. So splitting the second again soon ends.
pub(super) fn split<S: TakesExtended>(statement: &Statement<S>) -> Option<Vec<Part<S>>> {
    let (degree, mut joined, mut in_sets) = (statement.degree, Vec::new(), Vec::new());
    let mut classes = UnionFind::new(degree);
    let join = |classes: &mut UnionFind, points: &mut dyn Iterator<Item = Point>| {
        for (a, b) in points.tuple_windows() {
            checkpoint(4);
            classes.union(a, b);
        }
    };
    for constraint in &statement.constraints {
        match constraint {
            Constraint::Transport(from, to) => {
                let named = if are_sets(from, to) { &mut in_sets } else { &mut joined };
                named.extend([from.support(), to.support()].concat());
            }
            Constraint::Coset(coset) => join(&mut classes, &mut coset.representative().moved()),
            _ => {}
        }
        for g in constraint.bound().into_iter().flat_map(Group::sparse_generators) {
            join(&mut classes, &mut g.moves().iter().map(|&(point, _)| point));
        }
    }
    // The fixed points go all together, so that problems in one group have few different parts.
    let is_fixed = Vec::from_iter(Point::all(degree).map(|point| classes.size(point) == 1));
    let names_fixed = |points: &[Point]| points.iter().any(|&point| is_fixed[point]);
    if names_fixed(&joined) {
        joined.extend(Point::all(degree).filter(|&point| is_fixed[point]));
    }
    join(&mut classes, &mut joined.iter().copied());
    let (classes, moved) =
        (Orbits::from(classes), is_fixed.iter().filter(|&&is_fixed| !is_fixed).count());
    let largest = || {
        classes
            .nontrivial()
            .max_by_key(|class| class.len())
            .filter(|class| 4 * class.len() >= moved)
    };
    let chosen = joined.first().or_else(|| largest()?.first()).map(|&point| classes.number(point));
    let is_first =
        |point: Point| chosen.map_or(!is_fixed[point], |chosen| classes.number(point) == chosen);
    let first = Some(Reduction::to(degree, is_first))
        .filter(|own| (1..degree).contains(&own.kept().len()))?;
    let keeps_fixed = names_fixed(&in_sets);
    let rest = Reduction::to(degree, |point| !is_first(point) && (keeps_fixed || !is_fixed[point]));
    let mut parts = vec![(restricted(statement, &first, Some(&rest), true), first.clone())];
    if !rest.kept().is_empty() {
        parts.push((restricted(statement, &rest, Some(&first), false), rest));
    }
    Some(parts)
}
