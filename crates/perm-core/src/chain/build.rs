//! Random Schreier–Sims, finished by a proof.
//!
//! Products of transversal elements are distinct elements of the group, so a chain's order is never
//! too large. It is complete once that order meets an upper bound, or once it passes verification.
//! Verification speaks only of the group that the labels generate, so every generator must sift too.

use std::sync::Arc;

use fastrand::Rng;

use super::{Bound, Chain, Check, Transversal, verify};
use crate::random::stir;
use crate::{Orbits, Order, Perm, Point, RandomElements, checkpoint, tuning};

/// What a caller says of the order of a group.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Claim<'a> {
    None,
    Proved(&'a Order),
    /// It is believed once the chain has it and more random elements add nothing.
    Vouched(&'a Order),
    /// Nothing, but these points are proved to be a base.
    Base(&'a [Point]),
}

impl Claim<'_> {
    /// Calls `examine` with what follows for a factor or a faithful action. It has this `index`, and
    /// `inner` gives its number for a point.
    pub(crate) fn on_core<T>(
        self,
        index: impl FnOnce() -> Order,
        inner: impl Fn(Point) -> Option<Point>,
        examine: impl FnOnce(Claim<'_>) -> T,
    ) -> T {
        match self {
            Self::None => examine(Claim::None),
            Self::Proved(order) => examine(Claim::Proved(&(order / &index()))),
            Self::Vouched(order) => examine(Claim::Vouched(&(order / &index()))),
            Self::Base(base) => {
                examine(Claim::Base(&Vec::from_iter(base.iter().copied().filter_map(inner))))
            }
        }
    }
}

/// A chain of elements of a group, on its way to being the whole group's.
pub(crate) struct Builder<'a> {
    pub(crate) chain: Chain,
    generators: &'a [Perm],
    /// The base goes through these in order, so that each boundary has a normal subgroup below it.
    orbits: &'a Orbits,
    pub(crate) random: RandomElements,
    /// Random elements of the stabiliser of the base so far.
    pool: Vec<Perm>,
    rng: Rng,
    /// The orbits before this one are fixed by the whole pool.
    orbit: usize,
    /// How often the chain has grown since the descent.
    growth: usize,
    /// Whether random elements have stopped adding to it.
    is_saturated: bool,
}

impl Chain {
    /// The chain of a group of known order.
    pub(crate) fn with_order(degree: usize, generators: &[Perm], order: Order) -> Self {
        let orbits = Orbits::new(degree, generators);
        let mut builder = Builder::new(generators, &orbits);
        while builder.descend().is_some() {}
        builder.complete(Claim::Proved(&order), |_| None)
    }

    /// A chain of elements of a group that is complete for its action on the first `points`, which has
    /// this order.
    pub(crate) fn of_action(
        degree: usize,
        generators: &[Perm],
        points: usize,
        order: &Order,
    ) -> Self {
        if *order == 1 {
            return Self::trivial(degree);
        }
        let orbits = Orbits::new(degree, generators);
        let mut builder = Builder::new(generators, &orbits);
        while builder.next_base().is_some_and(|base| base.index() < points) {
            builder.descend();
        }
        let mut given = generators.iter().cloned();
        while builder.chain.order() != *order {
            let g = given.next().unwrap_or_else(|| builder.random.draw());
            let mut rest = g.clone();
            builder.chain.sift(rest.images_mut());
            if rest.moved().next().is_some_and(|point| point.index() < points) {
                builder.absorb(g);
            }
        }
        builder.chain
    }

    /// The chain of a group of which `draw` gives random elements, if it soon has this order.
    pub(crate) fn reaches(&mut self, order: &Order, mut draw: impl FnMut() -> Perm) -> bool {
        while self.order() < *order {
            if !(0..4 * tuning::PATIENCE.get()).any(|_| self.absorb(draw()).is_some()) {
                return false;
            }
        }
        true
    }
}

impl<'a> Builder<'a> {
    pub(crate) fn new(generators: &'a [Perm], orbits: &'a Orbits) -> Self {
        let mut random = RandomElements::new(orbits.degree(), generators, tuning::SEED.get());
        let (pool, rng) = (
            random.by_ref().take(tuning::POOL.get()).collect(),
            Rng::with_seed(tuning::SEED.get()),
        );
        Self {
            chain: Chain::trivial(orbits.degree()),
            generators,
            orbits,
            random,
            pool,
            rng,
            orbit: 0,
            growth: 0,
            is_saturated: false,
        }
    }

    /// Adds a level spanned by the pool, and returns the number of levels and the new orbit's length.
    /// On a long base this is far cheaper than sifting each new label from the top.
    pub(crate) fn descend(&mut self) -> Option<(usize, usize)> {
        let base = self.next_base()?;
        Some(self.descend_at(base))
    }

    /// As [`descend`](Self::descend), by new random elements. The pool may have run dry too soon.
    pub(crate) fn extend(&mut self) -> Option<(usize, usize)> {
        let before = self.chain.levels.len();
        while self.chain.levels.len() <= before {
            self.is_saturated = !(0..tuning::SATURATION.get()).any(|_| self.absorb_random());
            (!self.is_saturated).then_some(())?;
        }
        Some((self.chain.levels.len(), self.chain.levels.last()?.orbit().len()))
    }

    /// Random elements of the group that move only points of `block`.
    pub(crate) fn moving_only(mut self, block: &[Point]) -> Vec<Perm> {
        // Nothing makes up for what the pool loses on the way.
        self.pool.extend(self.random.by_ref().step_by(2).take(tuning::POOL.get()));
        let mut is_outside = vec![true; self.chain.degree];
        block.iter().for_each(|&point| is_outside[point] = false);
        for point in Point::all(self.chain.degree).filter(|&point| is_outside[point]) {
            if self.pool.iter().any(|g| g.image(point) != point) {
                self.descend_at(point);
                self.chain.levels.truncate(2);
            }
        }
        self.pool
    }

    fn descend_at(&mut self, base: Point) -> (usize, usize) {
        let degree = self.chain.degree;
        // A member of the pool that was a short word in the labels would come out as the identity, and
        // the pool would lose a generator for good.
        let member = |at: usize| &self.pool[at % self.pool.len()];
        let word = |at: usize| &(member(at) * member(at + 2)) * &(member(at) * member(at + 4));
        let words = if self.chain.levels.len() < 2 { Vec::new() } else { vec![word(0), word(1)] };
        let candidates = words.chunks(1).chain(self.pool.chunks(1));
        let level = Transversal::spanning(degree, base, self.orbits.of(base).len(), candidates);
        stir(&mut self.pool, &mut self.rng);
        for element in &mut self.pool {
            let image = element.image(base);
            level.carry_back(image, element.images_mut());
        }
        let length = level.orbit().len();
        self.chain.push(level);
        (self.chain.levels.len(), length)
    }

    /// Starts the descent again with a large pool, if a small one has left much of the group out.
    /// That happens in towers of wreath products, whose stabilisers need many generators.
    fn descend_again(&mut self) {
        let degree = self.chain.degree;
        if degree >= tuning::DEEP_DEGREE.get()
            && self.growth >= tuning::MUCH_GROWTH.get()
            && self.chain.levels.len() > 2 * degree.ilog2() as usize
            && tuning::SECOND_DESCENT.holds(|| self.pool.len() == tuning::POOL.get())
        {
            let size = tuning::POOL.get() + tuning::DEEP_POOL.get() * degree.ilog2() as usize;
            (self.pool, self.orbit) = (self.random.by_ref().step_by(2).take(size).collect(), 0);
            self.chain.levels.clear();
            while self.descend().is_some() {}
        }
    }

    /// With a large pool, a point of a shortest orbit: finishing one block before the next keeps the
    /// number of generators small.
    fn next_base(&mut self) -> Option<Point> {
        let moves = |point: &Point| self.pool.iter().any(|g| g.image(*point) != *point);
        let first =
            |orbit: usize| Some((orbit, self.orbits.get(orbit).iter().copied().find(moves)?));
        let (orbit, point) = (self.orbit..self.orbits.count()).find_map(first)?;
        self.orbit = orbit;
        if self.pool.len() == tuning::POOL.get() {
            return Some(point);
        }
        let suborbits = Orbits::new(self.chain.degree, &self.pool[..tuning::POOL.get()]);
        let inside =
            suborbits.nontrivial().filter(|suborbit| self.orbits.number(suborbit[0]) == orbit);
        Some(inside.min_by_key(|suborbit| suborbit.len()).map_or(point, |suborbit| suborbit[0]))
    }

    /// Grows the chain until it is provably the whole group's. `find_bound` is given a chain that is
    /// probably complete, and may know an upper bound on the order.
    pub(crate) fn complete(
        mut self,
        claim: Claim<'_>,
        find_bound: impl FnOnce(&Chain) -> Option<Bound>,
    ) -> Chain {
        debug_assert!(self.chain.is_well_formed());
        if let Claim::Proved(order) | Claim::Vouched(order) = claim
            && tuning::KNOWN_ORDER
                .holds(|| (0..tuning::PATIENCE.get()).any(|_| self.reaches(order)))
            && (matches!(claim, Claim::Proved(_)) || !self.saturate(tuning::DOUBTS.get()))
            && self.chain.check_all(self.generators).is_ok()
        {
            return self.chain;
        }
        self.saturate(if self.is_saturated { 0 } else { tuning::SATURATION.get() });
        let bound = find_bound(&self.chain);
        let base = if let Claim::Base(base) = claim { Some(base) } else { None };
        while let Err(witness) =
            self.prove(bound.as_ref(), base).and_then(|()| self.chain.check_all(self.generators))
        {
            self.absorb(witness);
            self.saturate(2 * tuning::SATURATION.get());
        }
        self.chain
    }

    /// That the chain is complete for the group of its labels.
    fn prove(&mut self, bound: Option<&Bound>, base: Option<&[Point]>) -> Check {
        // A near miss is more likely an unlucky chain than a loose bound.
        let near = self.chain.order().bits() + tuning::NEAR_MISS.get();
        if let Some(Bound { order, by }) = bound
            && by.count(order.bits() <= near && self.reaches(order))
        {
            return Ok(());
        }
        verify::verify(&self.chain, Some((self.generators, self.orbits)), base)
    }

    fn reaches(&mut self, order: &Order) -> bool {
        while self.chain.order() < *order {
            if !(0..4 * tuning::PATIENCE.get()).any(|_| self.absorb_random()) {
                return false;
            }
        }
        true
    }

    /// Absorbs the generators, and random elements until `patience` in a row add nothing. Says
    /// whether the chain grew.
    fn saturate(&mut self, patience: usize) -> bool {
        let mut grew = false;
        loop {
            while (0..patience).any(|_| self.absorb_random()) {
                grew = true;
            }
            if self.generators.iter().filter(|&g| self.absorb(g.clone())).count() == 0 {
                return grew;
            }
            grew = true;
        }
    }

    fn absorb_random(&mut self) -> bool {
        let element = self.random.draw();
        let grew = self.absorb(element);
        self.growth += usize::from(grew);
        self.descend_again();
        grew
    }

    /// As [`Chain::absorb`], but a label fixes all the orbits before that of its base point.
    pub(super) fn absorb(&mut self, mut perm: Perm) -> bool {
        let Chain { degree, levels } = &mut self.chain;
        checkpoint(*degree * levels.len());
        let mut done = 0;
        for depth in 0..=levels.len() {
            let orbit = levels
                .get(depth)
                .map_or(self.orbits.count(), |level| self.orbits.number(level.base()));
            let mut skipped = (std::mem::replace(&mut done, orbit)..orbit)
                .flat_map(|number| self.orbits.get(number));
            if let Some(&point) = skipped.find(|&&point| perm.image(point) != point) {
                levels.insert(depth, Arc::new(Transversal::new(*degree, point)));
            }
            let Some(level) = levels.get(depth) else { break };
            let image = perm.image(level.base());
            if !level.contains(image) {
                self.chain.grow(depth, perm);
                return true;
            }
            level.carry_back(image, perm.images_mut());
        }
        false
    }
}
