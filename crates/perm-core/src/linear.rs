//! Linear equations over a prime field, whose elements are bytes.

use crate::{check_memory, checkpoint};

/// A sum of two elements must fit a byte.
pub(crate) const LARGEST_PRIME: usize = 127;

pub(crate) type Vector = Vec<u8>;

/// Arithmetic modulo a prime below 128.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct PrimeField(pub u8);

impl PrimeField {
    pub(crate) fn times(self, a: u8, b: u8) -> u8 {
        (u16::from(a) * u16::from(b) % u16::from(self.0)) as u8
    }

    pub(crate) fn inverse(self, a: u8) -> u8 {
        (1..self.0).find(|&b| self.times(a, b) == 1).unwrap_or(1)
    }

    /// Adds `other` to `word`.
    #[inline]
    pub fn add(self, word: &mut [u8], other: &[u8]) {
        // A sum below p wraps round to a large byte when p is taken from it.
        word.iter_mut()
            .zip(other)
            .for_each(|(a, b)| *a = (*a + b).min((*a + b).wrapping_sub(self.0)));
    }

    /// Takes `times` copies of `other` from `word`.
    #[inline]
    pub fn subtract(self, word: &mut [u8], times: u8, other: &[u8]) {
        match self.0 - times {
            1 => self.add(word, other),
            _ if times == 0 => {}
            factor => {
                // The quotient is too small by at most one, and takes no division.
                let (p, reciprocal) = (u16::from(self.0), (1 << 16) / u32::from(self.0));
                for (a, &b) in word.iter_mut().zip(other) {
                    let sum = u16::from(*a) + u16::from(factor) * u16::from(b);
                    let rest = (sum - ((u32::from(sum) * reciprocal) >> 16) as u16 * p) as u8;
                    *a = rest.min(rest.wrapping_sub(self.0));
                }
            }
        }
    }

    /// A multiple of `word`.
    pub fn scaled(self, word: &[u8], by: u8) -> Vec<u8> {
        let mut multiple = vec![0; word.len()];
        self.subtract(&mut multiple, (self.0 - by) % self.0, word);
        multiple
    }

    /// The multiple of `word` that has 1 at `column`.
    pub fn normalised(self, word: &[u8], column: usize) -> Vec<u8> {
        self.scaled(word, self.inverse(word[column]))
    }

    /// Row-reduces, taking pivots in the order of `columns`, and returns those.
    pub fn reduce(
        self,
        rows: &mut [Vec<u8>],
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
            let pivot = self.normalised(&rows[top], column);
            rows.iter_mut().for_each(|row| {
                let entry = row[column];
                self.subtract(row, entry, &pivot);
            });
            rows[top] = pivot;
            pivots.push(column);
        }
        pivots
    }
}

/// A subspace, as rows in reduced echelon form. Pivots lie in the first `width` columns, and any
/// further columns are carried along.
#[derive(Clone, Debug)]
pub(crate) struct Echelon {
    field: PrimeField,
    width: usize,
    /// In order of pivot.
    rows: Vec<(usize, Vector)>,
}

impl Echelon {
    pub(crate) fn new(field: PrimeField, width: usize) -> Self {
        Self { field, width, rows: Vec::new() }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.rows.iter().map(|(_, row)| &row[..])
    }

    /// The columns that have no pivot.
    pub(crate) fn free_columns(&self) -> Vec<usize> {
        let is_free =
            |column: &usize| self.rows.binary_search_by_key(column, |&(pivot, _)| pivot).is_err();
        (0..self.width).filter(is_free).collect()
    }

    /// Clears the pivot columns of `row`. The result is the same for its whole coset of the span.
    pub(crate) fn reduce(&self, row: &mut [u8]) {
        checkpoint(self.rows.len() * (1 + row.len() / 32));
        for (pivot, other) in &self.rows {
            let entry = row[*pivot];
            if entry != 0 {
                self.field.subtract(&mut row[*pivot..], entry, &other[*pivot..]);
            }
        }
    }

    /// Adds a row, or gives back what is left of it if it depends on the others.
    pub(crate) fn insert(&mut self, mut row: Vector) -> Option<Vector> {
        self.reduce(&mut row);
        let Some(pivot) = row[..self.width].iter().position(|&entry| entry != 0) else {
            return Some(row);
        };
        check_memory(row.len() * self.rows.len());
        if row[pivot] != 1 {
            row = self.field.normalised(&row, pivot);
        }
        for (_, other) in self.rows.iter_mut().filter(|(_, other)| other[pivot] != 0) {
            let entry = other[pivot];
            self.field.subtract(&mut other[pivot..], entry, &row[pivot..]);
        }
        self.rows.insert(self.rows.partition_point(|&(other, _)| other < pivot), (pivot, row));
        None
    }

    /// The span of this and `rows`.
    pub(crate) fn with<R: Into<Vector>>(mut self, rows: impl IntoIterator<Item = R>) -> Self {
        rows.into_iter().for_each(|row| _ = self.insert(row.into()));
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subtraction_is_right_for_every_entry() {
        for p in [2, 3, 5, 61, LARGEST_PRIME as u8] {
            let all = Vec::from_iter(0..p);
            for (a, times) in itertools::iproduct!(0..p, 0..p) {
                let mut word = vec![a; all.len()];
                PrimeField(p).subtract(&mut word, times, &all);
                let expected = |&b: &u8| {
                    (i32::from(a) - i32::from(times) * i32::from(b)).rem_euclid(p.into()) as u8
                };
                assert_eq!(word, Vec::from_iter(all.iter().map(expected)));
            }
        }
    }
}
