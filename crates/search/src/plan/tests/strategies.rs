//! Each strategy gives the group that the plain search gives, and on its own kind of graph saves nodes.

use extended_graph::ExtendedStack;
use partition_refine::Side;
use partition_refine::algebra::Concat;
use perm_core::{Group, Order, Perm, Point};
use refiners_catalog::{Object, Transporter};

use super::hard_graphs::{
    Sets, assortment, doubled_paley, hadamard, latin_square, look_alikes, parities, plane,
    triangular,
};
use crate::canonical::label_part;
use crate::plan::NodeStabiliser;
use crate::plan::attempts::Attempt;
use crate::strategies::{Sampler, fold};
use crate::tuning;
use crate::walk::{Allowance, Found, Guide, Node, Rule, Settings, Splitter};

fn endless(splitter: Splitter, surveys: bool) -> Attempt {
    Attempt {
        splitter,
        surveys,
        allowance: Allowance { times: 0, waste: u64::MAX, until: u64::MAX },
    }
}

fn plain() -> Attempt {
    endless(Splitter::new(Rule { parity_cells: None, ..tuning::largest_cell() }), false)
}

fn surveying() -> Attempt {
    endless(plain().splitter.comparing_points(true), true)
}

fn folded(root: &mut Node<ExtendedStack>) -> Option<(Vec<Point>, Group)> {
    fold(root, tuning::FOLDED_PART.get(), &|part| label_part(part, &Settings::default()))
}

fn node(degree: usize, objects: [&Object; 2], side: Side) -> Node<ExtendedStack> {
    let refiners = Concat::new().then(Transporter::new(degree, objects[0], objects[1]).unwrap());
    Node::new(degree, &refiners, side, &Settings::default())
}

fn root(sets: &Sets) -> Node<ExtendedStack> {
    let object = sets.object().act(&Perm::random(sets.points, 1));
    let mut root = node(sets.points, [&object; 2], Side::Left);
    root.begin(Guide::Own).unwrap();
    root
}

/// The group, and the nodes that it took.
fn search(root: Node<ExtendedStack>, attempt: Attempt) -> (Group, u64) {
    let (mut found, progress) =
        (Found::new(root.partition().degree()), root.settings.progress.clone());
    attempt.group(root, None, &mut found).unwrap();
    (found.group(), progress.nodes())
}

/// Compares with the plain search, and gives how many times more nodes that took.
fn gain(sets: &Sets, strategy: impl Fn(Node<ExtendedStack>) -> (Group, u64)) -> f64 {
    let ((plain, before), (group, after)) = (search(root(sets), plain()), strategy(root(sets)));
    let generated = Group::new(sets.points, group.generators().to_vec()).unwrap();
    assert!(
        generated == plain && generated.order() == group.order() && group.order() == plain.order()
    );
    before as f64 / after.max(1) as f64
}

#[test]
fn solving_parities() {
    let solving = |root| search(root, endless(Splitter::new(tuning::largest_cell()), false));
    let mut most = 0.0f64;
    for (seed, equations) in (0..24).zip([8, 16, 24, 60].into_iter().cycle()) {
        let sets = parities(24, equations, seed as usize / 4 % 2, seed);
        most = most.max(gain(&sets, solving)).max(gain(&sets.incidence_graph(), solving));
    }
    assert!(most > 10.0, "{most}");
}

#[test]
fn surveying_failures() {
    let surveying = |root| search(root, surveying());
    assortment().iter().for_each(|sets| _ = gain(sets, surveying));
    assert!(gain(&plane(true).incidence_graph(), surveying) > 1.5);
}

#[test]
fn a_survey_never_loses_the_only_solutions() {
    for (seed, sets) in (0..).zip(
        [plane(true), hadamard(1), hadamard(2), latin_square(10, 1).block_graph()]
            .iter()
            .cycle()
            .take(24),
    ) {
        let objects =
            [seed, seed + 100].map(|seed| sets.object().act(&Perm::random(sets.points, seed)));
        let [left, right] =
            [Side::Left, Side::Right].map(|side| node(sets.points, objects.each_ref(), side));
        let element = surveying().element([left, right], None);
        assert_eq!(objects[0].act(&element.unwrap().unwrap()), objects[1]);
    }
}

#[test]
fn random_paths() {
    let planned = |root: Node<ExtendedStack>| {
        let found = NodeStabiliser::new(&root, plain().splitter, None).finish();
        (found.group(), root.settings.progress.nodes())
    };
    assortment().iter().for_each(|sets| _ = gain(sets, planned));
    let mut sampler = Sampler::new(root(&plane(true)));
    let found = Group::from_sparse(91, sampler.run(u64::MAX)).unwrap();
    assert!(
        sampler.is_done()
            && found.order().to_u64().is_some_and(|order| order > 1000 && 311_040 % order == 0)
    );
}

#[test]
fn strong_invariants() {
    let sharpened = |mut root: Node<ExtendedStack>| {
        root.sharpen([tuning::INVARIANT_WORK.get(); 2]);
        search(root, plain())
    };
    assortment().iter().for_each(|sets| _ = gain(sets, sharpened));
    // In a doubled matrix of order 24, all columns have one profile, and so have all rows.
    let rows = doubled_paley(19, 1).sets;
    let through = |column| (0..80).filter(|&row| rows[row].contains(&column)).collect();
    let transposed = Sets { points: 80, sets: (0..80).map(through).collect() };
    for sets in [transposed, hadamard(1).incidence_graph(), latin_square(10, 1).block_graph()] {
        assert!(
            root(&sets).sharpen([tuning::INVARIANT_WORK.get(); 2]) && gain(&sets, sharpened) > 1.1
        );
    }
}

#[test]
fn folding() {
    let folding =
        |mut root| folded(&mut root).map_or_else(|| search(root, plain()), |(_, group)| (group, 0));
    assortment().iter().for_each(|sets| _ = gain(sets, folding));
    assert_eq!(assortment().iter().filter(|sets| folded(&mut root(sets)).is_some()).count(), 6);
    let (_, group) = folded(&mut root(&look_alikes(2, 3).complement())).unwrap();
    assert_eq!(*group.order(), Order::product([1152, 1152, 2, 192, 192, 192, 6]));
}

#[test]
fn matching_displaced_vertices() {
    let (group, nodes) = search(root(&triangular(40)), plain());
    assert_eq!(*group.order(), Order::factorial(40));
    assert!(nodes < 250, "{nodes} nodes, where a descent for each level takes over 500");
}
