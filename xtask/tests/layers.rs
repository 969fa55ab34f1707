//! Each crate depends only on lower layers, in its tests too.

use std::process::Command;

use serde_json::Value;

const LAYERS: [&str; 13] = [
    "perm-core",
    "finite-fields",
    "matrix-groups",
    "named-groups",
    "partition-refine",
    "digraph-refine",
    "extended-graph",
    "refiners-catalog",
    "search",
    "subset-orbits",
    "problem-io",
    "ermine",
    "ermine-py",
];
const SEARCH: usize = 8;

#[test]
fn no_crate_depends_upward() {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--offline", "--format-version=1"])
        .output()
        .unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let layer = |name: &Value| LAYERS.iter().position(|layer| name == layer);
    let packages = metadata["packages"].as_array().unwrap();
    assert_eq!(packages.iter().filter_map(|package| layer(&package["name"])).count(), LAYERS.len());
    for package in packages
        .iter()
        .filter(|package| ["xtask", "soak", "benches"].iter().all(|tool| package["name"] != *tool))
    {
        for dependency in package["dependencies"].as_array().unwrap() {
            let name = &dependency["name"];
            // Any other crate is a contributed refiner, which needs the search only for its tests.
            let own = layer(&package["name"])
                .unwrap_or(SEARCH + usize::from(dependency["kind"] == "dev"));
            let is_local = dependency["path"].is_string();
            let is_contributor = layer(&package["name"]).is_none();
            assert!(
                !is_local
                    || layer(name).map_or(own > SEARCH && !is_contributor, |layer| layer < own),
                "{} depends on {name}",
                package["name"]
            );
            let is_core = layer(&package["name"]).is_some_and(|layer| layer <= SEARCH);
            assert!(
                !is_core || (name != "clap" && name != "serde_json"),
                "{} depends on {name}",
                package["name"]
            );
        }
    }
}
