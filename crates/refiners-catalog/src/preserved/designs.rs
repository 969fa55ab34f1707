//! A small family of sets that a 2-transitive group preserves, where orbital graphs say nothing.
//!
//! Take an orbit or a block on which the group is 2-transitive. Fix a point of it, then a point of
//! the largest orbit that is left in it, and so on while the largest is unique. All lists chosen
//! like this lie in one orbit of the group. So the sets of points outside the largest orbit, one for
//! each list, form a family that is defined by the group alone, and whatever normalises the group
//! preserves it. This finds the hyperplanes of affine and projective groups and the octads of M24.

use std::sync::Arc;

use digraph_refine::Through;
use extended_graph::{Encoder, ExtendedGraph, TakesExtended};
use fixedbitset::FixedBitSet;
use itertools::Itertools;
use partition_refine::{Step, mix_all};
use perm_core::{Group, Perm, Point, Stabiliser, check_memory, checkpoint};
use rustc_hash::FxHashSet;

use super::incidence::{Incidence, Workspace};
use super::suborbits;
use super::walsh::Walsh;
use crate::counted::counted;
use crate::{Budgets, tuning};

/// The designs of all the 2-transitive orbits and blocks of a group.
#[derive(Debug)]
pub(crate) enum Designs {
    None,
    Dense(Incidence),
    Sparse(ExtendedGraph),
    Affine(Walsh),
}

impl Designs {
    /// `other` is the group whose designs these are compared with. An affine space is not always found,
    /// so it is used only if it is found for both.
    pub(crate) fn new<T: Default>(
        root: &Arc<Stabiliser<T>>,
        other: &Group,
        budgets: &Budgets,
    ) -> Self {
        let degree = root.orbits().degree();
        if budgets.uses_found_structure
            && tuning::HYPERPLANES.is_on()
            && degree >= tuning::TRANSFORM_DEGREE.get()
            && degree.is_power_of_two()
            && root.orbits().count() == 1
            && root.child(Point::default()).orbits().count() == 2
            && root.group().order().bits() > 3 * degree.ilog2() as usize + 2
            && let Some(space) = root.group().affine_space()
            && other.affine_space().is_some()
        {
            return Self::Affine(Walsh(space.points));
        }
        let sets = tagged_sets(root, budgets);
        let arcs: usize = sets.iter().map(|(_, set)| set.len()).sum();
        let entries = degree.saturating_mul(sets.len());
        let is_dense = budgets.allows(tuning::DENSE_DESIGNS)
            && entries <= budgets.dense_design_entries.min(budgets.dense_design_ratio * arcs);
        if sets.is_empty() || !is_dense && !budgets.allows(tuning::SPARSE_DESIGNS) {
            Self::None
        } else if is_dense {
            Self::Dense(Incidence::new(degree, &sets, budgets.slow_growth))
        } else {
            let mut encoder = Encoder::new(degree);
            sets.into_iter().for_each(|(tag, set)| _ = encoder.set(tag, set));
            Self::Sparse(encoder.finish())
        }
    }

    /// Pushes the image of the designs under `shift`, at the root.
    pub(crate) fn begin<S: TakesExtended>(
        &self,
        shift: &Perm,
        workspace: &mut Workspace,
        stack: &mut S,
    ) -> Step {
        let Self::Sparse(graph) = self else { return self.react(shift, workspace, stack) };
        tuning::SPARSE_DESIGNS.count(true);
        stack.push_extended_through(
            graph,
            (!shift.is_identity()).then(|| Through::new(shift.clone())).as_ref(),
        )?;
        stack.refine()
    }

    /// Pushes again what does not stay on the stack.
    pub(crate) fn react<S: TakesExtended>(
        &self,
        shift: &Perm,
        workspace: &mut Workspace,
        stack: &mut S,
    ) -> Step {
        match self {
            Self::Dense(incidence) => counted(tuning::DENSE_DESIGNS, stack, |stack| {
                incidence.refine(shift, workspace, stack)
            }),
            Self::Affine(walsh) => {
                counted(tuning::HYPERPLANES, stack, |stack| walsh.refine(shift, stack))
            }
            Self::None | Self::Sparse(_) => Ok(()),
        }
    }
}

/// Each set has a tag that is the same throughout its design.
pub(crate) fn tagged_sets<T: Default>(
    root: &Arc<Stabiliser<T>>,
    budgets: &Budgets,
) -> Vec<(u64, Vec<Point>)> {
    if !suborbits::is_affordable(root, budgets, 0) {
        return Vec::new();
    }
    let group = root.group();
    let mut tagged = Vec::new();
    for orbit in root.orbits().nontrivial().filter(|orbit| orbit.len() > 5) {
        let child = root.child(orbit[0]);
        for heads in child.orbits().iter().filter(|heads| heads.len() >= 5) {
            let piece = [&orbit[..1], heads].concat();
            if root.orbits().of(heads[0])[0] != orbit[0]
                || !orbit.len().is_multiple_of(piece.len())
                || !suborbits::is_block(&child, &piece)
            {
                continue;
            }
            let orbit_if_small = |(estimate, seed): (u64, Vec<Point>)| {
                let share = budgets.design_arcs / group.degree() * orbit.len() / seed.len();
                let estimate = estimate.saturating_mul((orbit.len() / piece.len()) as u64);
                let affordable = estimate <= share.min(budgets.design_blocks * orbit.len()) as u64;
                affordable
                    .then(|| orbit_of_set(&group, seed, (estimate + estimate / 8) as usize))
                    .flatten()
            };
            let Some(sets) = seeds(root, &piece).into_iter().find_map(orbit_if_small) else {
                continue;
            };
            let tag = mix_all([piece.len() as u64, sets.len() as u64]);
            tagged.extend(sets.into_iter().map(|set| (tag, set)));
        }
    }
    tagged
}

/// Each set, or its complement in `piece` if that is smaller, with the length that its orbit has if
/// every list in the set gives the set again, as in a geometry. Shortest first.
fn seeds<T: Default>(root: &Arc<Stabiliser<T>>, piece: &[Point]) -> Vec<(u64, Vec<Point>)> {
    // The ancestors of a node must outlive it.
    let mut path = vec![root.clone()];
    let mut sizes = vec![piece.len()];
    let mut rest = piece.to_vec();
    let mut seeds = Vec::new();
    // No group but a giant is more than 5-transitive, and a giant has no design.
    while sizes.len() <= 5 || rest.len() + sizes.len() <= piece.len() {
        let node = path[path.len() - 1].child(rest[0]);
        let inside = rest.iter().map(|&point| (point, node.orbits().of(point)));
        let orbits = inside.filter(|(point, orbit)| *point == orbit[0]).map(|(_, orbit)| orbit);
        let &[largest] = &orbits.max_set_by_key(|orbit| orbit.len())[..] else { break };
        if largest.len() < 2 {
            break;
        }
        rest = largest.to_vec();
        if rest.len() + sizes.len() < piece.len() {
            // The number of lists, over the number that lie in one set.
            let share = |estimate: u64, &size: &usize| {
                estimate.saturating_mul(size as u64) / (size - rest.len()) as u64
            };
            let estimate = sizes.iter().fold(1 << 10, share);
            let outside = piece.iter().copied().filter(|point| rest.binary_search(point).is_err());
            seeds.push((
                estimate.div_ceil(1 << 10),
                if 2 * rest.len() < piece.len() { rest.clone() } else { outside.collect() },
            ));
        }
        sizes.push(rest.len());
        path.push(node);
    }
    seeds.sort_by_key(|&(estimate, _)| estimate);
    seeds
}

/// The orbit of a set, or nothing if it has more than `limit` members.
fn orbit_of_set(group: &Group, seed: Vec<Point>, limit: usize) -> Option<Vec<Vec<Point>>> {
    let mut bits = FixedBitSet::with_capacity(group.degree());
    bits.extend(seed.iter().map(|point| point.index()));
    let mut seen = FxHashSet::from_iter([bits.clone()]);
    let mut sets = vec![seed];
    let mut next = 0;
    while next < sets.len() && sets.len() <= limit {
        for generator in group.generators() {
            checkpoint(sets[next].len() + group.degree() / 16);
            let images = sets[next].iter().map(|&point| generator.image(point));
            bits.clear();
            images.clone().for_each(|point| bits.insert(point.index()));
            if !seen.contains(&bits) {
                check_memory(sets.len() * (4 * sets[0].len() + group.degree() / 8 + 64));
                seen.insert(bits.clone());
                sets.push(images.collect());
            }
        }
        next += 1;
    }
    (sets.len() <= limit).then_some(sets)
}
