//! The action of permutations on objects, and the test at each leaf of a search.

use std::sync::Arc;

use partition_refine::Candidate;
use perm_core::{Group, Perm, Point, SparsePerm, checkpoint};

use super::{Kind, Object, Shape};
use crate::tuning;

impl Object {
    /// The image under `g`. Linear, apart from sorting.
    #[must_use]
    pub fn act(&self, g: &Perm) -> Self {
        match &self.0 {
            Kind::Point(point) => g.image(*point).into(),
            Kind::Points(shape, points) => {
                checkpoint(points.len());
                Self::of_points(*shape, points.iter().map(|&point| g.image(point)).collect())
            }
            Kind::Nested(shape, members) => {
                Self::collect(*shape, members.iter().map(|member| member.act(g)))
            }
            Kind::Perm(perm) => perm.conjugate(g).into(),
            Kind::Group(group) => group.conjugate(g).into(),
            Kind::Graph(graph) => graph.act(g).into(),
        }
    }

    /// Whether `self.act(g) == *other`, without building more of the image than it must.
    pub(crate) fn is_mapped_to(&self, other: &Self, g: &Candidate) -> bool {
        let moves = g.sparse().moves();
        match (&self.0, &other.0) {
            (Kind::Points(Shape::Set, a), Kind::Points(Shape::Set, b)) => {
                let has = |point| b.binary_search(&point).is_ok();
                if Arc::ptr_eq(a, b) && moves.len() < a.len() {
                    moves.iter().all(|&(point, image)| has(point) == has(image))
                } else {
                    a.len() == b.len() && a.iter().all(|&point| has(g.image(point)))
                }
            }
            (Kind::Nested(shape, a), Kind::Nested(other_shape, b)) if *shape != Shape::Multiset => {
                let is_sparse = Arc::ptr_eq(a, b) && is_few(moves.len(), a.len().min(g.degree()));
                let mut marks = (!is_sparse).then(Vec::new);
                let agrees = |at: usize| match shape {
                    Shape::List => a[at].is_mapped_to(&b[at], g),
                    _ => b.has_image(&a[at], g, marks.as_mut()),
                };
                if is_sparse {
                    moves.iter().flat_map(|&(point, _)| a.holding(point)).all(agrees)
                } else {
                    (shape, a.len()) == (other_shape, b.len()) && (0..a.len()).all(agrees)
                }
            }
            (Kind::Perm(a), Kind::Perm(b))
                if Arc::ptr_eq(a, b) && is_few(moves.len(), a.moves().len()) =>
            {
                moves.iter().all(|&(point, image)| g.image(a.image(point)) == a.image(image))
            }
            (Kind::Group(a), Kind::Group(b)) => {
                conjugates(a, b, g, std::ptr::eq(a.orbits(), b.orbits()))
            }
            (Kind::Graph(a), Kind::Graph(b)) => a.is_mapped_to(b, g),
            _ => self.act(g) == *other,
        }
    }
}

/// Whether so many moves are better looked at one by one.
fn is_few(moves: usize, among: usize) -> bool {
    tuning::SPARSE_TESTS.holds(|| tuning::SPARSE_RATIO.get() * moves < among)
}

/// Whether `g` conjugates the one group to the other.
fn conjugates(from: &Group, to: &Group, g: &Candidate, is_same: bool) -> bool {
    let is_kept =
        |h: &SparsePerm| is_same && h.moves().iter().all(|&(point, _)| g.image(point) == point);
    let is_member = |h: &SparsePerm| {
        if is_few(h.moves().len(), to.degree())
            && let Some(verdict) = to.factors_contain(&h.conjugate(g))
        {
            return verdict;
        }
        let mut images: Vec<Point> = Point::all(g.degree().max(h.degree())).collect();
        h.moves().iter().for_each(|&(point, image)| images[g.image(point)] = g.image(image));
        Perm::from_images(images).is_ok_and(|conjugate| to.contains(&conjugate))
    };
    (is_same && to.factors_contain(g.sparse()) == Some(true))
        || from.order() == to.order()
            && from.sparse_generators().iter().all(|h| is_kept(h) || is_member(h))
}
