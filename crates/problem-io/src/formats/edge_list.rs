//! Edge lists: two vertices a row, by number or by name, and perhaps a label.

use itertools::Itertools;

use super::arcs::Arcs;
use super::columns;
use super::edge_layout::Layout;
use super::preview::{HEADINGS, Preview};
use super::reading::{Contents, Reading};
use super::rows::{Row, rows, rows_or_brackets, starts_with_pair};
use super::triples::Triples;
use super::vertices::Vertices;
use crate::Error;

pub(super) fn recognise(preview: &Preview<'_>) -> bool {
    let is_plain = |row: &Row<'_>| {
        row.iter().take(2).all(|cell| !cell.text.contains(['(', '[', '{', '<', '=', '|']))
    };
    let is_edge = |row: &Row<'_>| (2..=3).contains(&row.len()) && is_plain(row);
    let named = preview.rows.iter().skip(usize::from(preview.rows.len() > 2)).collect_vec();
    preview.data().iter().take(3).any(|row| starts_with_pair(row))
        || preview
            .rows
            .iter()
            .take(HEADINGS)
            .any(|row| is_plain(row) && columns::ends(row).is_some())
        || named.len() > 1
            && preview.rows.iter().take(1).all(is_plain)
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
    let Layout { start, columns, are_named, is_sure, stated } =
        Layout::new(reading, all, must_name, !is_bracketed)?;
    let (mut vertices, mut arcs, mut directed) =
        (Vertices::new(are_named), Arcs::new(reading), None);
    let mut triples =
        Triples::new(reading.is_guess() && !reading.hints.directed && !are_named && !is_sure);
    for row in all().skip(start) {
        let (label, [from, to]) = (columns.label(reading, &row)?, columns.ends);
        arcs.push(
            vertices.id(reading, &row[from])?,
            vertices.id(reading, &row[to])?,
            label.as_deref(),
        );
        triples.push(&row);
        if let Some(cell) = columns.direction.and_then(|at| row.get(at))
            && *directed.get_or_insert(cell.is("directed")) != cell.is("directed")
        {
            return Err(reading.error(cell, "the edges must be all directed or all undirected"));
        }
    }
    triples.check(reading)?;
    arcs.graph(
        vertices.number(reading, stated, false)?,
        reading.hints.directed || directed == Some(true),
    )
}
