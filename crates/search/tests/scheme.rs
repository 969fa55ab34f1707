//! Users store canonical images. If one of these changes, the change needs a scheme of its own.

#[path = "pins/cases.rs"]
mod cases;
#[path = "common/hard_graphs.rs"]
mod hard_graphs;

use itertools::Itertools;
use search::{Group, Images, Scheme};

#[test]
fn every_pinned_image_is_that_of_the_release() {
    let image = |case| {
        let (group, object) = cases::read(case);
        Images::new(group).canonical(&object).unwrap().object
    };
    let changed: Vec<_> =
        cases::pins().filter(|&(digest, case)| cases::digest(&image(case)) != digest).collect();
    assert!(cases::pins().count() > 50 && changed.is_empty(), "{changed:#?}");
}

/// The cases of `ermine-1` that are not there for one of its numbers, and some hard graphs.
#[test]
fn the_images_of_fast_1() {
    pin(Scheme::Fast1, 0);
}

/// The same, where each graph has a rigid component beside it.
#[test]
fn the_images_of_fast_2() {
    pin(Scheme::Fast2, 31);
}

fn pin(scheme: Scheme, tail: usize) {
    let listed = cases::pins()
        .filter(|(_, case)| !case.contains('#'))
        .map(|(_, case)| (cases::read(case), case.to_owned()));
    let edges = (1..tail).map(|end| vec![if end + 1 == tail { 2 } else { end - 1 }, end]);
    let tail = hard_graphs::Sets { points: tail, sets: edges.collect() };
    let graphs = hard_graphs::assortment().into_iter().map(|sets| sets.beside(&tail)).enumerate();
    let graphs = graphs.map(|(at, sets)| {
        ((Group::symmetric(sets.points), sets.object()), format!("hard graph {at}"))
    });
    let line = |((group, object), name): ((Group, _), String)| {
        let image = Images::new(group).scheme(scheme).canonical(&object).unwrap();
        format!("{} {name}", cases::digest(&image.object))
    };
    insta::with_settings!({snapshot_path => "pins"}, { insta::assert_snapshot!(scheme.to_string(), listed.chain(graphs).map(line).join("\n")) });
}
