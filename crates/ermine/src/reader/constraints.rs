//! From the objects of a question to its constraint.

use problem_io::formats::Subject;
use problem_io::{Constraint, Error, Goal};
use refiner_linear_code::Equivalence;
use search::Object;

use super::{Given, Reader};
use crate::advice;
use crate::input::Source;

impl Reader<'_> {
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
            Subject::Subspace(rows) => Ok(Constraint::Subspaces(rows.clone(), rows)),
            _ => Err(Error::new("this kind of file has no stabiliser")),
        }
    }

    /// The goal of a canonical form for the object of an argument.
    pub(crate) fn form(&mut self, given: Given) -> Result<Goal, Error> {
        match given.subject {
            Subject::Code(code) => Ok(Goal::CanonicalCode(code)),
            Subject::Object(object) => {
                self.advise(&object);
                Ok(Goal::Canonical(object))
            }
            Subject::Subspace(rows) => Ok(Goal::CanonicalSubspace(rows)),
            _ => Err(Error::new("this kind of file has no canonical form")),
        }
    }

    fn advise(&mut self, object: &Object) {
        advice::of_pairs(object).into_iter().for_each(|warning| self.warn(warning));
    }

    /// The constraint that one argument is mapped to another.
    pub(crate) fn transport(
        &mut self,
        (from, source): (&str, Source),
        to: &str,
    ) -> Result<Constraint, Error> {
        let (source, target) = (source.whole(from)?, self.source(to)?.whole(to)?);
        self.begin(&[(from, &source), (to, &target)])?;
        let from = self.read(from, source)?;
        self.names.target = Some(Vec::new());
        let to = self.read(to, target)?;
        if !from.terms.are_like(&to.terms) {
            self.warn("the two do not have the same operations, or one is no table".to_owned());
            return Ok(Constraint::never());
        }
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
            (Subject::Subspace(from), Subject::Subspace(to)) => Ok(Constraint::Subspaces(from, to)),
            _ => Err(Error::new("a code can only be mapped to a code")),
        }
    }

    fn check_length(&self, length: usize) -> Result<(), Error> {
        let message = || {
            format!("the code has length {length}, but the problem has {} points", self.degree())
        };
        if length == self.degree() { Ok(()) } else { Err(Error::new(message())) }
    }
}
