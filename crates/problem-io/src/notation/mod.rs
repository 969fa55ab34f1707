//! The notation for objects: the printed form, and what people paste from GAP, Magma, Sage and papers.

mod account;
mod action;
mod collections;
mod graphs;
mod groups;
mod scanner;

use account::Account;
pub use action::Action;
use scanner::Scanner;
use search::{Group, Object, Perm, View};

use crate::Error;
use crate::limits::MAX_DEGREE;

type Parsed<T> = Result<T, Error>;

/// Reads the objects of one problem, and notes the largest point that they name. Linear in the
/// text, except that sets of groups or of extended graphs must be told apart.
///
/// ```
/// let mut notation = problem_io::Notation::new();
/// assert_eq!(notation.object("{∅, [1, 3 .. 7]}")?.to_string(), "{[1,3,5,7],{}}");
/// assert_eq!(*notation.group("G := <(1 2 3), (1 2)>;;")?.order(), 6);
/// assert_eq!(notation.degree(), 7);
/// # Ok::<(), problem_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Notation {
    degree: Option<usize>,
    largest: usize,
    action: Action,
    account: Account,
}

/// One text being read.
struct Parser<'a> {
    scan: Scanner<'a>,
    notation: &'a mut Notation,
}

impl Notation {
    /// A reader that takes the degree from the points named.
    pub fn new() -> Self {
        Self { degree: None, largest: 0, action: Action::default(), account: Account::default() }
    }

    /// A reader that refuses points past `degree`.
    pub fn with_degree(degree: u64) -> Result<Self, Error> {
        if !(1..=MAX_DEGREE as u64).contains(&degree) {
            return Err(Error::new(format!(
                "the degree must be from 1 to {MAX_DEGREE}, not {degree}"
            )));
        }
        Ok(Self { degree: Some(degree as usize), ..Self::new() })
    }

    /// Reads square brackets as GAP would under `action`.
    #[must_use]
    pub fn action(mut self, action: Action) -> Self {
        self.action = action;
        self
    }

    /// Sets the most bytes that the objects read may take up in all.
    #[must_use]
    pub fn memory(mut self, bytes: usize) -> Self {
        self.account.memory = bytes;
        self
    }

    /// The degree that was given, or else the largest point named so far, or else 1.
    pub fn degree(&self) -> usize {
        self.degree.unwrap_or(self.largest.max(1))
    }

    /// Reads a group at its own degree, and gives the largest point that it names.
    pub(crate) fn group_alone(&mut self, text: &str) -> Result<(Group, usize), Error> {
        let before = std::mem::take(&mut self.largest);
        let group = self.group(text);
        let own = std::mem::replace(&mut self.largest, before);
        let group = group?;
        self.name_point(own).map(|()| (group, own))
    }

    /// Counts a group that was read before as if it were read again.
    pub(crate) fn name_group(&mut self, largest: usize) -> Result<(), Error> {
        self.name_point(largest)?;
        self.account.add_group(self.degree())
    }

    /// Counts the points up to `number` as named, for an object that was read some other way.
    #[doc(hidden)]
    pub fn name_point(&mut self, number: usize) -> Result<(), Error> {
        match self.degree {
            _ if number > MAX_DEGREE => {
                Err(Error::new(format!("points past {MAX_DEGREE} are not supported")))
            }
            Some(degree) if number > degree => Err(Error::new(format!(
                "point {number} is past the degree, {degree}; raise the degree or leave it out"
            ))),
            _ => {
                self.largest = self.largest.max(number);
                self.account.check(self.degree())
            }
        }
    }

    /// Reads any object.
    pub fn object(&mut self, text: &str) -> Result<Object, Error> {
        if !text.contains('\\') {
            return self.statement(text);
        }
        // GAP breaks a long line with a backslash, even inside a number.
        let (mut joined, mut breaks) = (String::new(), Vec::new());
        for line in text.split_inclusive('\n') {
            let kept =
                line.strip_suffix("\\\n").or_else(|| line.strip_suffix("\\\r\n")).unwrap_or(line);
            joined += kept;
            breaks.push((joined.len(), line.len() - kept.len()));
        }
        let dropped = |offset| {
            breaks.iter().take_while(|&&(at, _)| at <= offset).map(|&(_, len)| len).sum::<usize>()
        };
        self.statement(&joined)
            .map_err(|error| error.within(text, |offset| offset + dropped(offset)))
    }

    /// Reads a group. A list of permutations stands for the group that they generate.
    pub fn group(&mut self, text: &str) -> Result<Group, Error> {
        let as_perm = |entry: &Object| {
            if let View::Perm(perm) = entry.view() { Some(perm.clone()) } else { None }
        };
        let group = match self.object(text)?.view() {
            View::Group(group) => Some(group.clone()),
            View::List(entries) | View::Set(entries) if !entries.is_empty() => {
                let generators: Option<Vec<_>> = entries.iter().map(as_perm).collect();
                self.account.add_group(self.degree()).map_err(|error| Error::at(text, 0, error))?;
                generators.and_then(|generators| Group::from_sparse(self.degree(), generators).ok())
            }
            _ => None,
        };
        group.ok_or_else(|| Error::at(text, 0, "expected a group, such as Group((1,2,3),(1,2))"))
    }

    /// Reads a permutation.
    pub fn perm(&mut self, text: &str) -> Result<Perm, Error> {
        match self.object(text)?.view() {
            View::Perm(perm) => Ok(perm.to_perm(0)),
            _ => Err(Error::at(text, 0, "expected a permutation, such as (1,2)(3,4,5)")),
        }
    }

    fn statement(&mut self, text: &str) -> Parsed<Object> {
        let mut parser = Parser { scan: Scanner::new(text), notation: self };
        parser.scan.skip_assignment();
        let object = parser.object(0)?;
        while parser.scan.eat(";") {}
        match parser.scan.peek() {
            None => Ok(object),
            Some(_) => Err(parser
                .scan
                .expected("the end; to give several objects, put them in a list or a set")),
        }
    }
}

impl Default for Notation {
    fn default() -> Self {
        Self::new()
    }
}
