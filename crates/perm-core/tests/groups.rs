//! Groups against brute force, and against known orders.

use std::collections::BTreeSet;

use itertools::Itertools;
use perm_core::{Coset, Error, Group, Limits, Order, Perm, Point, SparsePerm, Stopped};

fn perm(degree: usize, image: impl Fn(usize) -> usize) -> Perm {
    Perm::from_images((0..degree).map(|i| Point::from_index(image(i)))).unwrap()
}

/// Powers of random permutations, so that small and intransitive groups are common.
fn small_group(seed: u64) -> Group {
    let mut rng = fastrand::Rng::with_seed(seed);
    let degree = rng.usize(1..8);
    let generators =
        (0..rng.usize(0..4)).map(|_| Perm::random(degree, rng.u64(..)).pow(rng.i64(1..7)));
    Group::new(degree, generators).unwrap()
}

fn closure(generators: &[Perm]) -> BTreeSet<Perm> {
    let mut elements = BTreeSet::from([Perm::default()]);
    let mut queue = vec![Perm::default()];
    while let Some(element) = queue.pop() {
        queue
            .extend(generators.iter().map(|g| &element * g).filter(|g| elements.insert(g.clone())));
    }
    elements
}

#[test]
fn small_groups_agree_with_brute_force() {
    for seed in 0..300 {
        let group = small_group(seed);
        let (degree, all) = (group.degree(), closure(group.generators()));
        assert_eq!(*group.order(), all.len() as u64);
        assert!(group.elements().sorted().eq(all.iter().cloned()));
        assert!(group.random_elements(seed).take(5).all(|g| all.contains(&g)));
        for g in (0..20).map(|i| Perm::random(degree, i)) {
            assert_eq!(group.contains(&g), all.contains(&g));
            assert!(
                Coset::new(group.clone(), g.clone())
                    .elements()
                    .all(|h| all.contains(&(&h * &g.inverse())))
            );
        }
        let list = Perm::random(degree, seed).images()[..degree.min(3)].to_vec();
        let image = |g: &Perm| list.iter().map(|&point| g.image(point)).collect_vec();
        let fixing = all.iter().filter(|g| image(g) == list).cloned().collect();
        assert_eq!(closure(group.pointwise_stabiliser(&list).generators()), fixing);
        assert_eq!(Some(image(&group.to_least_image(&list))), all.iter().map(image).min());
        assert!(group.with_base(&list).elements().sorted().eq(all.iter().cloned()));
        for orbital in group.orbitals() {
            let (a, b) = orbital.base_pair();
            let arcs: BTreeSet<_> = all.iter().map(|g| (g.image(a), g.image(b))).collect();
            assert!(orbital.arcs().sorted().eq(arcs));
        }
        assert_eq!(
            group.orbitals().map(|orbital| orbital.size()).sum::<usize>(),
            degree * (degree - 1)
        );
    }
}

#[test]
fn derived_subgroups_agree_with_brute_force() {
    for group in (0..200).map(small_group).filter(|group| group.order().bits() < 8) {
        let pairs = group.elements().cartesian_product(group.elements());
        let commutators = pairs.map(|(g, h)| g.commutator(&h)).unique().collect_vec();
        assert_eq!(closure(group.derived_subgroup().generators()), closure(&commutators));
    }
}

#[test]
fn normal_generators_depend_on_the_group_alone() {
    for seed in 0..200 {
        let group = small_group(seed);
        let generators =
            group.random_elements(seed).take(3).chain(group.generators().iter().cloned());
        let other = Group::new(group.degree() + 2, generators).unwrap();
        assert_eq!(format!("{group:#}"), format!("{other:#}"));
        assert_eq!(format!("{group:#}").parse::<Group>().unwrap(), group);
    }
}

#[test]
fn giants_are_recognised_from_any_generators() {
    for degree in [8, 9, 30, 3000] {
        let x = Perm::random(degree, 1);
        for giant in [Group::symmetric(degree), Group::alternating(degree)] {
            let hidden =
                Group::new(degree, giant.generators().iter().map(|g| g.conjugate(&x))).unwrap();
            assert_eq!(hidden.order(), giant.order());
            assert_eq!(hidden.as_giant(), giant.as_giant());
            assert!(hidden.contains(&hidden.to_least_image(x.images())));
        }
        assert_eq!(*Group::symmetric(degree).order(), Order::factorial(degree));
    }
}

fn wreath(bottom: &Group, top: &Group) -> Group {
    let (size, degree) = (bottom.degree(), bottom.degree() * top.degree());
    let lift =
        |g: &Perm| perm(degree, |i| g.image(Point::from_index(i / size)).index() * size + i % size);
    let generators = bottom.generators().iter().cloned().chain(top.generators().iter().map(lift));
    Group::new(degree, generators).unwrap().conjugate(&Perm::random(degree, 7))
}

#[test]
fn long_bases_have_their_known_orders() {
    let group = wreath(&Group::symmetric(9), &Group::alternating(11));
    assert_eq!(*group.order(), &Order::factorial(9).pow(11) * Group::alternating(11).order());
    assert!(!group.is_primitive());
    let sylow = (0..6).fold(Group::symmetric(2), |group, _| wreath(&group, &Group::symmetric(2)));
    assert_eq!(*sylow.order(), Order::product([2]).pow(127));
    assert_eq!(*sylow.derived_subgroup().order(), Order::product([2]).pow(120));
}

#[test]
fn large_degrees_have_their_known_orders() {
    let n = 20_011;
    let dihedral = Group::new(n, [perm(n, |i| (i + 1) % n), perm(n, |i| (n - i) % n)]).unwrap();
    assert_eq!(*dihedral.order(), 2 * n as u64);
    let p = 211;
    let invert = |i| (1..p).find(|j| i * j % p == p - 1).unwrap_or(if i == 0 { p } else { 0 });
    let shift = perm(p + 1, |i| if i == p { p } else { (i + 1) % p });
    let psl = Group::new(p + 1, [shift, perm(p + 1, invert)]).unwrap();
    assert_eq!(*psl.order(), (p * (p * p - 1) / 2) as u64);
    assert!(psl.is_primitive());
}

#[test]
fn cycle_notation_round_trips_and_refuses() {
    for g in (0..100).map(|seed| Perm::random(seed as usize % 12, seed)) {
        assert_eq!(g.to_string().parse::<Perm>().unwrap(), g);
        let (mut other, sparse) = (g.clone(), SparsePerm::from(&g));
        other.reassign(&sparse, &sparse.inverse());
        assert_eq!(other, g.inverse());
    }
    assert_eq!("(0,1)".parse::<Perm>(), Err(Error::NotAPoint(0)));
    assert_eq!("(1,2)(2,3)".parse::<Perm>(), Err(Error::Repeated(Point::from_index(1))));
    assert!(["", "(1,2", "(1,x)", "(1,2)3"].iter().all(|text| text.parse::<Perm>().is_err()));
    assert!(matches!(Group::new(2, ["(1,3)".parse().unwrap()]), Err(Error::PastDegree { .. })));
}

#[test]
fn a_stopped_chain_can_be_built_again() {
    let group = wreath(&Group::symmetric(5), &Group::symmetric(5));
    assert_eq!(Limits::new().memory(1000).run(|| group.order()), Err(Stopped::Memory));
    assert_eq!(
        Limits::new().timeout(Default::default()).run(|| group.order()),
        Err(Stopped::Deadline)
    );
    assert_eq!(*group.order(), 120u64.pow(6));
}

/// At a large degree a product is kept as its factors, and at a small one as one chain.
#[test]
fn a_product_behaves_as_its_chain_does() {
    for seed in 0..60 {
        let (first, second) = (small_group(seed), small_group(seed + 1000));
        let shift = perm(14, |i| (i + 7) % 14);
        let generators = second
            .generators()
            .iter()
            .map(|g| g.conjugate(&shift))
            .chain(first.generators().iter().cloned());
        let plain = Group::new(14, generators).unwrap().conjugate(&Perm::random(14, seed));
        let factored = Group::new(5000, plain.generators().iter().cloned()).unwrap();
        assert_eq!(format!("{factored:#}"), format!("{plain:#}"));
        assert_eq!((factored.order(), factored.as_giant()), (plain.order(), plain.as_giant()));
        assert!(factored.pointwise_stabiliser(&factored.base()).is_trivial());
        let list = Perm::random(14, seed + 1);
        assert_eq!(factored.to_least_image(list.images()), plain.to_least_image(list.images()));
        assert_eq!(
            factored.pointwise_stabiliser(&list.images()[..3]),
            plain.pointwise_stabiliser(&list.images()[..3])
        );
        for (g, i) in plain.random_elements(seed).zip(0..14) {
            let near = &g
                * &perm(15, |j| {
                    if j == i {
                        i + 1
                    } else if j == i + 1 {
                        i
                    } else {
                        j
                    }
                });
            assert!(factored.contains(&g) && factored.contains(&near) == plain.contains(&near));
        }
    }
}
