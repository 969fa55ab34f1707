//! The tables.

use itertools::Itertools;

use super::cases::{Case, FAMILIES, GROUP_FAMILIES};
use super::peers::Peer;

use super::{ERMINE, RELEASE_NAME, Run, Runs};
use crate::{table, wide_table};

const MOST_MEGABYTES: f64 = 512.0;
/// By how much two runs of one family differ.
pub(super) const NOISE: f64 = 0.05;

pub(super) struct Report<'a> {
    pub(super) cases: &'a [&'a Case],
    pub(super) ours: Runs,
    pub(super) peers: Vec<Peer>,
    pub(super) release: Option<Runs>,
    pub(super) limit: f64,
}

pub(super) fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let logs = values.into_iter().map(f64::ln).collect_vec();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

pub(super) fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}

pub(super) fn times(ratio: Option<f64>) -> String {
    ratio.map_or("-".to_owned(), |ratio| {
        format!("{ratio:.*}×", if ratio < 1.0 { 2 } else { usize::from(ratio < 30.0) })
    })
}

pub(super) fn verdict(met: bool) -> String {
    if met { "met" } else { "MISSED" }.to_owned()
}

impl Report<'_> {
    fn members(&self, families: &[&str]) -> Vec<&Case> {
        self.cases.iter().copied().filter(|case| families.contains(&case.family())).collect()
    }

    /// A run that did not finish counts as the time limit.
    fn cost(&self, run: &Run) -> f64 {
        run.solved().unwrap_or(self.limit)
    }

    /// The fastest of the peers that finished.
    fn fastest_peer(&self, case: &Case) -> Option<(&str, f64)> {
        let costs = self
            .peers
            .iter()
            .filter_map(|peer| Some((peer.name, peer.runs.get(&case.id)?.solved()?)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// How many cases some peer was given, and none finished. They have no speed-up.
    pub(super) fn time_outs(&self, families: &[&str]) -> usize {
        let is_given = |case: &Case| self.peers.iter().any(|peer| peer.runs.contains_key(&case.id));
        self.members(families)
            .into_iter()
            .filter(|case| is_given(case) && self.fastest_peer(case).is_none())
            .count()
    }

    fn speed_up(&self, case: &Case) -> Option<f64> {
        Some(self.fastest_peer(case)?.1 / self.cost(&self.ours[&case.id]))
    }

    pub(super) fn mean_speed_up(&self, families: &[&str]) -> Option<f64> {
        geometric_mean(self.members(families).into_iter().filter_map(|case| self.speed_up(case)))
    }

    pub(super) fn least_speed_up(&self, families: &[&str]) -> Option<f64> {
        self.members(families).into_iter().filter_map(|case| self.speed_up(case)).reduce(f64::min)
    }

    pub(super) fn gain_over_release(&self, families: &[&str]) -> Option<f64> {
        let release = self.release.as_ref()?;
        geometric_mean(
            self.members(families)
                .into_iter()
                .map(|case| self.cost(&release[&case.id]) / self.cost(&self.ours[&case.id])),
        )
    }

    pub(super) fn solved(&self) -> usize {
        self.ours.values().filter_map(Run::solved).count()
    }

    pub(super) fn solved_by_any_peer(&self) -> usize {
        self.cases.iter().filter(|case| self.fastest_peer(case).is_some()).count()
    }

    /// Each tool with its runs, Ermine first.
    pub(super) fn tools(&self) -> Vec<(String, &Runs)> {
        let name = |peer: &Peer| {
            format!("{}{}", peer.name, if peer.version.is_some() { "" } else { " (recorded)" })
        };
        [(ERMINE.to_owned(), &self.ours)]
            .into_iter()
            .chain(self.release.iter().map(|runs| (RELEASE_NAME.to_owned(), runs)))
            .chain(self.peers.iter().map(|peer| (name(peer), &peer.runs)))
            .collect()
    }

    fn present(&self) -> impl Iterator<Item = &'static str> {
        FAMILIES.into_iter().filter(|family| !self.members(&[family]).is_empty())
    }

    pub(super) fn families(&self) -> String {
        let row = |family: &str| {
            let runs =
                self.members(&[family]).iter().map(|case| &self.ours[&case.id]).collect_vec();
            let costs = || runs.iter().map(|run| self.cost(run));
            [
                family.to_owned(),
                format!("{}/{}", runs.iter().filter_map(|run| run.solved()).count(), runs.len()),
                time(geometric_mean(costs()).unwrap_or(0.0)),
                time(costs().fold(0.0, f64::max)),
                runs.iter().map(|run| run.nodes).sum::<u64>().to_string(),
                runs.iter()
                    .filter_map(|run| run.megabytes)
                    .reduce(f64::max)
                    .map_or("-".to_owned(), |most| format!("{most:.0} MB")),
                times(self.mean_speed_up(&[family])),
                times(self.least_speed_up(&[family])),
                self.time_outs(&[family]).to_string(),
                times(self.gain_over_release(&[family])),
            ]
        };
        let header = [
            "Family",
            "Solved",
            "Mean time",
            "Slowest",
            "Nodes",
            "Peak memory",
            "Mean speed-up",
            "Least speed-up",
            "No peer finished",
            &format!("Over {RELEASE_NAME}"),
        ];
        table(header, self.present().map(row)) + &self.by_tool()
    }

    /// How many cases each peer solved of those that it was given, and its mean time when it did.
    fn by_tool(&self) -> String {
        if self.peers.is_empty() {
            return String::new();
        }
        let cell = |family: &str, runs: &Runs| {
            let given =
                self.members(&[family]).iter().filter_map(|case| runs.get(&case.id)).collect_vec();
            let solved = given.iter().filter_map(|run| run.solved()).count();
            match geometric_mean(given.iter().filter_map(|run| run.solved())) {
                Some(mean) => format!("{solved}/{}, {}", given.len(), time(mean)),
                None if given.is_empty() => String::new(),
                None => format!("0/{}", given.len()),
            }
        };
        let peers = &self.tools()[1..];
        let row = |family: &str| {
            [family.to_owned()]
                .into_iter()
                .chain(peers.iter().map(|(_, runs)| cell(family, runs)))
                .collect()
        };
        let header = ["Solved, mean time".to_owned()]
            .into_iter()
            .chain(peers.iter().map(|(name, _)| name.clone()));
        format!("\n{}", wide_table(header.collect(), self.present().map(row).collect()))
    }

    /// Every case on which a peer is faster, and every answer of a peer that is not the known one.
    pub(super) fn losses(&self) -> String {
        let row = |case: &&Case| {
            let ((peer, theirs), ours) =
                (self.fastest_peer(case)?, self.cost(&self.ours[&case.id]));
            (theirs < ours).then(|| {
                [
                    case.id.clone(),
                    time(ours),
                    peer.to_owned(),
                    time(theirs),
                    times(Some(ours / theirs)),
                ]
            })
        };
        let rows = self.cases.iter().filter_map(row).collect_vec();
        let mut text = if rows.is_empty() {
            String::new()
        } else {
            table(["Lost case", ERMINE, "Fastest peer", "Its time", "Slower by"], rows)
        };
        for (name, runs) in &self.tools()[1..] {
            for (id, fault) in runs.iter().filter_map(|(id, run)| Some((id, run.fault.as_ref()?))) {
                text += &format!("\n{name} counts as not solving {id}: {fault}.\n");
            }
        }
        text
    }

    pub(super) fn against(&self, baseline: &Runs) -> String {
        let gain = |case: &&Case| {
            Some(self.cost(baseline.get(&case.id)?) / self.cost(&self.ours[&case.id]))
        };
        let row = |family: &str| {
            let members = self.members(&[family]);
            let worst = members
                .iter()
                .filter_map(|case| Some((gain(case)?, &case.id)))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            let worst =
                worst.map_or(String::new(), |(gain, id)| format!("{} on {id}", times(Some(gain))));
            [family.to_owned(), times(geometric_mean(members.iter().filter_map(gain))), worst]
        };
        table(["Family", "Speed-up over the baseline", "Least"], self.present().map(row))
    }

    /// The row of a table of targets that allows so many cases to take too long, or over 1 GB.
    pub(super) fn all_but(&self, most: usize) -> [String; 4] {
        let fits =
            |run: &&Run| run.solved().is_some() && run.megabytes.is_none_or(|used| used <= 1024.0);
        let missed = self.ours.iter().filter(|(_, run)| !fits(run)).map(|(id, _)| id).collect_vec();
        let which = if most == 0 { "each".to_owned() } else { format!("all but {most}") };
        [
            format!("all {} cases", self.cases.len()),
            format!("{which} within {} s and 1 GB", self.limit),
            if missed.is_empty() {
                "all".to_owned()
            } else {
                format!("all but {}", missed.iter().format(", "))
            },
            verdict(missed.len() <= most),
        ]
    }

    /// The rows of the first suite's table of targets.
    pub(super) fn targets(&self) -> Vec<[String; 4]> {
        let most = |value: fn(&Run) -> Option<f64>| {
            self.ours.values().filter_map(value).fold(0.0, f64::max)
        };
        let (seconds, megabytes) = (most(|run| run.seconds), most(|run| run.megabytes));
        let mut rows = vec![[
            format!("all {} cases", self.cases.len()),
            format!("each within {} s and {MOST_MEGABYTES} MB", self.limit),
            format!("{} solved; at most {} and {megabytes:.0} MB", self.solved(), time(seconds)),
            verdict(self.solved() == self.cases.len() && megabytes <= MOST_MEGABYTES),
        ]];
        let (groups, graphs) = FAMILIES.split_at(GROUP_FAMILIES);
        let weakest = |families: &[&str]| {
            families.iter().filter_map(|family| self.mean_speed_up(&[family])).reduce(f64::min)
        };
        if let (Some(family), Some(all), Some(case)) =
            (weakest(groups), self.mean_speed_up(groups), self.least_speed_up(groups))
        {
            rows.push([
                "the nine group families".to_owned(),
                "10× faster in each, 30× over all, no case slower".to_owned(),
                format!(
                    "at least {} in each, {} over all, {} on a case",
                    times(Some(family)),
                    times(Some(all)),
                    times(Some(case))
                ),
                verdict(family >= 10.0 && all >= 30.0 && case >= 1.0),
            ]);
        }
        if let (Some(family), Some(case)) = (weakest(graphs), self.least_speed_up(graphs)) {
            rows.push([
                graphs.iter().filter(|family| !self.members(&[family]).is_empty()).join(", "),
                "at most 1.5× the time in each, 10× on a case".to_owned(),
                format!(
                    "at most {} in each, {} on a case",
                    times(Some(1.0 / family)),
                    times(Some(1.0 / case))
                ),
                verdict(1.0 / family <= 1.5 && 1.0 / case <= 10.0),
            ]);
        }
        rows.extend(self.against_release());
        rows
    }

    /// The row of a table of targets that compares each family with the last release.
    pub(super) fn against_release(&self) -> Option<[String; 4]> {
        let least = self
            .present()
            .filter_map(|family| self.gain_over_release(&[family]))
            .reduce(f64::min)?;
        Some([
            format!("against {RELEASE_NAME}, a time-out counted as the limit"),
            "no family slower, within 5%".to_owned(),
            format!(
                "at least {least:.2}× in each, {:.2}× over all",
                self.gain_over_release(&FAMILIES)?
            ),
            verdict(least >= 1.0 - NOISE),
        ])
    }
}
