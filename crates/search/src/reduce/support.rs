//! Searching on the few points that the objects name, when the group has very many more.

use std::sync::Arc;

use partition_refine::{Pair, Side};
use perm_core::{Perm, Point};
use refiners_catalog::{Object, PreparedGroup, Restricted};

/// A node keeps a label for each pair. Images of the scheme `fast` depend on this.
const MOST_PAIRS: u64 = 1 << 23;

/// The points that the objects of each side name, and a renumbering that puts them first.
pub(crate) struct Supports {
    lists: Pair<Arc<[Point]>>,
    to_front: Pair<Perm>,
}

impl Supports {
    /// None unless a node would cost less on those points than on all of them: either there are at
    /// most `pairs_per_point` pairs of them for each point, or for each arc of the smallest orbital
    /// graph. Nothing here depends on how the group or the objects were given.
    pub(crate) fn new(
        group: &PreparedGroup,
        objects: &Pair<Object>,
        pairs_per_point: usize,
    ) -> Option<Self> {
        let (degree, lists) =
            (group.group().degree(), objects.map(|object| Arc::<[Point]>::from(object.support())));
        let size = lists.left.len();
        let fits = |side| lists[side].len() == size && lists[side][size - 1].index() < degree;
        if !(size > 0 && 3 * size <= 2 * degree && fits(Side::Left) && fits(Side::Right))
            || group.is_symmetric_on_orbits()
            || group.group().as_giant().is_some()
        {
            return None;
        }
        // With a long base, each test of an element would go down as many stabilisers as there are points.
        let bits = degree.ilog2() as usize + 1;
        if size > 2 * bits && group.group().order().bits() > bits * bits {
            return None;
        }
        let (pairs, allowed) = ((size as u64).pow(2), pairs_per_point as u64 * degree as u64);
        if pairs > allowed && (pairs > MOST_PAIRS || pairs > allowed * group.least_valency() as u64)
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
