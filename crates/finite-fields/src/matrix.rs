//! Matrices, mostly as the spaces that their rows span.

use std::fmt;

use itertools::Itertools;
use perm_core::{check_memory, checkpoint};

use crate::SmallField;

/// Rows of one length, over a small field. It prints as `[[1,0,2],[0,1,1]]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    field: SmallField,
    width: usize,
    rows: Vec<Vec<u8>>,
}

impl Matrix {
    /// # Panics
    /// If a row has another length than `width`. An entry outside the field may panic later.
    pub fn new(field: SmallField, width: usize, rows: Vec<Vec<u8>>) -> Self {
        assert!(rows.iter().all(|row| row.len() == width), "the rows have one length");
        Self { field, width, rows }
    }

    /// The identity matrix.
    pub fn identity(field: SmallField, width: usize) -> Self {
        Self::new(field, width, Vec::new()).dual()
    }

    /// The field.
    pub fn field(&self) -> SmallField {
        self.field
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<u8>] {
        &self.rows
    }

    /// The product, with this matrix on the left.
    ///
    /// # Panics
    /// If `other` has not a row for each column.
    #[must_use]
    pub fn times(&self, other: &Self) -> Self {
        assert_eq!(self.width, other.height(), "there is a row for each column");
        let image = |row: &Vec<u8>| {
            let mut sum = vec![0; other.width];
            checkpoint(self.width * other.width / 8);
            row.iter()
                .zip(&other.rows)
                .for_each(|(&by, own)| self.field.add_multiple(&mut sum, by, own));
            sum
        };
        Self { rows: self.rows.iter().map(image).collect(), ..*other }
    }

    /// The transpose.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let column = |at| self.rows.iter().map(|row| row[at]).collect();
        Self::new(self.field, self.height(), (0..self.width).map(column).collect())
    }

    /// Makes `column` a unit column with its 1 in row `rank`, unless it is zero from that row on.
    /// Earlier rows are only added to. O(kn).
    pub fn pivot(&mut self, rank: usize, column: usize) -> bool {
        let Some(found) = (rank..self.rows.len()).find(|&row| self.rows[row][column] != 0) else {
            checkpoint(self.rows.len() - rank);
            return false;
        };
        self.rows.swap(rank, found);
        let mut pivot = std::mem::take(&mut self.rows[rank]);
        let (field, entry, mut added) = (self.field, pivot[column], 1);
        field.scale(&mut pivot, field.inverse(entry));
        for row in self.rows.iter_mut().filter(|row| row.get(column).is_some_and(|&own| own != 0)) {
            let times = field.negative(row[column]);
            field.add_multiple(row, times, &pivot);
            added += 1;
        }
        self.rows[rank] = pivot;
        checkpoint(self.rows.len() + added * self.width / 8);
        true
    }

    /// Row-reduces with pivots taken in the order of `columns`, and returns those. O(k² n).
    pub fn reduce(&mut self, columns: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut pivots = Vec::new();
        for column in columns {
            if pivots.len() < self.rows.len() && self.pivot(pivots.len(), column) {
                pivots.push(column);
            }
        }
        pivots
    }

    /// The basis of the row space that is in reduced echelon form.
    #[must_use]
    pub fn echelon(mut self) -> Self {
        let rank = self.reduce(0..self.width).len();
        self.rows.truncate(rank);
        self
    }

    /// A basis of the words whose dot product with each row is zero.
    #[must_use]
    pub fn dual(&self) -> Self {
        let mut reduced = self.clone();
        let pivots = reduced.reduce(0..self.width);
        check_memory((self.width - pivots.len()).saturating_mul(self.width));
        let check = |column: usize| {
            let mut word = vec![0; self.width];
            checkpoint(pivots.len() + self.width / 8);
            word[column] = 1;
            for (&pivot, row) in pivots.iter().zip(&reduced.rows) {
                word[pivot] = self.field.negative(row[column]);
            }
            word
        };
        let others = (0..self.width).filter(|column| pivots.binary_search(column).is_err());
        Self { rows: others.map(check).collect(), ..*self }
    }

    /// Cuts the row space down to the words whose dot product with `word` is zero.
    pub fn annihilate(&mut self, word: &[u8]) {
        let field = self.field;
        checkpoint(self.rows.len() * self.width / 16);
        self.keep_kernel(|row| field.dot(row, word));
    }

    /// The same for a word that is given by some columns and its entries there.
    pub fn annihilate_sparse(&mut self, entries: &[(usize, u8)]) {
        let field = self.field;
        let add = |row: &[u8], sum, &(column, entry): &(usize, u8)| {
            field.add(sum, field.times(entry, row[column]))
        };
        self.keep_kernel(|row| entries.iter().fold(0, |sum, entry| add(row, sum, entry)));
    }

    fn keep_kernel(&mut self, form: impl Fn(&[u8]) -> u8) {
        let (field, mut pivot) = (self.field, None::<(Vec<u8>, u8)>);
        checkpoint(2 * self.rows.len());
        self.rows.retain_mut(|row| {
            match (form(row), &pivot) {
                (0, _) => {}
                (value, Some((pivot, factor))) => {
                    field.add_multiple(row, field.times(value, *factor), pivot)
                }
                (value, None) => {
                    pivot = Some((std::mem::take(row), field.negative(field.inverse(value))))
                }
            }
            !row.is_empty()
        });
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self
            .rows
            .iter()
            .format_with(",", |row, f| f(&format_args!("[{}]", row.iter().format(","))));
        write!(f, "[{rows}]")
    }
}
