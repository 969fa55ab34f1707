//! Groups that a few short rules generate.

use perm_core::{Group, Order};

use crate::action::{group, perm};
use crate::error::{Error, allowed, at_least};

/// The rotations of a cycle of `degree` points.
pub fn cyclic(degree: usize) -> Result<Group, Error> {
    at_least("degree", allowed(Some(degree))?, 1)?;
    Ok(group(degree, [perm(degree, |at| (at + 1) % degree)], Order::product([degree])))
}

/// The rotations and reflections of a cycle of `degree` points. The order is twice the degree.
pub fn dihedral(degree: usize) -> Result<Group, Error> {
    at_least("degree", allowed(Some(degree))?, 3)?;
    let generators =
        [perm(degree, |at| (at + 1) % degree), perm(degree, |at| (degree - at) % degree)];
    Ok(group(degree, generators, Order::product([2, degree])))
}

/// The Mathieu group M24, with Conway's generators. The first 23 points are the numbers modulo 23,
/// from 0, and the last is infinity.
pub fn m24() -> Group {
    let is_square = |t: usize| (0..23).any(|root| root * root % 23 == t);
    let shift = perm(24, |t| if t == 23 { t } else { (t + 1) % 23 });
    let invert = perm(24, |t| (1..23).find(|s| t * s % 23 == 22).unwrap_or(23 - t));
    let cube =
        perm(24, |t| if t == 23 { t } else { t.pow(3) * if is_square(t) { 18 } else { 9 } % 23 });
    group(24, [shift, invert, cube], Order::product([24, 23, 22, 21, 20, 48]))
}
