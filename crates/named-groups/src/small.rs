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
