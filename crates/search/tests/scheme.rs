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
    let listed = cases::pins()
        .filter(|(_, case)| !case.contains('#'))
        .map(|(_, case)| (cases::read(case), case.to_owned()));
    let graphs = hard_graphs::assortment().into_iter().enumerate();
    let graphs = graphs.map(|(at, sets)| {
        ((Group::symmetric(sets.points), sets.object()), format!("hard graph {at}"))
    });
    let line = |((group, object), name): ((Group, _), String)| {
        let image = Images::new(group).scheme(Scheme::Fast1).canonical(&object).unwrap();
        format!("{} {name}", cases::digest(&image.object))
    };
    insta::with_settings!({snapshot_path => "pins"}, { insta::assert_snapshot!("fast-1", listed.chain(graphs).map(line).join("\n")) });
}
