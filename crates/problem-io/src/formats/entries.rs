//! A row as the entries of a matrix.

use search::perm_core::check_memory;

use super::rows::{Cell, Row};

/// The entries of a row, which may be one run of digits. GAP displays 0 as a dot.
pub(super) fn entries<'a>(row: &[Cell<'a>]) -> Row<'a> {
    const DIGITS: &str = "0123456789";
    let is_run =
        |cell: &Cell<'_>| cell.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let digit = |at, byte: u8| Cell {
        text: DIGITS[usize::from(byte.saturating_sub(b'0'))..][..1].into(),
        at,
    };
    match row {
        [run] if is_run(run) => {
            check_memory(run.text.len() * size_of::<Cell<'_>>());
            run.text.bytes().zip(run.at..).map(|(byte, at)| digit(at, byte)).collect()
        }
        _ => row
            .iter()
            .map(|cell| if cell.is(".") { digit(cell.at, b'0') } else { cell.clone() })
            .collect(),
    }
}

pub(super) fn is_bit(cell: &Cell<'_>) -> bool {
    cell.whole().is_some_and(|entry| entry <= 1)
}
