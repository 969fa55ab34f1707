//! Sparse linear equations over the field of two elements.
//!
//! Most equations have two terms, and just merge unknowns. Then the shortest is used first, to remove the unknown that lengthens the others least. The
//! right sides have no say in that. An equation that depends on the others is dropped, true or not.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::{EitherOrBoth, Itertools};
use perm_core::{check_memory, checkpoint};

/// The most terms written. Images of the scheme `fast` depend on this.
const MOST_WORK: usize = 1 << 28;

#[derive(Clone, Default)]
pub(super) struct Equation {
    /// In order.
    pub(super) unknowns: Vec<u32>,
    pub(super) sum: bool,
}

/// Each pivot with its equation, which holds no earlier pivot.
pub(super) struct System {
    unknowns: usize,
    pivots: Vec<(u32, Equation)>,
}

impl Equation {
    fn holds(&self, unknown: u32) -> bool {
        self.unknowns.binary_search(&unknown).is_ok()
    }

    /// Adds `other`, and calls `gain` on each unknown that is new.
    fn add(&mut self, other: &Self, mut gain: impl FnMut(u32)) {
        let mut unknowns = Vec::with_capacity(self.unknowns.len() + other.unknowns.len());
        self.unknowns.iter().merge_join_by(&other.unknowns, Ord::cmp).for_each(|term| match term {
            EitherOrBoth::Left(&unknown) => unknowns.push(unknown),
            EitherOrBoth::Right(&unknown) => {
                gain(unknown);
                unknowns.push(unknown);
            }
            EitherOrBoth::Both(..) => {}
        });
        *self = Self { unknowns, sum: self.sum ^ other.sum };
    }
}

impl System {
    pub(super) fn solve(unknowns: usize, mut equations: Vec<Equation>) -> Option<Self> {
        let mut pivots = merge_equals(unknowns, &mut equations);
        // This will also list equations that no longer hold the unknown.
        let mut uses = uses(unknowns, &equations);
        let mut waiting: BinaryHeap<_> = equations
            .iter()
            .map(|equation| equation.unknowns.len())
            .zip(0..)
            .map(Reverse)
            .collect();
        let (mut work, mut all_terms) =
            (0, equations.iter().map(|one| one.unknowns.len()).sum::<usize>());
        while let Some(Reverse((length, at))) = waiting.pop() {
            if length == 0 || equations[at].unknowns.len() != length {
                continue;
            }
            let equation = std::mem::take(&mut equations[at]);
            let cost = |&unknown: &u32| {
                let uses: &mut Vec<usize> = &mut uses[unknown as usize];
                uses.retain(|&other| !equations[other].unknowns.is_empty());
                uses.iter().map(|&other| equations[other].unknowns.len()).sum::<usize>()
            };
            let pivot = equation.unknowns.iter().copied().min_by_key(cost)?;
            for other in std::mem::take(&mut uses[pivot as usize]) {
                if equations[other].holds(pivot) {
                    all_terms -= equations[other].unknowns.len();
                    equations[other].add(&equation, |unknown| uses[unknown as usize].push(other));
                    let terms = equations[other].unknowns.len();
                    waiting.push(Reverse((terms, other)));
                    checkpoint(4 * (terms + length));
                    work += terms + length;
                    all_terms += terms;
                }
            }
            check_memory(12 * all_terms);
            if work > MOST_WORK {
                return None;
            }
            pivots.push((pivot, equation));
        }
        Some(Self { unknowns, pivots })
    }

    /// The solution in which every unknown but the pivots is zero.
    pub(super) fn values(&self) -> Vec<bool> {
        let mut values = vec![false; self.unknowns];
        for (pivot, Equation { unknowns, sum }) in self.pivots.iter().rev() {
            values[*pivot as usize] =
                unknowns.iter().fold(*sum, |sum, &unknown| sum ^ values[unknown as usize]);
        }
        values
    }

    /// A basis of the solutions when every right side is zero, each as its unknowns that are not.
    pub(super) fn kernel(&self) -> impl Iterator<Item = Vec<u32>> {
        let (mut uses, mut is_pivot) =
            (vec![Vec::new(); self.unknowns], vec![false; self.unknowns]);
        for (at, (pivot, equation)) in self.pivots.iter().enumerate() {
            is_pivot[*pivot as usize] = true;
            let others = equation.unknowns.iter().filter(|&unknown| unknown != pivot);
            others.for_each(|&unknown| uses[unknown as usize].push(at));
        }
        is_pivot.into_iter().positions(|is_pivot| !is_pivot).map(move |free| {
            let (mut ones, mut waiting) = (vec![free as u32], BinaryHeap::from(uses[free].clone()));
            while let Some(at) = waiting.pop() {
                checkpoint(16);
                if waiting.peek() == Some(&at) {
                    waiting.pop();
                } else {
                    let pivot = self.pivots[at].0;
                    ones.push(pivot);
                    waiting.extend(&uses[pivot as usize]);
                }
            }
            ones
        })
    }
}

/// For each unknown, the equations that hold it.
fn uses(unknowns: usize, equations: &[Equation]) -> Vec<Vec<usize>> {
    let mut uses = vec![Vec::new(); unknowns];
    for (at, equation) in equations.iter().enumerate() {
        equation.unknowns.iter().for_each(|&unknown| uses[unknown as usize].push(at));
    }
    uses
}

/// Writes each unknown as the least one that equations of two terms tie it to. Gives those pivots.
fn merge_equals(unknowns: usize, equations: &mut Vec<Equation>) -> Vec<(u32, Equation)> {
    let pairs: Vec<Equation> =
        equations.extract_if(.., |equation| equation.unknowns.len() == 2).collect();
    let (uses, mut roots, mut pivots) = (uses(unknowns, &pairs), vec![None; unknowns], Vec::new());
    for root in 0..unknowns as u32 {
        let mut waiting = vec![(root, false)];
        while let Some((unknown, sum)) = waiting.pop() {
            if roots[unknown as usize].is_none() {
                checkpoint(32);
                roots[unknown as usize] = Some((root, sum));
                pivots.extend(
                    (unknown != root)
                        .then(|| (unknown, Equation { unknowns: vec![root, unknown], sum })),
                );
                let pairs = uses[unknown as usize].iter().map(|&at| &pairs[at]);
                waiting.extend(
                    pairs.map(|pair| {
                        (pair.unknowns[0] ^ pair.unknowns[1] ^ unknown, pair.sum ^ sum)
                    }),
                );
            }
        }
    }
    for Equation { unknowns, sum } in equations {
        let terms = unknowns.iter().filter_map(|&unknown| roots[unknown as usize]);
        *sum = terms.clone().fold(*sum, |sum, (_, offset)| sum ^ offset);
        let counted = terms.map(|(root, _)| root).sorted_unstable().dedup_with_count();
        *unknowns = counted.filter(|(count, _)| count % 2 == 1).map(|(_, root)| root).collect();
    }
    pivots
}
