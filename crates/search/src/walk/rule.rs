//! The rules by which a cell is chosen.

/// The first largest cell, whose points are in general position and refine most. Cells that the
/// last choice had an effect on come first, so that independent parts are finished one by one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    /// When the last choice had no effect, every cell is looked at down to this depth,
    pub(crate) full_scan_depth: usize,
    /// and this many below it.
    pub(crate) scan_window: usize,
    /// Down to this depth, a point of a few such cells is tried, and the cell that splits most for
    /// its size is taken. That depends on how the points are numbered, so a scheme may not do it.
    pub(crate) probe_depth: usize,
    /// Whether a cell on which every even permutation is a solution has all but two points fixed at once.
    pub(crate) even_cells: bool,
    /// From this many cells, those that only parities tie together are all fixed at once.
    pub(crate) parity_cells: Option<usize>,
    /// Whether a canonical search enters only those children whose orbits are shortest. Their
    /// stabilisers are largest, so they have fewest orbits of leaves below them.
    pub(crate) shortest_orbits: bool,
}
