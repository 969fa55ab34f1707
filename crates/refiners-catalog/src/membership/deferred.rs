//! The stabilisers on a branch whose orbital graphs are put off, while orbits alone keep fixing points.

use std::sync::Arc;

use digraph_refine::Through;
use extended_graph::TakesExtended;
use partition_refine::{Framework, Step};
use perm_core::{Cursor, Stabiliser};

use super::orbital_graphs;
use super::prepared::Notes;
use crate::counted::counted;
use crate::{Budgets, tuning};

#[derive(Clone, Debug, Default)]
pub(super) struct Deferred {
    /// The depth of the first stabiliser on this branch to have had a graph pushed.
    first_graph: Option<usize>,
    waiting: Vec<Waiting>,
    /// The number of fixed points that had been seen when they were last put off. A visit that
    /// starts from fewer is on another branch.
    seen: usize,
}

#[derive(Clone, Debug)]
struct Waiting {
    node: Arc<Stabiliser<Notes>>,
    through: Option<Through>,
    depth: usize,
}

impl Deferred {
    /// Goes back to where the cursor had `depth`, for a visit that brings the fixed points `fresh`.
    pub(super) fn resume(&mut self, depth: usize, fresh: std::ops::Range<usize>) {
        self.first_graph.take_if(|first| *first > depth);
        if std::mem::replace(&mut self.seen, fresh.end) != fresh.start {
            self.waiting.clear();
        }
    }

    /// Counts a design of the whole group as the first graph.
    pub(super) fn note_design(&mut self) {
        self.first_graph = Some(0);
    }

    /// Adds the cursor's stabiliser, if the stack and the budgets allow it any graphs.
    pub(super) fn add<S: TakesExtended>(&mut self, cursor: &Cursor<Notes>, budgets: &Budgets) {
        let is_wanted = budgets.orbital_arcs(self.first_graph.is_none()) > 0
            && budgets.allows(tuning::GROUP_ORBITALS);
        if is_wanted && S::FRAMEWORK >= Framework::Graph && !cursor.node().is_trivial() {
            let through = (!cursor.to_least().is_identity()).then(|| Through::cursor(cursor));
            self.waiting.push(Waiting {
                node: cursor.node().clone(),
                through,
                depth: cursor.depth(),
            });
        }
    }

    pub(super) fn push<S: TakesExtended>(&mut self, budgets: &Budgets, stack: &mut S) -> Step {
        let hubs = S::FRAMEWORK == Framework::Extended;
        for Waiting { node, through, depth } in self.waiting.drain(..) {
            if stack.partition().is_discrete() {
                break;
            }
            let graph = orbital_graphs::cached(&node, budgets, self.first_graph.is_none(), hubs);
            if graph.digraph().link_count() > 0 {
                self.first_graph.get_or_insert(depth);
                counted(tuning::GROUP_ORBITALS, stack, |stack| {
                    stack.push_extended_through(graph, through.as_ref())?;
                    stack.refine()
                })?;
            }
        }
        Ok(())
    }
}
