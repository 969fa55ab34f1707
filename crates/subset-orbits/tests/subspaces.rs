//! Subspaces against Burnside's lemma, Witt's theorem and published counts. The tester has brute force.

use std::collections::HashSet;

use itertools::Itertools;
use matrix_groups::{Matrix, MatrixGroup, SmallField};
use subset_orbits::{Classification, Error, Part, Subspace};

/// The matrices that permute n coordinates, and scale them.
fn monomial(q: usize, n: usize) -> MatrixGroup {
    let field = SmallField::new(q).unwrap();
    let of = |image: &dyn Fn(usize) -> usize, first: u8| {
        let row =
            |i| (0..n).map(|j| u8::from(j == image(i)) * if i == 0 { first } else { 1 }).collect();
        Matrix::new(field, n, (0..n).map(row).collect())
    };
    let generators = [
        of(&|i| (i + 1) % n, 1),
        of(&|i| i ^ usize::from(i < 2), 1),
        of(&|i| i, field.primitive()),
    ];
    MatrixGroup::new(field, n, generators).unwrap()
}

fn count(group: &MatrixGroup, dimension: usize) -> u64 {
    Classification::of_subspaces(group.clone(), dimension..=dimension).count().unwrap().count
}

fn closure(start: Matrix, step: impl Fn(&Matrix) -> Vec<Matrix>) -> HashSet<Matrix> {
    let (mut all, mut open) = (HashSet::from([start.clone()]), vec![start]);
    while let Some(one) = open.pop() {
        open.extend(step(&one).into_iter().filter(|new| all.insert(new.clone())));
    }
    all
}

#[test]
fn small_groups_agree_with_burnside() {
    for group in
        [monomial(2, 5), monomial(3, 3), monomial(4, 3), MatrixGroup::orthogonal(-1, 4, 2).unwrap()]
    {
        let (n, identity) = (group.dimension(), Matrix::identity(group.field(), group.dimension()));
        let elements =
            closure(identity.clone(), |g| group.generators().iter().map(|h| g.times(h)).collect());
        let all = MatrixGroup::general_linear(n, group.field().size()).unwrap();
        for k in 0..=n {
            let first = Matrix::new(group.field(), n, identity.rows()[..k].to_vec());
            let subspaces = closure(first, |one| {
                all.generators().iter().map(|g| one.times(g).echelon()).collect()
            });
            let fixed = subspaces
                .iter()
                .cartesian_product(&elements)
                .filter(|(one, g)| one.times(g).echelon() == **one);
            assert_eq!(count(&group, k) as usize * elements.len(), fixed.count());
        }
    }
}

#[test]
fn published_counts() {
    // The OEIS's A076831 counts binary codes. A form on a subspace has a rank, and in odd characteristic a type.
    assert_eq!([count(&monomial(2, 10), 5), count(&monomial(2, 9), 6)], [705, 131]);
    assert_eq!(count(&MatrixGroup::orthogonal(1, 6, 3).unwrap(), 3), 7);
    assert_eq!(count(&MatrixGroup::unitary(6, 2).unwrap(), 3), 4);
    assert_eq!(count(&MatrixGroup::symplectic(10, 2).unwrap(), 5), 3);
    // Pless's self-dual codes of length 12.
    let is_orthogonal = |basis: &Matrix| {
        basis.times(&basis.transposed()).rows().iter().flatten().all(|&entry| entry == 0)
    };
    let self_dual = Classification::of_subspaces(monomial(2, 12), 6..=6).hereditary(is_orthogonal);
    assert_eq!(self_dual.count().unwrap().count, 3);
}

#[test]
fn parts_and_generators_change_no_line() {
    let (group, line) =
        (monomial(3, 6), |orbit: Subspace| (orbit.basis().to_string(), orbit.order().clone()));
    let other =
        MatrixGroup::new(group.field(), 6, group.generators().iter().rev().cloned()).unwrap();
    for dimensions in [2..=3, 4..=5] {
        let whole = Classification::of_subspaces(group.clone(), dimensions.clone());
        let split = Classification::of_subspaces(other.clone(), dimensions);
        let parts =
            (1..=7).flat_map(|number| split.clone().part(Part::new(number, 7).unwrap()).iter());
        assert!(
            parts.map(Result::unwrap).map(line).sorted().eq(whole
                .iter()
                .map(Result::unwrap)
                .map(line)
                .sorted())
        );
    }
}

#[test]
fn bad_questions_and_tests_are_errors() {
    let codes = |dimension| Classification::of_subspaces(monomial(2, 6), dimension..=dimension);
    assert!(matches!(codes(7).count(), Err(Error::Dimension { dimension: 7, space: 6, .. })));
    let is_odd =
        |basis: &Matrix| basis.height() != 1 || basis.rows()[0].iter().sum::<u8>() % 2 == 1;
    assert_eq!(codes(3).hereditary(is_odd).count(), Err(Error::Miscount(2)));
}
