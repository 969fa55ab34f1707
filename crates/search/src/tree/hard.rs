//! The last attempts at a group: random paths to find solutions, in turns with the search that proves
//! that there are no others.
//!
//! Each function sets `found` to the solutions that stabilise the stack of `node`. `known` is a group
//! of such solutions, and grows on the way.

use extended_graph::TakesExtended;
use perm_core::Group;

use super::random::Sampler;
use super::{Allowance, Found, Node, Splitter, search_group};
use crate::tuning;

/// One short turn, which is enough if there are few orbits of leaves. Says whether it was.
pub(crate) fn glance<S: TakesExtended>(
    node: &Node<S>,
    splitter: Splitter,
    known: &mut Option<Group>,
    found: &mut Found,
) -> bool {
    let work = tuning::GLANCE.get() * node.visit_work();
    node.is_perfect()
        && sample(node, &mut Sampler::new(node.clone()), work, known)
        && prove(node, splitter.without_probes(), Allowance::Work(work), known, found)
}

/// As many turns as it takes. Where refiners are weak, nodes cost more and random paths find less, so
/// the search has the first turn there, with this `patience`.
pub(crate) fn search_hard_group<S: TakesExtended>(
    node: &Node<S>,
    splitter: Splitter,
    patience: Allowance,
    known: &mut Option<Group>,
    found: &mut Found,
) {
    if (!node.is_perfect() || node.partition().is_discrete())
        && prove(node, splitter, patience, known, found)
    {
        return;
    }
    let (mut sampler, mut work) =
        (Sampler::new(node.clone()), tuning::FIRST_TURN_OF_PATHS.get() * node.visit_work());
    loop {
        sample(node, &mut sampler, work, known);
        let allowance = if sampler.is_done() {
            Allowance::Endless
        } else {
            Allowance::Work(work / tuning::PROVING_SHARE.get())
        };
        // A tree in which paths meet has few orbits of leaves, so the search keeps to its cells.
        let splitter = if sampler.has_hit() { splitter.without_probes() } else { splitter };
        if prove(node, splitter, allowance, known, found) {
            return;
        }
        *known = found.joined(known.clone(), work);
        work = work.saturating_mul(tuning::PATHS_GROWTH.get());
    }
}

/// Says whether any solution was found.
fn sample<S: TakesExtended>(
    node: &Node<S>,
    sampler: &mut Sampler<S>,
    work: u64,
    known: &mut Option<Group>,
) -> bool {
    let solutions = sampler.run(work);
    if solutions.is_empty() {
        return false;
    }
    let generators = known.iter().flat_map(Group::sparse_generators).cloned().chain(solutions);
    let group = Group::from_sparse(node.partition().degree(), generators)
        .expect("solutions permute the points");
    node.settings.progress.set_known(group.order());
    *known = Some(group);
    true
}

fn prove<S: TakesExtended>(
    node: &Node<S>,
    splitter: Splitter,
    allowance: Allowance,
    known: &Option<Group>,
    found: &mut Found,
) -> bool {
    *found = Found::new(node.partition().degree());
    search_group(node.clone(), splitter, known.as_ref(), allowance, found).is_ok()
}
