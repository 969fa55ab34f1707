//! The block systems of a group.

use crate::{Group, Orbits, Point, blocks};

impl Group {
    /// The finest block system in which `a` and `b` share a block. Points outside their orbits are
    /// blocks of their own. Nearly O(n) for each generator; no chain is needed.
    ///
    /// # Panics
    /// If a point is past the degree.
    pub fn blocks_joining(&self, a: Point, b: Point) -> Orbits {
        blocks::joining(self.degree(), self.generators(), a, b)
    }

    /// Whether the group is transitive and preserves no proper block system.
    pub fn is_primitive(&self) -> bool {
        let first = Point::default();
        let whole = |suborbit: &[Point]| self.blocks_joining(first, suborbit[0]).count() == 1;
        self.is_transitive() && self.stabiliser(first).orbits().iter().skip(1).all(whole)
    }
}
