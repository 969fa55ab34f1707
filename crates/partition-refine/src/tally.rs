//! The workspace of a split: the colours given to each vertex, and what was seen of each cell.

use perm_core::Point;

use crate::Cell;

/// Collects a multiset of colours for each vertex, as a hash. The order of additions does not count.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    pub(crate) keys: Vec<u64>,
    /// The first `len` are the vertices whose keys are not zero. One more slot lets `add` write
    /// without a branch.
    pub(crate) touched: Vec<Point>,
    pub(crate) len: usize,
}

/// What a colour adds to a key. The low bits count the additions, which keeps it from returning to zero.
#[inline]
pub(crate) fn key(colour: u64) -> u64 {
    colour << 24 | 1
}

impl Tally {
    /// Gives each vertex its colour, once for each time it is listed. Only the low 40 bits of a
    /// colour count, and colours add up, so they should be hashes.
    #[inline]
    pub fn add(&mut self, colours: impl IntoIterator<Item = (Point, u64)>) {
        self.add_many(colours.into_iter().map(|(vertex, colour)| (vertex, colour, 1)));
    }

    /// Gives each vertex its colour some number of times, which may be zero.
    #[inline]
    #[doc(hidden)]
    pub fn add_many(&mut self, colours: impl IntoIterator<Item = (Point, u64, u8)>) {
        let (keys, touched) = (&mut self.keys[..], &mut self.touched[..]);
        self.len = colours.into_iter().fold(self.len, |len, (vertex, colour, times)| {
            let old = keys[vertex];
            keys[vertex] = old.wrapping_add(key(colour).wrapping_mul(times.into()));
            touched[len] = vertex;
            len + usize::from((old == 0) & (times != 0))
        });
    }
}

/// What a split has seen of one cell.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hits {
    pub(crate) count: u32,
    /// Whether the cell is listed in `disturbed`.
    pub(crate) listed: bool,
}

/// Workspace that is empty between splits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch {
    pub(crate) tally: Option<Box<Tally>>,
    pub(crate) hits: Vec<Hits>,
    pub(crate) cells: Vec<u32>,
    pub(crate) disturbed: Vec<Cell>,
    pub(crate) open: Vec<Point>,
    pub(crate) keyed: Vec<(u64, Point)>,
    pub(crate) bounds: Vec<u32>,
    /// A bit for each cell.
    marks: Vec<u64>,
}

impl Scratch {
    /// Sorts `cells`, which are distinct and below `count`. Where they are many, marks beat comparing.
    #[inline]
    pub(crate) fn sort_cells(&mut self, count: usize) {
        if self.cells.len() < 5 || count > 256 * self.cells.len() {
            return self.cells.sort_unstable();
        }
        self.cells.iter().for_each(|&cell| self.marks[cell as usize / 64] |= 1 << (cell % 64));
        self.cells.clear();
        for (word, at) in self.marks[..count.div_ceil(64)].iter_mut().zip(0..) {
            while *word != 0 {
                self.cells.push(64 * at + word.trailing_zeros());
                *word &= *word - 1;
            }
        }
    }

    pub(crate) fn fit(&mut self, vertices: usize) {
        let tally = self.tally.get_or_insert_default();
        if tally.touched.len() <= vertices {
            tally.keys.resize(vertices, 0);
            tally.touched.resize(vertices + 1, Point::default());
            self.marks.resize(vertices.div_ceil(64), 0);
            self.hits.resize(vertices, Hits::default());
            self.open.resize(vertices + 1, Point::default());
        }
    }
}
