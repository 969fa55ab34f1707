//! The second suite: groups at the sizes that research brings.

mod groups;
mod growth;
pub(super) mod problems;

use anyhow::Result;

use super::cases::{self, Case, FAMILIES};
use super::ermine::Ermine;
use super::report::{Report, times, verdict};
use super::stress::Stress;

/// What Ermine is run with.
pub(super) const FLAGS: &[&str] = &["--scheme=fast"];
const MOST_MISSED: usize = 5;

pub(super) fn cases() -> Result<Vec<Case>> {
    let mut cases = cases::stored("hard")?;
    cases.extend(problems::all()?);

    Ok(cases)
}

pub(super) fn stress(ermine: &Ermine) -> Result<Stress> {
    let mut stress = Stress::default();
    growth::degrees(&mut stress, ermine)?;
    growth::cubes(&mut stress, ermine)?;
    Ok(stress)
}

/// Rows for the table of targets.
pub(super) fn targets(report: &Report<'_>) -> Vec<[String; 4]> {
    let mut rows = vec![report.all_but(MOST_MISSED)];
    rows.extend(report.against_release());
    if let Some((mean, least)) =
        report.mean_speed_up(&FAMILIES).zip(report.least_speed_up(&FAMILIES))
    {
        rows.push([
            format!(
                "against the fastest peer, on the {} cases that one finishes",
                report.solved_by_any_peer()
            ),
            "30× faster, no case slower".to_owned(),
            format!("{}, and {} on a case", times(Some(mean)), times(Some(least))),
            verdict(mean >= 30.0 && least >= 1.0),
        ]);
    }
    rows
}
