//! The choices on which a trace depends.

/// The most classes that waiting splitters can be sorted into.
pub(crate) const MOST_SIZE_CLASSES: usize = 8;

/// How a stack of digraphs is refined. Two traces can be compared only under equal values.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Refinement {
    /// Splitters wait in this many queues, smallest first: singletons, then cells of up to 4, 16
    /// and 64 members, and so on. Small ones cost least, and tell two traces apart soonest.
    pub size_classes: usize,
    /// Invariants beyond refinement are tried on partitions of at most this many cells.
    pub coarse_cells: usize,
    /// The most matchings whose alternating cycles are measured.
    pub matchings: usize,
    /// A ball grows by whole spheres for as long as that follows at most this many links.
    pub ball_links: usize,
    /// Cliques are counted if there is at least one link for this many pairs of points,
    pub clique_pairs_per_link: usize,
    /// and if that takes at most this many operations on words.
    pub clique_work: u64,
    /// The most operations on words that are spent on 4-profiles.
    pub profile_work: u64,
}
