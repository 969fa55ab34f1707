//! Stabiliser chains of matrices. Each vector of the base has two levels: its point, and then the
//! vector itself (Butler, *The Schreier algorithm for matrix groups*).
//!
//! The products of one transversal element from each level all differ, so their number is a lower
//! bound for the order. A chain that reaches a known order is therefore complete.

use perm_core::{Order, check_memory};

use crate::base::Base;
use crate::forest::{Action, Forest};
use crate::mixer::Mixer;
use crate::space::{Linear, Space, Vector};
use crate::tuning;

pub(crate) struct Chain<'s> {
    pub(crate) space: &'s Space,
    pub(crate) base: &'s Base,
    /// None where the orbit is one point.
    pub(crate) levels: Vec<Option<Forest>>,
    pub(crate) order: Order,
}

impl<'s> Chain<'s> {
    pub(crate) fn new(space: &'s Space, base: &'s Base) -> Self {
        let levels = std::iter::repeat_with(|| None).take(2 * space.dimension).collect();
        Self { space, base, levels, order: Order::default() }
    }

    pub(crate) fn order_from(&self, level: usize) -> Order {
        Order::product(self.levels[level..].iter().flatten().map(|forest| forest.orbit.len()))
    }

    /// Sifts the element with these images of the base, and keeps any residue. Says whether there was one.
    pub(crate) fn absorb(&mut self, images: &mut [Vector]) -> bool {
        let space = self.space;
        for (level, forest) in self.levels.iter_mut().enumerate() {
            let (root, image) = (self.base.vectors[level / 2], images[level / 2]);
            let is_point = level % 2 == 0;
            if image == root || is_point && space.number(image) == space.number(root) {
                continue;
            }
            let forest = forest.get_or_insert_with(|| {
                let mut forest = match is_point {
                    true => Forest::new(Action::Points, space.points(space.dimension)),
                    false => Forest::new(Action::Multiples, space.field.size()),
                };
                forest.plant(space, root, |_| ());
                forest
            });
            if !forest.has(space, image) {
                forest.add(space, &self.base.element(space, images));
                self.order = self.order_from(0);
                // A small orbit touches little of its table.
                let bytes = |forest: &Forest| {
                    (4096 * forest.orbit.len()).min(2 * space.points(space.dimension))
                        + 9 * forest.orbit.len()
                };
                check_memory(self.levels.iter().flatten().map(bytes).sum());
                return true;
            }
            forest.carry_whole(space, image, &mut images[level / 2..]);
        }
        false
    }

    /// Absorbs random elements until so many in a row sift, or the order is reached.
    pub(crate) fn fill(&mut self, mixer: &mut Mixer<'_>, sifts: usize, order: &Order) {
        let mut sifted = 0;
        while sifted < sifts && self.order < *order {
            let is_new = self.absorb(&mut self.base.images(self.space, &mixer.draw()));
            sifted = if is_new { 0 } else { sifted + 1 };
        }
    }
}

/// A few of the elements that `draw` gives, which are proved to generate a group of at least this
/// order. The draws must come to generate one.
pub(crate) fn few_generators(
    space: &Space,
    base: &Base,
    order: &Order,
    mut draw: impl FnMut() -> Linear,
) -> Vec<Linear> {
    let (mut chain, mut mixer) = (Chain::new(space, base), Mixer::new(space, &[]));
    let mut generators = Vec::new();
    while chain.order < *order {
        let element = draw();
        if chain.absorb(&mut base.images(space, &element)) {
            mixer.push(&element);
            generators.push(element);
            chain.fill(&mut mixer, tuning::SIFTS_BEFORE_GENERATOR.get(), order);
        }
    }
    generators
}
