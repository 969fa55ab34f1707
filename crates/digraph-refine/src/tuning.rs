//! Every tuning constant of this crate. None can change a canonical image.

use crate::Refinement;

/// Above this average length, rows are sorted by transposing rather than one by one.
pub(crate) const LONG_ROW: usize = 12;
/// Above this average length, marking a row beats searching it.
pub(crate) const MARKED_ROW: usize = 8;
/// The size of the balls from which a local order is put together.
pub(crate) const LOCAL_BALL: usize = 64;

/// Past this degree a graph outgrows the caches, and the rows of a large splitter are read in order.
pub(crate) const SORTED_DEGREE: usize = 1 << 18;
/// What counts as a large splitter there.
pub(crate) const SORTED_SPLITTER: usize = 1 << 10;

/// What a hasty replay may spend on splitters that split nothing, beside as much as on the others.
pub(crate) const IDLE_WORK: usize = 1 << 12;

/// A splitter with no more links than this never uses a matrix.
pub(crate) const DENSE_LINKS: usize = 128;
/// A matrix pays if it has at least one link for this many bytes.
pub(crate) const BYTES_PER_LINK: usize = 24;
/// The largest matrix.
pub(crate) const MATRIX_BYTES: usize = 1 << 23;
/// Rows of a matrix are padded to this, so that adding them needs no tail loop.
pub(crate) const LANES: usize = 64;

/// How a stack is refined until a search says otherwise.
const REFINEMENT: Refinement = Refinement {
    size_classes: 5,
    coarse_cells: 24,
    matchings: 3,
    ball_links: 72,
    clique_pairs_per_link: 32,
    clique_work: 0,
    profile_work: 0,
};

impl Default for Refinement {
    fn default() -> Self {
        REFINEMENT
    }
}
