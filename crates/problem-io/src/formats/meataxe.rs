//! Permutations in the MeatAxe's text format, as the ATLAS has them: a header, then the images of
//! each in turn. Files may be joined end to end.

use itertools::Itertools;
use search::perm_core::check_memory;
use search::{Object, Perm, Point, SparsePerm};

use super::preview::{HEADINGS, Preview};
use super::reading::{Contents, Reading, Subject};
use super::rows::{Cell, Row, words};
use crate::Error;
use crate::graph_files::check_vertices;

fn rows(text: &str) -> impl Iterator<Item = Row<'_>> {
    words(text)
        .update(|row| {
            row.truncate(row.iter().take_while(|cell| !cell.text.starts_with('#')).count())
        })
        .filter(|row| !row.is_empty())
}

/// The degree and the number of permutations. Mode 2 is a permutation matrix, which is listed alike.
fn header(row: &[Cell<'_>]) -> Option<(u64, u64)> {
    if row.first()?.is("permutation") {
        let rest: String = row[1..].iter().map(|cell| cell.text.to_lowercase()).collect();
        return Some((rest.strip_prefix("degree=")?.parse().ok()?, 1));
    }
    match row.iter().map(Cell::whole).collect::<Option<Vec<_>>>()?[..] {
        [12, _, degree, count] => Some((degree, count)),
        [2, _, rows, columns] if rows == columns => Some((rows, 1)),
        _ => None,
    }
}

fn is_matrix(row: &[Cell<'_>]) -> bool {
    let is_modern =
        row[0].is("matrix") && row.get(1).is_some_and(|cell| cell.text.starts_with("field"));
    is_modern || row.len() == 4 && row[0].is("1") && row.iter().all(|cell| cell.whole().is_some())
}

/// The rows after any titles.
fn from_header(text: &str) -> impl Iterator<Item = Row<'_>> {
    let is_title = |row: &Row<'_>| !row[0].is_number() && header(row).is_none() && !is_matrix(row);
    rows(text)
        .enumerate()
        .skip_while(move |(at, row)| *at < HEADINGS && is_title(row))
        .map(|(_, row)| row)
}

pub(super) fn recognise(preview: &Preview<'_>) -> bool {
    let rows = from_header(preview.start).next_tuple().filter(|_| !preview.rows.is_empty());
    // Four numbers may also be a block, but then the next line is no single number.
    rows.is_some_and(|(first, second)| match first[0].whole() {
        None => header(&first).is_some() || is_matrix(&first),
        Some(12) => header(&first).is_some() && first[1].is("1") && second.len() != 4,
        Some(1) => is_matrix(&first) && second.len() == 1 && second[0].text.len() > 1,
        _ => header(&first).is_some() && second.len() == 1,
    })
}

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Contents, Error> {
    let (mut rows, mut perms, mut points, mut total) =
        (from_header(reading.text), Vec::new(), 0, 0);
    while let Some(first) = rows.next() {
        let Some((degree, count)) = header(&first) else {
            let message = match is_matrix(&first) {
                true => "this is a matrix; only permutations are read from MeatAxe files",
                false => "expected a header, such as `12 1 DEGREE COUNT`, or the end",
            };
            return Err(reading.error(&first[0], message));
        };
        let degree = check_vertices(reading.text, first[0].at, degree)?;
        let (mut images, mut left) = (Vec::new(), if degree == 0 { 0 } else { count });
        while left > 0 {
            let cut_short = || {
                reading
                    .error(&first[0], "fewer images follow than this promises; is the file whole?")
            };
            for cell in rows.next().ok_or_else(cut_short)? {
                if left == 0 {
                    return Err(reading
                        .error(&cell, "this is past the last image that the header promises"));
                }
                images.push(Point::from_index(reading.vertex(&cell, 1, degree)?));
                if images.len() == degree {
                    let repeats = |_| {
                        reading.error(
                            &cell,
                            format!("the {degree} images that end here repeat a point"),
                        )
                    };
                    perms.push(SparsePerm::from(
                        &Perm::from_images(images.drain(..)).map_err(repeats)?,
                    ));
                    (left, total) = (left - 1, total + 64 + 8 * degree);
                    check_memory(total);
                }
            }
        }
        points = points.max(degree);
    }
    let object = match perms.len() {
        0 => return Err(Error::new("there is no permutation in it")),
        1 => perms.remove(0).into(),
        _ => Object::list(perms),
    };
    Ok(Contents::new(Subject::Object(object), points, false))
}
