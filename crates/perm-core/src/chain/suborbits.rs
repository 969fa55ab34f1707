//! The coset of H that belongs to each point of a level's orbit Δ, whose base point is α.
//!
//! For a point γ of each orbit of H, take a `t_γ` that carries α to it. If `t_γ H_γ t_γ⁻¹` lies in
//! H, the point `γ^h` has a well-defined coset `H t_γ h`, and H permutes the cosets as it does the points.

use std::sync::Arc;

use super::transversal::Label;
use super::{Chain, Check, Transversal, label};
use crate::perm::{apply, apply_both};
use crate::{Orbits, Perm, Point, checkpoint};

#[derive(Clone)]
struct Suborbit {
    /// `t_γ` and its inverse, once they are chosen.
    there: Option<Label>,
    /// The transversal from γ, and the chain of `H_γ`.
    within: Arc<Transversal>,
    stabiliser: Chain,
}

pub(super) struct Cosets<'a> {
    pub(super) level: &'a Transversal,
    /// The chain of H. Its deepest `normal` levels are a normal subgroup that fixes Δ.
    pub(super) below: &'a Chain,
    normal: usize,
    /// The orbits of H, and the γ of each that lies in Δ and is not α.
    pub(super) orbits: &'a Orbits,
    pub(super) leaders: Vec<Point>,
    /// For each orbit of H of two or more points.
    suborbits: Vec<Option<Suborbit>>,
    /// A tree on the points that H fixes, whose labels normalise H. Its paths need no check.
    normalisers: Transversal,
}

impl<'a> Cosets<'a> {
    /// Only the points that H fixes have their cosets at first. The others [are given them](Self::define).
    pub(super) fn new(
        level: &'a Transversal,
        below: &'a Chain,
        normal: usize,
        orbits: &'a Orbits,
    ) -> Result<Self, Perm> {
        let mut cosets = Self {
            level,
            below,
            normal,
            orbits,
            leaders: Vec::new(),
            suborbits: vec![None; orbits.count()],
            normalisers: Transversal::new(below.degree, level.base()),
        };
        // A base point of the chain needs no base change.
        let next_base =
            below.levels.first().map(|next| next.base()).filter(|&base| level.contains(base));
        for point in next_base.into_iter().chain(level.orbit()[1..].iter().copied()) {
            if orbits.of(point).len() == 1 {
                cosets.leaders.push(point);
                cosets.check_fixed(point)?;
            } else if cosets.suborbit(point).is_none() {
                cosets.leaders.push(point);
                let (within, stabiliser) = below.split_at(point);
                cosets.suborbits[orbits.number(point)] =
                    Some(Suborbit { there: None, within, stabiliser });
            }
        }
        Ok(cosets)
    }

    fn suborbit(&self, point: Point) -> Option<&Suborbit> {
        self.suborbits[self.orbits.number(point)].as_ref()
    }

    /// The orbits of `H_γ`.
    pub(super) fn pieces(&self, leader: Point) -> Orbits {
        self.suborbit(leader).map_or_else(
            || self.orbits.clone(),
            |suborbit| {
                Orbits::new(self.below.degree, suborbit.stabiliser.generators_above(self.normal))
            },
        )
    }

    /// Makes `g` an element of the coset of the point to which it takes α, or if that point has its
    /// coset, checks that it is one.
    pub(super) fn define(&mut self, mut g: Perm) -> Check {
        let image = g.image(self.level.base());
        let Some(Suborbit { there: None, within, stabiliser }) = self.suborbit(image) else {
            return self.check(g);
        };
        within.carry_back(image, g.images_mut());
        let label = label(g);
        self.check_conjugates(&label, stabiliser)?;
        if let Some(suborbit) = &mut self.suborbits[self.orbits.number(image)] {
            suborbit.there = Some(label);
        }
        Ok(())
    }

    /// An element of the coset of `point`. Before that is defined, any that takes α to the point.
    pub(super) fn element(&self, point: Point) -> Perm {
        let identity = || Perm::identity(self.below.degree);
        let (mut element, tree) = match self.suborbit(point) {
            Some(Suborbit { there: Some(there), within, .. }) => (there[0].clone(), &**within),
            Some(_) => (identity(), self.level),
            None => (identity(), &self.normalisers),
        };
        tree.carry_out(point, element.images_mut());
        element
    }

    /// Applies to `points` an element of H that takes `from` to `to`.
    pub(super) fn carry(&self, from: Point, to: Point, points: &mut [Point]) {
        if let Some(Suborbit { within, .. }) = self.suborbit(from).filter(|_| from != to) {
            within.carry_back(from, points);
            within.carry_out(to, points);
        }
    }

    /// Whether `g` lies in the coset of the point to which it takes α.
    pub(super) fn check(&self, mut g: Perm) -> Check {
        checkpoint(16 * g.degree());
        let image = g.image(self.level.base());
        match self.suborbit(image) {
            Some(Suborbit { there, within, .. }) => {
                within.carry_back(image, g.images_mut());
                apply(g.images_mut(), &there.as_ref().expect("the coset is defined")[1]);
            }
            None => self.normalisers.carry_back(image, g.images_mut()),
        }
        self.below.check(g)
    }

    /// Whether `there · group · back` lies in H.
    fn check_conjugates(&self, [there, back]: &Label, group: &Chain) -> Check {
        group.generators_above(self.normal).try_for_each(|h| {
            let mut conjugate = there.clone();
            apply_both(conjugate.images_mut(), h, back);
            self.below.check(conjugate)
        })
    }

    fn check_fixed(&mut self, point: Point) -> Check {
        if let Some(there) =
            (!self.normalisers.contains(point)).then(|| self.level.element(point)).flatten()
        {
            let label = label(there);
            self.check_conjugates(&label, self.below)?;
            self.normalisers.add(label);
            self.normalisers.shorten();
        }
        Ok(())
    }
}
