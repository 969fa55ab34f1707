//! Upper bounds on the order of a group, from its orbits, blocks and parity.
//!
//! Each bound is the exact order of an overgroup that is built from groups of smaller degree. It is
//! met by direct products, wreath products, Sylow subgroups of symmetric groups and grids, whose
//! long bases make verification slow.

use rustc_hash::FxHashSet;

use super::Chain;
use crate::{Orbits, Order, Perm, Point, blocks, checkpoint, tuning};

/// The order of the group that some permutations of a smaller degree generate.
pub(crate) type OrderOf<'a> = &'a dyn Fn(usize, &[Perm]) -> Order;

/// `chain` is the group's, and may be incomplete: it only suggests where to look for blocks.
pub(super) fn upper_bound(
    chain: &Chain,
    generators: &[Perm],
    order_of: OrderOf<'_>,
) -> Option<Order> {
    let orbits = Orbits::new(chain.degree, generators);
    if orbits.count() > 1 {
        let restrict = |orbit| generators.iter().map(|g| g.restrict(orbit)).collect();
        return Some(direct_product(orbits.nontrivial().map(restrict), order_of));
    }
    let base = chain.levels[0].base();
    let suborbits = Orbits::new(chain.degree, chain.tail(1).generators());
    let mut seeds: Vec<&[Point]> = suborbits.iter().filter(|orbit| orbit[0] != base).collect();
    seeds.sort_by_key(|orbit| orbit.len());
    let join = |orbit: &&[Point]| blocks::joining(chain.degree, generators, base, orbit[0]);
    let systems: Vec<Orbits> =
        seeds.iter().take(tuning::BLOCK_SEEDS).map(join).filter(|s| s.count() > 1).collect();
    let first = systems.first()?;
    let crosses = |other: &&Orbits| {
        first
            .of(base)
            .iter()
            .all(|&point| point == base || other.number(point) != other.number(base))
    };
    // Two systems whose blocks meet in single points give a faithful action on their blocks.
    if let Some(second) = systems[1..].iter().find(crosses) {
        return Some(direct_product(
            [first, second].map(|system| blocks::action(generators, system)),
            order_of,
        ));
    }
    // Halving the logarithm of the degree keeps the recursion shallow and its groups small.
    let balance = |system: &&Orbits| system.count().max(chain.degree / system.count());
    systems.iter().min_by_key(balance).map(|system| wreath_product(generators, system, order_of))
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
fn wreath_product(generators: &[Perm], system: &Orbits, order_of: OrderOf<'_>) -> Order {
    let top = blocks::action(generators, system);
    // Name the points of each block by carrying the first block's names along a spanning tree.
    // Schreier's lemma then gives generators for the action within a block.
    let size = system.get(0).len();
    let mut name = vec![None; size * system.count()];
    system.get(0).iter().zip(Point::all(size)).for_each(|(&point, i)| name[point] = Some(i));
    let mut queue = vec![system.get(0).to_vec()];
    let mut seen = FxHashSet::default();
    let mut within = Vec::new();
    while let Some(block) = queue.pop() {
        for generator in generators {
            checkpoint(4 * size);
            let image: Vec<Point> = block.iter().map(|&point| generator.image(point)).collect();
            if name[image[0]].is_none() {
                image.iter().zip(Point::all(size)).for_each(|(&point, i)| name[point] = Some(i));
                queue.push(image);
            } else {
                let perm = Perm::trusted(image.iter().filter_map(|&point| name[point]));
                if seen.insert(perm.clone()) {
                    within.push(perm);
                }
            }
        }
    }
    let order = &order_of(size, &within).pow(system.count()) * &order_of(system.count(), &top);
    let has_odd = |generators: &[Perm]| !generators.iter().all(Perm::is_even);
    let product_has_odd = has_odd(&within) || (size % 2 == 1 && has_odd(&top));
    if product_has_odd && !has_odd(generators) { &order / &Order::product([2]) } else { order }
}
