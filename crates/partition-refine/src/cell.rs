//! The cells of a partition.

/// A cell, numbered in order of creation. Equal traces give corresponding cells equal numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(pub(crate) u32);

impl Cell {
    /// The cell's number, counting from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) len: u32,
    /// The cell that this one was cut from, or itself if it arrived whole.
    pub(crate) parent: u32,
}
