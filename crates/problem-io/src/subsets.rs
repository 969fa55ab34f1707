//! A question about the orbits on subsets.

use std::ops::RangeInclusive;

use search::{Group, Object, Point, View};
use subset_orbits::{Classification, Part};

use crate::Error;

/// Which subsets are to be classified.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subsets {
    /// Their sizes.
    pub sizes: RangeInclusive<usize>,
    /// They hold no image of any of these.
    pub avoid: Vec<Vec<Point>>,
    /// The part of the work that is to be done.
    pub part: Part,
    /// Whether the answer has a set from each orbit, beside their number.
    pub list: bool,
}

impl Subsets {
    /// All those of these sizes.
    pub fn new(sizes: RangeInclusive<usize>) -> Self {
        Self { sizes, avoid: Vec::new(), part: Part::WHOLE, list: false }
    }

    /// Adds the members of a set of sets to those to avoid. A set of points is one member.
    #[doc(hidden)]
    pub fn add_avoid(&mut self, sets: &Object) -> Result<(), Error> {
        let members = match (sets.as_points(), sets.view()) {
            (Some([_, ..]), _) => Some(vec![sets.clone()]),
            (_, View::Set(members) | View::List(members) | View::Multiset(members)) => {
                Some(members)
            }
            _ => None,
        };
        let members: Option<Vec<_>> = members.and_then(|members| {
            members.iter().map(|member| Some(member.as_points()?.to_vec())).collect()
        });
        self.avoid
            .extend(members.ok_or_else(|| {
                Error::new("expected the sets to avoid, such as {{1,2,4},{1,3}}")
            })?);
        Ok(())
    }

    /// Their classification under a group.
    pub fn classification(&self, group: Group) -> Classification<'static> {
        Classification::of_sizes(group, self.sizes.clone()).avoid(&self.avoid).part(self.part)
    }
}
