//! Within a crate, no file imports from a file that imports from it, directly or through others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const ITEMS: [&str; 7] = ["struct", "enum", "trait", "type", "fn", "const", "static"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let below = |path: PathBuf| if path.is_dir() { sources(&path) } else { vec![path] };
    paths.flat_map(below).filter(|path| path.extension().is_some_and(|end| end == "rs")).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn module(path: &Path) -> &str {
    let named = if path.ends_with("mod.rs") { path.parent().unwrap() } else { path };
    named.file_stem().unwrap().to_str().unwrap()
}

/// The names by which other files can reach something in this one.
fn exports<'a>(path: &'a Path, text: &'a str) -> Vec<&'a str> {
    let is_seen = |line: &&str| {
        line.starts_with("pub") || path.ends_with("mod.rs") && !line.starts_with([' ', '/'])
    };
    let name =
        |line| words(line).skip_while(|word| !ITEMS.contains(word)).find(|w| !ITEMS.contains(w));
    let own = Some(module(path)).filter(|_| !path.ends_with("mod.rs"));
    text.lines().filter(is_seen).filter_map(name).chain(own).collect()
}

/// The last word of each path that the file imports from its own crate, apart from re-exports.
fn imports(text: &str) -> Vec<&str> {
    let is_own =
        |root: &str| ["crate", "super"].contains(&root) || text.contains(&format!("mod {root};"));
    let statements = text.split("\nuse ").skip(1).filter_map(|rest| rest.split(';').next());
    let own = statements.filter(|statement| words(statement).next().is_some_and(is_own));
    own.flat_map(|statement| statement.split(',').filter_map(|path| words(path).last())).collect()
}

fn circles(folder: &Path) -> Vec<String> {
    let read = |path: PathBuf| (fs::read_to_string(&path).unwrap(), path);
    let files: Vec<(String, PathBuf)> = sources(folder).into_iter().map(read).collect();
    let mut edges: BTreeMap<&Path, BTreeSet<&Path>> = BTreeMap::new();
    for (text, path) in &files {
        for name in imports(text) {
            let homes = files
                .iter()
                .filter(|(text, home)| home != path && exports(home, text).contains(&name));
            // Of several things with one name, the nearest is meant.
            let shared =
                |home: &&Path| home.iter().zip(path.iter()).take_while(|(a, b)| a == b).count();
            edges
                .entry(path)
                .or_default()
                .extend(homes.map(|(_, home)| &**home).max_by_key(shared));
        }
    }
    // What is left once files that import nothing, or that nothing imports, are taken away is circular.
    loop {
        let before = edges.clone();
        edges.values_mut().for_each(|homes| homes.retain(|home| before.contains_key(home)));
        edges.retain(|path, homes| {
            !homes.is_empty() && before.values().any(|all| all.contains(path))
        });
        if edges == before {
            let short = |path: &&Path| path.strip_prefix(folder).unwrap().display().to_string();
            let line = |(path, homes): (&&Path, &BTreeSet<&Path>)| {
                format!(
                    "{} imports {:?}",
                    path.display(),
                    homes.iter().map(short).collect::<Vec<_>>()
                )
            };
            return edges.iter().map(line).collect();
        }
    }
}

#[test]
fn no_files_import_each_other() {
    let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")).unwrap();
    let folders = crates.map(|entry| entry.unwrap().path().join("src")).filter(|src| src.is_dir());
    let found: Vec<String> = folders.flat_map(|folder| circles(&folder)).collect();
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}
