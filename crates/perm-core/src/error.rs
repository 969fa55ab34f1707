//! What can be wrong with a permutation or a group, and the checks on a point.

use std::str::FromStr;

use crate::Point;

/// Why some input is not a point, a permutation or a group.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Points are numbered from 1 to [`Point::MAX_DEGREE`].
    #[error("{0} is not a point: points are numbered from 1 to {max}", max = Point::MAX_DEGREE)]
    NotAPoint(u64),
    /// A point lies outside `1..=degree`.
    #[error("point {point} is past the degree, {degree}")]
    PastDegree {
        /// The point.
        point: Point,
        /// The number of points.
        degree: usize,
    },
    /// The degree exceeds [`Point::MAX_DEGREE`].
    #[error("degree {0} is past the limit of {max}", max = Point::MAX_DEGREE)]
    DegreeTooLarge(usize),
    /// A point occurs twice among the cycles, or twice as an image.
    #[error("point {0} occurs twice, so this is not a permutation")]
    Repeated(Point),
    /// The order that a caller vouched for is not the group's.
    #[error("the order of this group is not {0}, as was stated")]
    WrongOrder(String),
    /// Text is not in the printed form.
    #[error("expected {expected} at byte {offset}")]
    #[non_exhaustive]
    Syntax {
        /// Where the mistake is.
        offset: usize,
        /// What would be right there.
        expected: &'static str,
    },
}

impl Point {
    /// The point that text calls `number`, counting from 1.
    pub fn new(number: u64) -> Result<Self, Error> {
        if (1..=Self::MAX_DEGREE as u64).contains(&number) {
            Ok(Self::from_index(number as usize - 1))
        } else {
            Err(Error::NotAPoint(number))
        }
    }

    /// This point, if it is among the first `degree`.
    pub fn below(self, degree: usize) -> Result<Self, Error> {
        if self.index() < degree {
            Ok(self)
        } else {
            Err(Error::PastDegree { point: self, degree })
        }
    }
}

impl FromStr for Point {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(
            text.trim().parse().map_err(|_| Error::Syntax { offset: 0, expected: "a point" })?,
        )
    }
}
