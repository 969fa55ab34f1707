//! The stabiliser of each node of a canonical search.
//!
//! Children in one orbit of it give the same images, so one of each is enough. The orbits come from a
//! search whose first path the walk follows for as long as it can. Off that path, a small group is
//! changed to the new base, and for a large one it is cheaper to search again.

use std::sync::Arc;

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::{Cell, Partition};
use perm_core::{Group, Point};

use crate::plan::NodeStabiliser;
use crate::tuning;
use crate::walk::{Found, Node, Splitter};

/// What is known of the stabiliser of a node.
#[derive(Clone)]
pub(super) enum Symmetry {
    Trivial,
    /// The node is at this depth of the first path of a finished search.
    OnPath(Arc<Found>, usize),
    /// It is the stabiliser of these points in this group.
    Within(Group, Vec<Point>),
    Unknown,
}

/// The way on from a node.
pub(super) enum Way {
    /// There is no choice to make: these points are to be fixed.
    Forced(Vec<Point>, Symmetry),
    /// One child from each orbit that the rule allows.
    Fork(Vec<(Point, Symmetry)>),
}

impl Symmetry {
    /// The node must have just been reached, and is not a leaf.
    pub(super) fn way<S: TakesExtended>(self, node: &mut Node<S>, splitter: &mut Splitter) -> Way {
        let group = match self {
            Self::Unknown => {
                return Self::OnPath(NodeStabiliser::new(node, *splitter, None).finish(), 0)
                    .way(node, splitter);
            }
            Self::OnPath(found, depth) => return on_path(node.partition(), splitter, found, depth),
            Self::Within(group, points) => {
                Some(group.pointwise_stabiliser(&points)).filter(|group| !group.is_trivial())
            }
            Self::Trivial => None,
        };
        let cell = splitter.choose(node).expect("only a leaf has no cell to branch on");
        let free =
            if group.is_some() { splitter.free(node, cell) } else { splitter.parities(node, cell) };
        match (free, group) {
            (Some(free), None) => Way::Forced(free.points, Self::Trivial),
            (Some(free), Some(group)) => {
                Way::Forced(free.points.clone(), Self::Within(group, free.points))
            }
            (None, None) => Way::Fork(
                node.partition()
                    .members(cell)
                    .iter()
                    .map(|&point| (point, Self::Trivial))
                    .collect(),
            ),
            (None, Some(group)) => {
                let orbits = group.orbits();
                let leaders = leaders(node.partition(), cell, splitter, |point| {
                    (orbits.of(point)[0] == point).then(|| orbits.of(point).len())
                });
                Way::Fork(
                    leaders
                        .map(|(point, length)| (point, Self::below(&group, point, length)))
                        .collect(),
                )
            }
        }
    }

    /// For a child whose orbit under `group` has this length.
    fn below(group: &Group, point: Point, length: usize) -> Self {
        match group.order() {
            order if *order == length as u64 => Self::Trivial,
            order if order.bits() > tuning::CHAINED_STABILISER_BITS.get() => Self::Unknown,
            _ => Self::Within(group.clone(), vec![point]),
        }
    }
}

fn on_path(partition: &Partition, splitter: &mut Splitter, found: Arc<Found>, depth: usize) -> Way {
    let (level, deeper) = (&found.levels[depth], Symmetry::OnPath(found.clone(), depth + 1));
    *splitter = level.splitter.comparing_points(false);
    if found.is_transitive_at(depth) {
        return Way::Forced(level.chosen().to_vec(), deeper);
    }
    let group = found.stabiliser_at(depth);
    let orbits = group.orbits();
    let leader = |point| {
        if orbits.number(point) == orbits.number(level.point) {
            level.point
        } else {
            orbits.of(point)[0]
        }
    };
    let leaders = leaders(partition, level.cell, splitter, |point| {
        (leader(point) == point).then(|| orbits.of(point).len())
    });
    let child = |(point, length)| {
        (
            point,
            if point == level.point {
                deeper.clone()
            } else {
                Symmetry::below(&group, point, length)
            },
        )
    };
    Way::Fork(leaders.map(child).collect())
}

/// The members of the cell that lead their orbits, with the lengths that `length` gives for just those.
fn leaders(
    partition: &Partition,
    cell: Cell,
    splitter: &Splitter,
    length: impl Fn(Point) -> Option<usize>,
) -> std::vec::IntoIter<(Point, usize)> {
    let all = partition.members(cell).iter().filter_map(|&point| Some((point, length(point)?)));
    all.min_set_by_key(|&(_, length)| splitter.rule.shortest_orbits.then_some(length)).into_iter()
}
