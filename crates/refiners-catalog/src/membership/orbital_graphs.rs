//! The orbital graphs of one stabiliser that are worth pushing, as one graph.
//!
//! An orbital is left out if it is the reverse of another, if it is the largest between two orbits
//! and so implied by the rest, or if it is just an orbital of the parent cut down to the new orbits.
//! The others are taken cheapest first, within a budget.

use std::sync::Arc;

use extended_graph::ExtendedGraph;
use itertools::Itertools;
use perm_core::{Point, Stabiliser};
use rustc_hash::FxHashMap;

use super::prepared::Notes;
use crate::preserved::suborbits::{self, Suborbit};
use crate::{Budgets, tuning};

pub(super) fn cached<'a>(
    node: &'a Arc<Stabiliser<Notes>>,
    budgets: &Budgets,
    first: bool,
    hubs: bool,
) -> &'a ExtendedGraph {
    node.notes().orbitals[usize::from(first)][usize::from(hubs)].get_or_init(budgets, || {
        let per_point = budgets.orbital_arcs(first);
        let degree = node.orbits().degree();
        // A tied group has far more base points than orbits, so its first path would cost more than this.
        let is_cheap = || {
            budgets.uses_found_structure && node.transversal().is_none() && node.group().is_tied()
        };
        let mut orbitals = match per_point {
            0 => Vec::new(),
            _ if is_cheap()
                || suborbits::is_affordable(node, budgets, if first { 0 } else { 2 }) =>
            {
                suborbits::essential(node, hubs)
            }
            _ if first
                && budgets.sampled_orbitals > 0
                && budgets.allows(tuning::SAMPLED_ORBITALS) =>
            {
                tuning::SAMPLED_ORBITALS.count(true);
                suborbits::sample(node, budgets.sampled_orbitals)
            }
            _ => Vec::new(),
        };
        if !first {
            drop_inherited(node, &mut orbitals);
        }
        orbitals.sort_by_key(Suborbit::cost);
        suborbits::encode(degree, &orbitals, budgets.arcs(per_point, degree))
    })
}

fn drop_inherited(node: &Stabiliser<Notes>, orbitals: &mut Vec<Suborbit<Notes>>) {
    let mut kept = Vec::new();
    for (tail, from_tail) in &orbitals.drain(..).chunk_by(|orbital| orbital.tails().base()) {
        let Some(row) = suborbits::parents_row(node, tail) else { continue };
        let class = |point: Point| (row[point], node.orbits().number(point));
        let mut sizes: FxHashMap<_, usize> = FxHashMap::default();
        Point::all(row.len()).for_each(|point| *sizes.entry(class(point)).or_default() += 1);
        kept.extend(
            from_tail.filter(|orbital| orbital.heads().len() < sizes[&class(orbital.head)]),
        );
    }
    *orbitals = kept;
}
