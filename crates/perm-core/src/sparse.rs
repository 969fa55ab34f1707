//! Permutations that move few of many points.

use crate::{Error, Perm, Point, check_memory, checkpoint, tuning};

/// A permutation stored as the points that it moves. The automorphism group of a large sparse
/// graph has far too many generators to store in full.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SparsePerm(Box<[(Point, Point)]>);

impl SparsePerm {
    /// The permutation with the given (point, image) pairs. O(k log k) for k pairs.
    pub fn from_moves(moves: impl IntoIterator<Item = (Point, Point)>) -> Result<Self, Error> {
        let given = moves.into_iter();
        let mut moves = Vec::with_capacity(given.size_hint().1.unwrap_or(0).min(1024));
        moves.extend(given);
        sort_distinct(&mut moves)?;
        let mut perm = Self(moves.into());
        let mut hit = vec![false; perm.0.len()];
        // An image that is not listed is fixed, and so is an image twice.
        for (next, &(_, image)) in perm.successors().into_iter().zip(&perm.0) {
            if next.is_none_or(|next| std::mem::replace(&mut hit[next as usize], true)) {
                return Err(Error::Repeated(image));
            }
        }
        if perm.0.iter().any(|(point, image)| point == image) {
            perm.0 = perm.0.iter().copied().filter(|(point, image)| point != image).collect();
        }
        Ok(perm)
    }

    /// The product of disjoint cycles.
    pub fn from_cycles<C: AsRef<[Point]>>(
        cycles: impl IntoIterator<Item = C>,
    ) -> Result<Self, Error> {
        let mut moves = Vec::new();
        for cycle in cycles {
            let cycle = cycle.as_ref();
            moves.extend(cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)));
        }
        sort_distinct(&mut moves)?;
        moves.retain(|(point, image)| point != image);
        Ok(Self(moves.into()))
    }

    /// From the moves of a permutation, in increasing order of point.
    pub(crate) fn trusted(moves: impl IntoIterator<Item = (Point, Point)>) -> Self {
        Self(moves.into_iter().collect())
    }

    /// Each point that moves, with its image, in increasing order of point.
    pub fn moves(&self) -> &[(Point, Point)] {
        &self.0
    }

    /// The number of the last point that moves, or 0.
    pub fn degree(&self) -> usize {
        self.0.last().map_or(0, |(point, _)| point.index() + 1)
    }

    /// The image of `point`. O(log k).
    pub fn image(&self, point: Point) -> Point {
        self.position(point).map_or(point, |at| self.0[at].1)
    }

    fn position(&self, point: Point) -> Option<usize> {
        self.0.binary_search_by_key(&point, |&(from, _)| from).ok()
    }

    /// For each move, the index of the move that starts where it ends.
    fn successors(&self) -> Vec<Option<u32>> {
        if !is_dense(self.0.len(), self.degree()) {
            return self.0.iter().map(|&(_, image)| Some(self.position(image)? as u32)).collect();
        }
        let mut position = vec![None; self.degree()];
        self.0.iter().zip(0..).for_each(|(&(point, _), at)| position[point] = Some(at));
        self.0.iter().map(|(_, image)| position.get(image.index()).copied().flatten()).collect()
    }

    /// Visits the cycles, each from its least point, in order of that point.
    pub fn for_each_cycle(&self, mut visit: impl FnMut(&[Point])) {
        let mut successors = self.successors();
        let mut cycle = Vec::new();
        for start in 0..self.0.len() {
            let mut at = start;
            while let Some(next) = successors[at].take() {
                cycle.push(self.0[at].0);
                at = next as usize;
            }
            if !cycle.is_empty() {
                visit(&cycle);
                cycle.clear();
            }
        }
    }

    /// The inverse.
    pub fn inverse(&self) -> Self {
        Self::sorted(self.0.iter().map(|&(point, image)| (image, point)).collect())
    }

    /// The conjugate `x⁻¹ · self · x`.
    pub fn conjugate(&self, x: &Perm) -> Self {
        Self::sorted(
            self.0.iter().map(|&(point, image)| (x.image(point), x.image(image))).collect(),
        )
    }

    fn sorted(mut moves: Vec<(Point, Point)>) -> Self {
        sort_distinct(&mut moves).expect("a permutation moves each point once");
        Self(moves.into())
    }

    /// The full form, storing at least `degree` images.
    pub fn to_perm(&self, degree: usize) -> Perm {
        let mut perm = Perm::identity(degree.max(self.degree()));
        let images = perm.images_mut();
        for &(point, image) in self.moves() {
            images[point] = image;
        }
        perm
    }
}

impl Perm {
    /// The product of disjoint cycles.
    pub fn from_cycles<C: AsRef<[Point]>>(
        cycles: impl IntoIterator<Item = C>,
    ) -> Result<Self, Error> {
        Ok(SparsePerm::from_cycles(cycles)?.to_perm(0))
    }

    /// Makes `self`, which must equal `old`, equal `new`, in time proportional to the points that
    /// those two move.
    ///
    /// # Panics
    /// If `self` does not move the points of `old` as `old` does.
    #[doc(hidden)]
    pub fn reassign(&mut self, old: &SparsePerm, new: &SparsePerm) {
        if new.degree() > self.degree() {
            *self = Self::trusted(Point::all(new.degree()).map(|point| self.image(point)));
        }
        let images = self.images_mut();
        assert!(old.moves().iter().all(|&(point, image)| images[point] == image));
        old.moves().iter().for_each(|&(point, _)| images[point] = point);
        new.moves().iter().for_each(|&(point, image)| images[point] = image);
    }
}

impl From<&Perm> for SparsePerm {
    fn from(perm: &Perm) -> Self {
        Self(perm.moved().map(|point| (point, perm.image(point))).collect())
    }
}

/// The full forms of many permutations, within the limits.
pub(crate) fn densify(degree: usize, perms: &[SparsePerm]) -> Vec<Perm> {
    check_memory(perms.len().saturating_mul(4 * degree));
    perms.iter().inspect(|_| checkpoint(degree)).map(|g| g.to_perm(degree)).collect()
}

/// Whether a table of all the points is cheaper than sorting or searching those that move.
fn is_dense(moves: usize, degree: usize) -> bool {
    moves > tuning::TABLE_MOVES.get() && degree < tuning::TABLE_RATIO.get() * moves
}

fn sort_distinct(moves: &mut Vec<(Point, Point)>) -> Result<(), Error> {
    let degree = moves.iter().map(|(point, _)| point.index() + 1).max().unwrap_or(0);
    if !is_dense(moves.len(), degree) {
        moves.sort_unstable();
        return moves
            .windows(2)
            .find(|pair| pair[0].0 == pair[1].0)
            .map_or(Ok(()), |pair| Err(Error::Repeated(pair[0].0)));
    }
    let mut images = vec![None; degree];
    for (point, image) in moves.drain(..) {
        if images[point].replace(image).is_some() {
            return Err(Error::Repeated(point));
        }
    }
    moves.extend(Point::all(degree).zip(images).filter_map(|(point, image)| Some((point, image?))));
    Ok(())
}
