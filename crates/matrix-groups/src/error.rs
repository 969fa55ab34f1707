//! What can be wrong with a matrix group or a subspace.

/// The most points that the projective space of a [`MatrixGroup`](crate::MatrixGroup) may have.
pub const MOST_POINTS: usize = 1 << 24;

/// What can be wrong with a matrix group or a subspace.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no such field.
    #[error("the order of the field must be a power of a prime, and at most 256, not {0}")]
    Field(usize),
    /// The space is too large.
    #[error(
        "GF({field})^{dimension} has too many points; a matrix group may have at most \
         {MOST_POINTS} subspaces of dimension 1"
    )]
    #[non_exhaustive]
    TooManyPoints {
        /// The order of the field.
        field: usize,
        /// The dimension.
        dimension: usize,
    },
    /// A generator has the wrong shape. They count from 0, and the message from 1.
    #[error("matrix {} is not {dimension} by {dimension}", generator + 1)]
    #[non_exhaustive]
    Shape {
        /// Which generator.
        generator: usize,
        /// The dimension of the group.
        dimension: usize,
    },
    /// This generator has no inverse.
    #[error("matrix {} is singular", .0 + 1)]
    Singular(usize),
    /// A matrix is over another field, or has an entry that is no element.
    #[error("an entry is not in GF({0})")]
    Entry(usize),
    /// The vectors of a subspace have the wrong length.
    #[error("the vectors have length {length}, but the matrices have {dimension} rows")]
    #[non_exhaustive]
    Length {
        /// Their length.
        length: usize,
        /// The dimension of the group.
        dimension: usize,
    },
    /// No group has these parameters, for the reason given.
    #[error("{0}")]
    Parameters(&'static str),
}
