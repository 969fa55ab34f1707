//! Orders, stabilisers, transporters and canonical forms, against listing whole groups.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use matrix_groups::{Error, Matrix, MatrixGroup, SmallField};

fn elements(group: &MatrixGroup) -> HashSet<Matrix> {
    let mut open = vec![Matrix::identity(group.field(), group.dimension())];
    let mut all = HashSet::from_iter(open.clone());
    while let Some(g) = open.pop() {
        open.extend(
            group.generators().iter().map(|h| g.times(h)).filter(|new| all.insert(new.clone())),
        );
    }
    all
}

fn random(field: SmallField, rows: usize, width: usize, rng: &mut fastrand::Rng) -> Matrix {
    let mut row = || (0..width).map(|_| rng.usize(..field.size()) as u8).collect();
    Matrix::new(field, width, (0..rows).map(|_| row()).collect())
}

/// The same group, with nothing known about it.
fn afresh(group: &MatrixGroup) -> MatrixGroup {
    MatrixGroup::new(group.field(), group.dimension(), group.generators().iter().rev().cloned())
        .unwrap()
}

/// Stabilisers and cyclic subgroups of classical groups, and those groups where they are small.
fn small_groups(rng: &mut fastrand::Rng) -> Vec<MatrixGroup> {
    let mut groups = Vec::new();
    for (n, q) in [
        (1, 7),
        (2, 9),
        (3, 2),
        (4, 2),
        (6, 2),
        (3, 3),
        (4, 3),
        (3, 4),
        (4, 4),
        (4, 5),
        (2, 27),
        (2, 251),
    ] {
        let named = [
            MatrixGroup::general_linear(n, q),
            MatrixGroup::symplectic(n, q),
            MatrixGroup::orthogonal(-1, n, q),
        ];
        for mut group in named.into_iter().flatten() {
            groups.push(
                MatrixGroup::new(group.field(), n, group.generators().iter().take(1).cloned())
                    .unwrap(),
            );
            while group.order().bits() > 10 {
                group = group.stabiliser(&random(group.field(), rng.usize(1..n), n, rng)).unwrap();
            }
            groups.push(afresh(&group));
        }
    }
    groups.retain(|group| group.order().bits() <= 10);
    groups
}

#[test]
fn small_groups_agree_with_brute_force() {
    let mut rng = fastrand::Rng::with_seed(1);
    for group in small_groups(&mut rng) {
        let (all, n, other) = (elements(&group), group.dimension(), afresh(&group));
        assert_eq!(*group.order(), all.len() as u64, "{group}");
        for rows in 0..=n {
            let [from, to] = [(); 2].map(|()| random(group.field(), rows, n, &mut rng));
            let images = all.iter().into_group_map_by(|g| from.times(g).echelon());
            let form = group.canonical(&from).unwrap();
            assert!(images[&form.image].contains(&&form.representative));
            let fixing =
                HashSet::from_iter(images[&from.clone().echelon()].iter().copied().cloned());
            assert!(
                elements(&form.stabiliser) == fixing
                    && *form.stabiliser.order() == fixing.len() as u64
            );
            for image in
                images.keys().sorted_by_key(|image| image.rows()).step_by(1 + images.len() / 3)
            {
                assert_eq!(other.canonical(image).unwrap().image, form.image);
                assert!(
                    images[image].contains(&&group.transporter(&from, image).unwrap().unwrap())
                );
            }
            assert_eq!(
                group.transporter(&from, &to).unwrap().is_some(),
                images.contains_key(&to.echelon())
            );
        }
    }
}

/// The orders are those of the ATLAS, and are proved again from the generators alone.
#[test]
fn classical_groups_have_their_orders() {
    let known = [
        (MatrixGroup::general_linear(5, 2), 9_999_360),
        (MatrixGroup::special_linear(3, 4), 3 * 20160),
        (MatrixGroup::symplectic(6, 2), 1_451_520),
        (MatrixGroup::symplectic(4, 5), 2 * 4_680_000),
        (MatrixGroup::orthogonal(1, 8, 2), 2 * 174_182_400),
        (MatrixGroup::orthogonal(-1, 8, 2), 2 * 197_406_720),
        (MatrixGroup::orthogonal(1, 4, 2), 72),
        (MatrixGroup::orthogonal(0, 7, 3), 4 * 4_585_351_680),
        (MatrixGroup::unitary(3, 3), 4 * 6048),
        (MatrixGroup::unitary(5, 2), 3 * 13_685_760),
    ];
    for (group, order) in known {
        assert_eq!(*afresh(&group.unwrap()).order(), order);
    }
    for (n, q) in (1..=4).cartesian_product([2, 3, 4, 5, 9]).chain([
        (1, 256),
        (2, 16),
        (2, 251),
        (5, 2),
        (6, 2),
    ]) {
        let others =
            [MatrixGroup::general_linear, MatrixGroup::special_linear, MatrixGroup::symplectic];
        let unitary = (n * q < 15 || n < 3).then(|| MatrixGroup::unitary(n, q));
        let orthogonal = [-1, 0, 1].map(|sign| MatrixGroup::orthogonal(sign, n, q));
        for group in
            others.map(|named| named(n, q)).into_iter().chain(orthogonal).chain(unitary).flatten()
        {
            assert_eq!(afresh(&group).order(), group.order(), "{group}");
        }
    }
}

#[test]
fn the_forms_are_those_stated() {
    let singular = |group: MatrixGroup, rows: &[[u8; 4]]| {
        let rows = Matrix::new(group.field(), 4, rows.iter().map(Vec::from).collect());
        (group.order() / group.stabiliser(&rows).unwrap().order()).to_u64().unwrap()
    };
    // The numbers of totally singular lines, or points, of each polar space.
    let line = [[1, 0, 0, 0], [0, 1, 0, 0]];
    assert_eq!(singular(MatrixGroup::symplectic(4, 3).unwrap(), &line), 40);
    assert_eq!(singular(MatrixGroup::orthogonal(1, 4, 3).unwrap(), &line), 8);
    assert_eq!(singular(MatrixGroup::unitary(4, 2).unwrap(), &line), 27);
    assert_eq!(singular(MatrixGroup::orthogonal(-1, 4, 3).unwrap(), &line[..1]), 10);
}

#[test]
fn canonical_forms_are_pinned() {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut counts, mut digest) = (HashMap::new(), 0u64);
    for (sign, n, q) in [(1, 6, 2), (-1, 4, 9), (0, 5, 5), (-1, 6, 3), (1, 4, 8)] {
        // The stabiliser of a line has many orbits.
        let whole = MatrixGroup::orthogonal(sign, n, q).unwrap();
        let mut draw = |rows| {
            let mut row = || (0..n).map(|_| (rng.u32(..) % q as u32) as u8).collect();
            Matrix::new(whole.field(), n, (0..rows).map(|_| row()).collect())
        };
        let group = whole.stabiliser(&draw(2)).unwrap();
        for rows in (1..n).cycle().take(20) {
            let image = group.canonical(&draw(rows)).unwrap().image;
            digest = image
                .rows()
                .iter()
                .flatten()
                .fold(digest, |sum, &entry| sum.wrapping_mul(257).wrapping_add(entry.into()));
            *counts.entry(image).or_insert(0) += 1;
        }
    }
    assert!(counts.len() > 50);
    assert_eq!((matrix_groups::SCHEME, digest), ("subspaces-1", 1_739_000_217_823_448_154));
}

#[test]
fn bad_input_is_an_error() {
    let field = SmallField::new(3).unwrap();
    let matrix = |rows: &[[u8; 2]]| Matrix::new(field, 2, rows.iter().map(Vec::from).collect());
    let refusal = |rows| {
        MatrixGroup::new(field, 2, [matrix(&[[0, 1], [1, 0]]), matrix(rows)])
            .unwrap_err()
            .to_string()
    };
    assert_eq!(refusal(&[[1, 2], [2, 1]]), "matrix 2 is singular");
    assert_eq!(refusal(&[[1, 2]]), "matrix 2 is not 2 by 2");
    assert_eq!(refusal(&[[1, 3], [0, 1]]), "an entry is not in GF(3)");
    assert!(matches!(MatrixGroup::general_linear(25, 2), Err(Error::TooManyPoints { .. })));
    assert!(matches!(
        MatrixGroup::general_linear(usize::MAX, 256),
        Err(Error::TooManyPoints { .. })
    ));
    assert_eq!(MatrixGroup::special_linear(2, 6).unwrap_err(), Error::Field(6));
    for bad in [
        MatrixGroup::symplectic(3, 2),
        MatrixGroup::orthogonal(0, 4, 3),
        MatrixGroup::unitary(0, 2),
    ] {
        assert!(matches!(bad, Err(Error::Parameters(_))));
    }
    let group = MatrixGroup::general_linear(3, 3).unwrap();
    assert!(matches!(group.stabiliser(&matrix(&[[1, 0]])), Err(Error::Length { length: 2, .. })));
}
