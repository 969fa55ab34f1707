//! Upper bounds on the order of a group, from its orbits, blocks and parity.
//!
//! Each bound is the exact order of an overgroup that is built from groups of smaller degree. It is
//! met by direct products and wreath products, whose long bases make verification slow.

use crate::blocks::Framed;
use crate::tunable::Shortcut;
use crate::{Orbits, Order, Perm, tuning};

/// The order of an overgroup, and the shortcut that found it.
pub(crate) struct Bound {
    pub(crate) order: Order,
    pub(crate) by: Shortcut,
}

/// The order of the group that some permutations of a smaller degree generate.
pub(crate) type OrderOf<'a> = &'a dyn Fn(usize, &[Perm]) -> Order;

/// One for the group of `generators`, of which there is at least one, unless it is primitive.
pub(crate) fn upper_bound(generators: &[Perm], order_of: OrderOf<'_>) -> Option<Bound> {
    let degree = generators[0].degree();
    let bound =
        |by: Shortcut, order: &dyn Fn() -> Order| by.is_on().then(|| Bound { order: order(), by });
    let orbits = Orbits::new(degree, generators);
    if orbits.count() > 1 {
        let restrict = |orbit| generators.iter().map(|g| g.restrict(orbit)).collect();
        return bound(tuning::PRODUCT_BOUND, &|| {
            direct_product(orbits.nontrivial().map(restrict), order_of)
        });
    }
    let blocks = Framed::minimal(generators);
    (blocks.size < degree).then_some(())?;
    bound(tuning::WREATH_BOUND, &|| wreath_product(generators, &blocks, order_of))
}

/// The order of the part of a direct product whose signs, factor by factor, are those of the group.
/// Each factor is given by the images in it of the group's generators.
fn direct_product(factors: impl IntoIterator<Item = Vec<Perm>>, order_of: OrderOf<'_>) -> Order {
    let mut order = Order::default();
    let mut basis: Vec<(usize, Vec<bool>)> = Vec::new();
    for images in factors {
        let mut signs: Vec<bool> = images.iter().map(|g| !g.is_even()).collect();
        order = &order * &order_of(images[0].degree(), &images);
        if !signs.contains(&true) {
            continue;
        }
        for (pivot, row) in &basis {
            if signs[*pivot] {
                signs.iter_mut().zip(row).for_each(|(sign, other)| *sign ^= other);
            }
        }
        match signs.iter().position(|&odd| odd) {
            Some(pivot) => basis.push((pivot, signs)),
            None => order = &order / &Order::product([2]),
        }
    }
    order
}

/// The order of the wreath product of the action within a block by the action on blocks, or of its
/// even half.
fn wreath_product(generators: &[Perm], blocks: &Framed, order_of: OrderOf<'_>) -> Order {
    let (top, Framed { size, local: within, .. }) = (blocks.action(generators), blocks);
    let count = top[0].degree();
    let order = &order_of(*size, within).pow(count) * &order_of(count, &top);
    let has_odd = |generators: &[Perm]| !generators.iter().all(Perm::is_even);
    let product_has_odd = has_odd(within) || (size % 2 == 1 && has_odd(&top));
    if product_has_odd && !has_odd(generators) { &order / &Order::product([2]) } else { order }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chain::verify::verified;
    use crate::perm::by_rule as perm;
    use crate::{Group, Point};

    /// The bound, and the order by plain verification.
    fn bound_and_order(degree: usize, generators: &[Perm]) -> (Option<Order>, Order) {
        let chain = verified(degree, generators);
        let order_of = |degree, generators: &[Perm]| verified(degree, generators).order();
        (upper_bound(generators, &order_of).map(|bound| bound.order), chain.order())
    }

    /// The wreath product and the direct product of two symmetric groups.
    fn overgroups(a: usize, b: usize) -> [Vec<Perm>; 2] {
        let image = |g: &Perm, i| g.image(Point::from_index(i)).index();
        let (first, second) = (Group::symmetric(a), Group::symmetric(b));
        let (first, second) = (first.generators().iter(), second.generators().iter());
        let blocks = second.clone().map(|g| perm(a * b, |i| image(g, i / a) * a + i % a));
        let beside = second.map(|g| perm(a + b, |i| if i < a { i } else { a + image(g, i - a) }));
        [
            first.clone().map(|g| perm(a * b, |i| image(g, i))).chain(blocks).collect(),
            first.map(|g| perm(a + b, |i| image(g, i))).chain(beside).collect(),
        ]
    }

    #[test]
    fn a_bound_is_met_by_its_overgroup_and_passed_by_no_subgroup() {
        let (mut met, mut missed) = (0, 0);
        for generators in
            [(3, 4), (4, 3), (5, 2), (3, 3), (2, 5)].into_iter().flat_map(|(a, b)| overgroups(a, b))
        {
            let degree = generators[0].degree();
            let (bound, order) = bound_and_order(degree, &generators);
            assert_eq!(bound, Some(order));
            let whole = Group::trusted(degree, generators);
            for seed in 0..40 {
                let few = whole
                    .random_elements(seed)
                    .take(2)
                    .map(|g| g.pow(1 + i64::from(seed % 4 == 0)));
                let few: Vec<Perm> = few.filter(|g| !g.is_identity()).collect();
                if let Some((Some(bound), order)) =
                    (!few.is_empty()).then(|| bound_and_order(degree, &few))
                {
                    assert!(bound >= order, "{few:?}");
                    *if bound == order { &mut met } else { &mut missed } += 1;
                }
            }
        }
        assert!(met > 100 && missed > 50, "{met} and {missed}");
    }

    #[test]
    fn a_bound_sees_parity() {
        for generators in overgroups(5, 3) {
            let whole = Group::trusted(generators[0].degree(), generators);
            let even: Vec<Perm> = whole.random_elements(1).filter(Perm::is_even).take(8).collect();
            let (bound, order) = bound_and_order(whole.degree(), &even);
            assert_eq!(whole.order() / &order, 2);
            assert_eq!(bound, Some(order));
        }
    }
}
