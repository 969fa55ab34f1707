//! The order that each group states is the one that its bare generators give.

use named_groups::{
    Error, agl, cyclic, dihedral, direct_product, mathieu, on_moved_points, on_sets, on_tuples,
    pgl, psl, wreath_product,
};
use perm_core::Group;

fn check(group: &Group) -> (usize, Option<u64>) {
    let bare = Group::new(group.degree(), group.generators().iter().cloned()).unwrap();
    assert_eq!(bare.order(), group.order(), "on {} points", group.degree());
    (group.degree(), group.order().to_u64())
}

#[test]
fn linear_groups() {
    for q in [2usize, 3, 4, 5, 7, 8, 9, 16, 25, 27] {
        for dimension in (2..8).filter(|&d| q.pow(d as u32 - 1) < 200) {
            check(&psl(dimension, q).unwrap());
            check(&pgl(dimension, q).unwrap());
            check(&agl(dimension - 1, q).unwrap());
        }
    }
    assert_eq!(check(&psl(3, 4).unwrap()), (21, Some(20160)));
    assert_eq!(check(&pgl(2, 9).unwrap()), (10, Some(720)));
    assert_eq!(check(&agl(3, 2).unwrap()), (8, Some(1344)));
}

#[test]
fn mathieu_groups() {
    let orders = (0..30).filter_map(|degree| check(&mathieu(degree).ok()?).1).collect::<Vec<_>>();
    assert_eq!(orders, [72, 720, 7920, 95040, 20160, 443_520, 10_200_960, 244_823_040]);
}

#[test]
fn products_and_actions() {
    let (square, two) = (dihedral(4).unwrap(), cyclic(2).unwrap());
    let both = direct_product(&[square.clone(), cyclic(1).unwrap(), two.clone()]).unwrap();
    assert_eq!(check(&on_moved_points(&both)), (6, Some(16)));
    assert_eq!(
        [0, 2, 4, 5].map(|size| check(&on_tuples(&square, size).unwrap()).0),
        [1, 12, 24, 0]
    );
    assert_eq!(check(&both), (7, Some(16)));
    assert_eq!(check(&wreath_product(&two, &both).unwrap()), (14, Some(128 * 16)));
    let sizes = [0, 1, 2, 4, 5].map(|size| check(&on_sets(&square, size).unwrap()));
    assert_eq!(
        sizes,
        [(1, 1), (4, 8), (6, 8), (1, 1), (0, 1)].map(|(degree, order)| (degree, Some(order)))
    );
}

#[test]
fn bad_parameters_are_errors() {
    for q in [0, 1, 6, 100] {
        assert_eq!(psl(2, q).unwrap_err(), Error::NotAField(q));
    }
    for small in [cyclic(0), dihedral(2), pgl(1, 5), agl(0, 5)] {
        assert!(matches!(small, Err(Error::TooSmall { .. })));
    }
    for large in [
        cyclic(usize::MAX),
        psl(usize::MAX, 2),
        agl(70, 2),
        pgl(2, usize::MAX),
        on_sets(&Group::symmetric(200), 100),
    ] {
        assert_eq!(large.unwrap_err(), Error::TooLarge);
    }
}
