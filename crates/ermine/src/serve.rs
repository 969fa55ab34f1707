//! `solve --serve`: one question at a time, for a program that started this one and keeps it open.

use std::path::Path;

use problem_io::{Options, Reply, Solver};

use crate::ask::Ending;
use crate::output::{self, Status};
use crate::{input, interrupt};

pub(crate) fn run(options: Options, text: impl Fn(&Reply) -> String) -> Ending {
    end_with_parent();
    let lines = input::open(Path::new("-"), &options)?;
    let (cancel, solver) = (options.cancel.clone(), Solver::serving(options));
    for line in lines {
        let _busy = interrupt::Busy::new();
        let mut reply =
            line.map_or_else(Reply::from, |(number, text)| solver.answer_line(&text, number));
        // A client that has gone needs no message.
        if output::print(reply.show(&text)).is_err() {
            break;
        }
        if cancel.is_cancelled() {
            return Ok(Status::Stopped);
        }
    }
    Ok(Status::Answered)
}

/// A search does not read its input, so it would not notice that the client was killed.
fn end_with_parent() {
    #[cfg(unix)]
    {
        let parent = std::os::unix::process::parent_id();
        std::thread::spawn(move || {
            while std::os::unix::process::parent_id() == parent {
                std::thread::sleep(std::time::Duration::from_millis(100));
            }
            interrupt::exit(Status::Stopped);
        });
    }
}
