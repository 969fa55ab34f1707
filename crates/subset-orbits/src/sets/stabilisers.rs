//! The stabilisers of least lists of points, as small tables that one thread owns.
//!
//! A pointwise stabiliser is known by the points that it fixes, so lists that fix the same points
//! share a node. Where the group acts on edges or cells, millions of lists then need only hundreds.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use search::perm_core::{Transversal, check_memory, checkpoint};
use search::{Group, Point};

use crate::tuning;

pub(crate) type NodeId = usize;
pub(crate) const ROOT: NodeId = 0;
/// The key of a point that a node fixes.
pub(crate) const FIXED: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX;

#[inline]
pub(crate) fn scramble(word: u64) -> u64 {
    let word = word.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (word ^ (word >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93)
}

/// What a node knows of a point.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// The least point of its orbit.
    pub(crate) least: Point,
    pub(crate) orbit_size: u32,
    /// A hash of that point, and a key for the orbit with its lower half free. Early orbits have small
    /// keys, so that few different stabilisers are ever needed.
    pub(crate) hash: u32,
    pub(crate) key: u32,
    branch: u32,
    /// Where the element that takes it to `least` starts in `elements`.
    element: u32,
}

struct Node {
    group: Group,
    entries: Vec<Entry>,
}

pub(crate) struct Stabilisers {
    nodes: Vec<Node>,
    by_moved_points: FxHashMap<Vec<Point>, NodeId>,
    branches: Vec<(Arc<Transversal>, NodeId)>,
    elements: Vec<Point>,
    bytes: usize,
    budget: usize,
}

impl Stabilisers {
    pub(crate) fn new(group: &Group, budget: usize) -> Self {
        let (nodes, by_moved_points, branches, elements) = Default::default();
        let mut tree = Self { nodes, by_moved_points, branches, elements, bytes: 0, budget };
        tree.node(group.clone());
        tree
    }

    pub(crate) fn degree(&self) -> usize {
        self.nodes[ROOT].entries.len()
    }

    /// Forgets all but the root if the budget is spent. No other node's id may be in use.
    pub(crate) fn trim(&mut self) {
        if self.bytes > self.budget {
            *self = Self::new(&self.nodes[ROOT].group, self.budget);
        }
    }

    fn spend(&mut self, bytes: usize) {
        checkpoint(bytes);
        self.bytes += bytes;
        check_memory(self.bytes.saturating_sub(self.budget));
    }

    fn node(&mut self, group: Group) -> NodeId {
        let orbits = group.orbits();
        let moved: Vec<Point> =
            Point::all(group.degree()).filter(|&point| orbits.of(point).len() > 1).collect();
        if let Some(&known) = self.by_moved_points.get(&moved) {
            return known;
        }
        let entry = |point| {
            let orbit = orbits.of(point);
            Entry {
                least: orbit[0],
                orbit_size: orbit.len() as u32,
                hash: (scramble(orbit[0].index() as u64 + 1) >> 32) as u32,
                key: if orbit.len() > 1 { (orbit[0].index() as u32 % 0xffff) << 16 } else { FIXED },
                branch: UNKNOWN,
                element: UNKNOWN,
            }
        };
        let entries = Point::all(group.degree()).map(entry).collect();
        self.spend(512 + 128 * group.degree());
        self.by_moved_points.insert(moved, self.nodes.len());
        self.nodes.push(Node { group, entries });
        self.nodes.len() - 1
    }

    pub(crate) fn group(&self, node: NodeId) -> &Group {
        &self.nodes[node].group
    }

    #[inline]
    pub(crate) fn entries(&self, node: NodeId) -> &[Entry] {
        &self.nodes[node].entries
    }

    #[cold]
    fn branch(&mut self, node: NodeId, least: Point) -> u32 {
        let (transversal, below) = self.nodes[node].group.orbit_stabiliser(least);
        let (child, branch) = (self.node(below), self.branches.len() as u32);
        transversal
            .orbit()
            .iter()
            .for_each(|point| self.nodes[node].entries[point.index()].branch = branch);
        self.spend(128 + 40 * self.degree());
        self.branches.push((transversal, child));
        branch
    }

    /// Applies to `points` an element of `node` that takes `point` to the least of its orbit, and
    /// gives the stabiliser of that.
    #[inline]
    pub(crate) fn fix(&mut self, node: NodeId, point: Point, points: &mut [Point]) -> NodeId {
        let Entry { least, orbit_size, mut branch, mut element, .. } =
            self.nodes[node].entries[point.index()];
        if orbit_size == 1 {
            return node;
        }
        if branch == UNKNOWN {
            branch = self.branch(node, least);
        }
        let (degree, (transversal, child)) = (self.degree(), &self.branches[branch as usize]);
        if point == least || degree > tuning::EXPLICIT_DEGREE.get() {
            transversal.carry_back(point, points);
            return *child;
        }
        if element == UNKNOWN {
            element = self.elements.len() as u32;
            self.elements.extend(Point::all(degree));
            transversal.carry_back(point, &mut self.elements[element as usize..]);
            self.nodes[node].entries[point.index()].element = element;
            self.bytes += 8 * degree;
        }
        let images = &self.elements[element as usize..][..degree];
        points.iter_mut().for_each(|point| *point = images[point.index()]);
        *child
    }

    /// The preimages of `points` under the element that [`fix`](Self::fix) has used for `point`.
    pub(crate) fn unfix(&self, node: NodeId, point: Point, points: Vec<Point>) -> Vec<Point> {
        let Entry { least, branch, .. } = self.nodes[node].entries[point.index()];
        if point == least {
            points
        } else {
            self.branches[branch as usize].0.images(point, &points)
        }
    }

    /// The images of all points under an element that takes `list` to its least image, and the
    /// stabiliser of that.
    pub(crate) fn carry(&mut self, list: impl IntoIterator<Item = Point>) -> (Vec<Point>, NodeId) {
        let (mut images, mut node): (Vec<_>, _) = (Point::all(self.degree()).collect(), ROOT);
        for point in list {
            checkpoint(images.len());
            node = self.fix(node, images[point.index()], &mut images);
        }
        (images, node)
    }
}
