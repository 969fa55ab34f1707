//! Each way of knowing a group against plain verification, on groups that it fits and on near misses.

use super::Structure;
use crate::chain::{Claim, verified};
use crate::perm::by_rule as perm;
use crate::{Group, Orbits, Perm, Point, UnionFind};

fn at(g: &Perm, index: usize) -> usize {
    g.image(Point::from_index(index)).index()
}

/// The element that does `parts[i]` within block i, and then permutes the blocks by `top`.
fn on_blocks(size: usize, parts: &[Perm], top: &Perm) -> Perm {
    perm(size * parts.len(), |i| at(top, i / size) * size + at(&parts[i / size], i % size))
}

fn on_pairs(points: usize, g: &Perm) -> Perm {
    let pairs: Vec<_> = (0..points).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    perm(pairs.len(), |i| {
        let (a, b) = (at(g, pairs[i].0), at(g, pairs[i].1));
        a.max(b) * (a.max(b) - 1) / 2 + a.min(b)
    })
}

fn group(text: &str) -> Group {
    text.parse().unwrap()
}

fn m12() -> Group {
    group("Group((1,2,3,4,5,6,7,8,9,10,11),(3,7,11,8)(4,10,5,6),(1,12)(2,11)(3,6)(4,8)(5,9)(7,10))")
}

fn check(elements: impl Iterator<Item = Perm>, strangers: &[Perm]) -> &'static str {
    check_first(3, elements, strangers)
}

/// Compares the group of the first `count` `elements` with its verified chain. The others, and the
/// `strangers`, may or may not lie in it. Gives the kind of structure.
fn check_first(
    count: usize,
    elements: impl Iterator<Item = Perm>,
    strangers: &[Perm],
) -> &'static str {
    let elements: Vec<Perm> = elements.take(count + 5).collect();
    let (degree, generators) = (elements[0].degree(), &elements[..count]);
    let (mut structure, mut chain) =
        (Structure::generated(degree, generators, Claim::None), verified(degree, generators));
    let without_fixed = match &structure {
        Structure::Product(product) if product.factors.len() == 1 => &*product.factors[0],
        whole => whole,
    };
    let kind = match without_fixed {
        Structure::Tied(_) => "tied",
        Structure::Copied(..) => "copied",
        Structure::Ordered(ordered) if ordered.family.is_some() => "induced",
        Structure::Ordered(_) => "layered",
        Structure::Sylow(_) => "sylow",
        _ => "chain",
    };
    let points = Perm::random(degree, 1);
    for (depth, &point) in points.images().iter().enumerate() {
        assert_eq!(structure.order(), chain.order(), "{kind} at depth {depth}");
        if depth.is_multiple_of(9) {
            assert_eq!(structure.chain().order(), chain.order());
            assert!(structure.stabiliser(&structure.base()).is_trivial());
            let own = structure.generators(degree);
            assert!(own.iter().all(|g| chain.contains(g.clone())));
            for g in elements.iter().chain(strangers).chain(chain.generators()).chain(&own) {
                assert_eq!(structure.contains(g), chain.contains(g.clone()), "{kind}: {g}");
            }
            let (orbits, mut joined) =
                (Orbits::new(degree, chain.generators()), UnionFind::new(degree));
            structure.join_orbits(&mut |a, b| _ = joined.union(a, b));
            assert!(Point::all(degree).all(|point| joined.size(point) == orbits.of(point).len()));
        }
        let ((orbit, below), (expected, stabiliser)) =
            (structure.orbit_stabiliser(degree, point), chain.split_at(point));
        assert_eq!(orbit.orbit().len(), expected.orbit().len());
        assert_eq!(structure.stabiliser(&[point]).order(), stabiliser.order());
        (structure, chain) = (below, stabiliser);
    }
    kind
}

/// Random elements of `bottom` wreath `top`, after `tie` has adjusted their parts.
fn wreathed(bottom: &Group, top: &Group, tie: fn(&mut [Perm])) -> impl Iterator<Item = Perm> {
    let mut random = bottom.random_elements(1);
    top.random_elements(2).map(move |g| {
        let mut parts: Vec<Perm> = random.by_ref().step_by(5).take(top.degree()).collect();
        tie(&mut parts);
        on_blocks(bottom.degree(), &parts, &g)
    })
}

fn with_sign(g: &mut Perm, even: bool) {
    if g.is_even() != even {
        *g = &*g * &"(1,2)".parse().unwrap();
    }
}

#[test]
fn alternating_groups_that_are_tied_by_their_signs() {
    let (bottom, swap) = (Group::symmetric(11), perm(66, |i| if i < 2 { 1 - i } else { i }));
    let strangers = [
        swap.clone(),
        &swap * &swap.conjugate(&perm(66, |i| (i + 11) % 66)),
        "(1,2,3)".parse::<Perm>().unwrap().with_degree(66).unwrap(),
        perm(66, |i| (i + 11) % 66),
        perm(66, |i| (i + 1) % 66),
    ];
    let ties: [fn(&mut [Perm]); 4] = [
        |_| {},
        |parts| parts.iter_mut().for_each(|g| with_sign(g, true)),
        |parts| {
            let even = parts[0].is_even();
            parts.iter_mut().for_each(|g| with_sign(g, even))
        },
        |parts| {
            let even = parts[1..].iter().filter(|g| !g.is_even()).count().is_multiple_of(2);
            with_sign(&mut parts[0], even)
        },
    ];
    for top in [Group::symmetric(6), group("Group((1,2,3)(4,5,6))"), Group::trivial(6)] {
        for tie in ties {
            assert_eq!(check(wreathed(&bottom, &top, tie), &strangers), "tied");
        }
    }
    // Orbits that copy others are left out, however their points are named.
    let copies: fn(&mut [Perm]) =
        |parts| (0..2).for_each(|i| parts[i + 2] = parts[i].conjugate(&Perm::random(11, 7)));
    let strangers = strangers.map(|g| g.with_degree(88).unwrap());
    assert_eq!(check(wreathed(&bottom, &Group::trivial(8), copies), &strangers), "copied");
}

#[test]
fn groups_that_only_resemble_those() {
    let strangers = ["(1,2,3)".parse::<Perm>().unwrap().with_degree(72).unwrap()];
    // M12 has cycles of length 11 and 5, and AGL(3,2) has some of length 7. Neither is a giant.
    let seven = group("Group((1,2,3,4,5,6,7),(2,3)(4,7),(1,8)(2,4)(3,7)(5,6))");
    assert_eq!(check(wreathed(&m12(), &Group::symmetric(6), |_| {}), &strangers), "layered");
    assert_eq!(check(wreathed(&seven, &Group::alternating(9), |_| {}), &strangers), "layered");
    // Blocks that move together, in pairs, hold no alternating group of their own.
    let paired: fn(&mut [Perm]) =
        |parts| (0..3).for_each(|i| parts[2 * i + 1] = parts[2 * i].clone());
    check(
        wreathed(&Group::symmetric(12), &group("Group((1,2),(1,3,5)(2,4,6))"), paired),
        &strangers,
    );
}

#[test]
fn actions_on_pairs_and_grids() {
    let strangers = [
        on_pairs(12, &"(1,2)".parse().unwrap()),
        on_pairs(12, &"(1,2,3)".parse().unwrap()),
        Perm::random(66, 1),
    ];
    let pairs =
        |group: Group| check(group.random_elements(1).map(|g| on_pairs(12, &g)), &strangers);
    assert_eq!([Group::symmetric(12), Group::alternating(12), m12()].map(pairs), ["induced"; 3]);
    pairs(group(
        "Group((1,2,3,4,5,6,7,8,9,10,11),(1,12)(2,11)(3,6)(4,8)(5,9)(7,10),(2,3,5,9,6,11,10,8,4,7))",
    ));

    let on_grid = |g: Perm| {
        perm(81, |i| {
            let [a, b] = [at(&g, i / 9), at(&g, 9 + i % 9)];
            a.min(b) * 9 + a.max(b) - 9
        })
    };
    let strangers = ["(1,2)", "(1,2)(10,11)"].map(|g| on_grid(g.parse().unwrap()));
    let ties: [fn(&mut [Perm]); 2] = [
        |_| {},
        |parts| {
            let even = parts[0].is_even();
            with_sign(&mut parts[1], even)
        },
    ];
    for (top, tie) in
        [Group::trivial(2), Group::symmetric(2)].iter().flat_map(|top| ties.map(|tie| (top, tie)))
    {
        assert_eq!(
            check(wreathed(&Group::symmetric(9), top, tie).map(on_grid), &strangers),
            "induced"
        );
    }
}

#[test]
fn subdirect_products_of_small_groups() {
    for factor in
        ["Group((1,2,3,4),(1,2))", "Group((1,2,3,4),(1,3))", "Group((1,2,3,4,5),(2,3,5,4))"]
    {
        let kind = check(wreathed(&group(factor), &Group::trivial(16), |_| {}), &[]);
        assert!(["chain", "layered"].contains(&kind));
    }
}

#[test]
fn sylow_subgroups_and_their_maximal_subgroups() {
    for (prime, levels) in [(2usize, 6), (3, 4), (11, 2)] {
        let (degree, mut kinds) = (prime.pow(levels), Vec::new());
        let hidden = |g: Perm| g.conjugate(&Perm::random(degree, 2));
        let scaled = |size: usize, by: usize, shift: usize| {
            let digit = |i: usize| (i / size * by + shift) % prime;
            hidden(perm(degree, |i| if i < size * prime { digit(i) * size + i % size } else { i }))
        };
        let turns = Vec::from_iter((0..levels).map(|level| scaled(prime.pow(level), 1, 1)));
        let crossing =
            hidden(perm(degree, |i| if i / prime < 2 && i % prime == 0 { prime - i } else { i }));
        let strangers =
            [&turns[..], &[scaled(1, prime - 1, 0), scaled(prime, prime - 1, 0), crossing]]
                .concat();
        let whole = Group::new(degree, turns).unwrap();
        // So few random elements generate the whole group only by luck.
        for seed in 0..14 {
            let elements = whole.random_elements(seed).step_by(5);
            let elements = elements.map(|g| g.pow(if seed == 0 { prime as i64 } else { 1 }));
            kinds.push(check_first(levels as usize + seed as usize % 3, elements, &strangers));
        }
        assert!(kinds.contains(&"sylow") && kinds[0] != "sylow", "{kinds:?}");
    }
}

#[test]
fn a_giant_that_is_known_as_a_tied_group_is_like_any_other() {
    let bottom = Group::alternating(8);
    let turn = perm(64, |i| (i + 8) % 64);
    let wreath = Group::new(64, bottom.generators().iter().cloned().chain([turn])).unwrap();
    let fixed = Vec::from_iter(Point::all(56).filter(|point| point.index() % 8 < 6));
    let last = Vec::from_iter(Point::all(64).skip(56));
    let (tied, giant) =
        (wreath.pointwise_stabiliser(&fixed), Group::giant(64, &last, true).unwrap());
    assert!(tied.is_tied() && tied == giant && tied.cmp(&giant).is_eq());
    assert_eq!(tied.as_giant(), Some((&last[..], true)));
    assert_eq!(tied.normal_generators(), giant.normal_generators());
    assert!(tied.base().iter().all(|point| last.contains(point)));
}

#[test]
fn padding_hides_no_structure() {
    let kind = |degree, generators: Vec<Perm>| {
        let mut structure = &Structure::generated(degree, &generators, Claim::None);
        loop {
            structure = match structure {
                Structure::Product(product) => &product.factors[0],
                Structure::Copied(_, core) => core,
                core => return std::mem::discriminant(core),
            }
        }
    };
    let pairs = Group::symmetric(12).generators().iter().map(|g| on_pairs(12, g)).collect();
    let turn = |size: usize| perm(64, |i| if i < 2 * size { i ^ size } else { i });
    let sylow = [1, 2, 4, 8, 16, 32].map(turn).into();
    let tied = wreathed(&Group::symmetric(11), &Group::symmetric(6), |_| {}).take(3).collect();
    for generators in [pairs, sylow, tied] as [Vec<Perm>; 3] {
        let size = generators[0].degree();
        let shuffle = Perm::random(size, 5);
        let twice =
            |g: &Perm| on_blocks(size, &[g.clone(), g.conjugate(&shuffle)], &Perm::default());
        let padded = |g: Perm| g.with_degree(2 * size + 3).unwrap();
        let beside = perm(2 * size + 3, |i| if i > 2 * size { 4 * size + 3 - i } else { i });
        let plain = kind(size, generators.clone());
        assert_ne!(plain, std::mem::discriminant(&Structure::Chain(verified(1, &[]))));
        assert_eq!(kind(2 * size + 3, generators.iter().cloned().map(padded).collect()), plain);
        let all = generators.iter().map(twice).map(padded).chain([beside]);
        assert_eq!(kind(2 * size + 3, all.clone().collect()), plain);
        check_first(all.clone().count(), all.clone().chain(all), &[padded(shuffle.clone())]);
    }
}
