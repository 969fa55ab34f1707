//! The solutions found so far, which are always a group of known order.
//!
//! Levels are finished from the deepest up. The solutions that fix the base point of the current
//! level are all known, so the order is the product of the orbit lengths of the base points.

use perm_core::{Group, Orbits, Order, SparsePerm, UnionFind, check_memory};

use super::path::Level;
use crate::Progress;

pub(crate) struct Found {
    degree: usize,
    pub(crate) levels: Vec<Level>,
    /// A strong generating set, deepest level first, and whether each is a product of `seeds`.
    strong: Vec<(SparsePerm, bool)>,
    /// How many points they move in all.
    moves: usize,
    /// The generators of the group that was known at the start.
    seeds: Vec<SparsePerm>,
    /// Lengths of finished orbits, deepest first, and then of the current one.
    factors: Vec<usize>,
    /// For each finished level, deepest first, how many of `strong` and of `factors` there were.
    finished: Vec<(usize, usize)>,
    /// The order of the group below the deepest level.
    bottom: Order,
    pub(super) orbits: UnionFind,
}

impl Found {
    pub(crate) fn new(degree: usize) -> Self {
        let (levels, strong, seeds, factors, finished, bottom) = Default::default();
        Self {
            degree,
            levels,
            strong,
            moves: 0,
            seeds,
            factors,
            finished,
            bottom,
            orbits: UnionFind::new(degree),
        }
    }

    pub(super) fn start_from(&mut self, bottom: &Group) {
        bottom.sparse_generators().iter().for_each(|g| self.add(g.clone(), false));
        self.bottom = bottom.order().clone();
    }

    pub(super) fn add(&mut self, generator: SparsePerm, seeded: bool) {
        generator.moves().iter().for_each(|&(point, image)| _ = self.orbits.union(point, image));
        self.moves += generator.moves().len();
        check_memory(8 * self.moves);
        self.strong.push((generator, seeded));
    }

    /// Sets the factors of the current level.
    pub(super) fn set_factors(
        &mut self,
        factors: impl IntoIterator<Item = usize>,
        progress: &Progress,
    ) {
        let done = self.finished.last().map_or(0, |&(_, factors)| factors);
        self.factors.truncate(done);
        self.factors.extend(factors);
        let Some(mut shown) = progress.shown_factors() else { return };
        shown.truncate(done);
        let kept = shown.len();
        shown.extend_from_slice(&self.factors[kept..]);
    }

    pub(super) fn finish_level(&mut self) {
        self.finished.push((self.strong.len(), self.factors.len()));
    }

    /// Lets the few generators of the known group stand in for its strong ones, once all levels are done.
    pub(super) fn finish(&mut self, levels: Vec<Level>, seeds: Vec<SparsePerm>) {
        (self.levels, self.seeds) = (levels, seeds);
    }

    pub(super) fn generator_count(&self) -> usize {
        self.strong.len()
    }

    pub(crate) fn order(&self) -> Order {
        &self.bottom * &Order::product(self.factors.iter().copied())
    }

    pub(crate) fn group(&self) -> Group {
        let own = self.strong.iter().filter(|(_, seeded)| !seeded || self.seeds.is_empty());
        let generators = self.seeds.iter().chain(own.map(|(generator, _)| generator)).cloned();
        let group =
            Group::from_sparse(self.degree, generators).expect("solutions permute the points");
        group.assume_order(self.order())
    }

    fn finished_at(&self, depth: usize) -> (usize, usize) {
        self.finished.len().checked_sub(depth + 1).map_or((0, 0), |at| self.finished[at])
    }

    /// After a whole search: whether the level's cell is one orbit of the stabiliser of its node.
    pub(crate) fn is_transitive_at(&self, depth: usize) -> bool {
        let level = &self.levels[depth];
        level.free.is_some()
            || self.factors[..self.finished_at(depth).1].last() == Some(&level.size)
    }

    /// After a whole search: the stabiliser of the node at `depth`.
    pub(crate) fn stabiliser_at(&self, depth: usize) -> Group {
        let (generators, factors) = self.finished_at(depth);
        let generators = self.strong[..generators].iter().map(|(generator, _)| generator.clone());
        let group =
            Group::from_sparse(self.degree, generators).expect("solutions permute the points");
        group.assume_order(Order::product(self.factors[..factors].iter().copied()))
    }

    pub(crate) fn orbit_count(&self) -> usize {
        Orbits::from(self.orbits.clone()).count()
    }
}
