//! Timing the `ermine` binary, as a user would run it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::Result;
use serde_json::Value;

use super::Run;
use super::cases::Case;
use super::process::{self, Process};
use super::verify::Checker;

use crate::release_build;

pub(super) struct Ermine(pub(super) PathBuf);

impl Ermine {
    pub(super) fn build() -> Result<Self> {
        release_build::ermine(crate::root()).map(Self)
    }

    /// The last release, if this is a checkout that has its commit.
    pub(super) fn release() -> Result<Option<Self>> {
        let directory = super::store(super::RELEASE)?;
        if !directory.join("Cargo.toml").exists() {
            let git = |arguments: &[&str], place: &Path| {
                Command::new("git")
                    .args(arguments)
                    .current_dir(place)
                    .output()
                    .is_ok_and(|output| output.status.success())
            };
            _ = std::fs::remove_dir_all(&directory);
            if !(git(&["clone", "--no-checkout", ".", &directory.to_string_lossy()], crate::root())
                && git(&["checkout", super::RELEASE], &directory))
            {
                println!(
                    "An earlier release is left out: git cannot give commit {}.",
                    super::RELEASE
                );
                return Ok(None);
            }
        }
        release_build::ermine(&directory).map(|path| Some(Self(path)))
    }

    /// `ermine solve` on one thread, unless `flags` say otherwise.
    pub(super) fn command(&self, flags: &[&str]) -> Command {
        self.subcommand("solve", flags)
    }

    pub(super) fn subcommand(&self, name: &str, flags: &[&str]) -> Command {
        let mut command = Command::new(&self.0);
        command
            .arg(name)
            .args(flags)
            .args((!flags.contains(&"--threads")).then_some("--threads=1"));
        command
    }

    fn answer(&self, case: &Case, flags: &[&str], limit: Duration) -> Result<Option<(f64, Value)>> {
        let parse = |output: Vec<String>| {
            output.first().and_then(|line| serde_json::from_str(line).ok()).unwrap_or_default()
        };
        let timed = process::time(&mut self.command(flags), &case.line, limit)?;
        // That status is for a run that reached its memory limit.
        Ok(timed
            .map(|(seconds, output)| (seconds, parse(output)))
            .filter(|(_, answer): &(f64, Value)| answer["status"] != "timeout"))
    }

    /// A run that is checked only as a peer's is.
    pub(super) fn time(&self, case: &Case, flags: &[&str], limit: Duration) -> Result<Run> {
        let run = |(seconds, answer): (f64, Value)| {
            let agrees = answer["status"] == if case.expect.empty { "empty" } else { "solved" }
                && case.expect.order.as_ref().is_none_or(|order| answer["order"] == **order);
            Run {
                seconds: Some(seconds),
                fault: (!agrees).then(|| "its answer differs".to_owned()),
                order: answer["order"].as_str().map(str::to_owned),
                ..Run::default()
            }
        };
        Ok(self.answer(case, flags, limit)?.map(run).unwrap_or_default())
    }

    /// A run with its memory, and its answer checked in full.
    pub(super) fn measure(
        &self,
        case: &Case,
        flags: &[&str],
        limit: Duration,
        checker: &mut Checker,
    ) -> Result<Run> {
        let Some((seconds, answer)) = self.answer(case, flags, limit)? else {
            return Ok(Run::default());
        };
        let fault = checker.check(case, &answer).err().map(|fault| fault.to_string());
        // Memory is read in a run of its own, while the process waits for another problem.
        let mut process = Process::start(&mut self.command(flags))?;
        process.send(&case.line);
        let megabytes = process.line(Instant::now() + 2 * limit).and_then(|_| process.megabytes());
        Ok(Run {
            seconds: Some(seconds),
            fault,
            nodes: answer["nodes"].as_u64().unwrap_or(0),
            order: answer["order"].as_str().map(str::to_owned),
            megabytes,
        })
    }
}
