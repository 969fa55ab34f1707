//! Conjugating a subgroup by first choosing the image of one element.
//!
//! The last term of the derived series of a soluble group is abelian, and some power of that is an
//! elementary abelian group E. Whatever conjugates H to K maps the one E to the other. So the
//! solutions fall apart by the image of an element h of E, and each part has a perfect refiner for h.

use perm_core::{Group, Order, Perm};

use crate::tuning;

/// The elements of E other than the identity, if there are few.
pub(super) fn anchors(group: &Group) -> Option<Vec<Perm>> {
    let order =
        group.order().to_u64().filter(|order| (2..=tuning::ANCHORED_ORDER).contains(order))?;
    let derived = group.derived_subgroup();
    if !derived.is_trivial() {
        return (derived.order() < group.order()).then(|| anchors(&derived)).flatten();
    }
    let prime = (2..=order).find(|&p| order.is_multiple_of(p))?;
    let other_primes =
        std::iter::successors(Some(order), |n| n.is_multiple_of(prime).then(|| n / prime))
            .last()?;
    let power = |generators: &Vec<Perm>, exponent: u64| {
        let powers: Vec<Perm> = generators
            .iter()
            .map(|g| g.pow(exponent as i64))
            .filter(|g| !g.is_identity())
            .collect();
        (!powers.is_empty()).then_some(powers)
    };
    let last =
        std::iter::successors(power(&group.generators().to_vec(), other_primes), |generators| {
            power(generators, prime)
        })
        .last()?;
    let elementary = Group::new(group.degree(), last).ok()?;
    (elementary.order().to_u64()? <= tuning::MOST_ANCHORS)
        .then(|| elementary.elements().filter(|g| !g.is_identity()).collect())
}

/// The normaliser, from the part of it that centralises the first anchor. `find` gives an element of
/// it that maps the first anchor to another.
pub(super) fn normaliser(
    anchors: &[Perm],
    centralising: &Group,
    mut find: impl FnMut(&Perm) -> Option<Perm>,
) -> Group {
    let mut generators = centralising.generators().to_vec();
    let orbit = |seeds: &[Perm], generators: &[Perm]| {
        let (mut orbit, mut next) = (seeds.to_vec(), 0);
        while let Some(h) = orbit.get(next).cloned() {
            for image in generators.iter().map(|g| h.conjugate(g)) {
                if !orbit.contains(&image) {
                    orbit.push(image);
                }
            }
            next += 1;
        }
        orbit
    };
    let mut decided = anchors[..1].to_vec();
    for anchor in anchors {
        if !decided.contains(anchor) {
            generators.extend(find(anchor));
            decided.push(anchor.clone());
            decided = orbit(&decided, &generators);
        }
    }
    let order = centralising.order() * &Order::product([orbit(&anchors[..1], &generators).len()]);
    Group::new(centralising.degree(), generators)
        .expect("solutions have the problem's degree")
        .assume_order(order)
}
