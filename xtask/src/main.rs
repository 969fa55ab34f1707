//! Development tasks. Run `cargo xtask --help`.

#[path = "../../crates/ermine/src/args.rs"]
#[expect(dead_code, reason = "only the flags and their help are wanted")]
mod args;
mod bench;
mod codegen;
mod compat;
mod gap_package;
mod new_refiner;
mod release_build;
mod soak;

use std::path::{Path, PathBuf};

use clap::Parser;

/// Development tasks
#[derive(Debug, Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Time Ermine and the installed peers on the benchmark problems, and check every answer
    Bench(bench::Args),
    /// Write the catalogue, the command-line reference and the JSON Schema from the code
    Codegen {
        /// Change nothing, and fail if a file is out of date
        #[arg(long)]
        check: bool,
    },
    /// Check that the public items, the flags and the JSON keys of the last release are all still there
    Compat {
        /// For a new release: store today's flags and keys as the ones to keep
        #[arg(long)]
        store: bool,
    },
    /// Build the binary, and assemble the GAP package in DIR/pkg/ermine
    GapPackage {
        /// A root folder of GAP, such as ~/.gap
        #[arg(value_name = "DIR")]
        root: PathBuf,
        /// Use this binary, and build none
        #[arg(long, value_name = "FILE")]
        binary: Option<PathBuf>,
    },
    /// Start a crate for a refiner of your own, in crates/NAME
    NewRefiner {
        /// The name of the crate, such as refiner-demo
        name: String,
    },
    /// Test every shortcut on small problems, under tuning constants drawn at random
    Soak(soak::Args),
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

/// A Markdown table, which reads well enough on a terminal too.
fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    wide_table(header.map(String::from).into(), rows.into_iter().map(Vec::from).collect())
}

fn wide_table(header: Vec<String>, rows: Vec<Vec<String>>) -> String {
    let all = || [&header].into_iter().chain(&rows);
    let widths: Vec<usize> = (0..header.len())
        .map(|at| all().map(|row| row[at].chars().count()).max().unwrap_or(0))
        .collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("| {cell:width$} "))
            .collect::<String>()
            + "|\n"
    };
    let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
    [&header, &rule].into_iter().chain(&rows).map(line).collect()
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::Codegen { check } => codegen::run(check),
        Task::Compat { store } => compat::run(store),
        Task::GapPackage { root, binary } => gap_package::run(&root, binary),
        Task::NewRefiner { name } => new_refiner::run(&name),
        Task::Soak(_) => soak::run(),
    }
}
