//! One orbit on subsets, as the caller sees it.

use std::sync::Arc;

use search::{Group, Object, Order, Point};

use super::symmetry::Symmetry;

/// One set of an orbit.
#[derive(Clone, Debug)]
pub struct Representative {
    pub(crate) points: Vec<Point>,
    pub(crate) symmetry: Arc<Symmetry>,
    pub(crate) group: Group,
}

impl Representative {
    /// Its points, in increasing order.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The same, as an object.
    pub fn object(&self) -> Object {
        Object::set(&self.points)
    }

    /// The order of its stabiliser. O(1).
    pub fn order(&self) -> &Order {
        &self.symmetry.order
    }

    /// The length of the orbit.
    pub fn length(&self) -> Order {
        self.group.order() / self.order()
    }

    /// Its stabiliser, which knows its order. With several threads or parts the
    /// generators may vary, and [`Group::normal_generators`] do not.
    pub fn stabiliser(&self) -> Group {
        self.symmetry.group(&self.group, || self.object())
    }
}
