//! The suites, and what differs between them.

use anyhow::Result;

use super::cases::{self, Case};
use super::ermine::Ermine;
use super::report::Report;
use super::stress::{self, Stress};
use super::{drawn, graphs, hard};
use crate::table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Name {
    /// Textbook sizes, which guard against slowing small problems
    First,
    /// The sizes that research brings
    Hard,
    /// Hard graphs and designs, and their labelling
    Graphs,
    /// Groups composed at random, from the seed
    Drawn,
    /// The hard cases again, after changes that add no difficulty
    Steady,
    /// Classifications of subsets
    Orbits,
    /// Colourings, subspaces, and work in parts
    Classes,
    /// Linear codes
    Codes,
    /// The GAP package
    Gap,
    /// The Python package
    Python,
}

/// The suites that are lists of problems for every tool. The others have tables of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Suite {
    First,
    Hard,
    Graphs,
    Drawn(u64),
}

impl Suite {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::First => "first",
            Self::Hard => "hard",
            Self::Graphs => "graphs",
            Self::Drawn(_) => "drawn",
        }
    }

    pub(super) fn cases(self) -> Result<Vec<Case>> {
        match self {
            Self::First => cases::first_suite(),
            Self::Hard => hard::cases(),
            Self::Graphs => graphs::cases(),
            Self::Drawn(seed) => drawn::cases(seed),
        }
    }

    /// The name under which runs on this suite are saved.
    pub(super) fn key(self, name: &str) -> String {
        match self {
            Self::First => name.to_owned(),
            Self::Hard | Self::Graphs => format!("{}-{name}", self.name()),
            Self::Drawn(seed) => format!("drawn-{seed}-{name}"),
        }
    }

    pub(super) fn flags(self) -> &'static [&'static str] {
        match self {
            Self::First => &[],
            Self::Hard | Self::Graphs | Self::Drawn(_) => hard::FLAGS,
        }
    }

    pub(super) fn stress(self, ermine: &Ermine, release: Option<&Ermine>) -> Result<Stress> {
        match self {
            Self::First => stress::run(ermine, release),
            Self::Hard => hard::stress(ermine),
            Self::Graphs => graphs::stress(ermine, self.flags()),
            Self::Drawn(_) => Ok(Stress::default()),
        }
    }

    pub(super) fn targets(self, report: &Report<'_>, stress: &Stress) -> String {
        let rows = match self {
            Self::First => report.targets(),
            Self::Hard => hard::targets(report),
            Self::Graphs => graphs::targets(report),
            Self::Drawn(_) => drawn::targets(report),
        };
        table(
            ["What", "Target", "Measured", ""],
            rows.into_iter().chain(stress.targets.iter().cloned()),
        )
    }
}
