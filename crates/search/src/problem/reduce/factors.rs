//! Problems that are direct products.
//!
//! Join the points that one generator of a group moves, and all those that the objects name. Every
//! group is then the product of what it does on each class, so the classes are separate problems.
//! A point that is alone in its class is fixed by every solution, and is dropped.

use extended_graph::TakesExtended;
use itertools::Itertools;
use perm_core::{Group, Orbits, Point, Reduction, UnionFind, checkpoint};

use super::Part;
use super::restrict::restricted;
use crate::problem::statement::{Constraint, Statement};

/// At most two parts, of which the first has the objects. With no object they are about as large, so
/// that splitting them again soon ends.
pub(super) fn split<S: TakesExtended>(statement: &Statement<S>) -> Option<Vec<Part<S>>> {
    let (degree, mut named) = (statement.degree, Vec::new());
    let mut classes = UnionFind::new(degree);
    let mut join = |points: &mut dyn Iterator<Item = Point>| {
        points.tuple_windows().for_each(|(a, b)| _ = classes.union(a, b));
        checkpoint(64);
    };
    for constraint in &statement.constraints {
        match constraint {
            Constraint::Transport(from, to) => {
                named.extend([from.support(), to.support()].concat())
            }
            Constraint::Coset(coset) => join(&mut coset.representative().moved()),
            _ => {}
        }
        for g in constraint.bound().into_iter().flat_map(Group::sparse_generators) {
            checkpoint(4 * g.moves().len());
            join(&mut g.moves().iter().map(|&(point, _)| point));
        }
    }
    join(&mut named.iter().copied());
    let classes = Orbits::from(classes);
    let mut is_first = vec![false; classes.count()];
    match named.first() {
        Some(&point) => is_first[classes.number(point)] = true,
        None => {
            let (mut size, moved) = (0, classes.nontrivial().map(<[Point]>::len).sum::<usize>());
            for class in classes.nontrivial().sorted_by_key(|class| std::cmp::Reverse(class.len()))
            {
                is_first[classes.number(class[0])] = 2 * size < moved;
                size += class.len();
            }
        }
    }
    let is_first = |point| is_first[classes.number(point)];
    let first = Some(Reduction::to(degree, is_first))
        .filter(|own| (1..degree).contains(&own.kept().len()))?;
    let rest = Reduction::to(degree, |point| !is_first(point) && classes.of(point).len() > 1);
    let mut parts = vec![(restricted(statement, &first, Some(&rest), true), first.clone())];
    if !rest.kept().is_empty() {
        parts.push((restricted(statement, &rest, Some(&first), false), rest));
    }
    Some(parts)
}
