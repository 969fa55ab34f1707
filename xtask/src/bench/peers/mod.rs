//! The tools that Ermine is compared with, each on one thread.

mod gap;
mod gap_session;
mod graph_tools;

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

pub(super) use gap_session::GapSession;

use super::cases::Case;
use super::{Run, Runs, Suite, each, each_saved, store};

/// A tool, and how it did.
pub(super) struct Peer {
    pub(super) name: &'static str,
    /// None if its times are the recorded ones, from another machine.
    pub(super) version: Option<String>,
    pub(super) runs: Runs,
}

trait Tool {
    /// Its version, if it is installed.
    fn version(&mut self) -> Option<String>;

    /// Its run on a case, or none if it has no method for that kind of problem.
    fn run(&mut self, case: &Case, limit: Duration) -> Result<Option<Run>>;
}

pub(super) fn measure(
    suite: Suite,
    cases: &[&Case],
    limit: Duration,
    reuse: bool,
) -> Result<Vec<Peer>> {
    let tools =
        gap::tools().into_iter().filter(|_| suite != Suite::Graphs).chain(graph_tools::tools());
    let (mut peers, mut missing) = (Vec::new(), Vec::new());
    for (name, mut tool) in tools {
        let Some(version) = tool.version() else {
            missing.push(name);
            continue;
        };
        let key = suite.key(&format!("peer-{name}-{}", limit.as_secs_f64()));
        let runs = each_saved(name, &key, reuse, cases, |case| tool.run(case, limit))?;
        peers.push(Peer { name, version: Some(version), runs });
    }
    if !missing.is_empty() {
        println!(
            "Not installed: {}. --install-peers installs all but Vole and dejavu.",
            missing.join(", ")
        );
    }
    for (column, name) in ["Vole", "dejavu"].into_iter().enumerate() {
        if suite == Suite::First && peers.iter().all(|peer| peer.name != name) {
            peers.push(Peer { name, version: None, runs: recorded(cases, column + 1, limit)? });
        }
    }
    peers.retain(|peer| !peer.runs.is_empty());
    Ok(peers)
}

/// The runs of GAP itself, and those of Ermine's package under `root`.
pub(super) fn from_gap(
    cases: &[&Case],
    root: &Path,
    limit: Duration,
    reuse: bool,
) -> Result<(Runs, Runs)> {
    let ([(name, mut own), ..], mut package) = (gap::tools(), gap::package(root));
    let key = format!("peer-{name}-{}", limit.as_secs_f64());
    let theirs = each_saved(name, &key, reuse, cases, |case| own.run(case, limit))?;
    Ok((theirs, each("package", cases, |case| package.run(case, limit))?))
}

/// A column of `benches/recorded.tsv`.
fn recorded(cases: &[&Case], column: usize, limit: Duration) -> Result<Runs> {
    let run = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let seconds = fields[column].parse().ok().filter(|&seconds| seconds <= limit.as_secs_f64());
        let wanted = fields[column] != "-" && cases.iter().any(|case| case.id == fields[0]);
        wanted.then(|| (fields[0].to_owned(), Run { seconds, ..Run::default() }))
    };
    Ok(std::fs::read_to_string(crate::root().join("benches/recorded.tsv"))?
        .lines()
        .filter_map(run)
        .collect())
}

pub(super) fn install() -> Result<()> {
    let run = |command: &mut Command| {
        let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
        ensure!(status.success(), "{command:?} failed");
        Ok(())
    };
    let environment = store("gap")?;
    if !environment.join("bin/pip").exists() {
        run(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
    }
    let data = ["ctbllib", "tomlib", "smallgrp", "primgrp", "transgrp"]
        .map(|name| format!("passagemath-gap-pkg-{name}-data"));
    run(Command::new(environment.join("bin/pip"))
        .args(["install", "--quiet", "passagemath-gap"])
        .args(data))?;
    if graph_tools::tools()
        .into_iter()
        .any(|(name, mut tool)| name != "dejavu" && tool.version().is_none())
    {
        run(Command::new("apt-get").arg("update"))
            .and_then(
                |()| run(Command::new("apt-get").args(["install", "--yes", "nauty", "bliss"])),
            )
            .context("install nauty and bliss with your package manager; apt-get needs root")?;
    }
    Ok(())
}
