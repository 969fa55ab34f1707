//! The techniques, and which of them are on.

use crate::Budgets;

/// One of the things that [`Conjugacy`](crate::Conjugacy) pushes. Switching any off changes no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Technique {
    /// The set of orbits of the stabiliser of the fixed points.
    Orbits,
    /// Its set of orbital graphs, and so its block systems and its equivalent orbits.
    OrbitalGraphs,
    /// Each orbital graph that has an arc between two fixed points.
    NamedOrbitals,
    /// The lines, hyperplanes or blocks that a 2-transitive group preserves.
    Designs,
    /// The rarest elements of a small group.
    Elements,
    /// The elements of least support in a subgroup of C_p^k.
    Codes,
    /// The ties between the groups that an intransitive group induces on its orbits.
    Constituents,
    /// All of the above for the terms of the derived series.
    DerivedSeries,
    /// The images of a few elements, as far as the fixed points force them.
    ForcedImages,
}

impl Technique {
    /// Every technique.
    pub const ALL: &[Self] = &[
        Self::Orbits,
        Self::OrbitalGraphs,
        Self::NamedOrbitals,
        Self::Designs,
        Self::Elements,
        Self::Codes,
        Self::Constituents,
        Self::DerivedSeries,
        Self::ForcedImages,
    ];
}

/// Which techniques are on, and how much they may spend.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) switched_off: u16,
    pub(super) budgets: &'static Budgets,
}

impl Plan {
    pub(super) fn uses(self, technique: Technique) -> bool {
        self.switched_off >> technique as u16 & 1 == 0
    }
}
