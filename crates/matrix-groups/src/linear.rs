//! Making, composing and inverting linear maps.

use finite_fields::Matrix;
use perm_core::checkpoint;

use crate::space::{Linear, Space, Vector};

impl Space {
    /// The map with these images of the unit vectors, from place 0 up.
    pub(crate) fn linear(&self, rows: impl IntoIterator<Item = Vector>) -> Linear {
        let (mut bits, mut count) = ([0; 64], 0);
        for row in rows {
            for &power in &self.powers {
                let mut image = self.scale(row, power);
                for _ in 0..self.digit_bits {
                    (bits[count], image, count) = (image, self.add(image, image), count + 1);
                }
            }
        }
        checkpoint(count * self.dimension);
        Linear(bits[..count].into())
    }

    pub(crate) fn rows<'m>(
        &self,
        map: &'m Linear,
    ) -> impl DoubleEndedIterator<Item = Vector> + use<'m> {
        map.0.iter().copied().step_by(self.entry_bits)
    }

    pub(crate) fn units(&self) -> impl Iterator<Item = Vector> {
        (0..self.dimension).map(|place| self.single(place, 1))
    }

    /// First `a`, and then `b`.
    pub(crate) fn compose(&self, a: &Linear, b: &Linear) -> Linear {
        self.linear(self.rows(a).map(|row| self.apply(b, row)))
    }

    #[inline]
    pub(crate) fn apply_to_all(&self, map: &Linear, vectors: &mut [Vector]) {
        vectors.iter_mut().for_each(|vector| *vector = self.apply(map, *vector));
    }

    /// The inverse and the determinant, unless that is zero.
    pub(crate) fn invert(&self, map: &Linear) -> Option<(Linear, u8)> {
        let (field, mut determinant) = (self.field, 1);
        let mut rows = Vec::from_iter(self.rows(map).zip(self.units()));
        for place in 0..self.dimension {
            let found = (place..rows.len()).find(|&at| self.entry(rows[at].0, place) != 0)?;
            rows.swap(place, found);
            let entry = self.entry(rows[place].0, place);
            let signed = if found == place { entry } else { field.negative(entry) };
            determinant = field.times(determinant, signed);
            let pivot =
                <[_; 2]>::from(rows[place]).map(|row| self.scale(row, field.inverse(entry)));
            for (left, right) in &mut rows {
                let by = field.negative(self.entry(*left, place));
                *left = self.add(*left, self.scale(pivot[0], by));
                *right = self.add(*right, self.scale(pivot[1], by));
            }
            rows[place] = pivot.into();
        }
        Some((self.linear(rows.into_iter().map(|(_, right)| right)), determinant))
    }

    /// That of an element of a group.
    pub(crate) fn inverse(&self, map: &Linear) -> Linear {
        self.invert(map).expect("an element of a group is invertible").0
    }

    /// The inverse of the transpose, which moves annihilators as the map moves subspaces.
    pub(crate) fn contragredient(&self, map: &Linear) -> Linear {
        let inverse = self.inverse(map);
        let column = |place| {
            let entries = self.rows(&inverse).map(|row| self.entry(row, place));
            entries.enumerate().map(|(at, entry)| self.single(at, entry)).sum()
        };
        self.linear((0..self.dimension).map(column))
    }

    pub(crate) fn matrix(&self, map: &Linear) -> Matrix {
        self.unpack(self.rows(map).rev())
    }
}
