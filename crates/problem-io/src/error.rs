//! Mistakes in input, with the place where they are.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How many characters are shown on each side of a mistake.
const NEIGHBOURHOOD: usize = 30;

/// How the message of a panic starts.
const INTERNAL: &str = "internal error: the fault is Ermine's, not the input's; please report it";

/// A mistake in input, or a fault of Ermine's own. It prints on one line, or with `{:#}` on three, with a caret.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error(Box<Inner>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Inner {
    message: String,
    file: Option<String>,
    line: Option<usize>,
    spot: Option<Spot>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Spot {
    offset: usize,
    column: usize,
    before: String,
    after: String,
}

impl Error {
    /// A mistake that has no one place.
    pub fn new(message: impl fmt::Display) -> Self {
        Self(Box::new(Inner { message: harmless(&message.to_string()), ..Inner::default() }))
    }

    /// Runs `work`, and turns a panic into an error. Lazy state is stored only when it is whole, so
    /// whatever `work` used can be used again. No stop may pass through this.
    #[doc(hidden)]
    pub fn catching<T>(work: impl FnOnce() -> T) -> Result<T, Self> {
        catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
            let owned = payload.downcast_ref::<String>().map(String::as_str);
            let cause = owned.or(payload.downcast_ref::<&str>().copied());
            Self::new(format!("{INTERNAL} ({})", cause.unwrap_or("no cause is known")))
        })
    }

    /// Whether the text of an error is that of a panic.
    #[doc(hidden)]
    pub fn is_internal(text: &str) -> bool {
        text.split_once(": ").is_some_and(|(_, after_line)| after_line.starts_with(INTERNAL))
            || text.starts_with(INTERNAL)
    }

    /// A mistake at a byte offset of `text`.
    pub(crate) fn at(text: &str, offset: usize, message: impl fmt::Display) -> Self {
        let offset =
            (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (head, tail) = text.split_at(offset);
        let before = head.rsplit('\n').next().unwrap_or("");
        let after = tail.lines().next().unwrap_or("");
        let column = before.chars().count();
        let shown = |c: char| if is_unsafe(c) { ' ' } else { c };
        let cut = |is_cut: bool| is_cut.then_some('…');
        let skipped = column.saturating_sub(NEIGHBOURHOOD);
        let before =
            cut(skipped > 0).into_iter().chain(before.chars().skip(skipped).map(shown)).collect();
        let rest = cut(after.chars().nth(NEIGHBOURHOOD).is_some());
        let after = after.chars().take(NEIGHBOURHOOD).map(shown).chain(rest).collect();
        let spot = Some(Spot { offset, column: column + 1, before, after });
        Self(Box::new(Inner {
            message: harmless(&message.to_string()),
            file: None,
            line: Some(head.matches('\n').count() + 1),
            spot,
        }))
    }

    /// The same mistake, in a larger text of which this one was a rewritten part.
    pub(crate) fn within(self, text: &str, offset: impl FnOnce(usize) -> usize) -> Self {
        Self::at(text, offset(self.0.spot.map_or(0, |spot| spot.offset)), self.0.message)
    }

    /// The same mistake, where its text started at line `first` of a file.
    #[must_use]
    #[doc(hidden)]
    pub fn from_line(mut self, first: usize) -> Self {
        self.0.line = Some(first + self.0.line.map_or(0, |line| line - 1));
        self
    }

    /// The same mistake, in the file at `path`, or in standard input if that is `-`.
    #[must_use]
    #[doc(hidden)]
    pub fn in_file(mut self, path: &str) -> Self {
        self.0.file = Some(harmless(if path == "-" { "standard input" } else { path }));
        self
    }

    /// The same mistake, with more to say about it.
    #[must_use]
    #[doc(hidden)]
    pub fn with_advice(mut self, advice: &str) -> Self {
        self.0.message += &format!("; {advice}");
        self
    }

    /// What is wrong, and what would be right.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The column in characters, counting from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.spot.as_ref().map(|spot| spot.column)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Inner { message, file, line, spot } = &*self.0;
        file.iter().try_for_each(|file| write!(f, "{file}: "))?;
        let (Some(line), Some(Spot { column, before, after, .. })) = (line, spot) else {
            return line
                .map_or(Ok(()), |line| write!(f, "line {line}: "))
                .and_then(|()| f.write_str(message));
        };
        write!(f, "line {line}, column {column}: {message}")?;
        if f.alternate() {
            write!(f, "\n  {before}{after}\n  {:width$}^", "", width = before.chars().count())
        } else {
            write!(f, " (at `{before}▸{after}`)")
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}

/// Whether a character could steer a terminal, or reorder the text around it.
pub(crate) fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A text with its unsafe characters as JSON escapes them. Between JSON's tokens, they are blanks.
pub(crate) fn harmless(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' | '\n' | '\r' => " ".to_owned(),
        _ if is_unsafe(c) => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    };
    if text.contains(is_unsafe) { text.chars().map(shown).collect() } else { text.to_owned() }
}

/// Says that `word` is not one of `known`, and names the nearest if it is near.
pub(crate) fn unknown(what: &str, word: &str, known: &[&str]) -> String {
    let word: String = word.chars().take(NEIGHBOURHOOD).collect();
    let distance = |name: &&&str| strsim::osa_distance(&word.to_lowercase(), &name.to_lowercase());
    match known.iter().min_by_key(distance).filter(|name| distance(name) <= 1 + name.len() / 5) {
        Some(name) => format!("unknown {what} `{word}`; did you mean `{name}`?"),
        None => format!("unknown {what} `{word}`; expected one of {}", known.join(", ")),
    }
}
