//! The paper's constructions exactly as it defines them, for reading and drawing.
//!
//! Some are quadratic. [`Transporter`] uses equivalent linear ones. The graphs returned here keep
//! the paper's numbering of extra vertices, so `==` on them compares figures, not their orbits.

mod figure;

use extended_graph::TakesExtended;
pub use figure::figure;
use itertools::Itertools;
use partition_refine::algebra::Pullback;
use perm_core::{Group, Point, SparsePerm, check_memory};

use crate::{Error, Graph, GraphBuilder, GraphKind, Object, Transporter, Vertex, View};

const WHITE: Option<&str> = Some("white");
const BLACK: Option<&str> = Some("black");
/// The paper's # and ⊛. User labels are kept apart from these by a prefix.
const ANCHOR: Option<&str> = Some("anchor");
const MEMBER: Option<&str> = Some("member");

fn members(object: &Object, kind: &'static str) -> Result<Vec<Object>, Error> {
    if let View::Set(members) = object.view() { Ok(members) } else { Err(Error::WrongKind(kind)) }
}

fn sets(object: &Object) -> Result<Vec<Object>, Error> {
    let kind = "a set of sets of points";
    let sets = members(object, kind)?;
    let is_set = |set: &Object| set.as_points().is_some() && matches!(set.view(), View::Set(_));
    if sets.iter().all(is_set) { Ok(sets) } else { Err(Error::WrongKind(kind)) }
}

fn white_points(degree: usize, label: Option<&str>) -> GraphBuilder {
    let mut builder = GraphBuilder::figure();
    Point::all(degree).for_each(|point| builder.vertex(point, label));
    builder
}

/// φ of section 8.2.2: a clique, with loops, on each of a set of sets. It is injective on sets of
/// disjoint, nonempty sets.
pub fn cliques(set_of_sets: &Object) -> Result<Graph, Error> {
    let mut builder = GraphBuilder::digraph();
    for set in sets(set_of_sets)?.iter().filter_map(Object::as_points) {
        check_memory(set.len().saturating_mul(set.len()).saturating_mul(32));
        set.iter().cartesian_product(set).for_each(|(&a, &b)| builder.join(a, b, None));
    }
    builder.build()
}

/// The refiner that [`cliques`] gives for any two sets of sets. It is imperfect when sets overlap.
pub fn clique_refiner<S: TakesExtended>(
    degree: usize,
    left: &Object,
    right: &Object,
) -> Result<Pullback<Object, Transporter<S>>, Error> {
    let inner = Transporter::new(degree, &cliques(left)?.into(), &cliques(right)?.into())?;
    let refiner = Pullback::new(left.clone(), right.clone(), Object::act, |_, _| inner);
    Ok(if are_disjoint(left) && are_disjoint(right) { refiner.injective() } else { refiner })
}

fn are_disjoint(set_of_sets: &Object) -> bool {
    sets(set_of_sets).is_ok_and(|sets| {
        let sets = sets.iter().filter_map(Object::as_points);
        sets.clone().all(|set| !set.is_empty()) && sets.flatten().all_unique()
    })
}

/// ψ of section 8.2.3: an arc from each point to its image.
pub fn functional_digraph(degree: usize, perm: &SparsePerm) -> Result<Graph, Error> {
    let mut builder = GraphBuilder::digraph();
    Point::all(degree).for_each(|point| builder.join(point, perm.image(point), None));
    builder.build()
}

/// φ of section 8.3.1: a black vertex for each set, with an arc from each of its points.
pub fn set_of_sets(degree: usize, object: &Object) -> Result<Graph, Error> {
    let mut builder = white_points(degree, WHITE);
    for (index, set) in sets(object)?.iter().filter_map(Object::as_points).enumerate() {
        builder.vertex(Vertex::Extra(index), BLACK);
        set.iter().for_each(|&point| builder.join(point, Vertex::Extra(index), BLACK));
    }
    builder.build()
}

/// π of section 8.3.2: a black path for each list, with an arc to the entry at each position.
/// The number of extra vertices is the sum of the lengths, and one more for an empty list.
pub fn set_of_lists(degree: usize, object: &Object) -> Result<Graph, Error> {
    let kind = "a set of lists of points";
    let mut builder = white_points(degree, WHITE);
    let mut next = 0;
    for list in members(object, kind)? {
        let points = list.as_points().filter(|_| matches!(list.view(), View::List(_)));
        let points = points.ok_or(Error::WrongKind(kind))?;
        let path = (next..next + points.len().max(1)).map(Vertex::Extra);
        next += path.len();
        path.clone().for_each(|vertex| builder.vertex(vertex, BLACK));
        path.clone().zip(points).for_each(|(vertex, &point)| builder.join(vertex, point, BLACK));
        path.tuple_windows().for_each(|(a, b)| builder.join(a, b, BLACK));
    }
    builder.build()
}

/// ψ of section 8.3.3, for a set of graphs, digraphs or extended graphs: a copy of each on a copy of
/// Ω, tied to Ω and to a vertex of its own. A user's label `red` becomes `is_red`.
pub fn set_of_graphs(degree: usize, object: &Object) -> Result<Graph, Error> {
    let kind = "a set of graphs of one kind";
    let members = members(object, kind)?;
    let as_graph =
        |member| if let View::Graph(graph) = Object::view(member) { Some(graph) } else { None };
    let graphs: Option<Vec<&Graph>> = members.iter().map(as_graph).collect();
    let graphs = graphs.filter(|graphs| graphs.iter().map(|graph| graph.kind()).all_equal());
    check_memory(members.len().saturating_mul(degree).saturating_mul(128));
    let mut builder = white_points(degree, ANCHOR);
    let mut first = 0;
    for graph in graphs.ok_or(Error::WrongKind(kind))? {
        let size = degree + graph.extras();
        let hub = Vertex::Extra(first + size);
        let copy = |vertex| match vertex {
            Vertex::Point(point) => Vertex::Extra(first + point.index()),
            Vertex::Extra(index) => Vertex::Extra(first + degree + index),
        };
        let own = |label: Option<&str>| label.map(|label| format!("is_{label}"));
        builder.vertex(hub, MEMBER);
        (first..first + size).for_each(|vertex| builder.join(Vertex::Extra(vertex), hub, MEMBER));
        Point::all(degree).for_each(|point| builder.join(copy(point.into()), point, ANCHOR));
        graph
            .vertices()
            .for_each(|(vertex, label)| builder.vertex(copy(vertex), own(label).as_deref()));
        for (from, to, label) in graph.arcs() {
            builder.join(copy(from), copy(to), own(label).as_deref());
            if graph.kind() == GraphKind::Graph {
                builder.join(copy(to), copy(from), own(label).as_deref());
            }
        }
        first += size + 1;
    }
    builder.build()
}

/// The orbital graphs of a group on `degree` points, in order of their base pairs. As a set they
/// are μ of section 8.3.5. They have n(n - 1) arcs in all.
pub fn orbital_graphs(degree: usize, group: &Group) -> Result<Vec<Graph>, Error> {
    check_memory(degree.saturating_mul(degree).saturating_mul(32));
    let digraph = |orbital: perm_core::Orbital| {
        let mut builder = GraphBuilder::digraph();
        orbital.arcs().for_each(|(tail, head)| builder.join(tail, head, None));
        builder.build()
    };
    group.with_degree(degree)?.orbitals().map(digraph).collect()
}
