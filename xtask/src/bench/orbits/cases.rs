//! The classifications. Their counts are those of the cycle index, or of the orderly search in GAP.

use anyhow::{Context, Result};
use named_groups::{agl, dihedral, induced, mathieu, on_sets, pgl};
use problem_io::Constraint;
use search::Group;
use serde_json::json;

use super::super::cases::first_suite;

pub(in crate::bench) struct Case {
    pub(in crate::bench) name: &'static str,
    pub(in crate::bench) group: Group,
    pub(in crate::bench) size: usize,
    /// One set, or none if it is empty.
    pub(in crate::bench) avoid: &'static [usize],
    pub(in crate::bench) count: u64,
}

impl Case {
    pub(in crate::bench) fn line(&self, part: &str) -> String {
        let Self { group, size, avoid, .. } = self;
        let constraints = [json!({"in": group.to_string()})];
        json!({"find": "orbits", "size": size, "avoid": avoid, "part": part, "constraints": constraints}).to_string() + "\n"
    }
}

/// The group that some maps generate on the numbers below `degree`.
fn of_maps(degree: usize, maps: &[&dyn Fn(&usize) -> usize]) -> Result<Group> {
    let points = Vec::from_iter(0..degree);
    let generators = maps.iter().map(|map| induced(&points)(map)).collect::<Option<Vec<_>>>();
    Ok(Group::new(degree, generators.context("a map is no permutation")?)?)
}

pub(in crate::bench) fn cases() -> Result<Vec<Case>> {
    let on = |points, size| on_sets(&Group::symmetric(points), size);
    let swap = |at: usize| at ^ usize::from(at < 2);
    let grid = of_maps(
        36,
        &[&|c| (c + 6) % 36, &|c| 6 * swap(c / 6) + c % 6, &|c| c - c % 6 + (c + 1) % 6, &|c| {
            c - c % 6 + swap(c % 6)
        }],
    )?;
    let cube =
        of_maps(32, &[&|v| v ^ 1, &|v| v % 16 * 2 + v / 16, &|v| v - v % 4 + [0, 2, 1, 3][v % 4]])?;
    let co3 = first_suite()?
        .into_iter()
        .find(|case| case.id == "subset/co3")
        .context("Co3 is missing")?
        .question()?;
    let Some(Constraint::In(co3)) = co3.constraints.first() else {
        anyhow::bail!("Co3 is missing")
    };
    let cases: [(_, _, _, &[usize], _); 20] = [
        ("12-sets under M24", mathieu(24)?, 12, &[], 5),
        ("graphs with 8 vertices and 14 edges", on(8, 2)?, 14, &[], 1646),
        ("graphs with 9 vertices and 18 edges", on(9, 2)?, 18, &[], 34_040),
        ("graphs with 12 vertices and 14 edges", on(12, 2)?, 14, &[], 359_307),
        ("10 triples on 7 points", on(7, 3)?, 10, &[], 39_433),
        ("6×6 matrices with 18 ones", grid, 18, &[], 30_310),
        ("16 vertices of the 5-cube", cube, 16, &[], 169_112),
        ("bracelets with 13 of 26 beads black", dihedral(26)?, 13, &[], 200_474),
        ("12-sets under PGL(2,31)", pgl(2, 31)?, 12, &[], 7856),
        ("18-sets under AGL(6,2)", agl(6, 2)?, 18, &[], 5628),
        ("11-sets under PGL(3,7)", pgl(3, 7)?, 11, &[], 33_610),
        ("14-sets under PGL(4,3)", pgl(4, 3)?, 14, &[], 2659),
        ("7-sets under PGL(3,23)", pgl(3, 23)?, 7, &[], 39_375),
        ("9-sets under Co3", co3.group().clone(), 9, &[], 48_901),
        ("8-arcs in PG(2,11)", pgl(3, 11)?, 8, &[1, 2, 3], 21),
        ("9-arcs in PG(2,13)", pgl(3, 13)?, 9, &[1, 2, 3], 110),
        ("9-caps in PG(3,4)", pgl(4, 4)?, 9, &[1, 2, 3], 25),
        ("graphs with 10 vertices, 16 edges, no triangle", on(10, 2)?, 16, &[1, 2, 10], 970),
        ("graphs with 10 vertices, 14 edges, no square", on(10, 2)?, 14, &[1, 3, 10, 18], 222),
        ("packings of 10 triples on 10 points", on(10, 3)?, 10, &[1, 2], 332),
    ];
    Ok(cases
        .map(|(name, group, size, avoid, count)| Case { name, group, size, avoid, count })
        .into())
}
