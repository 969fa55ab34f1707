//! Padding changes neither the answer nor the search.

mod common;

use common::perm;
use named_groups::{agl, direct_product, on_sets, psl, wreath_product};
use search::*;

/// What a disguise does to a permutation of so many points, and the group that it adds beside them.
type Disguise = (fn(&Perm, usize) -> Perm, fn(usize) -> Group);

fn twice(g: &Perm, degree: usize) -> Perm {
    perm(2 * degree, |at| at - at % degree + g.image(Point::from_index(at % degree)).index())
}

fn beside(degree: usize, factor: Group) -> Group {
    direct_product(&[Group::trivial(degree), factor]).unwrap()
}

const DISGUISES: [Disguise; 4] = [
    (|g, _| g.clone(), |degree| Group::trivial(degree + 3)),
    (|g, _| g.clone(), |degree| beside(degree, Group::symmetric(3))),
    (twice, |degree| Group::trivial(2 * degree)),
    (twice, |degree| beside(2 * degree + 1, Group::alternating(4))),
];

fn hosts() -> [Group; 4] {
    let wreath = wreath_product(&psl(2, 7).unwrap(), &Group::symmetric(5));
    [agl(6, 2), psl(3, 7), on_sets(&Group::symmetric(12), 2), wreath].map(Result::unwrap)
}

/// Each kind of problem about `host` and some of its elements, with `map` applied to every permutation.
fn problems(host: &Group, extra: &Group, map: &dyn Fn(&Perm) -> Perm) -> Vec<Problem> {
    let (size, degree) = (host.degree(), extra.degree());
    let group = |generators: &[Perm], extra: &[Perm]| {
        Group::new(degree, generators.iter().map(map).chain(extra.iter().cloned())).unwrap()
    };
    let [g, x] = [1, 2].map(|seed| host.random_elements(seed).next().unwrap());
    let other = host.conjugate(&"(1,2,3)".parse().unwrap());
    let [whole, other] = [host, &other].map(|own| group(own.generators(), extra.generators()));
    let set = Object::set(&Perm::random(size, 3).images()[..7]);
    let within = Problem::new(degree).within(&whole);
    vec![
        within.clone().stabilise(&set),
        within.clone().transport(&set, set.act(&x)),
        within.clone().transport(map(&g), map(&g.conjugate(&x))),
        within.clone().normalise(&group(&[g], &[])),
        within.within(other),
        Problem::new(degree).within_coset(&Coset::new(whole, map(&x))).stabilise(&set),
    ]
}

#[test]
fn a_disguised_problem_has_the_lifted_answer_and_as_many_nodes() {
    for host in hosts() {
        let size = host.degree();
        let plain = problems(&host, &Group::trivial(size), &Perm::clone);
        let plain: Vec<_> = plain.iter().map(|problem| problem.solve(Find::All).unwrap()).collect();
        for (map, extra) in DISGUISES {
            let (map, extra) = (|g: &Perm| map(g, size), extra(size));
            for (problem, plain) in problems(&host, &extra, &map).iter().zip(&plain) {
                let found = problem.solve(Find::All).unwrap();
                assert_eq!(found.statistics.nodes, plain.statistics.nodes);
                let lifted = plain.clone().coset().map(|coset| {
                    let own = coset.group().generators().iter().map(map);
                    let group = Group::new(extra.degree(), own.chain(extra.generators().to_vec()));
                    Coset::new(group.unwrap(), map(coset.representative()))
                });
                assert_eq!(found.coset(), lifted);
            }
        }
    }
}

#[test]
fn a_set_is_shared_out_between_the_factors_and_the_fixed_points() {
    let host = psl(3, 7).unwrap();
    let whole = direct_product(&[host.clone(), Group::symmetric(3), Group::trivial(2)]).unwrap();
    let set = |more: [u32; 2]| Object::set_of_points([&[1, 2, 9, 30][..], &more].concat()).unwrap();
    let solve = |group: &Group, from, to| {
        Problem::new(group.degree()).within(group).transport(from, to).solve(Find::All).unwrap()
    };
    let plain = solve(&host, set([1, 1]), set([1, 1])).group.unwrap();
    let found = solve(&whole, set([58, 61]), set([59, 61])).coset().unwrap();
    assert_eq!(*found.group().order(), plain.order() * &Order::product([2]));
    assert_eq!(set([58, 61]).act(found.representative()), set([59, 61]));
    assert!(solve(&whole, set([58, 61]), set([58, 62])).representative.is_none());
}

#[test]
fn a_stopped_search_reports_its_subgroup_on_all_the_points() {
    let host = agl(6, 2).unwrap();
    let shift = perm(131, |at| (at + 3) % 131);
    let generators = host.generators().iter().map(|g| twice(g, 64).conjugate(&shift));
    let whole = Group::new(131, generators).unwrap();
    let set = Object::set_of_points([4, 5, 6]).unwrap();
    let problem = Problem::new(131).within(&whole).stabilise(&set);
    let nodes = problem.solve(Find::All).unwrap().statistics.nodes;
    let Err(Error::Stopped { found, .. }) = problem.node_limit(nodes - 1).group() else {
        panic!("the search must stop")
    };
    assert!(!found.is_trivial() && found.is_subgroup_of(&whole));
    assert!(found.generators().iter().all(|g| set.act(g) == set));
}
