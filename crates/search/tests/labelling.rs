//! Canonical images of graphs and designs: one for each orbit, whatever the labelling or the threads.

#[path = "common/hard_graphs.rs"]
mod hard_graphs;

use std::collections::BTreeSet;

use hard_graphs::{Sets, assortment, cycle, look_alike, look_alikes, parities, triangular};
use itertools::{Itertools, iproduct};
use search::*;

fn image(group: &Group, scheme: Scheme, object: &Object, seed: u64) -> Object {
    let moved = object.act(&group.random_elements(seed).next().unwrap());
    let image =
        Images::new(group).scheme(scheme).threads(1 + seed as usize % 2).canonical(&moved).unwrap();
    assert!(
        group.contains(&image.representative) && moved.act(&image.representative) == image.object
    );
    let stabiliser = Problem::new(group.degree()).within(group).stabilise(&moved).group().unwrap();
    assert!(
        image.stabiliser.order() == stabiliser.order()
            && image.stabiliser.generators().iter().all(|g| moved.act(g) == moved)
    );
    image.object
}

#[test]
fn hard_graphs_have_one_image_each() {
    for (sets, scheme) in iproduct!(assortment(), [Scheme::Ermine1, Scheme::FAST]) {
        for group in [Group::symmetric(sets.points), Group::alternating(sets.points)] {
            assert!(
                (0..3).map(|seed| image(&group, scheme, &sets.object(), seed)).all_equal(),
                "{scheme} on {} points",
                sets.points
            );
        }
    }
}

#[test]
fn hard_graphs_are_isomorphic_only_to_themselves() {
    let all = assortment();
    for ((i, a), (j, b)) in iproduct!(all.iter().enumerate(), all.iter().enumerate())
        .filter(|(a, b)| a.1.points == b.1.points)
    {
        let (from, to) = (a.object(), b.object().act(&Perm::random(b.points, 1)));
        let element = Problem::new(a.points).transport(&from, &to).element().unwrap();
        assert_eq!(element.map(|g| from.act(&g) == to), (i == j).then_some(true), "{i} and {j}");
    }
}

/// Each hub is joined to all of its own parts, which fall apart only once a hub is fixed.
#[test]
fn parts_below_the_root() {
    let coned = |parts: Sets| {
        let spokes = (0..parts.points).map(|point| vec![point, parts.points]);
        Sets { points: parts.points + 1, sets: spokes.chain(parts.sets.clone()).collect() }
    };
    let mut sets = coned(look_alikes(2, 2)).beside(&coned(look_alikes(2, 2)));
    sets.sets.push(vec![64, 129]);
    let group = Group::symmetric(sets.points);
    assert!((0..4).map(|seed| image(&group, Scheme::FAST, &sets.object(), seed)).all_equal());
}

/// Two extra vertices with the same neighbours can be exchanged, and that is no symmetry of the points.
#[test]
fn twin_extra_vertices_are_not_counted_when_parts_are_folded() {
    let mut builder = GraphBuilder::extended(name_extras);
    for (extra, end) in iproduct!(0..32, 0..2) {
        builder.join(
            Vertex::Extra(extra),
            Point::from_index(extra / 16 * 8 + (extra / 2 + end) % 8),
            None,
        );
    }
    let image = Images::new(Group::symmetric(16))
        .scheme(Scheme::FAST)
        .canonical(&builder.build().unwrap().into())
        .unwrap();
    assert_eq!(*image.stabiliser.order(), 16 * 16 * 2);
}

fn small(
    vertices: usize,
    is_directed: bool,
    arcs: impl Iterator<Item = (usize, usize)>,
) -> SmallGraph {
    let mut graph = SmallGraph::new(vertices, is_directed).unwrap();
    arcs.for_each(|(a, b)| graph.join_if(a, b, true));
    graph
}

fn as_object(graph: &SmallGraph) -> Object {
    let mut builder =
        if graph.is_directed() { GraphBuilder::digraph() } else { GraphBuilder::graph() };
    for (a, b) in (0..graph.vertices()).flat_map(|a| graph.heads(a).map(move |b| (a, b))) {
        builder.join(Point::from_index(a), Point::from_index(b), None);
    }
    builder.build().unwrap().into()
}

#[test]
fn small_graphs_fall_into_the_known_numbers_of_classes() {
    let mut images = SmallImages::new(Scheme::FAST);
    let mut count = |vertices, is_directed, pairs: Vec<(usize, usize)>| {
        let graphs =
            pairs.into_iter().powerset().map(|arcs| small(vertices, is_directed, arcs.into_iter()));
        graphs.map(|graph| images.canonical(&graph).unwrap()).collect::<BTreeSet<_>>().len()
    };
    assert_eq!(count(6, false, (0..6).tuple_combinations().collect()), 156);
    assert_eq!(count(5, false, iproduct!(0..5, 0..5).filter(|(a, b)| a <= b).collect()), 544);
    assert_eq!(count(4, true, iproduct!(0..4, 0..4).collect()), 3044);
}

#[test]
fn a_small_graph_has_the_image_of_the_general_search() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut graphs = [
        look_alikes(1, 1),
        look_alike(false).complement(),
        triangular(8),
        parities(5, 4, 0, 1).incidence_graph(),
        cycle(3).beside(&cycle(3)).beside(&cycle(6)),
    ]
    .map(|sets| small(sets.points, false, sets.sets.iter().map(|pair| (pair[0], pair[1]))))
    .to_vec();
    for _ in 0..1500 {
        let (most, share) = (if rng.bool() { 10 } else { 32 }, rng.u8(..));
        let (vertices, is_directed, has_loops) =
            (rng.usize(1..=most), rng.u8(..8) == 0, rng.u8(..8) == 0);
        let pairs = iproduct!(0..vertices, 0..vertices)
            .filter(|(a, b)| a < b || (a == b && has_loops) || (a > b && is_directed));
        graphs.push(small(vertices, is_directed, pairs.filter(|_| rng.u8(..) < share)));
    }
    for scheme in [Scheme::Ermine1, Scheme::FAST] {
        let (mut images, mut answered) = (SmallImages::new(scheme), 0);
        for (graph, seed) in graphs.iter().zip(0..) {
            if let Some(quick) = images.canonical(graph) {
                let moved = as_object(graph).act(&Perm::random(graph.vertices(), seed));
                let general = Images::new(Group::symmetric(graph.vertices()))
                    .scheme(scheme)
                    .canonical(&moved)
                    .unwrap();
                assert_eq!(as_object(&quick), general.object);
                answered += 1;
            }
        }
        assert!(answered > 1000);
    }
}
