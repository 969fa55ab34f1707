//! From any text to a label in the notation. Equal numbers get one label, however they are written.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use crate::error::is_unsafe;

/// The largest exponent that is written out. It covers every 64-bit float.
const MOST_ZEROS: usize = 400;

pub(crate) fn label(text: &str) -> Cow<'_, str> {
    if is_digits(text) && (text.len() == 1 || !text.starts_with('0')) {
        return text.into();
    }
    match (decimal(text), name(text)) {
        (Some(number), _) => number.into(),
        (_, Cow::Owned(_)) if !text.is_ascii() => name(&composed(text)).into_owned().into(),
        (_, name) => name,
    }
}

/// A text in Unicode's composed form, so that an accent is the same however it was typed.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfc().collect::<String>().into() }
}

/// The text itself if it is a name or all digits, and else in single quotes, with `%` escapes as in a URL.
pub(crate) fn name(text: &str) -> Cow<'_, str> {
    let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name || is_digits(text) {
        return text.into();
    }
    let mut quoted = String::from('\'');
    for c in text.chars() {
        if is_unsafe(c) || "'\"\\%".contains(c) {
            c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(quoted, "%{byte:02X}"));
        } else {
            quoted.push(c);
        }
    }
    (quoted + "'").into()
}

/// The text that stands between a label's quotes. A `%` that starts no escape is itself.
pub(crate) fn unescaped(inside: &str) -> String {
    let mut pieces = inside.split('%');
    let mut bytes = pieces.next().unwrap_or("").as_bytes().to_vec();
    for piece in pieces {
        let hex = piece.get(..2).filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let byte = hex.and_then(|hex| u8::from_str_radix(hex, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(piece[if byte.is_some() { 2 } else { 0 }..].bytes());
    }
    String::from_utf8(bytes).unwrap_or_else(|_| inside.to_owned())
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number, exactly, with no exponent and no needless zero or sign.
pub(crate) fn decimal(text: &str) -> Option<String> {
    let is_negative = text.starts_with(['-', '−']);
    let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let exponent = exponent.parse::<isize>().ok().filter(|e| e.unsigned_abs() <= MOST_ZEROS)?;
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    // The comma of 1,000 may be either kind.
    let is_unclear = mantissa.contains(',') && fraction.len() == 3 && whole != "0";
    let digits = [whole, fraction].concat();
    if is_unclear || !is_digits(&digits) {
        return None;
    }
    let point = whole.len() as isize + exponent;
    let zeros = |count: isize| "0".repeat(count.max(0) as usize);
    let padded = zeros(-point) + &digits + &zeros(point - digits.len() as isize);
    let (whole, fraction) = padded.split_at(point.max(0) as usize);
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    let sign = if is_negative && whole.len() + fraction.len() > 0 { "-" } else { "" };
    let (zero, dot) = (if whole.is_empty() { "0" } else { "" }, &"."[..fraction.len().min(1)]);
    Some([sign, zero, whole, dot, fraction].concat())
}

/// The label of a Python dictionary of attributes.
pub(crate) fn of_attributes(dictionary: &str) -> Option<String> {
    let inside = dictionary.strip_prefix('{')?.strip_suffix('}')?.trim();
    let bare = |text| str::trim(text).trim_matches(['\'', '"']);
    let attribute = |part| {
        let (key, value) = str::split_once(part, ':').unwrap_or(("", part));
        let value = value.trim();
        // NumPy 2 prints its numbers as calls.
        let number = value.strip_prefix("np.").and_then(|call| call.split(['(', ')']).nth(1));
        (bare(key), label(bare(number.unwrap_or(value))))
    };
    let (mut depth, mut quote) = (0, None);
    let is_between = |c: char| {
        match (quote, c) {
            (None, '\'' | '"') => quote = Some(c),
            (Some(open), _) if open == c => quote = None,
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0 && quote.is_none()
    };
    (!inside.is_empty()).then(|| of_fields(inside.split(is_between).map(attribute).collect()))
}

/// One label for several that have names. Their order does not matter, and a weight alone is just its number.
pub(crate) fn of_fields(mut fields: Vec<(&str, Cow<'_, str>)>) -> String {
    if let [("weight", only)] = &fields[..] {
        return only.to_string();
    }
    fields.sort();
    let field = |(key, value): &(&str, Cow<'_, str>)| format!("{key}={}", value.trim_matches('\''));
    name(&fields.iter().map(field).collect::<Vec<_>>().join(";")).into_owned()
}
