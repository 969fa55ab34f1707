//! The notation for objects: the printed form, and what people paste from GAP, Magma, Sage and papers.

mod account;
mod action;
mod codes;
mod collections;
mod digraphs;
mod graphs;
mod groups;
mod magma;
mod matrices;
mod named_groups;
mod names;
mod python;
mod records;
mod scanner;
mod script;
mod transcript;

use std::collections::BTreeMap;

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
    /// Whether Sage's printed groups count from 0 even where they do not name it.
    from_zero: bool,
    /// Whether every point does.
    all_from_zero: bool,
    /// The number of vertices of the last object read, if it is a graph or a design that states it.
    size: Option<usize>,
    warnings: Vec<String>,
}

/// One text being read.
struct Parser<'a> {
    scan: Scanner<'a>,
    notation: &'a mut Notation,
    /// What is added to each number to give its point: 1 where a text counts from 0.
    shift: usize,

    variables: BTreeMap<&'a str, Variable>,
    /// Where the first cycle like `(123)` is, and whether any cycle has shown that points have separators.
    compact: Option<usize>,
    has_separators: bool,
}

/// What a name was last assigned.
struct Variable {
    object: Object,
    /// The largest point named in it.
    largest: usize,
    size: Option<usize>,
    /// Where it was assigned.
    start: usize,
    is_used: bool,
}

impl Notation {
    /// A reader that takes the degree from the points named.
    pub fn new() -> Self {
        let (degree, largest, action, account, from_zero, size, warnings) = Default::default();
        Self { degree, largest, action, account, from_zero, all_from_zero: false, size, warnings }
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

    /// Counts the points of Sage's printed groups from 0, even where 0 is fixed.
    #[must_use]
    #[doc(hidden)]
    pub fn from_zero(mut self, from_zero: bool) -> Self {
        self.from_zero = from_zero;
        self
    }

    /// Counts every point from 0.
    #[must_use]
    #[doc(hidden)]
    pub fn all_from_zero(mut self, from_zero: bool) -> Self {
        self.all_from_zero = from_zero;
        self
    }

    /// Whether an error is that a text names 0 where points count from 1.
    #[doc(hidden)]
    pub fn is_about_zero(error: &Error) -> bool {
        error.message().starts_with("there is no point 0")
    }

    /// Takes the warnings so far. Each says where a text had a second reading.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    pub(crate) fn has_warnings(&self) -> bool {
        !self.warnings.is_empty()
    }

    pub(crate) fn warn(&mut self, warning: &str) {
        if !self.warnings.iter().any(|known| known == warning) {
            self.warnings.push(warning.to_owned());
        }
    }

    /// The number of vertices of the last object read, if it is a graph or a design that states it.
    #[doc(hidden)]
    pub fn stated_size(&self) -> Option<usize> {
        self.size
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
                "point {} is past the degree, {degree}; raise the degree or leave it out",
                number - usize::from(self.all_from_zero)
            ))),
            _ => {
                self.largest = self.largest.max(number);
                self.account.check(self.degree())
            }
        }
    }

    /// Reads any object. It may be the result of several assignments, or come in a copied terminal.
    pub fn object(&mut self, text: &str) -> Result<Object, Error> {
        if !text.contains('\\') {
            return self.session(text);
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
        self.session(&joined).map_err(|error| error.within(text, |offset| offset + dropped(offset)))
    }

    /// Reads a group. A list of permutations stands for the group that they generate.
    pub fn group(&mut self, text: &str) -> Result<Group, Error> {
        let object = self.object(text)?;
        let is_perm = matches!(object.view(), View::Perm(_));
        let expected = || Error::at(text, 0, "expected a group, such as Group((1,2,3),(1,2))");
        if is_perm { Err(expected()) } else { self.generated(&object)?.ok_or_else(expected) }
    }

    /// The group that an object is, or that its permutations generate.
    #[doc(hidden)]
    pub fn generated(&mut self, object: &Object) -> Result<Option<Group>, Error> {
        if let Some(group) = object.as_group() {
            return Ok(Some(group.clone()));
        }
        self.account.add_group(self.degree())?;
        Ok(groups::perms(object).and_then(|perms| Group::from_sparse(self.degree(), perms).ok()))
    }

    /// Reads a permutation.
    pub fn perm(&mut self, text: &str) -> Result<Perm, Error> {
        match self.object(text)?.view() {
            View::Perm(perm) => Ok(perm.to_perm(0)),
            _ => Err(Error::at(text, 0, "expected a permutation, such as (1,2)(3,4,5)")),
        }
    }

    /// Reads what was typed at the prompts, if there are any, or failing that what was printed last.
    fn session(&mut self, text: &str) -> Parsed<Object> {
        let Some((typed, printed)) = transcript::split(text) else { return self.script(text) };
        let before = self.clone();
        let error = match self.script(&typed) {
            Ok(object) => return Ok(object),
            Err(error) => error.within(text, |offset| offset),
        };
        *self = before;
        let object = printed.and_then(|printed| self.script(&printed).ok()).ok_or(error)?;
        self.warn("the commands cannot be followed, so what they printed last is read");
        Ok(object)
    }

    fn script(&mut self, text: &str) -> Parsed<Object> {
        let (variables, compact, has_separators) = Default::default();
        let (scan, shift) = (Scanner::new(text), self.all_from_zero.into());
        Parser { scan, notation: self, shift, variables, compact, has_separators }.script()
    }
}

impl Default for Notation {
    fn default() -> Self {
        Self::new()
    }
}
