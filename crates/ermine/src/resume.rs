//! Going on with a batch that was interrupted. Answers are in the order of their problems, so the
//! whole lines of the answer file say how many problems to skip.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::iter::Peekable;
use std::path::Path;

use problem_io::{Error, Solver};

use crate::answer_line::{Reading, read_answer};
use crate::input::Line;
use crate::output::Status;

const NOT_AN_ANSWER: &str = "this is not an answer line, so the file was left as it is";
const START: u64 = 1 << 12;

/// Moves `problems` past those that `answers` answers, and cuts off a last line that is the
/// unfinished answer to the next problem. Returns how many there were, and how they ended. A missing file answers none.
pub(crate) fn skip_answered(
    answers: &Path,
    problems: &mut Peekable<impl Iterator<Item = Line>>,
) -> Result<(u64, Status), Error> {
    let failed =
        |error: io::Error| Error::new(format!("cannot resume from {}: {error}", answers.display()));
    let file = match File::options().read(true).write(true).open(answers) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok((0, Status::Answered)),
        file => file.map_err(failed)?,
    };
    let mut reader = BufReader::new(&file);
    let (mut count, mut kept, mut status) = (0, 0, Status::Answered);
    let mut bytes = Vec::new();
    loop {
        bytes.clear();
        // A file that is not ours may have no line ending at all, so its start is looked at first.
        let length = reader.by_ref().take(START).read_until(b'\n', &mut bytes).map_err(failed)?;
        let refuse =
            |why| Error::new(why).from_line(count as usize + 1).in_file(&answers.to_string_lossy());
        if length == 0 {
            return Ok((count, status));
        }
        if !bytes.trim_ascii().is_empty() && !bytes.starts_with(b"{") {
            return Err(refuse(NOT_AN_ANSWER));
        }
        if !bytes.ends_with(b"\n") {
            reader.read_until(b'\n', &mut bytes).map_err(failed)?;
        }
        let line = String::from_utf8_lossy(&bytes);
        if line.trim().is_empty() {
            kept += bytes.len() as u64;
            continue;
        }
        let problem =
            problems.next_if(|_| line.ends_with('\n') && !is_interrupted(&line, &mut reader));
        let is_unfinished = problem.is_none();
        let problem = problem
            .as_ref()
            .or(problems.peek())
            .ok_or_else(|| refuse("there are more answers than problems"))?;
        let id = problem.as_ref().ok().and_then(|(_, text)| Solver::id(text));
        let ending = match read_answer(&line, id.as_deref()) {
            Reading::Whole(ending) => ending,
            Reading::Start if is_unfinished => Status::Stopped,
            _ if Solver::field(&line, "status").is_some() && Solver::id(&line) != id => {
                return Err(refuse(
                    "this answer has another id than its problem; is it from another batch?",
                ));
            }
            _ => return Err(refuse(NOT_AN_ANSWER)),
        };
        if is_unfinished {
            return file.set_len(kept).map(|()| (count, status)).map_err(failed);
        }
        (count, kept, status) = (count + 1, kept + bytes.len() as u64, status.max(ending));
    }
}

/// Whether this is the last line, and was written because of Ctrl-C.
fn is_interrupted(line: &str, rest: &mut impl BufRead) -> bool {
    rest.fill_buf().is_ok_and(<[u8]>::is_empty)
        && Solver::field(line, "limit") == Some(r#""interrupt""#)
}
