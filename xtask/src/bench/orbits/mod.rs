//! The suite of classifications, beside an orderly search in GAP and nauty's `geng`.

mod cases;

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use cases::Case;
pub(super) use cases::cases;
use serde_json::Value;

use super::ermine::Ermine;
use super::graphs::gtool;
use super::peers::GapSession;
use super::process::{self, Process};
use super::report::{geometric_mean, time, times, verdict};
use super::stress::time_to_file;
use super::{Args, Run, docs, load, save};
use crate::table;

const LIMIT: Duration = Duration::from_secs(10);
const GAP_LIMIT: Duration = Duration::from_secs(300);
const MEGABYTES: f64 = 256.0;

/// The time of the whole process, and the count.
fn count(ermine: &Ermine, case: &Case, part: &str, threads: &str) -> Result<(f64, u64)> {
    let timed =
        process::time(&mut ermine.command(&["--threads", threads]), &case.line(part), LIMIT)?;
    let (seconds, lines) = timed.with_context(|| format!("{} ran out of time", case.name))?;
    let answer: Value = serde_json::from_str(&lines.concat())?;
    Ok((seconds, answer["count"].as_str().with_context(|| answer.to_string())?.parse()?))
}

/// The seconds that GAP takes for each case with a set to avoid, and the version of its package.
fn orderly(cases: &[Case], reuse: bool) -> Result<(Vec<Option<f64>>, Option<String>)> {
    let Some((mut gap, version)) = GapSession::start("images", None) else {
        println!("The orderly search is left out: GAP with the images package is not installed.");
        return Ok((vec![None; cases.len()], None));
    };
    let mut known = load("orbits-orderly").ok().filter(|_| reuse).unwrap_or_default();
    for Case { name, group, size, avoid, count } in
        cases.iter().filter(|case| !case.avoid.is_empty())
    {
        if !known.contains_key(*name) {
            let data = format!("{} group := {group};;", include_str!("orderly.g"));
            let timed =
                gap.time(&data, &format!("Orderly(group, {size}, {avoid:?})"), GAP_LIMIT).flatten();
            let (seconds, found) = timed.with_context(|| format!("GAP did not finish {name}"))?;
            ensure!(found == count.to_string(), "GAP counts {found} {name}");
            known.insert((*name).to_owned(), Run { seconds: Some(seconds), ..Run::default() });
            save("orbits-orderly", &known)?;
        }
    }
    Ok((
        cases.iter().map(|case| known.get(case.name)?.seconds).collect(),
        Some(format!("images {version}")),
    ))
}

pub(super) fn run(args: &Args, ermine: &Ermine) -> Result<()> {
    let cases = cases()?;
    let (theirs, version) = if args.no_peers {
        (vec![None; cases.len()], None)
    } else {
        orderly(&cases, args.reuse_peers)?
    };
    let (mut rows, mut ratios, mut slowest, mut largest) =
        (Vec::new(), Vec::new(), (0.0, &cases[0]), 0.0f64);
    for (case, theirs) in cases.iter().zip(theirs) {
        let (seconds, found) = count(ermine, case, "1/1", "1")?;
        ensure!(found == case.count, "{}: {found} orbits, not {}", case.name, case.count);
        let mut process = Process::start(&mut ermine.command(&[]))?;
        process.send(&case.line("1/1"));
        let megabytes =
            process.line(Instant::now() + LIMIT).and_then(|_| process.megabytes()).unwrap_or(0.0);
        (slowest, largest) =
            (if seconds > slowest.0 { (seconds, case) } else { slowest }, largest.max(megabytes));
        ratios.extend(theirs.map(|theirs| theirs / seconds));
        rows.push([
            case.name.to_owned(),
            found.to_string(),
            format!("{}, {megabytes:.0} MB", time(seconds)),
            theirs.map(time).unwrap_or_default(),
        ]);
    }
    let mut targets = vec![[
        format!("all {} cases", cases.len()),
        format!("each within 10 s and {MEGABYTES} MB"),
        format!("at most {} and {largest:.0} MB", time(slowest.0)),
        verdict(largest <= MEGABYTES),
    ]];
    targets.extend(geometric_mean(ratios).map(|mean| {
        [
            "the six with a set to avoid, against GAP".to_owned(),
            "50× faster".to_owned(),
            times(Some(mean)),
            verdict(mean >= 50.0),
        ]
    }));
    targets.extend(beside_geng(ermine)?);
    targets.extend(shared(ermine, slowest.1)?);
    let (targets, rows) = (
        table(["What", "Target", "Measured", ""], targets),
        table(["Case", "Orbits", "Ermine", "GAP"], rows),
    );
    println!("Orbits suite\n\n{rows}\n{targets}");
    if args.write_docs {
        docs::write_tables(
            "orbits",
            version.as_slice(),
            &[("targets", &targets), ("cases", &rows)],
        )?;
    }
    Ok(())
}

fn beside_geng(ermine: &Ermine) -> Result<Option<[String; 4]>> {
    let Some(mut geng) = gtool("geng") else { return Ok(None) };
    let flags = ["--size=0..36", "--in=ActionOnSets(Sym(9),2)"];
    let (mut ours, mut theirs, geng) = (f64::MAX, f64::MAX, geng.args(["-q", "9"]));
    // The machine's speed drifts, so they take turns.
    for _ in 0..5 {
        let (own, listed) = time_to_file(&mut ermine.subcommand("orbits", &flags))?;
        let (other, graphs) = time_to_file(geng)?;
        ensure!(
            listed.lines().count() == graphs.lines().count(),
            "geng lists another number of graphs"
        );
        (ours, theirs) = (ours.min(own), theirs.min(other));
    }
    let measured =
        format!("{} against {}: {} the time", time(ours), time(theirs), times(Some(ours / theirs)));
    Ok(Some([
        "listing all graphs on 9 vertices, beside geng".to_owned(),
        "3× the time".to_owned(),
        measured,
        verdict(ours <= 3.0 * theirs),
    ]))
}

fn shared(ermine: &Ermine, case: &Case) -> Result<[[String; 4]; 2]> {
    let best = |threads| {
        (0..3).try_fold(f64::MAX, |best, _| {
            count(ermine, case, "1/1", threads).map(|(seconds, _)| best.min(seconds))
        })
    };
    let gain = best("1")? / best("2")?;
    let parts = (1..=4)
        .map(|part| count(ermine, case, &format!("{part}/4"), "1"))
        .collect::<Result<Vec<_>>>()?;
    ensure!(
        parts.iter().map(|(_, count)| count).sum::<u64>() == case.count,
        "the parts do not add up"
    );
    let seconds = || parts.iter().map(|&(seconds, _)| seconds);
    let worst = 4.0 * seconds().fold(0.0, f64::max) / seconds().sum::<f64>();
    Ok([
        [
            "two threads, on the slowest case".to_owned(),
            "1.8× faster".to_owned(),
            format!("{gain:.2}×"),
            verdict(gain >= 1.8),
        ],
        [
            "its four parts".to_owned(),
            "none over twice the mean time".to_owned(),
            format!("at most {worst:.2}×"),
            verdict(worst <= 2.0),
        ],
    ])
}
