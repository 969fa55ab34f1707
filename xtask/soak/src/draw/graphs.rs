//! Graphs and designs of the kinds that defeat refinement.

#[path = "../../../../crates/search/tests/common/hard_graphs.rs"]
mod hard_graphs;

use fastrand::Rng;
use itertools::Itertools;
use search::{Object, Perm};

use self::hard_graphs::{
    Sets, cycle, doubled_paley, latin_square, look_alike, parities, triangular,
};
use super::generated::at;
use super::groups::{group, subgroup};
use crate::oracle::orbit;

/// The degree, and two objects that look alike. They may or may not be isomorphic.
pub(crate) fn graph(rng: &mut Rng) -> (usize, [Object; 2]) {
    let (shape, other) = (rng.u64(..), rng.u64(..));
    let twins = [0, other].map(|twist| put_together(&mut Rng::with_seed(shape), twist));
    let degree = twins.iter().map(|sets| sets.points).fold(1, usize::max);
    (degree, twins.map(|sets| sets.object().act(&Perm::random(degree, rng.u64(..)))))
}

/// `twist` changes what refinement cannot see.
fn put_together(rng: &mut Rng, twist: u64) -> Sets {
    let (kind, mut all) = (rng.u64(..), Sets { points: 0, sets: Vec::new() });
    let (is_one_kind, copies) = (rng.bool(), [1, 1, 1, 2, 2, 3, 4][rng.usize(..7)]);
    for copy in 0..copies {
        let kind = if is_one_kind { kind } else { rng.u64(..) };
        let part =
            part(&mut Rng::with_seed(kind), rng.u64(..2) ^ if copy == 0 { twist } else { 0 });
        if copy == 0 || all.points + part.points <= 64 {
            all = all.beside(&part);
        }
    }
    match rng.u8(..8) {
        0 if all.sets.iter().all(|set| set.len() == 2) && all.points <= 40 => all.complement(),
        1 | 2 if all.points + all.sets.len() <= 80 => all.incidence_graph(),
        3 if all.sets.len() <= 40 => all.block_graph(),
        _ => all,
    }
}

fn part(rng: &mut Rng, twist: u64) -> Sets {
    let seed = rng.u64(..);
    match rng.u8(..14) {
        0..=2 => {
            let unknowns = rng.usize(4..=12);
            parities(unknowns, rng.usize(2..=2 * unknowns), (twist & 1) as usize, seed)
        }
        3 | 4 => look_alike(twist & 1 == 0),
        5 => cycle(rng.usize(3..=8)),
        6 => triangular(rng.usize(4..=8)),
        7 | 12 => doubled_paley([3, 7, 11, 11][rng.usize(..4)], seed ^ twist),
        8 => latin_square(2 * rng.usize(2..=4), seed ^ twist),
        9 => latin_square(2 * rng.usize(2..=3), seed ^ twist).block_graph(),
        10 => {
            let points = rng.usize(2..=24);
            Sets {
                points,
                sets: (1..points).map(|child| vec![rng.usize(..child), child]).collect(),
            }
        }
        11 => {
            // A union of matchings, which is regular unless two share an edge.
            let points = 2 * rng.usize(3..=12);
            let orders =
                (0..rng.u64(2..=4)).map(|number| Perm::random(points, seed ^ twist ^ number));
            let edges = orders
                .flat_map(|g| (0..points / 2).map(move |i| vec![at(&g, 2 * i), at(&g, 2 * i + 1)]));
            Sets { points, sets: edges.collect() }
        }
        _ => {
            let whole = group(rng.usize(6..=32), rng);
            let symmetry = if rng.bool() { subgroup(&whole, rng) } else { whole };
            let (points, size) = (symmetry.degree, rng.usize(2..=3).min(symmetry.degree));
            let act =
                |set: &Vec<usize>, g: &Perm| set.iter().map(|&i| at(g, i)).sorted().collect_vec();
            let orbits = (0..rng.u64(1..=3)).filter_map(|number| {
                let start = act(&(0..size).collect(), &Perm::random(points, seed ^ number));
                orbit(start, &symmetry.generators, 8 * points, act)
            });
            Sets { points, sets: orbits.flatten().collect() }
        }
    }
}
