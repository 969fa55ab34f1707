//! A question about the orbits on subsets, and its lines of output.

use std::ops::RangeInclusive;

use itertools::Itertools;
use search::{Group, Object, Point, View};
use subset_orbits::{Classification, Part, Representative};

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

/// The line of JSON for one orbit. Its generators depend on the stabiliser alone.
#[doc(hidden)]
pub fn orbit_to_json(orbit: &Representative) -> String {
    let stabiliser = (*orbit.order() != 1).then(|| orbit.stabiliser());
    let generators = stabiliser
        .iter()
        .flat_map(Group::normal_generators)
        .format_with(",", |g, f| f(&format_args!("\"{g}\"")));
    format!(
        r#"{{"image":"{}","order":"{}","generators":[{generators}]}}"#,
        orbit.object(),
        orbit.order()
    )
}

/// The same as a record of GAP.
#[doc(hidden)]
pub fn orbit_to_gap(orbit: &Representative) -> String {
    let stabiliser = (*orbit.order() != 1).then(|| orbit.stabiliser());
    let generators = stabiliser.iter().flat_map(Group::normal_generators).format(",");
    format!(
        "rec(image:=[{}],order:={},group:=Group([{generators}],()))",
        orbit.points().iter().format(","),
        orbit.order()
    )
}
