//! Groups that their orbits determine.

use perm_core::{Group, Order, Point, SparsePerm};

/// Whether the group is the direct product of the symmetric groups on its orbits, or of the
/// alternating ones.
pub(crate) fn is_product(group: &Group, alternating: bool) -> bool {
    let factors =
        || group.orbits().nontrivial().flat_map(|orbit| 2 + usize::from(alternating)..=orbit.len());
    let is_even_on_orbits = |g: &SparsePerm| {
        let mut is_odd = vec![false; group.orbits().count()];
        g.for_each_cycle(|cycle: &[Point]| {
            is_odd[group.orbits().number(cycle[0])] ^= cycle.len().is_multiple_of(2)
        });
        !is_odd.contains(&true)
    };
    factors().count() <= group.order().bits()
        && Order::product(factors()) == *group.order()
        && (!alternating || group.sparse_generators().iter().all(is_even_on_orbits))
}
