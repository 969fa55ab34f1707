//! A part of the work.

use std::fmt;
use std::str::FromStr;

/// One of several disjoint parts that together give the whole list. It reads and prints as `2/5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    number: u32,
    parts: u32,
}

impl Part {
    /// The part 1/1.
    pub const WHOLE: Self = Self { number: 1, parts: 1 };

    /// Part `number` of `parts`, if that is from 1 to `parts`.
    pub fn new(number: u32, parts: u32) -> Option<Self> {
        (1..=parts).contains(&number).then_some(Self { number, parts })
    }

    pub(crate) fn number(self) -> u32 {
        self.number
    }

    pub(crate) fn parts(self) -> u32 {
        self.parts
    }
}

impl FromStr for Part {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let part = text
            .split_once('/')
            .and_then(|(a, b)| Self::new(a.trim().parse().ok()?, b.trim().parse().ok()?));
        part.ok_or("expected a part I/N with I from 1 to N, such as 2/5")
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.parts)
    }
}
