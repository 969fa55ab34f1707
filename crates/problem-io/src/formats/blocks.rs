//! Designs: a block on each line or in brackets, as its points or as a row of the incidence matrix.

use itertools::Itertools;
use search::Object;
use search::perm_core::check_memory;

use super::entries::{entries, is_bit};
use super::preview::{Preview, after_titles};
use super::reading::{Contents, Reading};
use super::rows::{Cell, Row, rows_or_brackets};
use super::vertices::{Numbering, Vertices};
use crate::Error;
use crate::graph_files::check_vertices;

pub(super) fn recognise(preview: &Preview<'_>) -> bool {
    let data = preview.data();
    data.iter().any(|row| row.len() > 3)
        && data.iter().flatten().all(|cell| cell.whole().is_some())
        && !preview.has_edge_header()
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Contents, Error> {
    let text = reading.text;
    let is_named =
        |row: Row<'_>| !row.iter().all(Cell::is_number) && !row.iter().any(Cell::is_missing);
    let are_named = rows_or_brackets(text).last().is_some_and(is_named);
    let rows = || {
        if are_named {
            rows_or_brackets(text)
        } else {
            Box::new(after_titles(rows_or_brackets(text)))
        }
    };
    let (skipped, stated) = counts(reading, rows)?;
    let width = incidence_width(rows().skip(skipped));
    let (mut vertices, mut blocks, mut bytes) = (Vertices::new(are_named), Vec::new(), 0);
    for row in rows().skip(skipped) {
        let mut block: Vec<usize> = match width {
            Some(_) => entries(&row).iter().positions(|cell| cell.whole() == Some(1)).collect(),
            None => row.iter().map(|cell| vertices.id(reading, cell)).try_collect()?,
        };
        block.sort_unstable();
        if block.windows(2).any(|pair| pair[0] == pair[1]) {
            let cure = "if the file is no design, name its format with --from";
            return Err(reading.error(&row[0], format!("this block has a point twice; {cure}")));
        }
        bytes += 96 + 12 * block.len();
        check_memory(bytes);
        blocks.push(block);
    }
    check_guess(reading, &blocks)?;
    let stated = stated.filter(|&points| points >= vertices.span());
    let numbering = match width {
        Some(width) => Numbering::plain(check_vertices(text, 0, width as u64)?),
        None => vertices.number(reading, stated, true)?,
    };
    let sets = blocks.iter().map(|block| Object::set(block.iter().map(|&id| numbering.point(id))));
    let design =
        if blocks.iter().all_unique() { Object::set(sets) } else { Object::multiset(sets) };
    Ok(numbering.contents(design))
}

/// The number of columns, if the rows are those of an incidence matrix.
fn incidence_width<'a>(rows: impl Iterator<Item = Row<'a>>) -> Option<usize> {
    let width = |row: Row<'_>| {
        Some(entries(&row)).filter(|row| row.iter().all(is_bit)).map(|row| row.len())
    };
    rows.map(width)
        .take_while_inclusive(Option::is_some)
        .all_equal_value()
        .ok()?
        .filter(|&width| width > 2)
}

/// How many rows hold counts, and the number of points if they state it. Counts are of the points and
/// then of the blocks, and have another length than the blocks, or a number twice.
fn counts<'a, I: Iterator<Item = Row<'a>>>(
    reading: &mut Reading<'_>,
    rows: impl Fn() -> I,
) -> Result<(usize, Option<usize>), Error> {
    let first = rows().next().ok_or_else(|| Error::new("there is no block in it"))?;
    if let Some(told) = reading.hints.header.or(incidence_width(rows()).map(|_| false)) {
        return Ok((told.into(), None));
    }
    let lengths = rows().skip(1).map(|row| row.len()).counts();
    let blocks = lengths.values().sum::<usize>() as u64;
    let stands_out = lengths.len() == 1 && !lengths.contains_key(&first.len());
    let place = first
        .iter()
        .take(2)
        .rposition(|cell| cell.whole() == Some(blocks))
        .filter(|_| first.len() <= 5);
    if let Some(place) =
        place.filter(|_| stands_out || !first.iter().map(|cell| &cell.text).all_unique())
    {
        reading.warn_at(
            &first[0],
            "the first line is read as counts; if it is a block, use --header no",
        );
        return Ok((1, (place == 1).then(|| reading.count(&first[0])).transpose()?));
    }
    if stands_out && blocks > 2 {
        reading.warn_at(
            &first[0],
            "the first line is read as a block; if it is a title or counts, use --header yes",
        );
    }
    Ok((0, None))
}

/// Rows of numbers that were only taken for blocks should look like a design.
fn check_guess(reading: &mut Reading<'_>, blocks: &[Vec<usize>]) -> Result<(), Error> {
    if reading.is_guess() && blocks.len() > 1 && blocks.iter().all_equal() {
        let cure = "if it is a square of weights, use --from matrix";
        return Err(Error::new(format!(
            "every row has the same points, so this is no design; {cure}"
        )));
    }
    if reading.is_guess() && !is_regular(blocks) {
        reading.warn("each line is read as a block of a design; for anything else, name the format with --from");
    }
    Ok(())
}

/// Whether the points that are in a block are each in as many.
pub(super) fn is_regular(blocks: &[impl AsRef<[usize]>]) -> bool {
    let points = blocks.iter().flat_map(AsRef::as_ref).copied().sorted_unstable();
    points.dedup_with_count().map(|(count, _)| count).all_equal()
}
