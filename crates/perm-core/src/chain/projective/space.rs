//! Coordinates for the points, and the semilinear map that a permutation is in them.

use super::field::{Field, Scalar};
use super::lines::Lines;
use crate::{Perm, Point, checkpoint};

/// A bijection between the points and the vectors whose last entry that is not zero is one.
pub(super) struct Space {
    pub(super) field: Field,
    pub(super) dimension: usize,
    vectors: Vec<Scalar>,
    /// The point at each such vector, by its [`rank`](Self::rank).
    points: Vec<Point>,
}

/// Raises each entry of a vector to the power `exponent`, and multiplies by the matrix of `rows`.
pub(super) struct Semilinear {
    pub(super) exponent: usize,
    pub(super) rows: Vec<Vec<Scalar>>,
}

impl Space {
    /// There must be as many points as such vectors.
    pub(super) fn new(lines: &Lines<'_>, degree: usize, dimension: usize) -> Option<Self> {
        let [first, second] = [0, 1].map(Point::from_index);
        let (field, line) = lines.field(first, second)?;
        let vectors = vec![0; degree * dimension];
        let mut space = Self { field, dimension, vectors, points: vec![first] };
        space.vectors[0] = 1;
        for (&point, scalar) in line.iter().zip(0..) {
            space.vectors[point.index() * dimension..][..2].copy_from_slice(&[scalar, 1]);
        }
        space.points.extend(line);
        (2..dimension).try_for_each(|axis| space.extend(lines, axis))?;

        let mut points = vec![None; degree];
        for point in Point::all(degree) {
            points[space.rank(space.vector(point))?] = Some(point);
        }
        space.points = points.into_iter().collect::<Option<_>>()?;
        Some(space)
    }

    /// Adds the points `λp + e`, for a new point e and each p that has a vector. Seen from e such a
    /// point is at p, and seen from `e + e₀` it is at `p − e₀/λ`.
    fn extend(&mut self, lines: &Lines<'_>, axis: usize) -> Option<()> {
        let (first, second) = (self.points[0], self.points[1]);
        let degree = self.vectors.len() / self.dimension;
        let is_new =
            |space: &Self, point: Point| space.vector(point).iter().all(|&entry| entry == 0);
        let apex = Point::all(degree).find(|&point| is_new(self, point))?;
        let beside = lines.from(apex, first).into_iter().find(|&point| point != first)?;
        let [near, far] = [apex, beside].map(|centre| lines.projection(centre, &self.points));
        let mut third = None;
        for point in Point::all(degree).filter(|&point| near[point] != apex && near[point] != first)
        {
            if is_new(self, point) {
                let step =
                    self.field.minus(self.vector(near[point])[0], self.vector(far[point])[0]);
                self.place(point, near[point], self.field.over(1, step), axis);
                third = third.or((near[point] == second && step == 1).then_some(point));
            }
        }
        // Where p is e₀ that says nothing, but seen from `e + e₁` the point is at `e₁ − λe₀`.
        let aside = lines.projection(third?, &self.points[1..=self.field.size()]);
        for point in lines.from(first, apex) {
            self.place(point, first, self.field.minus(0, self.vector(aside[point])[0]), axis);
        }
        Some(())
    }

    fn place(&mut self, point: Point, over: Point, scalar: Scalar, axis: usize) {
        let [to, from] = [point, over].map(|point| point.index() * self.dimension);
        for at in 0..axis {
            self.vectors[to + at] = self.field.times(scalar, self.vectors[from + at]);
        }
        self.vectors[to + axis] = 1;
        self.points.push(point);
    }

    #[inline]
    pub(super) fn vector(&self, point: Point) -> &[Scalar] {
        &self.vectors[point.index() * self.dimension..][..self.dimension]
    }

    /// The place of a vector's multiples in an order of all the points. Zero has none.
    #[inline]
    fn rank(&self, vector: &[Scalar]) -> Option<usize> {
        let last = vector.iter().rposition(|&entry| entry != 0)?;
        let scale = self.field.over(1, vector[last]);
        let digit = |&entry: &Scalar| usize::from(self.field.times(scale, entry)) + 1;
        Some(vector[..last].iter().fold(0, |rank, entry| rank * self.field.size() + digit(entry)))
    }

    #[inline]
    fn point(&self, vector: &[Scalar]) -> Option<Point> {
        Some(self.points[self.rank(vector)?])
    }

    /// The map that agrees with `g` on every point, if there is one.
    pub(super) fn map(&self, g: &Perm) -> Option<Semilinear> {
        let (field, axes) = (&self.field, 0..self.dimension);
        let image = |ones: [usize; 2]| {
            let vector = Vec::from_iter(axes.clone().map(|at| Scalar::from(ones.contains(&at))));
            Some(g.image(self.point(&vector)?))
        };
        let first = self.vector(image([0, 0])?);
        let row = |axis: usize| {
            let (direction, unit) = (self.vector(image([axis, axis])?), image([0, axis]));
            let scaled = |c| Vec::from_iter(direction.iter().map(|&entry| field.times(c, entry)));
            let fits = |row: &Vec<Scalar>| {
                self.point(&Vec::from_iter(row.iter().zip(first).map(|(&a, &b)| field.add(a, b))))
                    == unit
            };
            field.scalars().map(scaled).find(fits)
        };
        let rows = axes.clone().skip(1).map(row);
        let rows: Vec<_> = [Some(first.to_vec())].into_iter().chain(rows).collect::<Option<_>>()?;
        let exponent = field.automorphisms().find(|&exponent| self.agrees(g, exponent, &rows))?;
        Some(Semilinear { exponent, rows })
    }

    fn agrees(&self, g: &Perm, exponent: usize, rows: &[Vec<Scalar>]) -> bool {
        checkpoint(self.vectors.len() * self.dimension);
        let (field, d) = (&self.field, self.dimension);
        let multiples = |row: &Vec<Scalar>| {
            let multiple =
                |a| row.iter().map(move |&entry| field.times(field.pow(a, exponent), entry));
            Vec::from_iter(field.scalars().flat_map(multiple))
        };
        let (multiples, mut image) = (Vec::from_iter(rows.iter().map(multiples)), vec![0; d]);
        Point::all(self.points.len()).all(|point| {
            image.fill(0);
            for (&entry, multiples) in self.vector(point).iter().zip(&multiples) {
                let terms = image.iter_mut().zip(&multiples[usize::from(entry) * d..]);
                terms.for_each(|(sum, &term)| *sum = field.add(*sum, term));
            }
            self.point(&image) == Some(g.image(point))
        })
    }
}
