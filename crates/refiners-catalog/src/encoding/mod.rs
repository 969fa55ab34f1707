//! From an object to the cheapest stack that has its stabiliser: the paper's Table 2.
//!
//! An object is cut into parts that no permutation can exchange. Each part has a tag, made from its
//! position in a list or its invariant in a set, and is written in the least framework that holds it.

mod classes;
mod extended;

use digraph_refine::Digraph;
use extended_graph::{Encoder, ExtendedGraph, TakesExtended};
use itertools::Itertools;
use partition_refine::{Framework, Step, mix};
use perm_core::{Group, Point};

use crate::object::{Kind, Shape};
use crate::{Encodings, Object};

/// What to push for one object.
#[derive(Debug)]
pub(crate) struct Encoding {
    invariant: u64,
    points: Vec<Point>,
    colours: Vec<(Point, u64)>,
    digraphs: Vec<Digraph>,
    extended: ExtendedGraph,
    /// The groups that are fixed one by one, and so can have refiners of their own.
    pub(crate) groups: Vec<Group>,
    /// The least framework in which the object has this, or an equivalent, encoding.
    pub(crate) framework: Framework,
    /// Whether the encoding, apart from `groups`, determines the object.
    pub(crate) injective: bool,
}

/// An encoding in the making, for a stack of the `target` framework.
struct Writer {
    target: Framework,
    encodings: Encodings,
    encoding: Encoding,
    /// What needs no extra vertices is kept apart, so that a graph stack can hold it whole.
    flat: Encoder,
    extended: Encoder,
}

impl Encoding {
    pub(crate) fn new(
        degree: usize,
        object: &Object,
        target: Framework,
        encodings: Encodings,
    ) -> Self {
        let encoding = Self {
            invariant: object.invariant(),
            points: Vec::new(),
            colours: Vec::new(),
            digraphs: Vec::new(),
            extended: ExtendedGraph::default(),
            groups: Vec::new(),
            framework: Framework::Classical,
            injective: true,
        };
        let mut writer = Writer {
            target,
            encodings,
            encoding,
            flat: Encoder::new(degree),
            extended: Encoder::new(degree),
        };
        writer.part(object, 0);
        let Writer { mut encoding, flat, extended, .. } = writer;
        if flat.size() > 0 {
            encoding.digraphs.push(flat.finish().digraph().clone());
        }
        encoding.extended = extended.finish();
        encoding
    }

    pub(crate) fn push<S: TakesExtended>(&self, stack: &mut S) -> Step {
        stack.push_number(self.invariant)?;
        self.points.iter().try_for_each(|&point| stack.push_point(point))?;
        self.push_above(None, stack)
    }

    /// Pushes again what the stack could take only in a weaker form.
    pub(crate) fn push_weakened<S: TakesExtended>(&self, stack: &mut S) -> Step {
        self.push_above(Some(S::FRAMEWORK), stack)
    }

    fn push_above<S: TakesExtended>(&self, held: Option<Framework>, stack: &mut S) -> Step {
        if held < Some(Framework::Partition) && !self.colours.is_empty() {
            stack.push_colours(self.colours.iter().copied())?;
        }
        if held < Some(Framework::Graph) {
            self.digraphs.iter().try_for_each(|digraph| stack.push_digraph(digraph))?;
        }
        if held < Some(Framework::Extended) && self.extended.extras() > 0 {
            stack.push_extended(&self.extended)?;
        }
        Ok(())
    }
}

impl Writer {
    fn needs(&mut self, framework: Framework) {
        self.encoding.framework = self.encoding.framework.max(framework);
    }

    fn colour(&mut self, point: Point, colour: u64) {
        self.needs(Framework::Partition);
        self.encoding.colours.push((point, colour));
    }

    /// Writes a part that every solution must map to the part with the same tag.
    fn part(&mut self, object: &Object, tag: u64) {
        match &object.0 {
            Kind::Point(point) => self.encoding.points.push(*point),
            Kind::Points(shape, points) if *shape == Shape::List || points.len() < 2 => {
                self.encoding.points.extend_from_slice(points);
            }
            // A point that a multiset repeats gets the colour repeatedly.
            Kind::Points(_, points) => points.iter().for_each(|&point| self.colour(point, tag)),
            Kind::Nested(Shape::List, entries) => {
                entries
                    .iter()
                    .zip(0..)
                    .for_each(|(entry, position)| self.part(entry, mix(tag, position)));
            }
            Kind::Nested(_, members) => self.classes(members, tag),
            // Refinement cannot tell cycles of different lengths apart, so the labels do.
            Kind::Perm(perm) => perm.for_each_cycle(|cycle| {
                self.needs(Framework::Graph);
                let tag = mix(tag, cycle.len() as u64);
                match *cycle {
                    [a, b] => self.flat.edge(tag, a, b),
                    _ => cycle
                        .iter()
                        .circular_tuple_windows()
                        .for_each(|(&a, &b)| self.flat.arc(tag, a, b)),
                }
            }),
            Kind::Group(group) => {
                self.needs(Framework::Extended);
                self.encoding.groups.push(group.clone());
            }
            Kind::Graph(graph) => self.graph(graph.encoding(), tag),
        }
    }

    fn graph(&mut self, graph: &ExtendedGraph, tag: u64) {
        let digraph = graph.digraph();
        if graph.extras() > 0 {
            self.needs(Framework::Extended);
            let extras: Vec<Point> =
                (0..graph.extras()).map(|_| self.extended.vertex(tag)).collect();
            let image =
                |v: Point| v.index().checked_sub(graph.points()).map_or(v, |extra| extras[extra]);
            self.extended.digraph(tag, digraph, image);
        } else if digraph.link_count() == 0 {
            digraph
                .vertex_labels()
                .iter()
                .for_each(|&(point, label)| self.colour(point, mix(tag, label)));
        } else if digraph.link_count() > self.encodings.own_layer_links {
            self.needs(Framework::Graph);
            self.encoding.digraphs.push(digraph.clone());
        } else {
            self.needs(Framework::Graph);
            self.flat.digraph(tag, digraph, |vertex| vertex);
        }
    }
}
