//! Matrix groups and subspaces: our own notation, and what GAP, Magma and Sage print.

mod entries;
mod groups;
mod shapes;

use std::borrow::Cow;

use matrix_groups::{Matrix, MatrixGroup};

use super::scanner::Scanner;
use super::{Notation, Parsed};
use entries::Elements;
use shapes::Reader;

impl Notation {
    /// Reads a matrix group, if the text starts as one. It names no point.
    pub fn matrix_group(&self, text: &str) -> Parsed<Option<MatrixGroup>> {
        if !groups::may_start(text) {
            return Ok(None);
        }
        let text = unbroken(text);
        let mut scan = Scanner::new(&text);
        let group = groups::read(&mut scan, &text)?;
        group.map(|group| end(&mut scan).map(|()| group)).transpose()
    }

    /// Reads rows that span a subspace on which `group` acts, such as `[[1,0,2],[0,1,1]]`. `[]` is the zero subspace.
    pub fn subspace(&self, text: &str, group: &MatrixGroup) -> Parsed<Matrix> {
        let (text, width) = (unbroken(text), group.dimension());
        let mut scan = Scanner::new(&text);
        groups::skip_assignments(&mut scan);
        if scan.eat_words("Vector space of degree") {
            scan.run(|c| c != ':');
            scan.expect(":")?;
        }
        let elements = Elements::new(group.field(), true);
        let rows = Reader { scan: &mut scan, elements, width: Some(width) }.rows()?;
        end(&mut scan).map(|()| Matrix::new(group.field(), width, rows))
    }
}

/// GAP breaks a long line with a backslash, even inside a number.
fn unbroken(text: &str) -> Cow<'_, str> {
    if text.contains('\\') {
        text.replace("\\\r\n", "").replace("\\\n", "").into()
    } else {
        text.into()
    }
}

fn end(scan: &mut Scanner<'_>) -> Parsed<()> {
    while scan.eat(";") {}
    if scan.peek().is_some() { Err(scan.expected("the end")) } else { Ok(()) }
}
