//! Permutations in the MeatAxe's text format, as the ATLAS has them: a header, then the images of
//! each in turn. Files may be joined end to end.

use search::perm_core::check_memory;
use search::{Object, Perm, Point, SparsePerm};

use super::glance::{Glance, after_titles};
use super::reading::{Contents, Reading, Subject};
use super::rows::{Cell, Row, words};
use crate::Error;

fn rows(text: &str) -> impl Iterator<Item = Row<'_>> {
    let uncommented =
        |row: Row<'_>| row.iter().take_while(|cell| !cell.text.starts_with('#')).count();
    words(text).filter_map(move |mut row| {
        row.truncate(uncommented(row.clone()));
        (!row.is_empty()).then_some(row)
    })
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

fn from_header(text: &str) -> impl Iterator<Item = Row<'_>> {
    let has_word = rows(text).take(1).any(|row| header(&row).is_some() || is_matrix(&row));
    let rows: Box<dyn Iterator<Item = Row<'_>>> =
        if has_word { Box::new(rows(text)) } else { Box::new(after_titles(rows(text))) };
    rows
}

pub(super) fn recognise(glance: &Glance<'_>) -> bool {
    let mut rows = from_header(glance.start);
    let (Some(first), Some(second)) = (rows.next(), rows.next()) else { return false };
    // A block may look like a header, but has no point twice, and the next block is as long.
    let is_block = first[0].is_number()
        && second.len() == 4
        && !(first[0].is("12") && first[1..].iter().filter(|cell| cell.is("1")).count() == 2);
    let is_digit_matrix = is_matrix(&first)
        && (!first[0].is_number() || second.len() == 1 && second[0].text.len() > 1);
    let is_one = |cell: &Cell<'_>| !first[0].is("12") || cell.is("1");
    !glance.rows.is_empty()
        && (header(&first).is_some()
            && is_one(&first[1])
            && !is_block
            && (!first[0].is("2") || second.len() == 1)
            || is_digit_matrix)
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
        let degree = crate::graph_files::check_vertices(reading.text, first[0].at, degree)?;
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
