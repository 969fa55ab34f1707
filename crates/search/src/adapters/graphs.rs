//! Automorphisms, isomorphism and canonical forms of `petgraph` graphs, each in one call.
//!
//! Graphs may be directed or not, and may have loops and parallel edges. Node and edge weights must
//! be preserved; use `Graph::map` first to drop them, or to give floats an order. To set a time
//! limit, make the call inside [`Limits::run`](crate::Limits::run).
//!
//! ```
//! use petgraph::graph::UnGraph;
//! use search::graphs::{automorphisms, canonical_form, isomorphism};
//!
//! let path = UnGraph::<(), char>::from_edges([(0, 1, 'a'), (1, 2, 'b'), (2, 3, 'a')]);
//! let other = UnGraph::<(), char>::from_edges([(2, 0, 'a'), (0, 3, 'b'), (3, 1, 'a')]);
//! assert_eq!(*automorphisms(&path).order(), 2);
//! assert!(isomorphism(&path, &other).is_some());
//! assert_eq!(canonical_form(&path).0, canonical_form(&other).0);
//! ```

use std::marker::PhantomData;

use digraph_refine::Digraph;

use partition_refine::algebra::Constant;
use perm_core::{Group, Order, Point};
use petgraph::EdgeType;
use petgraph::graph::{DefaultIx, Graph, IndexType, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::canonical::label;
use crate::{Error, Problem};

/// The automorphism group of a graph, acting on its nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Automorphisms<Ix = DefaultIx>(Group, PhantomData<Ix>);

impl<Ix: IndexType> Automorphisms<Ix> {
    /// The number of automorphisms. Exchanging parallel edges does not count as one.
    pub fn order(&self) -> &Order {
        self.0.order()
    }

    /// Each generator, as the image of each node by its index.
    pub fn generators(&self) -> impl Iterator<Item = Vec<NodeIndex<Ix>>> {
        self.0.sparse_generators().iter().map(|g| nodes(g.to_perm(self.0.degree()).images()))
    }

    /// The orbits on nodes.
    pub fn orbits(&self) -> impl Iterator<Item = Vec<NodeIndex<Ix>>> {
        self.0.orbits().iter().map(nodes)
    }

    /// The group, in which node i is the point at index i.
    pub fn group(&self) -> &Group {
        &self.0
    }
}

/// A graph with its nodes in canonical order. Forms are equal exactly when graphs are isomorphic.
/// They belong to [`Scheme::Ermine1`](crate::Scheme::Ermine1), so they can be stored.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CanonicalForm<N, E> {
    /// The weight of each node.
    pub nodes: Vec<N>,
    /// The edges in increasing order. An undirected edge has its lesser end first.
    pub edges: Vec<(usize, usize, E)>,
}

impl<N, E> CanonicalForm<N, E> {
    /// The form as a graph again.
    pub fn into_graph<Ty: EdgeType, Ix: IndexType>(self) -> Graph<N, E, Ty, Ix> {
        let mut graph = Graph::with_capacity(self.nodes.len(), self.edges.len());
        self.nodes.into_iter().for_each(|weight| _ = graph.add_node(weight));
        self.edges.into_iter().for_each(|(a, b, weight)| {
            _ = graph.add_edge(NodeIndex::new(a), NodeIndex::new(b), weight)
        });
        graph
    }
}

fn nodes<Ix: IndexType>(points: &[Point]) -> Vec<NodeIndex<Ix>> {
    points.iter().map(|point| NodeIndex::new(point.index())).collect()
}

fn answer<T>(result: Result<T, Error>) -> T {
    result.map_err(Error::raise_if_stopped).expect("a graph lives on its own nodes")
}

/// The automorphisms of `graph`.
pub fn automorphisms<N: Ord, E: Ord, Ty: EdgeType, Ix: IndexType>(
    graph: &Graph<N, E, Ty, Ix>,
) -> Automorphisms<Ix> {
    let [digraph] = Digraph::from_petgraphs([graph]);
    let problem = Problem::new(graph.node_count()).refiner(Constant::new(digraph.clone(), digraph));
    Automorphisms(answer(problem.group()), PhantomData)
}

/// For each node of `from`, by its index, the node of `to` that an isomorphism maps it to.
pub fn isomorphism<N: Ord, E: Ord, Ty: EdgeType, Ix: IndexType>(
    from: &Graph<N, E, Ty, Ix>,
    to: &Graph<N, E, Ty, Ix>,
) -> Option<Vec<NodeIndex<Ix>>> {
    let degree = Some(from.node_count()).filter(|&count| count == to.node_count())?;
    let [left, right] = Digraph::from_petgraphs([from, to]);
    answer(Problem::new(degree).refiner(Constant::new(left, right)).element())
        .map(|g| nodes(g.images()))
}

/// The canonical form of `graph`, and for each node, by its index, its place in the form.
pub fn canonical_form<N: Ord + Clone, E: Ord + Clone, Ty: EdgeType, Ix: IndexType>(
    graph: &Graph<N, E, Ty, Ix>,
) -> (CanonicalForm<N, E>, Vec<NodeIndex<Ix>>) {
    let [digraph] = Digraph::from_petgraphs([graph]);
    let (_, g) = label(&digraph, graph.node_count(), None);
    let edge = |edge: petgraph::graph::EdgeReference<'_, E, Ix>| {
        let [a, b] = [edge.source(), edge.target()].map(|node| g.images()[node.index()].index());
        if Ty::is_directed() || a <= b {
            (a, b, edge.weight().clone())
        } else {
            (b, a, edge.weight().clone())
        }
    };
    let mut edges: Vec<_> = graph.edge_references().map(edge).collect();
    edges.sort_unstable();
    let weights =
        nodes::<Ix>(g.inverse().images()).into_iter().map(|node| graph[node].clone()).collect();
    (CanonicalForm { nodes: weights, edges }, nodes(g.images()))
}
