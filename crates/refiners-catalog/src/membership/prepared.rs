//! A group with all that searches have worked out about it.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use extended_graph::{Encoder, ExtendedGraph};
use perm_core::{Group, Lazy, Orbits, Point, Stabiliser};

use crate::budgets::Shelves;
use crate::preserved::designs::Designs;
use crate::preserved::{giants, suborbits};
use crate::{Budgets, Error, tuning};

/// A group to search in many times. It keeps the stabilisers and orbital graphs that each search
/// builds, within a memory budget. Cloning is O(1), and clones share that work across threads.
#[derive(Clone, Debug)]
pub struct PreparedGroup(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    group: Group,
    root: Lazy<Arc<Stabiliser<Notes>>>,
    designs: Shelves<Designs>,
    symmetric_on_orbits: Lazy<bool>,
    family: Lazy<Option<Family>>,
    /// The group on the last few sets of points that problems were reduced to.
    restrictions: Mutex<VecDeque<(Vec<Point>, PreparedGroup)>>,
}

/// The sets of a small action of the group.
#[derive(Debug)]
pub(super) struct Family {
    pub(super) graph: ExtendedGraph,
    /// Whether the group is known to be the graph's whole stabiliser.
    pub(super) says_all: bool,
}

/// What is kept for each stabiliser.
#[derive(Debug, Default)]
pub(super) struct Notes {
    colours: Lazy<Vec<(Point, u64)>>,
    /// By whether they are the first graphs on the branch, and by whether hubs are allowed.
    pub(super) orbitals: [[Shelves<ExtendedGraph>; 2]; 2],
}

impl Notes {
    /// The points outside the first largest orbit, with the numbers of their orbits.
    pub(super) fn colours(&self, orbits: &Orbits) -> &[(Point, u64)] {
        self.colours.get_or_init(|| {
            let largest = (0..orbits.count()).rev().max_by_key(|&number| orbits.get(number).len());
            let others = (0..orbits.count()).filter(|&number| Some(number) != largest);
            others
                .flat_map(|number| {
                    orbits.get(number).iter().map(move |&point| (point, number as u64))
                })
                .collect()
        })
    }
}

impl PreparedGroup {
    /// Wraps a group. O(1): everything is built when a search first needs it.
    pub fn new(group: Group) -> Self {
        let (root, designs, symmetric_on_orbits, family, restrictions) = Default::default();
        Self(Arc::new(Inner { group, root, designs, symmetric_on_orbits, family, restrictions }))
    }

    /// The group.
    pub fn group(&self) -> &Group {
        &self.0.group
    }

    /// The same group on `degree` points. Only at its own degree does it keep what was prepared.
    pub fn with_degree(self, degree: usize) -> Result<Self, Error> {
        Ok(if degree == self.group().degree() {
            self
        } else {
            Self::new(self.group().with_degree(degree)?)
        })
    }

    /// The group on some of its points, which `restrict` gives unless an earlier problem has left it.
    #[doc(hidden)]
    pub fn on_points(&self, points: &[Point], restrict: impl FnOnce() -> Group) -> Self {
        let lock = || self.0.restrictions.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = lock().iter().find(|(own, _)| own == points) {
            return known.clone();
        }
        let (new, mut kept) = (Self::new(restrict()), lock());
        kept.push_front((points.to_vec(), new.clone()));
        kept.truncate(tuning::KEPT_RESTRICTIONS.get());
        new
    }

    /// An element that takes the list `points` to its least image, using and adding to what is kept.
    pub fn to_least_image(&self, points: &[Point]) -> perm_core::Perm {
        self.group().to_least_image_in(|| self.root().clone(), points)
    }

    /// The root of the tree of stabilisers that is kept.
    #[doc(hidden)]
    pub fn stabilisers(&self) -> &Arc<Stabiliser<impl Default + Send + Sync + use<>>> {
        self.root()
    }

    pub(super) fn root(&self) -> &Arc<Stabiliser<Notes>> {
        self.0.root.get_or_init(|| Stabiliser::root(self.group()))
    }

    pub(super) fn designs(&self, budgets: &Budgets) -> &Designs {
        self.0.designs.get_or_init(budgets, || Designs::new(self.root(), self.group(), budgets))
    }

    pub(super) fn family(&self, budgets: &Budgets) -> Option<&Family> {
        let build = || {
            let (sets, action) = self.group().small_action()?;
            let mut encoder = Encoder::new(self.group().degree());
            for (set, number) in sets.iter().zip(Point::all(sets.len())) {
                encoder.set(action.orbits().number(number) as u64, set.iter().copied());
            }
            Some(Family {
                graph: encoder.finish(),
                says_all: Self::new(action).is_symmetric_on_orbits(),
            })
        };
        let is_wanted = budgets.uses_found_structure && tuning::SET_FAMILY.is_on();
        is_wanted.then(|| self.0.family.get_or_init(build).as_ref()).flatten()
    }

    /// The valency of the smallest orbital of a transitive group, or 0 if no orbital says anything.
    #[doc(hidden)]
    pub fn least_valency(&self) -> usize {
        if !self.group().is_transitive() {
            return 0;
        }
        suborbits::sample(self.root(), 1).first().map_or(0, |orbital| orbital.heads().len())
    }

    /// Whether the group is affine, and its hyperplanes say more of `size` points than its stabilisers do.
    #[doc(hidden)]
    pub fn has_quick_hyperplanes(&self, size: usize) -> bool {
        let degree = self.group().degree();
        degree.is_power_of_two()
            && size > degree.ilog2() as usize
            && matches!(self.designs(tuning::light()), Designs::Affine(_))
    }

    /// Whether the group is the direct product of the symmetric groups on its orbits.
    #[doc(hidden)]
    pub fn is_symmetric_on_orbits(&self) -> bool {
        *self.0.symmetric_on_orbits.get_or_init(|| match self.group().as_giant() {
            Some((_, alternating)) => !alternating,
            None => giants::is_product(self.group(), false),
        })
    }

    /// Whether the orbits of the stabilisers of points say no more than the group's own.
    pub(super) fn is_told_by_orbits(&self, budgets: &Budgets) -> bool {
        self.is_symmetric_on_orbits()
            || self
                .group()
                .as_giant()
                .is_some_and(|(support, _)| support.len() > budgets.followed_alternating)
    }
}

impl From<Group> for PreparedGroup {
    fn from(group: Group) -> Self {
        Self::new(group)
    }
}

impl From<&Group> for PreparedGroup {
    fn from(group: &Group) -> Self {
        Self::new(group.clone())
    }
}

impl From<&PreparedGroup> for PreparedGroup {
    fn from(group: &PreparedGroup) -> Self {
        group.clone()
    }
}
