//! Searching on the few points that the objects name, when the group has very many more.

use std::sync::Arc;

use partition_refine::{Pair, Side};
use perm_core::{Perm, Point};
use refiners_catalog::{Object, PreparedGroup, Restricted};

/// The points that the objects of each side name, and a renumbering that puts them first.
pub(crate) struct Supports {
    lists: Pair<Arc<[Point]>>,
    to_front: Pair<Perm>,
}

impl Supports {
    /// None unless the pairs of named points are at most `pairs_per_point` for each point of the
    /// group, so that a node costs no more than it would on all of them. A group that needs no chain
    /// is better searched as it is. Nothing here depends on how the group or the objects were given.
    pub(crate) fn new(
        group: &PreparedGroup,
        objects: &Pair<Object>,
        pairs_per_point: usize,
    ) -> Option<Self> {
        let (degree, lists) =
            (group.group().degree(), objects.map(|object| Arc::<[Point]>::from(object.support())));
        let size = lists.left.len();
        let is_small = size > 0
            && 4 * size <= degree
            && size.saturating_mul(size) <= pairs_per_point.saturating_mul(degree);
        let fits = |side| lists[side].len() == size && lists[side][size - 1].index() < degree;
        if !(is_small && fits(Side::Left) && fits(Side::Right))
            || group.is_symmetric_on_orbits()
            || group.group().as_giant().is_some()
        {
            return None;
        }
        let to_front = lists.map(|list| {
            let rest = Point::all(degree).filter(|point| list.binary_search(point).is_err());
            Perm::from_images(list.iter().copied().chain(rest))
                .expect("each point is listed once")
                .inverse()
        });
        Some(Self { lists, to_front })
    }

    pub(crate) fn degree(&self) -> usize {
        self.lists.left.len()
    }

    /// An object of one side, on the positions of its points.
    pub(crate) fn restrict(&self, object: &Object, side: Side) -> Object {
        object.act(&self.to_front[side])
    }

    pub(crate) fn refiner(&self, group: &PreparedGroup) -> Restricted {
        Restricted::new(group.clone(), self.lists.clone())
    }
}
