//! Writing a run's figures into the docs, between marker comments.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use itertools::Itertools;

use super::cases::{FAMILIES, GROUP_FAMILIES};
use super::plot;
use super::report::{Report, times};
use super::stress::Stress;
use super::suite::Suite;

pub(super) fn fill(file: &str, sections: &[(&str, &str)]) -> Result<()> {
    let path = crate::root().join(file);
    let mut page = fs::read_to_string(&path)?;
    for (name, text) in sections {
        let (open, close) = (format!("<!-- {name} -->\n"), format!("<!-- end {name} -->"));
        let (start, end) = page
            .find(&open)
            .zip(page.find(&close))
            .with_context(|| format!("{file} has no markers for {name}"))?;
        page.replace_range(start + open.len()..end, text);
    }
    Ok(fs::write(path, page)?)
}

fn setting(report: &Report<'_>) -> Result<String> {
    let versions = report
        .peers
        .iter()
        .filter_map(|peer| Some(format!("{} {}", peer.name, peer.version.as_ref()?)));
    setting_with(
        &format!(", with a limit of {} s for each case", report.limit),
        &versions.collect_vec(),
    )
}

/// The sections of a suite that has tables of its own.
pub(super) fn write_tables(name: &str, versions: &[String], tables: &[(&str, &str)]) -> Result<()> {
    let setting = setting_with("", versions)?;
    tables.iter().chain(&[("setting", &setting[..])]).try_for_each(|(part, text)| {
        fill("docs/performance.md", &[(&format!("{name} {part}"), text)])
    })
}

fn setting_with(limit: &str, versions: &[String]) -> Result<String> {
    let cpus = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpus
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "))
        .map_or(std::env::consts::ARCH, |(_, model)| model);
    let rustc = String::from_utf8(Command::new("rustc").arg("--version").output()?.stdout)?;
    Ok(format!(
        "- Command: `cargo xtask {}`{limit}.\n- Hardware: {model}, {} cores, {}.\n- Versions: Ermine {} built by {}; {}.\n",
        std::env::args().skip(1).join(" "),
        std::thread::available_parallelism()?,
        std::env::consts::OS,
        env!("CARGO_PKG_VERSION"),
        rustc.split(" (").next().unwrap_or_default(),
        versions.join(", "),
    ))
}

/// The plot and the sections of a later suite, whose markers start with `name`.
fn write_suite(name: &str, suite: Suite, report: &Report<'_>, stress: &Stress) -> Result<()> {
    fs::write(
        crate::root().join(format!("docs/performance-{name}.svg")),
        plot::cases_solved(report)?,
    )?;
    let sections = [
        ("setting", setting(report)?),
        ("targets", suite.targets(report, stress)),
        ("families", report.families()),
        ("losses", report.losses()),
        ("stress", stress.details.clone()),
    ];
    sections.iter().try_for_each(|(part, text)| {
        fill("docs/performance.md", &[(&format!("{name} {part}"), text)])
    })
}

pub(super) fn write_drawn(suite: Suite, report: &Report<'_>) -> Result<()> {
    let sections = [
        ("drawn setting", &setting(report)?[..]),
        ("drawn targets", &suite.targets(report, &Stress::default())),
        ("drawn families", &report.families()),
        ("drawn losses", &report.losses()),
    ];
    fill("docs/performance.md", &sections)
}

pub(super) fn write_graphs(report: &Report<'_>, stress: &Stress) -> Result<()> {
    write_suite("graphs", Suite::Graphs, report, stress)?;
    let headline = format!(
        "- Of {} hard graphs and designs, it solves {} within {} s each. The graph tools together solve {}. Against the fastest of them on each case, it finds groups {} as fast, and labels {} as fast.\n",
        report.cases.len(),
        report.solved(),
        report.limit,
        report.solved_by_any_peer(),
        times(report.mean_speed_up(&["graph"])),
        times(report.mean_speed_up(&["labelling"])),
    );
    fill("README.md", &[("graphs headline", &headline)])
}

pub(super) fn write_hard(report: &Report<'_>, stress: &Stress) -> Result<()> {
    write_suite("hard", Suite::Hard, report, stress)?;
    let headline = format!(
        "- Of {} hard cases, with up to 98,280 points, it solves {} within {} s each. GAP and its packages solve {}, on which it is {} as fast.\n",
        report.cases.len(),
        report.solved(),
        report.limit,
        report.solved_by_any_peer(),
        times(report.mean_speed_up(&FAMILIES)),
    );
    fill("README.md", &[("hard headline", &headline)])
}

pub(super) fn write_first(report: &Report<'_>, stress: &Stress, frameworks: &str) -> Result<()> {
    fs::write(crate::root().join("docs/performance.svg"), plot::cases_solved(report)?)?;
    let sections = [
        ("setting", &setting(report)?[..]),
        ("targets", &Suite::First.targets(report, stress)),
        ("families", &report.families()),
        ("losses", &report.losses()),
        ("stress", &stress.details),
        ("frameworks", frameworks),
    ];
    fill("docs/performance.md", &sections)?;
    let speed_up = |families: &[&str]| times(report.mean_speed_up(families));
    let headline = format!(
        "- It solves {} of the {} textbook cases within {} s each. All the peers together solve {}.\n\
         - On the group problems that some peer finishes, it is {} as fast as the fastest (geometric mean). On {} more, no peer finishes.\n\
         - On the textbook graphs it is {} as fast as the fastest of nauty, Traces, bliss and dejavu, and it loses some cases.\n\
         - It finds {:.0} thousand set stabilisers a second in M24, on one thread.\n",
        report.solved(),
        report.cases.len(),
        report.limit,
        report.solved_by_any_peer(),
        speed_up(&FAMILIES[..GROUP_FAMILIES]),
        report.time_outs(&FAMILIES[..GROUP_FAMILIES]),
        speed_up(&["graph"]),
        (stress.stabilisers_a_second / 1000.0).floor(),
    );
    fill("README.md", &[("headline", &headline)])
}
