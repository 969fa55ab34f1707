//! Running the binary.
#![allow(dead_code, reason = "each test file uses its own share")]

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub(crate) fn start(arguments: &[&str]) -> Child {
    start_tuned("", arguments)
}

fn start_tuned(tuning: &str, arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ermine"));
    command
        .args(arguments)
        .env("ERMINE_TUNING", tuning)
        .env_remove("RUST_BACKTRACE")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit status, then standard output, then standard error.
pub(crate) fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    run_tuned("", arguments, input)
}

/// The same under some settings, as in `POOL=2,SYLOW=0`.
pub(crate) fn run_tuned(tuning: &str, arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut child = start_tuned(tuning, arguments);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub(crate) fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Arguments are separated by two spaces, and input follows ` <<< `.
pub(crate) fn transcript(lines: &[&str]) -> String {
    let entry = |line: &&str| {
        let (arguments, input) = line.split_once(" <<< ").unwrap_or((line, ""));
        let (status, out, err) = run(&arguments.split("  ").collect::<Vec<_>>(), input);
        format!("$ ermine {line}\n{out}{err}[{status}]\n")
    };
    lines.iter().map(entry).collect::<Vec<_>>().join("\n")
}
