//! Labelling all graphs on 9 vertices, from graph6 to graph6, beside nauty's `labelg`.

use std::collections::HashSet;
use std::process::Command;

use anyhow::{Result, ensure};

use super::super::ermine::Ermine;
use super::super::report::{time, verdict};
use super::super::store;
use super::super::stress::{Stress, time_to_file};
use crate::table;

const GRAPHS: usize = 274_668;

/// One of nauty's programs, under its own name or Debian's.
pub(in crate::bench) fn gtool(name: &str) -> Option<Command> {
    let is_there = |name: &String| Command::new(name).arg("-help").output().is_ok();
    [name.to_owned(), format!("nauty-{name}")].into_iter().find(is_there).map(Command::new)
}

pub(super) fn all_graphs(stress: &mut Stress, ermine: &Ermine) -> Result<()> {
    let [Some(mut geng), Some(mut shuffle), Some(mut labelg)] =
        ["geng", "ranlabg", "labelg"].map(gtool)
    else {
        println!("The stream of graphs is left out: nauty is not installed.");
        return Ok(());
    };
    let (listed, input) = (store("listed.g6")?, store("shuffled.g6")?);
    ensure!(geng.args(["-q", "9"]).arg(&listed).status()?.success(), "geng failed");
    ensure!(
        shuffle.args(["-q", "-S1"]).args([&listed, &input]).status()?.success(),
        "ranlabg failed"
    );
    let (theirs, _) = time_to_file(labelg.arg("-q").arg(&input))?;
    let mut rows = vec![["labelg".to_owned(), time(theirs), String::new()]];
    for (scheme, most) in [("fast", 1.5), ("ermine-1", 3.0)] {
        let label = |file: &std::path::Path, threads| {
            let flags = ["--to=graph6", "--scheme", scheme, "--threads", threads];
            time_to_file(ermine.subcommand("canonical", &flags).arg(format!("@{}", file.display())))
        };
        let ((one, images), (two, again)) = (label(&input, "1")?, label(&listed, "2")?);
        ensure!(
            images == again && images.lines().collect::<HashSet<_>>().len() == GRAPHS,
            "the images of {scheme} are wrong"
        );
        rows.push([format!("`{scheme}`"), time(one), time(two)]);
        stress.targets.push([
            format!("all graphs on 9 vertices, under `{scheme}`"),
            format!("at most {most}× the time of labelg"),
            format!("{:.2}×", one / theirs),
            verdict(one / theirs <= most),
        ]);
    }
    stress.details += &table(["All graphs on 9 vertices", "One thread", "Two threads"], rows);
    Ok(())
}
