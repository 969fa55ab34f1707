//! The proof of one level, with base point α and orbit Δ, above the chain of a group H.
//!
//! After Sims' verification routine. Best when H has few orbits on Δ.
//!
//! For a point γ of each orbit of H, check that `t_γ H_γ t_γ⁻¹` lies in H. Then the point `γ^h` has
//! a well-defined coset `H t_γ h`, and H permutes the cosets as it does the points. For `z = t_γ⁻¹`,
//! `H_γ^z` lies in H, so z does the same once it does so at one point of each orbit of `H_γ`. Take
//! such z until with H they are transitive: the cosets then form a group.

use std::sync::Arc;

use super::transversal::Label;
use super::{Chain, Check, Transversal, label};
use crate::perm::{apply, apply_both};
use crate::{Orbits, Perm, Point, UnionFind, checkpoint, tuning};

/// `orbits` are those of H. Its deepest `normal` levels are a normal subgroup that fixes Δ.
pub(super) fn double_cosets(
    level: &Transversal,
    below: &Chain,
    normal: usize,
    orbits: &Orbits,
) -> Check {
    let mut cosets = Cosets {
        level,
        below,
        normal,
        orbits,
        suborbits: vec![None; orbits.count()],
        normalisers: Transversal::new(below.degree, level.base()),
    };
    // A base point of the chain needs no base change.
    let next_base =
        below.levels.first().map(|next| next.base()).filter(|&base| level.contains(base));
    let mut leaders = Vec::new();
    for point in next_base.into_iter().chain(level.orbit().iter().copied()) {
        if orbits.of(point).len() == 1 {
            leaders.push(point);
            cosets.check_fixed(point)?;
        } else if cosets.suborbits[orbits.number(point)].is_none() {
            leaders.push(point);
            let (within, stabiliser) = below.split_at(point);
            let there = label(level.element(point).expect("the point is in the orbit"));
            cosets.check_conjugates(&there, &stabiliser)?;
            cosets.suborbits[orbits.number(point)] = Some(Suborbit { there, within, stabiliser });
        }
    }

    // A long orbit gives a z that soon makes the group transitive, and a short one a z with few checks.
    leaders.retain(|&point| point != level.base());
    leaders.sort_by_key(|&point| orbits.of(point).len());
    let checks = |plan: &Plan| plan.iter().map(|(_, pieces)| pieces.len()).sum::<usize>();
    let mut plan = cosets.plan(leaders.iter().rev());
    if checks(&plan) > tuning::FEW_CHECKS {
        plan = std::cmp::min_by_key(plan, cosets.plan(leaders.iter()), checks);
    }
    for (z, pieces) in plan {
        pieces.into_iter().try_for_each(|point| {
            let mut element = cosets.element(point);
            apply(element.images_mut(), &z);
            cosets.check(element)
        })?;
    }
    level.labels().try_for_each(|label| cosets.check(label[0].clone()))
}

/// Each z, with the points at which it is to be checked.
type Plan = Vec<(Perm, Vec<Point>)>;

#[derive(Clone)]
struct Suborbit {
    /// `t_γ` and its inverse.
    there: Label,
    /// The transversal from γ, and the chain of `H_γ`.
    within: Arc<Transversal>,
    stabiliser: Chain,
}

/// The coset of H that belongs to each point of Δ.
struct Cosets<'a> {
    level: &'a Transversal,
    below: &'a Chain,
    normal: usize,
    orbits: &'a Orbits,
    /// For each orbit of H of two or more points.
    suborbits: Vec<Option<Suborbit>>,
    /// A tree on the points that H fixes, whose labels normalise H. Its paths need no check.
    normalisers: Transversal,
}

impl Cosets<'_> {
    fn stabiliser(&self, leader: Point) -> &Chain {
        self.suborbits[self.orbits.number(leader)]
            .as_ref()
            .map_or(self.below, |suborbit| &suborbit.stabiliser)
    }

    /// An element of the coset of `point`.
    fn element(&self, point: Point) -> Perm {
        let (mut element, tree) = match &self.suborbits[self.orbits.number(point)] {
            Some(Suborbit { there, within, .. }) => (there[0].clone(), &**within),
            None => (Perm::identity(self.below.degree), &self.normalisers),
        };
        tree.carry_out(point, element.images_mut());
        element
    }

    /// Whether `g` lies in the coset of the point to which it takes α.
    fn check(&self, mut g: Perm) -> Check {
        checkpoint(16 * g.degree());
        let image = g.image(self.level.base());
        match &self.suborbits[self.orbits.number(image)] {
            Some(Suborbit { there, within, .. }) => {
                within.carry_back(image, g.images_mut());
                apply(g.images_mut(), &there[1]);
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

    fn plan<'p>(&self, leaders: impl Iterator<Item = &'p Point>) -> Plan {
        let orbit = self.level.orbit();
        let mut reached = UnionFind::new(self.below.degree);
        orbit.iter().for_each(|&point| _ = reached.union(point, self.orbits.of(point)[0]));
        let mut plan = Plan::new();
        for &leader in leaders {
            if reached.find(leader) != reached.find(self.level.base()) {
                let z = self.element(leader).inverse();
                orbit.iter().for_each(|&point| _ = reached.union(point, z.image(point)));
                let pieces = Orbits::new(
                    self.below.degree,
                    self.stabiliser(leader).generators_above(self.normal),
                );
                plan.push((
                    z,
                    pieces
                        .iter()
                        .map(|piece| piece[0])
                        .filter(|&point| self.level.contains(point))
                        .collect(),
                ));
            }
        }
        plan
    }
}
