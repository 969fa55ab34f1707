//! A matrix of bits, row by row.

#[derive(Debug)]
pub(super) struct Bits {
    /// The words in a row.
    pub(super) width: usize,
    pub(super) words: Vec<u64>,
}

impl Bits {
    pub(super) fn new(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64);
        Self { width, words: vec![0; rows * width] }
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }

    #[inline(always)]
    pub(super) fn get(&self, row: usize, column: usize) -> bool {
        self.words[row * self.width + column / 64] >> (column % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn set(&mut self, row: usize, column: usize) {
        self.words[row * self.width + column / 64] |= 1 << (column % 64);
    }
}

/// The number of columns that two rows share.
#[inline(always)]
pub(super) fn shared(a: &[u64], b: &[u64]) -> usize {
    let mut count = 0;
    let b = &b[..a.len()];
    for at in 0..a.len() {
        count += (a[at] & b[at]).count_ones() as usize;
    }
    count
}

/// Calls `visit` on the columns of a row, in order.
#[inline(always)]
pub(super) fn for_each_one(row: &[u64], mut visit: impl FnMut(usize)) {
    for at in 0..row.len() {
        let mut word = row[at];
        while word != 0 {
            visit(64 * at + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}
