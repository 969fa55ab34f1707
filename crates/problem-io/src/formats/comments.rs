//! Where the comment of a line starts.

/// What programs write in a cell that is missing or went wrong. These are not comments.
pub(super) const MISSING: [&str; 12] = [
    "#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "NA", "N/A", "NaN", "null",
    "None",
];

pub(super) fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';')
}

/// A line up to its comment. The marks `#`, `%` and `//` are also parts of names, colours and links.
pub(super) fn uncommented(line: &str) -> &str {
    let (mut is_quoted, mut is_csv) = (false, false);
    let is_numeric =
        || line.trim_start_matches([' ', '\t', '"']).starts_with(|c: char| c.is_ascii_digit());
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b',' | b';' => is_csv = true,
            b'#' | b'%' | b'/' if !is_quoted && (byte != b'/' || line[at..].starts_with("//")) => {
                let (before, rest) = line.split_at(at);
                let after = &rest[if byte == b'/' { 2 } else { 1 }..];
                let word = &rest[..rest
                    .bytes()
                    .take(12)
                    .position(|byte| is_gap(byte.into()) && byte.is_ascii())
                    .unwrap_or(rest.len())];
                let is_colour = byte == b'#'
                    && [7, 9].contains(&word.len())
                    && word[1..].bytes().all(|byte| byte.is_ascii_hexdigit());
                let is_spaced = after.chars().next().is_none_or(char::is_whitespace);
                let is_comment = match before.chars().next_back() {
                    _ if MISSING.contains(&word) => false,
                    None => true,
                    Some(c) if is_gap(c) && is_spaced => true,
                    Some(c) if c.is_whitespace() => {
                        before.trim_end().is_empty()
                            || !is_colour && (is_numeric() || !is_csv && !rest.contains([',', ';']))
                    }
                    Some(',' | ';' | ':') => false,
                    Some(c) => {
                        is_numeric()
                            && (c.is_ascii_digit() || c == '"' || !after.trim_end().is_empty())
                    }
                };
                if is_comment {
                    return before;
                }
            }
            _ => {}
        }
    }
    line
}
