//! The paper's lemmas as property tests, and its examples. `docs/theory.md` is the index.

mod common;

use common::{brute_force, group, object};
use digraph_refine::{Digraph, DigraphBuilder};
use fastrand::Rng;
use partition_refine::algebra::{Concat, Conjugate, Constant, Pullback};
use partition_refine::{OrderedPartition, Refiner, Side};
use search::audit::Audit;
use search::refiners_catalog::{Conjugacy, Membership, Transporter, definitions};
use search::*;

const N: usize = 5;

fn seeds() -> impl Iterator<Item = (Rng, Perm)> {
    (0..24).map(|seed| (Rng::with_seed(seed), Perm::random(N, seed)))
}

fn is_sound<S: TakesExtended>(refiner: impl Refiner<S> + 'static) -> bool {
    let audit = Audit::new(N, refiner);
    assert!(audit.solutions_tried().unwrap() > 0);
    audit.counterexample().unwrap().is_none()
}

/// Whether a refiner is perfect. What it claims must be true.
fn is_perfect<S: TakesExtended>(degree: usize, refiner: impl Refiner<S> + 'static) -> bool {
    let claimed = refiner.is_perfect();
    let perfect = Audit::new(degree, refiner).quality().unwrap().perfect;
    assert!(perfect || !claimed);
    perfect
}

fn solutions(refiner: impl Refiner<ExtendedStack> + 'static) -> Option<Coset> {
    Problem::new(N).refiner(refiner).coset().unwrap()
}

fn transporter(x: &Object, y: &Object) -> Transporter<ExtendedStack> {
    Transporter::new(N, x, y).unwrap()
}

fn stabiliser(degree: usize, object: impl Into<Object>) -> Group {
    Problem::new(degree).stabilise(object).group().unwrap()
}

/// An object with no group in it.
fn plain(rng: &mut Rng) -> Object {
    object(rng.u64(..8), N, rng)
}

fn ten_triples() -> Object {
    let group: Group = "Group((1,2,3)(4,5,6),(1,2)(3,5))".parse().unwrap();
    Object::set(group.elements().map(|g| Object::set_of_points([1, 2, 3]).unwrap().act(&g)))
}

#[test]
fn lemma_3_3_permutations_act_on_refiners() {
    for (mut rng, x) in seeds() {
        let (group, y) = (group(N, &mut rng), Perm::random(N, rng.u64(..)));
        let f = Membership::group(N, &group).unwrap();
        let (twice, once) = (
            Conjugate::new(Conjugate::new(f.clone(), x.clone()), y.clone()),
            Conjugate::new(f, &x * &y),
        );
        let root = |mut refiner: Box<dyn Refiner<ExtendedStack>>| {
            let mut stack = <ExtendedStack as partition_refine::Stack>::new(N);
            refiner.begin(Side::Left, &mut stack).unwrap();
            stack.squash()
        };
        assert_eq!(root(Box::new(twice)), root(Box::new(once.clone())));
        assert_eq!(*solutions(once).unwrap().group(), group.conjugate(&(&x * &y)));
    }
}

/// The audit compares the left with the right through elements of G, the identity among them.
#[test]
fn lemmas_3_4_and_3_6_a_refiner_for_a_group_is_one_function_that_the_group_fixes() {
    for (mut rng, _) in seeds() {
        let f = Membership::group(N, group(N, &mut rng)).unwrap();
        assert!(is_sound::<PointStack>(f.clone()) && is_sound::<PartitionStack>(f.clone()));
        assert!(is_sound::<DigraphStack>(f.clone()) && is_sound::<ExtendedStack>(f));
    }
}

#[test]
fn lemmas_3_5_and_4_7_a_coset_has_the_refiner_of_its_group_and_its_conjugate() {
    for (mut rng, x) in seeds() {
        let group = group(N, &mut rng);
        let refiner = Conjugate::coset(Membership::group(N, &group).unwrap(), x.clone());
        assert!(is_sound::<ExtendedStack>(refiner.clone()));
        assert_eq!(solutions(refiner), Some(Coset::new(group.clone(), x.clone())));
        let perfect = Conjugate::coset(
            perfect_refiner(&group, 1000).unwrap().refiner::<ExtendedStack>().unwrap(),
            x,
        );
        assert!(perfect.is_perfect() && is_perfect(N, perfect));
    }
}

#[test]
fn lemmas_3_8_and_4_8_concatenation_refines_the_intersection() {
    for (mut rng, x) in seeds() {
        let (a, b) = (plain(&mut rng), plain(&mut rng));
        let both = Concat::new().then(transporter(&a, &a.act(&x))).then(transporter(&b, &b));
        let found = solutions(both.clone()).iter().flat_map(Coset::elements).collect();
        assert_eq!(brute_force(N, |g| a.act(g) == a.act(&x) && b.act(g) == b), found);
        assert!(Audit::new(N, both.clone()).counterexample().unwrap().is_none());
        assert!(both.is_perfect() && is_perfect(N, both));
        // That intersection may be empty, and this one is not.
        assert!(is_sound(
            Concat::new().then(transporter(&a, &a.act(&x))).then(transporter(&b, &b.act(&x)))
        ));
    }
}

#[test]
fn lemma_4_8_needs_lengths_to_be_compared_refiner_by_refiner() {
    let (none, one) = (Vec::<Point>::new(), vec![Point::default()]);
    let realigned = Concat::<PointStack>::new()
        .then(Constant::new(none.clone(), one.clone()))
        .then(Constant::new(one, none));
    assert!(is_perfect(N, realigned));
}

#[test]
fn lemmas_4_1_and_4_3_and_corollaries_4_4_and_5_1_constant_refiners_are_perfect() {
    for (mut rng, x) in seeds() {
        let points: Vec<Point> = (0..2).map(|_| Point::from_index(rng.usize(..N))).collect();
        let lists =
            Constant::new(points.clone(), points.iter().map(|&point| x.image(point)).collect());
        assert!(is_sound::<PointStack>(lists.clone()) && is_perfect::<PointStack>(N, lists));
        let digraph = Digraph::of_perm(&Perm::random(N, rng.u64(..)));
        let digraphs = Constant::new(digraph.clone(), digraph.act(&x));
        assert!(
            is_sound::<PartitionStack>(digraphs.clone()) && is_perfect::<DigraphStack>(N, digraphs)
        );
    }
}

#[test]
fn lemma_4_5_and_corollary_4_6_perfect_refiners_end_the_search_at_the_root() {
    for (mut rng, x) in seeds() {
        let (a, b) = (plain(&mut rng), plain(&mut rng));
        let problem = Problem::new(N)
            .transport(&a, a.act(&x))
            .stabilise(&b)
            .approximator(Approximator::Exact);
        let answer = problem.solve(Find::All).unwrap();
        assert_eq!((answer.statistics.perfect, answer.statistics.nodes), (true, 0));
        assert_eq!(
            answer.coset(),
            Problem::new(N).transport(&a, a.act(&x)).stabilise(&b).coset().unwrap()
        );
    }
}

#[test]
fn theorem_5_3_a_pullback_is_sound_and_is_perfect_if_the_map_is_injective() {
    let pulled = |x: &Perm, y: &Perm, power| {
        let digraph = |g: &Perm| Digraph::of_perm(&g.pow(power));
        Pullback::new(x.clone(), y.clone(), Perm::conjugate, |x, y| {
            Constant::new(digraph(x), digraph(y))
        })
    };
    for (mut rng, x) in seeds() {
        let y = x.conjugate(&Perm::random(N, rng.u64(..)));
        assert!(is_sound::<DigraphStack>(pulled(&x, &y, 2)));
        assert!(is_perfect::<DigraphStack>(N, pulled(&x, &y, -1).injective()));
    }
    let swap: Perm = "(1,2)".parse().unwrap();
    assert!(!is_perfect::<DigraphStack>(N, pulled(&swap, &swap, 2)));
}

#[test]
fn remark_5_4_lifting_keeps_a_refiner_perfect() {
    for (_, x) in seeds() {
        let points = Constant::new(Point::default(), x.image(Point::default()));
        let partitions = points.clone().lift::<OrderedPartition>();
        let digraphs = partitions.clone().lift::<Digraph>();
        assert_eq!(solutions(points), solutions(digraphs.clone()));
        assert!(
            is_perfect::<PartitionStack>(N, partitions)
                && is_perfect::<DigraphStack>(N, digraphs.clone())
        );
        assert!(is_perfect::<ExtendedStack>(N, digraphs));
    }
}

#[test]
fn lemma_5_5_and_corollary_5_6_lists_inherit_perfect_refiners() {
    for (mut rng, x) in seeds() {
        let left = [plain(&mut rng), plain(&mut rng), plain(&mut rng)];
        let right = left.clone().map(|entry| entry.act(&x));
        let refiner = Concat::lists(&left, &right, transporter).unwrap();
        assert_eq!(
            solutions(refiner.clone()),
            solutions(transporter(&Object::list(&left), &Object::list(&right)))
        );
        assert!(is_perfect(N, refiner) && Concat::lists(&left, &right[1..], transporter).is_none());
    }
}

#[test]
fn example_6_1_and_figure_1() {
    let graph = |names: [usize; 2]| {
        let mut builder = GraphBuilder::extended(name_extras);
        for (pair, extra) in [[0, 3], [1, 2]].into_iter().zip(names) {
            for [a, b] in [pair, [pair[1], pair[0]]].map(|ends| ends.map(Point::from_index)) {
                builder.join(a, b, None);
                builder.join(a, Vertex::Extra(extra), None);
            }
        }
        builder.build().unwrap()
    };
    assert_eq!(graph([0, 1]), graph([1, 0]));
    assert_eq!(stabiliser(4, graph([0, 1])), "Group((1,4),(1,2)(3,4))".parse().unwrap());
    insta::assert_snapshot!(graph([0, 1]));
}

#[test]
fn lemma_6_2_the_stabiliser_of_an_extended_graph_is_a_restriction() {
    for (mut rng, _) in seeds() {
        let object = object(7, N, &mut rng);
        let View::Graph(graph) = object.view() else { panic!("kind 7 is an extended graph") };
        let place = |vertex| match vertex {
            Vertex::Point(point) => point,
            Vertex::Extra(index) => Point::from_index(N + index),
        };
        let mut whole = DigraphBuilder::new();
        graph
            .arcs()
            .for_each(|(a, b, label)| whole.arc(place(a), place(b), label.is_some().into()));
        graph.vertices().for_each(|(v, label)| {
            whole.label(place(v), 2 * u64::from(place(v).index() < N) + u64::from(label.is_some()))
        });
        let whole = whole.build();
        let on_all = Problem::new(N + graph.extras())
            .refiner(Constant::new(whole.clone(), whole))
            .group()
            .unwrap();
        let restricted = on_all
            .generators()
            .iter()
            .map(|g| Perm::from_images(g.images()[..N].iter().copied()).unwrap());
        assert_eq!(stabiliser(N, &object), Group::new(N, restricted).unwrap());
    }
}

#[test]
fn table_1_and_section_7_each_group_has_a_perfect_refiner_in_its_least_framework() {
    let examples = [
        "Group((2,3,4),(2,3))",
        "Group((1,2),(3,4))",
        "Group((1,2,3,4))",
        "Group((1,2,3),(2,3,4))",
    ];
    for (text, &framework) in examples.into_iter().zip(Framework::ALL) {
        assert_eq!(perfect_refiner(&text.parse().unwrap(), 100).unwrap().framework(), framework);
    }
    for (mut rng, _) in seeds() {
        let group = group(N, &mut rng);
        let found = perfect_refiner(&group, 1000).unwrap();
        assert_eq!(stabiliser(N, found.object()), group);
        let perfect = [
            is_perfect::<PointStack>(N, found.refiner().unwrap()),
            is_perfect::<PartitionStack>(N, found.refiner().unwrap()),
            is_perfect::<DigraphStack>(N, found.refiner().unwrap()),
            is_perfect::<ExtendedStack>(N, found.refiner().unwrap()),
        ];
        assert!(
            Framework::ALL
                .iter()
                .zip(perfect)
                .all(|(&framework, perfect)| perfect == (framework >= found.framework()))
        );
    }
    assert!(matches!(perfect_refiner(&Group::alternating(9), 1000), Err(Error::TooLarge { .. })));
}

#[test]
fn lemma_7_2_the_stabiliser_of_a_digraph_stack_is_two_closed() {
    for (mut rng, _) in seeds() {
        let stack = Object::list([object(6, N, &mut rng), object(5, N, &mut rng)]);
        assert!(is_two_closed(&stabiliser(N, stack)).unwrap());
    }
    assert!(!is_two_closed(&stabiliser(6, ten_triples())).unwrap());
}

#[test]
fn section_8_each_construction_has_the_stabiliser_of_its_object() {
    for seed in 0..10 * common::KINDS {
        let object = object(seed, 4, &mut Rng::with_seed(seed));
        if object.to_string().contains("Group") {
            continue;
        }
        let figure = definitions::figure(4, &object).unwrap();
        // A figure keeps the names of its extra vertices, so it is built again to forget them.
        let mut builder = GraphBuilder::extended(name_extras);
        let both_ways = figure.kind() == GraphKind::Graph;
        for (a, b, label) in figure.arcs() {
            [(a, b), (b, a)]
                .into_iter()
                .take(1 + usize::from(both_ways))
                .for_each(|(a, b)| builder.join(a, b, label));
        }
        figure.vertices().for_each(|(vertex, label)| builder.vertex(vertex, label));
        assert_eq!(stabiliser(4, builder.build().unwrap()), stabiliser(4, &object), "{object}");
        assert!(
            is_perfect(4, Transporter::<ExtendedStack>::stabiliser(4, &object).unwrap()),
            "{object}"
        );
    }
}

#[test]
fn section_8_3_1_cliques_are_imperfect_for_the_ten_triples() {
    let cliques =
        |sets: &Object| definitions::clique_refiner::<DigraphStack>(6, sets, sets).unwrap();
    let audit = Audit::new(6, cliques(&ten_triples()));
    let quality = audit.quality().unwrap();
    assert!(audit.counterexample().unwrap().is_none() && !quality.perfect);
    assert_eq!((quality.index.to_u64(), quality.extra_vertices, quality.arcs), (Some(12), 0, 36));
    let disjoint = cliques(&Object::set_of_sets([[1, 2, 3], [4, 5, 6]]).unwrap());
    assert!(disjoint.is_perfect() && is_perfect(6, disjoint));
}

#[test]
fn proposition_8_3_and_lemma_8_4_orbital_graphs_give_the_normaliser_of_the_two_closure() {
    for (mut rng, x) in seeds() {
        let group = group(N, &mut rng);
        let graphs = |group: &Group| Object::set(definitions::orbital_graphs(N, group).unwrap());
        assert_eq!(graphs(&group).act(&x), graphs(&group.conjugate(&x)));
        let closure = Problem::new(N).within_two_closure(&group).group().unwrap();
        assert_eq!(stabiliser(N, graphs(&group)), stabiliser(N, &closure));
        let refiner = Conjugacy::new(N, &closure, &closure.conjugate(&x)).unwrap().two_closed();
        assert!(is_perfect::<ExtendedStack>(N, refiner));
    }
}

#[test]
fn example_8_5_orbital_graphs_can_be_perfect_for_a_group_that_is_not_two_closed() {
    let group: Group = "Group((1,2,3)(4,5,6),(1,4)(2,5))".parse().unwrap();
    let normaliser = stabiliser(6, &group);
    assert!(!is_two_closed(&group).unwrap() && *normaliser.order() == 48);
    assert_eq!(
        stabiliser(6, Object::set(definitions::orbital_graphs(6, &group).unwrap())),
        normaliser
    );
}
