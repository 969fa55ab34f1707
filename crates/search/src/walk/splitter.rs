//! Which cell to branch on. Only cells of points are split, never those of extra vertices.

use std::cmp::{Ordering, Reverse};

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::{Cell, Partition, TraceMode};
use perm_core::{Group, Point};

use super::free::Free;
use super::parity::Halvings;
use super::{Guide, Node, Rule};
use crate::tuning;

/// A rule, with its place on a path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Splitter {
    pub(crate) rule: Rule,
    /// Whether to look for a base point that others soon differ from.
    compares_points: bool,

    depth: usize,
    /// No cell before this one can be split, so that a long path is not quadratic.
    first: usize,
    /// The same among the cells made since the last choice in an unrelated part.
    first_local: usize,
    /// The number of cells at the last choice.
    cells: usize,
    /// The depth before which parities are not looked for again, and how often that was long and vain.
    parities_from: usize,
    vain_searches: u32,
}

impl Splitter {
    pub(crate) fn new(rule: Rule) -> Self {
        Self {
            rule,
            compares_points: false,

            depth: 0,
            first: 0,
            first_local: 0,
            cells: 0,
            parities_from: 0,
            vain_searches: 0,
        }
    }

    pub(crate) fn comparing_points(self, compares_points: bool) -> Self {
        Self { compares_points, ..self }
    }

    pub(crate) fn probing_to(self, probe_depth: usize) -> Self {
        Self { rule: Rule { probe_depth, ..self.rule }, ..self }
    }

    /// The next cell on the path, or none at a leaf. The node must have just been reached.
    pub(crate) fn choose<S: TakesExtended>(&mut self, node: &mut Node<S>) -> Option<Cell> {
        if self.depth >= self.rule.probe_depth {
            return self.largest(node.partition());
        }
        let cells = spread(node.partition(), self.candidates(node.partition())?);
        probe(cells, node)
    }

    /// The same for a splitter that does not probe.
    pub(crate) fn largest(&mut self, partition: &Partition) -> Option<Cell> {
        self.candidates(partition)?.min_by_key(|&cell| (Reverse(partition.size(cell)), cell))
    }

    /// The cells that the last choice had an effect on, or failing those some others.
    fn candidates<'a>(
        &mut self,
        partition: &'a Partition,
    ) -> Option<impl Iterator<Item = Cell> + use<'a>> {
        if partition.is_discrete() {
            return None;
        }
        self.depth += 1;
        let is_open = |cell: &Cell| is_open(partition, *cell);
        let cells = |disturbed: &'a [Cell], first: usize, count: usize| {
            disturbed.iter().copied().chain(partition.cells_from(first).take(count)).filter(is_open)
        };
        let affected = cells(
            partition.disturbed(),
            std::mem::replace(&mut self.cells, partition.cell_count()),
            usize::MAX,
        );
        if affected.clone().next().is_some() {
            if self.depth == 1 {
                self.first_local = partition.cell_count();
            }
            return Some(affected);
        }
        let first_from =
            |cursor: usize| partition.cells_from(cursor).find(is_open).map(Cell::index);
        let local = first_from(self.first_local);
        self.first_local = local.unwrap_or(partition.cell_count());
        if local.is_none() {
            self.first = first_from(self.first)?;
        }
        let window = if self.depth <= self.rule.full_scan_depth {
            usize::MAX
        } else {
            self.rule.scan_window
        };
        Some(cells(&[], local.unwrap_or(self.first), window))
    }

    /// What spares the chosen cell from branching, if anything does.
    pub(crate) fn free<S: TakesExtended>(
        &mut self,
        node: &mut Node<S>,
        cell: Cell,
    ) -> Option<Free> {
        Free::giant(node, cell, self.rule.even_cells).or_else(|| self.parities(node, cell))
    }

    /// The part of [`free`](Self::free) that applies to a node with no symmetry too.
    pub(crate) fn parities<S: TakesExtended>(
        &mut self,
        node: &mut Node<S>,
        cell: Cell,
    ) -> Option<Free> {
        let least = self
            .rule
            .parity_cells
            .filter(|_| self.depth >= self.parities_from && node.settings.exact.is_none())?;
        let mut halvings = Halvings::default();
        let is_whole = halvings.explore(node.stack.digraphs()?, cell);
        if halvings.cell_count() < least {
            return None;
        }
        let free = is_whole.then(|| Free::parities(node, &halvings.solve()?)).flatten();
        self.vain_searches = if free.is_some() { 0 } else { self.vain_searches + 1 };
        self.parities_from = self.depth + (1 << self.vain_searches >> 1);
        free
    }

    /// The base point in `cell`. A splitter that compares points looks only at the shortest orbits of `known`, below
    /// which there is least to search. But it does not pass over a leaf for those.
    pub(crate) fn point<S: TakesExtended>(
        &self,
        node: &mut Node<S>,
        cell: Cell,
        known: Option<&Group>,
    ) -> Point {
        let members = node.partition().members(cell);
        let is_costly = !node.is_perfect() && node.mean_work() > tuning::COSTLY_NODE.get();
        if !self.compares_points || self.depth > tuning::PROBE_DEPTH.get() || is_costly {
            return members[0];
        }
        let members = members.to_vec();
        let Some(orbits) = known.map(Group::orbits) else { return least_trace(node, &members) };
        let leaders = members.iter().copied().unique_by(|&point| orbits.number(point));
        let best = least_trace(node, &leaders.min_set_by_key(|&point| orbits.of(point).len()));
        let mode = node.set_mode(TraceMode::Digest);
        let is_leaf =
            |&point: &Point| node.peek(point, |node| node.partition().is_discrete()) == Some(true);
        let points = [best, members[0], members[members.len() - 1]];
        let leaf = points.into_iter().unique_by(|&point| orbits.number(point)).find(is_leaf);
        node.set_mode(mode);
        leaf.unwrap_or(best)
    }
}

/// The point of least trace, which tends to be unusual early on: in a random regular graph, a vertex of
/// a short cycle. The search for it stops once it sees many points alike, since each of those costs a
/// whole refinement, or runs out of work.
fn least_trace<S: TakesExtended>(node: &mut Node<S>, points: &[Point]) -> Point {
    let (mut best, mode) = (points[0], node.set_mode(TraceMode::Least));
    let (mut alike, mut unlike, most_work) = (0, 0, node.work() + tuning::PICKING_WORK.get());
    for &point in points.iter().filter(|_| points.len() > 1) {
        match node.compare(|node| node.probe(&[point], Guide::Own)) {
            Ordering::Equal => alike += 1,
            Ordering::Less => best = point,
            Ordering::Greater => unlike += 1,
        }
        if alike > tuning::ALIKE_POINTS.get() + unlike / tuning::ALIKE_POINTS.get()
            || node.work() > most_work
        {
            break;
        }
    }
    node.set_mode(mode);
    best
}

fn is_open(partition: &Partition, cell: Cell) -> bool {
    partition.size(cell) > 1 && partition.holds_points(cell)
}

/// A few cells of different sizes: the smallest ones and the largest.
fn spread(partition: &Partition, cells: impl Iterator<Item = Cell>) -> Vec<Cell> {
    let size = |cell: &Cell| partition.size(*cell);
    let mut cells = cells.sorted_by_key(size).dedup_by(|a, b| size(a) == size(b)).collect_vec();
    if cells.len() > tuning::PROBES.get() {
        cells.drain(tuning::PROBES.get() - 1..cells.len() - 1);
    }
    cells
}

fn probe<S: TakesExtended>(cells: Vec<Cell>, node: &mut Node<S>) -> Option<Cell> {
    if cells.len() == 1 {
        return cells.first().copied();
    }
    let mode = node.set_mode(TraceMode::Digest);
    tuning::PROBING.count(true);
    let before = uncertainty(node.partition());
    let mut best: Option<(u64, Cell)> = None;
    for cell in cells {
        let (point, size) = (node.partition().members(cell)[0], node.partition().size(cell));
        let after = node.peek(point, |node| uncertainty(node.partition())).unwrap_or(0);
        let score = ((before - after) << 8) / log(size);
        best = best.filter(|&(most, _)| most >= score).or(Some((score, cell)));
        // The cells that are left are larger, and cannot do more than finish.
        if after == 0 {
            break;
        }
    }
    node.set_mode(mode);
    best.map(|(_, cell)| cell)
}

/// The number of bits that it would take to say where in its cell each point goes, times 16.
fn uncertainty(partition: &Partition) -> u64 {
    partition
        .cells_from(0)
        .filter(|&cell| is_open(partition, cell))
        .map(|cell| partition.size(cell) as u64 * log(partition.size(cell)))
        .sum()
}

/// About 16 log₂ n, in whole numbers so that every platform agrees.
fn log(n: usize) -> u64 {
    let whole = n.ilog2();
    u64::from(16 * whole) + ((n as u64) << 4 >> whole) - 16
}
