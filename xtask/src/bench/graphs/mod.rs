//! The third suite: the graphs and designs for which people pick a tool.

pub(super) mod designs;
pub(super) mod gadgets;
mod streams;

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use designs::{Hadamard, andre_plane, latin_square, prolific, triple_system};
use gadgets::{
    attachment, cfi, join, look_alike, multipede, pigeonhole, prism, random_parities, triangular,
    union,
};
use itertools::Itertools;
use search::{Order, Perm};
use serde_json::json;

pub(super) use streams::gtool;

use super::Run;
use super::cases::{Case, Expect};
use super::ermine::Ermine;
use super::generators::{Generated, cubic, hypercube, torus};
use super::report::{Report, geometric_mean, time, times, verdict};
use super::stress::Stress;
use super::verify::Checker;

const FAMILIES: [&str; 2] = ["graph", "labelling"];
const MOST_MISSED: usize = 2;

/// Each graph with its name, and whether it is labelled too.
fn graphs() -> Result<Vec<(&'static str, bool, Generated)>> {
    let plane = |size, subfield, twists| {
        andre_plane(size, subfield, twists).map(|plane| plane.incidence_graph())
    };
    let hadamard = |matrix: Hadamard| matrix.design().incidence_graph();
    let look_alikes = |count: usize| union((0..count).map(|at| look_alike(at % 2 == 0)));
    let (mut rng, base) = (fastrand::Rng::with_seed(1), cubic(60));
    let symmetric = |degrees: &[usize]| {
        degrees.iter().fold(Order::product([]), |order, &degree| &order * &Order::factorial(degree))
    };
    let alike =
        |count: usize| &Order::product([1152, 192]).pow(count / 2) * &symmetric(&[count / 2; 2]);
    Ok(vec![
        (
            "plane-49",
            false,
            plane(49, 7, &[])?.of_order(Order::product([49, 49, 49, 117_648, 2400, 4])),
        ),
        ("hall-plane-16", false, plane(16, 4, &[1])?.of_order(Order::product([921_600]))),
        ("hall-plane-25", true, plane(25, 5, &[1])?),
        ("nearfield-plane-25", false, plane(25, 5, &[0, 1, 0, 1])?),
        ("andre-plane-27", true, plane(27, 3, &[0, 1])?),
        ("andre-plane-49", false, plane(49, 7, &[1, 1, 0, 1])?),
        ("hadamard-256", false, hadamard(Hadamard::sylvester(256))),
        (
            "hadamard-paley-200",
            true,
            hadamard(Hadamard::paley(200)).of_order(Order::product([199, 198, 200, 2])),
        ),
        ("hadamard-doubled-88", true, hadamard(Hadamard::paley(44).doubled())),
        ("hadamard-doubled-96", false, hadamard(Hadamard::paley(48).doubled())),
        ("hadamard-doubled-208", false, hadamard(Hadamard::paley(104).doubled())),
        ("latin-square-40-random", true, latin_square(40, 3000).block_graph()),
        ("latin-square-40-switched", false, latin_square(40, 1).block_graph()),
        ("triples-79-random", true, triple_system(79).block_graph()),
        ("prolific-7", true, prolific(7)),
        ("prolific-11", false, prolific(11)),
        ("cfi-3000", true, cfi(&cubic(3000), false)),
        (
            "cfi-prism-200",
            true,
            cfi(&prism(200), true).of_order(&Order::product([2]).pow(201) * &Order::product([800])),
        ),
        ("multipede-36", false, multipede(36)),
        ("multipede-60", true, multipede(60)),
        ("multipede-84", false, multipede(84)),
        ("xor-300", false, random_parities(300, 400)),
        ("union-of-look-alikes", true, look_alikes(120).of_order(alike(120))),
        (
            "joined-look-alikes",
            true,
            join([look_alikes(20), look_alikes(20)])
                .of_order(&alike(20).pow(2) * &Order::product([2])),
        ),
        ("union-of-cfi", true, union((0..20).map(|at| cfi(&base, at % 2 == 0)))),
        ("cubic-50000", true, cubic(50_000)),
        (
            "dense-random-700",
            false,
            Generated::new(700, (0..700).tuple_combinations().filter(|_| rng.bool())),
        ),
        ("attachment-100000", true, attachment(100_000)),
        ("pigeonhole-40", true, pigeonhole(40).of_order(symmetric(&[40, 41]))),
        ("hypercube-14", false, hypercube(14)),
        ("torus-30-cubed", false, torus(30, 3)),
        ("triangular-60", true, triangular(60).of_order(symmetric(&[60]))),
    ])
}

fn labelling(name: &str, graph: &Generated, seed: u64) -> Case {
    let problem = json!({"id": format!("labelling/{name}"), "degree": graph.vertices, "find": "canonical", "object": graph.text(seed)});
    let order = graph.order.as_ref().map(Order::to_string);
    Case::new(&problem, Expect { order, class: Some(name.to_owned()), ..Expect::default() })
}

pub(super) fn cases() -> Result<Vec<Case>> {
    let graphs = graphs()?;
    let mut cases = graphs.iter().map(|(name, _, graph)| Case::of_graph(name, graph)).collect_vec();
    cases.extend(
        graphs
            .iter()
            .filter(|(_, is_labelled, _)| *is_labelled)
            .map(|(name, _, graph)| labelling(name, graph, 1)),
    );
    let designs = [
        ("hall-plane-16", andre_plane(16, 4, &[1])?),
        ("hall-plane-25", andre_plane(25, 5, &[1])?),
        ("hadamard-doubled-88", Hadamard::paley(44).doubled().design()),
        ("latin-square-40-random", latin_square(40, 3000)),
        ("triples-79-random", triple_system(79)),
    ];
    cases.extend(designs.map(|(name, design)| {
        let sets = design.sets().act(&Perm::random(design.points, 1)).to_string();
        let problem = json!({"id": format!("family/{name}"), "degree": design.points, "constraints": [{"stabilise": sets}]});
        Case::new(&problem, Expect::default())
    }));
    Ok(cases)
}

pub(super) fn stress(ermine: &Ermine, flags: &[&str]) -> Result<Stress> {
    let (graphs, mut stress) = (graphs()?, Stress::default());
    for (name, _, graph) in graphs.iter().filter(|(_, is_labelled, _)| *is_labelled) {
        let mut checker = Checker::default();
        for seed in [2, 3] {
            let run = ermine.measure(
                &labelling(name, graph, seed),
                flags,
                Duration::from_secs(10),
                &mut checker,
            )?;
            ensure!(run.fault.is_none(), "labelling/{name}: {}", run.fault.unwrap_or_default());
        }
    }
    streams::all_graphs(&mut stress, ermine)?;
    let (name, _, plane) = graphs
        .iter()
        .find(|(name, ..)| *name == "andre-plane-49")
        .context("the plane is missing")?;
    let work = [
        ("group of André's plane of order 49", Case::of_graph(name, plane).line),
        ("its labelling", labelling(name, plane, 1).line),
    ];
    let least = stress.on_two_threads(ermine, flags, work)?.into_iter().fold(f64::MAX, f64::min);
    stress.targets.push([
        "two threads".to_owned(),
        "1.6× faster, same answers".to_owned(),
        format!("at least {least:.2}×, same answers"),
        verdict(least >= 1.6),
    ]);
    Ok(stress)
}

/// Rows for the table of targets.
pub(super) fn targets(report: &Report<'_>) -> Vec<[String; 4]> {
    let mut rows = vec![report.all_but(MOST_MISSED)];
    let weakest =
        FAMILIES.iter().filter_map(|family| report.mean_speed_up(&[family])).reduce(f64::min);
    if let (Some(mean), Some(family), Some(case)) =
        (report.mean_speed_up(&FAMILIES), weakest, report.least_speed_up(&FAMILIES))
    {
        rows.push([
            "graph and labelling, against the fastest peer".to_owned(),
            "2× faster, neither family slower, at most 3× the time on a case".to_owned(),
            format!(
                "{}, at least {} in each, {} the time on a case",
                times(Some(mean)),
                times(Some(family)),
                times(Some(1.0 / case))
            ),
            verdict(mean >= 2.0 && family >= 1.0 && 3.0 * case >= 1.0),
        ]);
    }
    rows.extend(report.against_release());
    if let Some(run) = report.ours.get("graph/andre-plane-49") {
        let seconds = run.solved().unwrap_or(report.limit);
        rows.push([
            "André's plane of order 49".to_owned(),
            "under 1 s".to_owned(),
            time(seconds),
            verdict(seconds < 1.0),
        ]);
    }
    let id = "graph/hadamard-doubled-208";
    let traces = report.peers.iter().find(|peer| peer.name == "Traces");
    if let Some((ours, theirs)) = report.ours.get(id).zip(traces.and_then(|peer| peer.runs.get(id)))
    {
        let [ours, theirs] = [ours, theirs].map(Run::solved);
        let shown = |seconds: Option<f64>| seconds.map_or("out of time".to_owned(), time);
        rows.push([
            "a Hadamard matrix of order 208 with a small group".to_owned(),
            "no slower than Traces".to_owned(),
            format!("{}; Traces {}", shown(ours), shown(theirs)),
            verdict(ours.is_some_and(|ours| ours <= theirs.unwrap_or(report.limit))),
        ]);
    }
    let ratio = |name| {
        Some(
            report.ours.get(&format!("family/{name}"))?.solved()?
                / report.ours.get(&format!("graph/{name}"))?.solved()?,
        )
    };
    let ratios = ["hall-plane-16", "hall-plane-25", "hadamard-doubled-88"].map(ratio);
    if let Some(mean) = geometric_mean(ratios.into_iter().flatten()) {
        let each = ratios.map(times).join(", ");
        rows.push([
            "two planes and a Hadamard matrix as sets of sets".to_owned(),
            "no slower than their incidence graphs".to_owned(),
            format!("{mean:.2}× the time ({each})"),
            verdict(mean <= 1.0),
        ]);
    }
    rows
}
