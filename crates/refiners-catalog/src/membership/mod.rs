//! Membership in a group G or a coset of it.
//!
//! An element of G that maps one list of fixed points to another maps the orbits and orbital graphs
//! of the one list's stabiliser to the other's. Both lists have the same least image, so both sides
//! read the same stored structure, each through its own element of G. Nothing pushed depends on the
//! generators of G, which is what canonical images need.

pub(crate) mod crossing;
mod deferred;
mod orbital_graphs;
mod prepared;
pub(crate) mod restricted;
pub(crate) mod trails;
mod walk;

use digraph_refine::Through;
use extended_graph::TakesExtended;
use partition_refine::{Candidate, Framework, Pair, Refiner, Side, Step, Visit};
use perm_core::{Coset, Group, Perm, Point};
use prepared::Family;
pub use prepared::PreparedGroup;
use walk::Walk;

use crate::preserved::designs::Designs;
use crate::{Budgets, Error, tuning};

/// The refiner for a group or a right coset.
///
/// It is perfect for a direct product of symmetric groups. Otherwise each point that shrinks the
/// stabiliser costs O(n log n), and a base change the first time that any search comes that way.
#[derive(Clone, Debug)]
pub struct Membership {
    group: PreparedGroup,
    /// Each side is the group moved by this element.
    shifts: Pair<Perm>,
    is_coset: bool,
    budgets: &'static Budgets,
    /// Whether to see first how far the root's orbital graphs go alone, if the group suits that.
    hopeful: bool,
    below: Below,
}

/// What is pushed below the root.
#[derive(Clone, Debug)]
enum Below {
    Nothing,
    /// The group's orbits again, since a stack of points cannot hold them.
    Orbits(Walk),
    Stabilisers(Walk),
}

impl Membership {
    /// The refiner for a group on `degree` points.
    pub fn group(degree: usize, group: impl Into<PreparedGroup>) -> Result<Self, Error> {
        let (group, shifts) =
            (group.into().with_degree(degree)?, Pair::same(Perm::identity(degree)));
        Ok(Self {
            group,
            shifts,
            is_coset: false,
            budgets: tuning::light(),
            hopeful: true,
            below: Below::Nothing,
        })
    }

    /// The refiner for a coset on `degree` points.
    pub fn coset(degree: usize, coset: &Coset) -> Result<Self, Error> {
        let mut refiner = Self::group(degree, coset.group())?;
        refiner.shifts.right = coset.representative().with_degree(degree)?;
        refiner.is_coset = !coset.representative().is_identity();
        Ok(refiner)
    }

    /// Sets the budgets of a canonical scheme.
    #[must_use]
    #[doc(hidden)]
    pub fn under(mut self, budgets: &'static Budgets) -> Self {
        (self.budgets, self.hopeful) = (budgets, false);
        self
    }

    /// Starts with thin budgets if they suit the group, and says whether they do.
    #[doc(hidden)]
    pub fn start_thin(&mut self) -> bool {
        let is_plain = || {
            self.group.family(self.budgets).is_none() && !self.group.is_told_by_orbits(self.budgets)
        };
        let thin = tuning::thin(self.group.group()).filter(|_| is_plain());
        thin.map(|thin| self.budgets = thin).is_some()
    }

    fn family<S: TakesExtended>(&self) -> Option<&Family> {
        (S::FRAMEWORK == Framework::Extended).then(|| self.group.family(self.budgets)).flatten()
    }

    /// A large transitive group with orbital graphs is often 2-closed, as grids and wreath products
    /// are. Its stabilisers then add nothing, and would cost a long base change each.
    fn is_hopeful<S: TakesExtended>(&self) -> bool {
        let group = self.group.group();
        self.hopeful
            && tuning::HOPEFUL_START.is_on()
            && S::FRAMEWORK == Framework::Extended
            && group.is_transitive()
            && (self.group.family(self.budgets).is_some()
                || group.order().bits() >= tuning::HOPEFUL_ORDER_BITS.get()
                    && orbital_graphs::cached(self.group.root(), self.budgets, true, true)
                        .digraph()
                        .link_count()
                        > 0
                    && matches!(self.group.designs(self.budgets), Designs::None))
    }
}

impl<S: TakesExtended> Refiner<S> for Membership {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        let (group, is_shifted) = (self.group.group(), from == Side::Right || to == Side::Right);
        if is_shifted && self.is_coset {
            return group.contains(&(&(&self.shifts[from] * g) * &self.shifts[to].inverse()));
        }
        // This much takes time only for the points that move, and is often enough.
        let orbit =
            |point: Point| (point.index() < group.degree()).then(|| group.orbits().number(point));
        let moves = g.sparse().moves();
        moves.iter().all(|&(point, image)| orbit(point).is_some() && orbit(point) == orbit(image))
            && (moves.is_empty() || self.group.is_symmetric_on_orbits() || group.contains(g))
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        let mut walk = Walk::new(&self.group, &self.shifts[side]);
        self.below = Below::Nothing;
        walk.push_orbits(stack)?;
        // With one candidate left, or with orbits that say all there is, the group needs no more work.
        if stack.partition().is_discrete() {
            return Ok(());
        }
        if self.group.is_told_by_orbits(self.budgets) {
            if S::FRAMEWORK == Framework::Classical {
                self.below = Below::Orbits(walk);
            }
            return Ok(());
        }
        if let Some(family) = self.family::<S>() {
            let through =
                (!self.shifts[side].is_identity()).then(|| Through::new(self.shifts[side].clone()));
            stack.push_extended_through(&family.graph, through.as_ref())?;
            stack.refine()?;
            tuning::SET_FAMILY.count(true);
            if family.says_all || self.hopeful && tuning::HOPEFUL_START.is_on() {
                return Ok(());
            }
        }
        walk.begin(&self.group, self.budgets, stack)?;
        if !stack.partition().is_discrete() && !tuning::HOPEFUL_START.count(self.is_hopeful::<S>())
        {
            self.below = Below::Stabilisers(walk);
        }
        Ok(())
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        match &mut self.below {
            Below::Nothing => Ok(()),
            Below::Orbits(walk) => walk.push_orbits(stack),
            Below::Stabilisers(walk) => walk.react(&self.group, self.budgets, visit, stack),
        }
    }

    fn fits(&self, degree: usize) -> bool {
        self.group.group().degree() == degree
    }

    fn framework(&self) -> Framework {
        match (
            self.group.is_symmetric_on_orbits(),
            self.group.group().orbits().nontrivial().count(),
        ) {
            (true, 0 | 1) => Framework::Classical,
            (true, _) => Framework::Partition,
            (false, _) => Framework::Extended,
        }
    }

    fn is_perfect(&self) -> bool {
        self.group.is_symmetric_on_orbits() && Refiner::<S>::framework(self) <= S::FRAMEWORK
    }

    fn strengthen(&mut self) -> bool {
        if self.group.is_told_by_orbits(self.budgets)
            || self.family::<S>().is_some_and(|family| family.says_all)
        {
            return false;
        }
        let was_hopeful = self.is_hopeful::<S>();
        self.hopeful = false;
        was_hopeful || S::FRAMEWORK >= Framework::Graph && Budgets::strengthen(&mut self.budgets)
    }

    fn known(&self, side: Side) -> Option<Group> {
        let (group, shift) = (self.group.group(), &self.shifts[side]);
        Some(if shift.is_identity() { group.clone() } else { group.conjugate(shift) })
    }

    fn is_known_exactly(&self) -> bool {
        true
    }

    fn name(&self) -> String {
        if self.is_coset { "in a coset" } else { "in a group" }.to_owned()
    }
}
