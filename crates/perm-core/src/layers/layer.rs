//! One abelian layer: blocks that are affine spaces, and the vectors that translate them.

use crate::blocks::{Framed, is_prime};
use crate::chain::AffineSpace;
use crate::linear::{Echelon, LARGEST_PRIME, Vector};
use crate::{Perm, Point, PrimeField, checkpoint};

/// A run of points, block after block. The digits of a point's place in its block are its coordinates.
#[derive(Clone, Debug)]
pub(super) struct Layer {
    pub(super) field: PrimeField,
    /// The dimension of a block, and its number of points.
    rank: usize,
    size: usize,
    pub(super) start: usize,
    /// By the place of a point, the one higher in the series that stands for the translation to it
    /// from the origin of its block. One orbit of those is enough, since it spans.
    pub(super) directions: Vec<Option<Point>>,
}

/// A layer, and what is left of a transitive group without it.
pub(super) struct Peeled {
    /// Its points, and the directions, are numbered from 0.
    pub(super) layer: Layer,
    /// The group's own point at each place.
    pub(super) points: Vec<Point>,
    pub(super) on_directions: Vec<Perm>,
}

impl Layer {
    /// The lowest layer of a transitive group, if it acts by affine maps within its smallest blocks.
    pub(super) fn peel(generators: &[Perm]) -> Option<Peeled> {
        let Framed { size, points, local } = Framed::minimal(generators);
        let prime = (2..=LARGEST_PRIME).find(|&p| size.is_multiple_of(p) && is_prime(p))?;
        // On up to four points, every permutation is affine.
        let numbering = match size {
            ..=4 => Point::all(size).collect(),
            _ => AffineSpace::over(prime, size, &local)?.points,
        };
        let points = Vec::from_iter(
            points.chunks(size).flat_map(|block| numbering.iter().map(move |&at| block[at])),
        );
        let places = Perm::trusted(points.iter().copied()).inverse();
        let generators = Vec::from_iter(generators.iter().map(|g| g.conjugate(&places)));
        let (field, rank) = (PrimeField(prime as u8), size.ilog(prime) as usize);
        let mut layer = Self { field, rank, size, start: 0, directions: vec![None; points.len()] };

        let (mut orbit, mut images) = (vec![1], vec![Vec::new(); generators.len()]);
        layer.directions[1] = Some(Point::default());
        while let Some(&place) = orbit.get(images[0].len()) {
            checkpoint(8 * generators.len());
            for (g, images) in generators.iter().zip(&mut images) {
                let image = layer.turned(place, g.images());
                images.push(*layer.directions[image].get_or_insert_with(|| {
                    orbit.push(image);
                    Point::from_index(orbit.len() - 1)
                }));
            }
        }
        let first_block = orbit.iter().filter(|&&place| place < size);
        let span = first_block.map(|&place| Vec::from_iter(layer.digits(place)));
        let on_directions = images.into_iter().map(Perm::trusted).filter(|g| !g.is_identity());
        (Echelon::new(field, rank).with(span).dimension() == rank).then(|| Peeled {
            layer,
            points,
            on_directions: on_directions.collect(),
        })
    }

    /// The index after its last point.
    pub(super) fn end(&self) -> usize {
        self.start + self.directions.len()
    }

    /// The length of its vectors.
    pub(super) fn dimension(&self) -> usize {
        self.directions.len() / self.size * self.rank
    }

    /// The subspace that holds only zero.
    pub(super) fn zero(&self) -> Echelon {
        Echelon::new(self.field, self.dimension())
    }

    pub(super) fn prime(&self) -> usize {
        self.field.0.into()
    }

    fn digits(&self, place: usize) -> impl Iterator<Item = u8> {
        let (p, mut rest) = (u32::from(self.field.0), place as u32);
        (0..self.rank).map(move |_| {
            let digit = rest % p;
            rest /= p;
            digit as u8
        })
    }

    fn place(&self, digits: &[u8]) -> usize {
        digits.iter().rfold(0, |place, &digit| place * self.prime() + usize::from(digit))
    }

    /// The place of `a + times · b`, within a block.
    #[inline]
    fn combine(&self, a: usize, times: usize, b: usize) -> usize {
        let p = self.prime();
        if p == 2 {
            return a ^ b;
        }
        let digits = self.digits(a).zip(self.digits(b));
        let sum = |(place, weight), (a, b): (u8, u8)| {
            (place + (usize::from(a) + times * usize::from(b)) % p * weight, weight * p)
        };
        digits.fold((0, 1), sum).0
    }

    /// The place of the direction to which the element with these `images` takes that at `place`.
    #[inline]
    pub(super) fn turned(&self, place: usize, images: &[Point]) -> usize {
        let image = |place: usize| images[self.start + place].index() - self.start;
        let (origin, end) = (image(place - place % self.size), image(place));
        let block = origin - origin % self.size;
        block + self.combine(end - block, self.prime() - 1, origin - block)
    }

    /// The vector of an element that fixes all the points before this layer.
    pub(super) fn read(&self, images: &[Point]) -> Vector {
        let origins = (self.start..self.end()).step_by(self.size);
        let shifts = origins.map(|origin| images[origin].index() - origin);
        match self.rank {
            1 => shifts.map(|shift| shift as u8).collect(),
            _ => shifts.flat_map(|shift| self.digits(shift)).collect(),
        }
    }

    /// Makes `images` those of the translation by `vector`, on this layer.
    pub(super) fn write(&self, vector: &[u8], images: &mut [Point]) {
        checkpoint(4 * self.directions.len());
        for (origin, shift) in (self.start..).step_by(self.size).zip(vector.chunks(self.rank)) {
            let shift = self.place(shift);
            for at in 0..self.size {
                images[origin + at] = Point::from_index(origin + self.combine(at, 1, shift));
            }
        }
    }

    /// The vector of the conjugate by `g` of the translation by `vector`.
    pub(super) fn act(&self, vector: &[u8], g: &Perm) -> Vector {
        checkpoint(8 * vector.len());
        let (mut image, images) = (vec![0; vector.len()], g.images());
        if self.size == 2 {
            let origins = images[self.start..].iter().step_by(2);
            origins.zip(vector).for_each(|(to, &x)| image[(to.index() - self.start) / 2] = x);
            return image;
        }
        for (block, shift) in vector.chunks(self.rank).enumerate() {
            if let shift @ 1.. = self.place(shift) {
                let place = self.turned(block * self.size + shift, images);
                let entries = image[place / self.size * self.rank..].iter_mut();
                entries.zip(self.digits(place % self.size)).for_each(|(entry, x)| *entry = x);
            }
        }
        image
    }
}
