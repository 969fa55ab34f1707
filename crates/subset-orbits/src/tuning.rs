//! Every tuning constant and shortcut. Those of the invariants change which set represents an orbit, and which
//! part has it, so all the parts of one run must come from one release.

search::perm_core::tunable! {
    constants {
        /// How many subsets through a point should be out of the ordinary, for their weights to tell points apart.
        RARE_SUBSETS: usize = 3, or 0..=8;
        /// The most subsets through a point, and the most entries in all the tables of a walk.
        MOST_SUBSETS: usize = 1 << 16, or 0..=256;
        MOST_ENTRIES: usize = 1 << 25, or 0..=65536;
        /// The most leaves that finding all the weights may take, as a power of two.
        WEIGHT_BITS: usize = 21, or 0..=32;
        /// The rounds of colour refinement before a tie goes to the search.
        ROUNDS: usize = 2, or 0..=3;

        /// What each thread may keep of stabilisers, and of weights, before it starts afresh.
        CACHE_BYTES: usize = 48 << 20, or 0..=65536;
        /// Up to this degree, an element of a transversal is multiplied out when it is first used.
        EXPLICIT_DEGREE: usize = 600, or 0..=16;

        /// The largest stabiliser whose elements a colouring lists.
        LISTED_ORDER: u64 = 512, or 1..=24;

        /// How many nodes are dealt at each halving of the parts: this over their number, within the next two.
        DEALT_IN_ALL: usize = 1 << 17, or 0..=64;
        FEWEST_DEALT: usize = 32, or 1..=4;
        MOST_DEALT: usize = 512, or 1..=32;
        /// The most work that finding a measure of progress may take.
        MILESTONE_WORK: u64 = 1 << 24, or 0..=4096;
        /// The fewest and the most random subsets that are weighed to choose an arity.
        FEWEST_SAMPLES: usize = 24, or 1..=8;
        MOST_SAMPLES: usize = 512, or 8..=64;
    }
    shortcuts {
        /// Large subsets are listed as the complements of small ones.
        COMPLEMENTS;
        /// Large subspaces are listed as the annihilators of small ones.
        ANNIHILATORS;
        /// A colour is placed by orderly generation once the stabiliser is small.
        LISTED_GROUPS;
        /// Weights of subsets choose the point to remove.
        WEIGHTS;
        /// A part starts from what the last one left.
        WARM_PARTS;
        /// A walker hands children to an idle thread.
        SHARED_CHILDREN;
    }
}

/// The most points in the subsets that weights are given to.
pub(crate) const MOST_ARITY: usize = 6;
