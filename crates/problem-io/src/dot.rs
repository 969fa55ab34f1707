//! Graphs in Graphviz's DOT language.

use std::collections::BTreeMap;
use std::fmt::Write;

use search::perm_core::{check_memory, checkpoint};
use search::{Graph, GraphKind, Point, Vertex};

use crate::names::shown;

/// A drawing of `graph` on `degree` points. Points are white circles, and extra vertices are black
/// boxes. Two opposite arcs with one label are drawn as one with two heads.
pub fn to_dot(degree: usize, graph: &Graph) -> String {
    to_dot_with_names(degree, graph, &[])
}

/// The same, with a name for each point.
#[doc(hidden)]
pub fn to_dot_with_names(degree: usize, graph: &Graph, names: &[String]) -> String {
    let mut dot = String::new();
    write_dot(&mut dot, degree, graph, names).expect("a string takes any text");
    dot
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

fn write_dot(out: &mut String, degree: usize, graph: &Graph, names: &[String]) -> std::fmt::Result {
    writeln!(
        out,
        "digraph {{\n  node [fontname=Helvetica, margin=0.04];\n  edge [fontname=Helvetica, fontsize=10];"
    )?;
    let labels: BTreeMap<Vertex, Option<&str>> = graph.vertices().collect();
    for vertex in
        Point::all(degree).map(Vertex::Point).chain((0..graph.extras()).map(Vertex::Extra))
    {
        checkpoint(64);
        check_memory(out.len());
        let name = match vertex {
            Vertex::Point(point) => shown(names, point).into_owned(),
            Vertex::Extra(_) => vertex.to_string(),
        };
        let text = labels
            .get(&vertex)
            .copied()
            .flatten()
            .map_or(name.clone(), |label| format!("{name}\n{label}"));
        let style = match vertex {
            Vertex::Point(_) => "shape=circle",
            Vertex::Extra(_) => {
                "shape=box, style=\"filled,rounded\", fillcolor=black, fontcolor=white"
            }
        };
        writeln!(out, "  {vertex} [label={}, {style}];", quoted(&text))?;
    }
    let arcs: BTreeMap<(Vertex, Vertex), Option<&str>> =
        graph.arcs().map(|(a, b, label)| ((a, b), label)).collect();
    for (&(from, to), &label) in &arcs {
        checkpoint(64);
        check_memory(out.len());
        let mutual = from != to && arcs.get(&(to, from)) == Some(&label);
        if mutual && to < from {
            continue;
        }
        let direction =
            if graph.kind() == GraphKind::Graph { Some("none") } else { mutual.then_some("both") };
        let attributes = [
            direction.map(|dir| format!("dir={dir}")),
            label.map(|label| format!("label={}", quoted(label))),
        ];
        match attributes.into_iter().flatten().collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => writeln!(out, "  {from} -> {to};")?,
            attributes => writeln!(out, "  {from} -> {to} [{attributes}];")?,
        }
    }
    write!(out, "}}")
}
