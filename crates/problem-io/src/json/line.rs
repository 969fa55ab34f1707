//! One line of JSON. Values stay slices of the line, so each mistake has a column.

use std::borrow::Cow;
use std::fmt;
use std::time::Duration;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::Error;
use crate::error::unknown;
use crate::label::decimal;

/// The keys and values of a JSON object, unread and in order.
pub(super) struct Fields<'a>(pub(super) Vec<(&'a RawValue, &'a RawValue)>);

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Vouched<'a> {
    #[serde(borrow)]
    group: &'a RawValue,
    #[serde(borrow)]
    order: &'a RawValue,
}

/// A line that is a JSON object.
pub(crate) struct Line<'a> {
    text: &'a str,
    pub(super) fields: Fields<'a>,
}

impl<'a> Line<'a> {
    pub(crate) fn new(text: &'a str) -> Result<Self, Error> {
        let fields = serde_json::from_str(text).map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&message[..], |(cause, _)| cause);
            let cause: String = cause.chars().take(80).collect();
            let before: usize =
                text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let message = format!(
                "not a problem: {cause}; write each problem as one JSON object on one line"
            );
            Error::at(text, before + error.column().saturating_sub(1), message)
        })?;
        Ok(Self { text, fields })
    }

    fn offset(&self, value: &RawValue) -> usize {
        value.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub(super) fn error(&self, value: &RawValue, message: impl fmt::Display) -> Error {
        Error::at(self.text, self.offset(value), message)
    }

    pub(super) fn read<T: Deserialize<'a>>(
        &self,
        value: &'a RawValue,
        expected: &str,
    ) -> Result<T, Error> {
        serde_json::from_str(value.get())
            .map_err(|_| self.error(value, format!("expected {expected}")))
    }

    pub(super) fn whole(&self, value: &RawValue, expected: &str) -> Result<u64, Error> {
        whole_numbers(value.get())
            .parse()
            .map_err(|_| self.error(value, format!("expected {expected}")))
    }

    /// The value of a key. A null counts as no value.
    pub(crate) fn get(&self, name: &str) -> Option<&'a RawValue> {
        let field = self.fields.0.iter().find(|(key, _)| string(key) == name);
        field.map(|&(_, value)| value).filter(|value| value.get() != "null")
    }

    /// The index in `known` of a string.
    pub(super) fn choice(
        &self,
        value: &RawValue,
        what: &str,
        known: &[&str],
    ) -> Result<usize, Error> {
        let word = string(value);
        known
            .iter()
            .position(|&name| name == word)
            .ok_or_else(|| self.error(value, unknown(what, &word, known)))
    }

    /// Reads a string in the notation, and places any mistake in the line.
    pub(super) fn notation<T>(
        &self,
        value: &RawValue,
        read: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        // A group with its order is written as an object with two keys, and no set starts so.
        if value.get().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            let expected = r#"a group and its order, such as {"group":"Group((1,2))","order":"2"}"#;
            let Vouched { group, order } = serde_json::from_str(value.get())
                .map_err(|_| self.error(value, format!("expected {expected}")))?;
            let text = format!("WithOrder({}\n,{})", string(group), string(order));
            let place = |offset: usize| {
                self.offset(group)
                    + raw_offset(group.get(), offset.saturating_sub("WithOrder(".len()))
            };
            return read(&text).map_err(|error| error.within(self.text, place));
        }
        let in_line = |offset| self.offset(value) + raw_offset(value.get(), offset);
        read(&string(value)).map_err(|error| error.within(self.text, in_line))
    }

    pub(crate) fn timeout(&self) -> Result<Option<Duration>, Error> {
        let expected = "a time in seconds, such as 2.5";
        let read = |value: &RawValue| match value.get().parse::<f64>() {
            Ok(seconds) if seconds >= 0.0 => {
                Ok(Duration::try_from_secs_f64(seconds.abs()).unwrap_or(Duration::MAX))
            }
            _ => Err(self.error(value, format!("expected {expected}"))),
        };
        self.get("timeout").map(read).transpose()
    }
}

/// The text of a string. Any other value, such as `3` or `[1,2]`, is its own text.
pub(super) fn string(value: &RawValue) -> Cow<'_, str> {
    let raw = value.get();
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) if !inside.contains('\\') => inside.into(),
        Some(_) => serde_json::from_str(raw).map_or(raw.into(), Cow::Owned),
        None => whole_numbers(raw),
    }
}

/// JSON with its whole numbers as digits. To JSON, and to its schemas, 3.0 and 3e0 are 3.
fn whole_numbers(raw: &str) -> Cow<'_, str> {
    if !raw.contains(['.', 'e', 'E']) {
        return raw.into();
    }
    let is_part = |c: char| c.is_ascii_digit() || ".eE+-".contains(c);
    let piece = |piece: &str| {
        let (number, rest) = piece.split_at(piece.trim_end_matches(|c| !is_part(c)).len());
        decimal(number).unwrap_or_else(|| number.to_owned()) + rest
    };
    raw.split_inclusive(|c| !is_part(c)).map(piece).collect::<String>().into()
}

/// Where in a JSON value the byte at `offset` of its text was written.
fn raw_offset(raw: &str, offset: usize) -> usize {
    if !raw.starts_with('"') {
        return offset;
    }
    let (mut at, mut decoded) = (1, 0);
    while decoded < offset && at < raw.len() {
        let unit = || raw.get(at + 2..at + 6).and_then(|hex| u32::from_str_radix(hex, 16).ok());
        let (written, stands_for) = match raw.as_bytes()[at..] {
            // Each half of a surrogate pair stands for two of its four bytes.
            [b'\\', b'u', ..] => (6, unit().and_then(char::from_u32).map_or(2, char::len_utf8)),
            [b'\\', ..] => (2, 1),
            _ => (1, 1),
        };
        (at, decoded) = (at + written, decoded + stands_for);
    }
    at
}
