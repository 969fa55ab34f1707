//! The GAP package, beside GAP's own functions in the same process.

use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::super::cases::{Case, FAMILIES, GROUP_FAMILIES, first_suite};
use super::super::ermine::Ermine;
use super::super::peers::{self, GapSession};
use super::super::report::{geometric_mean, time, times, verdict};
use super::super::{Args, docs, store};
use crate::{gap_package, table};

const LIMIT: Duration = Duration::from_secs(10);
const LONG: Duration = Duration::from_secs(300);

const SETS: &str = "G := MathieuGroup(24);; source := RandomSource(IsMersenneTwister, 1);;
    sets := List([1 .. 300], i -> Filtered([1 .. 24], point -> Random(source, 0, 1) = 1));;";

pub(in crate::bench) fn run(args: &Args, ermine: &Ermine) -> Result<()> {
    let root = store("gap-root")?;
    gap_package::assemble(&root, &ermine.0)?;
    let (Some((mut gap, _)), Some((_, version))) =
        (GapSession::start("ermine", Some(&root)), GapSession::start("", None))
    else {
        println!("The GAP suite is left out: GAP is not installed.");
        return Ok(());
    };
    let mut both = |what: &str, [(data, own), (more, ours)]: [(&str, &str); 2]| {
        let mut timed = |data, expression| {
            gap.time(data, expression, LONG)
                .flatten()
                .with_context(|| format!("GAP failed on {what}"))
        };
        let ((own, expected), (ours, found)) = (timed(data, own)?, timed(more, ours)?);
        ensure!(found == expected, "{what}: {found}, not {expected}");
        Ok((own, ours))
    };
    let sum = |prefix| format!("Sum(sets, set -> Size({prefix}Stabilizer(G, set, OnSets)))");
    let (own, ours) = both("M24", [(SETS, &sum("")), (SETS, &sum("Ermine."))])?;
    let measured =
        |own: f64, ours: f64, ratio| format!("{ratio}: {} against {}", time(ours), time(own));
    let m24 = [
        "300 set stabilisers in M24".to_owned(),
        "20× GAP".to_owned(),
        measured(own, ours, times(Some(own / ours))),
        verdict(own / ours >= 20.0),
    ];
    // The first run reads the libraries.
    let program =
        format!("LoadPackage(\"transgrp\", false);; {} SmallGroups();;", include_str!("small.g"));
    let (own, ours) = both(
        "small groups",
        [(&program, "SmallGroups()"), ("EnableErmineOverloads();", "SmallGroups()")],
    )?;
    let overloads = [
        "overloads, on the transitive groups to degree 15".to_owned(),
        "at most 1.2× GAP's time".to_owned(),
        measured(own, ours, format!("{:.2}×", ours / own)),
        verdict(ours / own <= 1.2),
    ];
    let cases = first_suite()?;
    let cases: Vec<&Case> =
        cases.iter().filter(|case| FAMILIES[..GROUP_FAMILIES].contains(&case.family())).collect();
    let (theirs, ours) = peers::from_gap(&cases, &root, LIMIT, args.reuse_peers)?;
    let faults: Vec<_> =
        ours.iter().filter(|(_, run)| run.solved().is_none()).map(|(id, _)| id).collect();
    ensure!(faults.is_empty(), "the package failed on {faults:?}");
    let ratios = |family: Option<&str>| {
        let members =
            cases.iter().filter(|case| family.is_none_or(|family| case.family() == family));
        members
            .filter_map(|case| {
                Some(theirs.get(&case.id)?.solved()? / ours.get(&case.id)?.solved()?)
            })
            .collect::<Vec<_>>()
    };
    let mean = geometric_mean(ratios(None));
    let what = format!(
        "the first suite's group families, on the {} cases that GAP finishes",
        ratios(None).len()
    );
    let families = [what, "20× GAP".to_owned(), times(mean), verdict(mean >= Some(20.0))];
    let row = |family: &&str| {
        let ratios = ratios(Some(family));
        let least = ratios.iter().copied().reduce(f64::min)?;
        Some([
            (*family).to_owned(),
            ratios.len().to_string(),
            times(geometric_mean(ratios)),
            times(Some(least)),
        ])
    };
    let rows = table(["Family", "Cases", "Speed-up", "Least"], FAMILIES.iter().filter_map(row));
    let targets = table(["What", "Target", "Measured", ""], [m24, families, overloads]);
    println!("GAP suite\n\n{rows}\n{targets}");
    if args.write_docs {
        docs::write_tables(
            "gap",
            &[format!("GAP {version}")],
            &[("targets", &targets), ("families", &rows)],
        )?;
    }
    Ok(())
}
