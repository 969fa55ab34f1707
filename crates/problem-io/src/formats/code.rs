//! The generator matrix of a linear code: a row on each line, or in brackets.

use named_groups::Field;
use refiner_linear_code::LinearCode;
use search::perm_core::check_memory;

use super::glance::after_titles;
use super::matrix::entries;
use super::reading::{Contents, Reading, Subject};
use super::rows::{Cell, Row, rows_or_brackets};
use crate::Error;
use crate::graph_files::check_vertices;

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Contents, Error> {
    let size = reading.hints.field.unwrap_or(2);
    let field = Field::new(size.into()).map_err(Error::new)?;
    let mut rows = after_titles(rows_or_brackets(reading.text))
        .skip(usize::from(reading.hints.header == Some(true)))
        .peekable();
    let (mut words, mut bytes): (Vec<Vec<u8>>, _) = (Vec::new(), 0);
    while let Some(row) = rows.next() {
        // In a small field, digits may come in groups, as in `1000 011`.
        let is_grouped = size <= 10
            && row.iter().all(|cell| {
                !cell.text.contains('.') && cell.text.bytes().all(|byte| byte.is_ascii_digit())
            });
        let split = |row: &Row<'_>| -> usize { row.iter().map(|cell| cell.text.len()).sum() };
        let cells =
            if is_grouped { row.chunks(1).flat_map(entries).collect() } else { entries(&row) };
        let length =
            rows.peek().map(|next| if is_grouped { split(next) } else { entries(next).len() });
        let states_length =
            row.len() <= 3 && row.iter().any(|cell| cell.whole().map(|n| n as usize) == length);
        if words.is_empty() && bytes == 0 && states_length && Some(cells.len()) != length {
            reading.warn_at(&row[0], "this is read as the code's parameters, and not as a row");
            bytes = 1;
            continue;
        }
        if let Some(first) = words.first().filter(|first| first.len() != cells.len()) {
            return Err(reading.error(
                &row[0],
                format!("this row has {} entries, but the first has {}", cells.len(), first.len()),
            ));
        }
        check_vertices(reading.text, row[0].at, cells.len() as u64)?;
        bytes += 32 + cells.len();
        check_memory(bytes);
        let refusal = |cell| {
            reading.error(
                cell,
                format!(
                    "this is not an element of GF({size}); give the order of the field with --field"
                ),
            )
        };
        words.push(
            cells
                .iter()
                .map(|cell| element(&field, cell).ok_or_else(|| refusal(cell)))
                .collect::<Result<_, _>>()?,
        );
    }
    let code = LinearCode::over_field(size, &words).map_err(Error::new)?;
    let length = code.length();
    Ok(Contents::new(Subject::Code(code), length, true))
}

/// A number below the field's order, its negative, or a power of the primitive element `w`.
fn element(field: &Field, cell: &Cell<'_>) -> Option<u8> {
    let number = |text: &str| {
        Cell { text: text.into(), at: 0 }
            .whole()
            .filter(|&n| n < field.size() as u64)
            .map(|n| n as usize)
    };
    let element = match (cell.text.strip_prefix('-'), cell.text.strip_prefix(['w', 'W'])) {
        (Some(positive), _) => field.negative(number(positive)?),
        (_, Some("")) => field.primitive(),
        (_, Some(power)) => field.pow(field.primitive(), number(power.strip_prefix('^')?)?),
        _ => number(&cell.text)?,
    };
    (field.size() > 2 || !cell.text.starts_with(['-', 'w', 'W'])).then_some(element as u8)
}
