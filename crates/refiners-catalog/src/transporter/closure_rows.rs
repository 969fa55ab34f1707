//! The 2-closure of a group whose orbital graphs are too large to push at once.
//!
//! An element of the 2-closure preserves each orbital. So a few small orbital graphs may be pushed,
//! and once a point is fixed, each other point may be coloured by the orbital that joins them. The
//! whole list is left to the test at a leaf, which an element of the group itself is spared.

use std::sync::Arc;

use extended_graph::TakesExtended;
use partition_refine::{Candidate, Framework, Refiner, Side, Step, Visit};
use perm_core::{Group, Point, Stabiliser, checkpoint};

use super::two_closure::TwoClosure;
use crate::preserved::suborbits::{self, Suborbit};
use crate::{Error, tuning};

#[derive(Clone)]
struct ClosureRows {
    group: Group,
    root: Arc<Stabiliser>,
    orbitals: Arc<[Suborbit<()>]>,
    /// The arcs, for each point, of those that are pushed.
    per_point: usize,
}

impl<S: TakesExtended> TwoClosure<S> {
    /// The refiner that suits a search: the perfect one, unless its graphs are large.
    #[doc(hidden)]
    pub fn for_search(degree: usize, group: &Group) -> Result<Box<dyn Refiner<S>>, Error> {
        let group = group.with_degree(degree)?;
        let root = Stabiliser::root(&group);
        let mut orbitals = suborbits::essential(&root, true);
        if arcs(&orbitals) <= tuning::WHOLE_CLOSURE_ARCS.max(tuning::CLOSURE_ARCS * degree) {
            return Ok(Box::new(Self::of_orbitals(group, &orbitals)?));
        }
        orbitals.sort_by_key(Suborbit::cost);

        Ok(Box::new(ClosureRows {
            group,
            root,
            orbitals: orbitals.into(),
            per_point: tuning::CLOSURE_ARCS,
        }))
    }
}

fn arcs(orbitals: &[Suborbit<()>]) -> usize {
    orbitals.iter().map(Suborbit::cost).fold(0, usize::saturating_add)
}

impl ClosureRows {
    /// Replaces each of `heads` by its image under an element that takes `tail` to the least point
    /// of its orbit, and gives the stabiliser of that point.
    fn row(&self, tail: Point, heads: &mut [Point]) -> Arc<Stabiliser> {
        checkpoint(8 * heads.len());
        let child = self.root.child(tail);
        child.transversal().inspect(|tails| tails.carry_back(tail, heads));
        child
    }
}

impl<S: TakesExtended> Refiner<S> for ClosureRows {
    fn maps(&self, g: &Candidate, _: Side, _: Side) -> bool {
        let orbits = self.root.orbits();
        let keeps = |orbitals: &[Suborbit<()>]| {
            let (tails, stabiliser) = (orbitals[0].tails(), &orbitals[0].child);
            let heads: Vec<Point> = orbitals.iter().flat_map(Suborbit::heads).copied().collect();
            tails.orbit().iter().all(|&tail| {
                let mut images: Vec<Point> =
                    tails.images(tail, &heads).into_iter().map(|head| g.image(head)).collect();
                self.row(g.image(tail), &mut images);
                heads.iter().zip(images).all(|(&head, image)| {
                    stabiliser.orbits().number(head) == stabiliser.orbits().number(image)
                })
            })
        };
        g.sparse()
            .moves()
            .iter()
            .all(|&(point, image)| orbits.number(point) == orbits.number(image))
            && (self.group.contains(g)
                || self.orbitals.chunk_by(|a, b| Arc::ptr_eq(&a.child, &b.child)).all(keeps))
    }

    fn begin(&mut self, _: Side, stack: &mut S) -> Step {
        let orbits = self.root.orbits();
        stack.push_colours(
            Point::all(orbits.degree()).map(|point| (point, orbits.number(point) as u64)),
        )?;
        let budget = tuning::LIGHT.arcs(self.per_point, orbits.degree());
        stack.push_extended(&suborbits::encode(orbits.degree(), &self.orbitals, budget))
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        for at in visit.fresh().take(tuning::CLOSURE_ROWS) {
            let mut heads: Vec<Point> = Point::all(self.group.degree()).collect();
            let child = self.row(stack.partition().fixed()[at], &mut heads);
            stack.push_colours(
                Point::all(heads.len())
                    .map(|point| (point, child.orbits().number(heads[point]) as u64)),
            )?;
        }
        Ok(())
    }

    fn framework(&self) -> Framework {
        Framework::Extended
    }

    fn strengthen(&mut self) -> bool {
        let degree = self.group.degree();
        let pushed = self.per_point.saturating_mul(degree);
        let is_stronger = pushed < arcs(&self.orbitals).min(tuning::LIGHT.most_arcs);
        self.per_point *= if is_stronger { 16 } else { 1 };
        is_stronger
    }

    fn known(&self, _: Side) -> Option<Group> {
        Some(self.group.clone())
    }

    fn name(&self) -> String {
        "list of orbital graphs".to_owned()
    }
}
