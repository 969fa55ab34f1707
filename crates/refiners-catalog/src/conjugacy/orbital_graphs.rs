//! The set of orbital graphs, which a conjugating element maps to the other group's (Proposition 8.3).
//!
//! Orbitals are classed by invariants. The union of a class is preserved, and is a plain graph.
//! That says all there is unless two orbitals of the class join the same two orbits; only then is
//! the set needed, with a vertex for each arc. Block systems are written as sets of hubs. Orbits
//! with equivalent actions show up here too: they are the ones joined by an orbital of valency 1.

use std::sync::Arc;

use extended_graph::{Encoder, ExtendedGraph};
use itertools::Itertools;
use partition_refine::{mix, mix_all};
use perm_core::{Point, Stabiliser};
use rustc_hash::FxHashMap;

use crate::preserved::suborbits::{self, Suborbit};

/// Writes whole classes, cheapest first: unions within `union_budget` arcs, sets within `set_budget`.
pub(super) fn encode<T: Default>(
    node: &Arc<Stabiliser<T>>,
    mut union_budget: usize,
    mut set_budget: usize,
) -> ExtendedGraph {
    let orbits = node.orbits();
    let ends = |orbital: &Suborbit<T>| (orbital.tails().base(), orbits.of(orbital.head)[0]);
    let invariant = |orbital: &Suborbit<T>| {
        let sizes =
            [orbital.tails().orbit().len(), orbits.of(orbital.head).len(), orbital.heads().len()];
        let shape = [
            orbital.paired.is_some().into(),
            orbital.is_symmetric().into(),
            orbital.block.as_ref().map_or(0, Vec::len),
        ];
        mix_all(sizes.into_iter().chain(shape).map(|number| number as u64))
    };
    let mut orbitals = suborbits::list(node, true)
        .into_iter()
        .map(|orbital| (invariant(&orbital), orbital))
        .collect_vec();
    orbitals.sort_by_key(|(invariant, orbital)| (*invariant, ends(orbital)));

    // Between two orbits, the class with the most arcs is the complement of the others.
    let mut largest: FxHashMap<(Point, Point), (usize, u64)> = FxHashMap::default();
    for run in orbitals.chunk_by(|a, b| a.0 == b.0 && ends(&a.1) == ends(&b.1)) {
        let entry = largest.entry(ends(&run[0].1)).or_default();
        *entry = (run.len() * run[0].1.heads().len(), run[0].0).max(*entry);
    }
    // Between orbits of different lengths, one direction is enough.
    orbitals.retain(|(_, orbital)| orbital.tails().orbit().len() <= orbits.of(orbital.head).len());

    let cost = |class: &[(u64, Suborbit<T>)]| class.len().saturating_mul(class[0].1.cost());
    let mut encoder = Encoder::new(orbits.degree());
    for class in
        orbitals.chunk_by(|a, b| a.0 == b.0).sorted_by_key(|class| (cost(class), class[0].0))
    {
        let (tag, members) = (class[0].0, class.iter().map(|(_, orbital)| orbital));
        let needs_set = members.clone().map(ends).tuple_windows().any(|(a, b)| a == b);
        let spend = |budget: &mut usize, cost: usize| {
            budget.checked_sub(cost).map(|left| *budget = left).is_some()
        };
        if class[0].1.block.is_some() {
            if spend(&mut union_budget, cost(class)) {
                members.for_each(|orbital| write_blocks(&mut encoder, orbital, tag, needs_set));
            }
        } else if needs_set && spend(&mut set_budget, cost(class)) {
            members.for_each(|orbital| write_member(&mut encoder, orbital, tag));
        } else {
            let members = members.filter(|orbital| largest[&ends(orbital)].1 != tag);
            if spend(
                &mut union_budget,
                members.clone().map(Suborbit::cost).fold(0, usize::saturating_add),
            ) {
                members.for_each(|orbital| orbital.write_arcs(&mut encoder, tag));
            }
        }
    }
    encoder.finish()
}

fn write_blocks<T: Default>(encoder: &mut Encoder, orbital: &Suborbit<T>, tag: u64, in_set: bool) {
    let hubs = orbital.blocks().into_iter().map(|block| encoder.set(tag, block)).collect_vec();
    if in_set {
        encoder.set(tag, hubs);
    }
}

fn write_member<T: Default>(encoder: &mut Encoder, orbital: &Suborbit<T>, tag: u64) {
    let mut arcs = Vec::new();
    let symmetric = orbital.is_symmetric();
    orbital.for_each_arc(|a, b| {
        arcs.push(if symmetric { encoder.set(tag, [a, b]) } else { encoder.list(tag, [a, b]) })
    });
    encoder.set(mix(tag, 0), arcs);
}
