//! Normalisers and conjugacy: brute force, known orders, and properties beyond brute force.

mod common;

use common::{affine, cyclic, grid, m24, regenerated, subdirect, wreath};
use partition_refine::{Refiner, Visit};
use search::audit::Audit;
use search::refiners_catalog::{Conjugacy, Technique};
use search::*;

fn normaliser(group: &Group) -> Group {
    Problem::new(group.degree()).normalise(group).group().unwrap()
}

/// One group or more from each class that has a technique.
fn specimens() -> Vec<Group> {
    let dihedral: Group = "Group((1,2,3,4),(1,3))".parse().unwrap();
    let groups = [
        wreath(&wreath(&cyclic(3), &cyclic(3)), &cyclic(2)),
        affine(4, true),
        affine(4, false),
        grid(4),
        cyclic(20),
        subdirect(&cyclic(2), 10, 5, 1),
        subdirect(&cyclic(3), 7, 3, 2),
        subdirect(&dihedral, 5, 3, 3),
        subdirect(&Group::alternating(4), 5, 2, 4),
        subdirect(&Group::symmetric(5), 4, 2, 5),
        // Orbits that are tied in pairs, and through cosets that must be told apart by their elements.
        subdirect(&Group::alternating(4), 6, 2, 6),
        subdirect(&"Group((1,2,3,4,5),(2,3,5,4))".parse().unwrap(), 4, 2, 7),
        "Group((1,2,3,4,5,6,7,8,9,10,11,12,13),(2,4,10)(3,7,6)(5,13,11)(8,9,12))"
            .parse::<Group>()
            .unwrap()
            .with_degree(20)
            .unwrap(),
    ];
    groups.into_iter().map(|group| group.conjugate(&Perm::random(group.degree(), 9))).collect()
}

#[test]
fn small_groups_agree_with_brute_force() {
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let degree = rng.usize(4..8);
        let [from, other, ambient] = [(); 3].map(|()| common::group(degree, &mut rng));
        let to =
            if seed % 4 == 0 { other } else { from.conjugate(&Perm::random(degree, seed % 3)) };
        let ambient = if rng.bool() { ambient } else { Group::symmetric(degree) };
        let conjugates =
            |x: &Perm| from.order() == to.order() && from.conjugate(x).is_subgroup_of(&to);
        let expected: std::collections::BTreeSet<Perm> =
            ambient.elements().filter(conjugates).collect();
        let found = Problem::new(degree).within(&ambient).conjugate(&from, &to).coset().unwrap();
        assert_eq!(expected, found.iter().flat_map(Coset::elements).collect(), "seed {seed}");
    }
}

#[test]
fn known_orders() {
    // The normaliser of a regular group is its holomorph.
    assert_eq!(normaliser(&affine(6, false)), affine(6, true));
    assert_eq!(*normaliser(&cyclic(105)).order(), 105 * 48);
    assert_eq!(normaliser(&m24()), m24());
    assert_eq!(*normaliser(&grid(6)).order(), 2 * 720 * 720);
    // A Sylow p-subgroup of Sym(p^k) has index (p - 1)^k in its normaliser.
    let mut sylow = cyclic(3);
    for k in 2..=4 {
        sylow = wreath(&sylow, &cyclic(3));
        assert_eq!(normaliser(&sylow).order() / sylow.order(), 1 << k);
    }
    let padded = cyclic(5).with_degree(3000).unwrap();
    assert_eq!(*normaliser(&padded).order(), &Order::product([20]) * &Order::factorial(2995));
}

#[test]
fn the_normaliser_follows_conjugation_and_ignores_generators() {
    for (group, seed) in specimens().into_iter().zip(0..) {
        let x = Perm::random(group.degree(), seed);
        let (own, conjugate) = (normaliser(&group), regenerated(&group.conjugate(&x), seed));
        assert_eq!(normaliser(&conjugate), own.conjugate(&x));
        let coset = Problem::new(group.degree()).conjugate(&group, &conjugate).coset().unwrap();
        assert_eq!(coset, Some(Coset::new(own, x)));
    }
}

#[test]
fn switching_a_technique_off_changes_no_answer() {
    for group in specimens() {
        let expected = normaliser(&group);
        for (&technique, effort) in Technique::ALL.iter().zip([0, 1, 2].into_iter().cycle()) {
            let mut refiner =
                Conjugacy::normaliser(group.degree(), &group).unwrap().without(technique);
            (0..effort).for_each(|_| assert!(Refiner::<ExtendedStack>::strengthen(&mut refiner)));
            assert_eq!(
                Problem::new(group.degree()).refiner(refiner).group().unwrap(),
                expected,
                "{technique:?}"
            );
        }
    }
}

/// What a refiner at full strength has pushed once a few points are fixed.
fn pushes(mut refiner: Conjugacy, degree: usize) -> u64 {
    while Refiner::<ExtendedStack>::strengthen(&mut refiner) {}
    let mut stack = ExtendedStack::new(degree);
    refiner.begin(Side::Left, &mut stack).unwrap();
    for &point in &Perm::random(degree, 1).images()[..degree / 2] {
        let seen = stack.partition().fixed().len();
        stack.push_point(point).unwrap();
        let fixed = stack.partition().fixed().to_vec();
        if fixed.len() > seen {
            refiner
                .react(
                    &Visit::new(Side::Left, seen..fixed.len(), Some((Side::Left, &fixed))),
                    &mut stack,
                )
                .unwrap();
        }
    }
    stack.squash().digraph().link_count() as u64 + stack.partition().trace().position() as u64
}

#[test]
fn each_technique_passes_the_audit_alone() {
    let mut reached = std::collections::HashSet::new();
    for (group, seed) in specimens().into_iter().zip(0..) {
        let (degree, x) = (group.degree(), Perm::random(group.degree(), seed));
        let solutions: Vec<Perm> =
            normaliser(&group).random_elements(seed).take(3).map(|g| &g * &x).collect();
        let all = Conjugacy::new(degree, &group, &regenerated(&group.conjugate(&x), seed)).unwrap();
        for &technique in Technique::ALL {
            let others = Technique::ALL.iter().filter(|&&other| other != technique);
            // The derived series only passes its terms on to other techniques.
            let others = others.filter(|&&other| {
                (technique, other) != (Technique::DerivedSeries, Technique::Orbits)
            });
            let refiner = others.fold(all.clone(), |refiner, &other| refiner.without(other));
            if pushes(refiner.clone(), degree) > pushes(refiner.clone().without(technique), degree)
            {
                reached.insert(technique);
            }
            let audit = Audit::<ExtendedStack>::new(degree, refiner).solutions(solutions.clone());
            assert!(audit.solutions_tried().unwrap() > 3);
            assert!(audit.counterexample().unwrap().is_none(), "{technique:?} on {group}");
        }
    }
    assert_eq!(reached, Technique::ALL.iter().copied().collect());
}

#[test]
fn groups_that_look_alike_need_not_be_conjugate() {
    // The self-dual codes e8 + e8 and d16 have the same weight enumerator.
    let code = |words: &[u32]| {
        let flip = |&word: &u32| common::perm(32, |i| i ^ (word >> (i / 2) & 1) as usize);
        Group::new(32, words.iter().map(flip)).unwrap()
    };
    let twice_e8 = code(&[0xf, 0x3c, 0xf0, 0x55, 0xf00, 0x3c00, 0xf000, 0x5500]);
    let d16 = code(&[0xf, 0x3c, 0xf0, 0x3c0, 0xf00, 0x3c00, 0xf000, 0x5555]);
    assert_eq!(Problem::new(32).conjugate(&twice_e8, &d16).element().unwrap(), None);
    assert_eq!(*normaliser(&twice_e8).order(), (2 * 1344 * 1344) << 16);
    let orders_differ =
        Problem::new(24).conjugate(&m24(), &Group::alternating(24)).solve(Find::One).unwrap();
    assert_eq!((orders_differ.representative, orders_differ.statistics.nodes), (None, 0));
}

#[test]
fn a_centraliser_in_the_symmetric_group_needs_no_deep_backtracking() {
    let copies = |g: &Perm| {
        common::perm(24 * 20, |i| i / 24 * 24 + g.image(Point::from_index(i % 24)).index())
    };
    let diagonal = Group::new(480, m24().generators().iter().map(copies)).unwrap();
    let centraliser = Problem::new(480).centralise(&diagonal).node_limit(480 * 20).group().unwrap();
    assert_eq!(*centraliser.order(), Order::factorial(20));
}
