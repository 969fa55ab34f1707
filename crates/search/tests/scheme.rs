//! Users store canonical images. If one of these changes, the change needs a scheme of its own.

#[path = "pins/cases.rs"]
mod cases;

#[test]
fn every_pinned_image_is_that_of_the_release() {
    let image = |case| {
        let (group, object) = cases::read(case);
        search::Images::new(group).canonical(&object).unwrap().object
    };
    let changed: Vec<_> =
        cases::pins().filter(|&(digest, case)| cases::digest(&image(case)) != digest).collect();
    assert!(cases::pins().count() > 50 && changed.is_empty(), "{changed:#?}");
}
