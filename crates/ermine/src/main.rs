//! The `ermine` command.

mod advice;
mod answer_line;
mod args;
mod ask;
mod batch;
mod canonical;
mod checkpoint;
mod commands;
mod input;
mod interrupt;
mod orbits;
mod output;
mod progress;
mod reader;
mod resume;
mod serve;
mod stabiliser;
mod watchdog;

use std::process::ExitCode;

use clap::Parser;
use problem_io::Error;
use search::perm_core::tunable::{self, IS_TUNABLE};

use crate::output::{Failure, Status};

fn main() -> ExitCode {
    // A panic is reported as the error of its own problem.
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|wanted| wanted == "0") {
        std::panic::set_hook(Box::new(|_| {}));
    }
    let ending = Error::catching(|| tune().and_then(|()| commands::run(args::Args::parse())));
    let status = ending.unwrap_or_else(|fault| Err(fault.into())).unwrap_or_else(Failure::report);
    // The benchmark switches off only the shortcuts that a problem uses.
    if IS_TUNABLE && std::env::var_os("ERMINE_SHORTCUTS").is_some() {
        eprintln!("{}", tunable::decisive(&problem_io::TUNING).join(","));
    }
    ExitCode::from(Status::code(status))
}

/// In a build for the tests or the benchmark, changes the settings that `ERMINE_TUNING` lists.
fn tune() -> Result<(), Failure> {
    let text = IS_TUNABLE.then(|| std::env::var("ERMINE_TUNING").ok()).flatten();
    tunable::assign(&problem_io::TUNING, &text.unwrap_or_default())
        .map_err(|item| Error::new(format!("ERMINE_TUNING has no setting `{item}`")).into())
}
