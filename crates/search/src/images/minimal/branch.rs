//! One branch of a search for the least image of a set: some of its points have their final images.

use std::sync::Arc;

use itertools::Itertools;
use perm_core::{Cursor, Group, Point, Stabiliser, checkpoint};

use crate::Progress;

pub(super) struct Frame<T> {
    /// The stabiliser of the final images.
    pub(super) node: Arc<Stabiliser<T>>,
    /// The present images of the other points, and those points.
    pub(super) images: Vec<Point>,
    pub(super) points: Vec<Point>,
    /// Indices into those of the children left to take.
    children: Vec<usize>,
}

pub(super) struct Branch<'a, T> {
    /// Those past the depth in use are kept for their buffers.
    frames: Vec<Frame<T>>,
    /// The points that have their final images, in the order in which they got them.
    pub(super) chosen: Vec<Point>,
    /// Follows those points in the set's own stabiliser, if that is not trivial.
    symmetry: Option<Cursor>,
    progress: &'a Progress,
}

impl<'a, T: Default> Branch<'a, T> {
    pub(super) fn new(
        root: &Arc<Stabiliser<T>>,
        set: &[Point],
        stabiliser: &Group,
        progress: &'a Progress,
    ) -> Self {
        let root = Frame {
            node: root.clone(),
            images: set.to_vec(),
            points: set.to_vec(),
            children: Vec::new(),
        };
        let symmetry =
            (!stabiliser.is_trivial()).then(|| Cursor::new(&Stabiliser::root(stabiliser)));
        Self { frames: vec![root], chosen: Vec::new(), symmetry, progress }
    }

    pub(super) fn depth(&self) -> usize {
        self.chosen.len()
    }

    pub(super) fn frame(&mut self) -> &mut Frame<T> {
        &mut self.frames[self.chosen.len()]
    }

    /// Gives the frame a child for each point that can go to `target`, up to symmetry.
    pub(super) fn branch_to(&mut self, target: Point) {
        let Frame { node, images, points, children } = &mut self.frames[self.chosen.len()];
        let (orbits, orbit) = (node.orbits(), node.orbits().number(target));
        children.extend(images.iter().positions(|&image| orbits.number(image) == orbit));
        if let Some(symmetry) = self.symmetry.as_mut().filter(|_| children.len() > 1) {
            self.chosen[symmetry.length()..].iter().for_each(|&point| _ = symmetry.push(point));
            children.retain(|&at| {
                symmetry.orbit(points[at])[0] == symmetry.to_least().image(points[at])
            });
        }
    }

    /// Moves to the next child that is left, here or above. False if there is none.
    pub(super) fn advance(&mut self) -> bool {
        loop {
            match self.frame().children.pop() {
                Some(at) => break self.descend(at),
                None if self.chosen.pop().is_none() => return false,
                None => self
                    .symmetry
                    .iter_mut()
                    .for_each(|symmetry| symmetry.truncate(self.chosen.len())),
            }
        }
        true
    }

    /// Goes back to the root, and forgets all children.
    pub(super) fn restart(&mut self) {
        self.frames.iter_mut().for_each(|frame| frame.children.clear());
        self.chosen.clear();
        self.symmetry.iter_mut().for_each(|symmetry| symmetry.truncate(0));
    }

    fn descend(&mut self, at: usize) {
        self.progress.count_node();
        let depth = self.depth();
        let node = self.frames[depth].node.child(self.frames[depth].images[at]);
        if self.frames.len() == depth + 1 {
            self.frames.push(Frame {
                node: node.clone(),
                images: Vec::new(),
                points: Vec::new(),
                children: Vec::new(),
            });
        }
        let (above, below) = self.frames.split_at_mut(depth + 1);
        let (parent, child) = (&above[depth], &mut below[0]);
        checkpoint(8 * parent.images.len());
        child.images.clone_from(&parent.images);
        child.points.clone_from(&parent.points);
        let image = child.images.swap_remove(at);
        if let Some(transversal) = node.transversal().filter(|_| !Arc::ptr_eq(&node, &parent.node))
        {
            transversal.carry_back(image, &mut child.images);
        }
        child.node = node;
        self.chosen.push(child.points.swap_remove(at));
    }
}
