//! Classifications against brute force, the cycle index and published counts.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use itertools::Itertools;
use named_groups::{
    agl, cyclic, dihedral, direct_product, mathieu, on_sets, on_tuples, pgl, psl, wreath_product,
};
use search::{Group, Limits, Perm, Point, Stopped};
use subset_orbits::{Classification, Error, Part, Progress, Representative};

fn points(mask: u32) -> Vec<Point> {
    Point::all(32).filter(|point| mask >> point.index() & 1 == 1).collect()
}

fn mask(points: impl IntoIterator<Item = Point>) -> u32 {
    points.into_iter().map(|point| 1 << point.index()).sum()
}

fn image(set: u32, g: &Perm) -> u32 {
    mask(points(set).into_iter().map(|point| g.image(point)))
}

/// The least member of the orbit of each subset.
fn leaders(group: &Group) -> Vec<u32> {
    let mut leaders = vec![u32::MAX; 1 << group.degree()];
    for start in 0..leaders.len() as u32 {
        let mut open = vec![start];
        while let Some(set) = open.pop() {
            if leaders[set as usize] == u32::MAX {
                leaders[set as usize] = start;
                open.extend(group.generators().iter().map(|g| image(set, g)));
            }
        }
    }
    leaders
}

fn small_groups() -> Vec<Group> {
    let (symmetric, c) = (Group::symmetric, |n| cyclic(n).unwrap());
    let named = [
        cyclic(12),
        dihedral(11),
        mathieu(11),
        mathieu(12),
        psl(2, 11),
        pgl(3, 3),
        agl(2, 3),
        agl(1, 13),
        on_sets(&symmetric(5), 2),
        on_tuples(&symmetric(4), 2),
        wreath_product(&symmetric(3), &Group::alternating(4)),
        wreath_product(&c(2), &wreath_product(&c(2), &c(3)).unwrap()),
        direct_product(&[symmetric(4), c(1), psl(3, 2).unwrap()]),
    ];
    let plain = [Group::trivial(0), Group::trivial(6), symmetric(9), Group::alternating(7)];
    let sparse = |seed: u64| {
        Group::new(
            11,
            [0, 1].map(|at| Perm::random(11, 2 * seed + at).pow([6, 30, 10][seed as usize % 3])),
        )
        .unwrap()
    };
    named.into_iter().map(Result::unwrap).chain(plain).chain((0..12).map(sparse)).collect()
}

fn list(classification: &Classification<'_>) -> Vec<Representative> {
    classification.iter().map(Result::unwrap).collect()
}

/// Checks the list of the sets that pass, with their lengths and stabilisers.
fn check(
    group: &Group,
    leaders: &[u32],
    classification: &Classification<'_>,
    passes: impl Fn(u32) -> bool,
) {
    let lengths = (0..leaders.len() as u32)
        .filter(|&set| passes(set))
        .map(|set| leaders[set as usize])
        .counts();
    let found = list(classification);
    let own = |orbit: &Representative| {
        (
            leaders[mask(orbit.points().iter().copied()) as usize],
            orbit.length().to_u64().unwrap() as usize,
        )
    };
    assert_eq!(
        found.iter().map(own).sorted().collect_vec(),
        lengths.clone().into_iter().sorted().collect_vec(),
        "{group}"
    );
    for orbit in &found {
        let (set, generators) =
            (mask(orbit.points().iter().copied()), orbit.stabiliser().generators().to_vec());
        assert!(generators.iter().all(|g| image(set, g) == set && group.contains(g)));
        assert_eq!(Group::new(group.degree(), generators).unwrap().order(), orbit.order());
    }
    let summary = classification.count().unwrap();
    assert_eq!(
        (summary.count, summary.total.to_u128()),
        (found.len() as u64, Some(lengths.values().sum::<usize>() as u128))
    );
}

#[test]
fn every_size_agrees_with_brute_force() {
    for group in small_groups() {
        let (leaders, n) = (leaders(&group), group.degree());
        for sizes in (0..=n).map(|size| size..=size).chain([0..=n, n / 3..=n / 2, n - n / 3..=n]) {
            let classification = Classification::of_sizes(group.clone(), sizes.clone());
            check(&group, &leaders, &classification, |set| {
                sizes.contains(&(set.count_ones() as usize))
            });
        }
    }
}

#[test]
fn avoiding_and_testing_agree_with_brute_force() {
    let mut rng = fastrand::Rng::with_seed(1);
    for group in small_groups().into_iter().filter(|group| group.degree() > 0) {
        let (leaders, n) = (leaders(&group), group.degree());
        for round in 0..8 {
            let avoid = (0..1 + round % 2)
                .map(|_| rng.choose_multiple(Point::all(n), round.min(6)))
                .collect_vec();
            let avoided: BTreeSet<u32> =
                avoid.iter().map(|set| leaders[mask(set.iter().copied()) as usize]).collect();
            let mut passes = vec![true; leaders.len()];
            for set in 0..leaders.len() {
                let smaller =
                    (0..n).filter(|at| set >> at & 1 == 1).all(|at| passes[set ^ (1 << at)]);
                passes[set] = smaller && !avoided.contains(&leaders[set]);
            }
            let all = Classification::of_sizes(group.clone(), 0..=n);
            let test = |set: &[Point]| passes[mask(set.iter().copied()) as usize];
            for classification in [all.clone().avoid(&avoid), all.hereditary(test)] {
                check(&group, &leaders, &classification, |set| passes[set as usize]);
            }
        }
    }
}

/// By the cycle index: the mean number of subsets that an element fixes.
fn orbits_by_cycle_index(group: &Group, size: usize) -> u64 {
    let fixed = |g: Perm| {
        let mut lengths = vec![1; group.degree() - g.moved().count()];
        g.for_each_cycle(|cycle| lengths.extend(Some(cycle.len()).filter(|&length| length > 1)));
        let mut ways = vec![0u64; size + 1];
        ways[0] = 1;
        for length in lengths {
            (length..=size).rev().for_each(|total| ways[total] += ways[total - length]);
        }
        ways[size]
    };
    group.elements().map(fixed).sum::<u64>() / group.order().to_u64().unwrap()
}

#[test]
fn larger_groups_agree_with_the_cycle_index() {
    let cube = agl(4, 2).map(|group| group.stabiliser(Point::from_index(0)));
    let cases = [
        (on_sets(&Group::symmetric(7), 2), 10),
        (on_sets(&Group::symmetric(6), 3), 9),
        (pgl(2, 23), 9),
        (pgl(3, 4), 8),
        (cube, 8),
        (dihedral(700), 3),
        (agl(1, 43), 5),
        (wreath_product(&dihedral(5).unwrap(), &cyclic(4).unwrap()), 17),
    ];
    for (group, size) in cases.map(|(group, size)| (group.unwrap(), size)) {
        let count = Classification::new(group.clone(), size).count().unwrap().count;
        assert_eq!(count, orbits_by_cycle_index(&group, size), "{group}");
    }
}

#[test]
fn published_counts() {
    let count = |classification: Classification<'_>| classification.count().unwrap().count;
    // Todd's orbits of M24, and the OEIS's graphs (A000088) and those with no triangle (A006785).
    assert_eq!(count(Classification::of_sizes(mathieu(24).unwrap(), 0..=24)), 49);
    let graphs = Classification::of_sizes(on_sets(&Group::symmetric(8), 2).unwrap(), 0..=28);
    assert_eq!(count(graphs.clone()), 12346);
    assert_eq!(count(graphs.avoid([[0, 1, 7].map(Point::from_index)])), 410);
    // By Segre's theorem, every oval in a plane of odd order is a conic.
    let ovals = |size| {
        Classification::new(pgl(3, 9).unwrap(), size).avoid([[0, 1, 2].map(Point::from_index)])
    };
    assert_eq!([count(ovals(10)), count(ovals(11))], [1, 0]);
}

#[test]
fn threads_parts_and_generators_change_no_line() {
    let line = |orbit: &Representative| {
        (orbit.points().to_vec(), orbit.stabiliser().normal_generators().to_vec())
    };
    let graphs = on_sets(&Group::symmetric(8), 2).unwrap();
    for (group, sizes, avoid) in [
        (&graphs, 3..=13, vec![]),
        (&graphs, 9..=9, vec![points(0b1000_0011)]),
        (&cyclic(30).unwrap(), 0..=2, vec![]),
    ] {
        let of = |group: Group| Classification::of_sizes(group, sizes.clone()).avoid(&avoid);
        let whole = list(&of(group.clone())).iter().map(line).sorted().collect_vec();
        let other = Group::new(group.degree(), group.random_elements(1).take(20)).unwrap();
        for (parts, threads) in [(1, 3), (2, 1), (3, 2), (50, 1)] {
            let (lines, progress) = (Mutex::new(Vec::new()), Progress::default());
            for number in 1..=parts {
                let part = of(other.clone())
                    .part(Part::new(number, parts).unwrap())
                    .threads(threads)
                    .progress(&progress);
                let summary = part.for_each(|orbit| {
                    lines.lock().unwrap().push(line(&orbit));
                    ControlFlow::Continue(())
                });
                assert_eq!(summary.unwrap().count, progress.orbits());
                assert!(progress.fraction().is_none_or(|done| done > 0.7 || parts > 3));
            }
            assert!(
                lines.into_inner().unwrap().into_iter().sorted().eq(whole.iter().cloned()),
                "{parts} {threads}"
            );
        }
    }
}

#[test]
fn parts_have_about_equally_many_orbits() {
    let graphs = Classification::new(on_sets(&Group::symmetric(9), 2).unwrap(), 14);
    let count = |number| graphs.clone().part(Part::new(number, 4).unwrap()).count().unwrap().count;
    let counts = (1..=4).map(count).collect_vec();
    assert!(counts.iter().all(|&count| 3 * count < counts.iter().sum()), "{counts:?}");
}

#[test]
fn a_test_that_is_not_hereditary_is_found_out() {
    let necklaces = Classification::new(cyclic(12).unwrap(), 5);
    let has_neighbours = |set: &[Point]| {
        set.iter()
            .tuple_combinations()
            .any(|(a, b)| [1, 11].contains(&a.index().abs_diff(b.index())))
    };
    let wrong = necklaces.hereditary(|set| set.len() != 3 || has_neighbours(set));
    assert_eq!(wrong.count(), Err(Error::Miscount(4)));
    assert!(matches!(wrong.iter().last(), Some(Err(Error::Miscount(4)))));
}

#[test]
fn a_stop_says_what_was_found() {
    let endless = Classification::new(cyclic(200).unwrap(), 100);
    assert_eq!(
        endless.iter().take(3).map(|orbit| orbit.unwrap().points().len()).collect_vec(),
        [100; 3]
    );
    let reason = |ending| match ending {
        Err(Error::Stopped { reason, found, .. }) => (reason, found.count > 0),
        ending => panic!("{ending:?}"),
    };
    assert_eq!(
        reason(endless.clone().threads(2).for_each(|_| ControlFlow::Break(()))),
        (Stopped::Cancelled, true)
    );
    let late = endless.clone().limits(Limits::new().timeout(Duration::ZERO));
    assert_eq!(reason(late.clone().threads(2).count()), (Stopped::Deadline, false));
    assert_eq!(late.iter().map(|item| item.is_err()).collect_vec(), [true]);
    assert_eq!(reason(endless.limits(Limits::new().memory(100_000)).count()).0, Stopped::Memory);
}

#[test]
fn bad_questions_are_errors() {
    let square = dihedral(4).unwrap();
    assert!(matches!(
        Classification::new(square.clone(), 5).count(),
        Err(Error::Size { size: 5, degree: 4, .. })
    ));
    assert!(matches!(
        Classification::new(square, 1).avoid([points(0b10001)]).iter().next(),
        Some(Err(Error::Avoid { .. }))
    ));
    let parts: BTreeMap<_, _> = ["0/3", "4/3", "1/0", "1", "a/b", "-1/2", "3/3"]
        .into_iter()
        .filter_map(|text| Some((text, text.parse::<Part>().ok()?.to_string())))
        .collect();
    assert_eq!(parts, [("3/3", "3/3".to_owned())].into());
}
