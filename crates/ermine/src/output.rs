//! Answers for people, and the exit status.

use std::io::{self, Write};

use matrix_groups::{Matrix, SCHEME};
use problem_io::{Error, Outcome, Reply, SubspaceAnswer};
use refiner_linear_code::Isometry;
use search::Stopped;

/// How a run ended. In a batch the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Answered,
    NoSolution,
    Stopped,
    BadInput,
    /// A panic.
    Fault,
}

impl Status {
    pub(crate) fn of(reply: &Reply) -> Self {
        match reply.outcome {
            Outcome::Invalid(ref error) => Self::of_error(error.message()),
            Outcome::Stopped(..) | Outcome::Orbits(_, Some(_)) => Self::Stopped,
            Outcome::Empty => Self::NoSolution,
            _ => Self::Answered,
        }
    }

    pub(crate) fn of_error(text: &str) -> Self {
        if Error::is_internal(text) { Self::Fault } else { Self::BadInput }
    }

    pub(crate) fn code(self) -> u8 {
        [0, 1, 3, 2, 4][self as usize]
    }
}

/// Why a run could not go on.
#[derive(Debug)]
pub(crate) enum Failure {
    Input(Error),
    Output(io::Error),
    Stopped(Stopped),
    /// A limit cut a list short.
    Unfinished(Stopped),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl Failure {
    pub(crate) fn report(self) -> Status {
        let (message, status) = match self {
            // Whoever was reading has seen enough.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Status::Answered;
            }
            Self::Output(error) => (format!("cannot write the answer: {error}"), Status::BadInput),
            Self::Input(error) => (format!("{error:#}"), Status::of_error(error.message())),
            Self::Stopped(reason) => (stopped(reason), Status::Stopped),
            Self::Unfinished(reason) => {
                (format!("the list is not whole: {}", stopped(reason)), Status::Stopped)
            }
        };
        _ = writeln!(io::stderr(), "error: {message}");
        status
    }
}

fn stopped(reason: Stopped) -> String {
    format!("{reason}{}", if reason == Stopped::Memory { "; raise it with --memory" } else { "" })
}

/// Writes `text` and a line ending at once, and flushes.
pub(crate) fn print(text: String) -> Result<(), Failure> {
    write(&(text + "\n"))
}

pub(crate) fn write(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(Failure::Output)
}

pub(crate) fn warn(warning: &str) {
    _ = writeln!(io::stderr(), "warning: {warning}");
}

/// The line of orbits, with the line ending before it, if they were asked for.
pub(crate) fn orbits(reply: &Reply) -> String {
    reply
        .orbits()
        .map_or(String::new(), |orbits| format!("\norbits: {}", reply.names.orbits(&orbits)))
}

/// An answer as labelled lines.
pub(crate) fn describe(reply: &Reply) -> Result<String, Failure> {
    let names = &reply.names;
    let code = reply.code.as_deref().cloned().unwrap_or_default();
    let map = |map: &Isometry| {
        let mut words = map.to_string();
        let scalars = words.split_off(words.find(' ').unwrap_or(0));
        names.numbered(words) + &scalars
    };
    let representative = |x| code.map.as_ref().map_or_else(|| names.map(x), map);
    let lines = match &reply.outcome {
        Outcome::Solved(x, _) if code.image.is_some() => {
            let lines = |(image, scheme)| {
                format!("image: {image}\nrepresentative: {}\nscheme: {scheme}", representative(x))
            };
            code.image.clone().map(lines).unwrap_or_default()
        }
        Outcome::Solved(x, None) => format!("representative: {}", representative(x)),
        Outcome::Solved(x, Some(group)) => {
            let mut lines = format!("order: {}\ngroup: {}", reply.order(group), names.group(group));
            for automorphism in code.automorphisms.iter().flat_map(|(all, _)| all) {
                lines += &format!("\nautomorphism: {}", map(automorphism));
            }
            let is_plain = names.is_empty() && code.map.is_none();
            let says_nothing = x.is_identity() && (is_plain || names.target.is_none());
            if says_nothing {
                lines
            } else {
                format!("{lines}\nrepresentative: {}", representative(x))
            }
        }
        Outcome::Image(image) => format!(
            "image: {}\nrepresentative: {}\nscheme: {}",
            names.image(&image.object),
            names.map(&image.representative),
            image.scheme
        ),
        Outcome::Stopped(reason, found) => format!(
            "stopped: {}; what follows is only a lower bound\norder at least: {}\nsubgroup found: {}",
            stopped(*reason),
            found.order(),
            names.group(found)
        ),
        Outcome::Orbits(found, None) => format!("count: {}\ntotal: {}", found.count, found.total),
        Outcome::Orbits(found, Some(reason)) => format!(
            "stopped: {}; the count is not whole\ncount at least: {}\ntotal at least: {}",
            stopped(*reason),
            found.count,
            found.total
        ),
        Outcome::Subspace(answer) => subspace(answer),
        Outcome::Invalid(error) => return Err(error.clone().into()),
        _ => "none".to_owned(),
    };
    Ok(lines + &orbits(reply))
}

fn subspace(SubspaceAnswer { representative: x, group, image, .. }: &SubspaceAnswer) -> String {
    match (image, group) {
        (Some(image), _) => format!("image: {image}\nrepresentative: {x}\nscheme: {SCHEME}"),
        (None, None) => format!("representative: {x}"),
        (None, Some(group)) => {
            let lines = format!("order: {}\ngroup: {group}", group.order());
            let is_identity = *x == Matrix::identity(x.field(), x.width());
            if is_identity { lines } else { format!("{lines}\nrepresentative: {x}") }
        }
    }
}
