//! Why a classification has no whole answer.

use search::{Point, Stopped};

use crate::summary::Summary;

pub(crate) const MOST_COLOURS: usize = 1 << 16;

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
    /// Two ways of counting the objects of this size disagree.
    #[error(
        "the objects of size {0} do not add up, so the list is wrong; either the test is not hereditary \
         and constant on orbits, or a vouched order is wrong, or this is a bug"
    )]
    Miscount(usize),
    /// There are no colours, or too many.
    #[error("there must be from 1 to {MOST_COLOURS} colours")]
    Colours,
    /// The counts of some colours do not fill their sites.
    #[error("the counts of the colours add up to {sum}, but there are {sites} points to colour")]
    #[non_exhaustive]
    Counts {
        /// Their sum.
        sum: usize,
        /// The number of sites.
        sites: usize,
    },
    /// A site is not a point of the group.
    #[error("site {point} is past the degree, {degree}")]
    #[non_exhaustive]
    SitePastDegree {
        /// The site.
        point: Point,
        /// The degree.
        degree: usize,
    },
    /// This point is among the sites of two lists of colours.
    #[error("site {0} is given two lists of colours")]
    SharedSite(Point),
    /// Some sites are no union of orbits.
    #[error(
        "the sites must be a union of orbits, but the group takes site {site} to point {other}"
    )]
    #[non_exhaustive]
    SplitOrbit {
        /// One of them.
        site: Point,
        /// A point of its orbit that is not one.
        other: Point,
    },
    /// No subspace is so large.
    #[error("the dimension {dimension} is above that of the space, {space}")]
    #[non_exhaustive]
    Dimension {
        /// The dimension that was asked for.
        dimension: usize,
        /// That of the space.
        space: usize,
    },
}
