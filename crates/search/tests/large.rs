//! Limits, threads, and problems that are too large for brute force but have known answers.

mod common;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use common::{grid, m24};
use search::*;

fn graph(edges: impl IntoIterator<Item = (usize, usize)>) -> Object {
    let mut builder = GraphBuilder::graph();
    edges
        .into_iter()
        .for_each(|(a, b)| builder.join(Point::from_index(a), Point::from_index(b), None));
    builder.build().unwrap().into()
}

#[test]
fn a_huge_binary_tree_needs_no_deep_stack() {
    let n = (1 << 18) - 1;
    let tree = graph((1..n).map(|v| (v, (v - 1) / 2)));
    let image = tree.act(&Perm::random(n, 1));
    let solve = move || {
        let coset = Problem::new(n).transport(&tree, &image).coset().unwrap().unwrap();
        assert_eq!(*coset.group().order(), Order::product([2]).pow(n / 2));
        assert_eq!(tree.act(coset.representative()), image);
        assert_eq!(tree.act(&coset.group().sparse_generators()[n / 4].to_perm(n)), tree);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(solve).unwrap().join().unwrap();
}

#[test]
fn a_huge_graph_has_one_canonical_image() {
    let n = 140_000;
    let path = graph((1..n).map(|v| (v, v - 1)));
    let (images, moved) = (Images::new(Group::symmetric(n)), path.act(&Perm::random(n, 1)));
    let image = images.canonical(&moved).unwrap();
    assert_eq!(images.canonical(&path).unwrap().object, image.object);
    assert_eq!(moved.act(&image.representative), image.object);
    assert_eq!(moved.act(&image.stabiliser.generators()[0]), moved);
}

#[test]
fn known_stabilisers() {
    let hypercube = graph((0..256).flat_map(|v| (0..8).map(move |bit| (v, v ^ 1 << bit))));
    assert_eq!(*Problem::new(256).stabilise(hypercube).group().unwrap().order(), 256 * 40320);
    let octad = m24().pointwise_stabiliser(&Point::all(5).collect::<Vec<_>>());
    let sixteen = Object::set(octad.orbits().iter().find(|orbit| orbit.len() == 16).unwrap());
    assert_eq!(
        *Problem::new(24).within(m24()).stabilise(sixteen).group().unwrap().order(),
        322_560
    );
    let diagonal = Object::set((0..9).map(|i| Point::from_index(10 * i)));
    assert_eq!(
        *Problem::new(81).within(grid(9)).stabilise(diagonal).group().unwrap().order(),
        Order::factorial(9)
    );
}

/// Fixing one point here fixes three more at once, and most such branches then die.
#[test]
fn a_dead_branch_leaves_nothing_behind() {
    let group: Group = "Group((1,4,7)(3,8,6),(1,5)(2,4)(7,8))".parse().unwrap();
    for seed in 0..40 {
        let mut builder = GraphBuilder::digraph();
        let points = Perm::random(8, seed);
        (0..4).for_each(|i| builder.join(points.images()[i], points.images()[(i + 1) % 4], None));
        let cycle = Object::from(builder.build().unwrap());
        let expected = group.elements().filter(|g| cycle.act(g) == cycle).count();
        assert_eq!(
            *Problem::new(8).within(&group).stabilise(&cycle).group().unwrap().order(),
            expected as u64
        );
    }
}

/// The rook's graph and Shrikhande's graph look alike until two of their vertices are fixed.
#[test]
fn components_are_finished_one_by_one() {
    let steps: [&[(usize, usize)]; 2] =
        [&[(0, 1), (0, 2), (1, 0), (2, 0)], &[(0, 1), (1, 0), (1, 1)]];
    let edges = |v: usize| {
        steps[v / 16 % 2]
            .iter()
            .map(move |(x, y)| (v, v / 16 * 16 + (v / 4 + x) % 4 * 4 + (v + y) % 4))
    };
    let union = graph((0..320).flat_map(edges)).act(&Perm::random(320, 1));
    let group = Problem::new(320).stabilise(&union).node_limit(100_000).group().unwrap();
    assert_eq!(*group.order(), &Order::product([1152, 192]).pow(10) * &Order::factorial(10).pow(2));
    let images = Images::new(Group::symmetric(320));
    assert_eq!(
        images.canonical(&union).unwrap().object,
        images.canonical(&union.act(&Perm::random(320, 2))).unwrap().object
    );
}

#[test]
fn a_stopped_search_reports_a_subgroup_of_its_answer() {
    let set = Object::set(Point::all(12));
    let problem = Problem::<PartitionStack>::in_framework(24).within(m24()).stabilise(&set);
    let whole = problem.solve(Find::All).unwrap();
    let mut largest = Order::default();
    for nodes in (0..8).map(|eighth| whole.statistics.nodes * eighth / 8) {
        let Err(Error::Stopped { reason, found, .. }) = problem.clone().node_limit(nodes).group()
        else {
            panic!("no stop")
        };
        assert_eq!(reason, Stopped::Nodes);
        assert!(found.is_subgroup_of(whole.group.as_ref().unwrap()));
        assert_eq!(
            Group::new(24, found.generators().iter().cloned()).unwrap().order(),
            found.order()
        );
        largest = largest.max(found.order().clone());
    }
    assert_ne!(largest, 1);

    let handle = CancelHandle::new();
    handle.cancel();
    let stop = |limits| match Problem::new(24).within(m24()).stabilise(&set).limits(limits).group()
    {
        Err(Error::Stopped { reason, .. }) => Some(reason),
        _ => None,
    };
    assert_eq!(stop(Limits::new().cancel(&handle)), Some(Stopped::Cancelled));
    assert_eq!(stop(Limits::new().timeout(Duration::ZERO)), Some(Stopped::Deadline));
    assert_eq!(stop(Limits::new().memory(100)), Some(Stopped::Memory));
}

/// Accepts the even permutations, and cancels at the hundredth.
#[derive(Clone)]
struct Impatient(CancelHandle, Arc<AtomicUsize>);

impl<S: Stack> Refiner<S> for Impatient {
    fn maps(&self, g: &partition_refine::Candidate, _: Side, _: Side) -> bool {
        if g.is_even() && self.1.fetch_add(1, Ordering::Relaxed) == 100 {
            self.0.cancel();
            perm_core::checkpoint(1 << 30);
        }
        g.is_even()
    }

    fn begin(&mut self, _: Side, _: &mut S) -> partition_refine::Step {
        Ok(())
    }

    fn framework(&self) -> Framework {
        Framework::Classical
    }
}

#[test]
fn an_enclosing_limit_keeps_what_was_found() {
    let handle = CancelHandle::new();
    let pairs = graph((0..100).map(|i| (2 * i, 2 * i + 1)));
    let problem =
        Problem::new(200).stabilise(pairs).refiner(Impatient(handle.clone(), Arc::default()));
    let Ok(Err(Error::Stopped { found, .. })) =
        Limits::new().cancel(&handle).run(|| problem.group())
    else {
        panic!("no stop")
    };
    assert!(found.order().bits() > 64);
}

/// Counts the leaves that are tested after it has cancelled the search at the first.
#[derive(Clone)]
struct Counting(CancelHandle, Arc<AtomicUsize>);

impl<S: Stack> Refiner<S> for Counting {
    fn maps(&self, g: &partition_refine::Candidate, _: Side, _: Side) -> bool {
        if !g.is_identity() {
            self.0.cancel();
            self.1.fetch_add(1, Ordering::Relaxed);
        }
        g.is_identity()
    }

    fn begin(&mut self, _: Side, _: &mut S) -> partition_refine::Step {
        Ok(())
    }

    fn framework(&self) -> Framework {
        Framework::Classical
    }
}

#[test]
fn a_search_stops_within_a_few_hundred_leaves() {
    let (handle, leaves) = (CancelHandle::new(), Arc::<AtomicUsize>::default());
    let problem = Problem::new(9).refiner(Counting(handle.clone(), leaves.clone()));
    assert!(problem.limits(Limits::new().cancel(&handle)).group().is_err());
    assert!((1..700).contains(&leaves.load(Ordering::Relaxed)), "{leaves:?} of 9!");
}

#[test]
fn mistakes_are_typed_errors() {
    assert!(matches!(Problem::new(3).within(m24()).group(), Err(Error::Input(_))));
    assert!(matches!(
        Problem::new(3).stabilise(Point::from_index(3)).group(),
        Err(Error::Input(_))
    ));
    assert!(matches!(
        Problem::new(3).transport(Point::from_index(0), Point::from_index(1)).group(),
        Err(Error::NotAGroup)
    ));
    let in_m24 = refiners_catalog::Membership::group(24, m24()).unwrap();
    assert!(matches!(Problem::new(25).refiner(in_m24).group(), Err(Error::WrongDegree { .. })));
    assert_eq!(*Problem::new(0).group().unwrap().order(), 1);
}
