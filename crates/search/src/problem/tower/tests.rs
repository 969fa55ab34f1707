//! A tower and the plain search give the same coset.

use named_groups::{cyclic, dihedral, direct_product, wreath_product};
use partition_refine::Pair;
use perm_core::{Group, Perm};
use refiners_catalog::{Object, Transporter};

use super::{Host, conjugate, layers};
use crate::Problem;

/// A refiner that is given by hand is never taken apart.
fn searched(degree: usize, from: &Object, to: &Object) -> Option<perm_core::Coset> {
    Problem::new(degree).refiner(Transporter::new(degree, from, to).unwrap()).coset().unwrap()
}

fn subgroup(whole: &Group, count: usize, seed: u64) -> Group {
    let group =
        Group::new(whole.degree(), whole.random_elements(seed).step_by(7).take(count)).unwrap();
    group.conjugate(&Perm::random(whole.degree(), seed))
}

/// Tries each pair of equal order. Counts those that the tower found conjugate, and not conjugate.
fn compare(groups: &[Group]) -> [usize; 2] {
    let mut counts = [0; 2];
    for (at, left) in groups.iter().enumerate() {
        let moved = left.conjugate(&Perm::random(left.degree(), 99));
        for right in [left, &moved]
            .into_iter()
            .chain(groups[..at].iter().filter(|right| right.order() == left.order()).take(3))
        {
            let Ok(coset) = conjugate(
                &Pair::new(left.clone(), right.clone()),
                &mut Host { solve: &searched, goes_on: &mut |_| true },
            ) else {
                continue;
            };
            let expected = searched(left.degree(), &left.into(), &right.into());
            assert_eq!(coset.is_some(), expected.is_some(), "{left} and {right}");
            counts[usize::from(coset.is_none())] += 1;
            if let Some((coset, expected)) = coset.zip(expected) {
                let bare = Group::new(left.degree(), coset.group().generators().to_vec()).unwrap();
                assert!(
                    bare == *expected.group() && coset.group().order() == bare.order(),
                    "{left}"
                );
                assert!(expected.contains(coset.representative()), "{left} and {right}");
            }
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
        Group::trivial(2),
        dihedral(6).unwrap(),
        Group::alternating(4),
        dihedral(4).unwrap(),
    ];
    let whole = direct_product(&factors).unwrap();
    let [conjugate, others] =
        compare(&Vec::from_iter((0..40).map(|seed| subgroup(&whole, 2, seed))));
    assert!(conjugate > 60 && others > 10, "{conjugate} and {others}");
}

#[test]
fn p_groups_one_layer_at_a_time() {
    for (prime, depth) in [(2, 5), (3, 3)] {
        let cycle = cyclic(prime).unwrap();
        let sylow =
            (1..depth).fold(cycle.clone(), |group, _| wreath_product(&group, &cycle).unwrap());
        let subgroups = (0..400).map(|seed| subgroup(&sylow, 2 + seed as usize % 2, seed));
        let [conjugate, others] =
            compare(&Vec::from_iter(subgroups.filter(layers::applies).take(16)));
        assert!(conjugate >= 24 && others > 2, "{conjugate} and {others} for {prime}");
    }
}

#[test]
fn sylow_subgroups_at_once() {
    for (prime, depth) in [(2, 6), (3, 4), (11, 2)] {
        let cycle = cyclic(prime).unwrap();
        let whole =
            (1..depth).fold(cycle.clone(), |group, _| wreath_product(&group, &cycle).unwrap());
        let sylow = subgroup(&whole, depth + 8, 1);
        assert!(sylow.as_sylow().is_some());
        assert_eq!(compare(&[sylow]), [2, 0]);
    }
}
