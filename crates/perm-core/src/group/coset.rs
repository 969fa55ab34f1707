//! Right cosets.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::{Group, Perm, Point};

/// The right coset `G · x`. Cosets are equal when they have the same elements.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Coset {
    group: Group,
    representative: Perm,
}

impl Coset {
    /// The coset `group · representative`.
    pub fn new(group: Group, representative: Perm) -> Self {
        Self { group, representative }
    }

    /// The group G.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// The element x.
    pub fn representative(&self) -> &Perm {
        &self.representative
    }

    /// Whether `perm` is an element. One sift.
    pub fn contains(&self, perm: &Perm) -> bool {
        self.group.contains(&(perm * &self.representative.inverse()))
    }

    /// Iterates over the whole coset.
    pub fn elements(&self) -> impl Iterator<Item = Perm> {
        self.group.elements().map(|g| &g * &self.representative)
    }
}

impl PartialEq for Coset {
    fn eq(&self, other: &Self) -> bool {
        self.group == other.group && self.contains(&other.representative)
    }
}

impl Eq for Coset {}

impl fmt::Display for Coset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}*{}", self.group, self.representative)
    }
}

impl Hash for Coset {
    /// Hashes the group, and the orbit of the group that each point is the image of.
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.group.hash(state);
        let (orbits, back) = (self.group.orbits(), self.representative.inverse());
        let least = |point: Point| {
            if point.index() < orbits.degree() { orbits.of(point)[0] } else { point }
        };
        let sources = Point::all(back.degree()).map(|point| (point, least(back.image(point))));
        sources.filter(|&(point, source)| source != least(point)).for_each(|pair| pair.hash(state));
    }
}
