//! Every tuning constant and shortcut of this crate. None can change a canonical image.

use crate::Refinement;

perm_core::tunable! {
    constants {
        /// Above this average length, rows are sorted by transposing rather than one by one.
        LONG_ROW: usize = 12, or 0..=4;
        /// Above this average length, marking a row beats searching it.
        MARKED_ROW: usize = 8, or 0..=4;
        /// The size of the balls from which a local order is put together.
        LOCAL_BALL: usize = 64, or 1..=8;

        /// Past this degree a graph outgrows the caches, and the rows of a large splitter are read in order.
        SORTED_DEGREE: usize = 1 << 18, or 0..=8;
        /// What counts as a large splitter there.
        SORTED_SPLITTER: usize = 1 << 10, or 0..=4;

        /// What a hasty replay may spend on splitters that split nothing, beside as much as on the others.
        IDLE_WORK: usize = 1 << 12, or 0..=64;

        /// A splitter with no more links than this never uses a matrix.
        DENSE_LINKS: usize = 128, or 0..=32;
        /// A matrix pays if it has at least one link for this many bytes.
        BYTES_PER_LINK: usize = 24, or 0..=512;
        /// The largest matrix.
        MATRIX_BYTES: usize = 1 << 23, or 0..=65536;
        /// Outside a scheme, how many queues of splitters there are,
        SIZE_CLASSES: usize = 5, or 1..=8;
        /// and the other fields of a [`Refinement`].
        COARSE_CELLS: usize = 24, or 0..=64;
        MATCHINGS: usize = 3, or 0..=4;
        BALL_LINKS: usize = 72, or 0..=72;
        CLIQUE_PAIRS_PER_LINK: usize = 32, or 0..=64;
    }
    shortcuts {
        /// A large splitter adds the rows of a matrix.
        MATRIX;
        /// A replay leaves out splitters that split nothing.
        HASTY_REPLAY;
        /// Outside a scheme, points are coloured by the cycles of pairs of matchings,
        CYCLES;
        /// by the sizes of their balls,
        BALLS;
        /// by their cliques,
        CLIQUES;
        /// and by the profiles of four rows.
        PROFILES;
    }
}

/// Rows of a matrix are padded to this, so that adding them needs no tail loop.
pub(crate) const LANES: usize = 64;

/// How a stack is refined until a search says otherwise.
impl Default for Refinement {
    fn default() -> Self {
        Self {
            size_classes: SIZE_CLASSES.get(),
            coarse_cells: COARSE_CELLS.get(),
            matchings: if CYCLES.is_on() { MATCHINGS.get() } else { 0 },
            ball_links: if BALLS.is_on() { BALL_LINKS.get() } else { 0 },
            clique_pairs_per_link: CLIQUE_PAIRS_PER_LINK.get(),
            clique_work: 0,
            profile_work: 0,
        }
    }
}

impl Refinement {
    /// The same, with this much work for each strong invariant. Not for a scheme.
    #[must_use]
    pub fn with_strong_invariants(self, work: u64) -> Self {
        let [clique_work, profile_work] =
            [CLIQUES, PROFILES].map(|by| work * u64::from(by.is_on()));
        Self { clique_work, profile_work, ..self }
    }
}
