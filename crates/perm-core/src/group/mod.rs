//! Permutation groups given by generators.

mod blocks;
mod coset;
mod elements;
mod halfway;
mod known;
mod normal_closure;
mod normal_form;
mod orbitals;
mod reduced;
#[cfg(test)]
mod tests;
mod text;
mod tree;

use std::sync::Arc;

pub use coset::Coset;
pub use elements::Elements;
pub use orbitals::Orbital;
pub use tree::{Cursor, Stabiliser};

use crate::chain::{AffineSpace, Chain, Claim};
use crate::structure::{Giant, Structure};
use crate::{Error, Lazy, Orbits, Order, Perm, Point, RandomElements, SparsePerm, Transversal};
use crate::{UnionFind, check_memory, checkpoint};

/// A subgroup of the symmetric group on the first [`degree`](Self::degree) points.
///
/// Cloning is O(1), and clones share what has been computed, across threads too. Groups are equal
/// when they have the same elements, whatever their generators and degrees.
#[derive(Clone)]
pub struct Group(Arc<Inner>);

#[derive(Clone, Default)]
struct Inner {
    degree: usize,
    /// At least one of `dense`, `sparse` and `structure` is set from the start.
    dense: Lazy<Vec<Perm>>,
    sparse: Lazy<Vec<SparsePerm>>,
    orbits: Lazy<Orbits>,
    order: Lazy<Order>,
    structure: Lazy<Structure>,
    normal_form: Lazy<Vec<SparsePerm>>,
    affine_space: Lazy<Option<AffineSpace>>,
    /// A base of some larger group.
    outer_base: Lazy<Vec<Point>>,
}

impl Group {
    /// The group that `generators` generate on `degree` points.
    pub fn new(degree: usize, generators: impl IntoIterator<Item = Perm>) -> Result<Self, Error> {
        check_degree(degree)?;
        let padded = generators.into_iter().enumerate().map(|(count, g)| {
            if g.degree() != degree {
                checkpoint(degree);
                check_memory(count.saturating_mul(4 * degree));
            }
            g.with_degree(degree)
        });
        Ok(Self::trusted(degree, padded.collect::<Result<Vec<_>, _>>()?))
    }

    /// As [`new`](Self::new), but nothing is stored at the full degree until it is needed.
    pub fn from_sparse(
        degree: usize,
        generators: impl IntoIterator<Item = SparsePerm>,
    ) -> Result<Self, Error> {
        check_degree(degree)?;
        let sparse: Vec<_> = generators.into_iter().filter(|g| g.degree() > 0).collect();
        for generator in &sparse {
            Point::from_index(generator.degree() - 1).below(degree)?;
        }
        Ok(Self(Arc::new(Inner { degree, sparse: sparse.into(), ..Inner::default() })))
    }

    /// The group with one element.
    pub fn trivial(degree: usize) -> Self {
        Self::from_structure(degree, Structure::Chain(Chain::trivial(degree)))
    }

    /// The symmetric group on all `degree` points.
    pub fn symmetric(degree: usize) -> Self {
        Self::from_giant(degree, Point::all(degree).collect(), false)
    }

    /// The alternating group on all `degree` points.
    pub fn alternating(degree: usize) -> Self {
        Self::from_giant(degree, Point::all(degree).collect(), true)
    }

    /// The symmetric group on `points`, or the alternating one, fixing the other points.
    pub fn giant(degree: usize, points: &[Point], alternating: bool) -> Result<Self, Error> {
        check_degree(degree)?;
        let mut support =
            points.iter().map(|point| point.below(degree)).collect::<Result<Vec<_>, _>>()?;
        support.sort_unstable();
        support.dedup();
        Ok(Self::from_giant(degree, support, alternating))
    }

    /// The same group, with an order that is already proved, which spares the chain its
    /// verification. A wrong order leads to wrong answers. Earlier clones are not affected.
    #[must_use]
    pub fn assume_order(mut self, order: Order) -> Self {
        if self.0.order.get().is_none() {
            Arc::make_mut(&mut self.0).order = order.into();
        }
        self
    }

    pub(crate) fn trusted(degree: usize, generators: impl IntoIterator<Item = Perm>) -> Self {
        let dense: Vec<_> = generators.into_iter().filter(|g| !g.is_identity()).collect();
        Self(Arc::new(Inner { degree, dense: dense.into(), ..Inner::default() }))
    }

    fn from_structure(degree: usize, structure: Structure) -> Self {
        let mut inner = Inner { degree, ..Inner::default() };
        if let Some(dense) = structure.dense_generators() {
            inner.dense = dense.into();
        }
        Self(Arc::new(Inner { structure: structure.into(), ..inner }))
    }

    fn from_giant(degree: usize, support: Vec<Point>, alternating: bool) -> Self {
        Self::from_structure(degree, Structure::Giant(Giant { degree, support, alternating }))
    }

    /// The same group on another number of points.
    pub fn with_degree(&self, degree: usize) -> Result<Self, Error> {
        if degree == self.degree() {
            return Ok(self.clone());
        }
        if let Some(Structure::Giant(giant)) = self.0.structure.get().filter(|_| !self.is_trivial())
        {
            return Self::giant(degree, &giant.support, giant.alternating);
        }
        Ok(Self::from_sparse(degree, self.sparse_generators().iter().cloned())?.with_order_of(self))
    }

    fn with_order_of(self, other: &Self) -> Self {
        other.known_order().cloned().into_iter().fold(self, Self::assume_order)
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The generators, without identities, each storing [`degree`](Self::degree) images.
    pub fn generators(&self) -> &[Perm] {
        self.0.dense.get_or_init(|| crate::sparse::densify(self.degree(), self.sparse_generators()))
    }

    /// The same generators, as the points that they move.
    pub fn sparse_generators(&self) -> &[SparsePerm] {
        self.0.sparse.get_or_init(|| match self.0.dense.get() {
            Some(dense) => {
                dense.iter().inspect(|g| checkpoint(g.degree())).map(SparsePerm::from).collect()
            }
            None => self.structure().sparse_generators(),
        })
    }

    /// Whether the identity is the only element. No chain is needed.
    pub fn is_trivial(&self) -> bool {
        match (self.0.dense.get(), self.0.sparse.get()) {
            (Some(dense), _) => dense.is_empty(),
            (_, Some(sparse)) => sparse.is_empty(),
            _ => self.structure().is_trivial(),
        }
    }

    /// The orbits. Linear in the size of the generators; no chain is needed.
    pub fn orbits(&self) -> &Orbits {
        self.0.orbits.get_or_init(|| {
            if let Some(generators) = self.0.dense.get() {
                return Orbits::new(self.degree(), generators);
            }
            let mut classes = UnionFind::new(self.degree());
            match self.0.sparse.get() {
                Some(generators) => {
                    for moves in generators.iter().map(SparsePerm::moves) {
                        checkpoint(4 * moves.len());
                        moves.iter().for_each(|&(point, image)| _ = classes.union(point, image));
                    }
                }
                None => self.structure().join_orbits(&mut |a, b| _ = classes.union(a, b)),
            }
            classes.into()
        })
    }

    /// Whether there is exactly one orbit.
    pub fn is_transitive(&self) -> bool {
        self.orbits().count() == 1
    }

    pub(crate) fn structure(&self) -> &Structure {
        self.0.structure.get_or_init(|| {
            let base = self.0.outer_base.get().map_or(Claim::None, |base| Claim::Base(base));
            self.examine(self.0.order.get().map_or(base, Claim::Proved))
        })
    }

    fn examine(&self, claim: Claim<'_>) -> Structure {
        let degree = self.degree();
        let is_sparse =
            |dense: &Vec<Perm>| dense.iter().all(|g| g.moved().nth(degree / 2).is_none());
        let may_reduce = !self.is_transitive() || self.0.dense.get().is_none_or(is_sparse);
        let sparse = may_reduce.then_some(|| self.sparse_generators());
        Structure::examined(self.orbits(), || self.generators(), sparse, claim)
    }

    /// The exact order. The first call builds the chain, unless the order is known.
    pub fn order(&self) -> &Order {
        self.0.order.get_or_init(|| self.structure().order())
    }

    /// The points that move, if the group is symmetric or alternating on them, and whether it is
    /// alternating. A trivial group is neither.
    pub fn as_giant(&self) -> Option<(&[Point], bool)> {
        let mut orbits = self.orbits().nontrivial();
        let support = orbits.next().filter(|_| orbits.next().is_none())?;
        if let Structure::Giant(giant) = self.structure() {
            return Some((support, giant.alternating));
        }
        // The order decides, since it alone does not depend on how the group is known.
        let (order, half) = (self.order(), support.len() / 2);
        let is_giant = |alternating: &bool| {
            Order::product(2 + usize::from(*alternating)..=support.len()) == *order
        };
        let is_large = order.bits() >= half * half.ilog2() as usize;
        is_large.then(|| [false, true].into_iter().find(is_giant))?.map(|even| (support, even))
    }

    /// Whether `perm` is an element. O(b n log n), given the chain.
    pub fn contains(&self, perm: &Perm) -> bool {
        checkpoint(perm.degree());
        perm.is_identity() || self.structure().contains(perm)
    }

    /// Whether every element lies in `other`.
    pub fn is_subgroup_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || match self.0.dense.get() {
                Some(generators) => generators.iter().all(|g| other.contains(g)),
                None => self
                    .sparse_generators()
                    .iter()
                    .all(|g| other.contains(&g.to_perm(other.degree()))),
            }
    }

    /// The conjugate `x⁻¹ G x`, on as many points as `x` stores if that is more.
    pub fn conjugate(&self, x: &Perm) -> Self {
        let degree = self.degree().max(x.degree());
        let mut inner = Inner { degree, ..Inner::default() };
        match self.0.dense.get() {
            Some(dense) => {
                inner.dense = Vec::from_iter(
                    dense.iter().inspect(|_| checkpoint(2 * degree)).map(|g| g.conjugate(x)),
                )
                .into()
            }
            None => {
                let sparse =
                    self.sparse_generators().iter().inspect(|g| checkpoint(8 * g.moves().len()));
                inner.sparse = Vec::from_iter(sparse.map(|g| g.conjugate(x))).into();
            }
        }
        Self(Arc::new(inner)).with_order_of(self)
    }

    /// A seeded stream of random elements. No chain is needed.
    pub fn random_elements(&self, seed: u64) -> RandomElements {
        RandomElements::new(self.degree(), self.generators(), seed)
    }

    /// A base: points that the group moves, and that only the identity fixes all of.
    pub fn base(&self) -> Vec<Point> {
        let mut base = self.structure().base();
        base.retain(|&point| self.orbits().of(point).len() > 1);
        base
    }

    /// The same group, with a base that starts with those of `points` that are not redundant.
    pub fn with_base(&self, points: &[Point]) -> Self {
        let mut rest = self.structure().chain();
        let mut levels = Vec::new();
        for &point in points.iter().filter(|point| point.index() < self.degree()) {
            let (level, below) = rest.split_at(point);
            levels.extend(Some(level).filter(|level| level.orbit().len() > 1));
            rest = below;
            check_memory(levels.iter().map(|level| level.bytes()).sum());
        }
        levels.extend(rest.levels);
        let (degree, dense) = (self.degree(), self.generators().to_vec().into());
        let structure = Structure::Chain(Chain { degree, levels }).into();
        Self(Arc::new(Inner {
            degree,
            dense,
            structure,
            order: self.0.order.clone(),
            ..Inner::default()
        }))
    }

    /// The subgroup that fixes `point`. About O(b n log n), given the chain.
    pub fn stabiliser(&self, point: Point) -> Self {
        self.pointwise_stabiliser(&[point])
    }

    /// The subgroup that fixes each of `points`.
    pub fn pointwise_stabiliser(&self, points: &[Point]) -> Self {
        let points: Vec<Point> =
            points.iter().copied().filter(|point| point.index() < self.degree()).collect();
        Self::from_structure(self.degree(), self.structure().stabiliser(&points))
    }

    /// The orbit of `point` with its transversal, and the stabiliser of `point`.
    ///
    /// # Panics
    /// If the point is past the degree.
    pub fn orbit_stabiliser(&self, point: Point) -> (Arc<Transversal>, Self) {
        let (orbit, below) = self.structure().orbit_stabiliser(self.degree(), point);
        (orbit, Self::from_structure(self.degree(), below))
    }

    fn bytes(&self) -> usize {
        16 * self.degree() + self.0.structure.get().map_or(0, Structure::bytes)
    }
}

fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > Point::MAX_DEGREE { Err(Error::DegreeTooLarge(degree)) } else { Ok(()) }
}
