//! A guess at the lines of a projective space, and at the field that they define.
//!
//! In a linear or symplectic group, the short orbits of the stabiliser of two points make up their
//! line. Nothing here needs to be right, since what is built on it is checked.

use super::field::{Field, Scalar};
use crate::chain::{Chain, Transversal};
use crate::{Orbits, Point, UnionFind, checkpoint};

pub(super) struct Lines<'a> {
    top: &'a Transversal,
    /// The lines through the base point, without it.
    pencil: Orbits,
}

impl<'a> Lines<'a> {
    /// For a transitive group whose stabiliser has these `suborbits`, if each line has q + 1 points.
    pub(super) fn new(chain: &'a Chain, suborbits: &Orbits, q: usize) -> Option<Self> {
        let (top, below) = (&*chain.levels[0], chain.tail(1));
        let mut classes = UnionFind::new(chain.degree);
        for suborbit in suborbits.nontrivial() {
            let next = Some(below.levels[0].base()).filter(|next| suborbit.contains(next));
            let (within, stabiliser) = below.split_at(next.unwrap_or(suborbit[0]));
            let orbits = Orbits::new(chain.degree, stabiliser.generators());
            let short = orbits.iter().filter(|orbit| orbit.len() < q).flatten().copied();
            let line = Some(Vec::from_iter(short.filter(|&point| point != top.base())))
                .filter(|line| line.len() == q)?;
            for &point in suborbit {
                if classes.size(point) == 1 && within.contains(point) {
                    checkpoint(16 * q);
                    within
                        .images(point, &line)
                        .iter()
                        .for_each(|&other| _ = classes.union(point, other));
                }
            }
        }
        let pencil = Orbits::from(classes);
        let is_line = |line: &[Point]| line.len() == q || line == [top.base()];
        let is_pencil = pencil.iter().all(is_line);
        is_pencil.then_some(Self { top, pencil })
    }

    /// The points on the line from `centre` through `point`, but for the centre.
    pub(super) fn from(&self, centre: Point, point: Point) -> Vec<Point> {
        let mut point = [point];
        self.top.carry_back(centre, &mut point);
        self.top.images(centre, self.pencil.of(point[0]))
    }

    /// For each point, the one of `targets` that is in line with it and `centre`, or else the centre.
    pub(super) fn projection(&self, centre: Point, targets: &[Point]) -> Vec<Point> {
        let mut shadows = vec![centre; self.pencil.degree()];
        checkpoint(16 * shadows.len());
        for &target in targets {
            self.from(centre, target).into_iter().for_each(|point| shadows[point] = target);
        }
        shadows
    }

    /// The field on the line through `infinity` and `zero`, and the point at each of its elements.
    ///
    /// Project that line onto another through infinity, and back from a second centre. This is a
    /// translation if the centres are in line with infinity, and a multiplication if with zero.
    pub(super) fn field(&self, infinity: Point, zero: Point) -> Option<(Field, Vec<Point>)> {
        let (line, degree) = (self.from(infinity, zero), self.pencil.degree());
        let centre =
            Point::all(degree).find(|point| *point != infinity && !line.contains(point))?;
        let mut towards_zero = self.from(zero, centre);
        let across =
            towards_zero.swap_remove(towards_zero.iter().position(|&point| point != centre)?);
        let there = self.projection(centre, &self.from(infinity, across));
        let back = |centre: Point| self.projection(centre, &line);

        let shift = back(self.from(infinity, centre).into_iter().find(|&point| point != centre)?);
        let one = shift[there[zero]];
        let powers = |centre: Point| {
            let scale = back(centre);
            let next = |&point: &Point| Some(scale[there[point]]).filter(|&point| point != one);
            Vec::from_iter(
                [zero].into_iter().chain(std::iter::successors(Some(one), next).take(line.len())),
            )
        };
        let points =
            towards_zero.into_iter().map(powers).find(|points| points.len() == line.len())?;
        let successor = |&point: &Point| {
            Some(points.iter().position(|&at| at == shift[there[point]])? as Scalar)
        };
        let successors: Vec<Scalar> = points.iter().map(successor).collect::<Option<_>>()?;
        Some((Field::new(&successors)?, points))
    }
}
