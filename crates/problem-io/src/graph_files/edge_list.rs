//! Edge lists: two vertices a line, and perhaps a label.

use search::perm_core::{check_memory, checkpoint};
use search::{GraphBuilder, Point};

use super::{GraphFile, check_vertices, offset};
use crate::Error;

/// What an edge list does not say about itself.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct EdgeListOptions {
    /// Whether the first vertex is 0 rather than 1.
    pub from_zero: Option<bool>,
    /// The number of vertices.
    pub vertices: Option<usize>,
    /// Whether each line is an arc.
    pub directed: bool,
}

/// What spreadsheets write in a cell that went wrong. These are not comments.
const ERROR_CELLS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

/// The fields of each line that has any, up to a comment. A cell that is empty before a full one is
/// kept as a field, since dropping it would shift the columns.
fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let fields = |line| {
        let line: &str = line;
        checkpoint(8 * line.len());
        let is_comment =
            |&(at, _): &(usize, &str)| !ERROR_CELLS.iter().any(|cell| line[at..].starts_with(cell));
        let end = line.match_indices(['#', '%']).find(is_comment).map_or(line.len(), |(at, _)| at);
        let is_blank = |c: char| c.is_whitespace() || c == '"';
        let data = line[..end]
            .split("//")
            .next()
            .unwrap_or("")
            .trim_end_matches(|c| is_blank(c) || matches!(c, ',' | ';'));
        let words = |cell| {
            let cell = str::trim_matches(cell, is_blank);
            cell.split(is_blank).filter(move |word| !word.is_empty() || cell.is_empty())
        };
        data.split_terminator([',', ';']).flat_map(words).take(4).collect::<Vec<_>>()
    };
    text.lines()
        .filter(|line| !line.starts_with("sep="))
        .map(fields)
        .filter(|fields| !fields.is_empty())
}

fn is_number(field: &str) -> bool {
    field.starts_with(|c: char| c.is_ascii_digit())
}

/// The rows after a title or a header, which start with a word and name no vertex after it.
fn data(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let is_heading = |row: &Vec<&str>| {
        row[0].starts_with(char::is_alphabetic)
            && !(row.len() <= 3 && row.get(1).is_some_and(|b| is_number(b)))
    };
    rows(text)
        .enumerate()
        .skip_while(move |(at, row)| *at < 3 && is_heading(row))
        .map(|(_, row)| row)
}

pub(super) fn recognise(text: &str) -> bool {
    let has_brackets = |row: &[&str]| {
        row.iter().any(|field| {
            field.contains(['[', ']', '{', '}', '<', '⟨', '=']) || field.ends_with('(')
        })
    };
    let opens_object =
        rows(text).next().is_some_and(|row| has_brackets(&row) || row[0].contains('('));
    !opens_object
        && data(text)
            .next()
            .is_some_and(|row| row.len() >= 2 && is_number(row[0]) && is_number(row[1]))
}

impl GraphFile {
    /// Reads an edge list. Spaces, tabs, commas or semicolons separate fields, and `#`, `%` or `//`
    /// starts a comment. A header row is skipped. A third field is the edge's label.
    pub fn from_edge_list(text: &str, options: EdgeListOptions) -> Result<Self, Error> {
        let error = |field, message: &str| Error::at(text, offset(text, field), message);
        let number = |field: &str| {
            let number = field.strip_suffix(".0").unwrap_or(field).parse().map_err(|_| {
                Error::at(text, offset(text, field), "expected a vertex: a whole number")
            })?;
            check_vertices(text, offset(text, field), number)
        };
        let mut edges = Vec::new();
        let (mut zero, mut largest) = (None, 0);
        for row in data(text) {
            let ([a, b] | [a, b, _]) = row[..] else {
                return Err(error(row[0], "expected two vertices, and at most a label after them"));
            };
            let ends = [number(a)?, number(b)?];
            zero = zero.or([a, b]
                .into_iter()
                .zip(ends)
                .find(|&(_, end)| end == 0)
                .map(|(field, _)| field));
            largest = largest.max(ends[0]).max(ends[1]);
            if edges.len() == edges.capacity() {
                check_memory(size_of_val(&edges[..]));
            }
            edges.push((ends, row.get(2).copied()));
        }
        let first = match (options.from_zero, zero) {
            (Some(false), Some(field)) => {
                return Err(error(field, "there is no vertex 0 when the first vertex is 1"));
            }
            (Some(true), _) | (None, Some(_)) => 0,
            (Some(false), None) => 1,
            (None, None) if options.vertices == Some(largest) => 1,
            (None, None) => {
                let message = "no vertex 0 is named, so the list may count from 0 or from 1; say which with --first-vertex";
                return Err(Error::new(message));
            }
        };
        let mut builder =
            if options.directed { GraphBuilder::digraph() } else { GraphBuilder::graph() };
        for &([a, b], label) in &edges {
            builder.join(Point::from_index(a - first), Point::from_index(b - first), label);
        }
        Self::build(if edges.is_empty() { 0 } else { largest + 1 - first }, builder)
    }
}
