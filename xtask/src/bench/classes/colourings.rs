//! The colourings. Their counts are those of Burnside's lemma.

use anyhow::{Context, Result};
use itertools::{Itertools, iproduct};
use named_groups::{agl, dihedral, induced, mathieu, on_sets, pgl};
use search::{Group, Perm};
use serde_json::{Value, json};

use super::case::Case;

/// A site of a cubic crystal, in halves of a cell.
pub(super) type Site = [usize; 3];

/// The sites of so many cells a side that have these numbers of odd coordinates, in that order.
pub(super) fn sites(cells: usize, odd: &[usize]) -> Vec<Site> {
    let all = || iproduct!(0..2 * cells, 0..2 * cells, 0..2 * cells).map(Site::from);
    odd.iter()
        .flat_map(|&odd| {
            all().filter(move |site| site.iter().map(|at| at % 2).sum::<usize>() == odd)
        })
        .collect()
}

fn generated<T: Eq + std::hash::Hash + Ord>(
    things: &[T],
    maps: &[&dyn Fn(&T) -> T],
) -> Result<Group> {
    let generators = maps.iter().map(|map| induced(things)(map)).collect::<Option<Vec<_>>>();
    Ok(Group::new(things.len(), generators.context("a map is no permutation")?)?)
}

/// The symmetries of the cube, with the translations of a lattice.
fn crystal(cells: usize, odd: &[usize], [a, b, c]: Site) -> Result<Group> {
    let n = 2 * cells;
    let shift = |&[x, y, z]: &Site| [(x + a) % n, (y + b) % n, (z + c) % n];
    generated(
        &sites(cells, odd),
        &[
            &|&[x, y, z]| [y, z, x],
            &|&[x, y, z]| [y, x, z],
            &|&[x, y, z]| [(n - x) % n, y, z],
            &shift,
        ],
    )
}

pub(super) fn face_centred(cells: usize) -> Result<Group> {
    crystal(cells, &[0, 2], [1, 1, 0])
}

pub(super) fn case(name: &str, group: &Group, colours: Value, count: u64) -> Case {
    let line =
        json!({"find": "orbits", "colours": colours, "constraints": [{"in": group.to_string()}]});
    Case { name: name.to_owned(), line: format!("{line}\n"), count, for_gap: None }
}

pub(super) fn cases() -> Result<Vec<Case>> {
    let rotations = Group::alternating(5).elements().sorted().collect_vec();
    let [five, three, two] =
        ["(1,2,3,4,5)", "(1,2,3)", "(1,2)(3,4)"].map(|text| text.parse::<Perm>()?.with_degree(5));
    let (five, three, two) = (five?, three?, two?);
    let fullerene = generated(&rotations, &[&|g| &five * g, &|g| &three * g, &|g| g * &two])?;
    let corners = Vec::from_iter(0..16usize);
    let cube = generated(
        &corners,
        &[&|v| v ^ 1, &|v| v % 8 * 2 + v / 8, &|v| v - v % 4 + [0, 2, 1, 3][v % 4]],
    )?;
    let (cells, swap) =
        (iproduct!(0..5usize, 0..5usize).collect_vec(), |at: usize| at ^ usize::from(at < 2));
    let grid = generated(
        &cells,
        &[
            &|&(r, c)| ((r + 1) % 5, c),
            &|&(r, c)| (swap(r), c),
            &|&(r, c)| (r, (c + 1) % 5),
            &|&(r, c)| (r, swap(c)),
        ],
    )?;
    let on = |sites: &str, counts: &[usize]| json!({"on": sites, "counts": counts});
    let perovskite =
        json!([on("{1..8}", &[4, 4]), on("{9..16}", &[4, 2, 2]), on("{17..40}", &[19, 5])]);
    Ok(vec![
        case("32 face-centred sites, 24+4+4", &face_centred(2)?, json!([24, 4, 4]), 499_129),
        case("32 face-centred sites, 24+3+3+2", &face_centred(2)?, json!([24, 3, 3, 2]), 3_919_036),
        case("108 face-centred sites, 102+3+3", &face_centred(3)?, json!([102, 3, 3]), 7_501_437),
        case(
            "40 sites of a perovskite, 7 kinds",
            &crystal(2, &[3, 0, 1], [2, 0, 0])?,
            perovskite,
            3_410_848,
        ),
        case("a fullerene, 55+3+2", &fullerene, json!([55, 3, 2]), 455_560),
        case("bracelets of 15 beads, 3 colours", &dihedral(15)?, json!(3), 481_598),
        case("the edges of K7, 3 colours", &on_sets(&Group::symmetric(7), 2)?, json!(3), 2_302_938),
        case("the 4-cube, 3 colours", &cube, json!(3), 132_102),
        case("5×5 matrices, 9+8+8", &grid, json!([9, 8, 8]), 1_952_037),
        case("M24, 6+6+6+6", &mathieu(24)?, json!([6, 6, 6, 6]), 10_254),
        case("AGL(5,2), 16+8+8", &agl(5, 2)?, json!([16, 8, 8]), 30_323),
        case("PGL(3,5), 19+6+6", &pgl(3, 5)?, json!([19, 6, 6]), 353_247),
    ])
}
