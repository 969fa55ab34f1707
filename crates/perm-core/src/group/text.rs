//! The printed form of a group.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Group, SparsePerm, cycles};

/// Prints the generators that the group came with; `{:#}` prints its normal generators instead.
impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators =
            if f.alternate() { self.normal_generators() } else { self.sparse_generators() };
        f.write_str("Group(")?;
        for (i, generator) in generators.iter().enumerate() {
            write!(f, "{}{generator}", if i == 0 { "" } else { "," })?;
        }
        f.write_str(if generators.is_empty() { "())" } else { ")" })
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

/// Reads `Group((1,2,3),(1,2))`. The degree is the largest point that moves.
impl FromStr for Group {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim_end();
        let body = text.trim_start().strip_prefix("Group(");
        let mut offset =
            text.len() - body.ok_or(Error::Syntax { offset: 0, expected: "`Group(`" })?.len();
        let mut generators = vec![cycles::read(text, &mut offset)?];
        while text[offset..].starts_with(',') {
            offset += 1;
            generators.push(cycles::read(text, &mut offset)?);
        }
        if &text[offset..] != ")" {
            return Err(Error::Syntax { offset, expected: "`,` or a final `)`" });
        }
        Self::from_sparse(generators.iter().map(SparsePerm::degree).max().unwrap_or(0), generators)
    }
}
