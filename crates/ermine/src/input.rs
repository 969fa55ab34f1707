//! From an argument to its text: the text itself, `@FILE`, or `-` for standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use problem_io::graph_files::{Format, GraphFile};
use problem_io::{Error, Lines, Options};

use crate::args::InputFormat;
use crate::output;

pub(crate) type Line = Result<(usize, String), Error>;
pub(crate) type Input = Lines<Box<dyn BufRead + Send>>;

/// A file, or standard input if the path is `-`.
pub(crate) fn open(path: &Path, options: &Options) -> Result<Input, Error> {
    const BUFFER: usize = 1 << 16;
    let input: Box<dyn BufRead + Send> = match path.to_str() {
        Some("-") => Box::new(BufReader::with_capacity(BUFFER, io::stdin())),
        _ => {
            let file = File::open(path)
                .map_err(|error| Error::new(format!("cannot read {}: {error}", path.display())))?;
            Box::new(BufReader::with_capacity(BUFFER, file))
        }
    };
    Ok(Lines::new(input).memory(options.memory))
}

/// What an argument holds.
pub(crate) enum Source {
    Text(String),
    /// The first line of a file that holds one object, and the rest.
    File(Option<(usize, String)>, Input),
    /// The first lines of a file in the graph6 family, and the rest.
    Graphs(Vec<Line>, Input),
}

impl Source {
    pub(crate) fn new(
        argument: &str,
        format: Option<InputFormat>,
        options: &Options,
    ) -> Result<Self, Error> {
        let Some(path) = file_name(argument) else { return Ok(Self::Text(argument.to_owned())) };
        let warn = |line| {
            output::warn(&format!(
                "line {line} is not UTF-8, so it is read as Windows-1252; save the file as UTF-8"
            ))
        };
        let mut lines = open(Path::new(path), options)?.legacy(warn);
        let first = lines.next().transpose().map_err(|error| error.in_file(path))?;
        let looks_like_graphs =
            || first.as_ref().is_none_or(|(_, line)| Format::of_line(line).is_some());
        if format.map_or_else(looks_like_graphs, |format| format == InputFormat::Graph6) {
            return Ok(Self::Graphs(first.map(Ok).into_iter().collect(), lines));
        }
        Ok(Self::File(first, lines))
    }

    /// Whether this is several graphs. To know that, it reads the second.
    pub(crate) fn has_several(&mut self) -> bool {
        let Self::Graphs(lines, rest) = self else { return false };
        let is_graph =
            |line: &Line| !line.as_ref().is_ok_and(|(_, line)| GraphFile::is_bare_header(line));
        lines.retain(is_graph);
        lines.extend(rest.filter(is_graph).take(2 - lines.len()));
        lines.len() > 1
    }

    /// Reads the rest of a file that holds one object.
    pub(crate) fn whole(self, argument: &str) -> Result<Self, Error> {
        let Self::File(first, rest) = self else { return Ok(self) };
        rest.into_text(first).map(Self::Text).map_err(|error| locate(error, argument))
    }
}

pub(crate) fn file_name(argument: &str) -> Option<&str> {
    argument.strip_prefix('@').or((argument == "-").then_some("-"))
}

/// The lines of a file in the graph6 family that hold graphs.
pub(crate) fn graph_lines(
    first: Vec<Line>,
    rest: impl Iterator<Item = Line> + Send,
) -> impl Iterator<Item = Line> + Send {
    first
        .into_iter()
        .chain(rest)
        .filter(|line| !line.as_ref().is_ok_and(|(_, line)| GraphFile::is_bare_header(line)))
}

pub(crate) fn locate(error: Error, argument: &str) -> Error {
    match file_name(argument) {
        Some(path) => error.in_file(path),
        None if Path::new(argument).is_file() => {
            Error::new(format!("to read the file {argument}, write @{argument}"))
        }
        None => error,
    }
}
