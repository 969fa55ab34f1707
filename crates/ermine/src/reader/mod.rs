//! From the arguments of one question to its objects.

mod constraints;
mod first_point;
mod groups;

use first_point::{Argument, FILE_ALONE, FirstPoint};
use matrix_groups::MatrixGroup;
use problem_io::formats::{self, Contents, Subject};
use problem_io::graph_files::{Format, GraphFile};
use problem_io::{Action, Constraint, Error, Goal, Names, Notation, Options, Question, Terms};
use search::Object;

use crate::args::{Context, InputFormat};
use crate::input::{Source, file_name, graph_lines, locate};
use crate::{advice, output};

/// One argument, once read.
pub(crate) struct Given {
    subject: Subject,
    /// The number of points that a file has, and whether the argument fixes that number.
    points: Option<(usize, bool)>,
    terms: Terms,
}

#[derive(Clone)]
pub(crate) struct Reader<'a> {
    context: &'a Context,
    options: &'a Options,
    notation: Notation,
    constraints: Vec<Constraint>,
    pub(crate) names: Names,
    warnings: Vec<String>,
    has_begun: bool,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(context: &'a Context, options: &'a Options) -> Result<Self, Error> {
        let notation = context
            .degree
            .map_or(Ok(Notation::new()), Notation::with_degree)?
            .memory(options.memory)
            .action(options.action)
            .from_zero(context.hints().from_zero == Some(true));
        let (constraints, names, warnings, has_begun) = Default::default();
        Ok(Self { context, options, notation, constraints, names, warnings, has_begun })
    }

    /// Settles where points count from, and reads the groups of `--in`, unless that has been done.
    pub(crate) fn begin(&mut self, objects: &[Argument<'_>]) -> Result<(), Error> {
        if std::mem::replace(&mut self.has_begun, true) {
            return Ok(());
        }
        let within = &self.context.within;
        let texts = within.iter().map(|argument| self.notation_text(argument));
        let texts = texts.collect::<Result<Vec<_>, _>>()?;
        match FirstPoint::new(self.context, texts.iter().map(String::as_str), objects) {
            FirstPoint::Zero => self.names.from_zero = true,
            FirstPoint::One => {}
            FirstPoint::OneDespiteFlag => self.warn(FILE_ALONE.to_owned()),
        }
        self.notation = std::mem::take(&mut self.notation).all_from_zero(self.names.from_zero);
        for (argument, text) in within.iter().zip(texts) {
            self.lie_in(argument, &text)?;
        }
        Ok(())
    }

    /// The reader that each graph of a file in the graph6 family starts from.
    pub(crate) fn for_graphs(
        context: &'a Context,
        options: &'a Options,
        graphs: &Source,
    ) -> Result<Self, Error> {
        let mut reader = Self::new(context, options)?;
        reader.begin(&[("-", graphs)]).map(|()| reader)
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

    pub(crate) fn source(&self, argument: &str) -> Result<Source, Error> {
        Source::new(argument, self.context.files.from, self.options)
    }

    pub(crate) fn object(&mut self, argument: &str) -> Result<Object, Error> {
        match self.read(argument, self.source(argument)?)?.subject {
            Subject::Object(object) => Ok(object),
            Subject::Subspace(_) => Err(Error::new(
                "under a matrix group, use `stabiliser`, `transporter`, `canonical` or `orbits --dimension`",
            )),
            _ => Err(Error::new(
                "only `stabiliser`, `transporter`, `canonical` and `explain` take a code",
            )),
        }
    }

    /// The names of the first object read are the source's, and those of the second the target's.
    pub(crate) fn read(&mut self, argument: &str, source: Source) -> Result<Given, Error> {
        let source = source.whole(argument)?;
        self.begin(&[(argument, &source)])?;
        let given = match source {
            Source::Text(text) => self.text(&text, argument),
            Source::File(..) => unreachable!("it has been read whole"),
            Source::Graphs(first, rest) => {
                let mut lines = graph_lines(first, rest);
                match (lines.next().transpose()?, lines.next()) {
                    (Some((number, line)), None) => {
                        self.graph_line(&line, number).map(|(graph, vertices)| Given {
                            subject: Subject::Object(graph),
                            points: Some((vertices, true)),
                            terms: Terms::Points,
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
        if !file.has_repeats(line) {
            return Ok((file.graph.into(), file.vertices));
        }
        let mut hints = self.context.hints();
        hints.format = Some(Format::Sparse6);
        let Some(Contents { subject: Subject::Object(graph), warnings, .. }) =
            formats::read(line, &hints)?
        else {
            unreachable!("a graph is an object")
        };
        warnings.into_iter().for_each(|warning| self.warn(format!("line {number}: {warning}")));
        Ok((graph, file.vertices))
    }

    fn matrix_group(&self) -> Option<&MatrixGroup> {
        self.constraints.iter().find_map(|constraint| match constraint {
            Constraint::Matrices(group) => Some(group),
            _ => None,
        })
    }

    fn text(&mut self, text: &str, argument: &str) -> Result<Given, Error> {
        if let Some(group) = self.matrix_group() {
            let subject = Subject::Subspace(self.notation.subspace(text, group)?);
            return Ok(Given { subject, points: None, terms: Terms::Points });
        }
        if let Some(code) = self.notation.code(text)? {
            return Ok(Given { subject: Subject::Code(code), points: None, terms: Terms::Points });
        }
        let is_open =
            file_name(argument).is_some() && self.context.files.from != Some(InputFormat::Notation);
        let contents = if is_open { formats::read(text, &self.context.hints())? } else { None };
        let Some(Contents { subject, points, is_sized, names, warnings, terms, .. }) = contents
        else {
            let is_unexplained = is_open && self.options.action == Action::default();
            let second = is_unexplained.then(|| Format::second_reading(None, text)).flatten();
            let object = self.notation.object(text).map_err(|error| match second {
                Some(second) => error.with_advice(second),
                None if is_open => advice::of_unknown_file(text, advice::of_notation(error)),
                None => advice::of_notation(error),
            })?;
            let second =
                second.map(|second| format!("this is read as a list of lists of points; {second}"));
            self.warn_of(argument, Vec::from_iter(second));
            let points = self.notation.stated_size().map(|size| (size, true));
            return Ok(Given { subject: Subject::Object(object), points, terms: Terms::Points });
        };
        self.warn_of(argument, warnings);
        self.notation.name_point(points)?;
        if self.names.target.is_none() {
            self.take_terms(&terms, points, &names)?;
        }
        *self.names.target.as_mut().unwrap_or(&mut self.names.source) = names;
        let is_graph = matches!(&subject, Subject::Object(object) if object.as_graph().is_some());
        Ok(Given { subject, points: (is_sized || is_graph).then_some((points, is_sized)), terms })
    }

    /// The answer will be in the terms of the first object, so the problem may have no other points.
    fn take_terms(&mut self, terms: &Terms, points: usize, names: &[String]) -> Result<(), Error> {
        let has_group = !self.context.within.is_empty();
        if matches!(terms, Terms::Signs { .. }) && (has_group || self.context.degree.is_some()) {
            return Err(Error::new("a matrix of signs takes neither --in nor --degree"));
        }
        if *terms != Terms::Points && self.degree() != points {
            return Err(Error::new(format!(
                "the table has {points} elements, but the problem has {} points",
                self.degree()
            )));
        }
        if has_group && !self.names.from_zero && names.first().is_some_and(|name| name == "0") {
            self.warn("the file's 0 is point 1 in the group of --in".to_owned());
        }
        self.names.terms = terms.clone();
        Ok(())
    }

    pub(crate) fn question(mut self, goal: Goal, constraint: Option<Constraint>) -> Question {
        self.constraints.extend(constraint);
        let mut question = Question::new(self.degree(), goal, self.constraints);
        (question.framework, question.approximator) =
            (self.options.framework, self.options.approximator);
        question.equivalence = self.options.equivalence;
        (question.scheme, question.names, question.warnings) =
            (self.options.scheme, self.names, self.warnings);
        question
    }
}
