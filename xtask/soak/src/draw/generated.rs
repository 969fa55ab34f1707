//! Groups as bare generators, and the ways to make one from others.

use std::fmt;
use std::hash::Hash;

use fastrand::Rng;
use itertools::Itertools;
use search::{Group, Perm, Point};

use crate::oracle::Oracle;

#[derive(Clone, Debug)]
pub(crate) struct Generated {
    pub(crate) degree: usize,
    pub(crate) generators: Vec<Perm>,
}

pub(crate) fn perm(degree: usize, image: impl Fn(usize) -> usize) -> Perm {
    Perm::from_images((0..degree).map(|at| Point::from_index(image(at)))).expect("a bijection")
}

pub(super) fn at(g: &Perm, index: usize) -> usize {
    g.image(Point::from_index(index)).index()
}

/// `g` on the first `degree` points, and `h` on the `more` after them.
fn beside(g: &Perm, degree: usize, h: &Perm, more: usize) -> Perm {
    perm(degree + more, |i| if i < degree { at(g, i) } else { degree + at(h, i - degree) })
}

impl Generated {
    pub(crate) fn new(degree: usize, generators: impl IntoIterator<Item = Perm>) -> Self {
        let padded = generators.into_iter().map(|g| perm(degree, |i| at(&g, i)));
        Self { degree, generators: padded.collect() }
    }

    pub(crate) fn of(group: &Group) -> Self {
        Self::new(group.degree(), group.generators().iter().cloned())
    }

    /// The engine's group, which knows nothing yet.
    pub(crate) fn group(&self) -> Group {
        Group::new(self.degree, self.generators.iter().cloned()).expect("they have that degree")
    }

    pub(crate) fn oracle(&self) -> Oracle {
        Oracle::new(self.degree, &self.generators)
    }

    pub(crate) fn conjugate(&self, x: &Perm) -> Self {
        Self::new(self.degree, self.generators.iter().map(|g| g.conjugate(x)))
    }

    /// The same group from random elements: as many as it takes, and `spare` more.
    pub(crate) fn respelled(&self, spare: usize, rng: &mut Rng) -> Self {
        let (oracle, mut other) = (self.oracle(), Self::new(self.degree, []));
        while other.oracle().order() != oracle.order() {
            let more = 1 + other.generators.len() / 2;
            other.generators.extend((0..more).map(|_| oracle.element(rng)));
        }
        other.generators.extend((0..spare).map(|_| oracle.element(rng)));
        other
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let (one, degree, more) = (Perm::default(), self.degree, other.degree);
        let first = self.generators.iter().map(|g| beside(g, degree, &one, more));
        let second = other.generators.iter().map(|h| beside(&one, degree, h, more));
        Self::new(degree + more, first.chain(second))
    }

    /// Each generator acts together with the one at its place in `other`.
    pub(super) fn diagonal(&self, other: &Self) -> Self {
        let both = |(g, h)| beside(g, self.degree, h, other.degree);
        Self::new(
            self.degree + other.degree,
            self.generators.iter().zip(&other.generators).map(both),
        )
    }

    /// With `is_grid`, the direct product on pairs of points. Otherwise the wreath product.
    pub(super) fn under(&self, top: &Self, is_grid: bool) -> Self {
        let (size, degree) = (self.degree, self.degree * top.degree);
        let leads = |block: &usize| {
            crate::oracle::point_orbit(Point::from_index(*block), &top.generators)[0].index()
                == *block
        };
        let blocks = (0..if is_grid { 1 } else { top.degree }).filter(leads);
        let within = blocks.cartesian_product(&self.generators).map(|(block, g)| {
            perm(degree, |i| {
                if is_grid || i / size == block { i - i % size + at(g, i % size) } else { i }
            })
        });
        let between =
            top.generators.iter().map(|g| perm(degree, |i| at(g, i / size) * size + i % size));
        Self::new(degree, within.chain(between))
    }

    /// The action on `things`, which it permutes.
    pub(super) fn on<T: Eq + Hash>(&self, things: &[T], act: impl Fn(&T, &Perm) -> T) -> Self {
        let induced = named_groups::induced(things);
        let image = |g| induced(&|thing| act(thing, g)).expect("it permutes them");
        Self::new(things.len(), self.generators.iter().map(image))
    }
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Group({}) on {} points", self.generators.iter().format(","), self.degree)
    }
}
