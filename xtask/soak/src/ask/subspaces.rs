//! Matrix groups and their orbits on subspaces, against their action on all the vectors.

use fastrand::Rng;
use itertools::Itertools;
use matrix_groups::{Matrix, MatrixGroup, SmallField};
use problem_io::{Classifier, Orbit};
use search::{Perm, Point};
use subset_orbits::Classification;

use super::listing;
use super::trial::Trial;
use crate::oracle::Oracle;

const SPACES: [(usize, usize); 14] = [
    (2, 2),
    (2, 3),
    (2, 4),
    (2, 5),
    (2, 6),
    (3, 2),
    (3, 3),
    (3, 4),
    (4, 2),
    (4, 3),
    (5, 3),
    (7, 2),
    (9, 2),
    (13, 1),
];

fn random(
    field: SmallField,
    n: usize,
    rng: &mut Rng,
    mut is_free: impl FnMut(usize, usize) -> bool,
) -> Matrix {
    loop {
        let mut entry = |i, j| if is_free(i, j) { rng.usize(..field.size()) as u8 } else { 0 };
        let g =
            Matrix::new(field, n, (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect());
        if g.clone().echelon().height() == n {
            return g;
        }
    }
}

/// Any matrices, or monomial, triangular or block-diagonal ones, or powers of those. All are then conjugated.
fn generators(field: SmallField, n: usize, rng: &mut Rng) -> Vec<Matrix> {
    let (kind, cut, identity) = (rng.u8(..5), rng.usize(..n), Matrix::identity(field, n));
    let x = random(field, n, rng, |_, _| true);
    let inverse = std::iter::successors(Some(identity.clone()), |power| Some(power.times(&x)))
        .find(|power| power.times(&x) == identity);
    let one = |_| {
        let places = Perm::random(n, rng.u64(..));
        let g = random(field, n, rng, |i, j| match kind {
            0 => places.image(Point::from_index(i)).index() == j,
            1 => i <= j,
            2 => (i < cut) == (j < cut),
            3 => i < cut || j >= cut,
            _ => true,
        });
        let power =
            (0..[1, 1, 2, 3, 6][rng.usize(..5)]).fold(identity.clone(), |power, _| power.times(&g));
        inverse.iter().fold(power.times(&x), |product, inverse| inverse.times(&product))
    };
    (0..[0, 1, 2, 2, 3][usize::from(kind + cut as u8) % 5]).map(one).collect()
}

pub(super) fn classify(trial: &mut Trial) {
    let (q, n) = SPACES[trial.rng.usize(..SPACES.len())];
    let field = SmallField::new(q).expect("there is such a field");
    let generators = generators(field, n, &mut trial.rng);
    let group = MatrixGroup::new(field, n, generators.clone()).expect("they are invertible");
    let last = trial.rng.usize(..=n);
    let (dimensions, is_tested) = (trial.rng.usize(last / 2..=last)..=last, trial.rng.u8(..3) == 0);
    trial.show("group", &group);
    trial.show("subspaces", &format_args!("{dimensions:?}, tested: {is_tested}"));

    let vectors =
        Matrix::new(field, n, (0..n).map(|_| 0..q as u8).multi_cartesian_product().collect());
    let perm = |g: &Matrix| {
        let number = |row: &Vec<u8>| {
            Point::from_index(row.iter().fold(0, |at, &entry| at * q + usize::from(entry)))
        };
        Perm::from_images(vectors.times(g).rows().iter().map(number)).expect("it is invertible")
    };
    let oracle_of = |group: &MatrixGroup| {
        Oracle::new(vectors.height(), &group.generators().iter().map(perm).collect_vec())
    };
    let oracle = oracle_of(&group);
    assert_eq!(*group.order(), oracle.order());

    let with = |basis: &Matrix, row: &Vec<u8>| {
        Matrix::new(field, n, [basis.rows(), std::slice::from_ref(row)].concat()).echelon()
    };
    let larger = |some: &Vec<Matrix>| {
        let all = some
            .iter()
            .cartesian_product(vectors.rows())
            .map(|(basis, row)| (basis.height(), with(basis, row)));
        Some(
            all.filter(|(before, basis)| basis.height() > *before)
                .map(|(_, basis)| basis)
                .unique()
                .collect_vec(),
        )
    };
    let levels =
        std::iter::successors(Some(vec![Matrix::new(field, n, Vec::new())]), larger).take(last + 1);
    // With a test, no vector of one orbit may lie in the subspace.
    let banned = crate::oracle::point_orbit(
        Point::from_index(trial.rng.usize(1..vectors.height())),
        oracle.generators_at(0),
    );
    let banned = banned
        .iter()
        .map(|at| vectors.rows()[at.index()].clone())
        .filter(|_| is_tested)
        .collect_vec();
    let passes = move |basis: &Matrix| {
        let checks = basis.dual();
        banned.iter().all(|row| checks.rows().iter().any(|check| field.dot(row, check) != 0))
    };
    let all = levels.skip(*dimensions.start()).flatten().filter(&passes).collect_vec();

    let whole = Classification::of_subspaces(group.clone(), dimensions);
    let whole = Classifier::Subspaces(if is_tested { whole.hereditary(passes) } else { whole });
    let images = |basis: &Matrix| generators.iter().map(|g| basis.times(g).echelon()).collect_vec();
    let basis_of = |orbit: &Orbit| {
        if let Orbit::Subspace(orbit) = orbit {
            orbit.basis().clone()
        } else {
            unreachable!("these are subspaces")
        }
    };
    let mut forms = Vec::new();
    for orbit in listing::check(trial, whole, all.into_iter(), images, basis_of) {
        let (basis, Orbit::Subspace(orbit)) = (basis_of(&orbit), orbit) else {
            unreachable!("these are subspaces")
        };
        let other = generators
            .iter()
            .cycle()
            .take(5)
            .fold(basis.clone(), |basis, g| basis.times(g))
            .echelon();
        let [form, other_form] =
            [&basis, &other].map(|rows| group.canonical(rows).expect("it is a subspace"));
        let maps = |g: &Matrix, from: &Matrix, to: &Matrix| {
            oracle.contains(&perm(g)) && from.times(g).echelon() == *to
        };
        for (stabiliser, fixed) in [(&orbit.stabiliser(), &basis), (&other_form.stabiliser, &other)]
        {
            assert!(stabiliser.generators().iter().all(|g| maps(g, fixed, fixed)));
            assert_eq!([stabiliser.order(), &oracle_of(stabiliser).order()], [orbit.order(); 2]);
        }
        assert!(
            form.image == other_form.image && maps(&other_form.representative, &other, &form.image)
        );
        assert!(
            group
                .transporter(&other, &basis)
                .is_ok_and(|g| g.is_some_and(|g| maps(&g, &other, &basis)))
        );
        forms.push(form.image);
    }
    assert!(forms.iter().all_unique(), "two orbits have one form");
}
