//! The ways in which matrices are laid out: nested lists, flat lists, calls, and printed grids.

use itertools::Itertools;
use search::perm_core::{check_memory, checkpoint};

use super::entries::Elements;
use crate::notation::Parsed;
use crate::notation::scanner::Scanner;

pub(super) type Rows = Vec<Vec<u8>>;

pub(super) struct Reader<'s, 't> {
    pub(super) scan: &'s mut Scanner<'t>,
    pub(super) elements: Elements,
    /// The length of every row, once that is known.
    pub(super) width: Option<usize>,
}

/// How many square brackets open here.
pub(super) fn depth(scan: &mut Scanner<'_>) -> usize {
    let start = scan.offset();
    let depth = (0..4).take_while(|_| scan.eat("[")).count();
    scan.rewind(start);
    depth
}

impl Reader<'_, '_> {
    /// Entries in brackets, with commas or blanks between them.
    fn entries(&mut self) -> Parsed<Vec<u8>> {
        let close = if self.scan.eat("(") { ")" } else { self.scan.expect("[").map(|()| "]")? };
        let rest = self.scan.rest();
        let are_spaced = !rest[..rest.find([',', ']', ')']).map_or(0, |at| at + 1)].ends_with(',');
        let mut entries = Vec::new();
        while !self.scan.eat(close) {
            checkpoint(32);
            entries.push(self.elements.entry(self.scan, are_spaced)?);
            _ = self.scan.eat(",");
        }
        Ok(entries)
    }

    fn check_row(&mut self, at: usize, row: &[u8]) -> Parsed<()> {
        match *self.width.get_or_insert(row.len()) {
            width if width == row.len() => Ok(()),
            width => Err(self
                .scan
                .error_at(at, format!("this row has {} entries, and not {width}", row.len()))),
        }
    }

    fn row(&mut self) -> Parsed<Vec<u8>> {
        let (at, row) = (self.scan.offset(), self.entries()?);
        self.check_row(at, &row).map(|()| row)
    }

    /// The rows of a square matrix that are given end to end.
    fn flat(&mut self, at: usize, entries: &[u8]) -> Parsed<Rows> {
        let width = *self.width.get_or_insert(entries.len().isqrt());
        if width == 0 || !entries.len().is_multiple_of(width) {
            return Err(self
                .scan
                .error_at(at, format!("{} entries do not fill rows of {width}", entries.len())));
        }
        Ok(entries.chunks(width).map(<[u8]>::to_vec).collect())
    }

    /// The rows of one matrix of any height, which may be printed.
    pub(super) fn rows(&mut self) -> Parsed<Rows> {
        if self.scan.peek() != Some(b'(') && depth(self.scan) != 1 {
            return self.matrix();
        }
        let (mut rows, start) = (Vec::new(), self.scan.offset());
        if !(self.scan.eat("[") && self.scan.eat("]")) {
            self.scan.rewind(start);
            while matches!(self.scan.peek(), Some(b'(' | b'[')) {
                check_memory(64 * rows.len());
                rows.push(self.row()?);
                _ = self.scan.eat(",");
            }
        }
        Ok(rows)
    }

    /// One matrix that is an expression, and any scalar after it.
    fn matrix(&mut self) -> Parsed<Rows> {
        let is_call = self.scan.eat_words("matrix") || self.scan.eat_words("Matrix");
        if is_call {
            // The field and the shape are known from elsewhere.
            self.scan.expect("(")?;
            self.scan.skip(|scan| scan.peek() == Some(b'['));
        }
        let (at, mut rows) = (self.scan.offset(), Vec::new());
        match depth(self.scan) {
            0 => return Err(self.scan.expected("a matrix, such as [[0,1],[1,0]]")),
            1 => rows = self.entries().and_then(|entries| self.flat(at, &entries))?,
            _ => {
                self.scan.expect("[")?;
                while rows.is_empty() || self.scan.more("]")? {
                    check_memory(64 * rows.len());
                    rows.push(self.row()?);
                }
            }
        }
        if is_call {
            self.scan.expect(")")?;
        }
        while self.scan.eat("*") {
            let by = self.elements.factor(self.scan)?;
            rows.iter_mut().for_each(|row| self.elements.field.scale(row, by));
        }
        Ok(rows)
    }

    /// Matrices with commas between them, up to `close`. They may be in one more pair of brackets.
    pub(super) fn matrices(&mut self, close: &str) -> Parsed<Vec<Rows>> {
        let (start, depth) = (self.scan.offset(), depth(self.scan));
        let is_list = self.scan.eat("[") && (depth > 2 || self.has_matrix_next(depth));
        if !is_list {
            self.scan.rewind(start);
        }
        let (mut all, mut bytes) = (Vec::new(), 0);
        while all.is_empty() || self.scan.more(if is_list { "]" } else { close })? {
            let rows = self.matrix()?;
            bytes += rows.iter().map(|row| 256 + row.len()).sum::<usize>();
            check_memory(bytes);
            all.push(rows);
        }
        if is_list {
            while self.scan.eat("*") {
                let by = self.elements.factor(self.scan)?;
                all.iter_mut().flatten().for_each(|row| self.elements.field.scale(row, by));
            }
            _ = close.is_empty() || self.scan.expect(close).map(|()| true)?;
        }
        Ok(all)
    }

    /// Whether what follows a first bracket is a call, or a whole matrix end to end.
    fn has_matrix_next(&mut self, depth: usize) -> bool {
        let start = self.scan.offset();
        let is_matrix = match (depth, self.width) {
            (1, _) => self.scan.word().is_some_and(|word| word.eq_ignore_ascii_case("matrix")),
            (_, Some(width @ 2..)) => {
                self.entries().is_ok_and(|entries| entries.len() == width.saturating_mul(width))
            }
            _ => false,
        };
        self.scan.rewind(start);
        is_matrix
    }

    /// Square matrices as they are printed: a row on each line, and perhaps several side by side.
    pub(super) fn grids(&mut self) -> Parsed<Vec<Rows>> {
        let (start, mut lines) = (self.scan.offset(), Vec::<Rows>::new());
        while self.scan.peek() == Some(b'[') {
            check_memory(256 * lines.len());
            let (is_first, row) = (self.scan.indent().is_some(), self.row()?);
            match lines.last_mut().filter(|_| !is_first) {
                Some(line) => line.push(row),
                None => lines.push(vec![row]),
            }
            _ = self.scan.eat(",");
        }
        let (width, mut all) = (self.width.unwrap_or(1).max(1), Vec::new());
        for band in lines.chunks(width) {
            if band.len() < width || !band.iter().map(Vec::len).all_equal() {
                return Err(self.scan.error_at(
                    start,
                    format!("these rows do not make matrices of {width} rows each"),
                ));
            }
            all.extend(
                (0..band[0].len()).map(|at| band.iter().map(|line| line[at].clone()).collect()),
            );
        }
        if all.is_empty() { Err(self.scan.expected("the rows of the generators")) } else { Ok(all) }
    }
}
