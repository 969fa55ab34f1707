//! The 2-closure of a group is the stabiliser of the list of its orbital graphs (Lemma 7.2).

use digraph_refine::DigraphBuilder;
use extended_graph::TakesExtended;
use partition_refine::{Candidate, Framework, Refiner, Side, Step, Visit};
use perm_core::{Group, Stabiliser};

use crate::preserved::suborbits::{self, Suborbit};
use crate::{Error, Graph, Object, Transporter};

/// The refiner for the 2-closure of a group, perfect from graph backtracking up.
/// It has O(n²) arcs at worst, and far fewer for wreath products.
#[derive(Clone, Debug)]
pub struct TwoClosure<S> {
    group: Group,
    orbital_graphs: Transporter<S>,
}

impl<S: TakesExtended> TwoClosure<S> {
    /// The refiner for the 2-closure of `group` on `degree` points.
    pub fn new(degree: usize, group: &Group) -> Result<Self, Error> {
        let group = group.with_degree(degree)?;
        let orbitals = suborbits::essential(&Stabiliser::root(&group), true);
        Self::of_orbitals(group, &orbitals)
    }

    pub(super) fn of_orbitals(group: Group, orbitals: &[Suborbit<()>]) -> Result<Self, Error> {
        let (degree, mut parts) = (group.degree(), Vec::new());
        let mut builder = DigraphBuilder::new();
        for (orbit, label) in group.orbits().iter().zip(0..) {
            orbit.iter().for_each(|&point| builder.label(point, label));
        }
        for (orbital, label) in orbitals.iter().zip(0..) {
            let join =
                if orbital.is_symmetric() { DigraphBuilder::edge } else { DigraphBuilder::arc };
            match orbital.block {
                Some(_) => parts.push(Object::set(orbital.blocks().into_iter().map(Object::set))),
                None => orbital.for_each_arc(|tail, head| join(&mut builder, tail, head, label)),
            }
        }
        parts.push(Graph::unnamed(builder.build()).into());
        Ok(Self { orbital_graphs: Transporter::stabiliser(degree, &Object::list(parts))?, group })
    }
}

impl<S: TakesExtended> Refiner<S> for TwoClosure<S> {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        self.orbital_graphs.maps(g, from, to)
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        self.orbital_graphs.begin(side, stack)
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        self.orbital_graphs.react(visit, stack)
    }

    fn fits(&self, degree: usize) -> bool {
        self.group.degree() == degree
    }

    fn framework(&self) -> Framework {
        self.orbital_graphs.framework()
    }

    fn is_perfect(&self) -> bool {
        self.orbital_graphs.is_perfect()
    }

    fn known(&self, _: Side) -> Option<Group> {
        Some(self.group.clone())
    }

    fn name(&self) -> String {
        "list of orbital graphs".to_owned()
    }
}
