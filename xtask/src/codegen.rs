//! `cargo xtask codegen`: the pages that are written from the code.

use std::fs;

use anyhow::{Result, ensure};
use clap::CommandFactory;
use problem_io::Notation;
use search::audit::Audit;
use search::*;

use crate::args;

const NOTICE: &str = "<!-- Written by `cargo xtask codegen`. Change the code, not this page. -->";

/// A row for each kind of object in the paper's Table 2, and for those beyond it.
const OBJECTS: [(&str, &str); 22] = [
    ("point", "3"),
    ("list of points", "[1,6,2]"),
    ("subset", "{2,3,6}"),
    ("multiset of points", "Multiset(1,1,2,3)"),
    ("ordered partition, list of subsets", "[{1,2},{3,4,5,6}]"),
    ("list of ordered partitions", "[[{1,2},{3,4,5,6}],[{1,2,3,4},{5,6}]]"),
    ("set of subsets of distinct sizes", "{{1,2},{1,2,3,4}}"),
    ("graph", "Graph({1,2},{2,3},{3,4},{4,5},{5,6},{1,6})"),
    ("labelled digraph", "Digraph([1,2]:a,[2,3]:a,[3,1]:a,[4,5]:b,[5,4]:b)"),
    ("set of disjoint subsets, unordered partition", "{{1,2,3},{4,5,6}}"),
    ("set of pairs", "{{1,2},{2,3},{3,4},{1,4}}"),
    ("permutation", "(1,2)(3,6,5)"),
    ("list of permutations", "[(1,2,3)(4,5,6),(1,4)(2,5)(3,6)]"),
    ("set of sets", "{{1,2,3},{1,4,5},{2,4,6},{3,5,6}}"),
    ("set of lists", "{[1,2,3],[2,3,1],[3,1,2],[1,4,5]}"),
    ("set of graphs or digraphs", "{Graph({1,2},{3,4}),Graph({1,3},{5,6})}"),
    ("set of digraph stacks", "{[Digraph([1,2]),Digraph([3,4])],[Digraph([3,4]),Digraph([1,2])]}"),
    ("set of permutations", "{(1,2)(3,4),(1,3)(5,6)}"),
    ("extended graph", "Extended([1,a],[2,a],[3,b],[4,b],[a,c],[b,c])"),
    ("set of extended graphs", "{Extended([1,a],[2,a]),Extended([3,a],[4,a])}"),
    ("2-closed subgroup", "Group((1,2,3,4,5,6))"),
    ("other subgroup", "Group((1,2,3)(4,5,6),(1,2)(3,5))"),
];

pub(crate) fn run(check: bool) -> Result<()> {
    let pages = [
        ("catalogue.md", catalogue()?),
        ("command-line.md", reference()),
        ("schema.json", problem_io::schema() + "\n"),
    ];
    for (name, text) in pages {
        let path = crate::root().join("docs").join(name);
        if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
            ensure!(!check, "docs/{name} is out of date; run `cargo xtask codegen`");
            fs::write(path, text)?;
        }
    }
    Ok(())
}

fn row<S: TakesExtended>(kind: &str, object: &Object) -> Result<[String; 6]> {
    let audit = Audit::of(Problem::<S>::in_framework(6).stabilise(object));
    let (quality, known) =
        (audit.quality()?, audit.refiners()?.iter().all(|(_, perfect)| *perfect));
    let perfect = if known {
        "yes".to_owned()
    } else {
        format!("not in general (index {} here)", quality.index)
    };
    let [vertices, arcs] = [quality.extra_vertices, quality.arcs].map(|count| count.to_string());
    Ok([kind.to_owned(), format!("`{object}`"), S::FRAMEWORK.to_string(), perfect, vertices, arcs])
}

fn catalogue() -> Result<String> {
    let row = |(kind, text)| {
        let object = Notation::new().object(text)?;
        match refiners_catalog::Transporter::<ExtendedStack>::stabiliser(6, &object)?.framework() {
            Framework::Classical => row::<PointStack>(kind, &object),
            Framework::Partition => row::<PartitionStack>(kind, &object),
            Framework::Graph => row::<DigraphStack>(kind, &object),
            _ => row::<ExtendedStack>(kind, &object),
        }
    };
    let rows: Vec<_> = OBJECTS.into_iter().map(row).collect::<Result<_>>()?;
    let table = crate::table(
        ["Object", "Example", "Least framework", "Perfect", "Extra vertices", "Arcs"],
        rows,
    );
    Ok(format!(
        "# Catalogue of refiners\n\n{NOTICE}\n\n\
         `Transporter` is the refiner for every object. Each row shows the least framework that it asks for, and\n\
         what the audit finds on the root stack of the example there, on 6 points. An edge counts as one arc.\n\n{table}"
    ))
}

fn reference() -> String {
    let mut command = args::Args::command().term_width(100).disable_help_subcommand(true);
    command.build();
    let help = |command: &mut clap::Command| {
        command
            .render_help()
            .to_string()
            .lines()
            .map(|line| line.trim_end().to_owned() + "\n")
            .collect::<String>()
    };
    let mut page = format!(
        "# Command-line reference\n\n{NOTICE}\n\nThe search options apply to every command.\n\n```text\n{}```\n",
        help(&mut command)
    );
    for subcommand in command.get_subcommands() {
        let mut own = subcommand
            .clone()
            .mut_args(|arg| if arg.is_global_set() { arg.hide(true) } else { arg });
        page += &format!("\n## {}\n\n```text\n{}```\n", subcommand.get_name(), help(&mut own));
    }
    page
}
