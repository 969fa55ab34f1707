//! Cells that only parities tie together, as in the graphs of Cai, Fürer and Immerman, and in multipedes.
//!
//! The links of one kind between two small cells may join each half of the one to a half of the other.
//! A solution keeps such a halving or flips it. If the halvings at a cell tell its members apart, and
//! their signatures form an affine space, then the flips at that cell obey linear equations. Solving
//! them all names one half of each halving, and so orders every cell. Nothing in that depends on how
//! the points are numbered, apart from a choice of solution. So if the kernel consists of solutions,
//! one order is as good as another, and the cells need no branching.

mod system;

use digraph_refine::Equitable;
use itertools::Itertools;
use partition_refine::{Cell, Partition};
use perm_core::{Point, SparsePerm, checkpoint};
use rustc_hash::{FxHashMap, FxHashSet};
use system::{Equation, System};

/// Images of the scheme `fast` depend on these.
const LARGEST_CELL: usize = 16;
/// The most halvings at a pair, and at a larger cell. With more, refinement does better.
const MOST_HALVINGS: [usize; 2] = [32, 12];

/// A cell, with the side of each halving that each member lies on.
struct Signed {
    cell: Cell,
    halvings: Vec<u32>,
    /// Bit i is for the ith of those halvings.
    members: Vec<(u64, Point)>,
}

/// The cells that halvings connect to one cell.
#[derive(Default)]
pub(super) struct Halvings {
    cells: Vec<Signed>,
    /// For each halving, the places of its two cells, and its bit at each.
    ends: Vec<Vec<(usize, usize)>>,
    /// By the two cells, and the kind of link as the lesser sees it.
    numbers: FxHashMap<(Cell, Cell, u64), u32>,
    equations: Vec<Equation>,
}

/// The solved equations.
pub(super) struct Parities(Halvings, System);

impl Halvings {
    /// Explores from `start`. False if some cell is tied in another way.
    pub(super) fn explore(&mut self, stack: &Equitable, start: Cell) -> bool {
        let (mut queue, mut seen) = (vec![start], FxHashSet::from_iter([start]));
        while let Some(&cell) = queue.get(self.cells.len()) {
            let mut reach = |other| queue.extend(seen.insert(other).then_some(other));
            let Some(signed) = self.sign(stack, cell, &mut reach) else { return false };
            let Some(equations) = signed.equations() else { return false };
            self.equations.extend(equations);
            self.cells.push(signed);
        }
        true
    }

    pub(super) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn solve(mut self) -> Option<Parities> {
        let system = System::solve(self.ends.len(), std::mem::take(&mut self.equations))?;
        Some(Parities(self, system))
    }

    fn sign(
        &mut self,
        stack: &Equitable,
        cell: Cell,
        reach: &mut impl FnMut(Cell),
    ) -> Option<Signed> {
        let (partition, members) = (stack.partition(), stack.partition().members(cell));
        if members.len() > LARGEST_CELL || !members.len().is_power_of_two() {
            return None;
        }
        let mut signed = Signed {
            cell,
            halvings: Vec::new(),
            members: members.iter().map(|&member| (0, member)).collect(),
        };
        for ((other, kind), rows) in blocks(stack, cell)? {
            let (rows, all) =
                (&rows[..members.len()], u16::MAX >> (LARGEST_CELL - partition.size(other)));
            if other == cell || rows.iter().all(|&row| row == all) {
                continue;
            }
            let is_half =
                |&row: &u16| row != 0 && row != all && (row == rows[0] || row == all ^ rows[0]);
            // Flipping a halving must move points, or the kernel would count for too much.
            let moves_points = partition.holds_points(cell) || partition.holds_points(other);
            let bit = signed.halvings.len();
            if !(rows.iter().all(is_half)
                && rows.contains(&(all ^ rows[0]))
                && moves_points
                && bit < MOST_HALVINGS[usize::from(members.len() > 2)])
            {
                return None;
            }
            // Side 0 holds the first member of the lesser cell.
            let is_far = |row: u16| if cell < other { row != rows[0] } else { row & 1 == 0 };
            for ((signature, _), &row) in signed.members.iter_mut().zip(rows) {
                *signature |= u64::from(is_far(row)) << bit;
            }
            let key = if cell < other {
                (cell, other, kind)
            } else {
                (other, cell, Equitable::reversed(kind))
            };
            let number = *self.numbers.entry(key).or_insert_with(|| {
                self.ends.push(Vec::with_capacity(2));
                self.ends.len() as u32 - 1
            });
            self.ends[number as usize].push((self.cells.len(), bit));
            signed.halvings.push(number);
            reach(other);
        }
        Some(signed)
    }
}

/// For each member of a cell, its neighbours in another.
type Block = [u16; LARGEST_CELL];

/// The links to each cell that is not a singleton, kind by kind, in order. None if one is large.
fn blocks(stack: &Equitable, cell: Cell) -> Option<Vec<((Cell, u64), Block)>> {
    let (partition, mut blocks) = (stack.partition(), Vec::<((Cell, u64), Block)>::new());
    for (row, &member) in partition.members(cell).iter().enumerate() {
        for (kind, end) in stack.links(member) {
            checkpoint(8);
            let (class, others) =
                ((partition.cell_of(end), kind), partition.members(partition.cell_of(end)));
            if others.len() > 1 {
                let column = (others.len() <= LARGEST_CELL)
                    .then(|| others.iter().position(|&other| other == end))??;
                let at =
                    blocks.binary_search_by_key(&class, |&(class, _)| class).unwrap_or_else(|at| {
                        blocks.insert(at, (class, Block::default()));
                        at
                    });
                blocks[at].1[row] |= 1 << column;
            }
        }
    }
    Some(blocks)
}

impl Signed {
    /// The equations that the signatures obey, if those are distinct and form an affine space. They
    /// come from the reduced echelon form, so only their right sides depend on the numbering.
    fn equations(&self) -> Option<Vec<Equation>> {
        let (origin, mut basis) = (self.members[0].0, Vec::<u64>::new());
        let lowest = |row: u64| row & row.wrapping_neg();
        for &(signature, _) in &self.members {
            let clear = |row: u64, by: u64| if row & lowest(by) == 0 { row } else { row ^ by };
            let rest = basis.iter().copied().fold(signature ^ origin, clear);
            if rest != 0 {
                basis.iter_mut().for_each(|row| *row = clear(*row, rest));
                basis.push(rest);
            }
        }
        let is_repeated = self.members.iter().tuple_combinations().any(|(a, b)| a.0 == b.0);
        if is_repeated || self.members.len() != 1 << basis.len() {
            return None;
        }
        let bits = 0..self.halvings.len();
        let equation = |bit: usize| {
            let terms = basis
                .iter()
                .filter(|&row| row >> bit & 1 == 1)
                .fold(1 << bit, |terms, &row| terms | lowest(row));
            let unknowns = std::iter::successors(Some(terms), |&rest| Some(rest ^ lowest(rest)))
                .take_while(|&rest| rest != 0)
                .map(|rest| self.halvings[rest.trailing_zeros() as usize]);
            Equation {
                unknowns: unknowns.sorted_unstable().collect(),
                sum: (terms & origin).count_ones() % 2 == 1,
            }
        };
        Some(
            bits.filter(|&bit| basis.iter().all(|&row| lowest(row) != 1 << bit))
                .map(equation)
                .collect(),
        )
    }
}

impl Parities {
    /// The points of all the cells, in an order that is canonical up to the kernel.
    pub(super) fn points(&self, partition: &Partition) -> Vec<Point> {
        let (values, mut points) = (self.1.values(), Vec::new());
        for signed in self.0.cells.iter().filter(|signed| partition.holds_points(signed.cell)) {
            let flips = signed
                .halvings
                .iter()
                .rev()
                .fold(0, |flips, &halving| flips << 1 | u64::from(values[halving as usize]));
            let members =
                signed.members.iter().sorted_unstable_by_key(|(signature, _)| signature ^ flips);
            points.extend(members.map(|&(_, point)| point));
        }
        points
    }

    /// A basis of the kernel, as permutations.
    pub(super) fn kernel(&self, partition: &Partition) -> impl Iterator<Item = Option<SparsePerm>> {
        self.1.kernel().map(|flipped| {
            let ends = flipped
                .iter()
                .flat_map(|&halving| &self.0.ends[halving as usize])
                .sorted_unstable()
                .collect_vec();
            let mut moves = Vec::new();
            for at_cell in ends.chunk_by(|a, b| a.0 == b.0) {
                let (signed, flips) = (
                    &self.0.cells[at_cell[0].0],
                    at_cell.iter().map(|(_, bit)| 1 << bit).sum::<u64>(),
                );
                for &(signature, point) in
                    signed.members.iter().filter(|_| partition.holds_points(signed.cell))
                {
                    moves.push((
                        point,
                        signed.members.iter().find(|other| other.0 == signature ^ flips)?.1,
                    ));
                }
            }
            SparsePerm::from_moves(moves).ok()
        })
    }
}
