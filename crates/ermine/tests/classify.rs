//! Colourings, subspaces, and runs that are kept in a folder.

mod common;

use std::fs;

use common::{run, scratch, transcript};
use insta::assert_snapshot;

#[test]
fn colourings_are_listed_or_counted() {
    assert_snapshot!(transcript(&[
        "orbits  --colours  2,1,1  --in  Cyclic(4)  --threads  1",
        "orbits  --colors  2  --degree  2  --json  --threads  1  --first-vertex  0",
        "orbits  --colours  {1..3}:2,1  --colours  {5}:2  --in  Sym(3)  --gap  --threads  1",
        "orbits  --colours  3  --in  Dihedral(6)  --count",
        "orbits  --colours  2,1  --in  Cyclic(4)",
        "orbits  --colours  {1,2}:2  --in  Cyclic(4)",
        "orbits  --colours  0  --degree  3",
        "orbits  --colours  red  --degree  3",
        "orbits  --colours  2  --in  GL(2,2)",
        r#"solve  --gap <<< {"find":"orbits","colours":[2,2],"list":true,"constraints":[{"in":"Cyclic(4)"}]}"#,
        r#"solve  --gap <<< {"find":"orbits","colours":[{"on":[1,2],"counts":2}],"list":"full","degree":3,"constraints":[{"in":"Sym(2)"}]}"#,
        r#"solve <<< {"find":"orbits","colours":2,"size":1}"#,
        r#"solve <<< {"find":"orbits","colours":[{"on":"{1}"}]}"#,
    ]));
}

#[test]
fn subspaces_are_classified_and_moved() {
    let group = "--in  MatrixGroup(3,[[0,1],[1,0]],[[2,0],[0,1]])";
    let solve =
        |rest: &str| format!(r#"solve  --gap <<< {{"constraints":[{rest},{{"in":"GL(2,2)"}}]}}"#);
    let lines = [
        format!("orbits  --dimension  0..2  {group}  --threads  1"),
        format!("orbits  --dimension  1  {group}  --json  --threads  1  --first-vertex  0"),
        format!("orbits  --dimension  3  {group}"),
        format!("stabiliser  [[1,1]]  {group}"),
        format!("transporter  [[1,1]]  [[1,2]]  {group}  --one"),
        format!("transporter  [[1,1]]  [[1,0]]  {group}"),
        format!("canonical  [[2,1],[1,2]]  {group}"),
        format!("canonical  [[1,0]]  {group}  --to  gap"),
        format!("stabiliser  [[1,1,1]]  {group}"),
        format!("minimal  [[1,1]]  {group}"),
        format!("explain  [[1,1]]  {group}"),
        format!("stabiliser  [[1,1]]  {group}  --in  Sym(2)"),
        "orbits  --dimension  1  --in  Sym(3)".to_owned(),
        "orbits  --dimension  1  --in  GL(30,2)".to_owned(),
        "order  GO(-1,6,2)".to_owned(),
        solve(r#"{"transport":["[[1,0]]","[[0,1]]"]},{"transport":["[[0,1]]","[[1,1]]"]}"#),
        solve(r#"{"stabilise":"[[1,0]]"},{"transport":["[[0,1]]","[[1,0]]"]}"#),
        solve(r#"{"two_closure":"Sym(2)"}"#),
    ];
    assert_snapshot!(transcript(&lines.each_ref().map(String::as_str)));
}

#[test]
fn a_folder_keeps_the_finished_parts() {
    let folder = scratch("checkpoint");
    _ = fs::remove_dir_all(&folder);
    let sorted = |arguments: &[&str]| {
        let (status, out, err) = run(&[&["orbits", "--in=Dihedral(12)"], arguments].concat(), "");
        let mut lines = Vec::from_iter(out.lines().map(str::to_owned));
        lines.sort();
        (status, lines, err)
    };
    let (whole, kept) =
        (sorted(&["--colours=4,4,4"]), format!("--checkpoint={}", folder.display()));
    assert_eq!(sorted(&["--colours=4,4,5", &kept]).0, 2);
    assert_eq!(sorted(&["--colours=4,4,4", &kept, "--parts=9"]), whole);

    // A part that is lost or cut short is done again, and one that is whole is not.
    let part = |number| folder.join(format!("part-{number}"));
    let [second, third] = [2, 3].map(|number| fs::read_to_string(part(number)).unwrap());
    fs::remove_file(part(1)).unwrap();
    fs::write(part(2), second.split_once('\n').unwrap().1).unwrap();
    assert_eq!(sorted(&["--colours=4,4,4", &kept]), whole);
    fs::write(part(3), third.replacen('[', "(", 1)).unwrap();
    assert!(sorted(&["--colours=4,4,4", &kept]).1[0].starts_with('('));

    fs::write(part(3), "0 0 0\n").unwrap();
    let refusals = [
        (&["--colours=4,4,4", &kept][..], "add up to"),
        (&["--colours=4,4,4", &kept, "--parts=8"], "another"),
        (&["--colours=4,4,4", &kept, "--json"], "another"),
        (&["--colours=3,4,5", &kept], "another"),
        (&["--colours=3,4,5", "--checkpoint=."], "other files"),
    ];
    for (arguments, words) in refusals {
        let (status, _, err) = sorted(arguments);
        assert!(status == 2 && err.contains(words), "{err}");
    }
}
