//! Follows the fixed points down the stabilisers of a group, and pushes what each preserves.

use extended_graph::TakesExtended;
use partition_refine::{Framework, Step, Visit};
use perm_core::{Cursor, Perm};

use super::deferred::Deferred;
use super::prepared::{Notes, PreparedGroup};
use crate::Budgets;
use crate::preserved::designs::Designs;
use crate::preserved::incidence::Workspace;

#[derive(Clone, Debug)]
pub(super) struct Walk {
    cursor: Cursor<Notes>,
    /// This side is the group moved by this element.
    shift: Perm,
    graphs: Deferred,
    workspace: Workspace,
}

impl Walk {
    pub(super) fn new(group: &PreparedGroup, shift: &Perm) -> Self {
        let (cursor, shift) = (Cursor::through(group.root(), shift.inverse()), shift.clone());
        Self { cursor, shift, graphs: Deferred::default(), workspace: Workspace::default() }
    }

    pub(super) fn push_orbits<S: TakesExtended>(&self, stack: &mut S) -> Step {
        let node = self.cursor.node();
        let colours = node.notes().colours(node.orbits());
        // In a highly transitive group, the only small orbits are the points that were just fixed.
        if colours.len() == self.cursor.depth() && !node.is_trivial() {
            return Ok(());
        }
        let from_least = self.cursor.from_least();
        stack.push_colours(
            colours.iter().map(|&(point, colour)| (from_least.image(point), colour)),
        )?;
        stack.refine()
    }

    /// Pushes the orbital graphs and the designs of the whole group.
    pub(super) fn begin<S: TakesExtended>(
        &mut self,
        group: &PreparedGroup,
        budgets: &Budgets,
        stack: &mut S,
    ) -> Step {
        self.graphs.add::<S>(&self.cursor, budgets);
        self.graphs.push(budgets, stack)?;
        if S::FRAMEWORK < Framework::Extended || stack.partition().is_discrete() {
            return Ok(());
        }
        let designs = group.designs(budgets);
        if !matches!(designs, Designs::None) {
            self.graphs.note_design();
        }
        designs.begin(&self.shift, &mut self.workspace, stack)
    }

    pub(super) fn react<S: TakesExtended>(
        &mut self,
        group: &PreparedGroup,
        budgets: &Budgets,
        visit: &Visit<'_>,
        stack: &mut S,
    ) -> Step {
        let fresh = visit.fresh();
        self.cursor.truncate(fresh.start);
        let (depth, seen) = (self.cursor.depth(), fresh.end);
        self.graphs.resume(depth, fresh.clone());
        for at in fresh {
            let point = stack.partition().fixed()[at];
            // The trace is checked first, so that a dead branch costs no base change.
            stack.push_number(self.cursor.orbit(point)[0].index() as u64)?;
            if self.cursor.push(point) {
                self.graphs.add::<S>(&self.cursor, budgets);
            }
        }
        if self.cursor.depth() > depth {
            self.push_orbits(stack)?;
        }
        if S::FRAMEWORK == Framework::Extended && stack.partition().fixed().len() == seen {
            group.designs(budgets).react(&self.shift, &mut self.workspace, stack)?;
        }
        if stack.partition().fixed().len() > seen {
            Ok(())
        } else {
            self.graphs.push(budgets, stack)
        }
    }
}
