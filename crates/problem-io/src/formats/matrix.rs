//! Adjacency matrices: a row on each line or in brackets, perhaps with the vertices' names along the
//! top and the side. An entry other than 0 is an arc, and its value is the label.

use std::collections::BTreeSet;

use search::perm_core::check_memory;

use super::arcs::Arcs;
use super::columns;
use super::glance::{Glance, HEADINGS};
use super::reading::{Contents, Reading};
use super::rows::{Cell, Row, rows_or_brackets};
use super::vertices::{Numbering, Vertices};
use crate::Error;
use crate::graph_files::check_vertices;
use crate::label::{is_digits, label};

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

fn is_counting(names: &[Cell<'_>]) -> bool {
    [0, 1].iter().any(|&first| names.iter().zip(first..).all(|(name, at)| name.whole() == Some(at)))
}

/// Whether a row names the columns of the next, and perhaps its own corner.
fn names_columns(header: &Row<'_>, next: &Row<'_>) -> bool {
    let has_corner = header.len() == next.len();
    let names = &header[usize::from(has_corner).min(header.len())..];
    let is_distinct =
        names.iter().map(|cell| &cell.text).collect::<BTreeSet<_>>().len() == names.len();
    let has_side =
        names.len() >= 2 && names.len() + 1 == next.len() && names[0].text == next[0].text;
    has_side
        && is_distinct
        && (has_corner || !names[0].is_number() || is_counting(names) && next[1].whole() == Some(0))
        && !(has_corner && header[0].is_number())
        && next[1..].iter().all(Cell::is_number)
        && (names.len() > 2 || !names[0].is_number() && header[0].text.is_empty())
}

pub(super) fn recognise(glance: &Glance<'_>) -> bool {
    let is_mark = |c: char| c.is_whitespace() || "[],;.".contains(c);
    let mut numbers = glance.start.split(is_mark).filter(|word| !word.is_empty());
    if glance.start.trim_start().starts_with('[') && !glance.start.contains("..") {
        // The notation has no point 0.
        return numbers.clone().all(|word| word == "0" || word == "1")
            && numbers.any(|word| word == "0");
    }
    if glance.rows.windows(2).take(HEADINGS).any(|pair| names_columns(&pair[0], &pair[1])) {
        return true;
    }
    let data = glance.data();
    // A first row of counts has another length than the rest.
    let rows: Vec<_> = data
        .iter()
        .skip(usize::from(data.len() > 1 && data[0].len() <= 2))
        .map(|row| entries(row))
        .collect();
    let (Some(first), Some(last)) = (rows.first(), data.last()) else { return false };
    let repeats = |row: &Row<'_>| {
        row.iter().map(|cell| &cell.text).collect::<BTreeSet<_>>().len() < row.len()
    };
    let are_bits = rows.iter().flatten().all(is_bit);
    let has_no_loop = || {
        rows.iter()
            .zip(0..)
            .all(|(row, at)| row.get(at).is_some_and(|cell| cell.whole() == Some(0)))
    };
    let is_symmetric = || (0..3).all(|a| (0..a).all(|b| rows[a][b].text == rows[b][a].text));
    rows.iter().all(|row| row.len() == first.len() && row.iter().all(Cell::is_number))
        && !glance.rows.iter().any(|row| columns::ends(row).is_some())
        && match first.len() {
            _ if last.len() == 1 => data.len() > 1 && first.len() > 1 && is_digits(&last[0].text),
            0..=2 => false,
            3 => rows.len() == 3 && has_no_loop() && (are_bits || is_symmetric()),
            _ => {
                are_bits
                    || rows.len() > 1
                        && (has_no_loop() && rows.len() > 3 || rows.iter().any(repeats))
            }
        }
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Contents, Error> {
    let mut all = rows_or_brackets(reading.text);
    let mut top: Vec<_> = all.by_ref().take(HEADINGS + 2).collect();
    let header = top.windows(2).position(|pair| names_columns(&pair[0], &pair[1]));
    let is_numeric = |row: &Row<'_>| entries(row).iter().all(Cell::is_number);
    let mut start = header
        .map(|at| at + 1)
        .or(top.iter().position(is_numeric))
        .ok_or_else(|| Error::new("there is no row of numbers in it"))?;
    let width = |row: &Row<'_>| entries(row).len() - usize::from(header.is_some());
    let is_count = |row: &Row<'_>, next| {
        row.len() <= 2 && row[0].whole() == Some(width(next) as u64) && width(row) != width(next)
    };
    start += usize::from(
        header.is_none()
            && (reading.hints.header == Some(true) && start == 0
                || top.get(start + 1).is_some_and(|next| is_count(&top[start], next))),
    );
    let count = top.get(start).map_or(0, width);
    check_vertices(reading.text, 0, count as u64)?;
    // With no names down the side, the row above holds names if it has one for each column.
    let above = start.checked_sub(1).map(|at| &top[at]);
    let is_names = |row: &&Row<'_>| {
        header.is_some()
            || row.len() == count
                && !is_numeric(row)
                && (count > 4 || !reading.text[row[0].at..row[count - 1].at].contains(' '))
    };
    let names = above.filter(is_names).map(|row| row[row.len() - count..].to_vec());
    let (ids, numbering) = match names.as_ref().filter(|names| !is_counting(names)) {
        Some(names) => {
            let mut vertices = Vertices::new(true);
            let ids = names
                .iter()
                .map(|name| vertices.id(reading, name))
                .collect::<Result<Vec<_>, _>>()?;
            if let Some((_, name)) = ids
                .iter()
                .zip(names)
                .enumerate()
                .find_map(|(at, pair)| (*pair.0 != at).then_some(pair))
            {
                return Err(reading.error(name, "two columns have this name"));
            }
            (ids, vertices.number(reading, None, true)?)
        }
        None => ((0..count).collect(), Numbering::plain(count)),
    };
    let (mut arcs, mut found) = (Arcs::new(reading), 0);
    for row in top.drain(start.min(top.len())..).chain(all) {
        let row = entries(&row);
        let (side, values) = row.split_at(usize::from(header.is_some()));
        if values.len() != count {
            return Err(reading.error(
                &row[0],
                format!("this row has {} entries, but the first has {count}", values.len()),
            ));
        }
        if side
            .first()
            .zip(names.as_ref().and_then(|names| names.get(found)))
            .is_some_and(|(a, b)| a.text != b.text)
        {
            return Err(reading
                .error(&row[0], "the rows must have the names of the columns, in the same order"));
        }
        for (cell, &to) in
            values.iter().zip(&ids).filter(|(cell, _)| !cell.is("0") && found < count)
        {
            if !cell.is_number() {
                return Err(reading.error(cell, "expected a number"));
            }
            let value = label(&cell.text);
            if value != "0" {
                arcs.push(ids[found], to, Some(&value));
            }
        }
        found += 1;
    }
    if found != count {
        return Err(Error::new(format!(
            "{found} rows of {count} entries are no adjacency matrix; use --from code for a generator matrix, or --from blocks for an incidence matrix"
        )));
    }
    arcs.drop_ones();
    let is_symmetric = arcs.is_symmetric();
    if reading.is_guess() && !reading.hints.directed && !is_symmetric {
        reading.warn("this matrix is not symmetric, so it is read as a digraph; use --from blocks for an incidence matrix, or --from code for a generator matrix");
    } else if reading.is_guess()
        && count == 3
        && names.is_none()
        && reading.text.contains([' ', ',', ';', '\t'])
        && !reading.text.contains('[')
    {
        reading.warn(
            "this is read as an adjacency matrix; for three labelled edges, use --from edges",
        );
    }
    arcs.graph(numbering, reading.hints.directed || !is_symmetric)
}
