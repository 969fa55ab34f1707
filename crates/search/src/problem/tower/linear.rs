//! Linear equations over a prime field, whose elements are bytes.

use perm_core::checkpoint;
use refiners_catalog::PrimeField;

/// A sum of two elements must fit a byte.
pub(super) const LARGEST_PRIME: usize = 127;

/// Independent rows in reduced echelon form. Pivots lie in the first `width` columns, and any further
/// columns are carried along.
#[derive(Clone, Debug)]
pub(super) struct Echelon {
    prime: u8,
    width: usize,
    /// In order of pivot.
    rows: Vec<(usize, Vec<u8>)>,
}

/// Takes `times` copies of `other` from `row`.
pub(super) fn subtract(prime: u8, row: &mut [u8], times: u8, other: &[u8]) {
    (0..(prime - times) % prime).for_each(|_| PrimeField(prime).add(row, other));
}

impl Echelon {
    pub(super) fn new(prime: u8, width: usize) -> Self {
        Self { prime, width, rows: Vec::new() }
    }

    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.rows.iter().map(|(_, row)| &row[..])
    }

    /// Clears the pivot columns of `row`. The result is the same for its whole coset of the span.
    pub(super) fn reduce(&self, row: &mut [u8]) {
        checkpoint(self.rows.len() * (1 + row.len() / 8));
        self.rows.iter().for_each(|(pivot, other)| subtract(self.prime, row, row[*pivot], other));
    }

    /// Adds a row, or gives back what is left of it if it depends on the others.
    pub(super) fn insert(&mut self, mut row: Vec<u8>) -> Option<Vec<u8>> {
        self.reduce(&mut row);
        let Some(pivot) = row[..self.width].iter().position(|&entry| entry != 0) else {
            return Some(row);
        };
        if row[pivot] != 1 {
            row = PrimeField(self.prime).normalised(&row, pivot);
        }
        for (_, other) in &mut self.rows {
            let entry = other[pivot];
            subtract(self.prime, other, entry, &row);
        }
        self.rows.insert(self.rows.partition_point(|&(other, _)| other < pivot), (pivot, row));
        None
    }

    /// A basis of the vectors whose product with every row is zero.
    pub(super) fn dual(&self) -> Vec<Vec<u8>> {
        let is_free =
            |column: &usize| self.rows.binary_search_by_key(column, |&(pivot, _)| pivot).is_err();
        let vector = |column: usize| {
            let mut vector = vec![0; self.width];
            vector[column] = 1;
            self.rows
                .iter()
                .for_each(|(pivot, row)| vector[*pivot] = (self.prime - row[column]) % self.prime);
            vector
        };
        (0..self.width).filter(is_free).map(vector).collect()
    }
}
