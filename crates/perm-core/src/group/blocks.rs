//! The block systems of a group.

use crate::blocks::{self, Framed, on_orbit};
use crate::layers::within;
use crate::{Group, Orbits, Point};

impl Group {
    /// The finest block system in which `a` and `b` share a block. Points outside their orbits are
    /// blocks of their own. Nearly O(n) for each generator; no chain is needed.
    ///
    /// # Panics
    /// If a point is past the degree.
    pub fn blocks_joining(&self, a: Point, b: Point) -> Orbits {
        blocks::joining(self.degree(), self.generators(), a, b)
    }

    /// For each of some subgroups, the direct product of what it does within each of this group's
    /// smallest blocks. Whatever in this group conjugates two subgroups conjugates their products.
    #[doc(hidden)]
    pub fn local_products<const N: usize>(&self, subgroups: [&Self; N]) -> [Self; N] {
        let mut blocks: Vec<Vec<Point>> = Vec::new();
        for orbit in self.orbits().nontrivial() {
            let Framed { size, points, .. } = Framed::minimal(&on_orbit(self.generators(), orbit));
            blocks.extend(
                points.chunks(size).map(|block| block.iter().map(|&at| orbit[at]).collect()),
            );
        }
        subgroups.map(|subgroup| {
            let (mut is_done, mut generators) = (vec![false; self.degree()], Vec::new());
            for block in blocks.iter().filter(|_| !subgroup.is_trivial()) {
                if is_done[block[0]] {
                    continue;
                }
                let Framed { size, points, local } =
                    Framed::new(subgroup.generators(), block.clone());
                points.iter().for_each(|&point| is_done[point] = true);
                let local = Self::trusted(size, local).with_few_generators();
                generators.extend(points.chunks(size).flat_map(|block| within(&local, block)));
            }
            Self::from_sparse(self.degree(), generators).expect("they permute the blocks' points")
        })
    }

    /// Whether the group is transitive and preserves no proper block system.
    pub fn is_primitive(&self) -> bool {
        let first = Point::default();
        let whole = |suborbit: &[Point]| self.blocks_joining(first, suborbit[0]).count() == 1;
        self.is_transitive() && self.stabiliser(first).orbits().iter().skip(1).all(whole)
    }
}
