//! The arguments that are groups: in the notation, or as permutations in another format.

use problem_io::formats::{self, Contents, Hints, Subject};
use problem_io::graph_files::Format;
use problem_io::{Constraint, Error};
use search::Group;

use super::Reader;
use crate::advice;
use crate::args::InputFormat;
use crate::input::{Source, file_name, locate};

impl Reader<'_> {
    pub(crate) fn within(&mut self, argument: &str) -> Result<(), Error> {
        self.begin(&[])?;
        self.lie_in(argument, &self.notation_text(argument)?)
    }

    pub(super) fn lie_in(&mut self, argument: &str, text: &str) -> Result<(), Error> {
        let matrices = self.notation.matrix_group(text).map_err(|error| locate(error, argument))?;
        // The entries of a matrix are no points.
        self.names.from_zero &= matrices.is_none();
        let constraint = match matrices {
            Some(group) => Constraint::Matrices(group),
            None => Constraint::In(self.group_from(argument, text)?.into()),
        };
        self.constraints.push(constraint);
        Ok(())
    }

    pub(super) fn notation_text(&self, argument: &str) -> Result<String, Error> {
        match Source::new(argument, Some(InputFormat::Notation), self.options)?.whole(argument)? {
            Source::Text(text) => Ok(text),
            _ => unreachable!("notation is text"),
        }
    }

    pub(crate) fn group(&mut self, argument: &str) -> Result<Group, Error> {
        self.begin(&[])?;
        self.group_from(argument, &self.notation_text(argument)?)
    }

    fn group_from(&mut self, argument: &str, text: &str) -> Result<Group, Error> {
        let (before, mut warnings) = (self.notation.clone(), Vec::new());
        let group = match file_name(argument).and_then(|_| Format::of_text(text)) {
            Some(Format::MeatAxe) => self.permutations(text, Format::MeatAxe, &mut warnings),
            _ if text.contains('(') => self.notation.group(text).map_err(advice::of_notation),
            _ => self.notation.group(text).or_else(|error| {
                self.notation = before;
                let images = self.permutations(text, Format::Images, &mut warnings);
                images.map_err(|of_images| advice::of_group(text, error, of_images))
            }),
        };
        self.warn_of(argument, warnings);
        group.map_err(|error| locate(error, argument))
    }

    fn permutations(
        &mut self,
        text: &str,
        format: Format,
        warnings: &mut Vec<String>,
    ) -> Result<Group, Error> {
        let mut hints = Hints::default();
        (hints.format, hints.from_zero) = (Some(format), Some(self.names.from_zero));
        let Some(Contents { subject: Subject::Object(object), points, warnings: own, .. }) =
            formats::read(text, &hints)?
        else {
            unreachable!("permutations are an object")
        };
        *warnings = own;
        self.notation.name_point(points)?;
        self.notation.generated(&object)?.ok_or_else(|| Error::new("expected permutations"))
    }
}
