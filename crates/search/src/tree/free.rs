//! Cells that need no branching.
//!
//! If every permutation of a cell is a solution, its points can all be fixed at once, in any order,
//! since one order is as good as another. If every even permutation is, all but two of them can.

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::Cell;
use perm_core::{Point, SparsePerm};

use super::{Node, Rule};

/// A symmetric or alternating group of solutions on a cell.
#[derive(Clone, Debug)]
pub(super) struct Free {
    pub(super) generators: Vec<SparsePerm>,
    /// How many points of the cell are fixed at once.
    pub(super) fixed: usize,
}

impl Free {
    pub(super) fn find<S: TakesExtended>(
        node: &mut Node<S>,
        cell: Cell,
        rule: &Rule,
    ) -> Option<Self> {
        let members = node.partition().members(cell);
        let (size, first) = (members.len(), members[0]);
        // Twins often stand side by side, so the cheap tests take points that are far apart.
        let [last, middle, second] = [size - 1, size / 2, 1].map(|at| members[at]);
        let test = |node: &mut Node<S>, cycle: &[Point]| {
            node.test(SparsePerm::from_cycles([cycle]).ok()?, node.side)
        };
        let long = |node: &mut Node<S>, skipped: usize| {
            let cycle = node.partition().members(cell)[skipped..].to_vec();
            test(node, &cycle)
        };
        let mut others = [last, middle, second].into_iter().dedup();
        if let Some(transposition) =
            others.try_fold(None, |_, other| test(node, &[first, other]).map(Some)).flatten()
            && let Some(cycle) = if size == 2 { Some(None) } else { long(node, 0).map(Some) }
        {
            return Some(Self {
                generators: [transposition].into_iter().chain(cycle).collect(),
                fixed: size,
            });
        }
        if !rule.even_cells || size < 3 {
            return None;
        }
        let third = node.partition().members(cell)[2];
        test(node, &[first, middle, last])?;
        let generators = vec![test(node, &[first, second, third])?, long(node, 1 - size % 2)?];
        Some(Self { generators, fixed: size - 2 })
    }

    /// The factors of the group's order, for a cell of `size` points.
    pub(super) fn factors(&self, size: usize) -> impl Iterator<Item = usize> + use<> {
        (size - self.fixed + 1).max(2)..=size
    }
}
