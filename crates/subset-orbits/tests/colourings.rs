//! Colourings against brute force and Burnside's lemma.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;
use named_groups::{agl, cyclic, dihedral, direct_product, mathieu, on_sets, pgl, wreath_product};
use search::{Group, Perm, Point};
use subset_orbits::{Classification, Colouring, Colours, Error, Part};

fn sites(indices: std::ops::Range<usize>) -> Vec<Point> {
    indices.map(Point::from_index).collect()
}

fn image(colouring: &[Option<usize>], g: &Perm) -> Vec<Option<usize>> {
    Point::all(colouring.len()).map(|point| colouring[g.image(point).index()]).collect()
}

/// Checks the list of the colourings in which point i has one of `options[i]`, and that pass.
fn check(
    group: &Group,
    whole: &Classification<'_, Colouring>,
    options: Vec<Vec<Option<usize>>>,
    passes: impl Fn(&[Option<usize>]) -> bool,
) {
    let (mut leaders, mut lengths) = (HashMap::new(), BTreeMap::new());
    for leader in options.into_iter().multi_cartesian_product().filter(|own| passes(own)) {
        let mut open = vec![leader.clone()];
        while let Some(own) = open.pop() {
            leaders.entry(own).or_insert_with_key(|own| {
                open.extend(group.generators().iter().map(|g| image(own, g)));
                *lengths.entry(leader.clone()).or_insert(0) += 1;
                leader.clone()
            });
        }
    }
    let in_parts =
        (1..=5).flat_map(|number| whole.clone().part(Part::new(number, 5).unwrap()).iter());
    for found in
        [whole.iter().map(Result::unwrap).collect_vec(), in_parts.map(Result::unwrap).collect()]
    {
        let line = |orbit: &Colouring| {
            (leaders[&orbit.colours().collect_vec()].clone(), orbit.length().to_u64().unwrap())
        };
        assert!(found.iter().map(line).sorted().eq(lengths.clone()), "{whole:?}");
        for orbit in found.iter().step_by(1 + found.len() / 20) {
            let (own, generators) =
                (orbit.colours().collect_vec(), orbit.stabiliser().generators().to_vec());
            assert!(generators.iter().all(|g| image(&own, g) == own && group.contains(g)));
            assert_eq!(Group::new(group.degree(), generators).unwrap().order(), orbit.order());
        }
    }
}

fn has_counts(own: &[Option<usize>], first: usize, counts: &[usize]) -> bool {
    counts.iter().enumerate().all(|(at, &count)| {
        own.iter().filter(|&&colour| colour == Some(first + at)).count() == count
    })
}

#[test]
fn counts_and_tests_agree_with_brute_force() {
    let square = wreath_product(&Group::symmetric(4), &cyclic(2).unwrap());
    let groups =
        [dihedral(8), agl(3, 2), square, Ok(Group::symmetric(8)), Ok(Group::trivial(8)), pgl(2, 7)];
    for group in groups.map(Result::unwrap) {
        let of = |colours| Classification::of_colourings(group.clone(), colours);
        let options = |colours| vec![(0..colours).map(Some).collect_vec(); 8];
        (1..=3).for_each(|colours| {
            check(&group, &of(Colours::any(colours)), options(colours), |_| true)
        });
        for counts in [&[8][..], &[3, 5], &[2, 4, 2], &[0, 7, 1]] {
            let whole = of(Colours::counted(counts.iter().copied())).without_stabilisers();
            check(&group, &whole, options(counts.len()), |own| has_counts(own, 0, counts));
        }
        let few = of(Colours::any(3))
            .hereditary(|some| some.iter().map(|&(_, colour)| colour).sum::<usize>() <= 5);
        check(&group, &few, options(3), |own| own.iter().flatten().sum::<usize>() <= 5);
    }
}

#[test]
fn each_union_of_orbits_has_its_own_colours() {
    let three = [Group::symmetric(5), Group::trivial(1), dihedral(4).unwrap()];
    let twice = Group::new(
        10,
        ["(1,2,3,4,5)(7,8,9,10)", "(2,5)(3,4)(7,9)"].map(|text| text.parse().unwrap()),
    );
    for group in [direct_product(&three).unwrap().with_degree(10).unwrap(), twice.unwrap()] {
        let [first, last] = [5, 4]
            .map(|size| group.orbits().iter().find(|orbit| orbit.len() == size).unwrap().to_vec());
        let colours =
            Colours::any(3).on(last.clone()).and(Colours::counted([2, 2, 1]).on(first.clone()));
        let options = |point| match (last.contains(&point), first.contains(&point)) {
            (true, _) => (0..3).map(Some).collect(),
            (_, true) => (3..6).map(Some).collect(),
            _ => vec![None],
        };
        let whole = Classification::of_colourings(group.clone(), colours);
        check(&group, &whole, Point::all(10).map(options).collect(), |own| {
            has_counts(own, 3, &[2, 2, 1])
        });
    }
}

/// The mean number of colourings that an element fixes.
fn burnside(group: &Group, counts: &[usize]) -> u64 {
    fn fixed(cycles: &[usize], counts: &mut [usize]) -> u64 {
        let Some((&length, rest)) = cycles.split_first() else { return 1 };
        let mut ways = 0;
        for colour in 0..counts.len() {
            if counts[colour] >= length {
                counts[colour] -= length;
                ways += fixed(rest, counts);
                counts[colour] += length;
            }
        }
        ways
    }
    let cycles = |g: Perm| {
        Group::new(group.degree(), [g])
            .unwrap()
            .orbits()
            .iter()
            .map(<[Point]>::len)
            .sorted()
            .rev()
            .collect_vec()
    };
    let types = group.elements().map(cycles).counts();
    let sum: u64 = types
        .iter()
        .map(|(cycles, &times)| times as u64 * fixed(cycles, &mut counts.to_vec()))
        .sum();
    sum / group.order().to_u64().unwrap()
}

#[test]
fn larger_groups_agree_with_burnside() {
    let cases = [
        (mathieu(11), &[3, 3, 3, 2][..]),
        (on_sets(&Group::symmetric(6), 2), &[4, 7, 4]),
        (pgl(3, 3), &[4, 4, 5]),
        (dihedral(14), &[5, 5, 4]),
    ];
    for (group, counts) in cases.map(|(group, counts)| (group.unwrap(), counts)) {
        let whole =
            Classification::of_colourings(group.clone(), Colours::counted(counts.iter().copied()));
        assert_eq!(whole.threads(2).count().unwrap().count, burnside(&group, counts));
    }
}

#[test]
fn bad_colours_are_errors() {
    let refusal =
        |colours| Classification::of_colourings(dihedral(4).unwrap(), colours).count().unwrap_err();
    assert!(matches!(refusal(Colours::counted([2, 1])), Error::Counts { sum: 3, sites: 4, .. }));
    assert!(matches!(refusal(Colours::counted([usize::MAX, 5])), Error::Counts { .. }));
    assert!(matches!(refusal(Colours::any(2).on(sites(0..3))), Error::SplitOrbit { .. }));
    assert!(matches!(refusal(Colours::any(2).on(sites(0..5))), Error::SitePastDegree { .. }));
    assert!(matches!(refusal(Colours::any(2).and(Colours::any(2))), Error::SharedSite(_)));
    assert_eq!([0, usize::MAX].map(Colours::any).map(refusal), [Error::Colours, Error::Colours]);
}
