//! The points that cannot be added to a set, because it would then hold an image of a set to avoid.
//!
//! A new such image has the set's newest point, the point to be added, and old points. So a set to
//! avoid is put in order once for each way to choose the first two, and the old points are matched
//! against that order one at a time, by their orbits under the stabiliser of those before.

use search::perm_core::{check_memory, checkpoint};
use search::{Group, Object, Point, PreparedGroup};

use super::stabilisers::{NodeId, ROOT, Stabilisers};
use super::symmetry::stabiliser;

/// A set to avoid, as the least image of one of its orders.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pattern {
    /// Each point but the last, with an earlier one that it must follow in the set. Without that, each
    /// symmetry of the pattern would find the same image again.
    points: Vec<(Point, Option<usize>)>,
    last: Point,
}

/// The patterns of a set that is not empty.
pub(crate) fn patterns(
    group: &PreparedGroup,
    tree: &mut Stabilisers,
    set: &[Point],
) -> Vec<Pattern> {
    if let [only] = set {
        return vec![Pattern { points: Vec::new(), last: tree.entries(ROOT)[only.index()].least }];
    }
    let symmetry = stabiliser(group, Object::set(set));
    let leaders = |group: &Group| {
        set.iter()
            .copied()
            .filter(|&point| group.orbits().of(point)[0] == point)
            .collect::<Vec<_>>()
    };
    let mut patterns = Vec::new();
    for first in leaders(&symmetry) {
        let symmetry = symmetry.stabiliser(first);
        for last in leaders(&symmetry).into_iter().filter(|&last| last != first) {
            check_memory(patterns.len() * size_of::<(Point, Option<usize>)>() * set.len());
            patterns.push(pattern(tree, set, [first, last], symmetry.stabiliser(last)));
        }
    }
    patterns
}

/// The points with the fewest possible images come first.
fn pattern(
    tree: &mut Stabilisers,
    set: &[Point],
    [first, last]: [Point; 2],
    mut symmetry: Group,
) -> Pattern {
    tree.trim();
    let (mut images, mut node) = tree.carry([first]);
    let mut points = vec![(images[first.index()], None)];
    let mut rest: Vec<_> = set
        .iter()
        .filter(|point| ![first, last].contains(point))
        .map(|&point| (point, None))
        .collect();
    while let Some(at) = (0..rest.len())
        .min_by_key(|&at| tree.entries(node)[images[rest[at].0.index()].index()].orbit_size)
    {
        checkpoint(images.len());
        let (point, after) = rest.remove(at);
        let orbits = symmetry.orbits();
        rest.iter_mut()
            .filter(|other| orbits.number(other.0) == orbits.number(point))
            .for_each(|other| other.1 = Some(points.len()));
        symmetry = symmetry.stabiliser(point);
        node = tree.fix(node, images[point.index()], &mut images);
        points.push((images[point.index()], after));
    }
    Pattern { points, last: tree.entries(node)[images[last.index()].index()].least }
}

/// The points of a growing set, and those that it forbids.
pub(crate) struct Forbidden {
    is_out: Vec<bool>,
    /// In the order in which they went out.
    trail: Vec<Point>,
    /// For each point that is matched so far, the node before it and its place in the set.
    matched: Vec<(NodeId, usize)>,
    /// The image of the set before each of those, and after the last.
    images: Vec<Point>,
}

impl Forbidden {
    pub(crate) fn new(degree: usize) -> Self {
        Self {
            is_out: vec![false; degree],
            trail: Vec::new(),
            matched: Vec::new(),
            images: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.is_out[point.index()]
    }

    pub(crate) fn count(&self) -> usize {
        self.trail.len()
    }

    pub(crate) fn truncate(&mut self, count: usize) {
        self.trail.drain(count..).for_each(|point| self.is_out[point.index()] = false);
    }

    fn insert(&mut self, point: Point) {
        if !std::mem::replace(&mut self.is_out[point.index()], true) {
            self.trail.push(point);
        }
    }

    /// Adds what the set's last point brings, or for the empty set what is forbidden from the start.
    pub(crate) fn push(&mut self, tree: &mut Stabilisers, patterns: &[Pattern], set: &[Point]) {
        set.last().into_iter().for_each(|&newest| self.insert(newest));
        for pattern in patterns.iter().filter(|pattern| {
            pattern.points.len() <= set.len() && pattern.points.is_empty() == set.is_empty()
        }) {
            tree.trim();
            self.complete(tree, pattern, set);
        }
    }

    fn complete(&mut self, tree: &mut Stabilisers, pattern: &Pattern, set: &[Point]) {
        let size = set.len();
        self.matched.clear();
        self.images.clear();
        self.images.extend_from_slice(set);
        let (mut node, mut from) = (ROOT, size.saturating_sub(1));
        loop {
            checkpoint(2 * size);
            let depth = self.matched.len();
            let image = &self.images[depth * size..];
            let found = match pattern.points.get(depth) {
                Some(&(least, after)) => {
                    let (entries, from) = (
                        tree.entries(node),
                        from.max(after.map_or(0, |after| self.matched[after].1 + 1)),
                    );
                    (from..size).find(|&place| entries[image[place].index()].least == least)
                }
                None => {
                    let orbit = tree.group(node).orbits().of(pattern.last).to_vec();
                    let steps = self.matched.iter().enumerate().rev();
                    let points = steps.fold(orbit, |points, (depth, &(node, place))| {
                        tree.unfix(node, self.images[depth * size + place], points)
                    });
                    checkpoint(depth * points.len());
                    points.into_iter().for_each(|point| self.insert(point));
                    None
                }
            };
            if let Some(place) = found {
                self.matched.push((node, place));
                self.images.extend_from_within(depth * size..);
                let image = &mut self.images[(depth + 1) * size..];
                (node, from) = (tree.fix(node, image[place], image), 0);
            } else if let Some((before, place)) = self.matched.pop() {
                self.images.truncate(depth * size);
                (node, from) = (before, place + 1);
            } else {
                return;
            }
        }
    }
}
