//! What each shortcut is worth: the cases that use it, with it switched off.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use itertools::Itertools;
use problem_io::TUNING;

use super::ermine::Ermine;
use super::graphs::gtool;
use super::report::{time, times};
use super::suite::{Name, Suite};
use super::{Args, bar, docs, orbits, store, witnesses};
use crate::{release_build, table};

/// A shortcut earns its place if some case takes this many times as long without it.
const MISSED: f64 = 3.0;
/// A case is stopped at this many times its usual time.
const PATIENCE: f64 = 5.0;

/// One process, with the file that it reads.
struct Work {
    id: String,
    arguments: Vec<String>,
}

impl Work {
    /// Its time, and the shortcuts that it used. None if it runs out of time.
    fn run(&self, ermine: &Ermine, tuning: &str, limit: f64) -> Result<Option<(f64, String)>> {
        let (mut command, log) = (Command::new(&ermine.0), store("shortcuts.txt")?);
        command
            .args(&self.arguments)
            .arg("--threads=1")
            .env("ERMINE_TUNING", tuning)
            .env("ERMINE_SHORTCUTS", "1");
        let start = Instant::now();
        let mut child = command.stdout(Stdio::null()).stderr(File::create(&log)?).spawn()?;
        while child.try_wait()?.is_none() {
            if start.elapsed().as_secs_f64() > limit {
                child.kill()?;
                return child.wait().map(|_| None).map_err(Into::into);
            }
            std::thread::sleep(Duration::from_micros(100));
        }
        let seconds = start.elapsed().as_secs_f64();
        Ok(Some((seconds, fs::read_to_string(log)?.lines().last().unwrap_or_default().to_owned())))
    }
}

fn all_work(args: &Args) -> Result<Vec<Work>> {
    let is_wanted = |name| args.suite.is_none_or(|wanted| wanted == name);
    let suites = [Suite::First, Suite::Hard, Suite::Graphs, Suite::Drawn(args.seed)];
    let mut lines = Vec::new();
    for (suite, _) in suites
        .into_iter()
        .zip([Name::First, Name::Hard, Name::Graphs, Name::Drawn])
        .filter(|&(_, name)| is_wanted(name))
    {
        let cases = suite
            .cases()?
            .into_iter()
            .filter(|case| args.wants(&case.id) && !case.id.ends_with(".b"));
        lines.extend(cases.map(|case| (case.id, case.line, suite.flags())));
    }
    if args.suite.is_none() {
        let cases = witnesses::cases()?.into_iter().filter(|case| args.wants(&case.id));
        lines.extend(cases.map(|case| (case.id, case.line, Suite::Hard.flags())));
    }
    if args.family.is_empty() && is_wanted(Name::Orbits) {
        lines.extend(
            orbits::cases()?.iter().map(|case| (case.name.to_owned(), case.line("1/1"), &[][..])),
        );
    }
    if args.family.is_empty() && is_wanted(Name::Classes) {
        lines
            .extend(super::classes::lines()?.into_iter().map(|(name, line)| (name, line, &[][..])));
    }
    let mut all = Vec::new();
    for (number, (id, line, flags)) in lines.into_iter().enumerate() {
        let path = store(&format!("without-{number}.jsonl"))?;
        fs::write(&path, line)?;
        let arguments = ["solve", &path.to_string_lossy()]
            .iter()
            .chain(flags)
            .map(|&word| word.to_owned())
            .collect();
        all.push(Work { id, arguments });
    }
    if let Some(mut geng) =
        gtool("geng").filter(|_| args.family.is_empty() && is_wanted(Name::Graphs))
    {
        let path = store("listed.g6")?;
        ensure!(geng.args(["-q", "9"]).arg(&path).status()?.success(), "geng failed");
        let arguments =
            vec!["canonical".to_owned(), "--to=graph6".to_owned(), format!("@{}", path.display())];
        all.push(Work { id: "labelling all graphs on 9 vertices".to_owned(), arguments });
    }
    Ok(all)
}

pub(super) fn run(args: &Args) -> Result<()> {
    let known =
        TUNING.iter().flat_map(|table| table.shortcuts).map(|shortcut| shortcut.name).collect_vec();
    let names = if args.without == ["all"] {
        known.clone()
    } else {
        args.without.iter().map(|name| &name[..]).collect()
    };
    if let Some(name) = names.iter().find(|name| !known.contains(name)) {
        anyhow::bail!("there is no shortcut {name}; they are {}", known.join(", "));
    }
    let (ermine, all) = (Ermine(release_build::tunable(crate::root())?), all_work(args)?);
    let mut usual = Vec::new();
    for work in bar("usual", all.len()).wrap_iter(all.iter()) {
        usual.extend(work.run(&ermine, "", args.limit.unwrap_or(10.0))?.map(|run| (work, run)));
    }
    let mut rows = Vec::new();
    for name in bar("without", names.len()).wrap_iter(names.iter()) {
        let (tuning, mut worst) = (format!("{name}=0"), (0.0, String::new()));
        let users = usual.iter().filter(|(_, (_, used))| used.split(',').contains(name));
        // The quick cases come first, and the first that is stopped settles the matter.
        let users = users.sorted_by(|a, b| a.1.0.total_cmp(&b.1.0)).collect_vec();
        for &&(work, (seconds, _)) in &users {
            let ratio = || {
                anyhow::Ok(
                    work.run(&ermine, &tuning, PATIENCE * seconds)?
                        .map_or(PATIENCE, |run| run.0 / seconds),
                )
            };
            // A run that would be the worst so far is made again, since noise only slows.
            let mut own = ratio()?;
            if own > worst.0 {
                own = own.min(ratio()?);
            }
            if own > worst.0 {
                worst = (own, format!("{}, {}", work.id, time(seconds)));
            }
            if worst.0 >= PATIENCE {
                break;
            }
        }
        let slower = if worst.0 >= PATIENCE {
            format!("over {PATIENCE}×")
        } else {
            times(Some(worst.0).filter(|&ratio| ratio > 0.0))
        };
        let verdict = if worst.0 >= MISSED { "" } else { "not missed" };
        rows.push([
            format!("`{name}`"),
            users.len().to_string(),
            slower,
            worst.1,
            verdict.to_owned(),
        ]);
    }
    let text = table(
        ["Shortcut", "Cases that use it", "Slower without it", "On this case, which takes", ""],
        rows,
    );
    println!("{text}");
    if args.write_docs { docs::fill("docs/shortcuts.md", &[("without", &text)]) } else { Ok(()) }
}
