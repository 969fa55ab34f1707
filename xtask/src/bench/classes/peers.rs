//! SHRY and GAP. Their start-up, and their finding of the group or the subspaces, are not counted.

use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde_json::json;

use super::super::ermine::Ermine;
use super::super::peers::GapSession;
use super::super::stress::time_to_file;
use super::super::{Run, load, save, store};
use super::case::Case;
use super::colourings::face_centred;

const GAP_LIMIT: Duration = Duration::from_secs(60);
/// The cells a side, and the counts.
const CRYSTALS: [(usize, &[usize]); 3] = [(2, &[24, 8]), (2, &[26, 3, 3]), (3, &[104, 2, 2])];

pub(super) fn install() -> Result<()> {
    let (environment, run) = (store("shry")?, |command: &mut Command| {
        command.status().is_ok_and(|status| status.success())
    });
    let is_made = run(Command::new("python3").args(["-m", "venv"]).arg(&environment));
    ensure!(
        is_made
            && run(Command::new(environment.join("bin/pip")).args(["install", "--quiet", "shry"])),
        "pip failed"
    );
    Ok(())
}

/// How many times as fast Ermine lists the structures of each crystal, and SHRY's version.
pub(super) fn against_shry(ermine: &Ermine) -> Result<Option<(Vec<f64>, String)>> {
    let (python, mut gains, mut version) = (store("shry/bin/python")?, Vec::new(), String::new());
    if !python.exists() {
        println!("SHRY is left out: --install-peers installs it.");
        return Ok(None);
    }
    for (cells, counts) in CRYSTALS {
        let flags =
            [format!("--colours={}", json!(counts)), format!("--in={}", face_centred(cells)?)];
        let (ours, lines) =
            time_to_file(&mut ermine.subcommand("orbits", &[&flags[0], &flags[1]]))?;
        let script = crate::root().join("xtask/src/bench/classes/crystal.py");
        let numbers =
            [cells].into_iter().chain(counts.iter().copied()).map(|number| number.to_string());
        let output =
            String::from_utf8(Command::new(&python).arg(script).args(numbers).output()?.stdout)?;
        let words =
            output.rsplit_once('@').and_then(|(_, last)| last.split_whitespace().collect_tuple());
        let (own, seconds, found) = words.context("SHRY failed")?;
        ensure!(found.parse() == Ok(lines.lines().count()), "SHRY counts {found} for {counts:?}");
        gains.push(seconds.parse::<f64>()? / ours);
        version = format!("SHRY {own}");
    }
    Ok(Some((gains, version)))
}

/// The seconds of `OrbitsDomain` on each case that it finishes, and GAP's version.
pub(super) fn orbits_domain(
    cases: &[Case],
    reuse: bool,
) -> Result<(Vec<Option<f64>>, Option<String>)> {
    let (mut known, mut version) =
        (load("classes-gap").ok().filter(|_| reuse).unwrap_or_default(), None);
    for (case, data) in cases.iter().filter_map(|case| Some((case, case.for_gap.as_ref()?))) {
        let Some((mut gap, own)) = GapSession::start("", None) else { break };
        version = Some(format!("GAP {own}"));
        if !known.contains_key(&case.name) {
            let timed = gap.time(
                data,
                "Length(OrbitsDomain(group, subspaces, OnSubspacesByCanonicalBasis))",
                GAP_LIMIT,
            );
            let (seconds, found) = timed.flatten().unzip();
            ensure!(
                found.is_none_or(|found| found == case.count.to_string()),
                "GAP disagrees on {}",
                case.name
            );
            known.insert(case.name.clone(), Run { seconds, ..Run::default() });
            save("classes-gap", &known)?;
        }
    }
    Ok((cases.iter().map(|case| known.get(&case.name)?.seconds).collect(), version))
}
