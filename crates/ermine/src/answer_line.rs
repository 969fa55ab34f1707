//! Recognising a line that this program wrote, or began to write, in answer to a given problem.

use problem_io::Solver;

use crate::output::Status;

/// What can follow the id, as the keys that an answer starts with.
const OPENINGS: [&str; 7] = [
    r#""status":"solved","count":""#,
    r#""status":"solved","order":""#,
    r#""status":"solved","representative":""#,
    r#""status":"solved","image":""#,
    r#""status":"empty","nodes":"#,
    r#""status":"timeout","limit":""#,
    r#""status":"error","error":"line "#,
];

#[derive(Debug, PartialEq)]
pub(crate) enum Reading {
    /// An answer to the problem, which ended so.
    Whole(Status),
    /// Such an answer, cut short.
    Start,
    Other,
}

/// What `line` is to the problem that has this id.
pub(crate) fn read_answer(line: &str, id: Option<&str>) -> Reading {
    if line.ends_with('\n') {
        // Another program may have spaced a finished line differently, and it is never cut for that.
        return match Solver::field(line, "status").filter(|_| Solver::id(line).as_deref() == id) {
            Some(r#""solved""# | r#""empty""#) => Reading::Whole(Status::Answered),
            Some(r#""timeout""#) => Reading::Whole(Status::Stopped),
            Some(r#""error""#) => Reading::Whole(Status::of_error(
                Solver::field(line, "error").unwrap_or_default().trim_start_matches('"'),
            )),
            _ => Reading::Other,
        };
    }
    let head = id.map_or("{".to_owned(), |id| format!(r#"{{"id":{id},"#));
    let fits = |opening: &&str| {
        let start = head.clone() + opening;
        start.starts_with(line) || line.starts_with(&start)
    };
    // A closed object is ours only if it has the last key of an answer, too.
    let is_closed = Solver::field(line, "status").is_some();
    let ends_well =
        !is_closed || ["seconds", "error"].iter().any(|key| Solver::field(line, key).is_some());
    if ends_well && OPENINGS.iter().any(fits) { Reading::Start } else { Reading::Other }
}
