//! Each shortcut for large groups gives what the search gives without it.
//!
//! Partition backtracking has none of them. Where it would be too slow, the refiners are given by
//! hand, which leaves out all that the problem chooses for them.

mod common;

use common::{grid, perm, regenerated, subdirect};
use itertools::Itertools;
use named_groups::{agl, cyclic, dihedral, direct_product, on_sets, pgl, psl, wreath_product};
use search::refiners_catalog::{Membership, Transporter, TwoClosure};
use search::*;

fn subset(degree: usize, size: usize, seed: u64) -> Object {
    Object::set(&Perm::random(degree, seed).images()[..size])
}

/// About `size` points in whole cycles of an element of small order, so that there is symmetry.
fn symmetric_subset(group: &Group, size: usize, seed: u64) -> Object {
    let powers =
        group.random_elements(seed).map(|g| g.pow(*g.cycle_type().last().unwrap() as i64 / 2));
    let g = powers.into_iter().find(|g| !g.is_identity() && g.pow(2).is_identity()).unwrap();
    let starts = Perm::random(group.degree(), seed);
    Object::set(starts.images()[..size / 2].iter().flat_map(|&point| [point, g.image(point)]))
}

fn assert_same(found: &Answer, expected: &Answer) {
    assert_eq!(found.representative.is_some(), expected.representative.is_some());
    if let Some((found, expected)) = found.clone().coset().zip(expected.clone().coset()) {
        let bare = Group::new(found.group().degree(), found.group().generators().to_vec()).unwrap();
        assert!(bare == *expected.group() && found.group().order() == bare.order());
        assert!(expected.contains(found.representative()));
    }
}

/// Solves for the stabiliser, an image and a `stranger`, both ways. Says whether the work differed.
fn compare<S: TakesExtended>(group: &Group, object: &Object, stranger: &Object) -> bool {
    let (degree, image) = (group.degree(), object.act(&group.random_elements(5).next().unwrap()));
    let differs = |target: &Object| {
        let found =
            Problem::new(degree).within(group).transport(object, target).solve(Find::All).unwrap();
        let by_hand = Problem::<S>::in_framework(degree)
            .refiner(Transporter::new(degree, object, target).unwrap());
        let expected =
            by_hand.refiner(Membership::group(degree, group).unwrap()).solve(Find::All).unwrap();
        assert_same(&found, &expected);
        found.statistics.nodes != expected.statistics.nodes
    };
    [object, &image, stranger].map(differs).contains(&true)
}

#[test]
fn small_objects_on_their_own_points() {
    for group in [psl(2, 131), pgl(3, 13), agl(2, 13)].map(Result::unwrap) {
        let degree = group.degree();
        let pairs = |seed: u64| Object::set((0..3).map(|i| subset(degree, 2, seed + i)));
        let mut differed = compare::<ExtendedStack>(&group, &pairs(1), &pairs(9));
        for size in [2, 4, 6, 10] {
            differed |= compare::<ExtendedStack>(
                &group,
                &symmetric_subset(&group, size, 1),
                &subset(degree, size, 2),
            );
        }
        assert!(differed);
    }
}

#[test]
fn lean_budgets() {
    let group = psl(3, 23).unwrap();
    let element = |seed| group.random_elements(seed).next().unwrap();
    let cyclic = |seed| Object::from(Group::new(553, [element(seed)]).unwrap());
    let (sparse, large) =
        (on_sets(&psl(2, 32).unwrap(), 2).unwrap(), |seed| subset(528, 400, seed));
    let differed = [
        compare::<ExtendedStack>(&group, &element(1).into(), &element(2).into()),
        compare::<ExtendedStack>(&group, &cyclic(1), &cyclic(2)),
        compare::<ExtendedStack>(&sparse, &large(1), &large(2)),
    ];
    assert!(differed.contains(&true));
}

#[test]
fn anchors() {
    let group = psl(3, 23).unwrap();
    let of_order = |order: usize, seed| {
        let lengths = |g: &Perm| *g.cycle_type().last().unwrap();
        let powers = group
            .random_elements(seed)
            .filter(|g| lengths(g).is_multiple_of(order))
            .map(|g| g.pow((lengths(&g) / order) as i64));
        powers.into_iter().find(|g| g.pow(order as i64).is_identity()).unwrap()
    };
    for orders in [&[7][..], &[11], &[23], &[553], &[8], &[2, 2]] {
        let subgroup = |seed: u64| {
            Object::from(
                Group::new(
                    553,
                    orders.iter().zip(10 * seed..).map(|(&order, seed)| of_order(order, seed)),
                )
                .unwrap(),
            )
        };
        let differed = compare::<ExtendedStack>(&group, &subgroup(1), &subgroup(2));
        assert!(differed || ![7, 11, 23].contains(&orders[0]));
    }
}

#[test]
fn hyperplanes_by_a_transform() {
    let group = agl(7, 2).unwrap();
    let zeros = |f: fn(usize) -> usize| {
        Object::set(Point::all(128).filter(|v| f(v.index()).count_ones().is_multiple_of(2)))
    };
    let (quadric, other) =
        (zeros(|v| v & v >> 1 & 0b10101), zeros(|v| (v & v >> 1 & 0b10101) ^ (v & 1)));
    // The quadric x₀x₁ + x₂x₃ + x₄x₅ is kept by an affine copy of Sp(6,2), and by any map that adds to x₆.
    let stabiliser = Problem::new(128).within(&group).stabilise(&quadric).group().unwrap();
    assert_eq!(*stabiliser.order(), 1_451_520 << 7);
    assert!(
        Problem::new(128).within(&group).transport(&quadric, &other).element().unwrap().is_some()
    );
    assert!(compare::<PartitionStack>(
        &group,
        &symmetric_subset(&group, 10, 1),
        &subset(128, 10, 2)
    ));
}

#[test]
fn families_of_sets() {
    for group in [
        on_sets(&Group::symmetric(12), 2).unwrap(),
        on_sets(&Group::alternating(12), 2).unwrap(),
        grid(8),
    ] {
        let (degree, bare) = (group.degree(), regenerated(&group, 1));
        assert!(bare.small_action().is_some());
        assert!(compare::<PartitionStack>(
            &bare,
            &symmetric_subset(&bare, 12, 1),
            &subset(degree, 12, 2)
        ));
    }
}

#[test]
fn products_of_giants() {
    for factor in [Group::symmetric, Group::alternating] {
        let group = direct_product(&[5, 6, 5, 1, 2, 7].map(factor)).unwrap();
        let other = direct_product(&[5, 6, 6, 1, 2, 6].map(factor)).unwrap();
        compare::<PartitionStack>(&group, &subset(26, 4, 1), &subset(26, 4, 2));
        let normaliser = Problem::new(26).normalise(&group).group().unwrap();
        let fixed_together = if factor(2).is_trivial() { 6 } else { 2 };
        assert_eq!(*normaliser.order(), 120 * 120 * 2 * 720 * 5040 * fixed_together);
        assert!(Problem::new(26).conjugate(&group, &other).element().unwrap().is_none());
    }
    // A diagonal has the orbits of a product, and a far smaller normaliser.
    let twice = |g: &Perm| perm(12, |i| i / 6 * 6 + g.images()[i % 6].index());
    let diagonal = Group::new(12, Group::alternating(6).generators().iter().map(twice)).unwrap();
    assert_eq!(*Problem::new(12).normalise(&diagonal).group().unwrap().order(), 1440);
}

#[test]
fn even_cells() {
    let group = Group::alternating(300);
    let answer =
        Problem::new(300).within(&group).stabilise(subset(300, 100, 1)).solve(Find::All).unwrap();
    assert!(answer.statistics.nodes < 30);
    assert_eq!(
        *answer.group.unwrap().order(),
        &(&Order::factorial(100) * &Order::factorial(200)) / &Order::product([2])
    );
}

/// Two rows are permuted alike, and evenly, so that no cell is free and no swap is a solution.
#[test]
fn swaps_that_fail_by_their_signs() {
    let twice = |g: &Perm| perm(120, |i| i / 60 * 60 + g.images()[i % 60].index());
    let group = Group::new(120, Group::alternating(60).generators().iter().map(twice)).unwrap();
    let pairs = Object::list(Point::all(60).collect_vec().chunks(2).map(Object::set));
    let answer = Problem::new(120).within(&group).stabilise(&pairs).solve(Find::All).unwrap();
    assert_eq!(*answer.group.unwrap().order(), 1 << 29);
    assert!(answer.statistics.nodes < 150, "a descent for each level takes over 400");
}

#[test]
fn trails_of_permutations() {
    let differed = [pgl(3, 23), psl(2, 521), agl(2, 23)].map(Result::unwrap).map(|group| {
        let elements = group.random_elements(2).step_by(3).take(4).collect_vec();
        let small = |g: &Perm| g.pow((*g.cycle_type().last().unwrap() as i64 / 4).max(1));
        let outsider = Perm::random(group.degree(), 1);
        let objects = [
            Object::from(&small(&elements[0])),
            Object::from(&outsider),
            Object::list([&elements[1], &elements[1].pow(2)]),
            Object::list([&elements[2], &elements[3]]),
        ];
        objects.map(|object| compare::<ExtendedStack>(&group, &object, &object.act(&outsider)))
    });
    assert!(differed.concat().contains(&true));
}

#[test]
fn crossing_designs() {
    let shuffles = [
        Perm::random(32, 1),
        perm(32, |v| v ^ (v & v >> 1 & 1) << 2),
        perm(32, |v| if v < 2 { 1 - v } else { v }),
    ];
    assert!(cross(&agl(5, 2).unwrap(), shuffles));
}

#[test]
fn two_groups_on_a_projective_line() {
    for group in [pgl(2, 29), psl(2, 31), psl(2, 71)].map(Result::unwrap) {
        let degree = group.degree();
        // A shuffle that commutes with an element leaves it in the intersection.
        let planted = |seed| {
            let element =
                group.random_elements(seed).find(|g| g.cycle_type().ends_with(&[2, 2])).unwrap();
            let whole = Problem::new(degree).stabilise(Object::from(&element)).group().unwrap();
            whole.random_elements(seed).nth(20).unwrap()
        };
        assert!(cross(&group, [Perm::random(degree, 1), planted(1), planted(2)]), "{degree}");
    }
}

/// Meets the group with cosets of its conjugates, both ways. Says whether any work was spared.
fn cross(group: &Group, shuffles: [Perm; 3]) -> bool {
    let degree = group.degree();
    let differed = shuffles.map(|x| {
        let other = group.conjugate(&x);
        [
            Coset::new(other.clone(), Perm::identity(degree)),
            Coset::new(other.clone(), group.random_elements(3).next().unwrap()),
            Coset::new(other, Perm::random(degree, 2)),
        ]
        .map(|coset| {
            let found =
                Problem::new(degree).within(group).within_coset(&coset).solve(Find::All).unwrap();
            let by_hand = Problem::new(degree)
                .within(group)
                .refiner(Membership::coset(degree, &coset).unwrap());
            let expected = by_hand.solve(Find::All).unwrap();
            assert_same(&found, &expected);
            found.statistics.nodes < expected.statistics.nodes
        })
    });
    differed.concat().contains(&true)
}

#[test]
fn two_closures_by_rows() {
    let paley =
        Group::new(401, [perm(401, |t| (t + 1) % 401), perm(401, |t| t * 9 % 401)]).unwrap();
    let intransitive =
        direct_product(&[cyclic(250).unwrap(), subdirect(&dihedral(5).unwrap(), 6, 2, 1)]).unwrap();
    for group in [
        paley,
        dihedral(300).unwrap(),
        intransitive,
        on_sets(&Group::alternating(14), 3).unwrap(),
        on_sets(&psl(2, 23).unwrap(), 2).unwrap(),
    ] {
        let degree = group.degree();
        let found = Problem::new(degree).within_two_closure(&group).solve(Find::All).unwrap();
        assert!(!found.statistics.perfect, "the rows were not used on {degree} points");
        assert_same(
            &found,
            &Problem::new(degree)
                .refiner(TwoClosure::new(degree, &group).unwrap())
                .solve(Find::All)
                .unwrap(),
        );
    }
}

#[test]
fn a_sylow_subgroup_inside_an_alternating_group() {
    let two = cyclic(2).unwrap();
    let sylow = (1..6).fold(two.clone(), |group, _| wreath_product(&group, &two).unwrap());
    let other = sylow.conjugate(&Perm::random(64, 1));
    assert!(compare::<ExtendedStack>(&Group::alternating(64), &sylow.into(), &other.into()));
}

#[test]
fn the_scheme_fast_depends_only_on_the_group_and_the_orbit() {
    let groups = [
        psl(2, 131),
        pgl(3, 5),
        agl(7, 2),
        cyclic(211),
        dihedral(600),
        on_sets(&Group::alternating(12), 2),
        Ok(Group::alternating(20)),
    ];
    for group in groups.map(Result::unwrap) {
        let degree = group.degree();
        let young = direct_product(&[Group::alternating(5), Group::alternating(6)]).unwrap();
        let mut objects = [3, 8, degree / 2].map(|size| subset(degree, size, 1)).to_vec();
        objects.push(Object::set((0..3).map(|seed| subset(degree, 3, seed))));
        objects.extend((degree < 100).then(|| young.into()));
        for object in objects {
            let image = |seed| {
                let moved = object.act(&group.random_elements(seed).next().unwrap());
                let image = Images::new(regenerated(&group, seed))
                    .scheme(Scheme::FAST)
                    .canonical(&moved)
                    .unwrap();
                assert!(
                    group.contains(&image.representative)
                        && moved.act(&image.representative) == image.object
                );
                assert_eq!(
                    image.stabiliser,
                    Problem::new(degree).within(&group).stabilise(&moved).group().unwrap()
                );
                image.object
            };
            assert!((1..4).map(image).all_equal(), "{object} on {degree} points");
        }
    }
}
