//! Building the `ermine` binary.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The release build of a workspace.
pub(crate) fn ermine(workspace: &Path) -> Result<PathBuf> {
    build(workspace, &[], "target")
}

/// The same with settings that can be changed, in a folder of its own.
pub(crate) fn tunable(workspace: &Path) -> Result<PathBuf> {
    build(workspace, &["--package=perm-core", "--features=perm-core/tunable"], "target/tunable")
}

fn build(workspace: &Path, flags: &[&str], folder: &str) -> Result<PathBuf> {
    let arguments =
        ["build", "--release", "--package=ermine", "--message-format=json-render-diagnostics"];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .args(flags)
        .arg("--target-dir")
        .arg(workspace.join(folder))
        .current_dir(workspace)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "ermine did not build");
    let executable =
        |line: &str| Some(serde_json::from_str::<Value>(line).ok()?["executable"].as_str()?.into());
    String::from_utf8(output.stdout)?.lines().find_map(executable).context("cargo named no binary")
}
