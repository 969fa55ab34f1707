//! Linear codes, as generator matrices in reduced row echelon form.

use std::sync::Arc;

use perm_core::{Perm, Point, checkpoint};

use crate::arithmetic::Arithmetic;

pub(crate) type Word = Vec<u8>;

/// Why a matrix does not give a code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order of the field is not prime.
    #[error("{0} is not prime")]
    NotPrime(u8),
    /// The order of the field is not a power of a prime.
    #[error("no field has {0} elements")]
    NotAField(u8),
    /// An entry is not below the order of the field.
    #[error("{0} is not an element of the field")]
    NotAnElement(u8),
    /// There are no rows, or two have different lengths.
    #[error("a generator matrix needs one or more rows, all of one length")]
    NotAMatrix,
    /// Two codes have different lengths or fields, so no permutation can relate them.
    #[error("the codes have different lengths or fields")]
    Incomparable,
}

/// A subspace of GF(q)^n. Its coordinates are the points. Equal codes compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LinearCode {
    field: Arc<Arithmetic>,
    length: usize,
    basis: Vec<Word>,
}

impl LinearCode {
    /// The span of `rows`, whose entries are taken modulo `prime`. O(k² n).
    pub fn new(prime: u8, rows: &[impl AsRef<[u8]>]) -> Result<Self, Error> {
        if prime < 2 || (2..prime).any(|divisor| prime.is_multiple_of(divisor)) {
            return Err(Error::NotPrime(prime));
        }
        let reduced = |row: &[u8]| row.iter().map(|entry| entry % prime).collect::<Word>();
        Self::over_field(prime, &rows.iter().map(|row| reduced(row.as_ref())).collect::<Vec<_>>())
    }

    /// The span of `rows` over the field with `size` elements. In base p, an entry's digits are its
    /// coefficients as a polynomial in a primitive element, whose minimal polynomial is Conway's
    /// if the size is below 64. O(k² n).
    pub fn over_field(size: u8, rows: &[impl AsRef<[u8]>]) -> Result<Self, Error> {
        let field = Arc::new(Arithmetic::new(size).ok_or(Error::NotAField(size))?);
        let words: Vec<Word> = rows.iter().map(|row| row.as_ref().to_vec()).collect();
        let length = words.first().ok_or(Error::NotAMatrix)?.len();
        if words.iter().any(|word| word.len() != length) {
            return Err(Error::NotAMatrix);
        }
        if let Some(&entry) = words.iter().flatten().find(|&&entry| entry >= size) {
            return Err(Error::NotAnElement(entry));
        }
        Ok(Self { field, length, basis: Vec::new() }.with_rows(words))
    }

    /// The code over the same field and coordinates that `rows` span.
    pub(crate) fn with_rows(&self, mut rows: Vec<Word>) -> Self {
        let rank = self.reduce(&mut rows, Point::all(self.length));
        rows.truncate(rank);
        Self { field: self.field.clone(), length: self.length, basis: rows }
    }

    /// The order of the field, which is a power of a prime.
    pub fn prime(&self) -> u8 {
        self.field.size
    }

    /// The number of coordinates.
    pub fn length(&self) -> usize {
        self.length
    }

    /// A basis, in reduced row echelon form.
    pub fn basis(&self) -> &[Vec<u8>] {
        &self.basis
    }

    /// The code in which coordinate `i^g` holds what coordinate i held. O(k² n).
    ///
    /// # Panics
    /// If `g` does not preserve the coordinates.
    #[must_use]
    pub fn act(&self, g: &Perm) -> Self {
        let back = g.inverse();
        self.with_rows(
            self.basis
                .iter()
                .map(|word| Point::all(self.length).map(|i| word[back.image(i)]).collect())
                .collect(),
        )
    }

    /// Adds `times` × `other` to `word`.
    pub(crate) fn add(&self, word: &mut [u8], times: u8, other: &[u8]) {
        self.field.add(word, times, other);
    }

    /// Row-reduces with pivots taken in the order of `columns`, and returns how many there were.
    pub(crate) fn reduce(
        &self,
        rows: &mut [Word],
        columns: impl IntoIterator<Item = Point>,
    ) -> usize {
        let mut rank = 0;
        for column in columns {
            let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else {
                continue;
            };
            checkpoint(rows.len() * self.length);
            rows.swap(rank, found);
            let source = std::mem::take(&mut rows[rank]);
            let mut pivot = vec![0; self.length];
            self.add(&mut pivot, self.field.inverse(source[column]), &source);
            for row in rows
                .iter_mut()
                .filter(|row| row.get(column.index()).is_some_and(|&entry| entry != 0))
            {
                let times = self.field.negative(row[column]);
                self.add(row, times, &pivot);
            }
            rows[rank] = pivot;
            rank += 1;
        }
        rank
    }
}
