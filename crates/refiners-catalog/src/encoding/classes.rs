//! Sets and multisets, class by class.
//!
//! Members with different invariants or multiplicities cannot be exchanged, which generalises the
//! paper's sets of subsets of distinct sizes. A class of points is a subset, a class of pairs is a
//! graph or digraph, and a class of disjoint sets is a union of cliques. Only the rest need extra
//! vertices.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use partition_refine::{Framework, mix, mix_all};
use perm_core::Point;

use super::Writer;
use crate::object::{Kind, Shape};
use crate::{Object, tuning};

impl Writer {
    pub(super) fn classes(&mut self, members: &[Object], tag: u64) {
        // The exact shape is part of the key, so that no collision of hashes can mix shapes.
        let key = |run: &[Object]| {
            let shape = match &run[0].0 {
                Kind::Point(_) => Some((Shape::List, 1)),
                Kind::Points(shape, points) => Some((*shape, points.len())),
                _ => None,
            };
            (mix(run[0].invariant(), run.len() as u64), shape)
        };
        let mut keyed: Vec<_> =
            members.chunk_by(Object::eq).map(|run| (key(run), &run[0])).collect();
        keyed.sort_by_key(|&(key, _)| key);
        for class in keyed.chunk_by(|a, b| a.0 == b.0) {
            let (invariant, shape) = class[0].0;
            let (tag, class) =
                (mix_all([tag, invariant, 0]), class.iter().map(|&(_, member)| member));
            // The tag of a point is not pushed with it, so the number of a class stands in for it.
            self.encoding.invariant = mix(self.encoding.invariant, tag);
            match shape {
                _ if class.len() == 1 => class.for_each(|member| self.part(member, tag)),
                Some((_, 1)) => {
                    class.for_each(|member| member.for_each_point(&mut |p| self.colour(p, tag)))
                }
                Some((shape, 2)) => self.pairs(shape, class.filter_map(Object::as_points), tag),
                Some((Shape::Set, _)) => {
                    self.sets(&class.filter_map(Object::as_points).collect_vec(), tag)
                }
                _ => class.for_each(|member| _ = self.vertex(member, tag)),
            }
        }
    }

    fn pairs<'a>(&mut self, shape: Shape, pairs: impl Iterator<Item = &'a [Point]>, tag: u64) {
        self.needs(Framework::Graph);
        for pair in pairs {
            match shape {
                Shape::List => self.flat.arc(tag, pair[0], pair[1]),
                _ => self.flat.edge(tag, pair[0], pair[1]),
            }
        }
    }

    /// Sets of one size. Where extra vertices are allowed, a hub for each is linear and cliques are not.
    fn sets(&mut self, sets: &[&[Point]], tag: u64) {
        let mut covered = FixedBitSet::with_capacity(self.flat.degree());
        let disjoint = sets.iter().copied().flatten().all(|point| !covered.put(point.index()));
        self.needs(if disjoint { Framework::Graph } else { Framework::Extended });
        let affordable =
            sets.len().saturating_mul(sets[0].len().pow(2)) <= tuning::CLIQUE_ARCS.get();
        let cliques = self.target == Framework::Graph && (disjoint || affordable);
        for set in sets {
            if cliques {
                set.iter().tuple_combinations().for_each(|(&a, &b)| self.flat.edge(tag, a, b));
            }
            if !(cliques && disjoint) {
                self.extended.set(tag, set.iter().copied());
            }
        }
    }
}
