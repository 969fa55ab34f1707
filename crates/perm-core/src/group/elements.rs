//! Every element of a group, one after another.

use crate::chain::Chain;
use crate::{Group, Perm, checkpoint};

/// The elements of a group, each once, starting with the identity. Each costs about O(n log n).
#[derive(Clone, Debug)]
pub struct Elements {
    chain: Chain,
    /// For the levels from the deepest up: the place in the orbit, and the product so far.
    odometer: Vec<(usize, Perm)>,
    next: Option<Perm>,
}

impl Group {
    /// Iterates over the whole group.
    pub fn elements(&self) -> Elements {
        let chain = self.structure().chain();
        let identity = Perm::identity(self.degree());
        Elements {
            odometer: vec![(0, identity.clone()); chain.levels.len()],
            chain,
            next: Some(identity),
        }
    }
}

impl Iterator for Elements {
    type Item = Perm;

    fn next(&mut self) -> Option<Perm> {
        let current = self.next.take()?;
        checkpoint(self.chain.degree);
        let wheels = self.odometer.len();
        for (level, wheel) in self.chain.levels.iter().zip((0..wheels).rev()) {
            let place = self.odometer[wheel].0 + 1;
            if let Some(&point) = level.orbit().get(place) {
                let mut product = match wheel {
                    0 => Perm::identity(self.chain.degree),
                    _ => self.odometer[wheel - 1].1.clone(),
                };
                level.carry_out(point, product.images_mut());
                self.odometer[wheel..].fill((0, product.clone()));
                self.odometer[wheel].0 = place;
                self.next = Some(product);
                break;
            }
        }
        Some(current)
    }
}
