//! From the arguments of one question to its objects.

use problem_io::formats::{self, Contents, Subject};
use problem_io::graph_files::{Format, GraphFile};
use problem_io::{Constraint, Error, Goal, Names, Notation, Options, Question};
use refiner_linear_code::Equivalence;
use search::{Group, Object};

use crate::args::{Context, InputFormat};
use crate::input::{Source, file_name, graph_lines, locate};
use crate::{advice, output};

/// One argument, once read.
pub(crate) struct Given {
    subject: Subject,
    /// The number of points that a file has, and whether the argument fixes that number.
    points: Option<(usize, bool)>,
}

#[derive(Clone)]
pub(crate) struct Reader<'a> {
    context: &'a Context,
    options: &'a Options,
    notation: Notation,
    constraints: Vec<Constraint>,
    pub(crate) names: Names,
    warnings: Vec<String>,
}

impl<'a> Reader<'a> {
    /// Reads the groups of `--in`.
    pub(crate) fn new(context: &'a Context, options: &'a Options) -> Result<Self, Error> {
        let notation = context
            .degree
            .map_or(Ok(Notation::new()), Notation::with_degree)?
            .memory(options.memory)
            .action(options.action)
            .from_zero(context.hints().from_zero == Some(true));
        let (constraints, names, warnings) = Default::default();
        let mut reader = Self { context, options, notation, constraints, names, warnings };
        context.within.iter().try_for_each(|argument| reader.within(argument))?;
        Ok(reader)
    }

    pub(crate) fn degree(&self) -> usize {
        self.notation.degree()
    }

    /// Shows a warning at once, since the search may be long, and keeps it for the answer.
    pub(crate) fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            output::warn(&warning);
            self.warnings.push(warning);
        }
    }

    fn warn_of(&mut self, argument: &str, warnings: Vec<String>) {
        for warning in warnings.into_iter().chain(self.notation.take_warnings()) {
            let place =
                file_name(argument).map(|path| Error::new(&warning).in_file(path).to_string());
            self.warn(place.unwrap_or(warning));
        }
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
        let group = match file_name(argument).and_then(|_| Format::of_text(&text)) {
            Some(Format::MeatAxe) => self.permutations(&text),
            _ => self.notation.group(&text),
        };
        self.warn_of(argument, Vec::new());
        group.map_err(|error| locate(error, argument))
    }

    fn permutations(&mut self, text: &str) -> Result<Group, Error> {
        let contents = formats::read(text, &Default::default())?;
        let Some(Contents { subject: Subject::Object(object), points, .. }) = contents else {
            unreachable!("the format is recognised again")
        };
        self.notation.name_point(points)?;
        self.notation.generated(&object)?.ok_or_else(|| Error::new("expected permutations"))
    }

    pub(crate) fn source(&self, argument: &str) -> Result<Source, Error> {
        Source::new(argument, self.context.files.from, self.options)
    }

    pub(crate) fn object(&mut self, argument: &str) -> Result<Object, Error> {
        self.object_from(argument, self.source(argument)?)
    }

    pub(crate) fn object_from(&mut self, argument: &str, source: Source) -> Result<Object, Error> {
        match self.read(argument, source)?.subject {
            Subject::Object(object) => Ok(object),
            _ => Err(Error::new("only `stabiliser`, `transporter` and `explain` take a code")),
        }
    }

    /// The names of the first object read are the source's, and those of the second the target's.
    pub(crate) fn read(&mut self, argument: &str, source: Source) -> Result<Given, Error> {
        let given = match source {
            Source::Text(text) => self.text(&text, argument),
            Source::File(first, rest) => {
                rest.into_text(first).and_then(|text| self.text(&text, argument))
            }
            Source::Graphs(first, rest) => {
                let mut lines = graph_lines(first, rest);
                match (lines.next().transpose()?, lines.next()) {
                    (Some((number, line)), None) => {
                        self.graph_line(&line, number).map(|(graph, vertices)| Given {
                            subject: Subject::Object(graph),
                            points: Some((vertices, true)),
                        })
                    }
                    (None, _) => Err(Error::new("there is nothing in it")),
                    _ => Err(Error::new(
                        "it holds several graphs, and only `canonical` and `stabiliser` take more than one",
                    )),
                }
            }
        };
        given.map_err(|error| locate(error, argument))
    }

    /// A graph in the graph6 family, and its number of vertices.
    pub(crate) fn graph_line(
        &mut self,
        line: &str,
        number: usize,
    ) -> Result<(Object, usize), Error> {
        let file = GraphFile::from_six(line).map_err(|error| error.from_line(number))?;
        self.notation.name_point(file.vertices).map_err(|error| error.from_line(number))?;
        Ok((file.graph.into(), file.vertices))
    }

    fn text(&mut self, text: &str, argument: &str) -> Result<Given, Error> {
        let is_open =
            file_name(argument).is_some() && self.context.files.from != Some(InputFormat::Notation);
        let contents = if is_open { formats::read(text, &self.context.hints())? } else { None };
        let Some(Contents { subject, points, is_sized, names, warnings, .. }) = contents else {
            let object = self.notation.object(text).map_err(|error| {
                if is_open { advice::of_unknown_file(text, error) } else { error }
            })?;
            self.warn_of(argument, Vec::new());
            let points = self.notation.stated_size().map(|size| (size, true));
            return Ok(Given { subject: Subject::Object(object), points });
        };
        self.warn_of(argument, warnings);
        self.notation.name_point(points)?;
        *self.names.target.as_mut().unwrap_or(&mut self.names.source) = names;
        let is_graph = matches!(&subject, Subject::Object(object) if object.as_graph().is_some());
        Ok(Given { subject, points: (is_sized || is_graph).then_some((points, is_sized)) })
    }

    /// The constraint that the object of an argument is fixed.
    pub(crate) fn fix(&mut self, given: Given) -> Result<Constraint, Error> {
        match given.subject {
            Subject::Code(code) => self
                .check_length(code.length())
                .map(|()| Constraint::Code(Equivalence::automorphisms(&code))),
            Subject::Object(object) => {
                self.advise(&object);
                Ok(Constraint::Transport(object.clone(), object))
            }
            _ => Err(Error::new("this kind of file has no stabiliser")),
        }
    }

    pub(crate) fn advise(&mut self, object: &Object) {
        advice::of_pairs(object).into_iter().for_each(|warning| self.warn(warning));
    }

    /// The constraint that one argument is mapped to another.
    pub(crate) fn transport(&mut self, from: Given, to: &str) -> Result<Constraint, Error> {
        self.names.target = Some(Vec::new());
        let to = self.read(to, self.source(to)?)?;
        let size =
            |given: &Given| given.points.filter(|&(_, is_sized)| is_sized).map(|(size, _)| size);
        if self.context.degree.is_none() {
            if let Some((never, reason)) = Constraint::of_sizes([size(&from), size(&to)]) {
                self.warn(reason);
                return Ok(never);
            }
            if let Some(((a, _), (b, _))) = from.points.zip(to.points).filter(|(a, b)| a.0 != b.0) {
                self.warn(format!("the graphs have {a} and {b} vertices as far as the files say, and the smaller is padded with isolated ones; give --degree if that is meant"));
            }
        }
        match (from.subject, to.subject) {
            (Subject::Object(from), Subject::Object(to)) => {
                advice::of_kinds(&from, &to).into_iter().for_each(|warning| self.warn(warning));
                Ok(Constraint::Transport(from, to))
            }
            (Subject::Code(from), Subject::Code(to)) => {
                self.check_length(from.length().min(to.length()))?;
                Ok(Constraint::Code(Equivalence::new(&from, &to).map_err(Error::new)?))
            }
            _ => Err(Error::new("a code can only be mapped to a code")),
        }
    }

    fn check_length(&self, length: usize) -> Result<(), Error> {
        let message = || {
            format!("the code has length {length}, but the problem has {} points", self.degree())
        };
        if length == self.degree() { Ok(()) } else { Err(Error::new(message())) }
    }

    pub(crate) fn question(mut self, goal: Goal, constraint: Option<Constraint>) -> Question {
        self.constraints.extend(constraint);
        let mut question = Question::new(self.degree(), goal, self.constraints);
        (question.framework, question.approximator) =
            (self.options.framework, self.options.approximator);
        (question.scheme, question.names, question.warnings) =
            (self.options.scheme, self.names, self.warnings);
        question
    }
}
