//! Follows the fixed points down the stabilisers of one group, and calls each technique in turn.

use std::sync::Arc;

use digraph_refine::Through;
use extended_graph::{ExtendedGraph, TakesExtended};
use partition_refine::{Step, Visit};
use perm_core::{Cursor, Perm};

use super::elements::{self, Census};
use super::named_orbitals::NamedOrbitals;
use super::notes::Notes;
use super::push::push;
use super::subgroup::Subgroup;
use super::technique::{Plan, Technique};
use super::{codes, constituents, orbital_graphs, orbits};
use crate::counted::counted;
use crate::preserved::designs::Designs;
use crate::preserved::incidence::Workspace;
use crate::preserved::suborbits;
use crate::tuning;

#[derive(Clone, Debug)]
pub(super) struct Walk {
    subgroup: Arc<Subgroup>,
    cursor: Cursor<Notes>,
    named: NamedOrbitals,
    /// The depth of the first stabiliser on this branch to have had orbital graphs pushed.
    first_graph: Option<usize>,
    pub(super) has_census: bool,
    identity: Perm,
    workspace: Workspace,
}

impl Walk {
    /// `other` is what `subgroup` must be conjugated to or from.
    pub(super) fn begin<S: TakesExtended>(
        subgroup: &Arc<Subgroup>,
        other: &Subgroup,
        plan: Plan,
        stack: &mut S,
    ) -> Result<Self, partition_refine::Mismatch> {
        let (group, root, budgets) = (&subgroup.group, subgroup.root(), plan.budgets);
        let (cursor, named) = (Cursor::new(root), NamedOrbitals::default());
        let mut walk = Self {
            subgroup: subgroup.clone(),
            cursor,
            named,
            first_graph: None,
            has_census: false,
            identity: Perm::identity(group.degree()),
            workspace: Workspace::default(),
        };
        stack.push_number(crate::Object::group_invariant(group))?;
        walk.push_stabiliser(plan, stack)?;
        if plan.uses(Technique::Designs) && !stack.partition().is_discrete() {
            let designs =
                subgroup.designs.get_or_init(budgets, || Designs::new(root, &other.group, budgets));
            counted(tuning::SUBGROUP_DESIGNS, stack, |stack| {
                designs.begin(&walk.identity, &mut walk.workspace, stack)
            })?;
        }
        let light_words =
            || subgroup.light_words.get_or_init(budgets, || codes::encode(group, budgets)).as_ref();
        if let Some(words) = plan.uses(Technique::Codes).then(light_words).flatten() {
            counted(tuning::CODES, stack, |stack| push(stack, None, || words))?;
        } else if plan.uses(Technique::Elements) && Census::is_affordable(group, budgets) {
            let census = subgroup.census.get_or_init(|| Census::new(group));
            stack.push_number(census.invariant())?;
            counted(tuning::ELEMENTS, stack, |stack| {
                push(stack, None, || {
                    subgroup
                        .elements
                        .get_or_init(budgets, || elements::encode(group, census, budgets))
                })
            })?;
            walk.has_census = true;
        }
        if plan.uses(Technique::Constituents) {
            counted(tuning::CONSTITUENTS, stack, |stack| {
                push(stack, None, || {
                    subgroup
                        .constituents
                        .get_or_init(budgets, || constituents::encode(group, budgets))
                })
            })?;
        }
        Ok(walk)
    }

    pub(super) fn react<S: TakesExtended>(
        &mut self,
        visit: &Visit<'_>,
        plan: Plan,
        stack: &mut S,
    ) -> Step {
        let fresh = visit.fresh();
        self.cursor.truncate(fresh.start);
        let depth = self.cursor.depth();
        self.named.truncate(depth);
        self.first_graph.take_if(|first| *first > depth);
        if plan.uses(Technique::NamedOrbitals) {
            counted(tuning::NAMED_ORBITALS, stack, |stack| {
                self.named.react(fresh.start, plan.budgets, stack)
            })?;
        }
        for at in fresh {
            let point = stack.partition().fixed()[at];
            let size = self.cursor.orbit(point).len();
            if size > 1 {
                if stack.partition().is_discrete() {
                    return Ok(());
                }
                stack.push_number(partition_refine::mix(at as u64, size as u64))?;
            }
            if self.cursor.push(point) {
                self.named.step(&self.cursor);
                if let Some(census) = self
                    .subgroup
                    .census
                    .get()
                    .filter(|_| self.has_census && self.cursor.depth() == 1)
                {
                    stack.push_colours(census.colours(point))?;
                    stack.refine()?;
                }
            }
        }
        if self.cursor.depth() > depth {
            self.push_stabiliser(plan, stack)?;
        }
        let designs =
            self.subgroup.designs.get(plan.budgets).filter(|_| plan.uses(Technique::Designs));
        designs.map_or(Ok(()), |designs| {
            counted(tuning::SUBGROUP_DESIGNS, stack, |stack| {
                designs.react(&self.identity, &mut self.workspace, stack)
            })
        })
    }

    /// Pushes the orbits and the orbital graphs of the cursor's node.
    fn push_stabiliser<S: TakesExtended>(&mut self, plan: Plan, stack: &mut S) -> Step {
        let (node, budgets) = (self.cursor.node(), plan.budgets);
        if node.is_trivial() {
            return Ok(());
        }
        let through = (self.cursor.depth() > 0).then(|| Through::cursor(&self.cursor));
        if plan.uses(Technique::Orbits) {
            counted(tuning::SUBGROUP_ORBITS, stack, |stack| {
                push(stack, through.as_ref(), || {
                    node.notes().orbits.get_or_init(|| orbits::encode(node))
                })
            })?;
        }
        let first = self.first_graph.is_none();
        let per_point = budgets.orbital_arcs(first);
        if !plan.uses(Technique::OrbitalGraphs) || per_point == 0 || stack.partition().is_discrete()
        {
            return Ok(());
        }
        let graphs = node.notes().orbitals[usize::from(first)].get_or_init(budgets, || {
            if !suborbits::is_affordable(node, budgets, self.cursor.depth()) {
                return ExtendedGraph::default();
            }
            let degree = self.subgroup.group.degree();
            let in_sets = budgets.set_of_orbitals_arcs.min(per_point);
            orbital_graphs::encode(
                node,
                budgets.arcs(per_point, degree),
                budgets.arcs(in_sets, degree),
            )
        });
        if graphs.digraph().link_count() > 0 {
            self.first_graph.get_or_insert(self.cursor.depth());
        }
        counted(tuning::SUBGROUP_ORBITALS, stack, |stack| push(stack, through.as_ref(), || graphs))
    }
}
