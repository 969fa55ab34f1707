//! The order of a group that is given by generators: a random chain, which is then verified.
//!
//! Let P be the products of transversal elements from one level down, and let those from the next level
//! down be a group. Take a few members of P that generate at least |P| elements. If all their Schreier
//! generators sift, then P is closed under them, and so is the group that they generate.

use perm_core::Order;

use crate::base::Base;
use crate::chain::{Chain, few_generators};
use crate::mixer::{Mixer, below, seeded};
use crate::space::{Linear, Space, Vector};
use crate::tuning;

/// The order of GL(n, q), without the factor q − 1 of the determinants.
pub(crate) fn special_order(n: usize, q: usize) -> Order {
    let factors = (2..=n as u32).flat_map(|i| [q.pow(i - 1), (q.pow(i) - 1) / (q - 1), q - 1]);
    Order::product(factors)
}

/// The order, and a few generators.
pub(crate) fn prove(space: &Space, base: &Base, generators: &[Linear]) -> (Order, Vec<Linear>) {
    let (mut chain, mut mixer) = (Chain::new(space, base), Mixer::new(space, generators));
    let bound = determinant_bound(space, generators);
    chain.fill(&mut mixer, tuning::SIFTS_BEFORE_PROOF.get(), &bound);
    generators.iter().for_each(|generator| _ = chain.absorb(&mut base.images(space, generator)));
    while !tuning::DETERMINANT_BOUND.holds(|| chain.order == bound)
        && !(0..chain.levels.len()).rev().all(|level| chain.is_closed(level))
    {
        chain.fill(&mut mixer, tuning::SIFTS_BEFORE_PROOF.get(), &bound);
    }
    (chain.order.clone(), chain.few_generators(0))
}

/// The number of matrices whose determinants are products of those of the generators.
fn determinant_bound(space: &Space, generators: &[Linear]) -> Order {
    let field = space.field;
    let determinants = Vec::from_iter(generators.iter().filter_map(|g| Some(space.invert(g)?.1)));
    let mut powers = determinants.clone();
    let exponent = (1..).find(|_| {
        let is_exponent = powers.iter().all(|&power| power == 1);
        powers
            .iter_mut()
            .zip(&determinants)
            .for_each(|(power, &by)| *power = field.times(*power, by));
        is_exponent
    });
    &special_order(space.dimension, field.size()) * &Order::product(exponent)
}

impl Chain<'_> {
    /// Applies to `images` the transversal element of a level that takes its root to `point`.
    fn follow(&self, level: usize, point: Vector, images: &mut [Vector]) {
        let path = Vec::from_iter(
            self.levels[level].iter().flat_map(|forest| forest.path(self.space, point)),
        );
        path.iter()
            .rev()
            .for_each(|label| self.space.apply_to_all(&label.forth, &mut images[level / 2..]));
    }

    fn few_generators(&self, from: usize) -> Vec<Linear> {
        let mut rng = seeded();
        few_generators(self.space, self.base, &self.order_from(from), || {
            let mut images = self.base.vectors.clone();
            for (level, forest) in self.levels.iter().enumerate().skip(from).rev() {
                if let Some(forest) = forest {
                    self.follow(
                        level,
                        forest.orbit[below(&mut rng, forest.orbit.len())],
                        &mut images,
                    );
                }
            }
            self.base.element(self.space, &images)
        })
    }

    /// Whether the Schreier generators of a level all sift. The first that does not is absorbed.
    fn is_closed(&mut self, level: usize) -> bool {
        let Some(orbit) = self.levels[level].as_ref().map(|forest| forest.orbit.clone()) else {
            return true;
        };
        let (generators, mut product) = (self.few_generators(level), Vec::new());
        orbit.into_iter().all(|point| {
            let mut images = self.base.vectors.clone();
            self.follow(level, point, &mut images);
            generators.iter().all(|generator| {
                product.clone_from(&images);
                self.space.apply_to_all(generator, &mut product[level / 2..]);
                !self.absorb(&mut product)
            })
        })
    }
}
