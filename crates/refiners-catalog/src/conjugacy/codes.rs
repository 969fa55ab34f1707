//! Subgroups of C_p^k: a group of order a power of p whose orbits have length p is a linear code.
//!
//! Conjugation preserves the number of orbits that an element moves, which is its weight as a word.
//! So the words of each weight form an invariant set, and the lightest that span the code determine
//! it. They are found as Brouwer and Zimmermann find the minimum distance: given m disjoint
//! information sets, a word of weight below m(w + 1) has weight at most w on one of them.
//!
//! A greedy choice of information sets would depend on the order of the coordinates, and so would the
//! words that fit the budget. So m is 2 exactly when matroid partitioning finds two, and otherwise 1.

use std::collections::BTreeMap;
use std::ops::Range;

use extended_graph::{Encoder, ExtendedGraph};
use itertools::Itertools;
use perm_core::{Group, Point, checkpoint};
use rustc_hash::FxHashSet;

use crate::Budgets;

type Word = Vec<u8>;

/// Words are padded to this while they are combined, so that comparing them needs no tail loop.
const LANES: usize = 16;

/// The number of places at which two padded words differ.
fn differences(a: &[u8], b: &[u8]) -> usize {
    let count = |(a, b): (&[u8], &[u8])| {
        let mut sums = [0u8; LANES];
        for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
            sums = std::array::from_fn(|lane| sums[lane] + u8::from(a[lane] != b[lane]));
        }
        usize::from(sums.iter().sum::<u8>())
    };
    a.chunks(15 * LANES).zip(b.chunks(15 * LANES)).map(count).sum()
}

/// Arithmetic modulo a prime below 128, so that a sum fits a byte.
#[derive(Clone, Copy)]
struct Field(u8);

impl Field {
    fn times(self, a: u8, b: u8) -> u8 {
        (u16::from(a) * u16::from(b) % u16::from(self.0)) as u8
    }

    fn add(self, word: &mut [u8], other: &[u8]) {
        // A sum below p wraps round to a large byte when p is taken from it.
        word.iter_mut()
            .zip(other)
            .for_each(|(a, b)| *a = (*a + b).min((*a + b).wrapping_sub(self.0)));
    }

    fn scaled(self, word: &[u8], by: u8) -> Word {
        word.iter().map(|&a| self.times(a, by)).collect()
    }

    /// The multiple of `word` that has 1 at `column`.
    fn normalised(self, word: &[u8], column: usize) -> Word {
        self.scaled(word, (1..self.0).find(|&b| self.times(word[column], b) == 1).unwrap_or(1))
    }

    /// Row-reduces, taking pivots in the order of `columns`, and returns those.
    fn reduce(self, rows: &mut [Word], columns: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut pivots = Vec::new();
        for column in columns {
            let top = pivots.len();
            let Some(found) = (top..rows.len()).find(|&row| rows[row][column] != 0) else {
                continue;
            };
            checkpoint(rows.len() * rows[0].len());
            rows.swap(top, found);
            rows[top] = self.normalised(&rows[top], column);
            for row in (0..rows.len()).filter(|&row| row != top) {
                if rows[row][column] != 0 {
                    let multiple = self.scaled(&rows[top], self.0 - rows[row][column]);
                    self.add(&mut rows[row], &multiple);
                }
            }
            pivots.push(column);
        }
        pivots
    }
}

/// The words of each weight.
struct Found {
    weights: Range<usize>,
    entry_budget: usize,
    classes: BTreeMap<usize, FxHashSet<Word>>,
}

impl Found {
    fn insert(&mut self, weight: usize, word: Word) {
        let class = self.classes.entry(weight).or_default();
        class.insert(word);
        // A class that is over the budget ends the search, so nothing heavier will be read.
        if class.len() * weight > self.entry_budget {
            self.weights.end = weight;
        }
    }
}

struct Code {
    field: Field,
    /// Each orbit, in the order of a cycle of the group.
    cycles: Vec<Vec<Point>>,
    basis: Vec<Word>,
}

impl Code {
    fn new(group: &Group) -> Option<Self> {
        let orbits = group.orbits().nontrivial();
        let p = orbits.clone().map(<[Point]>::len).all_equal_value().ok()?;
        if p > 127 || (2..p).any(|d| p.is_multiple_of(d)) {
            return None;
        }
        let mut cycles = Vec::new();
        let mut basis = vec![Word::new(); group.generators().len()];
        for orbit in orbits {
            let g = group.generators().iter().find(|g| g.image(orbit[0]) != orbit[0])?;
            let cycle = std::iter::successors(Some(orbit[0]), |&point| Some(g.image(point)))
                .take(p)
                .collect_vec();
            for (g, word) in group.generators().iter().zip(&mut basis) {
                let shift = cycle.iter().position(|&point| point == g.image(cycle[0]))?;
                let turns = (0..p).all(|i| g.image(cycle[i]) == cycle[(i + shift) % p]);
                word.push(turns.then_some(shift as u8)?);
            }
            cycles.push(cycle.iter().all_unique().then_some(cycle)?);
        }
        let field = Field(p as u8);
        let rank = field.reduce(&mut basis, 0..cycles.len()).len();
        basis.truncate(rank);
        Some(Self { field, cycles, basis })
    }

    /// Generator matrices for two disjoint information sets if there are two, or else for one.
    /// Edmonds' augmenting paths make that a fact about the code, not about its coordinates.
    fn information_sets(&self) -> Vec<Vec<Word>> {
        let (length, rank) = (self.cycles.len(), self.basis.len());
        let mut sets: [Vec<usize>; 2] = Default::default();
        loop {
            let mut matrices = [self.basis.clone(), self.basis.clone()];
            sets = [0, 1].map(|i| self.field.reduce(&mut matrices[i], sets[i].clone()));
            if sets.iter().all(|set| set.len() == rank) {
                return matrices.into();
            }
            if 2 * rank > length || !augment(&mut sets, &matrices, length) {
                break;
            }
        }
        vec![self.basis.clone()]
    }

    /// Offers `found` each combination of at most `most` rows, up to scalars.
    /// Each row is given by its multiples. `sums[0]` is the sum so far, or empty at the start.
    fn combine(&self, rows: &[Vec<Word>], most: usize, sums: &mut [Word], found: &mut Found) {
        let ([so_far], deeper) = sums.split_at_mut(1) else { return };
        let scalars = if so_far.is_empty() { 1 } else { usize::from(self.field.0 - 1) };
        let zero = vec![0; if so_far.is_empty() { rows[0][0].len() } else { 0 }];
        let so_far = if so_far.is_empty() { &zero } else { &*so_far };
        checkpoint(rows.len() * scalars * so_far.len() / 8);
        for (at, multiples) in rows.iter().enumerate() {
            for (multiple, negative) in multiples.iter().zip(multiples.iter().rev()).take(scalars) {
                // Most words are only weighed.
                let weight = differences(so_far, negative);
                let is_wanted = found.weights.contains(&weight);
                if is_wanted || most > 1 {
                    deeper[0].clone_from(so_far);
                    self.field.add(&mut deeper[0], multiple);
                }
                if is_wanted {
                    let word = &deeper[0][..self.cycles.len()];
                    let first = word.iter().position(|&a| a != 0).unwrap_or(0);
                    found.insert(weight, self.field.normalised(word, first));
                }
                if most > 1 && at + 1 < rows.len() {
                    self.combine(&rows[at + 1..], most - 1, deeper, found);
                }
            }
        }
    }

    /// All the words up to some weight, up to scalars: enough to span, or all that the budgets allow.
    fn light_words(&self, word_budget: u64, mut entry_budget: usize) -> Vec<Word> {
        let (length, rank, matrices) =
            (self.cycles.len(), self.basis.len(), self.information_sets());
        let padded = |row: &Word, by| {
            self.field
                .scaled(row, by)
                .into_iter()
                .pad_using(length.next_multiple_of(LANES), |_| 0)
                .collect()
        };
        let of_row = |row: &Word| (1..self.field.0).map(|by| padded(row, by)).collect();
        let multiples: Vec<Vec<Vec<Word>>> =
            matrices.iter().map(|rows| rows.iter().map(of_row).collect()).collect();

        let (mut kept, mut span): (Vec<Word>, Vec<Word>) = Default::default();
        let (mut combinations, mut done) = (rank as u64, 0);
        for most in 1..=rank {
            if combinations > word_budget {
                break;
            }
            let complete = if most == rank { length } else { matrices.len() * (most + 1) - 1 };
            let mut found =
                Found { weights: done + 1..complete + 1, entry_budget, classes: BTreeMap::new() };
            for rows in multiples.iter().take(if most == rank { 1 } else { 2 }) {
                if self.field.0 == 2 && length <= 128 {
                    let pack = |word: &Word| {
                        word[..length].iter().rev().fold(0, |bits, &a| bits << 1 | u128::from(a))
                    };
                    combine_bits(
                        &rows.iter().map(|multiples| pack(&multiples[0])).collect_vec(),
                        most,
                        0,
                        length,
                        &mut found,
                    );
                } else {
                    self.combine(rows, most, &mut vec![Word::new(); most + 1], &mut found);
                }
            }
            for (weight, class) in found.classes {
                let class = class.into_iter().sorted().collect_vec();
                let Some(left) = entry_budget.checked_sub(class.len() * weight) else {
                    return kept;
                };
                let before = span.len();
                span.extend_from_slice(&class);
                let reached = self.field.reduce(&mut span, 0..length).len();
                span.truncate(reached);
                if reached > before {
                    entry_budget = left;
                    kept.extend_from_slice(&class);
                }
                if reached == rank {
                    return kept;
                }
            }
            done = complete;
            combinations = combinations
                .saturating_mul((rank - most) as u64 * u64::from(self.field.0 - 1))
                / (most as u64 + 1);
        }
        kept
    }
}

/// As [`Code::combine`], for a short binary code.
fn combine_bits(rows: &[u128], most: usize, so_far: u128, length: usize, found: &mut Found) {
    if most > 2 {
        checkpoint(rows.len() * rows.len());
    }
    let mut offer = |sum: u128| {
        let weight = sum.count_ones() as usize;
        if found.weights.contains(&weight) {
            found.insert(weight, (0..length).map(|at| (sum >> at) as u8 & 1).collect());
        }
    };
    rows.iter().for_each(|row| offer(so_far ^ row));
    if most > 1 {
        for at in 1..rows.len() {
            combine_bits(&rows[at..], most - 1, so_far ^ rows[at - 1], length, found);
        }
    }
}

/// Moves columns along a shortest chain of exchanges so that one of two independent sets grows.
/// Each matrix is reduced on its set.
fn augment(sets: &mut [Vec<usize>; 2], matrices: &[Vec<Word>; 2], length: usize) -> bool {
    let mut owner = vec![None; length];
    (0..2).for_each(|i| sets[i].iter().for_each(|&column| owner[column] = Some(i)));
    let mut queue = (0..length).filter(|&column| owner[column].is_none()).collect_vec();
    let mut displaced_by: Vec<Option<usize>> = vec![None; length];
    let mut next = 0;
    while let Some(&column) = queue.get(next) {
        next += 1;
        for i in (0..2).filter(|&i| owner[column] != Some(i)) {
            let (inside, outside) = matrices[i].split_at(sets[i].len());
            if outside.iter().any(|row| row[column] != 0) {
                let mut moving = Some((column, i));
                while let Some((column, to)) = moving {
                    let from = owner[column].replace(to);
                    moving = displaced_by[column].zip(from);
                }
                *sets = [0, 1]
                    .map(|i| (0..length).filter(|&column| owner[column] == Some(i)).collect());
                return true;
            }
            for (row, &pivot) in inside.iter().zip(&sets[i]) {
                if row[column] != 0 && displaced_by[pivot].is_none() {
                    displaced_by[pivot] = Some(column);
                    queue.push(pivot);
                }
            }
        }
    }
    false
}

/// The light words as a set of permutations, or nothing if the group is not a code.
pub(super) fn encode(group: &Group, budgets: &Budgets) -> Option<ExtendedGraph> {
    let code = Code::new(group)?;
    let p = usize::from(code.field.0);
    let entries = budgets.arcs(budgets.code_arcs, group.degree()) / (p - 1);
    let mut encoder = Encoder::new(group.degree());
    // A vertex for each power of each cycle, which the words share.
    let mut turn = |cycle: &[Point], shift: usize| {
        let arcs =
            (0..p).map(|i| encoder.list(0, [cycle[i], cycle[(i + shift) % p]])).collect_vec();
        encoder.set(0, arcs)
    };
    if code.cycles.len().saturating_mul(p * p) > budgets.most_arcs / 4 {
        return None;
    }
    let turns = code
        .cycles
        .iter()
        .map(|cycle| (1..p).map(|shift| turn(cycle, shift)).collect_vec())
        .collect_vec();
    for word in code.light_words(budgets.code_words, entries) {
        for multiple in (1..code.field.0).map(|by| code.field.scaled(&word, by)) {
            let entries = multiple.iter().zip(&turns).filter(|(entry, _)| **entry != 0);
            encoder.set(1, entries.map(|(&entry, turns)| turns[usize::from(entry) - 1]));
        }
    }
    Some(encoder.finish())
}
