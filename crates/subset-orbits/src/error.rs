//! Why a classification has no whole answer.

use search::{Point, Stopped};

use crate::tally::Summary;

/// Why a classification has no whole answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No subset is so large.
    #[error("the size {size} is above the degree, {degree}")]
    #[non_exhaustive]
    Size {
        /// The size.
        size: usize,
        /// The degree.
        degree: usize,
    },
    /// A set to avoid has a point that the group does not.
    #[error("point {point} of a set to avoid is past the degree, {degree}")]
    #[non_exhaustive]
    Avoid {
        /// The point.
        point: Point,
        /// The degree.
        degree: usize,
    },
    /// A limit was reached, or the caller broke off.
    #[error("{reason}, so the list is not whole")]
    #[non_exhaustive]
    Stopped {
        /// The limit.
        reason: Stopped,
        /// The orbits that were found.
        found: Summary,
    },
    /// Two ways of counting the sets of this size disagree.
    #[error(
        "the sets of size {0} do not add up, so the list is wrong; either the test is not hereditary \
         and constant on orbits, or a vouched order is wrong, or this is a bug"
    )]
    Miscount(usize),
}
