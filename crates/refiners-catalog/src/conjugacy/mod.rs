//! Normalisers and subgroup conjugacy.
//!
//! If x conjugates H to K and maps a list of points to another, it conjugates the stabiliser of the
//! one list in H to that of the other in K. So anything defined from a group and a list alone, with
//! no choices, may be pushed. Each technique defines one such thing, in a file of its own.

mod codes;
mod constituents;
mod elements;
mod forced_images;
mod named_orbitals;
mod notes;
mod orbital_graphs;
mod orbits;
mod push;
mod subgroup;
mod technique;
mod walk;

use std::sync::Arc;

use extended_graph::TakesExtended;
use forced_images::ForcedImages;
use partition_refine::{Candidate, Framework, Pair, Refiner, Side, Step, Visit};
use perm_core::Group;
use subgroup::Subgroup;
use technique::Plan;
pub use technique::Technique;
use walk::Walk;

use crate::counted::counted;
use crate::preserved::giants;
use crate::{Budgets, Error, Object, tuning};

/// The refiner for the permutations that conjugate one group to another.
#[derive(Clone, Debug)]
pub struct Conjugacy {
    groups: Pair<Arc<Subgroup>>,
    objects: Pair<Object>,
    plan: Plan,
    two_closed: bool,
    /// For the group and for its characteristic subgroups.
    walks: Vec<Walk>,
    forced: Option<ForcedImages>,
}

impl Conjugacy {
    /// The refiner for the permutations x of `degree` points with `x⁻¹ · left · x = right`.
    pub fn new(degree: usize, left: &Group, right: &Group) -> Result<Self, Error> {
        let mut refiner = Self::normaliser(degree, left)?;
        refiner.groups.right = Subgroup::new(right.with_degree(degree)?);
        refiner.objects.right = refiner.groups.right.group.clone().into();
        Ok(refiner)
    }

    /// The refiner for the normaliser of `group` in the symmetric group on `degree` points.
    pub fn normaliser(degree: usize, group: &Group) -> Result<Self, Error> {
        let group = group.with_degree(degree)?;
        Ok(Self {
            objects: Pair::same(Object::from(&group)),
            groups: Pair::same(Subgroup::new(group)),
            plan: Plan { switched_off: 0, budgets: tuning::light() },
            two_closed: false,
            walks: Vec::new(),
            forced: None,
        })
    }

    /// The group on one side.
    pub fn group(&self, side: Side) -> &Group {
        &self.groups[side].group
    }

    /// Switches a technique off.
    #[must_use]
    pub fn without(mut self, technique: Technique) -> Self {
        self.plan.switched_off |= 1 << technique as u16;
        self
    }

    /// Sets the budgets.
    pub(crate) fn under(mut self, budgets: &'static Budgets) -> Self {
        self.plan.budgets = budgets;
        self
    }

    /// Starts with thin budgets if they suit the groups, and says whether they do.
    #[doc(hidden)]
    pub fn start_thin(&mut self) -> bool {
        tuning::thin(&self.groups.left.group).map(|thin| self.plan.budgets = thin).is_some()
    }

    /// States that both groups are 2-closed. The whole set of orbital graphs is then pushed,
    /// whatever its size, and the refiner is perfect in extended graph backtracking.
    #[must_use]
    pub fn two_closed(mut self) -> Self {
        self.two_closed = true;
        self
    }
}

impl<S: TakesExtended> Refiner<S> for Conjugacy {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        let (group, moves) = (&self.groups[from], g.sparse().moves());
        let is_idle = |point: perm_core::Point| {
            point.index() >= group.group.degree() || group.group.orbits().of(point).len() == 1
        };
        (Arc::ptr_eq(group, &self.groups[to]) && moves.iter().all(|&(point, _)| is_idle(point)))
            || self.objects[from].is_mapped_to(&self.objects[to], g)
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        let subgroup = self.groups[side].clone();
        self.walks.clear();
        self.forced = None;
        stack.push_number(Object::group_invariant(&subgroup.group))?;
        // The normaliser of a symmetric or alternating group is the stabiliser of its support.
        if subgroup.group.is_trivial() || subgroup.group.as_giant().is_some() {
            let moved = subgroup.group.orbits().nontrivial().flatten();
            return stack.push_colours(moved.map(|&point| (point, 0)));
        }
        // And that of a product of such groups is the stabiliser of its set of orbits.
        if self.plan.budgets.giant_products
            && self.plan.budgets.allows(tuning::GIANT_PRODUCTS)
            && [false, true].into_iter().any(|even| giants::is_product(&subgroup.group, even))
            && !self.two_closed
        {
            tuning::GIANT_PRODUCTS.count(true);
            return stack.push_extended(&orbits::encode(subgroup.root()));
        }
        if self.two_closed {
            stack.push_extended(&orbits::encode(subgroup.root()))?;
            stack.push_extended(&orbital_graphs::encode(
                subgroup.root(),
                usize::MAX,
                usize::MAX,
            ))?;
        }
        let budgets = self.plan.budgets;
        let terms =
            if self.plan.uses(Technique::DerivedSeries) { budgets.derived_terms } else { 0 };
        let other = if side == Side::Left { Side::Right } else { Side::Left };
        let (mut term, mut other) = (Some(subgroup.clone()), self.groups[other].clone());
        for depth in 0..=terms {
            if stack.partition().is_discrete() {
                break;
            }
            if depth > 0 {
                term = term.and_then(|group| group.derived().cloned());
                other = other.derived().unwrap_or(&other).clone();
            }
            let Some(group) = &term else { break };
            // A census sees most of what the terms would, so their graphs wait for the last attempt.
            if self.walks.first().is_some_and(|walk| walk.has_census) && budgets.stronger.is_some()
            {
                stack.push_extended(&orbits::encode(group.root()))?;
            } else {
                let mut begin = |stack: &mut S| {
                    Walk::begin(group, &other, self.plan, stack).map(|walk| self.walks.push(walk))
                };
                if depth == 0 {
                    begin(stack)?
                } else {
                    counted(tuning::DERIVED_SERIES, stack, begin)?
                }
            }
        }
        if self.plan.uses(Technique::ForcedImages) && self.plan.budgets.forced_elements > 0 {
            self.forced =
                Some(ForcedImages::new(&self.groups, side, self.plan.budgets.forced_elements));
        }
        stack.push_number(self.walks.len() as u64)
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        for (depth, walk) in self.walks.iter_mut().enumerate() {
            let mut react = |stack: &mut S| walk.react(visit, self.plan, stack);
            if depth == 0 {
                react(stack)?
            } else {
                counted(tuning::DERIVED_SERIES, stack, react)?
            }
            if stack.partition().is_discrete() {
                return Ok(());
            }
        }
        self.forced.as_mut().map_or(Ok(()), |forced| {
            counted(tuning::FORCED_IMAGES, stack, |stack| forced.react(visit, stack))
        })
    }

    fn fits(&self, degree: usize) -> bool {
        self.groups.left.group.degree() == degree
    }

    fn framework(&self) -> Framework {
        Framework::Extended
    }

    fn is_perfect(&self) -> bool {
        self.two_closed && S::FRAMEWORK == Framework::Extended
    }

    fn strengthen(&mut self) -> bool {
        Budgets::strengthen(&mut self.plan.budgets)
    }

    fn known(&self, side: Side) -> Option<Group> {
        Some(self.groups[side].group.clone())
    }

    fn name(&self) -> String {
        "subgroup".to_owned()
    }
}
