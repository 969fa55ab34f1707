//! One orbit on colourings, as the caller sees it.

use std::sync::Arc;

use search::{Group, Object, Order, Point};

use crate::sets::Symmetry;

pub(super) const UNCOLOURED: u32 = u32::MAX;

/// One colouring of an orbit. Colours count from 0, in the order in which they were given.
#[derive(Clone, Debug)]
pub struct Colouring {
    pub(super) of_point: Vec<u32>,
    pub(super) colours: usize,
    pub(super) symmetry: Arc<Symmetry>,
    pub(super) group: Group,
}

impl Colouring {
    /// The colour of each point, or none for one that is not a site.
    pub fn colours(&self) -> impl ExactSizeIterator<Item = Option<usize>> {
        self.of_point.iter().map(|&colour| (colour != UNCOLOURED).then_some(colour as usize))
    }

    /// The points of each colour, in increasing order.
    pub fn classes(&self) -> Vec<Vec<Point>> {
        let mut classes = vec![Vec::new(); self.colours];
        for (colour, point) in self.colours().zip(Point::all(self.of_point.len())) {
            colour.into_iter().for_each(|colour| classes[colour].push(point));
        }
        classes
    }

    /// The same, as a list of sets.
    pub fn object(&self) -> Object {
        Object::list(self.classes().iter().map(Object::set))
    }

    /// The order of its stabiliser. O(1).
    pub fn order(&self) -> &Order {
        &self.symmetry.order
    }

    /// The length of the orbit.
    pub fn length(&self) -> Order {
        self.group.order() / self.order()
    }

    /// Its stabiliser, which knows its order. The generators may vary, and [`Group::normal_generators`] do not.
    pub fn stabiliser(&self) -> Group {
        self.symmetry.group(&self.group, || self.object())
    }
}
