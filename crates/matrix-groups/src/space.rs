//! Vectors as machine words, and the numbers of the points that they span.
//!
//! An entry is its digits over the prime field. In odd characteristic each digit has a spare bit, so
//! one addition serves all of them. Places count from the last coordinate, so the highest leads.

use std::sync::Arc;

use finite_fields::{Matrix, SmallField};

use crate::error::{Error, MOST_POINTS};

pub(crate) type Vector = u64;

/// The most bits of a vector that are turned into a number at once.
const CHUNK_BITS: usize = 12;

/// A linear map, as the image of each bit of a vector.
#[derive(Clone, Debug)]
pub(crate) struct Linear(pub(crate) Arc<[Vector]>);

#[derive(Debug)]
pub(crate) struct Space {
    pub(crate) field: SmallField,
    pub(crate) dimension: usize,
    pub(crate) prime: u64,
    pub(crate) digit_bits: usize,
    pub(crate) entry_bits: usize,
    /// The elements with one digit, which is 1.
    pub(crate) powers: Vec<u8>,
    /// The spare bits, and what sets one of them just when its digit reaches the prime.
    spare: u64,
    excess: u64,
    /// The bits of each element, and the element of each pattern of bits.
    patterns: Vec<Vector>,
    elements: Vec<u8>,
    /// The place that each bit belongs to.
    places: [u8; 64],
    /// Multiplication by each element.
    scalars: Vec<Linear>,
    /// The number of points in each dimension.
    points: Vec<usize>,
    /// The number that each chunk of digits spells, and the weight of the next chunk.
    numbers: Vec<u16>,
    chunk_bits: usize,
    radix: usize,
}

impl Space {
    pub(crate) fn new(field: SmallField, dimension: usize) -> Result<Self, Error> {
        if dimension == 0 {
            return Err(Error::Parameters("the dimension must be at least 1"));
        }
        let (size, digits) = (field.size(), field.automorphisms() as usize);
        let more = |&points: &usize| Some(points * size + 1).filter(|&more| more <= MOST_POINTS);
        let mut points = Vec::from_iter(std::iter::successors(Some(0), more));
        if dimension >= points.len() {
            return Err(Error::TooManyPoints { field: size, dimension });
        }
        points.truncate(dimension + 1);
        let prime = (2..size).find(|&p| size.is_multiple_of(p)).unwrap_or(size);
        let digit_bits = if prime == 2 { 1 } else { prime.ilog2() as usize + 2 };
        let (entry_bits, chunk) = (digits * digit_bits, (CHUNK_BITS / digit_bits) as u32);
        let pattern = |number: usize| {
            let digit = |at: u32| (number / prime.pow(at) % prime) << (at as usize * digit_bits);
            (0..=number.max(1).ilog(prime)).map(digit).sum::<usize>()
        };
        let (chunk_bits, radix) = (chunk as usize * digit_bits, prime.pow(chunk));
        let (mut elements, mut numbers) = (vec![0; 1 << entry_bits], vec![0; 1 << chunk_bits]);
        (0..size).for_each(|element| elements[pattern(element)] = element as u8);
        (0..radix).filter(|_| prime > 2).for_each(|at| numbers[pattern(at)] = at as u16);
        let patterns = Vec::from_iter((0..size).map(|element| pattern(element) as Vector));
        let times = |by: usize| {
            let image = |bit: usize| {
                let (place, digit) = (bit / entry_bits, bit % entry_bits / digit_bits);
                let own = (1 << (bit % digit_bits)) % prime * prime.pow(digit as u32);
                patterns[usize::from(field.times(own as u8, by as u8))] << (place * entry_bits)
            };
            Linear((0..dimension * entry_bits).map(image).collect())
        };
        let ones = (0..dimension * digits).map(|digit| 1u64 << (digit * digit_bits)).sum::<u64>();
        let spare = if prime == 2 { 0 } else { ones << (digit_bits - 1) };
        Ok(Self {
            field,
            dimension,
            prime: prime as u64,
            digit_bits,
            entry_bits,
            powers: (0..digits as u32).map(|digit| prime.pow(digit) as u8).collect(),
            spare,
            excess: spare.saturating_sub(ones * prime as u64),
            scalars: (0..size).map(times).collect(),
            patterns,
            elements,
            places: std::array::from_fn(|bit| (bit / entry_bits) as u8),
            points,
            numbers,
            chunk_bits,
            radix,
        })
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: Vector, b: Vector) -> Vector {
        if self.prime == 2 {
            return a ^ b;
        }
        let sum = a + b;
        sum - (((sum + self.excess) & self.spare) >> (self.digit_bits - 1)) * self.prime
    }

    #[inline]
    pub(crate) fn apply(&self, map: &Linear, mut vector: Vector) -> Vector {
        let mut image = 0;
        while vector != 0 {
            image = self.add(image, map.0[vector.trailing_zeros() as usize]);
            vector &= vector - 1;
        }
        image
    }

    #[inline]
    pub(crate) fn scale(&self, vector: Vector, by: u8) -> Vector {
        match by {
            0 | 1 => vector * Vector::from(by),
            _ => self.apply(&self.scalars[usize::from(by)], vector),
        }
    }

    /// The vector with one entry.
    #[inline]
    pub(crate) fn single(&self, place: usize, entry: u8) -> Vector {
        self.patterns[usize::from(entry)] << (place * self.entry_bits)
    }

    #[inline]
    pub(crate) fn entry(&self, vector: Vector, place: usize) -> u8 {
        self.elements[(vector >> (place * self.entry_bits)) as usize & (self.elements.len() - 1)]
    }

    /// The highest place with an entry, of a vector that is not zero.
    #[inline]
    pub(crate) fn lead(&self, vector: Vector) -> usize {
        self.places[vector.ilog2() as usize].into()
    }

    /// The multiple whose leading entry is 1.
    #[inline]
    pub(crate) fn monic(&self, vector: Vector) -> Vector {
        self.scale(vector, self.field.inverse(self.entry(vector, self.lead(vector))))
    }

    /// `vector`, less the multiple of `pivot` that clears `place`. `pivot` has a 1 there.
    #[inline]
    pub(crate) fn clear(&self, vector: Vector, place: usize, pivot: Vector) -> Vector {
        if self.entry_bits == 1 {
            return vector ^ (pivot * (vector >> place & 1));
        }
        self.add(vector, self.scale(pivot, self.field.negative(self.entry(vector, place))))
    }

    /// The number of points of a subspace.
    pub(crate) fn points(&self, dimension: usize) -> usize {
        self.points[dimension]
    }

    /// The number of the point that a vector spans. Monic vectors are in lexicographic order.
    #[inline(always)]
    pub(crate) fn number(&self, vector: Vector) -> usize {
        if self.entry_bits == 1 { vector as usize - 1 } else { self.number_by_digits(vector) }
    }

    fn number_by_digits(&self, vector: Vector) -> usize {
        let lead = self.lead(vector);
        let (mut rest, mut number) = (self.monic(vector) - self.single(lead, 1), self.points[lead]);
        if self.prime == 2 {
            return number + rest as usize;
        }
        let mut weight = 1;
        while rest != 0 {
            number += weight * usize::from(self.numbers[rest as usize & (self.numbers.len() - 1)]);
            (rest, weight) = (rest >> self.chunk_bits, weight.wrapping_mul(self.radix));
        }
        number
    }

    /// The monic vector of a point.
    pub(crate) fn point(&self, number: usize) -> Vector {
        if self.entry_bits == 1 {
            return number as Vector + 1;
        }
        let (lead, size) = (self.points.partition_point(|&at| at <= number) - 1, self.field.size());
        let mut rest = number - self.points[lead];
        (0..lead).fold(self.single(lead, 1), |vector, place| {
            let entry = (rest % size) as u8;
            rest /= size;
            vector + self.single(place, entry)
        })
    }

    /// Adds a vector to a basis in reduced echelon form, and says whether it was new.
    pub(crate) fn extend(&self, basis: &mut Vec<Vector>, vector: Vector) -> bool {
        let rest = basis.iter().fold(vector, |rest, &row| self.clear(rest, self.lead(row), row));
        if rest != 0 {
            let (row, lead) = (self.monic(rest), self.lead(rest));
            basis.iter_mut().for_each(|other| *other = self.clear(*other, lead, row));
            basis.insert(basis.partition_point(|&other| other > row), row);
        }
        rest != 0
    }

    /// The rows of a matrix whose width is the dimension.
    pub(crate) fn pack(&self, matrix: &Matrix) -> Result<Vec<Vector>, Error> {
        let (size, dimension) = (self.field.size(), self.dimension);
        if matrix.width() != dimension {
            return Err(Error::Length { length: matrix.width(), dimension });
        }
        let is_outside = |&entry: &u8| usize::from(entry) >= size;
        if matrix.field() != self.field || matrix.rows().iter().flatten().any(is_outside) {
            return Err(Error::Entry(size));
        }
        let pack = |row: &Vec<u8>| {
            row.iter().rev().enumerate().map(|(place, &entry)| self.single(place, entry)).sum()
        };
        Ok(matrix.rows().iter().map(pack).collect())
    }

    pub(crate) fn unpack(&self, rows: impl IntoIterator<Item = Vector>) -> Matrix {
        let unpack = |row| (0..self.dimension).rev().map(|place| self.entry(row, place)).collect();
        Matrix::new(self.field, self.dimension, rows.into_iter().map(unpack).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_space_over_each_field_has_the_arithmetic_of_its_entries() {
        let mut rng = fastrand::Rng::with_seed(1);
        for field in (2..=256).filter_map(SmallField::new) {
            let space = (1..).map_while(|n| Space::new(field, n).ok()).last().unwrap();
            for _ in 0..20 {
                let mut entries = std::iter::repeat_with(|| rng.usize(..field.size()) as u8);
                let [mut a, b] =
                    [0, 1].map(|_| Vec::from_iter(entries.by_ref().take(space.dimension)));
                let by = entries.next().unwrap();
                let rows =
                    space.pack(&Matrix::new(field, a.len(), vec![a.clone(), b.clone()])).unwrap();
                field.add_multiple(&mut a, by, &b);
                assert_eq!(
                    space.unpack([space.add(rows[0], space.scale(rows[1], by))]).rows(),
                    [a]
                );
                let number = rng.usize(..space.points(space.dimension));
                assert_eq!(space.number(space.scale(space.point(number), by.max(1))), number);
            }
        }
    }
}
