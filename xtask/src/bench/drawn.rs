//! The suite of groups composed at random. No constant was tuned to them, if the seed is a new one.

use anyhow::Result;
use fastrand::Rng;
use named_groups::{agl, cyclic, dihedral, direct_product, mathieu, pgl, psl, wreath_product};
use search::{Group, Perm, Point};
use serde_json::json;

use super::cases::{Case, Expect, FAMILIES};
use super::hard::problems::{case, group_text, random, stabiliser, subset, transport};
use super::report::{Report, times, verdict};

const GROUPS: usize = 16;

/// A transitive group on a few points. Most are soluble, since those make the longest towers.
fn small(rng: &mut Rng) -> Result<Group> {
    let prime = [2, 2, 2, 3, 3, 5, 7][rng.usize(..7)];
    Ok(match rng.u8(..12) {
        0..4 => cyclic(prime)?,
        4 | 5 => Group::symmetric(rng.usize(2..5)),
        6 => dihedral(rng.usize(3..7))?,
        7 => agl(1, [4, 5, 7, 8, 9][rng.usize(..5)])?,
        8 => Group::alternating(rng.usize(4..9)),
        9 => Group::symmetric(rng.usize(5..10)),
        10 => [psl, pgl][rng.usize(..2)](2, [5, 7, 8, 9, 11][rng.usize(..5)])?,
        _ => [mathieu(11), agl(3, 2), psl(3, 2)]
            .into_iter()
            .nth(rng.usize(..3))
            .expect("there are three")?,
    })
}

/// An iterated wreath product on between half of `most` points and all of them.
fn tower(rng: &mut Rng, most: usize) -> Result<Group> {
    let mut group = small(rng)?;
    while 2 * group.degree() <= most {
        let top = small(rng)?;
        if group.degree() * top.degree() <= most {
            group = wreath_product(&group, &top)?;
        }
    }
    Ok(group)
}

/// One tower or a product of several, and the group of a few of its elements.
fn composed(rng: &mut Rng, most: usize) -> Result<(Group, Group)> {
    let count = [1, 1, 2, 3][rng.usize(..4)];
    let towers: Vec<Group> = (0..count).map(|_| tower(rng, most / count)).collect::<Result<_>>()?;
    let whole = direct_product(&towers)?;
    let elements = whole.random_elements(rng.u64(..)).step_by(20).take(rng.usize(2..4));
    Ok((Group::new(whole.degree(), elements)?, whole))
}

/// A stabiliser, or the group of two elements or of their powers.
fn subgroup(rng: &mut Rng, group: &Group) -> Result<Group> {
    let (source, power) = match rng.u8(..3) {
        0 => (group.stabiliser(Point::default()), 1),
        _ => (group.clone(), [2, 3, 6, 12][rng.usize(..4)]),
    };
    let elements = source.random_elements(rng.u64(..)).step_by(20).take(2);
    Ok(Group::new(group.degree(), elements.map(|g| g.pow(power)))?)
}

pub(super) fn cases(seed: u64) -> Result<Vec<Case>> {
    let (mut rng, mut cases) = (Rng::with_seed(seed), Vec::new());
    for number in 0..GROUPS {
        let ((group, whole), (large, _)) = (composed(&mut rng, 256)?, composed(&mut rng, 1024)?);
        let (degree, inner) = (group.degree(), subgroup(&mut rng, &group)?);
        let id = |family: &str, name: &str| format!("{family}/{name}-{degree}-{seed}.{number}");
        let [text, other] = [&group, &group.conjugate(&random(&whole, 3))].map(group_text);
        let shuffled = group_text(&group.conjugate(&Perm::random(degree, 2)));
        let conjugacy = json!({"id": id("conjugacy", "group"), "degree": degree, "find": "one", "constraints": [{"transport": [text, shuffled]}]});
        let chain = format!("chain/group-{}-{seed}.{number}", large.degree());
        cases.extend([
            case(&chain, large.degree(), &json!([{"in": group_text(&large)}]), None),
            case(&id("normaliser", "group"), degree, &json!([{"stabilise": text}]), None),
            Case::new(&conjugacy, Expect::default()),
            case(
                &id("normaliser", "inside"),
                degree,
                &json!([{"in": text}, {"stabilise": group_text(&inner)}]),
                None,
            ),
            case(
                &id("intersection", "conjugates"),
                degree,
                &json!([{"in": text}, {"in": other}]),
                None,
            ),
            stabiliser(&id("subset", "half"), &group, subset(&group, degree / 2), None),
            stabiliser(&id("centraliser", "square"), &group, random(&group, 1).pow(2), None),
            transport(&id("centraliser", "conjugate"), &group, &random(&group, 1).pow(6).into()),
        ]);
    }
    Ok(cases)
}

/// Rows for the table of targets.
pub(super) fn targets(report: &Report<'_>) -> Vec<[String; 4]> {
    let slow =
        report.ours.values().filter(|run| run.solved().is_none_or(|seconds| seconds > 1.0)).count();
    let mut rows = vec![report.all_but(0)];
    rows.push([
        "cases that take over 1 s".to_owned(),
        "at most 1 in 11".to_owned(),
        slow.to_string(),
        verdict(11 * slow <= report.cases.len()),
    ]);
    if let Some((mean, least)) =
        report.mean_speed_up(&FAMILIES).zip(report.least_speed_up(&FAMILIES))
    {
        rows.push([
            format!(
                "against the fastest peer, on the {} cases that one finishes",
                report.solved_by_any_peer()
            ),
            "none takes twice its time".to_owned(),
            format!("{} faster, and {} on a case", times(Some(mean)), times(Some(least))),
            verdict(least >= 0.5),
        ]);
    }
    rows.extend(report.against_release());
    rows
}
