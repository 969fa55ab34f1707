//! Every tuning constant of this crate. None can change an answer or a canonical image.

/// The work between two looks at the clock: about a millisecond.
pub(crate) const WORK_BETWEEN_CHECKS: usize = 1 << 18;
/// How long a report may take once the deadline has passed.
pub(crate) const REPORT_MILLISECONDS: u64 = 400;
/// The longest that a thread sleeps, in microseconds, while another builds what it needs.
pub(crate) const LONGEST_NAP: u64 = 1000;
/// Numbers of up to this many bits are multiplied, divided or printed in one step that cannot stop.
pub(crate) const UNBROKEN_BITS: usize = 1 << 19;

/// The fewest elements that product replacement keeps.
pub(crate) const LEAST_POOL: usize = 8;
/// How often it goes over them before the first element is drawn.
pub(crate) const WARM_UP_ROUNDS: usize = 3;

/// The seed of the random elements from which chains are built.
pub(crate) const SEED: u64 = 0x6572_6d69_6e65;
/// How many elements are carried down the levels together.
pub(crate) const POOL: usize = 6;
/// From this degree,
pub(crate) const DEEP_DEGREE: usize = 400;
/// if the chain then grows this often,
pub(crate) const MUCH_GROWTH: usize = 10;
/// the descent is made again with this many more, for each bit of the degree.
pub(crate) const DEEP_POOL: usize = 4;
/// After this many random elements in a row add nothing, a chain is probably complete.
pub(crate) const PATIENCE: usize = 3;
/// A chain is worked on further if it is within this many bits of an upper bound.
pub(crate) const NEAR_MISS: usize = 4;
/// Below this base length, verification is cheaper than working out a bound.
pub(crate) const LONG_BASE: usize = 8;
/// How many suborbits, smallest first, are tried as seeds of a block system.
pub(crate) const BLOCK_SEEDS: usize = 4;
/// A plan of verification with no more edges than this is not worth improving.
pub(crate) const FEW_EDGES: usize = 24;
/// So many of its last edges are checked with no thought of deductions,
pub(crate) const PLAIN_EDGES: usize = 4;
/// as are those whose relations have more steps than this,
pub(crate) const LONGEST_RELATION: usize = 7;
/// and all of them once the cycles that are kept take up this much.
pub(crate) const DEDUCTION_BYTES: usize = 96 << 20;
/// How much deeper than the logarithm of its orbit a Schreier tree may be.
pub(crate) const EXTRA_DEPTH: usize = 3;
/// How many more random elements must add nothing before a vouched order is believed.
pub(crate) const DOUBTS: usize = 12;

/// From this degree, a group is examined for structure that spares it a chain or a verification.
pub(crate) const EXAMINED_DEGREE: usize = 64;
/// How many random elements are searched for proof that orbits or blocks are giants.
pub(crate) const GIANT_SAMPLES: usize = 48;
/// How many of their cycles are tried, in each orbit, as seeds of a block system.
pub(crate) const BLOCK_TRIES: usize = 10;
/// The most orbits and blocks between which ties are looked for.
pub(crate) const MOST_PIECES: usize = 2048;
/// A guess at a set of a family is final once this many neighbours have added nothing to it.
pub(crate) const SETTLED_STAR: usize = 3;
/// A regular normal subgroup is sought if a stabiliser has at most this many elements for each point,
pub(crate) const SMALL_STABILISER: u64 = 16;
/// this far down the derived series.
pub(crate) const COMMUTATOR_DEPTH: usize = 3;
/// How many random elements, for each element of the field, are searched for a translation.
pub(crate) const AFFINE_SAMPLES: usize = 32;
/// How many random elements are searched for the centre of a Sylow subgroup, at each of its levels.
pub(crate) const TURN_SAMPLES: usize = 24;
/// How many more equations than unknowns are drawn, to find an alternating form.
pub(crate) const SPARE_EQUATIONS: usize = 24;
/// From this degree, a direct product is kept as its factors, each on its own points.
pub(crate) const FACTORED_DEGREE: usize = 256;

/// Past this many bytes of chains in a tree of stabilisers, the oldest are given up.
pub(crate) const CHAIN_BUDGET: usize = 96 << 20;
/// Past this many bytes of nodes, new nodes live only as long as they are in use.
pub(crate) const NODE_BUDGET: usize = 128 << 20;
/// What a node is taken to need for each point, its notes included.
pub(crate) const NODE_BYTES: usize = 192;

/// A table of all the points beats sorting those that move, if more than this many do
pub(crate) const TABLE_MOVES: usize = 16;
/// and they are more than one in this many.
pub(crate) const TABLE_RATIO: usize = 8;
