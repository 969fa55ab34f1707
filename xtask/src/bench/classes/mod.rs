//! The suite of colourings, subspaces and parts.

mod case;
mod colourings;
mod parts;
mod peers;
mod subspaces;

use anyhow::Result;
use case::Case;
use itertools::{Itertools, izip};

use super::ermine::Ermine;
use super::report::{geometric_mean, time, times, verdict};
use super::{Args, docs};
use crate::table;

fn cases() -> Result<Vec<Case>> {
    Ok(colourings::cases()?.into_iter().chain(subspaces::cases()?).collect())
}

/// The name and the problem of each case.
pub(super) fn lines() -> Result<Vec<(String, String)>> {
    Ok(cases()?.into_iter().map(|case| (case.name, case.line)).collect())
}

pub(super) fn run(args: &Args, ermine: &Ermine) -> Result<()> {
    if args.install_peers {
        peers::install()?;
    }
    let cases = cases()?;
    let ours: Vec<_> = cases.iter().map(|case| case.measure(ermine)).try_collect()?;
    let most = |wanted: &str, of: fn(&(f64, f64)) -> f64| {
        cases
            .iter()
            .zip(&ours)
            .filter(|(case, _)| case.name.starts_with(wanted))
            .map(|(_, run)| of(run))
            .fold(0.0, f64::max)
    };
    let (slowest, largest, e8) =
        (most("", |run| run.0), most("", |run| run.1), most("E8 modulo 2", |run| run.0));
    let row = |what: &str, target: &str, measured, is_met| {
        [what.to_owned(), target.to_owned(), measured, verdict(is_met)]
    };
    let mut targets = vec![
        row(
            &format!("all {} cases", cases.len()),
            "each within 10 s and 256 MB",
            format!("at most {} and {largest:.0} MB", time(slowest)),
            largest <= 256.0,
        ),
        row(
            "E8 modulo 2, in dimensions 3 and 4",
            "each within 0.1 s",
            format!("at most {}", time(e8)),
            e8 <= 0.1,
        ),
    ];
    let (mut theirs, mut versions) = (vec![None; cases.len()], Vec::new());
    if !args.no_peers {
        let mut against = |what, gains: Vec<f64>, version| {
            let (mean, least) =
                (geometric_mean(gains.iter().copied()), gains.iter().copied().reduce(f64::min));
            let measured =
                format!("{} on {} cases; least {}", times(mean), gains.len(), times(least));
            targets.push(row(what, "100×", measured, mean >= Some(100.0)));
            versions.push(version);
        };
        if let Some((gains, version)) = peers::against_shry(ermine)? {
            against("listing the colourings of a crystal, against SHRY", gains, version);
        }
        if let (seconds, Some(version)) = peers::orbits_domain(&cases, args.reuse_peers)? {
            let gains =
                seconds.iter().zip(&ours).filter_map(|(theirs, ours)| Some((*theirs)? / ours.0));
            against("subspaces, against GAP's `OrbitsDomain`", gains.collect(), version);
            theirs = seconds;
        }
    }
    let rows = izip!(&cases, &ours, theirs).map(|(case, (seconds, megabytes), theirs)| {
        [
            case.name.clone(),
            case.count.to_string(),
            format!("{}, {megabytes:.0} MB", time(*seconds)),
            theirs.map(time).unwrap_or_default(),
        ]
    });
    let rows = table(["Case", "Orbits", "Ermine", "GAP"], rows);
    println!("Classes suite\n\n{rows}");
    if !args.quick {
        targets.extend(parts::targets(ermine)?);
    }
    let targets = table(["What", "Target", "Measured", ""], targets);
    println!("{targets}");
    if args.write_docs {
        docs::write_tables("classes", &versions, &[("targets", &targets), ("cases", &rows)])?;
    }
    Ok(())
}
