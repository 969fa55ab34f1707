//! Symbols, names and numbers, with white space and comments between them.

use std::fmt;

use crate::Error;

pub(super) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The first byte of the next token.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        match self.text.as_bytes().get(self.offset) {
            Some(&byte @ (b'$'..=b'.' | b'0'..=b'}')) => Some(byte),
            _ => self.skip_blanks(),
        }
    }

    fn skip_blanks(&mut self) -> Option<u8> {
        loop {
            let rest = self.rest().trim_start_matches(|c: char| {
                c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
            });
            self.offset = self.text.len() - rest.len();
            let end = match rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => rest.find('\n'),
                [b'/', b'*', ..] => rest[2..].find("*/").map(|at| at + 4),
                bytes => return bytes.first().copied(),
            };
            self.offset += end.unwrap_or(rest.len());
        }
    }

    /// Where the next token starts.
    #[inline]
    pub(super) fn offset(&mut self) -> usize {
        self.peek();
        self.offset
    }

    pub(super) fn rewind(&mut self, offset: usize) {
        self.offset = offset;
    }

    #[inline]
    pub(super) fn at_digit(&mut self) -> bool {
        self.peek().is_some_and(|byte| byte.is_ascii_digit())
    }

    /// Moves past `symbol` if it comes next.
    #[inline]
    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        let found = self.peek() == Some(symbol.as_bytes()[0])
            && (symbol.len() == 1 || self.rest().starts_with(symbol));
        self.offset += if found { symbol.len() } else { 0 };
        found
    }

    #[inline]
    pub(super) fn expect(&mut self, symbol: &str) -> Result<(), Error> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// After an item, moves past a comma or past `close`, and says whether more items follow.
    #[inline]
    pub(super) fn more(&mut self, close: &str) -> Result<bool, Error> {
        search::perm_core::checkpoint(8);
        if self.eat(",") {
            return Ok(!self.eat(close));
        }
        if self.eat(close) { Ok(false) } else { Err(self.expected(&format!("`,` or `{close}`"))) }
    }

    /// A whole number. One that is too large comes back as the largest there is.
    #[inline]
    pub(super) fn number(&mut self) -> Option<usize> {
        self.at_digit().then(|| {
            let mut number = 0usize;
            while let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(self.offset) {
                number = number.saturating_mul(10).saturating_add(usize::from(digit - b'0'));
                self.offset += 1;
            }
            number
        })
    }

    /// Moves past the likes of `{1,2},` if that comes next with no blanks, has numbers from 1 to
    /// `largest`, and is followed by another. Large graphs are nearly all written so.
    #[inline]
    pub(super) fn tight_pair(&mut self, brackets: [&str; 2], largest: usize) -> Option<[usize; 2]> {
        let bytes: &[u8; 20] = self.text.as_bytes()[self.offset..].first_chunk()?;
        let [open, close] = brackets.map(|bracket| bracket.as_bytes()[0]);
        let (from, comma) = short_number(bytes, 1)?;
        let (to, end) = short_number(bytes, comma + 1)?;
        let is_tight =
            [bytes[0], bytes[comma]] == [open, b','] && bytes[end..end + 3] == [close, b',', open];
        (is_tight && from.min(to) > 0 && from.max(to) <= largest).then(|| {
            self.offset += end + 2;
            [from, to]
        })
    }

    /// A run of letters, digits and underscores.
    pub(super) fn word(&mut self) -> Option<&'a str> {
        self.peek()?;
        let rest = self.rest();
        let word =
            &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())];
        self.offset += word.len();
        Some(word).filter(|word| !word.is_empty())
    }

    /// Moves past these words if they all come next.
    pub(super) fn eat_words(&mut self, words: &str) -> bool {
        let start = self.offset;
        let found = words.split(' ').all(|word| self.word() == Some(word));
        self.offset = if found { self.offset } else { start };
        found
    }

    /// The longest run of characters that `is_part` allows, which may be empty.
    pub(super) fn run(&mut self, is_part: impl Fn(char) -> bool) -> &'a str {
        self.peek();
        let rest = self.rest();
        let run = &rest[..rest.find(|c| !is_part(c)).unwrap_or(rest.len())];
        self.offset += run.len();
        run
    }

    /// What stands between quotes, as it is written. Within double quotes, a backslash escapes.
    pub(super) fn quoted(&mut self, quote: u8) -> Option<&'a str> {
        self.peek().filter(|&byte| byte == quote)?;
        let (inside, mut is_escaped) = (&self.rest()[1..], false);
        let is_end = |byte| {
            !std::mem::replace(&mut is_escaped, false) && {
                is_escaped = byte == b'\\' && quote == b'"';
                byte == quote
            }
        };
        let length = inside.bytes().position(is_end)?;
        self.offset += length + 2;
        Some(&inside[..length])
    }

    /// How far the next token is indented, if it is the first on its line.
    pub(super) fn indent(&mut self) -> Option<usize> {
        let before = &self.text[..self.offset()];
        let line = before.trim_end_matches([' ', '\t', '\u{a0}']);
        (line.is_empty() || line.ends_with('\n')).then(|| before.len() - line.len())
    }

    /// Moves past balanced brackets and strings, up to a closing bracket or to where `is_end` says.
    /// Says whether the number 0 was among them.
    pub(super) fn skip(&mut self, is_end: impl Fn(&mut Self) -> bool) -> bool {
        let (mut depth, mut has_zero) = (0usize, false);
        while let Some(byte) = self.peek().filter(|_| depth > 0 || !is_end(self)) {
            search::perm_core::checkpoint(4);
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' if depth == 0 => break,
                b')' | b']' | b'}' => depth -= 1,
                _ => {}
            }
            match self.quoted(b'"').or_else(|| self.word()) {
                Some(text) => has_zero |= text.split([',', '(', ')', ' ']).any(|word| word == "0"),
                None => self.offset += self.rest().chars().next().map_or(0, char::len_utf8),
            }
        }
        has_zero
    }

    /// Whether the number 0 comes before the bracket that closes here.
    pub(super) fn has_zero_ahead(&mut self) -> bool {
        let start = self.offset;
        let has_zero = self.skip(|_| false);
        self.offset = start;
        has_zero
    }

    #[cold]
    pub(super) fn error_at(&self, offset: usize, message: impl fmt::Display) -> Error {
        Error::at(self.text, offset, message)
    }

    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> Error {
        let offset = self.offset();
        let found = self
            .rest()
            .chars()
            .next()
            .map_or("the end".to_owned(), |c| format!("`{}`", c.escape_debug()));
        self.error_at(offset, format!("found {found}, but expected {what}"))
    }
}

/// The number of one to seven digits at `start`, and where it ends. All its digits are read at once,
/// since a loop over them would be mispredicted.
#[inline]
fn short_number(bytes: &[u8], start: usize) -> Option<(usize, usize)> {
    const ONES: u64 = u64::MAX / 255;
    let word = u64::from_le_bytes(*bytes.get(start..)?.first_chunk()?) ^ (ONES * u64::from(b'0'));
    let others = (word | ((word & (ONES * 0x7f)) + ONES * (0x80 - 10))) & (ONES * 0x80);
    let length =
        Some(others.trailing_zeros() as usize / 8).filter(|length| (1..8).contains(length))?;
    let digits = word << (64 - 8 * length);
    let pairs = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours.wrapping_mul(10_000) + (fours >> 32)) as u32 as usize, start + length))
}
