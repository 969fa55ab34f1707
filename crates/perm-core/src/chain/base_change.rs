//! The chain of a point stabiliser, read off the chain of the group without any sifting.
//!
//! Work up from the deepest level. Let K be a level's group, b its base point and H = K_b. An
//! element of K that fixes r and takes b to δ is `h · t_δ` with h in H, so it exists exactly when
//! `r^(t_δ⁻¹)` lies in `r^H`. That costs one point's trip down the tree to decide. The new orbit has
//! `|b^K| |r^H| / |r^K|` points, so we know when to stop. This is the cyclic base change of
//! Cooperman and Finkelstein.

use std::sync::Arc;

use super::{Chain, Transversal, label};
use crate::{Perm, Point, check_memory, checkpoint};

impl Chain {
    /// The orbit of `point` and the chain of its stabiliser, in about O(b n log n).
    ///
    /// On an incomplete chain the result still holds only elements that fix the point.
    pub(crate) fn split_at(&self, point: Point) -> (Arc<Transversal>, Chain) {
        // Below a level with this base point, or below the last that moves it, nothing changes.
        let moves =
            |level: &Arc<Transversal>| level.labels().any(|label| label[0].image(point) != point);
        let Some(last) = self.levels.iter().rposition(moves) else {
            return (Arc::new(Transversal::new(self.degree, point)), self.clone());
        };
        if last == 0 && self.levels[0].base() == point {
            return (self.levels[0].clone(), self.tail(1));
        }
        let mut levels: Vec<_> = self.levels[last + 1..].iter().rev().cloned().collect();
        let mut top = Transversal::new(self.degree, point);
        let mut orbit = GrowingOrbit::new(self.degree, point);
        for depth in (0..=last).rev() {
            let old = &self.levels[depth];
            checkpoint(self.degree + orbit.points.len() * (self.levels.len() - depth));
            orbit.grow(&self.levels[depth..]);
            let pairs = old.orbit().len() as u64 * top.orbit().len() as u64;
            let size = (pairs / orbit.points.len() as u64) as usize;
            if !moves(old) {
                levels.push(old.clone());
            } else if size > 1 {
                let mixer =
                    levels.last().and_then(|level| level.labels().next()).map(|label| &label[0]);
                levels.push(Arc::new(stabilise_level(old, &top, size, mixer, self.degree)));
            }
            if orbit.points.len() > top.orbit().len() {
                let deeper = self.levels[depth..].iter().flat_map(|level| level.labels());
                let candidates = old.labels().chain(top.labels()).chain(deeper);
                top = Transversal::spanning(self.degree, point, orbit.points.len(), candidates);
            }
        }
        levels.retain(|level| level.orbit().len() > 1);
        levels.reverse();
        let below = Chain { degree: self.degree, levels };
        check_memory(below.bytes());
        debug_assert!(
            below.is_well_formed() && below.generators().all(|g| g.image(point) == point)
        );
        (Arc::new(top), below)
    }
}

/// The level that replaces `old` in the stabiliser of the base point of `below`, which is that
/// point's orbit under the deeper levels. A `mixer` from the new deeper levels makes labels move
/// more of the orbit, so that fewer are needed.
fn stabilise_level(
    old: &Transversal,
    below: &Transversal,
    size: usize,
    mixer: Option<&Perm>,
    degree: usize,
) -> Transversal {
    let mut new = Transversal::new(degree, old.base());
    for &target in old.orbit() {
        if new.orbit().len() >= size {
            break;
        }
        if new.contains(target) {
            continue;
        }
        let mut source = [below.base()];
        old.carry_back(target, &mut source);
        if below.contains(source[0]) {
            checkpoint(8 * degree);
            let mixer = mixer.filter(|_| new.labels().len() == 1);
            let mut element = mixer.cloned().unwrap_or_else(|| Perm::identity(degree));
            below.carry_out(source[0], element.images_mut());
            old.carry_out(target, element.images_mut());
            new.add(label(element));
        }
    }
    new.shorten();
    new
}

/// The orbit of a point under ever larger tails of a chain.
struct GrowingOrbit {
    points: Vec<Point>,
    member: Vec<bool>,
}

impl GrowingOrbit {
    fn new(degree: usize, point: Point) -> Self {
        let mut member = vec![false; degree];
        member[point] = true;
        Self { points: vec![point], member }
    }

    /// Closes the orbit under `levels`, given that it is closed under all but the first.
    fn grow(&mut self, levels: &[Arc<Transversal>]) {
        let known = self.points.len();
        let mut next = 0;
        while let Some(&point) = self.points.get(next) {
            let fresh = if next < known { &levels[..1] } else { levels };
            for label in fresh.iter().flat_map(|level| level.labels()) {
                let image = label[0].images()[point];
                if !std::mem::replace(&mut self.member[image], true) {
                    self.points.push(image);
                }
            }
            next += 1;
        }
    }
}
