//! The search that settles ties between the points of a set, and finds the set's stabiliser.
//!
//! Each branch fixes one more point of the set, and carries only the set's own points along, so a
//! node costs as much as the set is large, whatever the degree. A leaf is an image of the set. The
//! best leaf starts with the chosen point, and two equal images give an element of the stabiliser.
//! Hashes only order the nodes: elements come from images that are equal point by point.

use std::cmp::Ordering;
use std::ops::Range;

use search::perm_core::{check_memory, checkpoint};
use search::{Order, Point};

use super::stabilisers::{FIXED, NodeId, ROOT, Stabilisers};

/// What a node shows of itself, all of it invariant: where its point went, a hash of the orbits that
/// hold the set, and whether it is a leaf.
type Step = (Point, u64, bool);

struct Frame {
    node: NodeId,
    /// Its children, in `cells`, and the next to try.
    cell: Range<usize>,
    next: usize,
    is_like_first: bool,
    against_best: Ordering,
}

#[derive(Default)]
struct Path {
    /// Places in the set.
    choices: Vec<usize>,
    steps: Vec<Step>,
    /// The image of the set at the root, and after each step.
    images: Vec<Point>,
}

impl Path {
    fn copy(&mut self, other: &Self) {
        self.choices.clone_from(&other.choices);
        self.steps.clone_from(&other.steps);
        self.images.clone_from(&other.images);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    /// To give up unless the set's first point is a chosen one.
    Accept,
    /// To find the best leaf.
    Label,
}

/// The buffers of a search, and its result.
#[derive(Default)]
pub(crate) struct Search {
    frames: Vec<Frame>,
    cells: Vec<usize>,
    keys: Vec<u32>,
    path: Path,
    first: Path,
    best: Path,
    /// For each place, an earlier one in its orbit, or itself.
    classes: Vec<usize>,
    /// For each point, its place in the image that was last compared.
    places: Vec<usize>,
    /// The elements found, as maps of places, end to end.
    elements: Vec<usize>,
    /// The lengths of the orbits along the first path, from its end.
    lengths: Vec<usize>,
    leaf: NodeId,
}

impl Search {
    /// `colours` are invariants of the set's points, and the best leaf is sought among those that start
    /// at a place in `tied`, which starts with 0 and increases. Says whether the aim was met.
    pub(crate) fn run(
        &mut self,
        tree: &mut Stabilisers,
        set: &[Point],
        colours: &[u32],
        tied: &[usize],
        aim: Aim,
    ) -> bool {
        self.start(tree, set, tied);
        let (size, wants_best) = (set.len(), tied.len() > 1 || aim == Aim::Label);
        // How many frames are on the first path, once that has reached its leaf.
        let mut shared = None;
        while let Some(depth) = self.frames.len().checked_sub(1) {
            let is_on_first = shared.is_none_or(|shared| depth < shared);
            let Some(choice) = self.next_child(is_on_first) else {
                shared = shared.min(Some(depth));
                continue;
            };
            let (node, step) = self.descend(tree, size, colours, choice);
            let parent = &self.frames[depth];
            let (is_like_first, against_best) = match shared {
                None => (true, Ordering::Equal),
                Some(_) => (
                    parent.is_like_first && self.first.steps[depth] == step,
                    parent.against_best.then_with(|| {
                        if wants_best { step.cmp(&self.best.steps[depth]) } else { Ordering::Less }
                    }),
                ),
            };
            let is_refuted = |order| order == Ordering::Greater && aim == Aim::Accept;
            if is_refuted(against_best) && self.path.choices[0] != 0 {
                return false;
            }
            if let Some(shared) = shared.filter(|_| is_like_first && self.join(false, size)) {
                self.back_to(shared);
            } else if !is_like_first && against_best == Ordering::Less {
            } else if !step.2 {
                let cell = self.target(tree, node, size, colours);
                self.frames.push(Frame {
                    node,
                    next: cell.start,
                    cell,
                    is_like_first,
                    against_best,
                });
            } else if shared.is_none() {
                (shared, self.leaf) = (Some(depth + 1), node);
                self.first.copy(&self.path);
                self.best.copy(&self.path);
            } else if against_best == Ordering::Equal && self.join(true, size) {
                let common =
                    self.path.choices.iter().zip(&self.best.choices).take_while(|(a, b)| a == b);
                self.back_to(common.count() + 1);
            } else {
                let order = against_best.then_with(|| {
                    sorted_leaf(&self.path, size).cmp(&sorted_leaf(&self.best, size))
                });
                if is_refuted(order) && self.path.choices[0] != 0 {
                    return false;
                }
                if order == Ordering::Greater {
                    self.best.copy(&self.path);
                    self.frames.iter_mut().for_each(|frame| frame.against_best = Ordering::Equal);
                }
            }
        }
        true
    }

    fn start(&mut self, tree: &Stabilisers, set: &[Point], tied: &[usize]) {
        self.places.resize(tree.degree(), 0);
        self.classes.clear();
        self.classes.extend(0..set.len());
        self.elements.clear();
        self.lengths.clear();
        self.path.images.clear();
        self.path.images.extend_from_slice(set);
        self.cells.clear();
        self.cells.extend_from_slice(tied);
        self.frames.clear();
        let cell = 0..tied.len();
        self.frames.push(Frame {
            node: ROOT,
            cell,
            next: 0,
            is_like_first: true,
            against_best: Ordering::Equal,
        });
    }

    fn class(&self, mut place: usize) -> usize {
        while self.classes[place] != place {
            place = self.classes[place];
        }
        place
    }

    /// The next child of the last frame, or none if that frame is now closed. On the first path, every
    /// element so far fixes the frame, so one child of each class is enough.
    fn next_child(&mut self, is_on_first: bool) -> Option<usize> {
        let Frame { cell, next, .. } = self.frames.last()?;
        let is_new = |&at: &usize| !is_on_first || self.classes[self.cells[at]] == self.cells[at];
        if let Some(at) = (*next..cell.end).find(is_new) {
            self.frames.last_mut()?.next = at + 1;
            return Some(self.cells[at]);
        }
        if is_on_first {
            let members = &self.cells[cell.clone()];
            self.lengths
                .push(members.iter().filter(|&&place| self.class(place) == members[0]).count());
        }
        self.back_to(self.frames.len() - 1);
        None
    }

    fn back_to(&mut self, frames: usize) {
        self.frames.truncate(frames);
        self.cells.truncate(self.frames.last().map_or(0, |frame| frame.cell.end));
    }

    /// Makes the path end at a child of the last frame.
    #[inline]
    fn descend(
        &mut self,
        tree: &mut Stabilisers,
        size: usize,
        colours: &[u32],
        choice: usize,
    ) -> (NodeId, Step) {
        checkpoint(8 * size);
        let (depth, Path { choices, steps, images }) = (self.frames.len() - 1, &mut self.path);
        choices.truncate(depth);
        steps.truncate(depth);
        images.truncate((depth + 1) * size);
        if images.len() == images.capacity() {
            check_memory(8 * size_of_val(&images[..]));
        }
        images.extend_from_within(depth * size..);
        let image = &mut images[(depth + 1) * size..];
        let node = tree.fix(self.frames[depth].node, image[choice], image);
        let (entries, mut hash, mut is_leaf) = (tree.entries(node), 0u64, true);
        for (point, &colour) in image.iter().zip(colours) {
            let entry = &entries[point.index()];
            hash = hash.wrapping_add(u64::from(entry.hash) * u64::from(colour | 1));
            is_leaf &= entry.key == FIXED;
        }
        choices.push(choice);
        steps.push((image[choice], hash, is_leaf));
        (node, steps[depth])
    }

    /// A smallest class of moved points with one colour and one orbit.
    fn target(
        &mut self,
        tree: &Stabilisers,
        node: NodeId,
        size: usize,
        colours: &[u32],
    ) -> Range<usize> {
        let (entries, image) =
            (tree.entries(node), &self.path.images[self.path.images.len() - size..]);
        self.keys.clear();
        self.keys.extend(
            image
                .iter()
                .zip(colours)
                .map(|(point, &colour)| entries[point.index()].key | (colour >> 16)),
        );
        let smallest = rarest(&self.keys);
        let start = self.cells.len();
        self.cells.extend((0..size).filter(|&place| self.keys[place] == smallest));
        start..self.cells.len()
    }

    /// If the path's image is that of the best or the first path at the same depth, notes the element.
    fn join(&mut self, is_best: bool, size: usize) -> bool {
        let at = self.path.images.len() - size;
        let other = &if is_best { &self.best } else { &self.first }.images[at..at + size];
        let own = &self.path.images[at..];
        own.iter().zip(0..).for_each(|(point, place)| self.places[point.index()] = place);
        if !other.iter().all(|point| own.get(self.places[point.index()]) == Some(point)) {
            return false;
        }
        let (start, mut is_new) = (self.elements.len(), false);
        self.elements.extend(other.iter().map(|point| self.places[point.index()]));
        for place in 0..size {
            let (a, b) = (self.class(place), self.class(self.elements[start + place]));
            self.classes[a.max(b)] = a.min(b);
            self.classes[place] = a.min(b);
            is_new |= a != b;
        }
        self.elements.truncate(if is_new { start + size } else { start });
        true
    }

    /// A hash of the best leaf, which depends only on the orbit of the set.
    pub(crate) fn label(&self) -> u64 {
        self.best.steps.last().map_or(0, |step| step.1)
    }

    pub(crate) fn order(&self, tree: &Stabilisers) -> Order {
        &Order::product(self.lengths.iter().copied()) * tree.group(self.leaf).order()
    }

    /// The length of the orbit of the set's first point under its stabiliser.
    pub(crate) fn first_orbit(&self) -> usize {
        self.lengths.last().copied().unwrap_or(1)
    }

    /// Places in the set that only its pointwise stabiliser fixes, and their images under each element found.
    pub(crate) fn base_images(
        &self,
    ) -> (&[usize], impl Iterator<Item = impl Iterator<Item = usize>>) {
        let base = &self.first.choices;
        (
            base,
            self.elements
                .chunks(self.classes.len())
                .map(move |element| base.iter().map(|&place| element[place])),
        )
    }
}

fn sorted_leaf(path: &Path, size: usize) -> Vec<Point> {
    let mut image = path.images[path.images.len() - size..].to_vec();
    image.sort_unstable();
    image
}

/// A key other than [`FIXED`] that is given few times. Keys are counted by their hashes, since a sort
/// would take a tenth of the whole time. A collision spoils the choice, and leaves it invariant.
#[inline]
fn rarest(keys: &[u32]) -> u32 {
    let (mut counts, slot) =
        ([0u8; 256], |key: u32| (key.wrapping_mul(0x9e37_79b1) >> 24) as usize);
    keys.iter().for_each(|&key| counts[slot(key)] = counts[slot(key)].saturating_add(1));
    let ranked = |&key: &u32| {
        if key == FIXED { u64::MAX } else { u64::from(counts[slot(key)]) << 32 | u64::from(key) }
    };
    keys.iter().map(ranked).min().unwrap_or(u64::MAX) as u32
}
