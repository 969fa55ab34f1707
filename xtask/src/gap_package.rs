//! `cargo xtask gap-package`: the GAP package with its binary, where GAP will find it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// Assembles `root/pkg/ermine` around `binary`, and gives that folder.
pub(crate) fn assemble(root: &Path, binary: &Path) -> Result<PathBuf> {
    let package = root.join("pkg/ermine");
    if package.exists() {
        let info = fs::read_to_string(package.join("PackageInfo.g")).unwrap_or_default();
        let is_ours =
            info.contains(r#"PackageName := "Ermine""#) || package.read_dir()?.next().is_none();
        ensure!(is_ours, "{} holds something else, so it was left as it is", package.display());
        fs::remove_dir_all(&package)?;
    }
    copy(&crate::root().join("crates/ermine-gap"), &package)
        .with_context(|| format!("cannot write {}", package.display()))?;
    fs::create_dir(package.join("bin"))?;
    fs::copy(binary, package.join("bin/ermine"))?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(crate::root().join(licence), package.join(licence))?;
    }
    Ok(package)
}

fn copy(from: &Path, to: &Path) -> std::io::Result<()> {
    if !from.is_dir() {
        return fs::copy(from, to).map(drop);
    }
    fs::create_dir_all(to)?;
    from.read_dir()?.try_for_each(|entry| {
        entry.and_then(|entry| copy(&entry.path(), &to.join(entry.file_name())))
    })
}

pub(crate) fn run(root: &Path, binary: Option<PathBuf>) -> Result<()> {
    let package =
        assemble(root, &binary.map_or_else(|| crate::release_build::ermine(crate::root()), Ok)?)?;
    let mut gap = Command::new("gap");
    gap.args(["-q", "-A", "--quitonbreak", "makedoc.g"])
        .current_dir(&package)
        .stdin(Stdio::null())
        .stdout(Stdio::null());
    if !gap.status().is_ok_and(|status| status.success()) {
        println!(
            "The manual was not built, since `gap` did not run. To build it, run makedoc.g in the package's folder."
        );
    }
    println!(
        "Wrote {}. GAP looks in ~/.gap; for another folder, start it with -l \"{};\".",
        package.display(),
        std::path::absolute(root)?.display()
    );
    Ok(())
}
