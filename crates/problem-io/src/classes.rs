//! A question about orbits of any kind, and its classification.

use std::ops::{ControlFlow, RangeInclusive};
use std::sync::{Mutex, PoisonError};

use search::perm_core::check_memory;
use search::{Limits, Object, Point};
use subset_orbits::{
    Classification, Colouring, Colours, Error as Ending, Part, Progress, Subspace, Summary, Total,
};

use crate::{Error, Orbit, Subsets};

/// What is to be classified.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Objects {
    /// The subsets of these sizes that hold no image of any of these sets.
    Subsets(RangeInclusive<usize>, Vec<Vec<Point>>),
    /// Colourings.
    Colourings(Colours),
    /// The subspaces of these dimensions, under a matrix group.
    Subspaces(RangeInclusive<usize>),
}

/// What an answer has for each orbit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listing {
    /// Nothing, since they are only counted.
    #[default]
    None,
    /// A representative.
    Representatives,
    /// That, with its stabiliser and the length.
    Full,
}

/// A question about orbits.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Classes {
    /// What is to be classified.
    pub objects: Objects,
    /// The part of the work that is to be done.
    pub part: Part,
    /// What the answer has for each orbit.
    pub listing: Listing,
}

impl Classes {
    /// The whole count.
    pub fn new(objects: Objects) -> Self {
        Self { objects, part: Part::WHOLE, listing: Listing::None }
    }
}

impl From<&Subsets> for Classes {
    fn from(Subsets { sizes, avoid, part, list }: &Subsets) -> Self {
        let listing = if *list { Listing::Representatives } else { Listing::None };
        Self { objects: Objects::Subsets(sizes.clone(), avoid.clone()), part: *part, listing }
    }
}

/// The points of a set or a list, as the sites of some colours.
#[doc(hidden)]
pub fn on_sites(colours: Colours, sites: &Object) -> Result<Colours, Error> {
    let points =
        sites.as_points().ok_or_else(|| Error::new("expected a set of sites, such as {1..4}"))?;
    Ok(colours.on(points.iter().copied()))
}

/// A classification of any kind, for the front ends.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Classifier {
    Subsets(Classification<'static>),
    Colourings(Classification<'static, Colouring>),
    Subspaces(Classification<'static, Subspace>),
}

/// Evaluates an expression in the classification, whichever it is. `$same` makes a classifier of its kind.
macro_rules! of_any_kind {
    ($classifier:expr, |$own:ident, $same:ident| $body:expr) => {
        match $classifier {
            Classifier::Subsets($own) => {
                let $same = Classifier::Subsets;
                $body
            }
            Classifier::Colourings($own) => {
                let $same = Classifier::Colourings;
                $body
            }
            Classifier::Subspaces($own) => {
                let $same = Classifier::Subspaces;
                $body
            }
        }
    };
}

type Orbits = Box<dyn Iterator<Item = Result<Orbit, Ending>> + Send>;

impl Classifier {
    pub fn part(self, part: Part) -> Self {
        of_any_kind!(self, |own, same| same(own.part(part)))
    }

    pub fn threads(self, threads: usize) -> Self {
        of_any_kind!(self, |own, same| same(own.threads(threads)))
    }

    pub fn limits(self, limits: Limits) -> Self {
        of_any_kind!(self, |own, same| same(own.limits(limits)))
    }

    pub fn progress(self, progress: &Progress) -> Self {
        of_any_kind!(self, |own, same| same(own.progress(progress)))
    }

    pub fn without_stabilisers(self) -> Self {
        of_any_kind!(self, |own, same| same(own.without_stabilisers()))
    }

    pub fn count(&self) -> Result<Summary, Ending> {
        of_any_kind!(self, |own, _same| own.count())
    }

    pub fn for_each(
        &self,
        visit: impl Fn(Orbit) -> ControlFlow<()> + Sync,
    ) -> Result<Summary, Ending> {
        of_any_kind!(self, |own, _same| own.for_each(|orbit| visit(orbit.into())))
    }

    pub fn orbits(&self) -> Orbits {
        of_any_kind!(self, |own, _same| Box::new(own.iter().map(|orbit| orbit.map(Orbit::from))))
    }

    /// Refuses the total of all the parts, if it is not what it must be.
    pub fn check_total(&self, total: &Total) -> Result<(), Error> {
        match of_any_kind!(self, |own, _same| own.expected_total()) {
            Some(expected) if expected != *total => Err(Error::new(format!(
                "the lengths in all the parts add up to {total}, and not to {expected}, so the list is wrong"
            ))),
            _ => Ok(()),
        }
    }

    /// All the orbits, in order. They are held at once, so the memory budget bounds them.
    pub(crate) fn list(&self) -> Result<(Summary, Vec<Orbit>), Ending> {
        let found = Mutex::new((Vec::new(), 0));
        let summary = self.for_each(|orbit| {
            let (orbits, bytes) = &mut *found.lock().unwrap_or_else(PoisonError::into_inner);
            let key = orbit.key();
            *bytes += 256 + 16 * key.len();
            check_memory(*bytes);
            orbits.push((key, orbit));
            ControlFlow::Continue(())
        })?;
        let (mut orbits, _) = found.into_inner().unwrap_or_else(PoisonError::into_inner);
        orbits.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Ok((summary, orbits.into_iter().map(|(_, orbit)| orbit).collect()))
    }
}
