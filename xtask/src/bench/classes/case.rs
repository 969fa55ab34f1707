//! One classification, and its time.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::super::ermine::Ermine;
use super::super::process::{self, Process};

const LIMIT: Duration = Duration::from_secs(10);

pub(super) struct Case {
    pub(super) name: String,
    pub(super) line: String,
    pub(super) count: u64,
    /// Statements that give GAP the `group` and the `subspaces`, if there are few enough.
    pub(super) for_gap: Option<String>,
}

pub(super) fn count_in(line: &str) -> Result<u64> {
    let answer: Value = serde_json::from_str(line)?;
    Ok(answer["count"].as_str().with_context(|| answer.to_string())?.parse()?)
}

impl Case {
    /// The seconds and the megabytes of a whole process.
    pub(super) fn measure(&self, ermine: &Ermine) -> Result<(f64, f64)> {
        let timed = process::time(&mut ermine.command(&[]), &self.line, LIMIT)?;
        let (seconds, lines) = timed.with_context(|| format!("{} ran out of time", self.name))?;
        let found = count_in(&lines.concat())?;
        ensure!(found == self.count, "{}: {found} orbits, not {}", self.name, self.count);
        let mut process = Process::start(&mut ermine.command(&[]))?;
        process.send(&self.line);
        Ok((
            seconds,
            process.line(Instant::now() + LIMIT).and_then(|_| process.megabytes()).unwrap_or(0.0),
        ))
    }
}
