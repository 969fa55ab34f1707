//! Words over a small prime field.

use perm_core::checkpoint;

pub(crate) type Word = Vec<u8>;

/// Arithmetic modulo a prime below 128, so that a sum fits a byte.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct PrimeField(pub u8);

impl PrimeField {
    fn times(self, a: u8, b: u8) -> u8 {
        (u16::from(a) * u16::from(b) % u16::from(self.0)) as u8
    }

    /// Adds `other` to `word`.
    #[inline]
    pub fn add(self, word: &mut [u8], other: &[u8]) {
        // A sum below p wraps round to a large byte when p is taken from it.
        word.iter_mut()
            .zip(other)
            .for_each(|(a, b)| *a = (*a + b).min((*a + b).wrapping_sub(self.0)));
    }

    pub(crate) fn scaled(self, word: &[u8], by: u8) -> Word {
        word.iter().map(|&a| self.times(a, by)).collect()
    }

    /// The multiple of `word` that has 1 at `column`.
    pub fn normalised(self, word: &[u8], column: usize) -> Word {
        self.scaled(word, (1..self.0).find(|&b| self.times(word[column], b) == 1).unwrap_or(1))
    }

    /// Row-reduces, taking pivots in the order of `columns`, and returns those.
    pub(crate) fn reduce(
        self,
        rows: &mut [Word],
        columns: impl IntoIterator<Item = usize>,
    ) -> Vec<usize> {
        let mut pivots = Vec::new();
        for column in columns {
            let top = pivots.len();
            let Some(found) = (top..rows.len()).find(|&row| rows[row][column] != 0) else {
                continue;
            };
            checkpoint(rows.len() * rows[0].len());
            rows.swap(top, found);
            rows[top] = self.normalised(&rows[top], column);
            for row in (0..rows.len()).filter(|&row| row != top) {
                if rows[row][column] != 0 {
                    let multiple = self.scaled(&rows[top], self.0 - rows[row][column]);
                    self.add(&mut rows[row], &multiple);
                }
            }
            pivots.push(column);
        }
        pivots
    }
}
