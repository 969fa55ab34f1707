//! Edge lists: two vertices a row, by number or by name, and perhaps a label.

use std::collections::BTreeMap;

use itertools::Itertools;
use search::perm_core::check_memory;

use super::arcs::Arcs;
use super::blocks::is_regular;
use super::columns::{self, Columns};
use super::counts::counts;
use super::glance::{Glance, HEADINGS};
use super::matrix::is_bit;
use super::reading::{Contents, Reading};
use super::rows::{Cell, Row, rows, rows_or_brackets, starts_with_pair};
use super::vertices::Vertices;
use crate::Error;

/// How many rows decide whether the vertices have numbers or names.
const SAMPLE: usize = 64;

pub(super) fn recognise(glance: &Glance<'_>) -> bool {
    let is_plain = |row: &Row<'_>| {
        row.iter().take(2).all(|cell| !cell.text.contains(['(', '[', '{', '<', '=', '|']))
    };
    let is_edge = |row: &Row<'_>| (2..=3).contains(&row.len()) && is_plain(row);
    let named = glance.rows.iter().skip(usize::from(glance.rows.len() > 2)).collect_vec();
    glance.data().iter().take(3).any(|row| starts_with_pair(row))
        || glance
            .rows
            .iter()
            .take(HEADINGS)
            .any(|row| is_plain(row) && columns::ends(row).is_some())
        || named.len() > 1
            && glance.rows.iter().take(1).all(is_plain)
            && named.into_iter().all(is_edge)
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Contents, Error> {
    edges(reading, false)
}

pub(super) fn read_named(reading: &mut Reading<'_>) -> Result<Contents, Error> {
    edges(reading, true)
}

fn edges(reading: &mut Reading<'_>, must_name: bool) -> Result<Contents, Error> {
    let text = reading.text;
    let is_bracketed = text.trim_start().starts_with(['[', '{', '(']);
    let all = move || if is_bracketed { rows_or_brackets(text) } else { Box::new(rows(text)) };
    let top = all().take(SAMPLE).collect_vec();
    let named_header = top
        .iter()
        .take(HEADINGS)
        .take_while(|row| !starts_with_pair(row))
        .position(|row| columns::ends(row).is_some());
    let named_header = named_header.filter(|_| reading.hints.header != Some(false));
    let (mut start, are_named) = match numbered_start(&top, named_header).filter(|_| !must_name) {
        Some(start) => (check_headings(reading, &top, named_header, start)?, false),
        None => (named_header.map_or_else(|| named_start(reading, &top, all()), |at| at + 1), true),
    };
    let header = named_header.or(start.checked_sub(1)).map(|at| &top[at]);
    let columns = Columns::new(reading, header, top.get(start));
    let mut stated = None;
    if !are_named
        && named_header.is_none()
        && !is_bracketed
        && (start == 0 || reading.hints.header != Some(true))
    {
        let (skipped, vertices) = counts(reading, || all().skip(start))?;
        (start, stated) = (start + skipped, vertices);
    }
    let (mut vertices, mut arcs, mut directed) =
        (Vertices::new(are_named), Arcs::new(reading), None);
    let mut triples =
        (reading.is_guess() && !reading.hints.directed && !are_named && named_header.is_none())
            .then(Vec::new);
    for row in all().skip(start) {
        let label = columns.label(reading, &row)?;
        let [from, to] = [
            vertices.id(reading, &row[columns.ends[0]])?,
            vertices.id(reading, &row[columns.ends[1]])?,
        ];
        arcs.push(from, to, label.as_deref());
        if let Some(cell) = columns.direction.and_then(|at| row.get(at))
            && *directed.get_or_insert(cell.is("directed")) != cell.is("directed")
        {
            return Err(reading.error(cell, "the edges must be all directed or all undirected"));
        }
        let third = row.get(2).and_then(Cell::whole).and_then(|third| usize::try_from(third).ok());
        triples = triples.zip(third.filter(|third| ![from, to].contains(third) && from != to)).map(
            |(mut triples, third)| {
                check_memory(64 * triples.len());
                triples.push([from, to, third]);
                triples
            },
        );
    }
    check_triples(reading, &triples.unwrap_or_default())?;
    let is_bits = |row: &Row<'_>| row.len() == 3 && row.iter().all(is_bit);
    if reading.is_guess() && top.len() == start + 3 && top[start..].iter().all(is_bits) {
        reading.warn(
            "this is read as three labelled edges; for an adjacency matrix, use --from matrix",
        );
    }
    arcs.graph(
        vertices.number(reading, stated, false)?,
        reading.hints.directed || directed == Some(true),
    )
}

/// The first row of data, if most vertices from there on are numbers.
fn numbered_start(top: &[Row<'_>], header: Option<usize>) -> Option<usize> {
    let ends = header.and_then(|at| columns::ends(&top[at])).unwrap_or([0, 1]);
    let is_edge = |row: &Row<'_>| ends.iter().all(|&end| row.get(end).is_some_and(Cell::is_number));
    let after = header.map_or(0, |at| at + 1);
    let is_count = |row: &Row<'_>| row.len() == 1 && row[0].is_number();
    let Some(start) =
        top[after..].iter().take(HEADINGS + 1).position(|row| is_edge(row) || is_count(row))
    else {
        return (top.len() == after).then_some(after);
    };
    let data = &top[after + start..];
    let numbered = data
        .iter()
        .filter(|row| is_edge(row) || is_count(row) || row.iter().any(Cell::is_missing))
        .count();
    (2 * numbered >= data.len()).then_some(after + start)
}

/// Makes sure that the rows above numbered data are no damaged edges, and gives the first row of data.
fn check_headings(
    reading: &mut Reading<'_>,
    top: &[Row<'_>],
    header: Option<usize>,
    start: usize,
) -> Result<usize, Error> {
    let after = header.map_or(0, |at| at + 1);
    let (told, width) = (reading.hints.header, top.get(start).map_or(0, Vec::len));
    let is_pandas = |row: &Row<'_>| {
        row[0].text.is_empty()
            && row.len() > 2
            && (row[1].is("0") && row[2].is("1") || !row[1].is_number())
    };
    let is_damaged = |row: &Row<'_>| {
        (2..=width.max(3)).contains(&row.len())
            && (row[0].is_number() || row[..2].iter().any(Cell::is_missing))
            && !is_pandas(row)
    };
    let may_be_edge = |row: &&Row<'_>| row.len() == width;
    let above = &top[after..start];
    match above.iter().position(is_damaged) {
        _ if told == Some(true) && header.is_none() => return Ok(start),
        _ if told == Some(false) => return Ok(0),
        Some(at) => return Ok(after + at),
        None => {}
    }
    let is_header = header.is_none() && above.iter().filter(may_be_edge).count() == 1;
    if let Some(row) = above
        .iter()
        .filter(may_be_edge)
        .find(|row| !is_header || width > 1 && row[1].is_number() && !is_pandas(row))
    {
        reading.warn_at(
            &row[0],
            "this line is skipped as a heading; if it is an edge, use --from names",
        );
    }
    Ok(start)
}

/// The first row of data in a list with names and no header that we know.
fn named_start<'a>(
    reading: &mut Reading<'_>,
    top: &[Row<'_>],
    all: impl Iterator<Item = Row<'a>>,
) -> usize {
    let usual = top.last().map_or(0, Vec::len);
    let is_title = |row: &&Row<'_>| row.len() == 1 || row.len() > 3 && row.len() != usual;
    let titles =
        top.iter().take(HEADINGS.min(top.len().saturating_sub(1))).take_while(is_title).count();
    if titles > 0 && reading.hints.header == Some(false) {
        return 0;
    }
    let Some([a, b, ..]) = top.get(titles).map(|row| &row[..]) else { return titles };
    if let Some(told) = reading.hints.header {
        return titles + usize::from(told);
    }
    // A header's words name no vertex. Nor do those of an edge that meets no other, but few are so.
    let mut degrees: BTreeMap<String, usize> = BTreeMap::new();
    for cell in all.skip(titles + 1).flat_map(|row| row.into_iter().take(2)) {
        if cell.text == a.text || cell.text == b.text {
            return titles;
        }
        check_memory(128 * degrees.len());
        *degrees.entry(cell.text.into_owned()).or_default() += 1;
    }
    let is_header = 2 * degrees.values().filter(|&&degree| degree == 1).count() < degrees.len() + 3
        && degrees.values().any(|&degree| degree > 1);
    let (read, flag) = if is_header {
        ("a header", "an edge, use --header no")
    } else {
        ("an edge", "a header, use --header yes")
    };
    if !degrees.is_empty() {
        reading.warn_at(a, format!("this line is read as {read}; if it is {flag}"));
    }
    titles + usize::from(is_header)
}

/// Rows of three different numbers may be the blocks of a design.
fn check_triples(reading: &mut Reading<'_>, triples: &[[usize; 3]]) -> Result<(), Error> {
    let points = triples.iter().flatten().unique().count();
    if triples.len() >= 4 && points < 3 * triples.len() && is_regular(triples) {
        return Err(Error::new(
            "every number is in equally many of these triples; use --from blocks for a design, --from edges for labelled edges, or --from lists for adjacency lists",
        ));
    }
    let ends = triples.iter().flat_map(|triple| &triple[..2]).unique().count();
    let thirds = triples.iter().map(|triple| triple[2]).unique().count();
    if triples.len() > 1
        && (triples.iter().all(|triple| triple.is_sorted()) && thirds > 1
            || triples.len() >= 4 && ends == points && 3 * thirds > points)
    {
        reading.warn("the third number of each line is read as the edge's label; for blocks of three, use --from blocks");
    }
    Ok(())
}
