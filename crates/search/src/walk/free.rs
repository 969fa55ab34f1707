//! Cells that need no branching.
//!
//! If every permutation of a cell is a solution, its points can all be fixed at once, in any order,
//! since one order is as good as another. If every even permutation is, all but two of them can.
//! The same goes for many cells together that only [parities](super::parity) tie.

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::Cell;
use perm_core::{Point, SparsePerm, check_memory};

use super::Node;
use super::parity::{Halvings, Parities};
use crate::tuning;

/// A group of solutions that is regular on the orders in which some points may be fixed.
#[derive(Clone, Debug)]
pub(crate) struct Free {
    pub(super) generators: Vec<SparsePerm>,
    /// One of those orders.
    pub(crate) points: Vec<Point>,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Symmetric,
    Alternating,
    Parities,
}

impl Free {
    /// The symmetric group on the cell, or if `even` is allowed the alternating one.
    pub(super) fn giant<S: TakesExtended>(
        node: &mut Node<S>,
        cell: Cell,
        even: bool,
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
            let (generators, points) = (
                [transposition].into_iter().chain(cycle).collect(),
                node.partition().members(cell).to_vec(),
            );
            tuning::SYMMETRIC_CELLS.count(true);
            return Some(Self { generators, points, kind: Kind::Symmetric });
        }
        if !even || size < 3 {
            return None;
        }
        let third = node.partition().members(cell)[2];
        test(node, &[first, middle, last])?;
        let mut generators = vec![test(node, &[first, second, third])?, long(node, 1 - size % 2)?];
        generators.dedup();
        let points = node.partition().members(cell)[..size - 2].to_vec();
        tuning::EVEN_CELLS.count(true);
        Some(Self { generators, points, kind: Kind::Alternating })
    }

    /// The kernel, if it consists of solutions.
    pub(super) fn parities<S: TakesExtended>(
        node: &mut Node<S>,
        parities: &Parities,
    ) -> Option<Self> {
        let mut moves = 0;
        let kernel = parities.kernel(node.partition()).inspect(|g| {
            moves += g.as_ref().map_or(0, |g| g.moves().len());
            check_memory(8 * moves);
        });
        let kernel: Option<Vec<_>> = kernel.collect();
        let generators =
            kernel?.into_iter().map(|g| node.test(g, node.side)).collect::<Option<_>>()?;
        tuning::PARITIES.count(true);
        Some(Self { generators, points: parities.points(node.partition()), kind: Kind::Parities })
    }

    /// What to fix at another node with the same trace. None if no solution leads there.
    pub(super) fn points_at<S: TakesExtended>(
        &self,
        node: &Node<S>,
        cell: Cell,
    ) -> Option<Vec<Point>> {
        let (Kind::Parities, mut halvings) = (self.kind, Halvings::default()) else {
            return node.partition().members(cell).get(..self.points.len()).map(<[Point]>::to_vec);
        };
        let parities =
            halvings.explore(node.stack.digraphs()?, cell).then(|| halvings.solve())??;
        Some(parities.points(node.partition()))
    }

    /// The factors of the group's order.
    pub(super) fn factors(&self) -> Vec<usize> {
        match self.kind {
            Kind::Symmetric => (2..=self.points.len()).collect(),
            Kind::Alternating => (3..=self.points.len() + 2).collect(),
            Kind::Parities => vec![2; self.generators.len()],
        }
    }
}
