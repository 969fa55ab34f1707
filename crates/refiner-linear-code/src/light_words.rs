//! The words of low weight, which every equivalence permutes.
//!
//! In reduced echelon form, a combination of w rows has weight at least w. So combining up to w rows
//! finds every word of weight up to w. The budgets depend only on the field, the dimension and the
//! weights, so two equivalent codes get corresponding sets of words.

use std::collections::BTreeMap;

use perm_core::checkpoint;

use crate::LinearCode;
use crate::code::Word;

const MOST_COMBINATIONS: u64 = 1 << 18;
/// The most nonzero entries in all the words that are kept.
const MOST_ENTRIES: usize = 1 << 16;

/// Whole weight classes, lightest first, and whether they span the code.
pub(crate) fn light_words(code: &LinearCode) -> (Vec<Word>, bool) {
    let (mut kept, mut span, mut entries) = (Vec::new(), code.with_rows(Vec::new()), 0);
    for (weight, words) in by_weight(code) {
        entries += weight * words.len();
        if span == *code || entries > MOST_ENTRIES {
            break;
        }
        span = code.with_rows([span.basis(), &words].concat());
        kept.extend(words);
    }
    (kept, span == *code)
}

fn by_weight(code: &LinearCode) -> BTreeMap<usize, Vec<Word>> {
    let dimension = code.basis().len();
    let (mut most_rows, mut with_exactly, mut in_all) = (0, 1, 0);
    while most_rows < dimension {
        with_exactly = with_exactly * (dimension - most_rows) as u64 * u64::from(code.prime() - 1)
            / (most_rows as u64 + 1);
        in_all += with_exactly;
        if in_all > MOST_COMBINATIONS {
            break;
        }
        most_rows += 1;
    }
    let heaviest = if most_rows == dimension { code.length() } else { most_rows };

    let mut classes: BTreeMap<usize, Vec<Word>> = BTreeMap::new();
    // Each is a word, the first row that may still be added to it, and how many more may.
    let mut open = vec![(vec![0; code.length()], 0, most_rows)];
    while let Some((start, row, left)) = open.pop() {
        if row == dimension || left == 0 {
            continue;
        }
        open.push((start.clone(), row + 1, left));
        for times in 1..code.prime() {
            checkpoint(code.length());
            let mut word = start.clone();
            code.add(&mut word, times, &code.basis()[row]);
            let weight = word.iter().filter(|&&entry| entry != 0).count();
            if weight <= heaviest {
                // A class that is past the budget is never used, so it need not be whole.
                let class = classes.entry(weight).or_default();
                class.extend((weight * class.len() <= MOST_ENTRIES).then(|| word.clone()));
            }
            open.push((word, row + 1, left - 1));
        }
    }
    classes
}
