//! One end of an arc or edge.

use perm_core::Point;

/// Which way a [`Link`] points, seen from the vertex whose row it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Direction {
    /// An edge.
    Both,
    /// An arc that leaves the vertex.
    Out,
    /// An arc that enters it.
    In,
}

/// One end of an arc or edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Link {
    pub(crate) to: Point,
    /// The label, and the direction in the two low bits.
    pub(crate) code: u32,
}

impl Link {
    /// The vertex at the other end.
    #[inline]
    pub fn to(self) -> Point {
        self.to
    }

    /// The label.
    pub fn label(self) -> u32 {
        self.code >> 2
    }

    /// The direction.
    pub fn direction(self) -> Direction {
        [Direction::Both, Direction::Out, Direction::In][self.code as usize & 3]
    }

    /// The label and the direction as one number.
    #[inline]
    pub fn kind(self) -> u64 {
        self.code.into()
    }

    /// The same arc or edge, seen from the other end, where this end is `from`.
    #[inline]
    pub(crate) fn reversed(self, from: Point) -> Self {
        let direction = self.code & 3;
        Self { to: from, code: if direction == 0 { self.code } else { self.code ^ 3 } }
    }
}
