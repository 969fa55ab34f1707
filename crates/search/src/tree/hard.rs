//! The last attempts at a group: random paths to find solutions, in turns with the search that proves
//! that there are no others.

use extended_graph::TakesExtended;
use perm_core::Group;

use super::random::Sampler;
use super::{Allowance, Found, Node, Splitter, search_group};
use crate::tuning;

/// Sets `found` to all the solutions that stabilise the stack of `node`. `known` is a group of such
/// solutions, and grows on the way.
pub(crate) fn search_hard_group<S: TakesExtended>(
    node: &Node<S>,
    splitter: Splitter,
    known: &mut Option<Group>,
    found: &mut Found,
) {
    let degree = node.partition().degree();
    let (mut sampler, mut work) =
        (Sampler::new(node.clone()), tuning::FIRST_SAMPLING * node.visit_work());
    loop {
        let solutions = if node.partition().is_discrete() { Vec::new() } else { sampler.run(work) };
        if !solutions.is_empty() {
            let earlier = known.iter().flat_map(Group::sparse_generators).cloned();
            let group = Group::from_sparse(degree, earlier.chain(solutions))
                .expect("solutions permute the points");
            node.settings.progress.set_known(group.order());
            *known = Some(group);
        }
        let allowance = if sampler.is_done() { Allowance::Endless } else { Allowance::Work(work) };
        *found = Found::new(degree);
        if search_group(node.clone(), splitter, known.as_ref(), allowance, found).is_ok() {
            return;
        }
        *known = found.joined(known.clone(), work);
        work = work.saturating_mul(tuning::SAMPLING_GROWTH);
    }
}
