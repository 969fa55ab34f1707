//! Random Schreier–Sims, finished by a proof.
//!
//! Products of transversal elements are distinct elements of the group, so a chain's order is never
//! too large. It is complete once that order meets an upper bound, or once it passes verification.

use fastrand::Rng;

use super::{Chain, Transversal, verify};
use crate::random::stir;
use crate::{Order, Perm, RandomElements, tuning};

/// What a caller says of the order of a group.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Claim<'a> {
    None,
    Proved(&'a Order),
    /// It is believed once the chain has it and more random elements add nothing.
    Vouched(&'a Order),
}

/// A chain of elements of a group, on its way to being the whole group's.
pub(crate) struct Builder<'a> {
    pub(crate) chain: Chain,
    generators: &'a [Perm],
    pub(crate) random: RandomElements,
    /// Random elements of the stabiliser of the base so far.
    pool: Vec<Perm>,
    rng: Rng,
}

impl Chain {
    /// The chain of a group of known order.
    pub(crate) fn with_order(degree: usize, generators: &[Perm], order: Order) -> Self {
        let mut builder = Builder::new(degree, generators);
        while builder.descend().is_some() {}
        builder.complete(Claim::Proved(&order), |_| None)
    }

    /// The chain of a group of which `draw` gives random elements, if it soon has this order.
    pub(crate) fn reaches(&mut self, order: &Order, mut draw: impl FnMut() -> Perm) -> bool {
        while self.order() < *order {
            if !(0..2 * tuning::PATIENCE).any(|_| self.absorb(draw()).is_some()) {
                return false;
            }
        }
        true
    }
}

impl<'a> Builder<'a> {
    pub(crate) fn new(degree: usize, generators: &'a [Perm]) -> Self {
        let mut random = RandomElements::new(degree, generators, tuning::SEED);
        let pool = random.by_ref().take(tuning::POOL).collect();
        Self {
            chain: Chain::trivial(degree),
            generators,
            random,
            pool,
            rng: Rng::with_seed(tuning::SEED),
        }
    }

    /// Adds a level spanned by the pool, and returns the number of levels and the new orbit's length.
    /// On a long base this is far cheaper than sifting each new label from the top.
    pub(crate) fn descend(&mut self) -> Option<(usize, usize)> {
        let (degree, base) =
            (self.chain.degree, self.pool.iter().filter_map(|g| g.moved().next()).min()?);
        let level = Transversal::spanning(degree, base, degree, self.pool.chunks(1));
        stir(&mut self.pool, &mut self.rng);
        for element in &mut self.pool {
            let image = element.image(base);
            level.carry_back(image, element.images_mut());
        }
        let length = level.orbit().len();
        self.chain.push(level);
        Some((self.chain.levels.len(), length))
    }

    /// Grows the chain until it is provably the whole group's. `find_bound` is given a chain that is
    /// probably complete, and may know an upper bound on the order.
    pub(crate) fn complete(
        mut self,
        claim: Claim<'_>,
        find_bound: impl FnOnce(&Chain) -> Option<Order>,
    ) -> Chain {
        debug_assert!(self.chain.is_well_formed());
        if let Claim::Proved(order) | Claim::Vouched(order) = claim {
            let (chain, random) = (&mut self.chain, &mut self.random);
            let is_reached = (0..tuning::PATIENCE).any(|_| chain.reaches(order, || random.draw()));
            if is_reached && (matches!(claim, Claim::Proved(_)) || !self.saturate(tuning::DOUBTS)) {
                return self.chain;
            }
        }
        self.saturate(tuning::PATIENCE / 2);
        let bound = find_bound(&self.chain);
        loop {
            // A near miss is more likely an unlucky chain than a loose bound.
            if let Some(bound) = &bound
                && self.chain.reaches(bound, || self.random.draw())
            {
                return self.chain;
            }
            self.saturate(tuning::PATIENCE);
            let Err((depth, witness)) = verify::verify(&self.chain) else { return self.chain };
            self.chain.absorb_at(depth, witness);
        }
    }

    /// Absorbs the generators, and random elements until `patience` in a row add nothing. Says
    /// whether the chain grew.
    fn saturate(&mut self, patience: usize) -> bool {
        let mut grew = false;
        loop {
            while (0..patience).any(|_| self.chain.absorb(self.random.draw()).is_some()) {
                grew = true;
            }
            if self.generators.iter().filter_map(|g| self.chain.absorb(g.clone())).count() == 0 {
                return grew;
            }
            grew = true;
        }
    }
}
