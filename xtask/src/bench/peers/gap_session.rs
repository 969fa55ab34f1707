//! A GAP that stays open, so that its start-up and its parsing are not counted.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::super::process::Process;
use super::super::store;

pub(in crate::bench) const START_UP: Duration = Duration::from_secs(60);

/// None once GAP has failed to answer in time.
pub(in crate::bench) struct GapSession(Option<Process>);

impl GapSession {
    /// Starts the GAP that `--install-peers` put in place, or else the one on the path, and loads a
    /// package unless its name is empty. Gives the version of that, or of GAP.
    pub(in crate::bench) fn start(
        package: &str,
        more_packages: Option<&Path>,
    ) -> Option<(Self, String)> {
        let pythons =
            std::fs::read_dir(store("gap").ok()?.join("lib")).into_iter().flatten().flatten();
        let root = pythons
            .map(|python| python.path().join("site-packages/gap"))
            .find(|root| root.join("gap").exists());
        let mut command = Command::new(root.as_ref().map_or("gap".into(), |root| root.join("gap")));
        root.iter().for_each(|root| _ = command.arg("-l").arg(root));
        more_packages
            .iter()
            .for_each(|root| _ = command.arg("-l").arg(format!("{};", root.display())));
        let mut session =
            Self(Some(Process::start(command.args(["-q", "-A", "-T", "-o", "8g"])).ok()?));
        let version = match package {
            "" => r#"Print("@", GAPInfo.Version, "\n");"#.to_owned(),
            name => format!(
                r#"if LoadPackage("{name}", false) = true then Print("@", InstalledPackageVersion("{name}"), "\n"); fi;"#
            ),
        };
        let version = session
            .ask(&format!(r#"SetPrintFormattingStatus("*stdout*", false); {version}"#), START_UP);
        Some((session, version.filter(|reply| reply != "failed")?))
    }

    pub(in crate::bench) fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// Sends statements, and returns the line that they print after `@`, or `failed`.
    pub(in crate::bench) fn ask(&mut self, statements: &str, limit: Duration) -> Option<String> {
        let process = self.0.as_mut()?;
        process.send(&format!("{statements}\nPrint(\"@failed\\n\\c\");\n"));
        let deadline = Instant::now() + limit;
        let marked = std::iter::from_fn(|| process.line(deadline))
            .filter_map(|line| Some(line.split_once('@')?.1.to_owned()));
        let replies = marked.take_while_inclusive(|reply| reply != "failed").collect_vec();
        if replies.last().is_none_or(|reply| reply != "failed") {
            self.0 = None;
        }
        replies.into_iter().next()
    }

    /// The seconds that an expression takes and its value, after some untimed statements. The outer
    /// none is for running out of time, and the inner for an error.
    pub(in crate::bench) fn time(
        &mut self,
        data: &str,
        expression: &str,
        limit: Duration,
    ) -> Option<Option<(f64, String)>> {
        self.ask(&format!("{data} GASMAN(\"collect\");"), START_UP);
        let timed = format!(
            r#"CallFuncList(function() local t, r; t := NanosecondsSinceEpoch(); r := {expression};
               Print("@", NanosecondsSinceEpoch() - t, " ", r, "\n"); end, []);"#
        );
        let reply = self.ask(&timed, limit)?;
        Some(reply.split_once(' ').and_then(|(nanoseconds, value)| {
            Some((nanoseconds.parse::<f64>().ok()? / 1e9, value.to_owned()))
        }))
    }
}
