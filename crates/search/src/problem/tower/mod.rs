//! Conjugating a subgroup one part at a time.
//!
//! In a subdirect product or a p-group, the constraints are linear, and tie together choices that
//! are far apart in the tree. A search meets them too late. Here each step starts from the whole
//! normaliser of the part before, in which the next normaliser has a small index, and finds it as
//! the stabiliser in an orbit that is listed in full.

mod fibres;
mod layers;
mod linear;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use partition_refine::Pair;
use perm_core::{Coset, Group, Point, memory_share};
use refiners_catalog::Object;

use crate::tuning;

/// The method does not apply, or an orbit is too long. The search must do without.
#[derive(Debug)]
pub(super) struct GaveUp;

/// What a tower needs from the search.
pub(super) struct Host<'a> {
    /// The permutations of so many points that map one object to another.
    pub(super) solve: &'a dyn Fn(usize, &Object, &Object) -> Option<Coset>,
    /// Whether to go on with a step that has listed so many subgroups.
    pub(super) goes_on: &'a mut dyn FnMut(usize) -> bool,
}

impl Host<'_> {
    /// Each subgroup that is listed takes up so many `bytes`.
    fn allow(&mut self, listed: usize, bytes: usize) -> Result<(), GaveUp> {
        let most = tuning::TOWER_ORBIT.get().min(memory_share(usize::MAX) / (bytes + 64));
        if listed <= most && (self.goes_on)(listed) { Ok(()) } else { Err(GaveUp) }
    }
}

/// When a tower is worth trying.
pub(super) enum When {
    Never,
    /// Once the search's first attempt has failed.
    IfSlow,
    AtOnce,
}

pub(super) fn when(group: &Group) -> When {
    let lengths = || group.orbits().nontrivial().map(<[Point]>::len);
    // The search has a refiner of its own for codes.
    let is_code =
        |p| layers::exponent(group.order(), p).is_some() && (2..p).all(|d| !p.is_multiple_of(d));
    match lengths().count() {
        _ if group.degree() < tuning::TOWER_DEGREE.get() => When::Never,
        1 if tuning::BLOCK_TOWER.is_on() && layers::applies(group) => When::AtOnce,
        2.. if tuning::ORBIT_TOWER.is_on() && !lengths().all_equal_value().is_ok_and(is_code) => {
            When::IfSlow
        }
        _ => When::Never,
    }
}

/// The permutations that conjugate the left group to the right. If the groups are equal, the
/// representative is the identity.
pub(super) fn conjugate(
    groups: &Pair<Group>,
    host: &mut Host<'_>,
) -> Result<Option<Coset>, GaveUp> {
    if groups.left.order() != groups.right.order() {
        return Ok(None);
    }
    // A key has a part for each generator of the left group.
    let left = groups.left.with_few_generators();
    let groups = &if left == groups.right {
        Pair::same(left)
    } else {
        Pair::new(left, groups.right.clone())
    };
    if let Some((normaliser, left)) = groups.left.as_sylow()
        && let Some((_, right)) = tuning::SYLOW_NORMALISER.finds(|| groups.right.as_sylow())
    {
        Ok(Some(Coset::new(normaliser, left * &right.inverse())))
    } else if groups.left.orbits().nontrivial().count() == 1 {
        layers::conjugate(groups, host).inspect(|_| _ = tuning::BLOCK_TOWER.count(true))
    } else {
        fibres::conjugate(groups, host).inspect(|_| _ = tuning::ORBIT_TOWER.count(true))
    }
}
