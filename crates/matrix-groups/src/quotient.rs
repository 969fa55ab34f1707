//! The orbits of a subspace's stabiliser on the points of the quotient by it.
//!
//! The quotient's coordinates are those that lead no row of the subspace. Orbits are ranked by length,
//! and then by least point, which depends on the group alone.

use itertools::Itertools;
use perm_core::{check_memory, checkpoint};

use crate::forest::{Action, Forest};
use crate::space::{Linear, Space, Vector};

#[derive(Debug)]
pub(crate) struct Quotient {
    pub(crate) forest: Forest,
    pub(crate) lift: Linear,
    pub(crate) project: Linear,
    /// The rank of each point's orbit.
    ranks: Vec<u32>,
    /// For each rank, the length and the number of the least point.
    orbits: Vec<(u32, u32)>,
}

impl Quotient {
    /// `basis` is in reduced echelon form, and the generators fix its span.
    pub(crate) fn new(space: &Space, basis: &[Vector], generators: &[Linear]) -> Self {
        let pivot = |place| basis.iter().find(|&&row| space.lead(row) == place);
        let free = (0..space.dimension).filter(|&place| pivot(place).is_none()).collect_vec();
        let project = space.linear(space.units().enumerate().map(|(place, unit)| {
            let rest = pivot(place).map_or(unit, |&row| space.clear(unit, place, row));
            free.iter()
                .enumerate()
                .map(|(at, &place)| space.single(at, space.entry(rest, place)))
                .sum()
        }));
        let lift = space.linear(free.iter().map(|&place| space.single(place, 1)));
        let points = space.points(free.len());
        check_memory(6 * points);
        let action = Action::Quotient { lift: lift.clone(), project: project.clone() };
        let (mut forest, mut ranks, mut orbits) =
            (Forest::new(action, points), vec![0; points], Vec::new());
        generators.iter().for_each(|generator| forest.add(space, generator));
        for least in 0..points {
            if !forest.has_number(least) {
                checkpoint(32);
                forest.plant(space, space.point(least), |at| ranks[at] = least as u32);
                orbits.push((forest.orbit.len() as u32, least as u32));
            }
        }
        forest.finish();
        check_memory(10 * points + 8 * orbits.len());
        orbits.sort_unstable();
        let mut of_least = vec![0; points];
        orbits.iter().zip(0..).for_each(|(&(_, least), rank)| of_least[least as usize] = rank);
        ranks.iter_mut().for_each(|rank| *rank = of_least[*rank as usize]);
        Self { forest, lift, project, ranks, orbits }
    }

    pub(crate) fn orbits(&self) -> usize {
        self.orbits.len()
    }

    pub(crate) fn length(&self, rank: u32) -> usize {
        self.orbits[rank as usize].0 as usize
    }

    /// A vector of the whole space over the root of an orbit.
    pub(crate) fn root(&self, space: &Space, rank: u32) -> Vector {
        space.apply(&self.lift, space.point(self.orbits[rank as usize].1 as usize))
    }

    #[inline]
    pub(crate) fn rank(&self, space: &Space, vector: Vector) -> u32 {
        self.ranks[space.number(vector)]
    }

    /// The numbers of all the points, with those of the shortest orbits first.
    pub(crate) fn by_rank(&self) -> impl Iterator<Item = usize> {
        (0..self.ranks.len() as u32)
            .sorted_by_key(|&at| self.ranks[at as usize])
            .map(|at| at as usize)
    }
}
