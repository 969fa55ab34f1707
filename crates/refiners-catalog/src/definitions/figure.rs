//! The graph to draw for any object.

use itertools::Itertools;
use perm_core::Point;

use super::{
    are_disjoint, cliques, functional_digraph, orbital_graphs, set_of_graphs, set_of_lists,
    set_of_sets,
};
use crate::{Error, Graph, GraphBuilder, GraphKind, Object, Vertex, View};

/// The graph that the paper gives `object`. For a nesting that the paper does not name, it is a
/// vertex for each collection and each part of a member, with an arc from each thing that it holds.
pub fn figure(degree: usize, object: &Object) -> Result<Graph, Error> {
    object.degree().checked_sub(1).map(|last| Point::from_index(last).below(degree)).transpose()?;
    match object.view() {
        View::Graph(graph) => Ok(graph.clone()),
        View::Perm(perm) => functional_digraph(degree, perm),
        View::Group(group) => set_of_graphs(degree, &Object::set(orbital_graphs(degree, group)?)),
        View::Set(members) if !members.is_empty() && are_disjoint(object) => cliques(object),
        _ => set_of_sets(degree, object)
            .or_else(|_| set_of_lists(degree, object))
            .or_else(|_| set_of_graphs(degree, object))
            .or_else(|_| {
                let mut tree = Tree { degree, builder: GraphBuilder::figure(), extras: 0 };
                let top = tree.vertex(object)?;
                if matches!(top, Vertex::Point(_)) {
                    tree.builder.vertex(top, Some("point"));
                }
                tree.builder.build()
            }),
    }
}

struct Tree {
    degree: usize,
    builder: GraphBuilder,
    extras: usize,
}

impl Tree {
    /// A new vertex. Each part comes with a note, and the notes of a repeated part are joined.
    fn hub(
        &mut self,
        label: &str,
        parts: impl IntoIterator<Item = (Vertex, Option<usize>)>,
    ) -> Vertex {
        let hub = Vertex::Extra(self.extras);
        self.extras += 1;
        self.builder.vertex(hub, Some(label));
        for (part, notes) in &parts.into_iter().sorted().chunk_by(|&(part, _)| part) {
            let notes: Vec<usize> = notes.filter_map(|(_, note)| note).collect();
            let label =
                format!("{}{}", if notes.len() > 1 { "at_" } else { "" }, notes.iter().format("_"));
            self.builder.join(part, hub, Some(&label[..]).filter(|label| !label.is_empty()));
        }
        hub
    }

    fn vertex(&mut self, object: &Object) -> Result<Vertex, Error> {
        let (label, members) = match object.view() {
            View::Point(point) => return Ok(point.into()),
            View::Perm(perm) => {
                return Ok(self.graph("permutation", &functional_digraph(self.degree, perm)?));
            }
            View::Graph(graph) => {
                return Ok(self.graph(&format!("{:?}", graph.kind()).to_lowercase(), graph));
            }
            View::Group(group) => (
                "group",
                orbital_graphs(self.degree, group)?
                    .into_iter()
                    .map(|g| (g.into(), None))
                    .collect_vec(),
            ),
            View::List(entries) => ("list", entries.into_iter().zip((1..).map(Some)).collect()),
            View::Set(members) => {
                ("set", members.into_iter().map(|member| (member, None)).collect())
            }
            View::Multiset(members) => (
                "multiset",
                members.into_iter().dedup_with_count().map(|(count, m)| (m, Some(count))).collect(),
            ),
        };
        let parts = members.iter().map(|(member, note)| Ok((self.vertex(member)?, *note)));
        let parts: Vec<_> = parts.collect::<Result<_, Error>>()?;
        Ok(self.hub(label, parts))
    }

    fn graph(&mut self, label: &str, graph: &Graph) -> Vertex {
        let mut parts: Vec<Vertex> = (0..graph.extras()).map(|_| self.hub("extra", [])).collect();
        let extras = parts.clone();
        let image = |vertex| if let Vertex::Extra(index) = vertex { extras[index] } else { vertex };
        let name = |kind: &str, label: Option<&str>| {
            label.map_or(kind.to_owned(), |label| format!("{kind}_{label}"))
        };
        let directed = graph.kind() != GraphKind::Graph;
        for (from, to, label) in graph.arcs() {
            let ends = [(image(from), directed.then_some(1)), (image(to), directed.then_some(2))];
            parts.push(self.hub(&name(if directed { "arc" } else { "edge" }, label), ends));
        }
        for (vertex, label) in graph.vertices().filter(|(_, label)| label.is_some()) {
            parts.push(self.hub(&name("vertex", label), [(image(vertex), None)]));
        }
        self.hub(label, parts.into_iter().map(|part| (part, None)))
    }
}
