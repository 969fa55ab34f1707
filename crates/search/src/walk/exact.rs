//! The exact approximator: the true transporter of two stacks, by a search of its own.
//!
//! A first path ends as soon as the whole stabiliser of its stack consists of solutions. The
//! transporter to a stack of the other side is then a coset of that, so one of its elements decides
//! for all. With perfect refiners this happens at the root.

use extended_graph::TakesExtended;
use partition_refine::Side;
use perm_core::{Group, SparsePerm};
use refiners_catalog::{Graph, Namer, Object};

use super::{Node, Oracle};
use crate::{Answer, Find};

pub(crate) struct Exact {
    oracle: Oracle,
    /// The stack at each depth of the first path.
    stacks: Vec<Object>,
    /// The stabiliser of the last one.
    pub(crate) group: Option<Group>,
}

/// A whole stack as one object.
pub(crate) fn squashed(stack: &impl TakesExtended, namer: Namer) -> Object {
    Graph::from_encoding(&stack.squash(), namer).into()
}

impl Exact {
    pub(crate) fn new(oracle: Oracle) -> Self {
        Self { oracle, stacks: Vec::new(), group: None }
    }

    fn solve<S: TakesExtended>(
        &self,
        node: &Node<S>,
        from: &Object,
        to: &Object,
        find: Find,
    ) -> Answer {
        let answer = (self.oracle.transport)(node.partition().degree(), from, to, find);
        node.settings.progress.count_inner(answer.statistics);
        answer
    }

    /// Notes a node of the first path, and says whether the path ends there.
    pub(crate) fn ends_path<S: TakesExtended>(&mut self, node: &mut Node<S>) -> bool {
        let stack = squashed(&node.stack, self.oracle.namer);
        let group = self.solve(node, &stack, &stack, Find::All).group;
        self.stacks.push(stack);
        self.group = group.filter(|group| {
            group.sparse_generators().iter().all(|g| node.test(g.clone(), node.side).is_some())
        });
        self.group.is_some()
    }

    /// An element that maps the first path's stack at `depth` to the node's, and whether it is a solution.
    pub(crate) fn transport<S: TakesExtended>(
        &self,
        depth: usize,
        from: Side,
        node: &mut Node<S>,
    ) -> Option<(SparsePerm, bool)> {
        let element = self
            .solve(node, &self.stacks[depth], &squashed(&node.stack, self.oracle.namer), Find::One)
            .representative?;
        let element = SparsePerm::from(&element);
        let solves = node.test(element.clone(), from).is_some();
        Some((element, solves))
    }
}
