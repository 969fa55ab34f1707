//! Names and parameters that give no group.

use perm_core::{Point, check_memory};

/// Why there is no such group.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The size of a field is a power of a prime.
    #[error("no field has {0} elements")]
    NotAField(usize),
    /// A parameter is below its least value.
    #[error("the {name} must be at least {least}")]
    #[non_exhaustive]
    TooSmall {
        /// The parameter.
        name: &'static str,
        /// Its least value.
        least: usize,
    },
    /// The Mathieu groups have only eight degrees.
    #[error("no Mathieu group has degree {0}; they have 9 to 12 and 21 to 24")]
    NoMathieuGroup(usize),
    /// The degree would exceed [`Point::MAX_DEGREE`].
    #[error("the group would have more than {} points", Point::MAX_DEGREE)]
    TooLarge,
}

pub(crate) fn at_least(name: &'static str, value: usize, least: usize) -> Result<(), Error> {
    if value < least { Err(Error::TooSmall { name, least }) } else { Ok(()) }
}

/// A degree that was computed without overflow, and is allowed.
pub(crate) fn allowed(degree: Option<usize>) -> Result<usize, Error> {
    let degree = degree.filter(|&degree| degree <= Point::MAX_DEGREE).ok_or(Error::TooLarge)?;
    check_memory(degree.saturating_mul(16));
    Ok(degree)
}
