//! `cargo xtask compat`: a program written against the last release still works.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::CommandFactory;
use itertools::Itertools;
use problem_io::{Explanation, Options, Question};
use serde_json::Value;

use crate::args::Args;

/// The commit of the last release, and the libraries that it had.
const RELEASE: &str = "077324f";
const LIBRARIES: [&str; 10] = [
    "perm-core",
    "named-groups",
    "partition-refine",
    "digraph-refine",
    "extended-graph",
    "refiners-catalog",
    "search",
    "subset-orbits",
    "problem-io",
    "refiner-linear-code",
];
const STORED: &str = "xtask/released/interface.txt";

pub(crate) fn run(store: bool) -> Result<()> {
    check_interface()?;
    check_libraries()?;
    if store {
        fs::write(crate::root().join(STORED), interface()?.iter().join("\n") + "\n")?;
    }
    println!("All that {RELEASE} released is still there.");
    Ok(())
}

fn check_libraries() -> Result<()> {
    let cargo = || {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(crate::root()).arg("semver-checks");
        command
    };
    let is_installed =
        cargo().arg("--version").output().is_ok_and(|output| output.status.success());
    ensure!(is_installed, "first run `cargo install --locked cargo-semver-checks`");
    // Whatever the version numbers say, no break is allowed.
    let status = cargo()
        .args(["--baseline-rev", RELEASE, "--release-type=minor", "--all-features"])
        .args(LIBRARIES.map(|name| format!("--package={name}")))
        .status()?;
    ensure!(status.success(), "a library has lost or changed a public item");
    Ok(())
}

fn check_interface() -> Result<()> {
    let (stored, today) = (fs::read_to_string(crate::root().join(STORED))?, interface()?);
    // A command may stop needing something. It may need only what it did, or that with alternatives.
    let lost = stored.lines().filter(|line| !line.contains(" needs ") && !today.contains(*line));
    let is_released = |line: &str| stored.lines().any(|other| other == line);
    let demanded = today.iter().map(|line| &line[..]).filter(|line| {
        line.split_once(" needs ").is_some_and(|(command, choice)| {
            is_released(command)
                && !choice.split(" or ").any(|one| is_released(&format!("{command} needs {one}")))
        })
    });
    let changed = lost.chain(demanded).join("\n");
    ensure!(changed.is_empty(), "these differ from the release:\n{changed}");
    Ok(())
}

/// A line for each command, flag, JSON key and named value.
fn interface() -> Result<BTreeSet<String>> {
    let mut lines = BTreeSet::new();
    let mut root = Args::command();
    root.build();
    for command in root.get_subcommands().filter(|command| command.get_name() != "help") {
        let name = format!("ermine {}", command.get_name());
        lines.extend(command.get_all_aliases().map(|alias| format!("{name} is also {alias}")));
        lines.extend(command.get_arguments().flat_map(|argument| describe(&name, argument)));
        for group in command.get_groups().filter(|group| group.is_required_set()) {
            lines.insert(format!(
                "{name} needs {}",
                group.get_args().map(|id| format!("--{id}")).join(" or ")
            ));
        }
        lines.insert(name);
    }
    let schema: Value = serde_json::from_str(&problem_io::schema())?;
    ["problem", "answer"]
        .into_iter()
        .for_each(|kind| keys(kind, &schema["$defs"][kind], &mut lines));
    let explained =
        Explanation::new(&Question::new(1, Default::default(), Vec::new()), &Options::default())?;
    let report: Value =
        serde_json::from_str(explained.to_json().lines().next().unwrap_or_default())?;
    lines.extend(
        report
            .as_object()
            .context("a report is an object")?
            .keys()
            .map(|key| format!("explanation.{key}")),
    );
    Ok(lines)
}

fn describe(command: &str, argument: &clap::Arg) -> Vec<String> {
    let name = match (argument.get_long(), argument.get_index()) {
        (Some(long), _) => format!("--{long}"),
        (None, index) => format!("argument {}", index.unwrap_or(0)),
    };
    let values = argument.get_possible_values();
    let values = values.iter().flat_map(|value| value.get_name_and_aliases());
    let mut lines = values.map(|value| format!("{command} {name} {value}")).collect_vec();
    lines.push(format!(
        "{command} {name}{}",
        if argument.get_action().takes_values() { " …" } else { "" }
    ));
    lines.extend(argument.get_short().map(|short| format!("{command} -{short}")));
    lines.extend(argument.is_required_set().then(|| format!("{command} needs {name}")));
    lines
}

fn keys(path: &str, schema: &Value, lines: &mut BTreeSet<String>) {
    lines.insert(path.to_owned());
    lines.extend(
        schema["enum"].as_array().into_iter().flatten().map(|value| format!("{path} {value}")),
    );
    let properties = [&schema["properties"], &schema["items"]["properties"]];
    for (key, inner) in properties.into_iter().filter_map(Value::as_object).flatten() {
        keys(&format!("{path}.{key}"), inner, lines);
    }
}

#[test]
fn the_released_flags_and_keys_are_still_there() {
    check_interface().unwrap();
}
