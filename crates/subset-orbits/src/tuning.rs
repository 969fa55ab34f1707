//! Every tuning constant. Those of the invariants change which set represents an orbit, and which
//! part has it, so all the parts of one run must come from one release.

/// The most points in the subsets that weights are given to.
pub(crate) const MOST_ARITY: usize = 6;
/// How many subsets through a point should be out of the ordinary, for their weights to tell points apart.
pub(crate) const RARE_SUBSETS: usize = 3;
pub(crate) const SAMPLES: std::ops::RangeInclusive<usize> = 24..=512;
/// The most subsets through a point, and the most entries in all the tables of a walk.
pub(crate) const MOST_SUBSETS: usize = 1 << 16;
pub(crate) const MOST_ENTRIES: usize = 1 << 25;
/// The most leaves that finding all the weights may take, as a power of two.
pub(crate) const WEIGHT_BITS: usize = 21;
/// The rounds of colour refinement before a tie goes to the search.
pub(crate) const ROUNDS: usize = 2;

/// What each thread may keep of stabilisers, and of weights, before it starts afresh.
pub(crate) const CACHE_BYTES: usize = 48 << 20;
/// Up to this degree, an element of a transversal is multiplied out when it is first used.
pub(crate) const EXPLICIT_DEGREE: usize = 600;

/// How many subtrees each part should get, for their sizes to even out.
pub(crate) const SUBTREES: usize = 200;
/// With fewer than this for each, the orbits themselves are dealt out.
pub(crate) const FEWEST_SUBTREES: usize = 4;
/// Fewer children than this of the last size are not worth handing to another thread.
pub(crate) const FEWEST_LEAVES: usize = 16;
