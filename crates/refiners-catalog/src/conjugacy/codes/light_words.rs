//! The lightest words of a code.
//!
//! They are found as Brouwer and Zimmermann find the minimum distance: given m disjoint
//! information sets, a word of weight below m(w + 1) has weight at most w on one of them.
//!
//! A greedy choice of information sets would depend on the order of the coordinates, and so would the
//! words that fit the budget. So m is 2 exactly when matroid partitioning finds two, and otherwise 1.

use std::collections::BTreeMap;
use std::ops::Range;

use itertools::Itertools;
use perm_core::{PrimeField, checkpoint};
use rustc_hash::FxHashSet;

pub(super) type Word = Vec<u8>;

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

/// A code, by independent rows.
pub(super) struct Span<'a> {
    pub(super) field: PrimeField,
    pub(super) length: usize,
    pub(super) basis: &'a [Word],
}

impl Span<'_> {
    /// Generator matrices for two disjoint information sets if there are two, or else for one.
    /// Edmonds' augmenting paths make that a fact about the code, not about its coordinates.
    fn information_sets(&self) -> Vec<Vec<Word>> {
        let (length, rank) = (self.length, self.basis.len());
        let mut sets: [Vec<usize>; 2] = Default::default();
        loop {
            let mut matrices = [self.basis.to_vec(), self.basis.to_vec()];
            sets = [0, 1].map(|i| self.field.reduce(&mut matrices[i], sets[i].clone()));
            if sets.iter().all(|set| set.len() == rank) {
                return matrices.into();
            }
            if 2 * rank > length || !augment(&mut sets, &matrices, length) {
                break;
            }
        }
        vec![self.basis.to_vec()]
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
                    let word = &deeper[0][..self.length];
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
    pub(super) fn light_words(&self, word_budget: u64, mut entry_budget: usize) -> Vec<Word> {
        let (length, rank, matrices) = (self.length, self.basis.len(), self.information_sets());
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

/// As [`Span::combine`], for a short binary code.
fn combine_bits(rows: &[u128], most: usize, so_far: u128, length: usize, found: &mut Found) {
    checkpoint(rows.len() * rows.len());
    // The last two rows are chosen in one loop, where counting bits is one instruction.
    perm_core::wide(
        #[inline(always)]
        || {
            for (at, row) in rows.iter().enumerate() {
                let others = if most == 2 { &rows[at + 1..] } else { &[] };
                offer_bits(so_far ^ row, length, found);
                for other in others {
                    offer_bits(so_far ^ row ^ other, length, found);
                }
            }
        },
    );
    if most > 2 {
        for at in 1..rows.len() {
            combine_bits(&rows[at..], most - 1, so_far ^ rows[at - 1], length, found);
        }
    }
}

#[inline(always)]
fn offer_bits(word: u128, length: usize, found: &mut Found) {
    let weight = word.count_ones() as usize;
    if found.weights.contains(&weight) {
        found.insert(weight, (0..length).map(|at| (word >> at) as u8 & 1).collect());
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
