//! Every tuning constant and shortcut. None changes a canonical form.

perm_core::tunable! {
    constants {
        /// A path of a Schreier tree that is longer than this becomes one label.
        LONGEST_PATH: usize = 16, or 1..=4;
        /// How many random elements must sift in a row, before a chain is verified.
        SIFTS_BEFORE_PROOF: usize = 12, or 0..=2;
        /// The same, before a group of known order is given another generator.
        SIFTS_BEFORE_GENERATOR: usize = 2, or 0..=3;
    }
    shortcuts {
        /// A chain as large as all the matrices with its determinants needs no verification.
        DETERMINANT_BOUND;
    }
}
