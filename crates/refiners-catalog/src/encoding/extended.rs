//! Any object as one extra vertex, in space linear in its size.
//!
//! A permutation or a graph is the set of its arcs, with a vertex for each. That replaces the
//! paper's copy of Ω for each member of a set of graphs. A group is the set of its orbital graphs.

use digraph_refine::Direction;
use extended_graph::ExtendedGraph;
use partition_refine::{Framework, mix};
use perm_core::{Group, Point};

use super::Writer;
use crate::Object;
use crate::object::{Kind, Shape};

const ARC: u64 = 1;
const LABEL: u64 = 2;
const EXTRA: u64 = 3;
const ORBIT: u64 = 4;
const ORBITAL: u64 = 5;

impl Writer {
    pub(super) fn vertex(&mut self, object: &Object, tag: u64) -> Point {
        self.needs(Framework::Extended);
        let (shape, members): (Shape, Vec<(Point, u32)>) = match &object.0 {
            Kind::Point(point) => return *point,
            Kind::Points(Shape::Multiset, points) => (
                Shape::Multiset,
                points.chunk_by(Point::eq).map(|run| (run[0], run.len() as u32)).collect(),
            ),
            Kind::Points(shape, points) => {
                (*shape, points.iter().map(|&point| (point, 1)).collect())
            }
            Kind::Nested(shape, members) => {
                let runs = members.chunk_by(|a, b| *shape == Shape::Multiset && a == b);
                (*shape, runs.map(|run| (self.vertex(&run[0], 0), run.len() as u32)).collect())
            }
            Kind::Perm(perm) => {
                let arcs: Vec<_> =
                    perm.moves().iter().map(|&(a, b)| self.extended.list(ARC, [a, b])).collect();
                return self.extended.set(mix(tag, object.invariant()), arcs);
            }
            Kind::Group(group) => return self.group_vertex(group, mix(tag, object.invariant())),
            Kind::Graph(graph) => {
                return self.graph_vertex(graph.encoding(), mix(tag, object.invariant()));
            }
        };
        let distinct = members.iter().map(|&(member, _)| member);
        match shape {
            Shape::List => self.extended.list(tag, distinct),
            Shape::Set => self.extended.set(tag, distinct),
            Shape::Multiset => self.extended.multiset(tag, members),
        }
    }

    fn graph_vertex(&mut self, graph: &ExtendedGraph, tag: u64) -> Point {
        let encoder = &mut self.extended;
        let mut parts: Vec<Point> = (0..graph.extras()).map(|_| encoder.vertex(EXTRA)).collect();
        let extras = parts.clone();
        let image =
            |v: Point| v.index().checked_sub(graph.points()).map_or(v, |extra| extras[extra]);
        for (from, link) in graph.digraph().arcs() {
            let (tag, ends) = (mix(ARC, link.kind()), [image(from), image(link.to())]);
            parts.push(if link.direction() == Direction::Both {
                encoder.set(tag, ends)
            } else {
                encoder.list(tag, ends)
            });
        }
        for &(vertex, label) in graph.digraph().vertex_labels() {
            parts.push(encoder.set(mix(LABEL, label), [image(vertex)]));
        }
        encoder.set(tag, parts)
    }

    fn group_vertex(&mut self, group: &Group, tag: u64) -> Point {
        self.encoding.injective = false;
        let encoder = &mut self.extended;
        let orbits = group.orbits();
        let mut parts: Vec<Point> =
            orbits.nontrivial().map(|orbit| encoder.set(ORBIT, orbit.iter().copied())).collect();
        let support: usize = orbits.nontrivial().map(<[Point]>::len).sum();
        if support.saturating_mul(support) <= self.encodings.member_group_arcs {
            for tails in orbits.nontrivial() {
                let is_useful = |heads: &[Point]| {
                    let around = orbits.of(heads[0]);
                    heads.len() + usize::from(tails[0] == around[0]) < around.len()
                };
                for orbital in group.orbitals_from(tails[0], is_useful) {
                    let arcs: Vec<Point> =
                        orbital.arcs().map(|(a, b)| encoder.list(ARC, [a, b])).collect();
                    parts.push(encoder.set(ORBITAL, arcs));
                }
            }
        }
        encoder.set(tag, parts)
    }
}
