//! Every tuning constant of the search. None can change an order or a canonical image.
//!
//! Work is counted in links looked at, so that a plan is the same on every machine.

use crate::tree::Rule;

/// The work charged for a node, beside the links that refining it looks at.
pub(crate) const NODE_WORK: u64 = 400;
/// The nodes that the first attempt may waste on dead branches, beside as much as it has spent well.
pub(crate) const HEAD_START: u64 = 250;
/// The same for the nodes of a lean attempt, which cost as much as the degree.
pub(crate) const LEAN_HEAD_START: u64 = 64;
/// How much more the second lean attempt may waste, inside one group with a short base.
pub(crate) const LEAN_PATIENCE: u64 = 12;
/// How much more each later attempt may waste.
pub(crate) const BUDGET_GROWTH: u64 = 24;

/// The most operations spent on cliques, and on 4-profiles, once an attempt has failed.
pub(crate) const INVARIANT_WORK: u64 = 1 << 27;

/// How a first attempt chooses cells.
pub(crate) const LARGEST_CELL: Rule = Rule {
    full_scan_depth: 24,
    scan_window: 16,
    probe_depth: 0,
    even_cells: true,
    parity_cells: Some(16),
    shortest_orbits: false,
};
/// Down to this depth a probing splitter tries cells before it chooses.
pub(crate) const PROBE_DEPTH: usize = 8;
/// How many cells it tries.
pub(crate) const PROBES: usize = 4;

/// The most work spent on choosing one base point.
pub(crate) const PICKING_WORK: u64 = 1_000_000;
/// Where refiners are weak, none is spent if a node takes this much.
pub(crate) const COSTLY_NODE: u64 = 50_000;
/// A search for an unusual base point ends after about this many points that look the same.
pub(crate) const ALIKE_POINTS: usize = 4;

/// The most nodes that one round of a canonical search leaves for the next.
pub(crate) const MOST_SURVIVORS: usize = 1 << 16;
/// A stabiliser with more bits than this in its order is searched for, not taken from a chain.
pub(crate) const CHAINED_STABILISER_BITS: usize = 64;

/// With more points than this left to choose, a solution that moves few points is tried first.
pub(crate) const SPARSE_DEPTH: usize = 6;
/// That is unless one vertex in this many is seen to move.
pub(crate) const SPARSE_SHARE: usize = 8;
/// How many such guesses may fail before one succeeds,
pub(crate) const GUESSES: usize = 8;
/// not counting those that move at most this many points.
pub(crate) const SHORT_GUESS: usize = 6;
/// The same for guesses that match strays,
pub(crate) const STRAY_GUESSES: usize = 3;
/// which give up after this many rounds.
pub(crate) const STRAY_ROUNDS: usize = 10;

/// A survey may spend one part of work for this many that dead branches do.
pub(crate) const SURVEY_SHARE: u64 = 2;
/// The most failures that it lists.
pub(crate) const MOST_FAILURES: usize = 1 << 21;
/// After each so many are looked up, it may give up its last level.
pub(crate) const LOOKUPS: usize = 64;
/// The words of a trace that describe a failure, after the first that differs.
pub(crate) const FAILURE_WORDS: usize = 128;

/// The work of a glance by random paths, which comes before the strong invariants, in nodes.
pub(crate) const GLANCE: u64 = 2_000;
/// The work of their first turn after those,
pub(crate) const FIRST_TURN_OF_PATHS: u64 = 4_000;
/// and how much more each later one has.
pub(crate) const PATHS_GROWTH: u64 = 3;
/// Until they are done, they have this many times the work that the search may waste.
pub(crate) const PROVING_SHARE: u64 = 3;
/// The words of a node's trace after which a random path is cut short,
pub(crate) const FIRST_SKETCH: usize = 80;
/// and how many times more it has each time that it meets another.
pub(crate) const SKETCH_GROWTH: usize = 4;
/// A bunch of paths has one more for each so many that have been taken.
pub(crate) const BUNCH_GROWTH: usize = 16;
/// Once paths have proved slow, this many bunches are drawn at a time, and shared between threads.
pub(crate) const SHARED_BUNCHES: usize = 32;
/// Common samples are dropped while the new ones outnumber them by this many.
pub(crate) const NOVELTY: i64 = 8;
/// The deepest tree in which random paths are tried.
pub(crate) const RANDOM_DEPTH: usize = 16;
/// They end after this many solutions,
pub(crate) const RANDOM_SOLUTIONS: usize = 4;
/// or after this many vain meetings for each.
pub(crate) const RANDOM_MISSES: usize = 3;

/// The work that carrying solutions over to a new first path is taken to cost, for each unit of
/// degree × generators². That takes a chain, which may cost more than finding them again.
pub(crate) const CARRIED_WORK: u64 = 25;
/// The work that a base change is taken to cost, for each point and each level.
pub(crate) const BASE_CHANGE_WORK: u64 = 6;
/// The wasted work after which the branches of a level are shared between threads.
pub(crate) const PARALLEL_WORK: u64 = 4_000_000;
/// They are made longer until each thread has this many,
pub(crate) const BRANCHES_PER_THREAD: usize = 16;
/// but by no more levels than this.
pub(crate) const SHARED_LEVELS: usize = 32;
/// From this degree, the arrays of a search outgrow the caches, and a graph is worth renumbering.
pub(crate) const RENUMBERED_DEGREE: usize = 1 << 17;

/// From this degree, a search may be restricted to the points that its objects name,
pub(crate) const RESTRICTED_DEGREE: usize = 128;
/// if there are at most this many pairs of them for each point.
pub(crate) const SUPPORT_PAIRS: usize = 4;
/// About the work that each form of a problem is allowed in its first turn,
pub(crate) const FIRST_TURN: u64 = 1 << 26;
/// and how much more in each later one.
pub(crate) const TURN_GROWTH: u64 = 8;

/// From this degree, a subgroup may be conjugated part by part.
pub(crate) const TOWER_DEGREE: usize = 32;

/// Once a step has listed this many subgroups,
pub(crate) const LONG_STEP: usize = 1 << 11;
/// the search is given this many nodes for each point.
pub(crate) const SECOND_CHANCE: u64 = 6;
/// The most subgroups that one step of a tower lists before it gives up.
pub(crate) const TOWER_ORBIT: usize = 1 << 16;

/// From this degree, a subgroup may be conjugated by first choosing the image of an element,
pub(crate) const ANCHORED_DEGREE: usize = 512;
/// if it has at most this order,
pub(crate) const ANCHORED_ORDER: u64 = 1 << 20;
/// and the element lies in a characteristic subgroup of at most this order.
pub(crate) const MOST_ANCHORS: u64 = 64;

/// The nodes after which a search for a least image starts again with what it knows of its start.
pub(crate) const PATTERN_PATIENCE: usize = 2000;
/// The nodes after which it first tries the ladder,
pub(crate) const LADDER_PATIENCE: usize = 1 << 17;
/// which may make a state for each so many nodes,
pub(crate) const LADDER_SHARE: u64 = 10;
/// and hold this many images in one step.
pub(crate) const LADDER_IMAGES: usize = 1 << 24;
