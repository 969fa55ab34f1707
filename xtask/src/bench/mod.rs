//! `cargo xtask bench`: Ermine and its peers, side by side.

mod cases;
mod classes;
mod codes;
mod docs;
mod drawn;
mod ermine;
mod frameworks;
mod front_ends;
mod generators;
mod graphs;
mod hard;
mod orbits;
mod peers;
mod plot;
mod process;
mod report;
mod steady;
mod stress;
mod suite;
mod verify;
mod without;
mod witnesses;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use cases::Case;
use ermine::Ermine;
use indicatif::{ProgressBar, ProgressStyle};
use report::Report;
use serde::{Deserialize, Serialize};
use suite::{Name, Suite};

const ERMINE: &str = "Ermine";
/// The release that is compared with, and its commit.
const RELEASE_NAME: &str = "0.1.1";
const RELEASE: &str = "077324f";

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Run only this suite [default: all, or the first with --quick]
    #[arg(long)]
    suite: Option<Name>,
    /// Run only these families, or the cases whose ids start so
    #[arg(long, value_delimiter = ',')]
    family: Vec<String>,
    /// The time limit for each case [default: 10, or 1 with --quick]
    #[arg(long, value_name = "SECONDS")]
    limit: Option<f64>,
    /// Take about a minute: the peers get every sixth case, and the stress tests are left out
    #[arg(long)]
    quick: bool,
    /// Run no peer, and not the last release
    #[arg(long)]
    no_peers: bool,
    /// Take the times of the peers from the last run on this machine, where it has them
    #[arg(long)]
    reuse_peers: bool,
    /// First install GAP and Python's peers (with pip, under target/) and nauty and bliss (with apt-get)
    #[arg(long)]
    install_peers: bool,
    /// Only compare the four frameworks
    #[arg(long)]
    frameworks: bool,
    /// Only say which cases miss these shortcuts, each switched off in turn; `all` is every one
    #[arg(long, value_name = "NAME", value_delimiter = ',', conflicts_with_all = ["quick", "frameworks"])]
    without: Vec<String>,
    /// The seed of the drawn groups, and of the disguises of the hard cases
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Save Ermine's times under this name
    #[arg(long, value_name = "NAME")]
    save_baseline: Option<String>,
    /// Compare Ermine's times with those saved under this name
    #[arg(long, value_name = "NAME")]
    baseline: Option<String>,
    /// Write the figures into docs/performance.md and the README
    #[arg(long, conflicts_with_all = ["family", "quick", "no_peers", "frameworks"])]
    write_docs: bool,
}

impl Args {
    fn wants(&self, id: &str) -> bool {
        self.family.is_empty() || self.family.iter().any(|start| id.starts_with(start))
    }
}

/// How one tool did on one case.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
struct Run {
    /// None if it did not finish.
    seconds: Option<f64>,
    /// What is wrong with its answer, if anything.
    fault: Option<String>,
    nodes: u64,
    /// The order in its answer, if it has one.
    #[serde(skip)]
    order: Option<String>,
    megabytes: Option<f64>,
}

impl Run {
    /// The time of a right answer.
    fn solved(&self) -> Option<f64> {
        self.seconds.filter(|_| self.fault.is_none())
    }
}

/// A tool's runs, by the id of the case.
type Runs = BTreeMap<String, Run>;

/// Where results and peers are kept between runs.
fn store(name: &str) -> Result<PathBuf> {
    let directory = crate::root().join("target/bench");
    fs::create_dir_all(&directory)?;
    Ok(directory.join(name))
}

fn load(name: &str) -> Result<Runs> {
    let text = fs::read_to_string(store(&format!("{name}.json"))?)
        .with_context(|| format!("nothing is saved as {name}"))?;
    Ok(serde_json::from_str(&text)?)
}

fn save(name: &str, runs: &Runs) -> Result<()> {
    Ok(fs::write(store(&format!("{name}.json"))?, serde_json::to_string(runs)?)?)
}

fn bar(tool: &str, length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix:10} {bar:30} {pos}/{len} {wide_msg}")
        .expect("the template is fixed");
    ProgressBar::new(length as u64)
        .with_style(style)
        .with_prefix(tool.to_owned())
        .with_finish(indicatif::ProgressFinish::AndClear)
}

/// Runs `run` on each case, with a progress bar. It gives nothing for a case that is not for the tool.
fn each<'a>(
    tool: &str,
    cases: &[&'a Case],
    mut run: impl FnMut(&'a Case) -> Result<Option<Run>>,
) -> Result<Runs> {
    let (bar, mut runs) = (bar(tool, cases.len()), Runs::new());
    for &case in bar.wrap_iter(cases.iter()) {
        bar.set_message(case.id.clone());
        runs.extend(
            run(case)
                .with_context(|| format!("{tool} on {}", case.id))?
                .map(|run| (case.id.clone(), run)),
        );
    }
    Ok(runs)
}

/// As [`each`], but the runs are saved under `key`, and with `reuse` a saved one is not repeated.
fn each_saved<'a>(
    tool: &str,
    key: &str,
    reuse: bool,
    cases: &[&'a Case],
    mut run: impl FnMut(&'a Case) -> Result<Option<Run>>,
) -> Result<Runs> {
    let mut known = load(key).unwrap_or_default();
    each(tool, cases, |case| {
        if let Some(run) = known.get(&case.id).filter(|_| reuse) {
            return Ok(Some(run.clone()));
        }
        let run = run(case)?;
        known.extend(run.clone().map(|run| (case.id.clone(), run)));
        save(key, &known).map(|()| run)
    })
}

pub(crate) fn run(args: &Args) -> Result<()> {
    if args.install_peers {
        peers::install()?;
    }
    if !args.without.is_empty() {
        return without::run(args);
    }
    let names = match args.suite {
        Some(name) => vec![name],
        None if args.quick || args.frameworks => vec![Name::First],
        None if !args.family.is_empty() => vec![Name::First, Name::Hard, Name::Graphs, Name::Drawn],
        None => <Name as clap::ValueEnum>::value_variants().to_vec(),
    };
    let (ermine, mut matched) =
        (Ermine::build()?, args.family.is_empty() || args.suite == Some(Name::Codes));
    let mut listed = |suite: Suite| {
        let mut cases = suite.cases()?;
        cases.retain(|case| args.wants(&case.id));
        matched |= !cases.is_empty();
        if cases.is_empty() { Ok(()) } else { run_suite(args, suite, &ermine, cases) }
    };
    names.into_iter().try_for_each(|name| match name {
        Name::First => listed(Suite::First),
        Name::Hard => listed(Suite::Hard),
        Name::Graphs => listed(Suite::Graphs),
        Name::Drawn => listed(Suite::Drawn(args.seed)),
        Name::Steady => steady::run(args, &ermine),
        Name::Orbits => orbits::run(args, &ermine),
        Name::Classes => classes::run(args, &ermine),
        Name::Codes => codes::run(args, &ermine),
        Name::Python => front_ends::python::run(args),
        Name::Gap => front_ends::gap::run(args, &ermine),
    })?;
    ensure!(matched, "no case matches; the families are {}", cases::FAMILIES.join(", "));
    Ok(())
}

fn run_suite(args: &Args, suite: Suite, ermine: &Ermine, mut cases: Vec<Case>) -> Result<()> {
    let limit =
        Duration::try_from_secs_f64(args.limit.unwrap_or(if args.quick { 1.0 } else { 10.0 }))?;
    let baseline_key = |name: &String| suite.key(&format!("baseline-{name}"));
    let baseline = args.baseline.as_ref().map(|name| load(&baseline_key(name))).transpose()?;
    if args.frameworks {
        println!(
            "{}",
            frameworks::compare(ermine, &Vec::from_iter(&cases), args.limit.map(|_| limit))?
        );
        return Ok(());
    }

    let release = if args.no_peers || args.quick { None } else { Ermine::release()? };
    let (mut checker, mut beside) = (verify::Checker::default(), Runs::new());
    let ours = each(ERMINE, &Vec::from_iter(&cases), |case| {
        // The two are often close, and the machine's speed drifts, so they take turns.
        if let Some(release) = &release {
            beside.insert(case.id.clone(), release.time(case, suite.flags(), limit)?);
        }
        ermine.measure(case, suite.flags(), limit, &mut checker).map(Some)
    })?;
    if let Some(name) = &args.save_baseline {
        save(&baseline_key(name), &ours)?;
    }
    // Where no order is known, the others are held to ours, so that any difference shows.
    cases.iter_mut().for_each(|case| {
        case.expect.order = case.expect.order.take().or(ours[&case.id].order.clone())
    });
    let cases = Vec::from_iter(&cases);
    let given: Vec<&Case> = cases.iter().copied().step_by(if args.quick { 6 } else { 1 }).collect();
    let peers = if args.no_peers {
        Vec::new()
    } else {
        peers::measure(suite, &given, limit, args.reuse_peers)?
    };
    for (id, run) in &mut beside {
        let differs = run.order.as_ref().zip(ours[id].order.as_ref()).is_some_and(|(a, b)| a != b);
        run.fault = run.fault.take().or(differs.then(|| "its answer differs".to_owned()));
    }
    let report = Report {
        cases: &cases,
        ours,
        peers,
        release: release.is_some().then_some(beside),
        limit: limit.as_secs_f64(),
    };
    println!("{} suite\n\n{}\n{}", suite.name(), report.families(), report.losses());
    if let Some(baseline) = baseline {
        println!("{}", report.against(&baseline));
    }
    let stress = if args.quick || !args.family.is_empty() {
        stress::Stress::default()
    } else {
        suite.stress(ermine, release.as_ref())?
    };
    println!("{}\n{}", stress.details, suite.targets(&report, &stress));
    match suite {
        _ if !args.write_docs => {}
        Suite::First => {
            docs::write_first(&report, &stress, &frameworks::compare(ermine, &cases, None)?)?
        }
        Suite::Hard => docs::write_hard(&report, &stress)?,
        Suite::Drawn(_) => docs::write_drawn(suite, &report)?,
        Suite::Graphs => docs::write_graphs(&report, &stress)?,
    }
    let wrong: Vec<String> = report
        .ours
        .iter()
        .filter_map(|(id, run)| Some(format!("{id}: {}", run.fault.as_ref()?)))
        .collect();
    ensure!(wrong.is_empty(), "wrong answers:\n{}", wrong.join("\n"));
    Ok(())
}
