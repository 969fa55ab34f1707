//! Orbitals that two fixed points name.
//!
//! Let K be the stabiliser of the points fixed before α. Once β is fixed too, the orbital of K that
//! holds (α, β) must go to the one that holds their images, so it can be pushed as a plain digraph.
//! In a regular group it is the multiplication by one element: each branch then fixes the image of
//! one generator, in linear space, and the search is through the holomorph.

use std::sync::Arc;

use digraph_refine::Through;
use extended_graph::{Encoder, ExtendedGraph, TakesExtended};
use itertools::Itertools;
use partition_refine::Step;
use perm_core::{Cursor, Lazy, Perm, Point, Stabiliser};

use super::notes::{Named, Notes};
use super::push::push;
use crate::preserved::suborbits::Suborbit;
use crate::{Budgets, tuning};

#[derive(Clone, Debug)]
struct Level {
    /// The stabiliser of α.
    node: Arc<Stabiliser<Notes>>,
    to_least: Perm,
    through: Through,
}

#[derive(Clone, Debug, Default)]
pub(super) struct NamedOrbitals {
    levels: Vec<Level>,
    /// Each orbital pushed on this branch: the index of the point that named it, its level, its orbit.
    pushed: Vec<(usize, usize, usize)>,
}

impl NamedOrbitals {
    pub(super) fn truncate(&mut self, depth: usize) {
        self.levels.truncate(depth);
    }

    /// Notes that the cursor has just taken a step.
    pub(super) fn step(&mut self, cursor: &Cursor<Notes>) {
        let (node, to_least) = (cursor.node().clone(), cursor.to_least().clone());
        self.levels.push(Level { node, to_least, through: Through::cursor(cursor) });
    }

    /// Pushes the smallest orbitals that the fixed point at index `at` names.
    pub(super) fn react<S: TakesExtended>(
        &mut self,
        at: usize,
        budgets: &Budgets,
        stack: &mut S,
    ) -> Step {
        self.pushed.retain(|&(named_at, ..)| named_at < at);
        let (point, degree) = (stack.partition().fixed()[at], stack.partition().degree());
        let candidate = |(depth, level): (usize, &Level)| {
            let (head, node) = (level.to_least.image(point), &level.node);
            let number = node.orbits().number(head);
            let size =
                node.transversal()?.orbit().len().saturating_mul(node.orbits().get(number).len());
            let is_new = named(node)[number].is_some()
                && !self.pushed.iter().any(|&(_, d, n)| (d, n) == (depth, number));
            is_new.then_some((size, depth, head))
        };
        let mut budget = budgets.arcs(budgets.named_orbital_arcs, degree);
        for (size, depth, head) in
            self.levels.iter().enumerate().filter_map(candidate).k_smallest(budgets.named_orbitals)
        {
            let Some(left) = budget.checked_sub(size) else { break };
            budget = left;
            let Level { node, through, .. } = &self.levels[depth];
            let number = node.orbits().number(head);
            self.pushed.push((at, depth, number));
            let once = Lazy::default();
            let kept = named(node)[number]
                .as_ref()
                .filter(|_| degree <= tuning::NAMED_ORBITAL_CACHE_DEGREE.get());
            push(stack, Some(through), || {
                kept.unwrap_or(&once).get_or_init(|| encode(node, head))
            })?;
        }
        Ok(())
    }
}

fn named(node: &Stabiliser<Notes>) -> &Named {
    node.notes().named.get_or_init(|| {
        let (orbits, parent) = (node.orbits(), node.parent());
        let alpha = node.transversal().map(|tails| tails.base());
        // Orbits are rivals only within one orbit of the parent.
        let key = |orbit: &[Point]| {
            (parent.as_ref().map(|parent| parent.orbits().number(orbit[0])), orbit.len())
        };
        let rivals = orbits.iter().filter(|orbit| Some(orbit[0]) != alpha).counts_by(key);
        orbits
            .iter()
            .map(|orbit| {
                rivals.get(&key(orbit)).filter(|&&count| count > 1).map(|_| Lazy::default())
            })
            .collect()
    })
}

fn encode(node: &Arc<Stabiliser<Notes>>, head: Point) -> ExtendedGraph {
    let mut encoder = Encoder::new(node.orbits().degree());
    Suborbit::new(node, head).write_arcs(&mut encoder, 0);
    encoder.finish()
}
