//! Cycle notation, as in `(1,2)(3,6,5)`.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Perm, Point, SparsePerm, checkpoint, tuning};

impl fmt::Display for SparsePerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // One call of the formatter for each point would be most of the time of an easy search.
        let mut text = String::with_capacity(8 * self.moves().len());
        if self.moves().len() > tuning::TABLE_MOVES.get() {
            checkpoint(8 * self.moves().len());
        }
        let mut digits = itoa::Buffer::new();
        self.for_each_cycle(|cycle| {
            for (at, point) in cycle.iter().enumerate() {
                text.push(if at == 0 { '(' } else { ',' });
                text.push_str(digits.format(point.index() as u64 + 1));
            }
            text.push(')');
        });
        f.write_str(if text.is_empty() { "()" } else { &text })
    }
}

impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        SparsePerm::from(self).fmt(f)
    }
}

impl fmt::Debug for SparsePerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads the permutation at `*offset`, and moves the offset past it.
pub(crate) fn read(text: &str, offset: &mut usize) -> Result<SparsePerm, Error> {
    let mut cycles = Vec::new();
    loop {
        let rest = text[*offset..].trim_start();
        *offset = text.len() - rest.len();
        let syntax = |expected| Error::Syntax { offset: *offset, expected };
        let Some(rest) = rest.strip_prefix('(') else {
            return if cycles.is_empty() {
                Err(syntax("`(`"))
            } else {
                SparsePerm::from_cycles(cycles)
            };
        };
        let (body, _) = rest.split_once(')').ok_or(syntax("a cycle that ends in `)`"))?;
        let words =
            body.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
        let points =
            words.map(|word| Point::new(word.parse().map_err(|_| syntax("a cycle of points"))?));
        cycles.push(points.collect::<Result<Vec<_>, _>>()?);
        *offset += body.len() + 2;
    }
}

impl FromStr for SparsePerm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut offset = 0;
        let perm = read(text, &mut offset)?;
        if offset == text.len() { Ok(perm) } else { Err(Error::Syntax { offset, expected: "`(`" }) }
    }
}

impl FromStr for Perm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(text.parse::<SparsePerm>()?.to_perm(0))
    }
}
