//! `cargo xtask soak`: builds the tester with a tunable engine and every check on, and runs it.

#[path = "../soak/src/args.rs"]
mod args;

use std::process::Command;

use anyhow::{Result, ensure};
pub(crate) use args::Args;

pub(crate) fn run() -> Result<()> {
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--profile=soak", "--package=soak", "--features=tunable", "--"])
        .args(std::env::args_os().skip(2))
        .current_dir(crate::root())
        .status()?;
    ensure!(status.success(), "the run was not clean");
    Ok(())
}
