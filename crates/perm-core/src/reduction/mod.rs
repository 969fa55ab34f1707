//! Leaving out the points that say nothing new, and lifting permutations back to them.
//!
//! A group that acts on two orbits in the same way is known by its action on one. So is a direct
//! factor by its action on its own points. What is kept is called the core.

mod copies;

use crate::{Perm, Point, SparsePerm, checkpoint};

/// Some points that are kept, numbered in order, and the copies that move along with each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Reduction {
    kept: Vec<Point>,
    /// For each point, the one of the core that it moves as, and its place among those that do.
    places: Vec<Option<(Point, u32)>>,
    /// For each point of the core, where its own point and then its copies start in `fibres`.
    starts: Vec<u32>,
    fibres: Vec<Point>,
}

impl Reduction {
    /// Keeps the points that `is_kept` says. The others stay where they are.
    pub fn to(degree: usize, is_kept: impl Fn(Point) -> bool) -> Self {
        Self::new(degree, Point::all(degree).filter(|&point| is_kept(point)).collect(), Vec::new())
    }

    /// `copies` has pairs of a kept point and a copy of it, one orbit of copies after another.
    fn new(degree: usize, kept: Vec<Point>, copies: Vec<(Point, Point)>) -> Self {
        checkpoint(16 * degree);
        let mut pairs = Vec::from_iter(kept.iter().map(|&point| (point, point)).chain(copies));
        pairs.sort_by_key(|&(original, _)| original);
        let (mut places, mut starts) = (vec![None; degree], vec![0]);
        for (fibre, core) in pairs.chunk_by(|a, b| a.0 == b.0).zip(Point::all(kept.len())) {
            fibre.iter().zip(0..).for_each(|(&(_, point), at)| places[point] = Some((core, at)));
            starts.push(starts[core] + fibre.len() as u32);
        }
        Self { kept, places, starts, fibres: pairs.into_iter().map(|(_, point)| point).collect() }
    }

    /// The points that are kept, in order.
    pub fn kept(&self) -> &[Point] {
        &self.kept
    }

    /// The number of points before the reduction.
    pub fn degree(&self) -> usize {
        self.places.len()
    }

    /// The point of the core that `point` moves as, and which of its copies it is. 0 is itself.
    pub(crate) fn place(&self, point: Point) -> Option<(Point, u32)> {
        *self.places.get(point.index())?
    }

    /// The point that is kept for one of the core, and then its copies.
    pub(crate) fn fibre(&self, core: Point) -> &[Point] {
        &self.fibres[self.starts[core] as usize..self.starts[core.index() + 1] as usize]
    }

    /// A permutation that takes each kept point to its number in the core.
    pub fn to_front(&self) -> Perm {
        let is_kept = |point| self.place(point).is_some_and(|(_, at)| at == 0);
        let others = Point::all(self.degree()).filter(|&point| !is_kept(point));
        Perm::trusted(self.kept.iter().copied().chain(others)).inverse()
    }

    /// What a permutation that preserves the kept points does on them.
    pub fn restrict(&self, g: &SparsePerm) -> SparsePerm {
        checkpoint(4 * g.moves().len());
        let core = |point| self.place(point).filter(|&(_, at)| at == 0).map(|(core, _)| core);
        SparsePerm::trusted(g.moves().iter().filter_map(|&(a, b)| core(a).zip(core(b))))
    }

    /// The permutation of the core whose lift is `g`, if there is one.
    pub(crate) fn source(&self, g: &Perm) -> Option<Perm> {
        checkpoint(4 * g.degree());
        let image = |core: Point| {
            let (target, _) = self.place(g.image(self.kept[core]))?;
            let images = self.fibre(core).iter().map(|&point| g.image(point));
            images.eq(self.fibre(target).iter().copied()).then_some(target)
        };
        let images: Vec<Point> = Point::all(self.kept.len()).map(image).collect::<Option<_>>()?;
        g.moved().all(|point| self.place(point).is_some()).then(|| Perm::trusted(images))
    }

    /// The permutation that does as `g` on the core and on the copies. `g` must keep each point among
    /// those that have as many copies.
    pub fn lift(&self, g: &SparsePerm) -> SparsePerm {
        checkpoint(8 * g.moves().len());
        let copies = |&(a, b): &(Point, Point)| self.fibre(a).iter().zip(self.fibre(b));
        let moves = g.moves().iter().flat_map(copies).map(|(&point, &image)| (point, image));
        SparsePerm::from_moves(moves).expect("copies move as their originals do")
    }

    /// The same, on all the points.
    pub fn lift_dense(&self, g: &Perm) -> Perm {
        checkpoint(2 * self.degree());
        let image = |(point, place): (Point, &Option<(Point, u32)>)| {
            place.map_or(point, |(core, at)| self.fibre(g.image(core))[at as usize])
        };
        Perm::trusted(Point::all(self.degree()).zip(&self.places).map(image))
    }
}
