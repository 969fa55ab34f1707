//! Canonical and minimal images.

mod common;

use common::{KINDS, affine, cyclic, grid, m24, object, regenerated, subdirect, wreath};
use fastrand::Rng;
use itertools::Itertools;
use search::*;

fn large_groups() -> Vec<Group> {
    let imprimitive = wreath(&Group::symmetric(4), &cyclic(5));
    vec![
        Group::symmetric(14),
        Group::alternating(13),
        grid(5),
        affine(5, true),
        m24(),
        imprimitive,
        subdirect(&Group::symmetric(4), 5, 3, 1),
    ]
}

fn graph(degree: usize, joined: impl Fn(usize, usize) -> bool) -> Object {
    let mut builder = GraphBuilder::graph();
    let pairs = Point::all(degree)
        .tuple_combinations()
        .filter(|&(a, b): &(Point, Point)| joined(a.index(), b.index()));
    pairs.for_each(|(a, b)| builder.join(a, b, None));
    builder.build().unwrap().into()
}

/// A cycle of length 40 with a random matching.
fn cubic(seed: u64) -> Object {
    let order = Perm::random(40, seed);
    graph(40, |a, b| {
        [1, 39].contains(&(b - a)) || order.images()[a].index() / 2 == order.images()[b].index() / 2
    })
}

#[test]
fn images_are_right_at_small_degree() {
    for seed in 0..20 * KINDS {
        let mut rng = Rng::with_seed(seed);
        let degree = rng.usize(1..6);
        let (group, object) = (common::group(degree, &mut rng), object(seed, degree, &mut rng));
        let images = Images::new(&group);
        let image = images.canonical(&object).unwrap();
        assert!(
            group.contains(&image.representative)
                && object.act(&image.representative) == image.object
        );
        assert!(
            image
                .stabiliser
                .elements()
                .sorted()
                .eq(group.elements().filter(|g| object.act(g) == object).sorted())
        );
        assert!(
            group
                .elements()
                .all(|g| images.canonical(&object.act(&g)).unwrap().object == image.object)
        );
    }
}

#[test]
fn an_image_depends_only_on_the_group_and_the_orbit() {
    for (group, seed) in large_groups().iter().cartesian_product(0..2 * KINDS) {
        let object = object(seed, group.degree(), &mut Rng::with_seed(seed));
        let image = Images::new(group).canonical(&object).unwrap();
        assert!(
            group.contains(&image.representative)
                && object.act(&image.representative) == image.object
        );
        let moved = object.act(&group.random_elements(seed).next().unwrap());
        let moved = match moved.view() {
            View::Group(group) => regenerated(group, seed).into(),
            View::Set(members) => Object::set(members.into_iter().rev()),
            _ => moved.clone(),
        };
        let again = Images::new(regenerated(group, seed)).canonical(&moved).unwrap();
        assert_eq!(again.object.to_string(), image.object.to_string(), "seed {seed} in {group}");
    }
}

#[test]
fn subgroups_and_regular_graphs_have_invariant_images() {
    let groups = [
        affine(4, false),
        affine(4, true),
        subdirect(&cyclic(3), 6, 3, 1),
        subdirect(&Group::alternating(4), 4, 2, 1),
    ];
    let images = Images::new(Group::symmetric(40));
    for (object, seed) in groups.map(Object::from).into_iter().chain((0..8).map(cubic)).zip(0..) {
        let moved = object.act(&Perm::random(40, seed));
        assert_eq!(
            images.canonical(&object).unwrap().object,
            images.canonical(&moved).unwrap().object
        );
    }
}

#[test]
fn minimal_images_agree_with_brute_force() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let degree = rng.usize(1..8);
        let group = if seed % 10 == 0 {
            Group::alternating(degree)
        } else {
            common::group(degree, &mut rng)
        };
        let (object, images) =
            (object(1 + u64::from(seed % 3 > 0), degree, &mut rng), Images::new(&group));
        let least = group
            .elements()
            .map(|g| object.act(&g))
            .min_by_key(|image| image.as_points().map(<[Point]>::to_vec))
            .unwrap();
        let image = images.minimal(&object).unwrap();
        assert!(group.contains(&image.representative) && image.object == least, "seed {seed}");
        assert_eq!(
            (images.is_minimal(&object).unwrap(), images.is_minimal(&least).unwrap()),
            (object == least, true)
        );
    }
    assert!(matches!(
        Images::new(cyclic(3)).minimal(&cyclic(3).into()),
        Err(Error::NoMinimalImage)
    ));
}

/// Orderly generation. Todd and Conway counted the orbits of M24 on subsets.
#[test]
fn m24_has_49_orbits_on_subsets() {
    let images = Images::new(m24());
    let (mut count, mut sets) = (0, vec![Vec::new()]);
    while let Some(set) = sets.pop() {
        count += 1;
        let larger = Point::all(24)
            .filter(|point| set.last() < Some(point))
            .map(|point| [&set[..], &[point]].concat());
        sets.extend(larger.filter(|set| images.is_minimal(&Object::set(set)).unwrap()));
    }
    assert_eq!(count, 49);
}

/// Users store these. If this snapshot changes, the change needs a new scheme beside `ermine-1`.
#[test]
fn the_scheme_never_changes() {
    let mut lines = Vec::new();
    for (group, seed) in large_groups().iter().cartesian_product(0..KINDS) {
        let image = Images::new(group)
            .canonical(&object(seed, group.degree(), &mut Rng::with_seed(seed)))
            .unwrap();
        lines.push(format!("{} {}", image.scheme, image.object));
    }
    let triples = Object::set(
        (0..15)
            .flat_map(|a| (0..a).map(move |b| [a + 1, b + 1, (a + 1) ^ (b + 1)]))
            .map(|set| Object::set_of_points(set).unwrap()),
    );
    let groups = [
        affine(4, true),
        subdirect(&cyclic(2), 10, 4, 1),
        subdirect(&Group::alternating(4), 4, 2, 1),
        wreath(&cyclic(3), &cyclic(3)),
    ];
    for object in groups.map(Object::from).into_iter().chain([triples]) {
        lines
            .push(Images::new(Group::symmetric(20)).canonical(&object).unwrap().object.to_string());
    }
    // Each of these needs another of the invariants that go beyond equitable refinement.
    let entry = |cell: usize| {
        [0, 1, 2, 3, 4, 1, 0, 3, 4, 2, 2, 3, 4, 0, 1, 3, 4, 1, 2, 0, 4, 2, 0, 1, 3][cell]
    };
    let latin = graph(25, |a, b| a / 5 == b / 5 || a % 5 == b % 5 || entry(a) == entry(b));
    let cycles = graph(18, |a, b| {
        (b == a + 1 && b != 7 && b != 12) || [(0, 6), (7, 11), (12, 17)].contains(&(a, b))
    });
    let cells = Object::set_of_lists(
        (0..25).map(|cell| [cell / 5 + 1, cell % 5 + 6, entry(cell as usize) + 11]),
    )
    .unwrap();
    for object in [latin, cycles, cells, cubic(1)] {
        lines
            .push(Images::new(Group::symmetric(40)).canonical(&object).unwrap().object.to_string());
    }
    let weighted = petgraph::graph::DiGraph::<u8, u8>::from_edges([
        (0, 1, 2),
        (0, 1, 1),
        (1, 2, 1),
        (3, 2, 1),
        (4, 4, 0),
    ]);
    lines.push(format!("{:?}", graphs::canonical_form(&weighted).0.edges));
    insta::assert_snapshot!(lines.join("\n"));
}
