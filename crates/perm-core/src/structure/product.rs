//! Direct products, kept as their factors.
//!
//! Generators that move no point in common commute, and generate groups that meet trivially. So each
//! connected set of generators is a direct factor, which is examined on its own points alone.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::{Order, Perm, Point, SparsePerm, UnionFind, checkpoint};

/// The points that generators connect, in increasing order, with those generators on them.
pub(super) fn connected(
    degree: usize,
    generators: &[SparsePerm],
) -> Vec<(Vec<Point>, Vec<&SparsePerm>)> {
    let mut classes = UnionFind::new(degree);
    for moves in generators.iter().map(SparsePerm::moves) {
        checkpoint(4 * moves.len());
        moves.iter().for_each(|&(point, _)| _ = classes.union(moves[0].0, point));
    }
    let mut number = vec![u32::MAX; degree];
    let mut parts: Vec<(Vec<Point>, Vec<&SparsePerm>)> = Vec::new();
    for point in Point::all(degree) {
        let root = classes.find(point);
        if classes.size(root) > 1 {
            if number[root] == u32::MAX {
                number[root] = parts.len() as u32;
                parts.push(Default::default());
            }
            parts[number[root] as usize].0.push(point);
        }
    }
    for generator in generators {
        parts[number[classes.find(generator.moves()[0].0)] as usize].1.push(generator);
    }
    parts
}

/// Where each point of a product lies. Stabilisers share it.
#[derive(Debug)]
pub(crate) struct Layout {
    /// The points of each factor, in increasing order.
    pub(super) points: Vec<Vec<Point>>,
    /// For each point, its factor and its number there.
    places: Vec<Option<(u32, Point)>>,
}

impl Layout {
    pub(super) fn new(degree: usize, points: Vec<Vec<Point>>) -> Self {
        let mut places = vec![None; degree];
        for (own, factor) in points.iter().zip(0..) {
            own.iter()
                .zip(Point::all(own.len()))
                .for_each(|(&point, i)| places[point] = Some((factor, i)));
        }
        Self { points, places }
    }

    pub(super) fn degree(&self) -> usize {
        self.places.len()
    }

    pub(super) fn place(&self, point: Point) -> Option<(usize, Point)> {
        let (factor, inner) = (*self.places.get(point.index())?)?;
        Some((factor as usize, inner))
    }

    /// What `image` does within a factor, if it keeps that factor's points together.
    pub(super) fn restrict(&self, factor: usize, image: impl Fn(Point) -> Point) -> Option<Perm> {
        checkpoint(self.points[factor].len());
        let inner = |&point| {
            self.place(image(point)).filter(|place| place.0 == factor).map(|place| place.1)
        };
        self.points[factor].iter().map(inner).collect::<Option<Vec<_>>>().map(Perm::trusted)
    }

    /// The generators of a factor, on its own points.
    pub(super) fn generators(&self, generators: &[&SparsePerm]) -> Vec<SparsePerm> {
        let inner = |point| self.place(point).map_or(point, |place| place.1);
        let restricted = |g: &&SparsePerm| {
            checkpoint(4 * g.moves().len());
            SparsePerm::trusted(
                g.moves().iter().map(|&(point, image)| (inner(point), inner(image))),
            )
        };
        generators.iter().map(restricted).collect()
    }

    /// An element of a factor, as one of the product.
    pub(super) fn embed(&self, factor: usize, perm: &SparsePerm) -> SparsePerm {
        let points = &self.points[factor];
        checkpoint(perm.moves().len());
        SparsePerm::trusted(
            perm.moves().iter().map(|&(point, image)| (points[point], points[image])),
        )
    }
}

/// A direct product of groups of type `F`, on disjoint sets of points.
#[derive(Clone, Debug)]
pub(crate) struct Product<F> {
    pub(super) layout: Arc<Layout>,
    pub(super) factors: Vec<Arc<F>>,
}

impl<F> Product<F> {
    pub(super) fn order(&self, order: impl Fn(&F) -> Order) -> Order {
        Order::of_product(self.factors.iter().map(|factor| order(factor)))
    }

    /// Whether a permutation acts on each factor that it moves as one of its elements.
    pub(crate) fn contains(
        &self,
        mut moved: impl Iterator<Item = Point>,
        image: impl Fn(Point) -> Point,
        contains: impl Fn(&F, &Perm) -> bool,
    ) -> bool {
        let mut seen = FxHashSet::default();
        moved.all(|point| {
            self.layout.place(point).is_some_and(|(factor, _)| {
                !seen.insert(factor)
                    || self
                        .layout
                        .restrict(factor, &image)
                        .is_some_and(|inner| contains(&self.factors[factor], &inner))
            })
        })
    }

    /// The product in which each factor that holds some of `points` is replaced.
    pub(super) fn replace(&self, points: &[Point], by: impl Fn(&F, &[Point]) -> F) -> Self {
        let mut places: Vec<_> =
            points.iter().filter_map(|&point| self.layout.place(point)).collect();
        places.sort_by_key(|&(factor, _)| factor);
        let mut factors = self.factors.clone();
        for run in places.chunk_by(|a, b| a.0 == b.0) {
            let inner: Vec<Point> = run.iter().map(|&(_, point)| point).collect();
            factors[run[0].0] = Arc::new(by(&self.factors[run[0].0], &inner));
        }
        Self { layout: self.layout.clone(), factors }
    }
}
