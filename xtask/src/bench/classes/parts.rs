//! What it costs to do a classification in parts: the graphs with 14 vertices, 23 edges and no square.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde_json::json;

use super::super::ermine::Ermine;
use super::super::process::Process;
use super::super::report::{time, verdict};
use super::case::count_in;

const LIMIT: Duration = Duration::from_secs(1000);

/// The seconds and the count of one process that does some of the parts.
fn run(ermine: &Ermine, numbers: &[u32], parts: u32) -> Result<(f64, u64)> {
    let line = |number| {
        let (group, part) =
            (json!([{"in": "ActionOnSets(Sym(14),2)"}]), format!("{number}/{parts}"));
        json!({"find": "orbits", "size": 23, "avoid": [1, 3, 14, 26], "part": part, "constraints": group})
    };
    let start = Instant::now();
    let mut process = Process::start(&mut ermine.command(&[]))?;
    process.send(&(numbers.iter().map(line).join("\n") + "\n"));
    let lines = process.finish(start + LIMIT).context("a part ran out of time")?;
    Ok((start.elapsed().as_secs_f64(), lines.iter().map(|line| count_in(line)).sum::<Result<_>>()?))
}

pub(super) fn targets(ermine: &Ermine) -> Result<Vec<[String; 4]>> {
    let (whole, count) = run(ermine, &[1], 1)?;
    let mut rows = Vec::new();
    for (parts, processes) in [(16, 16), (256, 256), (4096, 16), (4096, 4096)] {
        let numbers = Vec::from_iter(1..=parts);
        let runs: Vec<_> = numbers
            .chunks(numbers.len() / processes)
            .map(|some| run(ermine, some, parts))
            .try_collect()?;
        ensure!(runs.iter().map(|run| run.1).sum::<u64>() == count, "the parts do not add up");
        let all: f64 = runs.iter().map(|run| run.0).sum();
        let what = format!(
            "a classification of {}, as {parts} parts in {processes} processes",
            time(whole)
        );
        rows.push([
            what,
            "1.3× the whole".to_owned(),
            format!("{:.2}×", all / whole),
            verdict(all <= 1.3 * whole),
        ]);
        if parts == 256 {
            let worst = 256.0 * runs.iter().map(|run| run.0).fold(0.0, f64::max) / all;
            rows.push([
                "the slowest of those".to_owned(),
                "4× the mean".to_owned(),
                format!("{worst:.2}×"),
                verdict(worst <= 4.0),
            ]);
        }
    }
    Ok(rows)
}
