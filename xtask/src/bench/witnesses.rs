//! Cases that show what a shortcut is for, where no suite has one.

use anyhow::Result;
use itertools::Itertools;
use named_groups::{cyclic, dihedral, direct_product, mathieu, on_sets, pgl, wreath_product};
use search::{Group, Object, Point};
use serde_json::json;

use super::cases::{self, Case, Expect};
use super::generators::tree;
use super::graphs::{designs::latin_square, gadgets::union};
use super::hard::problems::{case, group_text};

/// The order of the group of `count` random elements of `whole`.
fn order(name: &str, whole: &Group, count: usize) -> Result<Case> {
    let group = Group::new(whole.degree(), whole.random_elements(1).step_by(20).take(count))?;
    Ok(case(&format!("chain/{name}"), group.degree(), &json!([{"in": group_text(&group)}]), None))
}

pub(super) fn cases() -> Result<Vec<Case>> {
    let power = |group: Group, count| direct_product(&vec![group; count]);
    let wreath = wreath_product(&dihedral(263)?, &Group::symmetric(8))?;
    let mut cases = vec![
        order("dihedral-263-wreath-8", &wreath, 3)?,
        order("m11-power-30", &power(mathieu(11)?, 30)?, 3)?,
        order("pgl-2-7-power-60", &power(pgl(2, 7)?, 60)?, 2)?,
        order("cyclic-257-power-30", &power(cyclic(257)?, 30)?, 12)?,
        Case::of_graph(
            "union-of-latin-squares",
            &union((0..24).map(|at| latin_square(8, at % 6).block_graph())),
        ),
    ];

    let even = json!([{"in": "Alt(20000)"}, {"stabilise": tree(20_000).text(1)}]);
    cases.push(case("graph/tree-20000-in-alt", 20_000, &even, None));

    let (pairs, mut rng) = (on_sets(&Group::symmetric(16), 2)?, fastrand::Rng::with_seed(1));
    let edges = Object::set(Point::all(pairs.degree()).filter(|_| rng.bool()).collect_vec());
    let least = json!({"id": "minimal/graph-16", "degree": pairs.degree(), "find": "minimal", "object": edges.to_string(), "constraints": [{"in": pairs.to_string()}]});
    cases.push(Case::new(&least, Expect::default()));

    cases.extend(cases::stored("witnesses")?);
    Ok(cases)
}
