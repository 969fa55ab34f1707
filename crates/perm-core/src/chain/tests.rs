//! The proofs that spare work, on chains that are incomplete and on groups that nearly fit them.

use std::collections::HashSet;

use super::verify::{verified, verify};
use super::{AffineSpace, Builder, Chain, Transversal};
use crate::perm::by_rule as perm;
use crate::{Orbits, Order, Perm, Point, RandomElements};

fn count_elements(generators: &[Perm]) -> u64 {
    let (mut seen, mut queue) = (HashSet::new(), generators.to_vec());
    while let Some(element) = queue.pop() {
        queue.extend(
            generators.iter().map(|g| &element * g).filter(|product| seen.insert(product.clone())),
        );
    }
    seen.len() as u64
}

/// Multiplication by x in GF(64), or with another `modulus` in a ring of that size.
fn times_x(modulus: usize) -> Perm {
    perm(64, |v| if v < 32 { v << 1 } else { v << 1 ^ modulus })
}

/// PSL(2,p), or with `scalar` not a square PGL(2,p).
fn projective_line(p: usize, scalar: usize) -> [Perm; 3] {
    let finite =
        |rule: &dyn Fn(usize) -> usize| perm(p + 1, |t| if t == p { p } else { rule(t) % p });
    [
        finite(&|t| t + 1),
        finite(&|t| t * scalar),
        perm(p + 1, |t| (1..p).find(|s| t * s % p == p - 1).unwrap_or(p - t)),
    ]
}

#[test]
fn a_regular_normal_subgroup_proves_only_complete_chains() {
    let prime_line = [perm(73, |t| (t + 1) % 73), perm(73, |t| t * 5 % 73)];
    let ring = [perm(81, |t| (t + 1) % 81), perm(81, |t| t * 2 % 81)];
    let field = [perm(64, |v| v ^ 1), times_x(0b100_0011)];
    let not_field = [perm(64, |v| v ^ 1), times_x(0b100_0001)];
    let scalars = [
        perm(121, |v| (v + 11) % 121),
        perm(121, |v| v - v % 11 + (v + 1) % 11),
        perm(121, |v| v / 11 * 2 % 11 * 11 + v * 2 % 11),
    ];
    for whole in [&prime_line[..], &ring, &field, &not_field, &scalars] {
        let degree = whole[0].degree();
        for seed in 0..12 {
            // Powers make the first stabiliser found a proper subgroup of the true one.
            let elements = RandomElements::new(degree, whole, seed).zip([6, 2, 3, 1]);
            let generators: Vec<Perm> =
                elements.map(|(g, power)| g.pow(power)).take(2 + seed as usize % 3).collect();
            assert_eq!(verified(degree, &generators).order(), count_elements(&generators));
        }
    }
    assert_eq!(verified(74, &projective_line(73, 25)).order(), 74 * 73 * 36);
    assert_eq!(verified(74, &projective_line(73, 5)).order(), 74 * 73 * 72);
}

/// The first orbit has the whole group. On the second, the generators satisfy some of its relations
/// and not others, so that only a few edges are wrong.
#[test]
fn deductions_prove_only_complete_chains() {
    let plane = |rule: fn(usize, usize) -> [usize; 2]| {
        perm(49, |v| rule(v / 7, v % 7).iter().fold(0, |sum, digit| 7 * sum + digit % 7))
    };
    let torus = [plane(|x, y| [3 * x, y]), plane(|x, y| [x, 3 * y]), plane(|x, y| [x + 1, y + 1])];
    let turns = [plane(|x, y| [y, 6 * x]), plane(|x, y| [2 * x, 4 * y]), plane(|x, y| [x + 1, y])];
    let [shift, scale, flip] = projective_line(19, 4);
    let mut incomplete = 0;
    for whole in [torus, turns, [scale, shift, flip]] {
        let first = whole[0].degree();
        for seed in 0..40 {
            let twist = |at: usize| {
                let more = Perm::random(3, 7 * seed + at as u64).pow((seed >> at & 1) as i64);
                let image = |v: usize| match v.checked_sub(first) {
                    Some(extra) => first + more.images()[extra].index(),
                    None => whole[at].images()[v].index(),
                };
                perm(first + 3, image)
            };
            let generators = [0, 1, 2].map(twist);
            let mut chain = Chain::trivial(first + 3);
            chain.push(Transversal::new(first + 3, Point::from_index(0)));
            generators.iter().for_each(|g| _ = chain.absorb(g.clone()));
            while let Err(witness) = verify(&chain, None, None) {
                assert!(chain.absorb(witness).is_some(), "a witness must enlarge the chain");
                incomplete += 1;
            }
            assert_eq!(chain.order(), count_elements(&generators), "{first}, {seed}");
        }
    }
    assert!(incomplete > 100);
}

#[test]
fn the_base_of_a_larger_group_proves_only_complete_chains() {
    let (whole, mut witnesses) = (projective_line(401, 3), 0);
    let base = [0, 1, 2].map(Point::from_index);
    for seed in 0..24 {
        // Those that fix infinity generate small groups, in which the base is worth using.
        let elements = RandomElements::new(402, &whole[..2], seed).step_by(3).zip([100, 80, 50]);
        let generators =
            Vec::from_iter(elements.map(|(g, power)| g.pow(power)).take(1 + seed as usize % 3));
        let mut chain = Chain::trivial(402);
        generators.iter().for_each(|g| _ = chain.absorb(g.clone()));
        while let Err(witness) = verify(&chain, None, Some(&base)) {
            assert!(chain.absorb(witness).is_some(), "a witness must enlarge the chain");
            witnesses += 1;
        }
        assert_eq!(chain.order(), verified(402, &generators).order(), "{seed}");
    }
    // Here only the given base sees that the square of the generator is not the identity.
    let generator = "(1,2)(3,4,5,6)".parse::<Perm>().unwrap().with_degree(402).unwrap();
    let mut chain = Chain::trivial(402);
    chain.absorb(generator);
    assert!(verify(&chain, None, Some(&base)).is_err() && witnesses > 0);
}

#[test]
fn a_polycyclic_level_proves_only_complete_chains() {
    // The first two groups are abelian. In the others, a commutator or a power fixes the first orbit.
    let torus = [perm(72, |v| v - v % 6 + (v + 1) % 6), perm(72, |v| (v + 6) % 72)];
    let with_more = |more: [&str; 2]| {
        [0, 1].map(|i| (&torus[i] * &more[i].parse().unwrap()).with_degree(80).unwrap())
    };
    for more in [
        ["()", "()"],
        ["(73,74)", "(75,76,77)"],
        ["(73,74)", "(73,74,75)"],
        ["(73,74,75,76)", "()"],
        ["(73,74,75,76)(77,78,79)", "(73,75)"],
    ] {
        let generators = with_more(more);
        assert_eq!(verified(80, &generators).order(), count_elements(&generators), "{more:?}");
    }
}

#[test]
fn an_affine_space_is_found_only_where_there_is_one() {
    let shear = perm(81, |v| v - v % 3 + (v + v / 3) % 3);
    let special = [perm(81, |v| v - v % 3 + (v + 1) % 3), shear, perm(81, |v| v / 3 + v % 3 * 27)];
    let binary = [perm(64, |v| v ^ 1), times_x(0b100_0001), perm(64, |v| v ^ (v & 1) << 1)];
    for generators in [&special[..], &binary] {
        let degree = generators[0].degree();
        let hidden: Vec<Perm> =
            generators.iter().map(|g| g.conjugate(&Perm::random(degree, 1))).collect();
        let space = AffineSpace::find(degree, &hidden).unwrap();
        let (p, coordinates) =
            (space.prime, Perm::from_images(space.points.iter().copied()).unwrap().inverse());
        let add = |a: usize, b: usize| {
            (0..degree.ilog(p)).map(|i| (a / p.pow(i) + b / p.pow(i)) % p * p.pow(i)).sum()
        };
        for g in hidden.iter().map(|g| g.conjugate(&coordinates)) {
            let f = |v: usize| g.images()[v].index();
            assert!(
                (0..degree)
                    .all(|a| (0..degree).all(|b| add(f(add(a, b)), f(0)) == add(f(a), f(b))))
            );
        }
        assert!(verified(degree, &hidden).order() <= space.order());
    }
    assert_eq!(
        AffineSpace::find(64, &binary).unwrap().order(),
        Order::product([64, 63, 62, 60, 56, 48, 32])
    );
    // These have 2⁷ or 3⁴ points, and regular subgroups that are not normal or not elementary.
    let ring = [perm(81, |t| (t + 1) % 81), perm(81, |t| t * 2 % 81)];
    let almost = [&binary[..], &[perm(64, |v| if v < 2 { 1 - v } else { v })]].concat();
    for generators in [&projective_line(127, 9)[..], &ring, &almost] {
        assert!(AffineSpace::find(generators[0].degree(), generators).is_none());
    }
}

#[test]
fn normal_tails_prove_only_complete_chains() {
    let mut witnesses = 0;
    for seed in 0..150 {
        let (size, copies) = (3 + seed as usize % 3, 4 + seed as usize % 5);
        let element = |number: u64| {
            let parts: Vec<Perm> = (0..copies as u64)
                .map(|i| Perm::random(size, 100 * seed + 10 * number + i))
                .collect();
            perm(size * copies, |i| i - i % size + parts[i / size].images()[i % size].index())
        };
        let generators = [element(0), element(1)];
        let orbits = Orbits::new(size * copies, &generators);
        let mut builder = Builder::new(&generators, &orbits);
        generators.iter().for_each(|g| _ = builder.absorb(g.clone()));
        while let Err(witness) = verify(&builder.chain, Some((&generators, &orbits)), None) {
            assert!(builder.absorb(witness), "a witness must enlarge the chain");
            witnesses += 1;
        }
        assert_eq!(builder.chain.order(), verified(size * copies, &generators).order(), "{seed}");
    }
    assert!(witnesses > 150);
}
