//! Answers for people, and the exit status.

use std::io::{self, Write};

use problem_io::{Error, Outcome, Reply};
use search::Stopped;

/// How a run ended. In a batch the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Answered,
    NoSolution,
    Stopped,
    BadInput,
}

impl Status {
    pub(crate) fn of(reply: &Reply) -> Self {
        match reply.outcome {
            Outcome::Invalid(_) => Self::BadInput,
            Outcome::Stopped(..) => Self::Stopped,
            Outcome::Empty => Self::NoSolution,
            _ => Self::Answered,
        }
    }

    pub(crate) fn code(self) -> u8 {
        [0, 1, 3, 2][self as usize]
    }
}

/// Why a run could not go on.
#[derive(Debug)]
pub(crate) enum Failure {
    Input(Error),
    Output(io::Error),
    Stopped(Stopped),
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
            Self::Input(error) => (format!("{error:#}"), Status::BadInput),
            Self::Stopped(reason) => (stopped(reason), Status::Stopped),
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

/// An answer as labelled lines.
pub(crate) fn describe(reply: &Reply) -> Result<String, Failure> {
    Ok(match &reply.outcome {
        Outcome::Solved(x, None) => format!("representative: {x}"),
        Outcome::Solved(x, Some(group)) if x.is_identity() => {
            format!("order: {}\ngroup: {group}", group.order())
        }
        Outcome::Solved(x, Some(group)) => {
            format!("order: {}\ngroup: {group}\nrepresentative: {x}", group.order())
        }
        Outcome::Image(image) => {
            format!(
                "image: {}\nrepresentative: {}\nscheme: {}",
                image.object, image.representative, image.scheme
            )
        }
        Outcome::Stopped(reason, found) => format!(
            "stopped: {}; what follows is only a lower bound\norder at least: {}\nsubgroup found: {found}",
            stopped(*reason),
            found.order()
        ),
        Outcome::Invalid(error) => return Err(error.clone().into()),
        _ => "none".to_owned(),
    })
}
