//! One level of a chain: an orbit, and a shallow Schreier tree that spans it.

use crate::perm::{apply, apply_both};
use crate::{Perm, Point, check_memory, checkpoint, tuning};

const OUTSIDE: u32 = u32::MAX;
const ROOT: u32 = u32::MAX - 1;
/// How many points of a growing tree are given room for their images at a time.
const BATCH: usize = 32;

/// A group element with its inverse, both at the full degree.
pub(crate) type Label = [Perm; 2];

pub(crate) fn label(perm: Perm) -> Label {
    let inverse = perm.inverse();
    [perm, inverse]
}

/// The orbit of a base point, with a group element that takes the base point to each of its points.
/// The elements are paths in a tree of depth O(log n), so each costs O(n log n) to multiply out.
#[derive(Clone, Debug)]
pub struct Transversal {
    /// In breadth-first order, from the base point.
    orbit: Vec<Point>,
    /// How many trees there are: one, except in a [forest](Self::forest).
    roots: usize,
    /// For each point, which of `steps` led to it. The step at `index ^ 1` leads back.
    via: Vec<u32>,
    steps: Vec<Perm>,
    /// How many of the steps come before the shortcuts, which are products of them.
    needed: usize,
}

impl Transversal {
    pub(crate) fn new(degree: usize, base: Point) -> Self {
        Self::rooted(degree, vec![base])
    }

    fn rooted(degree: usize, roots: Vec<Point>) -> Self {
        let mut via = vec![OUTSIDE; degree];
        roots.iter().for_each(|&root| via[root] = ROOT);
        Self { roots: roots.len(), orbit: roots, via, steps: Vec::new(), needed: 0 }
    }

    /// The tree for the orbit of `base` under `candidates`, using as few of them as it can.
    /// Stops looking once the orbit has `size` points.
    pub(crate) fn spanning<'a>(
        degree: usize,
        base: Point,
        size: usize,
        candidates: impl Iterator<Item = &'a [Perm]> + Clone,
    ) -> Self {
        let mut tree = Self::new(degree, base);
        tree.span(size, candidates);
        tree.shorten();
        tree
    }

    /// A tree for each of some orbits, which are given by a root and a length. All share their labels,
    /// so that together they take up no more than one.
    pub(crate) fn forest<'a>(
        degree: usize,
        orbits: &[(Point, usize)],
        candidates: impl Iterator<Item = &'a [Perm]> + Clone,
    ) -> Self {
        let lengths = orbits.iter().map(|&(_, length)| length);
        let mut forest = Self::rooted(degree, orbits.iter().map(|&(root, _)| root).collect());
        forest.span(lengths.clone().sum(), candidates);
        forest.shorten_for(lengths.max().unwrap_or(1));
        forest
    }

    fn span<'a>(&mut self, size: usize, candidates: impl Iterator<Item = &'a [Perm]> + Clone) {
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for candidate in candidates.clone() {
                if self.orbit.len() < size && !self.is_closed_under(&candidate[0]) {
                    self.add(match candidate {
                        [forward, backward] => [forward.clone(), backward.clone()],
                        _ => label(candidate[0].clone()),
                    });
                    grew = true;
                }
            }
        }
    }

    /// The same tree in a larger group, given what each of its points and elements is there.
    pub(crate) fn lifted(
        &self,
        degree: usize,
        point: impl Fn(Point) -> Point,
        element: impl Fn(&Perm) -> Perm,
    ) -> Self {
        checkpoint(degree * (self.steps.len() + 1));
        let mut via = vec![OUTSIDE; degree];
        self.orbit.iter().for_each(|&own| via[point(own)] = self.via[own]);
        let (orbit, steps) = (
            self.orbit.iter().copied().map(point).collect(),
            self.steps.iter().map(element).collect(),
        );
        Self { orbit, via, steps, ..*self }
    }

    /// The same, where point i is `points[i]` and no other point moves.
    pub(crate) fn embed(&self, degree: usize, points: &[Point]) -> Self {
        let element = |step: &Perm| {
            let mut perm = Perm::identity(degree);
            let images = perm.images_mut();
            points
                .iter()
                .zip(step.images())
                .for_each(|(&point, &image)| images[point] = points[image]);
            perm
        };
        self.lifted(degree, |point| points[point], element)
    }

    /// The base point.
    #[inline]
    pub fn base(&self) -> Point {
        self.orbit[0]
    }

    /// The orbit, starting at the base point.
    #[inline]
    pub fn orbit(&self) -> &[Point] {
        &self.orbit
    }

    /// Whether `point` is in the orbit. O(1).
    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        self.via.get(point.index()).is_some_and(|&via| via != OUTSIDE)
    }

    /// The element that takes the base point to `point`, if that is in the orbit.
    pub fn element(&self, point: Point) -> Option<Perm> {
        self.contains(point).then(|| {
            let mut element = Perm::identity(self.via.len());
            self.carry_out(point, element.images_mut());
            element
        })
    }

    /// The images of `points` under the element for `via`. O(log n) each.
    ///
    /// # Panics
    /// If `via` is not in the orbit, or a point is past the degree.
    #[doc(hidden)]
    pub fn images(&self, via: Point, points: &[Point]) -> Vec<Point> {
        let mut images = points.to_vec();
        self.carry_out(via, &mut images);
        images
    }

    /// The point that the element for `via` takes to `point`, if `via` is in the orbit. O(log n).
    #[doc(hidden)]
    pub fn preimage(&self, via: Point, point: Point) -> Option<Point> {
        let mut point = [point];
        (self.contains(via) && point[0].index() < self.via.len()).then(|| {
            self.carry_back(via, &mut point);
            point[0]
        })
    }

    /// The image of `row` under the element for each point of the orbit, one after another in the
    /// orbit's order. O(1) for each point written.
    #[doc(hidden)]
    pub fn spread(&self, row: &[Point]) -> Vec<Point> {
        check_memory(row.len().saturating_mul(4 * self.orbit.len()));
        let mut start = vec![0; self.via.len()];
        let mut rows = Vec::with_capacity(row.len() * self.orbit.len());
        rows.extend_from_slice(row);
        for &point in &self.orbit[1..] {
            checkpoint(row.len());
            let via = self.via[point] as usize;
            let from = start[self.steps[via ^ 1].image(point)];
            start[point] = rows.len();
            rows.extend_from_within(from..from + row.len());
            apply(&mut rows[start[point]..], &self.steps[via]);
        }
        rows
    }

    /// The few group elements of which the others are products. They are transitive on the orbit.
    pub fn generators(&self) -> impl Iterator<Item = &Perm> {
        self.steps[..self.needed].iter().step_by(2)
    }

    /// The labels of the tree that are not shortcuts, each followed by its inverse.
    pub(crate) fn labels(&self) -> std::slice::Chunks<'_, Perm> {
        self.steps[..self.needed].chunks(2)
    }

    pub(crate) fn is_closed_under(&self, perm: &Perm) -> bool {
        self.orbit.iter().all(|&point| self.contains(perm.image(point)))
    }

    /// The steps from a point of the orbit back to the base point, as indices.
    #[inline]
    fn way_back(&self, mut point: Point) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let via = self.via[point];
            (via != ROOT).then(|| {
                let back = via as usize ^ 1;
                point = self.steps[back].images()[point];
                back
            })
        })
    }

    /// Applies to `points` the element that takes `from`, which is in the orbit, to the base point.
    ///
    /// # Panics
    /// If `from` is not in the orbit, or a point is past the degree.
    #[inline]
    #[doc(hidden)]
    pub fn carry_back(&self, from: Point, points: &mut [Point]) {
        let mut way = self.way_back(from).map(|step| &self.steps[step]);
        while let Some(first) = way.next() {
            match way.next() {
                Some(second) => apply_both(points, first, second),
                None => return apply(points, first),
            }
        }
    }

    /// Applies to `points` the element that takes the base point to `to`, which is in the orbit.
    pub(crate) fn carry_out(&self, to: Point, points: &mut [Point]) {
        // The depth of this recursion is that of the tree, which is logarithmic.
        let mut way = self.way_back(to);
        match (way.next(), way.next()) {
            (Some(last), Some(before)) => {
                self.carry_out(self.steps[before].image(self.steps[last].image(to)), points);
                apply_both(points, &self.steps[before ^ 1], &self.steps[last ^ 1]);
            }
            (Some(last), None) => apply(points, &self.steps[last ^ 1]),
            (None, _) => {}
        }
    }

    /// Adds a label and grows the tree afresh. It may be deep until [`shorten`](Self::shorten).
    pub(crate) fn add(&mut self, label: Label) {
        self.steps.splice(self.needed..self.needed, label);
        self.needed += 2;
        self.regrow();
    }

    fn regrow(&mut self) {
        check_memory(self.bytes());
        for point in self.orbit.drain(self.roots..) {
            self.via[point] = OUTSIDE;
        }
        let (mut next, mut end) = (0, self.roots);
        while next < end && end < self.via.len() {
            // Whether an image is new cannot be predicted, so there is no branch on it.
            let batch = next..end.min(next + BATCH);
            next = batch.end;
            self.orbit.resize(end + batch.len() * self.steps.len() + 1, self.orbit[0]);
            let (orbit, via) = (&mut self.orbit[..], &mut self.via[..]);
            for at in batch {
                let point = orbit[at];
                for (step, index) in self.steps.iter().zip(0..) {
                    let image = step.images()[point];
                    let is_new = via[image] == OUTSIDE;
                    via[image] = std::hint::select_unpredictable(is_new, index, via[image]);
                    orbit[end] = image;
                    end += usize::from(is_new);
                }
            }
        }
        self.orbit.truncate(end);
        checkpoint(self.orbit.len() * self.steps.len());
    }

    /// Adds long paths as labels of their own until the tree is shallow.
    pub(crate) fn shorten(&mut self) {
        self.shorten_for(self.orbit.len());
    }

    fn shorten_for(&mut self, length: usize) {
        let limit = length.ilog2() as usize + tuning::EXTRA_DEPTH.get();
        loop {
            let shallow =
                self.orbit.partition_point(|&point| self.way_back(point).nth(limit).is_none());
            let Some(shortcut) = self.orbit.get(shallow).and_then(|&point| self.element(point))
            else {
                return;
            };
            checkpoint(limit * self.via.len());
            self.steps.extend(label(shortcut));
            self.regrow();
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * self.via.len() * (self.steps.len() + 1)
    }
}
