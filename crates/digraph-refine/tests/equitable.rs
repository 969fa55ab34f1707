//! Equitable refinement against the plain definition of colour refinement.

use std::collections::{BTreeMap, BTreeSet};

use digraph_refine::{Digraph, DigraphBuilder, DigraphStack, Invariant, TakesDigraphs, Through};
use partition_refine::{Partition, Stack, TraceMode};
use perm_core::{Perm, Point};

/// A union of circulants with a few stray arcs, so that refinement is neither trivial nor instant.
fn digraph(degree: usize, rng: &mut fastrand::Rng) -> Digraph {
    let mut builder = DigraphBuilder::new();
    let (labels, join) =
        (rng.u32(1..3), if rng.bool() { DigraphBuilder::edge } else { DigraphBuilder::arc });
    for _ in 0..rng.usize(..1 + degree / 3) {
        let (step, label) = (rng.usize(..degree), rng.u32(..labels));
        Point::all(degree).for_each(|v| {
            join(&mut builder, v, Point::from_index((v.index() + step) % degree), label)
        });
    }
    for _ in 0..rng.usize(..2) {
        builder.label(Point::from_index(rng.usize(..degree)), 7);
    }
    builder.build()
}

fn cells(partition: &Partition) -> BTreeSet<BTreeSet<Point>> {
    partition.cells_from(0).map(|cell| partition.members(cell).iter().copied().collect()).collect()
}

fn colour_refinement(degree: usize, stack: &[Digraph]) -> BTreeSet<BTreeSet<Point>> {
    let mut colours = vec![0; degree];
    loop {
        let mut classes: BTreeMap<_, BTreeSet<Point>> = BTreeMap::new();
        for vertex in Point::all(degree) {
            let view = |digraph: &Digraph| {
                let mut seen: Vec<_> = digraph
                    .links(vertex)
                    .iter()
                    .map(|link| (link.kind(), colours[link.to()]))
                    .collect();
                seen.sort_unstable();
                (digraph.vertex_labels().iter().any(|&(labelled, _)| labelled == vertex), seen)
            };
            classes
                .entry((colours[vertex], stack.iter().map(view).collect::<Vec<_>>()))
                .or_default()
                .insert(vertex);
        }
        if classes.len() == colours.iter().collect::<BTreeSet<_>>().len() {
            return classes.into_values().collect();
        }
        classes
            .values()
            .enumerate()
            .for_each(|(colour, class)| class.iter().for_each(|&v| colours[v] = colour));
    }
}

#[test]
fn refinement_finds_the_coarsest_equitable_partition() {
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let degree = rng.usize(1..90);
        let digraphs = [(); 2].map(|()| digraph(degree, &mut rng));
        let (mut stack, mut squashed) = (DigraphStack::new(degree), DigraphStack::new(degree));
        stack.push_digraph(&digraphs[0]).and_then(|()| stack.refine()).unwrap();
        let saved = stack.save();
        stack.push_digraph(&digraphs[1]).and_then(|()| stack.refine()).unwrap();
        squashed
            .push_digraph(&Digraph::squash(&digraphs))
            .and_then(|()| squashed.refine())
            .unwrap();
        assert_eq!(cells(stack.partition()), colour_refinement(degree, &digraphs));
        assert_eq!(cells(squashed.partition()), cells(stack.partition()));
        stack.restore(saved);
        assert_eq!(cells(stack.partition()), colour_refinement(degree, &digraphs[..1]));
    }
}

#[test]
fn reading_through_a_permutation_is_pushing_the_image() {
    for seed in 0..200 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let degree = rng.usize(1..90);
        let (digraph, g) = (digraph(degree, &mut rng), Perm::random(degree, seed));
        let [mut read, mut copied] = [(); 2].map(|()| DigraphStack::new(degree));
        read.push_digraph_through(&digraph, Some(&Through::new(g.clone()))).unwrap();
        copied.push_digraph(&digraph.act(&g)).unwrap();
        for stack in [&mut read, &mut copied] {
            stack
                .refine()
                .and_then(|()| stack.push_point(Point::default()))
                .and_then(|()| stack.refine())
                .unwrap();
        }
        assert_eq!(
            (read.save(), cells(read.partition())),
            (copied.save(), cells(copied.partition()))
        );
        assert_eq!(digraph.act(&g), digraph.map(|vertex| g.image(vertex)));
        assert!(digraph.is_mapped_to(&digraph.act(&g), &g.clone().into()));
        assert_eq!(digraph.is_mapped_to(&digraph, &g.clone().into()), digraph.act(&g) == digraph);
    }
}

#[test]
fn cliques_tell_the_rooks_graph_from_shrikhandes() {
    let mut builder = DigraphBuilder::new();
    let steps: [&[(usize, usize)]; 2] =
        [&[(0, 1), (0, 2), (1, 0), (2, 0)], &[(0, 1), (1, 0), (1, 1)]];
    for vertex in 0..32 {
        for (x, y) in steps[vertex / 16] {
            let other = vertex / 16 * 16 + (vertex / 4 + x) % 4 * 4 + (vertex + y) % 4;
            builder.edge(Point::from_index(vertex), Point::from_index(other), 0);
        }
    }
    let mut stack = DigraphStack::new(32);
    stack.push_digraph(&builder.build()).and_then(|()| stack.refine()).unwrap();
    let mut cliques = |work| {
        stack.digraphs_mut().unwrap().refinement_mut().clique_work = work;
        stack.digraphs().unwrap().colours(Invariant::Cliques)
    };
    let (unaffordable, colours) = (cliques(10), cliques(1000));
    assert_eq!((stack.partition().cell_count(), unaffordable), (1, Vec::new()));
    stack.push_colours(colours).unwrap();
    assert_eq!(
        cells(stack.partition()),
        [Point::all(16).collect(), Point::all(32).skip(16).collect()].into()
    );
}

#[test]
fn balls_and_cycles_see_what_refinement_cannot() {
    // A 4-cycle and a 6-cycle, each with its edges labelled alternately.
    let mut builder = DigraphBuilder::new();
    for (first, length) in [(0, 4), (4, 6)] {
        let vertex = |i: usize| Point::from_index(first + i % length);
        (0..length).for_each(|i| builder.edge(vertex(i), vertex(i + 1), i as u32 % 2));
    }
    let mut stack = DigraphStack::new(10);
    stack.push_digraph(&builder.build()).and_then(|()| stack.refine()).unwrap();
    assert_eq!(stack.partition().cell_count(), 1);
    let digraphs = stack.digraphs().unwrap();
    for colours in
        [Invariant::Balls, Invariant::Cycles].map(|invariant| digraphs.colours(invariant))
    {
        let mut split = stack.clone();
        split.push_colours(colours).unwrap();
        assert_eq!(
            cells(split.partition()),
            [Point::all(4).collect(), Point::all(10).skip(4).collect()].into()
        );
    }
}

#[test]
fn a_hasty_replay_reaches_the_same_cells_with_less_work() {
    let mut builder = DigraphBuilder::new();
    for (row, column) in (0..512usize).flat_map(|row| (0..512).map(move |column| (row, column))) {
        if (row & column).count_ones() % 2 == 1 {
            builder.edge(Point::from_index(row), Point::from_index(512 + column), 0);
        }
    }
    let digraph = builder.build();
    let replay = |is_hasty: bool| {
        let mut stack = DigraphStack::new(1024);
        stack.push_digraph(&digraph).and_then(|()| stack.refine()).unwrap();
        stack
            .digraphs_mut()
            .into_iter()
            .filter(|_| is_hasty)
            .for_each(|digraphs| digraphs.record_in_haste());
        let root = stack.save();
        [(TraceMode::Record, [1, 2, 4, 8, 16]), (TraceMode::Replay, [64, 3, 5, 9, 32])].map(
            |(mode, rows)| {
                stack.restore(root);
                stack.trace_mut().set_mode(mode);
                let before = stack.digraphs().unwrap().work();
                rows.into_iter()
                    .try_for_each(|row| {
                        stack.push_point(Point::from_index(row)).and_then(|()| stack.refine())
                    })
                    .unwrap();
                (cells(stack.partition()), stack.digraphs().unwrap().work() - before)
            },
        )
    };
    let ([_, (careful, more)], [_, (hasty, less)]) = (replay(false), replay(true));
    assert!(careful == hasty && less < more);
}
