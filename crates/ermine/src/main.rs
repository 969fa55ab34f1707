//! The `ermine` command.

mod advice;
mod answer_line;
mod args;
mod ask;
mod batch;
mod canonical;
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

use crate::output::{Failure, Status};

fn main() -> ExitCode {
    let status = commands::run(args::Args::parse()).unwrap_or_else(Failure::report);
    ExitCode::from(Status::code(status))
}
