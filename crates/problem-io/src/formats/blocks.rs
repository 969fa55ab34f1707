//! Designs: a block on each line or in brackets, as its points or as a row of the incidence matrix.

use std::collections::BTreeSet;

use itertools::Itertools;
use search::Object;
use search::perm_core::check_memory;

use super::columns;
use super::glance::{Glance, after_titles};
use super::matrix::{entries, is_bit};
use super::reading::{Contents, Reading};
use super::rows::{Cell, Row, rows_or_brackets};
use super::vertices::{Numbering, Vertices};
use crate::Error;
use crate::graph_files::check_vertices;

pub(super) fn recognise(glance: &Glance<'_>) -> bool {
    let data = glance.data();
    data.iter().any(|row| row.len() > 3)
        && data.iter().flatten().all(|cell| cell.whole().is_some())
        && !glance.rows.iter().any(|row| columns::ends(row).is_some())
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Contents, Error> {
    let (text, header) = (reading.text, reading.hints.header);
    let are_named = rows_or_brackets(text)
        .last()
        .is_some_and(|row| !row.iter().all(Cell::is_number) && !row.iter().any(Cell::is_missing));
    let all = || -> Box<dyn Iterator<Item = Row<'_>>> {
        if are_named {
            rows_or_brackets(text)
        } else {
            Box::new(after_titles(rows_or_brackets(text)))
        }
    };
    let first = all().next().ok_or_else(|| Error::new("there is no block in it"))?;
    let (lengths, count) = all().skip(1).fold((BTreeSet::new(), 0), |(mut lengths, count), row| {
        lengths.insert(row.len());
        (lengths, count + 1)
    });
    // Counts are the points and then the blocks, and have another length than the blocks.
    let has_count =
        first.len() <= 5 && first.iter().take(2).any(|cell| cell.whole() == Some(count));
    let stands_out = !lengths.contains(&first.len()) && lengths.len() == 1
        || !first.iter().map(|cell| &cell.text).all_unique();
    let is_matrix = |skipped| {
        let lengths = all().skip(skipped).map(|row| {
            Some(entries(&row)).filter(|row| row.iter().all(is_bit)).map(|row| row.len())
        });
        lengths
            .take_while_inclusive(Option::is_some)
            .all_equal_value()
            .ok()
            .flatten()
            .filter(|&length| length > 2)
    };
    let is_counts = header.unwrap_or(has_count && stands_out && is_matrix(0).is_none());
    if header.is_none()
        && (is_counts
            || !lengths.contains(&first.len())
                && lengths.len() == 1
                && count > 2
                && is_matrix(0).is_none())
    {
        let (read, flag) = if is_counts {
            ("counts", "a block, use --header no")
        } else {
            ("a block", "a title or counts, use --header yes")
        };
        reading.warn_at(&first[0], format!("the first line is read as {read}; if it is {flag}"));
    }
    let (width, mut vertices, mut blocks, mut bytes) =
        (is_matrix(is_counts.into()), Vertices::new(are_named), Vec::new(), 0);
    for row in all().skip(is_counts.into()) {
        let mut block = match width {
            Some(_) => entries(&row).iter().positions(|cell| cell.whole() == Some(1)).collect(),
            None => {
                row.iter().map(|cell| vertices.id(reading, cell)).collect::<Result<Vec<_>, _>>()?
            }
        };
        block.sort_unstable();
        if block.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(reading.error(&row[0], "this block has a point twice; if the file is no design, name its format with --from"));
        }
        bytes += 96 + 12 * block.len();
        check_memory(bytes);
        blocks.push(block);
    }
    if reading.is_guess() && blocks.iter().all_equal() && blocks.len() > 1 {
        return Err(Error::new(
            "every row has the same points, so this is no design; if it is a square of weights, use --from matrix",
        ));
    }
    if reading.is_guess() && !is_regular(&blocks) {
        reading.warn("each line is read as a block of a design; for anything else, name the format with --from");
    }
    let stated = first[0].whole().filter(|&points| {
        is_counts
            && header.is_none()
            && first.len() > 1
            && first[1].whole() == Some(count)
            && points >= vertices.span() as u64
    });
    let numbering = match width {
        Some(width) => Numbering::plain(check_vertices(text, first[0].at, width as u64)?),
        None => {
            vertices.number(reading, stated.map(|_| reading.count(&first[0])).transpose()?, true)?
        }
    };
    let sets = blocks.iter().map(|block| Object::set(block.iter().map(|&id| numbering.point(id))));
    let design =
        if blocks.iter().all_unique() { Object::set(sets) } else { Object::multiset(sets) };
    Ok(numbering.contents(design))
}

/// Whether the points that are in a block are each in as many.
pub(super) fn is_regular(blocks: &[impl AsRef<[usize]>]) -> bool {
    let points = blocks.iter().flat_map(AsRef::as_ref).copied().sorted_unstable();
    points.dedup_with_count().map(|(count, _)| count).all_equal()
}
