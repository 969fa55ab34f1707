//! The techniques, and which of them are on.

use perm_core::tunable::Shortcut;

use crate::{Budgets, tuning};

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

    pub(super) fn shortcut(self) -> Shortcut {
        match self {
            Self::Orbits => tuning::SUBGROUP_ORBITS,
            Self::OrbitalGraphs => tuning::SUBGROUP_ORBITALS,
            Self::NamedOrbitals => tuning::NAMED_ORBITALS,
            Self::Designs => tuning::SUBGROUP_DESIGNS,
            Self::Elements => tuning::ELEMENTS,
            Self::Codes => tuning::CODES,
            Self::Constituents => tuning::CONSTITUENTS,
            Self::DerivedSeries => tuning::DERIVED_SERIES,
            Self::ForcedImages => tuning::FORCED_IMAGES,
        }
    }
}

/// Which techniques are on, and how much they may spend.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) switched_off: u16,
    pub(super) budgets: &'static Budgets,
}

impl Plan {
    pub(super) fn uses(self, technique: Technique) -> bool {
        self.switched_off >> technique as u16 & 1 == 0 && self.budgets.allows(technique.shortcut())
    }
}
