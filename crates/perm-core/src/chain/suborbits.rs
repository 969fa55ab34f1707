//! The coset of H that belongs to each point of a level's orbit Δ, whose base point is α.
//!
//! For a point γ of each orbit of H, take the level's `t_γ`, which carries α to it. If `t_γ H_γ t_γ⁻¹`
//! lies in H, the point `γ^h` has a well-defined coset `H t_γ h`, and H permutes the cosets as it does
//! the points. There may be very many γ, so nothing of the size of a permutation is kept for each.

use super::transversal::Label;
use super::{Chain, Check, Transversal, label};
use crate::perm::apply_both;
use crate::{Orbits, Perm, Point, checkpoint};

pub(super) struct Cosets<'a> {
    pub(super) level: &'a Transversal,
    /// The chain of H. Its deepest `normal` levels are a normal subgroup that fixes Δ.
    pub(super) below: &'a Chain,
    normal: usize,
    pub(super) is_below: &'a dyn Fn(Perm) -> Check,
    /// The orbits of H, and the γ of each that lies in Δ and is not α.
    pub(super) orbits: &'a Orbits,
    pub(super) leaders: Vec<Point>,
    /// For each orbit of two or more points, its γ, and whether its cosets are known to be well defined.
    suborbits: Vec<Option<(Point, bool)>>,
    /// The elements of H that lead from those γ.
    within: Transversal,
    /// A tree on the points that H fixes, whose labels normalise H. Its paths need no check.
    normalisers: Transversal,
}

impl<'a> Cosets<'a> {
    /// Only the cosets of the points that H fixes are well defined, until [`check_suborbits`](Self::check_suborbits).
    pub(super) fn new(
        level: &'a Transversal,
        below: &'a Chain,
        normal: usize,
        orbits: &'a Orbits,
        is_below: &'a dyn Fn(Perm) -> Check,
    ) -> Result<Self, Perm> {
        let (mut leaders, mut suborbits) = (Vec::new(), vec![None; orbits.count()]);
        // A base point of the chain needs no base change.
        let next_base =
            below.levels.first().map(|next| next.base()).filter(|&base| level.contains(base));
        for point in next_base.into_iter().chain(level.orbit()[1..].iter().copied()) {
            let suborbit = &mut suborbits[orbits.number(point)];
            if suborbit.is_none() {
                leaders.push(point);
                *suborbit = (orbits.of(point).len() > 1).then_some((point, false));
            }
        }
        let (fixed, moved): (Vec<_>, Vec<_>) = leaders
            .iter()
            .map(|&leader| (leader, orbits.of(leader).len()))
            .partition(|&(_, length)| length == 1);
        let labels = below.levels.iter().flat_map(|level| level.labels());
        let within = Transversal::forest(below.degree, &moved, labels);
        let normalisers = Transversal::new(below.degree, level.base());
        let mut cosets = Self {
            level,
            below,
            normal,
            is_below,
            orbits,
            leaders,
            suborbits,
            within,
            normalisers,
        };
        fixed.into_iter().try_for_each(|(point, _)| cosets.check_fixed(point))?;
        Ok(cosets)
    }

    fn leader(&self, point: Point) -> Option<Point> {
        self.suborbits[self.orbits.number(point)].map(|(leader, _)| leader)
    }

    /// The orbits of `H_γ`.
    pub(super) fn pieces(&mut self, leader: Point) -> Result<Orbits, Perm> {
        if self.leader(leader).is_none() {
            return Ok(self.orbits.clone());
        }
        let stabiliser = self.checked_stabiliser(leader)?;
        Ok(Orbits::new(self.below.degree, stabiliser.generators_above(self.normal)))
    }

    /// That the cosets of all the points are well defined.
    pub(super) fn check_suborbits(&mut self) -> Check {
        let order = self.below.order();
        for number in 0..self.suborbits.len() {
            if let Some((leader, false)) = self.suborbits[number]
                && order != self.orbits.get(number).len() as u64
            {
                self.checked_stabiliser(leader)?;
            }
        }
        Ok(())
    }

    /// The chain of `H_γ`, whose conjugate has been seen to lie in H.
    fn checked_stabiliser(&mut self, leader: Point) -> Result<Chain, Perm> {
        let (_, stabiliser) = self.below.split_at(leader);
        let suborbit = &mut self.suborbits[self.orbits.number(leader)];
        if let Some((_, false)) = suborbit.replace((leader, true)) {
            self.check_conjugates(&label(self.element(leader)), &stabiliser)?;
        }
        Ok(stabiliser)
    }

    /// An element of the coset of `point`.
    pub(super) fn element(&self, point: Point) -> Perm {
        let mut element = Perm::identity(self.below.degree);
        match self.leader(point) {
            Some(leader) => {
                self.level.carry_out(leader, element.images_mut());
                self.within.carry_out(point, element.images_mut());
            }
            None => self.normalisers.carry_out(point, element.images_mut()),
        }
        element
    }

    /// Applies to `points` an element of H that takes `from` to `to`.
    pub(super) fn carry(&self, from: Point, to: Point, points: &mut [Point]) {
        if from != to && self.leader(from).is_some() {
            self.within.carry_back(from, points);
            self.within.carry_out(to, points);
        }
    }

    /// Whether `g` lies in the coset of the point to which it takes α.
    pub(super) fn check(&self, mut g: Perm) -> Check {
        checkpoint(16 * g.degree());
        let image = g.image(self.level.base());
        match self.leader(image) {
            Some(leader) => {
                self.within.carry_back(image, g.images_mut());
                self.level.carry_back(leader, g.images_mut());
            }
            None => self.normalisers.carry_back(image, g.images_mut()),
        }
        (self.is_below)(g)
    }

    /// Whether `there · group · back` lies in H.
    fn check_conjugates(&self, [there, back]: &Label, group: &Chain) -> Check {
        group.generators_above(self.normal).try_for_each(|h| {
            let mut conjugate = there.clone();
            apply_both(conjugate.images_mut(), h, back);
            (self.is_below)(conjugate)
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
