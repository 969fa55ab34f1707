//! Symmetric and alternating groups, which need no chain.
//!
//! A group that is transitive on m points and has an element with a cycle of prime length p, where
//! m/2 < p < m - 2, is primitive and holds a p-cycle. By Jordan's theorem it contains the
//! alternating group. About one element in log m has such a cycle.

use crate::blocks::is_prime;
use crate::{Order, Perm, Point, SparsePerm, UnionFind, checkpoint};

/// The symmetric or alternating group on a sorted set of points.
#[derive(Clone, Debug)]
pub(crate) struct Giant {
    pub(crate) degree: usize,
    pub(crate) support: Vec<Point>,
    pub(crate) alternating: bool,
}

/// Whether a cycle of this length proves a group that is transitive on `support` points to be a giant.
pub(super) fn is_witness_cycle(length: usize, support: usize) -> bool {
    2 * length > support && length + 2 < support && is_prime(length)
}

impl Giant {
    /// Transpositions and 3-cycles that connect all the points generate the alternating group at least.
    pub(super) fn of_short_cycles(degree: usize, generators: &[SparsePerm]) -> Option<Self> {
        let short = || generators.iter().map(SparsePerm::moves).filter(|moves| moves.len() <= 3);
        (2 * short().count() + 1 >= degree).then_some(())?;
        let mut classes = UnionFind::new(degree);
        short().flatten().for_each(|&(point, image)| _ = classes.union(point, image));
        let is_even = |g: &SparsePerm| {
            checkpoint(8 * g.moves().len());
            let mut is_even = true;
            g.for_each_cycle(|cycle| is_even ^= cycle.len() % 2 == 0);
            is_even
        };
        (classes.size(Point::default()) == degree).then(|| Self {
            degree,
            support: Point::all(degree).collect(),
            alternating: generators.iter().all(is_even),
        })
    }

    /// Whether `element` proves a group that is transitive on its `support` points to be a giant.
    pub(crate) fn is_witness(element: &Perm, support: usize) -> bool {
        element.cycle_type().last().is_some_and(|&length| is_witness_cycle(length, support))
    }

    pub(crate) fn order(&self) -> Order {
        Order::product(if self.alternating { 3 } else { 2 }..=self.support.len())
    }

    pub(crate) fn contains(&self, perm: &Perm) -> bool {
        perm.moved().all(|point| self.support.binary_search(&point).is_ok())
            && (!self.alternating || perm.is_even())
    }

    pub(crate) fn base(&self) -> &[Point] {
        self.support.get(1 + usize::from(self.alternating)..).unwrap_or_default()
    }

    pub(crate) fn stabiliser(&self, points: &[Point]) -> Self {
        let mut fixed = vec![false; self.degree];
        points.iter().for_each(|&point| fixed[point] = true);
        let support = self.support.iter().copied().filter(|&point| !fixed[point]).collect();
        Self { support, ..*self }
    }

    /// A short cycle and a long one, which depend on the group alone.
    pub(crate) fn generators(&self) -> Vec<Perm> {
        let (degree, points) = (self.degree, &self.support[..]);
        checkpoint(2 * degree);
        let short = if self.alternating { 3 } else { 2 };
        if points.len() < short {
            return Vec::new();
        }
        let long =
            if self.alternating && points.len().is_multiple_of(2) { &points[1..] } else { points };
        let cycle = |points: &[Point]| {
            let mut perm = Perm::identity(degree);
            let images = perm.images_mut();
            for (&point, &image) in points.iter().zip(points.iter().cycle().skip(1)) {
                images[point] = image;
            }
            perm
        };
        let mut generators = vec![cycle(&points[..short]), cycle(long)];
        generators.dedup();
        generators
    }

    /// The element that takes `points` to the least list. Of those it is nearly the least.
    pub(crate) fn to_least(&self, points: &[Point]) -> Perm {
        let degree = self.degree;
        let mut waiting = vec![false; degree];
        self.support.iter().for_each(|&point| waiting[point] = true);
        let listed = points.iter().chain(&self.support).filter(|point| point.index() < degree);
        let order: Vec<Point> =
            listed.copied().filter(|&p| std::mem::take(&mut waiting[p])).collect();
        let mut perm = Perm::identity(degree);
        let images = perm.images_mut();
        order.iter().zip(&self.support).for_each(|(&point, &image)| images[point] = image);
        if let [.., a, b] = order[..]
            && self.alternating
            && !perm.is_even()
        {
            perm.images_mut().swap(a.index(), b.index());
        }
        perm
    }
}
