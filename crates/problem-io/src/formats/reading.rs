//! What every reader is given, and what it gives back.

use std::fmt::Display;

use refiner_linear_code::LinearCode;
use search::Object;

use super::rows::Cell;
use crate::Error;
use crate::graph_files::{Format, check_vertices};
use crate::terms::Terms;

/// What a file does not say about itself.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// The format, or none to recognise it.
    pub format: Option<Format>,
    /// Whether the first vertex is 0 rather than 1.
    pub from_zero: Option<bool>,
    /// The number of vertices.
    pub vertices: Option<usize>,
    /// Whether the graph is directed.
    pub directed: bool,
    /// Whether the first row holds counts or the names of columns.
    pub header: Option<bool>,
    /// Whether to drop the weights and labels of edges, and the attributes of vertices.
    pub no_labels: bool,
    /// Whether to count an edge that is given several times.
    pub multigraph: bool,
    /// The order of a code's field, if it is not 2. It is a byte, so 256 is 0.
    pub field: Option<u8>,
}

/// What a file is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// A graph, a design, or permutations.
    Object(Object),
    /// A code, whose coordinates are the points.
    Code(LinearCode),
    /// Rows that span a subspace.
    #[doc(hidden)]
    Subspace(matrix_groups::Matrix),
}

/// All that was read from a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contents {
    /// What the file is about.
    pub subject: Subject,
    /// The number of points.
    pub points: usize,
    /// Whether the file fixes that number. An edge list may leave out isolated vertices at the end.
    pub is_sized: bool,
    /// The name of each point, in order, if the file has names. Those of vertices are sorted.
    pub names: Vec<String>,
    /// Where another reading was possible.
    pub warnings: Vec<String>,
    /// What the object stands for.
    #[doc(hidden)]
    pub terms: Terms,
}

impl Contents {
    pub(super) fn new(subject: Subject, points: usize, is_sized: bool) -> Self {
        let (names, warnings, terms) = Default::default();
        Self { subject, points, is_sized, names, warnings, terms }
    }

    pub(super) fn sized(object: impl Into<Object>, points: usize) -> Self {
        Self::new(Subject::Object(object.into()), points, true)
    }
}

pub(super) struct Reading<'a> {
    pub(super) text: &'a str,
    pub(super) hints: Hints,
    pub(super) warnings: Vec<String>,
}

impl Reading<'_> {
    /// Whether the format was recognised, and not given.
    pub(super) fn is_guess(&self) -> bool {
        self.hints.format.is_none()
    }

    pub(super) fn error(&self, cell: &Cell<'_>, message: impl Display) -> Error {
        Error::at(self.text, cell.at, message)
    }

    pub(super) fn warn(&mut self, message: impl Display) {
        self.warnings.push(Error::new(message).to_string());
    }

    pub(super) fn warn_at(&mut self, cell: &Cell<'_>, message: impl Display) {
        let line = self.error(cell, "").line().unwrap_or(1);
        self.warn(format!("line {line}: {message}"));
    }

    pub(super) fn whole(&self, cell: &Cell<'_>) -> Result<u64, Error> {
        cell.whole().ok_or_else(|| self.error(cell, "expected a whole number"))
    }

    /// Refuses a file that has another number of `things` than a cell promises.
    pub(super) fn check_count(
        &self,
        cell: &Cell<'_>,
        found: u64,
        things: &str,
    ) -> Result<(), Error> {
        let promised = self.whole(cell)?;
        let message =
            format!("this promises {promised} {things}, but {found} follow; is the file whole?");
        if promised == found { Ok(()) } else { Err(self.error(cell, message)) }
    }

    /// A number of vertices.
    pub(super) fn count(&self, cell: &Cell<'_>) -> Result<usize, Error> {
        check_vertices(self.text, cell.at, self.whole(cell)?)
    }

    /// The index of one of `count` vertices that are numbered from `first`.
    pub(super) fn vertex(&self, cell: &Cell<'_>, first: u64, count: usize) -> Result<usize, Error> {
        let index = self.whole(cell)?.checked_sub(first).filter(|&index| index < count as u64);
        let last = first.saturating_add(count as u64).saturating_sub(1);
        let refusal =
            || self.error(cell, format!("the vertices are numbered from {first} to {last}"));
        index.map(|index| index as usize).ok_or_else(refusal)
    }
}
