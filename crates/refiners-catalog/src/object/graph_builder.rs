//! From the parts of a graph, as a user gives them, to its normal form.

use std::collections::BTreeMap;

use digraph_refine::{DigraphBuilder, Direction};
use extended_graph::ExtendedGraph;
use partition_refine::mix_all;
use perm_core::{Perm, Point, check_memory, checkpoint};

use super::print::Ends;
use crate::{Error, Graph, GraphKind, Namer, Vertex};

/// What an arc takes up by the time that its graph is built.
const BYTES_PER_ARC: usize = 28;
const ARCS_BETWEEN_CHECKS: usize = 1 << 10;
/// While a graph is built, extra vertices are numbered from here.
const FIRST_EXTRA: usize = Point::MAX_DEGREE;

/// Builds a [`Graph`]. A part given twice counts once, but it is an error to give it two labels.
///
/// ```
/// use perm_core::Point;
/// use refiners_catalog::GraphBuilder;
///
/// let [a, b] = [0, 1].map(Point::from_index);
/// let mut builder = GraphBuilder::graph();
/// builder.join(b, a, Some("red"));
/// builder.vertex(a, Some("7"));
/// assert_eq!(builder.build()?.to_string(), "Graph({1,2}:red,1:7)");
/// # Ok::<(), refiners_catalog::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GraphBuilder {
    kind: GraphKind,
    namer: Option<Namer>,
    /// Each name's number, in order of arrival from 1.
    names: BTreeMap<Box<str>, u32>,
    arcs: Vec<(Point, Point, u32)>,
    vertices: Vec<(Point, u32)>,
    points: usize,
    extras: usize,
}

impl GraphBuilder {
    /// Starts an undirected graph.
    pub fn graph() -> Self {
        Self::new(GraphKind::Graph, None)
    }

    /// Starts a digraph.
    pub fn digraph() -> Self {
        Self::new(GraphKind::Digraph, None)
    }

    /// Starts an extended graph. It has an extra vertex for each number up to the largest used.
    pub fn extended(namer: Namer) -> Self {
        Self::new(GraphKind::Extended, Some(namer))
    }

    /// Starts an extended graph whose extra vertices keep their numbers, as in a figure.
    pub(crate) fn figure() -> Self {
        Self::new(GraphKind::Extended, None)
    }

    fn new(kind: GraphKind, namer: Option<Namer>) -> Self {
        Self {
            kind,
            namer,
            names: BTreeMap::new(),
            arcs: Vec::new(),
            vertices: Vec::new(),
            points: 0,
            extras: 0,
        }
    }

    /// Adds an arc, or an edge if the graph is undirected.
    #[inline]
    pub fn join(&mut self, from: impl Into<Vertex>, to: impl Into<Vertex>, label: Option<&str>) {
        let arc = (self.number(from.into()), self.number(to.into()), self.intern(label));
        if self.arcs.len().is_multiple_of(ARCS_BETWEEN_CHECKS) {
            checkpoint(if self.arcs.is_empty() { 0 } else { 4 * ARCS_BETWEEN_CHECKS });
            check_memory(self.arcs.len().saturating_mul(BYTES_PER_ARC));
        }
        self.arcs.push(arc);
    }

    /// Adds a vertex. Having no label is a label of its own.
    pub fn vertex(&mut self, vertex: impl Into<Vertex>, label: Option<&str>) {
        let labelled = (self.number(vertex.into()), self.intern(label));
        self.vertices.push(labelled);
    }

    #[inline]
    fn number(&mut self, vertex: Vertex) -> Point {
        match vertex {
            Vertex::Point(point) => {
                self.points = self.points.max(point.index() + 1);
                point
            }
            Vertex::Extra(index) => {
                self.extras = self.extras.max(index.saturating_add(1));
                Point::from_index(FIRST_EXTRA + index.min(Point::MAX_DEGREE))
            }
        }
    }

    #[inline]
    fn intern(&mut self, label: Option<&str>) -> u32 {
        let Some(mut name) = label else { return 0 };
        if name.bytes().all(|byte| byte.is_ascii_digit()) {
            name = &name[name.find(|digit| digit != '0').unwrap_or(name.len().saturating_sub(1))..];
        }
        let next = self.names.len() as u32 + 1;
        self.names
            .get(name)
            .copied()
            .unwrap_or_else(|| *self.names.entry(name.into()).or_insert(next))
    }

    /// The graph, in normal form. Linear, unless extra vertices are hard to tell apart.
    pub fn build(mut self) -> Result<Graph, Error> {
        if self.extras > 0 && self.kind != GraphKind::Extended {
            return Err(Error::ExtraVertex);
        }
        if self.points.max(self.extras) > Point::MAX_DEGREE {
            return Err(perm_core::Error::DegreeTooLarge(self.points.max(self.extras)).into());
        }
        if let Some(name) = self.names.keys().find(|name| !is_label(name)) {
            return Err(Error::BadLabel(name.to_string()));
        }
        let mut rank = vec![0; self.names.len() + 1];
        self.names.values().zip(1..).for_each(|(&number, sorted)| rank[number as usize] = sorted);
        let points = self.points;
        let place = |v: Point| {
            v.index().checked_sub(FIRST_EXTRA).map_or(v, |extra| Point::from_index(points + extra))
        };
        let vertex =
            |v: Point| v.index().checked_sub(points).map_or(Vertex::Point(v), Vertex::Extra);

        self.vertices.sort_unstable();
        self.vertices.dedup();
        if let Some(pair) = self.vertices.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::TwoLabels(format!("vertex {}", vertex(place(pair[0].0)))));
        }
        if self.extras > 0 || !self.names.is_empty() {
            self.arcs
                .iter_mut()
                .for_each(|arc| *arc = (place(arc.0), place(arc.1), rank[arc.2 as usize]));
        }
        let mut builder = DigraphBuilder::from_arcs(self.arcs, self.kind != GraphKind::Graph);
        let mut extra_labels = vec![0; self.extras];
        for &(v, label) in &self.vertices {
            match v.index().checked_sub(FIRST_EXTRA) {
                Some(extra) => extra_labels[extra] = label,
                None if label != 0 => builder.label(v, rank[label as usize].into()),
                None => {}
            }
        }
        for (extra, label) in extra_labels.into_iter().enumerate() {
            builder.label(Point::from_index(points + extra), rank[label as usize].into());
        }
        let digraph = builder.build();
        if !self.names.is_empty() {
            let mut ends = digraph.arcs().map(|(from, link)| (from, link.to()));
            let mut previous = None;
            if let Some((from, to)) = ends.find(|&ends| previous.replace(ends) == Some(ends)) {
                return Err(Error::TwoLabels(
                    Ends(self.kind, vertex(from), vertex(to)).to_string(),
                ));
            }
        }
        let graph = match self.extras {
            0 => digraph.into(),
            _ => ExtendedGraph::new(points, digraph).act(&Perm::default()),
        };
        Ok(Graph::new(self.kind, self.names.into_keys().collect(), graph, self.namer))
    }
}

impl Graph {
    /// The extended graph of an encoding, labelled by number. Its edges become pairs of arcs.
    #[doc(hidden)]
    pub fn from_encoding(encoding: &ExtendedGraph, namer: Namer) -> Self {
        let (digraph, points) = (encoding.digraph(), encoding.points());
        let vertex =
            |v: Point| v.index().checked_sub(points).map_or(Vertex::Point(v), Vertex::Extra);
        let mut builder = GraphBuilder::extended(namer);
        for from in Point::all(digraph.vertex_count()) {
            for links in digraph.links(from).chunk_by(|a, b| a.to() == b.to()) {
                if links.iter().any(|link| link.direction() != Direction::In) {
                    let label = mix_all(links.iter().map(|link| link.kind()));
                    builder.join(vertex(from), vertex(links[0].to()), Some(&label.to_string()));
                }
            }
        }
        for labels in digraph.vertex_labels().chunk_by(|a, b| a.0 == b.0) {
            let label = mix_all(labels.iter().map(|&(_, label)| label));
            builder.vertex(vertex(labels[0].0), Some(&label.to_string()));
        }
        builder.build().expect("each arc and vertex is given once")
    }
}

/// A name, a decimal number, or text in single quotes that JSON and a terminal take as it is.
fn is_label(label: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_name = label.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && label.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_quoted = label
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
        .is_some_and(|text| !text.contains(|c: char| c.is_control() || "'\"\\".contains(c)));
    is_name || is_quoted || label.strip_prefix('-').unwrap_or(label).splitn(2, '.').all(is_digits)
}
