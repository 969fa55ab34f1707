//! Where the data of an edge list starts, and whether its vertices have numbers or names.

use std::collections::BTreeMap;

use itertools::Itertools;
use search::perm_core::check_memory;

use super::columns::{self, Columns};
use super::counts::counts;
use super::preview::HEADINGS;
use super::reading::Reading;
use super::rows::{Cell, Row, starts_with_pair};
use crate::Error;

/// How many rows decide whether the vertices have numbers or names.
const SAMPLE: usize = 64;

pub(super) struct Layout {
    /// The first row of data.
    pub(super) start: usize,
    pub(super) columns: Columns,
    pub(super) are_named: bool,
    /// Whether a header names the two ends.
    pub(super) is_sure: bool,
    /// The number of vertices, if a row of counts gives it.
    pub(super) stated: Option<usize>,
}

impl Layout {
    pub(super) fn new<'a, I: Iterator<Item = Row<'a>>>(
        reading: &mut Reading<'_>,
        rows: impl Fn() -> I,
        must_name: bool,
        may_count: bool,
    ) -> Result<Self, Error> {
        let (top, told) = (rows().take(SAMPLE).collect_vec(), reading.hints.header);
        let mut headings = top.iter().take(HEADINGS).take_while(|row| !starts_with_pair(row));
        let header =
            headings.position(|row| columns::ends(row).is_some()).filter(|_| told != Some(false));
        let numbered = numbered_start(&top, header).filter(|_| !must_name);
        let start = match (numbered, header) {
            (Some(start), _) => check_headings(reading, &top, header, start)?,
            (None, Some(header)) => header + 1,
            (None, None) => named_start(reading, &top, rows()),
        };
        let columns = Columns::new(
            reading,
            header.or(start.checked_sub(1)).map(|at| &top[at]),
            top.get(start),
        );
        let has_header = header.is_some() || start > 0 && told == Some(true);
        let may_count = may_count && numbered.is_some() && !has_header;
        let (skipped, stated) =
            if may_count { counts(reading, || rows().skip(start))? } else { (0, None) };
        Ok(Self {
            start: start + skipped,
            columns,
            are_named: numbered.is_none(),
            is_sure: header.is_some(),
            stated,
        })
    }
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
