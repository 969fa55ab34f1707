//! The generator of each field that GAP, Magma and Sage share: the root of its Conway polynomial.

use itertools::Itertools;
use matrix_groups::{Matrix, SmallField};

/// It is our own primitive element in all but four fields. The GAP package's tests check every field.
pub(crate) fn conway_root(field: SmallField) -> u8 {
    match field.size() {
        64 => 27,
        81 => 70,
        121 => 23,
        125 => 104,
        _ => field.primitive(),
    }
}

/// A matrix as an expression of GAP.
pub(crate) fn matrix_to_gap(matrix: &Matrix) -> String {
    let (field, size, mut logarithms) = (matrix.field(), matrix.field().size(), [0; 256]);
    let powers =
        std::iter::successors(Some(1), |&power| Some(field.times(power, conway_root(field))));
    powers.take(size - 1).enumerate().for_each(|(at, power)| logarithms[usize::from(power)] = at);
    let entry = |&entry: &u8| match entry {
        0 => format!("0*Z({size})"),
        _ => format!("Z({size})^{}", logarithms[usize::from(entry)]),
    };
    format!(
        "[{}]",
        matrix
            .rows()
            .iter()
            .map(|row| format!("[{}]", row.iter().map(entry).format(",")))
            .format(",")
    )
}
