//! One orbit of a classification, as text, as JSON and for GAP.

use std::fmt::{self, Display};

use itertools::Itertools;
use search::{Group, Order, Point};
use subset_orbits::{Colouring, Representative, Subspace};

use crate::conway::matrix_to_gap;
use crate::subspaces::{group_to_gap, quoted};

/// One orbit. It prints as its representative, in the notation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Orbit {
    /// On subsets.
    Subset(Representative),
    /// On colourings, each of which is the list of its colours' sets.
    Colouring(Colouring),
    /// On subspaces.
    Subspace(Subspace),
}

impl From<Representative> for Orbit {
    fn from(orbit: Representative) -> Self {
        Self::Subset(orbit)
    }
}

impl From<Colouring> for Orbit {
    fn from(orbit: Colouring) -> Self {
        Self::Colouring(orbit)
    }
}

impl From<Subspace> for Orbit {
    fn from(orbit: Subspace) -> Self {
        Self::Subspace(orbit)
    }
}

/// Millions of these are written, so they avoid the machinery of formatting.
fn push_points(out: &mut String, [open, close]: [char; 2], points: &[Point], first: usize) {
    let digit = |number: usize| char::from(b'0' + (number % 10) as u8);
    out.push(open);
    for (at, point) in points.iter().enumerate() {
        if at > 0 {
            out.push(',');
        }
        match point.index() + first {
            number @ ..10 => out.push(digit(number)),
            number @ ..100 => [number / 10, number].into_iter().for_each(|at| out.push(digit(at))),
            number => out.push_str(itoa::Buffer::new().format(number)),
        }
    }
    out.push(close);
}

impl Orbit {
    /// The order of the representative's stabiliser.
    pub fn order(&self) -> &Order {
        match self {
            Self::Subset(orbit) => orbit.order(),
            Self::Colouring(orbit) => orbit.order(),
            Self::Subspace(orbit) => orbit.order(),
        }
    }

    /// Its length.
    pub fn length(&self) -> Order {
        match self {
            Self::Subset(orbit) => orbit.length(),
            Self::Colouring(orbit) => orbit.length(),
            Self::Subspace(orbit) => orbit.length(),
        }
    }

    /// Numbers that say which representative it has: its points, the colour of each point with 0 for none, or its entries.
    #[doc(hidden)]
    pub fn key(&self) -> Vec<u32> {
        match self {
            Self::Subset(orbit) => {
                orbit.points().iter().map(|point| point.index() as u32).collect()
            }
            Self::Colouring(orbit) => {
                orbit.colours().map(|colour| colour.map_or(0, |colour| colour as u32 + 1)).collect()
            }
            Self::Subspace(orbit) => {
                orbit.basis().rows().iter().flatten().map(|&entry| entry.into()).collect()
            }
        }
    }

    fn push(&self, out: &mut String, brackets: [char; 2], first: usize) {
        match self {
            Self::Subset(orbit) => push_points(out, brackets, orbit.points(), first),
            Self::Colouring(orbit) => {
                for (at, class) in orbit.classes().iter().enumerate() {
                    out.push(if at == 0 { '[' } else { ',' });
                    push_points(out, brackets, class, first);
                }
                out.push(']');
            }
            Self::Subspace(orbit) => out.push_str(&orbit.basis().to_string()),
        }
    }

    /// The representative, a tab, and the order. `first` is the number of the first point.
    #[doc(hidden)]
    pub fn push_line(&self, out: &mut String, first: usize) {
        self.push(out, ['{', '}'], first);
        out.push('\t');
        match self.order().to_u64() {
            Some(order) => out.push_str(itoa::Buffer::new().format(order)),
            None => out.push_str(&self.order().to_string()),
        }
    }

    /// A group of permutations, unless it is trivial.
    fn permutations(&self) -> Option<Group> {
        match self {
            _ if *self.order() == 1 => None,
            Self::Subset(orbit) => Some(orbit.stabiliser()),
            Self::Colouring(orbit) => Some(orbit.stabiliser()),
            Self::Subspace(_) => None,
        }
    }

    /// An object of JSON. Generators that are permutations depend on the stabiliser alone.
    #[doc(hidden)]
    pub fn to_json(&self) -> String {
        let generators = match self {
            Self::Subspace(orbit) => quoted(&orbit.stabiliser()),
            _ => self
                .permutations()
                .iter()
                .flat_map(Group::normal_generators)
                .map(|g| format!("\"{g}\""))
                .join(","),
        };
        let (order, length) = (self.order(), self.length());
        format!(
            r#"{{"image":"{self}","order":"{order}","generators":[{generators}],"length":"{length}"}}"#
        )
    }

    pub(crate) fn image_for_gap(&self) -> String {
        let mut image = String::new();
        match self {
            Self::Subspace(orbit) => image = matrix_to_gap(orbit.basis()),
            _ => self.push(&mut image, ['[', ']'], 1),
        }
        image
    }

    /// The same as a record of GAP.
    #[doc(hidden)]
    pub fn to_gap(&self) -> String {
        let group = match self {
            Self::Subspace(orbit) => group_to_gap(&orbit.stabiliser()),
            _ => format!(
                "Group([{}],())",
                self.permutations().iter().flat_map(Group::normal_generators).format(",")
            ),
        };
        format!(
            "rec(image:={},order:={},group:={group},length:={})",
            self.image_for_gap(),
            self.order(),
            self.length()
        )
    }
}

impl Display for Orbit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut image = String::new();
        self.push(&mut image, ['{', '}'], 1);
        f.write_str(&image)
    }
}
