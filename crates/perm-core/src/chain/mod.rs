//! Stabiliser chains.
//!
//! Each level keeps only the few labels that span its own orbit. The labels of a level and of all
//! deeper ones generate that level's group, and levels are shared between chains.

mod base_change;
mod bound;
mod build;
mod deduction;
mod double_cosets;
mod projective;
mod regular;
mod suborbits;
#[cfg(test)]
mod tests;
mod transversal;
mod verify;

use std::sync::Arc;

pub(crate) use bound::{Bound, OrderOf, upper_bound};
pub(crate) use build::{Builder, Claim};
pub use regular::AffineSpace;
pub use transversal::Transversal;
use transversal::label;
#[cfg(test)]
pub(crate) use verify::verified;

use crate::{Order, Perm, Point, check_memory, checkpoint};

/// On failure, an element of the group that a chain does not account for.
type Check = Result<(), Perm>;

#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub(crate) degree: usize,
    pub(crate) levels: Vec<Arc<Transversal>>,
}

impl Chain {
    pub(crate) fn trivial(degree: usize) -> Self {
        Self { degree, levels: Vec::new() }
    }

    pub(crate) fn order(&self) -> Order {
        Order::product(self.levels.iter().map(|level| level.orbit().len()))
    }

    pub(crate) fn push(&mut self, level: Transversal) {
        self.levels.push(Arc::new(level));
        check_memory(self.bytes());
    }

    /// What is left of `g` after sifting is as good a witness as `g`.
    fn check(&self, mut g: Perm) -> Check {
        if self.sift(g.images_mut()) == self.levels.len() && g.is_identity() {
            Ok(())
        } else {
            Err(g)
        }
    }

    /// That each of `generators` sifts. No chain is handed out before this has passed.
    pub(crate) fn check_all(&self, generators: &[Perm]) -> Check {
        generators.iter().try_for_each(|g| self.check(g.clone()))
    }

    /// Whether each level has an orbit, and labels that fix the base points above it.
    fn is_well_formed(&self) -> bool {
        self.levels.iter().enumerate().all(|(depth, level)| {
            let fixes_above = |g: &Perm| {
                self.levels[..depth].iter().all(|above| g.image(above.base()) == above.base())
            };
            level.orbit().len() > 1
                && level.generators().all(|g| g.degree() == self.degree && fixes_above(g))
        })
    }

    /// The chain of the stabiliser of the first `depth` base points.
    pub(crate) fn tail(&self, depth: usize) -> Self {
        Self { degree: self.degree, levels: self.levels[depth..].to_vec() }
    }

    /// The strong generators, shallowest first.
    pub(crate) fn generators(&self) -> impl Iterator<Item = &Perm> + Clone {
        self.levels.iter().flat_map(|level| level.labels()).map(|label| &label[0])
    }

    /// The strong generators of all but the deepest `skipped` levels.
    fn generators_above(&self, skipped: usize) -> impl Iterator<Item = &Perm> {
        self.levels[..self.levels.len() - skipped].iter().flat_map(|level| level.generators())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.levels.iter().map(|level| level.bytes()).sum()
    }

    /// Divides `images` by one transversal element for each level, and returns how many levels
    /// allowed that.
    pub(crate) fn sift(&self, images: &mut [Point]) -> usize {
        checkpoint(self.degree * self.levels.len());
        for (depth, level) in self.levels.iter().enumerate() {
            let image = images[level.base()];
            if !level.contains(image) {
                return depth;
            }
            level.carry_back(image, images);
        }
        self.levels.len()
    }

    /// Whether `perm`, which has the chain's degree, is a product of transversal elements.
    pub(crate) fn contains(&self, mut perm: Perm) -> bool {
        self.sift(perm.images_mut()) == self.levels.len() && perm.is_identity()
    }

    /// Sifts `perm` and keeps what is left of it. Returns the depth of the level that grew.
    pub(crate) fn absorb(&mut self, mut perm: Perm) -> Option<usize> {
        let depth = self.sift(perm.images_mut());
        if depth == self.levels.len() {
            self.levels.push(Arc::new(Transversal::new(self.degree, perm.moved().next()?)));
        }
        self.grow(depth, perm);
        Some(depth)
    }

    fn grow(&mut self, depth: usize, perm: Perm) {
        let level = Arc::make_mut(&mut self.levels[depth]);
        level.add(label(perm));
        level.shorten();
        check_memory(self.bytes());
    }
}
