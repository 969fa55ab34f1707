//! What a group knows of itself, with no search.

use std::hash::{BuildHasher, RandomState};

use itertools::Itertools;
use search::{Group, Images, Object, Order, Perm, Point, Stopped};

use super::trial::{Trial, checked, unless_stopped};
use crate::draw::{self, Generated};
use crate::oracle::{Oracle, orbit, point_orbit};

/// The order and the members, of a group that may have been told its order or a host.
pub(super) fn order(trial: &mut Trial) {
    let whole = trial.group(96);
    let is_hosted = trial.rng.u8(..5) == 0;
    let given = if is_hosted { draw::subgroup(&whole, &mut trial.rng) } else { whole.clone() };
    trial.show("group", &given);
    let (oracle, mut group) = (given.oracle(), given.group());
    match trial.rng.u8(..12) {
        _ if is_hosted => group.note_host(&whole.group()),
        0 => group = group.assume_order(oracle.order()),
        1 => group = group.vouch_order(oracle.order()).expect("the order is right"),
        2 => assert!(group.vouch_order(&oracle.order() * &Order::product([2])).is_err()),
        _ => {}
    }
    if trial.limits().run(|| group.order()) == Err(Stopped::Deadline) {
        Stopped::Deadline.raise();
    }
    assert_eq!(*group.order(), oracle.order(), "the order is wrong");
    assert!(given.generators.iter().all(|g| group.contains(g)), "a generator is no member");
    check_members(trial, &group, &oracle, 0);
    if given.degree <= 32 {
        check_more(trial, &given, &group, &oracle);
    }
}

/// Where random elements are unlucky shows only over many tries, so one oracle serves many generating sets.
pub(super) fn many_spellings(trial: &mut Trial) {
    let is_high = trial.rng.bool();
    let whole = if is_high {
        draw::high_rank(trial.rng.usize(24..=56), &mut trial.rng)
    } else {
        trial.group(48)
    };
    let mut given = if !is_high && trial.rng.bool() {
        draw::subgroup(&whole, &mut trial.rng)
    } else {
        whole.clone()
    };
    let (order, host) = (given.oracle().order(), whole.group());
    for _ in 0..if given.generators.is_empty() { 0 } else { 24 } {
        let [a, b] = [(); 2].map(|()| trial.rng.usize(..given.generators.len()));
        if a != b {
            given.generators[a] = &given.generators[a] * &given.generators[b];
        }
        trial.rng.shuffle(&mut given.generators);
        let x = Perm::random(given.degree, trial.rng.u64(..));
        let group = if trial.rng.bool() { given.conjugate(&x).group() } else { given.group() };
        trial.show("group", &group);
        if trial.rng.bool() {
            group.note_host(&host);
        }
        assert_eq!(*group.order(), order, "the order is wrong");
    }
}

/// Members, strangers, and members that are slightly changed.
fn check_members(trial: &mut Trial, group: &Group, oracle: &Oracle, depth: usize) {
    let (degree, rng) = (group.degree(), &mut trial.rng);
    for g in [oracle.element(rng)].iter().chain(oracle.generators_at(depth).iter().take(4)) {
        let near = point_orbit(Point::from_index(rng.usize(..degree)), oracle.generators_at(0));
        let cycle = |points: &[Point]| Perm::from_cycles([points]).expect("the points differ");
        let far = draw::points(rng.usize(2..=3), degree + 1, rng);
        for change in [&[], &near[..near.len().min(2)], &near[..near.len().min(3)], &far] {
            let h = g * &cycle(change);
            assert_eq!(
                group.contains(&h),
                oracle.contains_at(depth, &h),
                "whether {h} is a member"
            );
        }
    }
}

fn check_more(trial: &mut Trial, given: &Generated, group: &Group, oracle: &Oracle) {
    let Generated { degree, generators } = given;
    match trial.rng.u8(..8) {
        0 if oracle.has_at_most(2000) => {
            assert!(group.elements().sorted().eq(oracle.elements().into_iter().sorted()));
        }
        1 => {
            let derived = checked(&group.derived_subgroup());
            let mut own = Oracle::new(*degree, &[]);
            let mut queue =
                generators.iter().tuple_combinations().map(|(g, h)| g.commutator(h)).collect_vec();
            while let Some(g) = queue.pop() {
                if !own.contains(&g) {
                    queue.extend(generators.iter().map(|h| g.conjugate(h)));
                    own = Oracle::new(*degree, &[own.generators_at(0), &[g]].concat());
                }
            }
            assert!(
                derived.order() == own.order()
                    && own.generators_at(0).iter().all(|g| derived.contains(g))
            );
        }
        2 => {
            for orbital in group.orbitals().take(8) {
                let arcs = orbit(orbital.base_pair(), generators, usize::MAX, |&(a, b), g| {
                    (g.image(a), g.image(b))
                });
                assert!(orbital.arcs().sorted().eq(arcs.into_iter().flatten().sorted()));
            }
        }
        3 => {
            let list = draw::points(trial.rng.usize(..=*degree), *degree, &mut trial.rng);
            let g = group.to_least_image(&list);
            let least = Oracle::with_base(*degree, generators, &list)
                .least_in_coset(&Perm::identity(*degree));
            assert!(
                oracle.contains(&g)
                    && list.iter().all(|&point| g.image(point) == least.image(point))
            );
        }
        _ => {}
    }
}

/// The stabilisers down a list of points, each known in whatever way its parent leads to.
pub(super) fn stabilisers(trial: &mut Trial) {
    let given = trial.group(64);
    trial.show("group", &given);
    let (mut groups, mut list) = (vec![trial.spell(&given)], Vec::new());
    let (is_by_blocks, rng) = (trial.rng.u8(..3) > 0, &mut trial.rng);
    while let Some(group) = groups.last().filter(|group| !group.is_trivial()) {
        // Finishing one block before the next leads to the most unusual stabilisers.
        let orbits = group
            .orbits()
            .nontrivial()
            .min_set_by_key(|orbit| orbit.len() * usize::from(is_by_blocks));
        let point =
            *rng.choice(orbits).and_then(|orbit| rng.choice(orbit)).expect("some point moves");
        list.push(point);
        groups.push(match rng.u8(..8) {
            0 => groups[0].pointwise_stabiliser(&list),
            1..=3 => group.stabiliser(point),
            _ => {
                let (tree, below) = group.orbit_stabiliser(point);
                assert!(tree.orbit().iter().sorted().eq(group.orbits().of(point)));
                let target = *rng.choice(tree.orbit()).expect("an orbit is not empty");
                let g = tree.element(target).expect("it is in the orbit");
                assert!(g.image(point) == target && group.contains(&g));
                below
            }
        });
    }
    trial.show("points", &list.iter().join(","));
    let oracle = Oracle::with_base(given.degree, &given.generators, &list);
    for (depth, group) in groups.iter().enumerate() {
        let own = Generated::new(given.degree, oracle.generators_at(depth).to_vec());
        assert_eq!(*group.order(), oracle.order_at(depth), "the order at depth {depth}");
        assert!(group.generators().iter().all(|g| oracle.contains_at(depth, g)));
        let orbits =
            Point::all(given.degree).map(|point| point_orbit(point, &own.generators)).unique();
        assert!(orbits.eq(group.orbits().iter()), "the orbits at depth {depth}");
        check_giant(group);
        if trial.rng.usize(..groups.len()) < 2 {
            check_members(trial, group, &oracle, depth);
            check_alike(trial, group, &own);
        }
    }
}

fn check_giant(group: &Group) {
    let giant = group.orbits().nontrivial().exactly_one().ok().and_then(|support| {
        let index = &Order::factorial(support.len()) / group.order();
        (index == 1 || index == 2).then_some((support, index == 2))
    });
    assert_eq!(group.as_giant(), giant, "whether it is a giant");
}

/// Equal groups agree in everything, however each is known.
fn check_alike(trial: &mut Trial, group: &Group, same: &Generated) {
    let (order, base) = (checked(group).order(), group.base());
    assert_eq!(Oracle::with_base(same.degree, &same.generators, &base).order_at(base.len()), 1);
    assert!(
        base.iter().all(|&point| group.orbits().of(point).len() > 1),
        "the base has a fixed point"
    );
    let (hasher, rng) = (RandomState::new(), &mut trial.rng);
    let other = match rng.u8(..3) {
        0 => same.group().with_base(&draw::points(3, same.degree, rng)),
        1 => same.group().assume_order(order),
        _ => same.group(),
    };
    assert!(*group == other && group.cmp(&other).is_eq(), "equal groups compare as unequal");
    assert_eq!(format!("{group:#}"), format!("{other:#}"), "equal groups print differently");
    assert_eq!(hasher.hash_one(group), hasher.hash_one(&other), "equal groups hash differently");
    let set = Object::set(draw::points(rng.usize(..=same.degree.min(8)), same.degree, rng));
    let image = |group: &Group| {
        unless_stopped(Images::new(group).canonical(&set)).map(|image| image.object)
    };
    assert_eq!(image(group), image(&other), "equal groups give different images");
}
