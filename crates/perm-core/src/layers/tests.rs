//! Random subgroups of iterated wreath products, against plain verification and against listing.

use fastrand::Rng;

use super::{Power, Series};
use crate::chain::verified;
use crate::perm::by_rule;
use crate::{Coset, Group, Layers, Orbits, Perm, Point};

/// The local groups of some towers, from the smallest blocks up. Not all are soluble.
const TOWERS: [&[&str]; 9] = [
    &["Group((1,2))", "Group((1,2))", "Group((1,2))", "Group((1,2))", "Group((1,2))"],
    &["Group((1,2))", "Group((1,2))", "Group((1,2,3),(1,2))", "Group((1,2,3))"],
    &["Group((1,2,3),(1,2))", "Group((1,2,3))", "Group((1,2,3,4),(1,2))"],
    &["Group((1,2,3,4),(1,2))", "Group((1,2,3),(1,2))", "Group((1,2))"],
    &["Group((1,2,3,4,5),(2,3,5,4))", "Group((1,2))", "Group((1,2,3))"],
    &["Group((1,2,3)(4,5,6)(7,8,9),(2,4,3,7)(5,6,9,8))", "Group((1,2,3),(1,2))"],
    &["Group((1,2,3))", "Group((1,2,3,4,5,6,7,8),(1,2))"],
    &["Group((1,2))", "Group((1,2))", "Group((1,2,3,4,5,6,7),(1,2,3))"],
    &["Group((1,2,3),(1,2))", "Group((1,2,3,4,5,6,7),(1,2)(3,6))"],
];

fn wreath(tower: &[&str]) -> Group {
    tower.iter().fold(Group::trivial(1), |within, top| {
        let (top, size): (Group, _) = (top.parse().unwrap(), within.degree());
        let (degree, image) =
            (size * top.degree(), |g: &Perm, at| g.image(Point::from_index(at)).index());
        let blocks = top
            .generators()
            .iter()
            .map(|g| by_rule(degree, |at| image(g, at / size) * size + at % size));
        Group::new(degree, blocks.chain(within.generators().iter().cloned())).unwrap()
    })
}

/// Powers of random elements generate groups of all sizes, with one orbit or several.
fn subgroup(group: &Group, rng: &mut Rng) -> Group {
    let elements = group.random_elements(rng.u64(..)).take(rng.usize(1..4));
    Group::new(group.degree(), elements.map(|g| g.pow([1, 1, 1, 2, 3, 4][rng.usize(..6)]))).unwrap()
}

#[test]
fn layers_give_the_order_that_verification_does() {
    let (mut rng, mut count) = (Rng::with_seed(1), 0);
    for tower in TOWERS.map(wreath).iter().cycle().take(900) {
        let group = subgroup(tower, &mut rng).conjugate(&Perm::random(tower.degree(), rng.u64(..)));
        let (degree, generators) = (group.degree(), group.generators());
        if let Some(series) = Series::new(generators, &Orbits::new(degree, generators)) {
            let order = series.order(generators, |degree, top| verified(degree, top).order());
            assert_eq!(order, verified(degree, generators).order(), "{group}");
            count += 1;
        }
    }
    assert!(count > 800);
}

#[test]
fn a_power_times_its_quotient_has_the_order_that_verification_gives() {
    let [two, three, five, fano] = [
        "Group((1,2))",
        "Group((1,2,3),(1,2))",
        "Group((1,2,3,4,5),(1,2))",
        "Group((1,2,3,4,5,6,7),(1,2)(3,6))",
    ];
    let towers: [&[&str]; 4] = [
        &[two, five, two, two],
        &[three, fano, three],
        &[five, two, three],
        &[two, two, five, two, two],
    ];
    let (mut rng, mut count) = (Rng::with_seed(3), 0);
    for tower in towers.map(wreath).iter().cycle().take(120) {
        let (group, degree) = (subgroup(tower, &mut rng), tower.degree());
        // A second copy ties each block to another, so that no element moves just one.
        let copies = rng.usize(1..3);
        let image = |g: &Perm, at: usize| {
            g.image(Point::from_index(at % degree)).index() + at / degree * degree
        };
        let copied = group.generators().iter().map(|g| by_rule(copies * degree, |at| image(g, at)));
        let shuffle = Perm::random(copies * degree, rng.u64(..));
        let generators = Vec::from_iter(copied.map(|g| g.conjugate(&shuffle)));
        if let Some(power) = Power::held_by(&generators, &Orbits::new(copies * degree, &generators))
        {
            let images = Vec::from_iter(generators.iter().map(|g| power.project(g)));
            let order = &power.order() * &verified(power.quotient_degree(), &images).order();
            assert_eq!(order, verified(degree, group.generators()).order(), "{group}");
            count += 1;
        }
    }
    assert!(count > 15, "{count}");
}

/// Soluble groups that are small enough to list.
fn hosts() -> impl Iterator<Item = (Group, Layers, Rng)> {
    let (towers, mut rng) = (TOWERS[..6].iter().map(|tower| wreath(tower)), Rng::with_seed(2));
    let drawn = Vec::from_iter(towers).into_iter().cycle().filter_map(move |tower| {
        let host = subgroup(&subgroup(&tower, &mut rng), &mut rng);
        host.order().to_u64().filter(|order| (32..4000).contains(order))?;
        Some((host.clone(), Layers::new(&host)?, rng.fork()))
    });
    drawn.take(150)
}

fn assert_is(coset: Option<Coset>, listed: Vec<Perm>) {
    assert_eq!(coset.is_none(), listed.is_empty());
    if let Some(coset) = coset {
        let group = coset.group();
        assert_eq!(*group.order(), listed.len() as u64);
        assert_eq!(verified(group.degree(), group.generators()).order(), *group.order());
        assert!(listed.iter().all(|g| coset.contains(g)));
    }
}

#[test]
fn lifting_finds_the_elements_that_conjugate() {
    for (host, layers, mut rng) in hosts() {
        let left = subgroup(&host, &mut rng);
        let conjugate = left.conjugate(&host.random_elements(rng.u64(..)).draw());
        for right in [left.clone(), conjugate, subgroup(&host, &mut rng)] {
            let [whole, from, to] = [&host, &left, &right].map(|group| layers.subgroup(group));
            let found = layers.conjugate(&whole, &from, Some(&to), u64::MAX).unwrap();
            assert_is(found, host.elements().filter(|g| left.conjugate(g) == right).collect());
        }
    }
}

#[test]
fn lifting_finds_the_elements_that_conjugate_one_element() {
    for (host, layers, mut rng) in hosts() {
        let (mut random, whole) = (host.random_elements(rng.u64(..)), layers.subgroup(&host));
        let left = random.draw().pow(rng.i64(1..4));
        for right in [left.clone(), left.conjugate(&random.draw()), left.inverse(), random.draw()] {
            let found = layers.centralise(&whole, &left, &right, u64::MAX).unwrap();
            assert_is(found, host.elements().filter(|g| left.conjugate(g) == right).collect());
        }
    }
}

#[test]
fn lifting_finds_the_elements_of_two_cosets() {
    for (whole, layers, mut rng) in hosts() {
        let [host, other] = [(); 2].map(|()| subgroup(&whole, &mut rng));
        for shift in [Perm::default(), whole.random_elements(rng.u64(..)).draw()] {
            let [first, second] = [&host, &other].map(|group| layers.subgroup(group));
            let found = layers.meet(&first, &second, &shift, u64::MAX).unwrap();
            let coset = Coset::new(other.clone(), shift);
            assert_is(found, host.elements().filter(|g| coset.contains(g)).collect());
        }
    }
}
