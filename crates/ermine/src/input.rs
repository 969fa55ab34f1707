//! From an argument to an object: the text itself, `@FILE`, or `-` for standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use problem_io::graph_files::{EdgeListOptions, Format, GraphFile};
use problem_io::{Constraint, Error, Goal, Lines, Notation, Options, Question};
use search::{Group, Object};

use crate::args::{Context, InputFormat};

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
    /// The first line of a file in the graph6 family, and the rest.
    Graphs(Option<(usize, String)>, Input),
}

impl Source {
    pub(crate) fn new(
        argument: &str,
        format: Option<InputFormat>,
        options: &Options,
    ) -> Result<Self, Error> {
        let Some(path) = file_name(argument) else { return Ok(Self::Text(argument.to_owned())) };
        let mut lines = open(Path::new(path), options)?;
        let first = lines.next().transpose().map_err(|error| error.in_file(path))?;
        let looks_like_graphs =
            || first.as_ref().is_none_or(|(_, line)| Format::of_line(line).is_some());
        if format.map_or_else(looks_like_graphs, |format| format == InputFormat::Graph6) {
            return Ok(Self::Graphs(first, lines));
        }
        Ok(Self::File(first, lines))
    }

    /// Reads the rest of a file that holds one object.
    pub(crate) fn whole(self, argument: &str) -> Result<Self, Error> {
        let Self::File(first, rest) = self else { return Ok(self) };
        rest.into_text(first).map(Self::Text).map_err(|error| locate(error, argument))
    }
}

fn file_name(argument: &str) -> Option<&str> {
    argument.strip_prefix('@').or((argument == "-").then_some("-"))
}

/// The lines of a file in the graph6 family that hold graphs.
pub(crate) fn graph_lines(
    first: Option<(usize, String)>,
    rest: impl Iterator<Item = Result<(usize, String), Error>> + Send,
) -> impl Iterator<Item = Result<(usize, String), Error>> + Send {
    first
        .map(Ok)
        .into_iter()
        .chain(rest)
        .filter(|line| !line.as_ref().is_ok_and(|(_, line)| GraphFile::is_bare_header(line)))
}

/// Reads the arguments of one question.
#[derive(Clone)]
pub(crate) struct Reader<'a> {
    context: &'a Context,
    options: &'a Options,
    notation: Notation,
    constraints: Vec<Constraint>,
}

impl<'a> Reader<'a> {
    /// Reads the groups of `--in`.
    pub(crate) fn new(context: &'a Context, options: &'a Options) -> Result<Self, Error> {
        let notation = context
            .degree
            .map_or(Ok(Notation::new()), Notation::with_degree)?
            .memory(options.memory)
            .action(options.action);
        let mut reader = Self { context, options, notation, constraints: Vec::new() };
        context.within.iter().try_for_each(|argument| reader.within(argument))?;
        Ok(reader)
    }

    pub(crate) fn degree(&self) -> usize {
        self.notation.degree()
    }

    pub(crate) fn within(&mut self, argument: &str) -> Result<(), Error> {
        let group = self.group(argument)?;
        self.constraints.push(Constraint::In(group.into()));
        Ok(())
    }

    pub(crate) fn group(&mut self, argument: &str) -> Result<Group, Error> {
        let Source::Text(text) =
            Source::new(argument, Some(InputFormat::Notation), self.options)?.whole(argument)?
        else {
            unreachable!("notation is text")
        };
        self.notation.group(&text).map_err(|error| locate(error, argument))
    }

    pub(crate) fn object(&mut self, argument: &str) -> Result<Object, Error> {
        self.object_from(argument, Source::new(argument, self.context.from, self.options)?)
    }

    pub(crate) fn object_from(&mut self, argument: &str, source: Source) -> Result<Object, Error> {
        let object = match source {
            Source::Text(text) => self.text(&text, file_name(argument).is_some()),
            Source::File(first, rest) => {
                rest.into_text(first).and_then(|text| self.text(&text, true))
            }
            Source::Graphs(first, rest) => {
                let mut lines = graph_lines(first, rest);
                match (lines.next().transpose()?, lines.next()) {
                    (Some((number, line)), None) => {
                        self.graph_line(&line, number).map(|(graph, _)| graph)
                    }
                    (None, _) => Err(Error::new("there is nothing in it")),
                    _ => Err(Error::new(
                        "it holds several graphs, and only `canonical` takes more than one",
                    )),
                }
            }
        };
        object.map_err(|error| locate(error, argument))
    }

    /// A graph in the graph6 family, and its number of vertices.
    pub(crate) fn graph_line(
        &mut self,
        line: &str,
        number: usize,
    ) -> Result<(Object, usize), Error> {
        let file = GraphFile::from_six(line).map_err(|error| error.from_line(number))?;
        let vertices = file.vertices;
        Ok((self.graph(file).map_err(|error| error.from_line(number))?, vertices))
    }

    fn text(&mut self, text: &str, is_file: bool) -> Result<Object, Error> {
        let Context { from, first_vertex, directed, degree, .. } = *self.context;
        let format = match from {
            _ if !is_file => None,
            Some(InputFormat::Dimacs) => Some(Format::Dimacs),
            Some(InputFormat::Edges) => Some(Format::EdgeList),
            Some(_) => None,
            None => Format::of_text(text),
        };
        match format {
            Some(Format::Dimacs) => self.graph(GraphFile::from_dimacs(text, directed)?),
            Some(_) => {
                let mut options = EdgeListOptions::default();
                (options.from_zero, options.directed) =
                    (first_vertex.map(|first| first == 0), directed);
                options.vertices = degree.map(|degree| degree as usize);
                self.graph(GraphFile::from_edge_list(text, options)?)
            }
            None => self.notation.object(text),
        }
    }

    fn graph(&mut self, file: GraphFile) -> Result<Object, Error> {
        self.notation.name_point(file.vertices).map(|()| file.graph.into())
    }

    pub(crate) fn question(mut self, goal: Goal, constraint: Option<Constraint>) -> Question {
        self.constraints.extend(constraint);
        let mut question = Question::new(self.degree(), goal, self.constraints);
        (question.framework, question.approximator) =
            (self.options.framework, self.options.approximator);
        question.scheme = self.options.scheme;
        question
    }
}

fn locate(error: Error, argument: &str) -> Error {
    match file_name(argument) {
        Some(path) => error.in_file(path),
        None if Path::new(argument).is_file() => {
            Error::new(format!("to read the file {argument}, write @{argument}"))
        }
        None => error,
    }
}
