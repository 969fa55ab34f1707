//! Random Schreier–Sims, finished by a proof.
//!
//! Products of transversal elements are distinct elements of the group, so a chain's order is never
//! too large. It is complete once that order meets an upper bound, or once it passes verification.

use fastrand::Rng;

use super::bound::{self, OrderOf};
use super::{Chain, Transversal, verify};
use crate::random::stir;
use crate::{Order, Perm, RandomElements, tuning};

/// A chain of elements of a group, on its way to being the whole group's.
pub(crate) struct Builder<'a> {
    chain: Chain,
    generators: &'a [Perm],
    random: RandomElements,
    /// Random elements of the stabiliser of the base so far.
    pool: Vec<Perm>,
    rng: Rng,
}

impl Chain {
    /// The chain of a group of known order.
    pub(crate) fn with_order(degree: usize, generators: &[Perm], order: Order) -> Self {
        let mut chain = Self::trivial(degree);
        let mut random = RandomElements::new(degree, generators, tuning::SEED);
        while chain.order() < order {
            chain.absorb(random.draw());
        }
        chain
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

    pub(crate) fn random(&mut self) -> &mut RandomElements {
        &mut self.random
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

    /// Grows the chain until it is provably the whole group's.
    pub(crate) fn complete(self, mut bound: Option<Order>, order_of: OrderOf<'_>) -> Chain {
        let Self { mut chain, generators, mut random, .. } = self;
        debug_assert!(chain.is_well_formed());
        let mut patience = tuning::PATIENCE;
        loop {
            let mut quiet = 0;
            while quiet < patience {
                if quiet == 0 && bound.as_ref().is_some_and(|bound| chain.order() >= *bound) {
                    return chain;
                }
                quiet = if chain.absorb(random.draw()).is_some() { 0 } else { quiet + 1 };
            }
            patience += tuning::PATIENCE;
            if generators.iter().filter_map(|g| chain.absorb(g.clone())).count() > 0 {
                continue;
            }
            if bound.is_none() && chain.levels.len() >= tuning::LONG_BASE {
                bound = bound::upper_bound(&chain, generators, order_of);
                // A near miss is more likely an unlucky chain than a loose bound.
                if bound.as_ref().is_some_and(|bound| bound.bits() <= chain.order().bits() + 2) {
                    continue;
                }
            }
            let Err((depth, witness)) = verify::verify(&chain) else { return chain };
            chain.absorb_at(depth, witness);
        }
    }
}
