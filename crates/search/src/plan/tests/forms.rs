//! Each row that takes a group apart gives the coset that the plain search gives.

use extended_graph::ExtendedStack;
use named_groups::{agl, cyclic, dihedral, direct_product, pgl, psl, wreath_product};
use perm_core::{Coset, Group, Perm};
use refiners_catalog::{Membership, Object, Transporter};

use crate::plan::forms::{halfway, layers, orbits};
use crate::plan::search::Search;
use crate::plan::solver::subproblem;
use crate::plan::task::{Outcome, Step, Task, Turn};
use crate::statement::{Constraint, Statement};
use crate::walk::Settings;
use crate::{Find, Problem};

type Row = fn(&mut Task<'_, ExtendedStack>, Turn) -> Outcome;

/// What one row makes of a problem with no limit on its work. None if it declines.
fn by(
    row: Row,
    degree: usize,
    constraints: Vec<Constraint<ExtendedStack>>,
) -> Option<Option<Coset>> {
    let statement = &Statement { degree, constraints };
    let search = &mut Search::new(statement.for_search().unwrap(), Find::All, Settings::default());
    let turn = Turn { number: 1, searched: 1 << 40, until: u64::MAX };
    let step = row(&mut Task { search, statement, solve: subproblem }, turn).unwrap();
    matches!(step, Step::Reached).then(|| search.answer().coset())
}

fn assert_same(coset: Option<Coset>, expected: Option<Coset>) {
    assert_eq!(coset.is_some(), expected.is_some());
    if let Some((coset, expected)) = coset.zip(expected) {
        let bare = Group::new(coset.group().degree(), coset.group().generators().to_vec()).unwrap();
        assert!(bare == *expected.group() && coset.group().order() == bare.order());
        assert!(expected.contains(coset.representative()));
    }
}

fn tower(groups: &[Group]) -> Group {
    groups[1..].iter().fold(groups[0].clone(), |within, top| wreath_product(&within, top).unwrap())
}

/// A refiner that is given by hand is never taken apart.
fn searched(degree: usize, from: &Object, to: &Object) -> Option<Coset> {
    Problem::new(degree).refiner(Transporter::new(degree, from, to).unwrap()).coset().unwrap()
}

fn subgroup(whole: &Group, count: usize, seed: u64) -> Group {
    let group =
        Group::new(whole.degree(), whole.random_elements(seed).step_by(7).take(count)).unwrap();
    group.conjugate(&Perm::random(whole.degree(), seed))
}

/// Tries each pair of equal order. Counts those that the row found conjugate, and not conjugate.
fn compare(row: Row, groups: &[Group]) -> [usize; 2] {
    let mut counts = [0; 2];
    for (at, left) in groups.iter().enumerate() {
        let moved = left.conjugate(&Perm::random(left.degree(), 99));
        for right in [left, &moved]
            .into_iter()
            .chain(groups[..at].iter().filter(|right| right.order() == left.order()).take(3))
        {
            let constraints = vec![Constraint::Transport(left.into(), right.into())];
            let Some(coset) = by(row, left.degree(), constraints) else { continue };
            counts[usize::from(coset.is_none())] += 1;
            assert_same(coset, searched(left.degree(), &left.into(), &right.into()));
        }
    }
    counts
}

#[test]
fn orbits_one_class_at_a_time() {
    let factors = [
        Group::symmetric(4),
        dihedral(4).unwrap(),
        Group::symmetric(3),
        Group::trivial(8),
        dihedral(6).unwrap(),
        Group::alternating(4),
        dihedral(4).unwrap(),
    ];
    let whole = direct_product(&factors).unwrap();
    let [conjugate, others] = compare(
        orbits::class_by_class,
        &Vec::from_iter((0..100).map(|seed| subgroup(&whole, 2, seed))),
    );
    assert!(conjugate > 60 && others > 10, "{conjugate} and {others}");
}

#[test]
fn imprimitive_groups_one_layer_at_a_time() {
    let [two, three] = [2, 3].map(|prime| cyclic(prime).unwrap());
    let (mut conjugate, mut others) = (0, 0);
    for whole in [
        tower(&vec![two.clone(); 5]),
        tower(&[Group::symmetric(3), two.clone(), three.clone(), two.clone()]),
        tower(&[agl(1, 5).unwrap(), two.clone(), Group::symmetric(4)]),
        tower(&[two.clone(), three.clone(), psl(2, 5).unwrap()]),
        tower(&[pgl(2, 5).unwrap(), three, two]),
    ] {
        let subgroups = Vec::from_iter((0..10).map(|seed| subgroup(&whole, 2, seed)));
        let counts = compare(layers::layer_by_layer, &subgroups);
        assert!(counts[0] >= 10, "{counts:?} for {whole}");
        (conjugate, others) = (conjugate + counts[0], others + counts[1]);
    }
    assert!(conjugate > 70 && others > 2, "{conjugate} and {others}");
}

#[test]
fn elements_one_layer_at_a_time() {
    let whole = tower(&[Group::symmetric(3), cyclic(2).unwrap(), Group::symmetric(6)]);
    let mut counts = [0; 2];
    for seed in 0..12 {
        let host = subgroup(&whole, 2, seed);
        let [g, x, other] = [0, 1, 2].map(|at| host.random_elements(3 * seed + at).next().unwrap());
        let left = Object::from(g.pow(seed as i64 % 3 + 1));
        for right in [left.clone(), left.act(&x), other.into()] {
            let plain = Problem::new(36).refiner(Membership::group(36, &host).unwrap());
            let plain = plain.refiner(Transporter::new(36, &left, &right).unwrap());
            let constraints = vec![
                Constraint::Within((&host).into()),
                Constraint::Transport(left.clone(), right),
            ];
            let Some(coset) = by(layers::layer_by_layer, 36, constraints) else { continue };
            counts[usize::from(coset.is_none())] += 1;
            assert_same(coset, plain.coset().unwrap());
        }
    }
    assert!(counts[0] >= 16 && counts[1] >= 6, "{counts:?}");
}

#[test]
fn sylow_subgroups_at_once() {
    for (prime, depth) in [(2, 6), (3, 4), (11, 2)] {
        let sylow = subgroup(&tower(&vec![cyclic(prime).unwrap(); depth]), depth + 8, 1);
        assert_eq!(compare(layers::of_sylow_subgroup, &[sylow]), [2, 0]);
    }
}

/// Intersects a group with a coset of another that meets it, and with one that may not.
fn meets(row: Row, first: &Group, second: &Group, stranger: &Perm) -> bool {
    let (degree, element) = (first.degree(), first.random_elements(1).next().unwrap());
    [&Perm::default(), &element, stranger].into_iter().all(|shift| {
        let coset = Coset::new(second.clone(), shift.clone());
        let plain = Problem::new(degree).refiner(Membership::group(degree, first).unwrap());
        let plain = plain.refiner(Membership::coset(degree, &coset).unwrap());
        let met = by(row, degree, vec![Constraint::Within(first.into()), Constraint::Coset(coset)]);
        met.map(|met| assert_same(met, plain.coset().unwrap())).is_some()
    })
}

#[test]
fn intersections_one_layer_at_a_time() {
    let whole = tower(&[cyclic(2).unwrap(), Group::symmetric(3), Group::symmetric(6)]);
    let mut random = whole.random_elements(2).step_by(5);
    let mut draw = || Group::new(36, random.by_ref().take(2).map(|g| g.pow(3))).unwrap();
    let stranger = whole.random_elements(3).next().unwrap();
    assert!(
        (0..12).filter(|_| meets(layers::layer_by_layer, &draw(), &draw(), &stranger)).count() > 8
    );
}

#[test]
fn intersections_by_meeting_halfway() {
    for group in [pgl(2, 31), psl(2, 27), pgl(3, 4), agl(2, 5)].map(Result::unwrap) {
        let degree = group.degree();
        // The two groups differ at a few points, at some, or at all.
        for moved in [2, 3, degree / 3, degree] {
            let other = group.conjugate(&Perm::random(moved, 4));
            assert!(meets(halfway::of_two_groups, &group, &other, &Perm::random(degree, 5)));
        }
    }
}
