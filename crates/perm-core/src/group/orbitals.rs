//! Orbitals: the orbits of a group on ordered pairs of points.

use std::sync::Arc;

use crate::{Group, Point, Transversal};

/// An orbit on ordered pairs of distinct points: the arcs of an orbital graph.
#[derive(Clone, Debug)]
pub struct Orbital {
    tails: Arc<Transversal>,
    heads: Vec<Point>,
}

impl Orbital {
    /// The least arc.
    pub fn base_pair(&self) -> (Point, Point) {
        (self.tails.base(), self.heads[0])
    }

    /// The number of arcs that leave each point that any arc leaves.
    pub fn valency(&self) -> usize {
        self.heads.len()
    }

    /// The number of arcs.
    pub fn size(&self) -> usize {
        self.heads.len() * self.tails.orbit().len()
    }

    /// Every arc, in O(1) each.
    pub fn arcs(&self) -> impl Iterator<Item = (Point, Point)> {
        let tails =
            self.tails.orbit().iter().flat_map(|&tail| std::iter::repeat_n(tail, self.valency()));
        tails.zip(self.tails.spread(&self.heads))
    }
}

impl Group {
    /// The orbitals, in order of their base pairs. Costs one point stabiliser for each orbit.
    pub fn orbitals(&self) -> impl Iterator<Item = Orbital> {
        self.orbits().iter().flat_map(|orbit| self.orbitals_from(orbit[0], |_| true))
    }

    /// The orbitals that leave the orbit whose least point is `tail`, if their heads are wanted.
    #[doc(hidden)]
    pub fn orbitals_from(&self, tail: Point, is_wanted: impl Fn(&[Point]) -> bool) -> Vec<Orbital> {
        let (tails, stabiliser) = self.orbit_stabiliser(tail);
        let suborbits =
            stabiliser.orbits().iter().filter(|heads| heads[0] != tail && is_wanted(heads));
        suborbits.map(|heads| Orbital { tails: tails.clone(), heads: heads.to_vec() }).collect()
    }
}
