//! The stabiliser of a set, as far as the walk needs it.

use search::perm_core::{UnionFind, check_memory};
use search::{Group, Object, Order, Perm, Point, PreparedGroup, Problem};

use super::set_search::Search;
use super::stabilisers::Stabilisers;

#[derive(Debug)]
pub(crate) struct Symmetry {
    pub(crate) order: Order,
    /// For the least point of each orbit its length, and for the others 0. Empty if not asked for.
    pub(crate) lengths: Vec<u32>,
    /// Empty if not asked for.
    pub(crate) generators: Vec<Perm>,
}

/// What is asked for beside the order.
#[derive(Clone, Copy)]
pub(crate) struct Detail {
    pub(crate) orbits: bool,
    pub(crate) generators: bool,
}

impl Symmetry {
    pub(crate) fn of_order(order: Order) -> Self {
        Self { order, lengths: Vec::new(), generators: Vec::new() }
    }

    pub(crate) fn of_group(group: &Group, detail: Detail) -> Self {
        let mut lengths = vec![0; group.degree()];
        group.orbits().iter().for_each(|orbit| lengths[orbit[0].index()] = orbit.len() as u32);
        let generators = if detail.generators { group.generators().to_vec() } else { Vec::new() };
        Self { order: group.order().clone(), lengths, generators }
    }

    /// The stabiliser itself. If its generators were not asked for, it is that of `object` in `whole`.
    pub(crate) fn group(&self, whole: &Group, object: impl FnOnce() -> Object) -> Group {
        if self.generators.is_empty() && self.order != 1 {
            return stabiliser(&whole.clone().into(), object());
        }
        Group::new(whole.degree(), self.generators.iter().cloned())
            .expect("the generators have that degree")
            .assume_order(self.order.clone())
    }

    /// Adds what `search` has found out about `set`: its elements, and those that fix every point of the set.
    pub(crate) fn with(
        mut self,
        search: &Search,
        tree: &mut Stabilisers,
        set: &[Point],
        detail: Detail,
    ) -> Self {
        if !detail.orbits && !detail.generators {
            return self;
        }
        let degree = tree.degree();
        let (base, elements) = search.base_images();
        let (to_least, leaf) = tree.carry(base.iter().map(|&place| set[place]));
        let (mut classes, mut back) = (UnionFind::new(degree), to_least.clone());
        let invert = |images: &[Point], back: &mut [Point]| {
            images
                .iter()
                .zip(Point::all(degree))
                .for_each(|(image, point)| back[image.index()] = point);
        };
        let add = |images: &mut dyn Iterator<Item = Point>, generators: &mut Vec<Perm>| {
            check_memory(4 * degree * generators.len());
            generators.push(Perm::from_images(images).expect("a product of permutations is one"));
        };
        if !tree.group(leaf).is_trivial() {
            invert(&to_least, &mut back);
            for (entry, &point) in tree.entries(leaf).iter().zip(&back).filter(|_| detail.orbits) {
                classes.union(point, back[entry.least.index()]);
            }
            for g in tree.group(leaf).generators().iter().filter(|_| detail.generators) {
                add(
                    &mut to_least.iter().map(|&least| back[g.image(least).index()]),
                    &mut self.generators,
                );
            }
        }
        for image in elements {
            invert(&tree.carry(image.map(|place| set[place])).0, &mut back);
            let images = || to_least.iter().map(|least| back[least.index()]);
            if detail.orbits {
                Point::all(degree)
                    .zip(images())
                    .filter(|(point, image)| point != image)
                    .for_each(|(point, image)| _ = classes.union(point, image));
            }
            if detail.generators {
                add(&mut images(), &mut self.generators);
            }
        }
        if detail.orbits {
            let mut is_seen = vec![false; degree];
            let mut length = |point| {
                let is_least = !std::mem::replace(&mut is_seen[classes.find(point).index()], true);
                if is_least { classes.size(point) as u32 } else { 0 }
            };
            self.lengths = Point::all(degree).map(&mut length).collect();
        }
        self
    }
}

/// By the general search.
pub(crate) fn stabiliser(group: &PreparedGroup, object: Object) -> Group {
    match Problem::new(group.group().degree()).within(group).stabilise(object).group() {
        Err(search::Error::Stopped { reason, .. }) => reason.raise(),
        stabiliser => stabiliser.expect("the points are below the degree"),
    }
}
