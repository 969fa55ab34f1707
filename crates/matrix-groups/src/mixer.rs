//! Random elements, by product replacement with an accumulator (Leedham-Green and Murray).

use crate::space::{Linear, Space};

pub(crate) struct Mixer<'s> {
    space: &'s Space,
    slots: Vec<Linear>,
    product: Linear,
    rng: fastrand::Rng,
}

impl<'s> Mixer<'s> {
    pub(crate) fn new(space: &'s Space, generators: &[Linear]) -> Self {
        let product = space.linear(space.units());
        let slots = [product.clone(), product.clone()].into_iter().chain(generators.to_vec());
        let mut mixer = Self { space, slots: slots.collect(), product, rng: seeded() };
        (0..4 * generators.len()).for_each(|_| _ = mixer.draw());
        mixer
    }

    pub(crate) fn push(&mut self, generator: &Linear) {
        for slot in &mut self.slots[..2] {
            *slot = self.space.compose(slot, generator);
        }
        self.slots.push(generator.clone());
    }

    pub(crate) fn draw(&mut self) -> Linear {
        let count = self.slots.len();
        let at = below(&mut self.rng, count);
        let other = (at + 1 + below(&mut self.rng, count - 1)) % count;
        self.slots[at] = self.space.compose(&self.slots[at], &self.slots[other]);
        self.product = self.space.compose(&self.product, &self.slots[at]);
        self.product.clone()
    }
}

pub(crate) fn seeded() -> fastrand::Rng {
    fastrand::Rng::with_seed(1)
}

/// A draw of 32 bits is the same on every machine.
pub(crate) fn below(rng: &mut fastrand::Rng, end: usize) -> usize {
    rng.u32(..end as u32) as usize
}
