//! Every tuning constant and shortcut of this crate. None can change an answer or a canonical image.

crate::tunable! {
    constants {
        /// The work between two looks at the clock: about a millisecond.
        WORK_BETWEEN_CHECKS: usize = 1 << 18, or 0..=4096;
        /// The longest that a thread sleeps, in microseconds, while another builds what it needs.
        LONGEST_NAP: u64 = 1000, or 1..=64;
        /// Numbers of up to this many bits are multiplied, divided or printed in one step that cannot stop.
        UNBROKEN_BITS: usize = 1 << 19, or 130..=512;

        /// The fewest elements that product replacement keeps.
        LEAST_POOL: usize = 8, or 2..=8;
        /// How often it goes over them before the first element is drawn.
        WARM_UP_ROUNDS: usize = 3, or 0..=3;

        /// The seed of the random elements from which chains are built.
        SEED: u64 = 0x6572_6d69_6e65, or 0..=u64::MAX;
        /// How many elements are carried down the levels together.
        POOL: usize = 6, or 2..=6;
        /// From this degree,
        DEEP_DEGREE: usize = 400, or 0..=32;
        /// if the chain then grows this often,
        MUCH_GROWTH: usize = 10, or 1..=12;
        /// the descent is made again with this many more, for each bit of the degree.
        DEEP_POOL: usize = 4, or 1..=4;
        /// After this many random elements in a row add nothing, a chain is probably complete.
        SATURATION: usize = 3, or 0..=1;
        /// After four times this many, it is taken to have no way to a known order.
        PATIENCE: usize = 3, or 1..=3;
        /// A chain is worked on further if it is within this many bits of an upper bound.
        NEAR_MISS: usize = 4, or 0..=16;
        /// Below this base length, verification is cheaper than working out a bound.
        LONG_BASE: usize = 8, or 2..=8;
        /// How many times its estimate a proof by double cosets is taken to cost.
        SUBORBIT_COST: u64 = 1, or 0..=256;
        /// A plan of verification with no more edges than this is not worth improving.
        FEW_EDGES: usize = 24, or 0..=8;
        /// So many of its last edges are checked with no thought of deductions,
        PLAIN_EDGES: usize = 4, or 0..=4;
        /// as are those whose relations have more steps than this,
        LONGEST_RELATION: usize = 7, or 2..=12;
        /// and all of them once the cycles that are kept take up this much.
        DEDUCTION_BYTES: usize = 96 << 20, or 0..=65536;
        /// How much deeper than the logarithm of its orbit a Schreier tree may be.
        EXTRA_DEPTH: usize = 3, or 1..=3;
        /// How many more random elements must add nothing before a vouched order is believed.
        DOUBTS: usize = 12, or 12..=16;

        /// From this degree, a group is reduced to its core, and examined for structure that spares it a chain or a verification.
        EXAMINED_DEGREE: usize = 64, or 2..=16;
        /// How many random elements are searched for proof that orbits or blocks are giants.
        GIANT_SAMPLES: usize = 48, or 1..=64;
        /// How many points in a row may fail to give smaller blocks.
        BLOCK_TRIES: usize = 10, or 0..=10;
        /// The most orbits and blocks between which ties are looked for.
        MOST_PIECES: usize = 2048, or 1..=32;
        /// How many suborbits, smallest first, are tried as the neighbours from which a family is guessed.
        FAMILY_SEEDS: usize = 4, or 0..=6;
        /// A guess at a set of a family is final once this many neighbours have added nothing to it.
        SETTLED_STAR: usize = 3, or 1..=4;
        /// A regular normal subgroup is sought if a stabiliser has at most this many elements for each point,
        SMALL_STABILISER: u64 = 16, or 0..=64;
        /// this far down the derived series.
        COMMUTATOR_DEPTH: usize = 3, or 1..=3;
        /// How many random elements, for each element of the field, are searched for a translation.
        AFFINE_SAMPLES: usize = 32, or 1..=32;
        /// How many random elements are searched for the centre of a Sylow subgroup, at each of its levels.
        TURN_SAMPLES: usize = 24, or 0..=24;
        /// How many more equations than unknowns are drawn, to find an alternating form.
        SPARE_EQUATIONS: usize = 24, or 0..=24;
        /// How many random elements colour the points, to find the orbits that copy others,
        COPY_SAMPLES: usize = 8, or 0..=8;
        /// and how many orbits, and points of each, are tried as the original.
        COPY_TRIES: usize = 8, or 1..=8;

        /// From this base length, the order of an imprimitive group is found from its layers.
        LAYERED_BASE: usize = 20, or 1..=6;
        /// A longer orbit of keys is listed only if its layer cannot be split,
        SHORT_ORBIT: usize = 32, or 1..=4;
        /// in this many tries.
        SPLIT_TRIES: usize = 8, or 0..=8;
        /// The most that it may take up.
        ORBIT_BYTES: usize = 1 << 28, or 0..=1_000_000;

        /// From this degree, a subgroup's chain is proved on the base of its host.
        HOSTED_DEGREE: usize = 256, or 0..=16;

        /// Past this many bytes of chains in a tree of stabilisers, the oldest are given up.
        CHAIN_BUDGET: usize = 96 << 20, or 0..=65536;
        /// Past this many bytes of nodes, new nodes live only as long as they are in use.
        NODE_BUDGET: usize = 128 << 20, or 0..=65536;
        /// What a node is taken to need for each point, its notes included.
        NODE_BYTES: usize = 192, or 0..=192;

        /// A table of all the points beats sorting those that move, if more than this many do
        TABLE_MOVES: usize = 16, or 0..=8;
        /// and they are more than one in this many.
        TABLE_RATIO: usize = 8, or 0..=8;
    }
    shortcuts {
        /// A group whose generators fall apart is kept as its direct factors.
        FACTORS;
        /// A group is examined without the orbits that copy others.
        COPIED_ORBITS;
        /// Transpositions or 3-cycles that connect a set generate a giant on it.
        SHORT_CYCLES;
        /// A cycle of prime length proves a giant.
        JORDAN;
        /// Alternating groups on orbits or blocks are split off from the rest.
        TIED_GIANTS;

        /// Abelian layers give the order,
        LAYERED_ORDER;
        /// by a presentation if the top is a giant.
        GIANT_RELATIONS;
        /// So does a direct product of one group for each block.
        POWERS;
        /// A layer is split where an orbit of keys is long.
        SPLIT_LAYERS;
        /// A faithful action on a few sets gives the order.
        SMALL_ACTION;
        /// A Sylow subgroup of a symmetric group is known as such.
        SYLOW;
        /// A chain is complete at the order of the linear maps that its generators are,
        LINEAR_BOUND;
        /// or of the symplectic ones,
        SYMPLECTIC_BOUND;
        /// or of all affine maps,
        AFFINE_BOUND;
        /// or of the product of the actions on the orbits,
        PRODUCT_BOUND;
        /// or of a wreath product,
        WREATH_BOUND;
        /// or at an order that is known.
        KNOWN_ORDER;
        /// A descent that left much out is made again.
        SECOND_DESCENT;
        /// Verification skips a normal subgroup that fixes the earlier orbits.
        NORMAL_TAIL;
        /// A level is proved by a regular normal subgroup,
        REGULAR_SUBGROUP;
        /// or by a polycyclic series,
        POLYCYCLIC;
        /// or by Schreier generators on the base of a larger group,
        HOST_BASE;
        /// or by those on a few test points,
        TEST_POINTS;
        /// or by double cosets,
        DOUBLE_COSETS;
        /// most of whose checks are deduced.
        DEDUCTION;
    }
}

/// How long a report may take once the deadline has passed.
pub(crate) const REPORT_MILLISECONDS: u64 = 400;
