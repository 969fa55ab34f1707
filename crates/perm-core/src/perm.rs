//! Permutations, stored as lists of images.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Mul;
use std::sync::Arc;

use crate::{Error, Point, checkpoint};

/// A permutation. It fixes every point past its stored images, so permutations of different
/// degrees multiply and compare as expected. Cloning is O(1); other operations are O(n).
///
/// ```
/// use perm_core::Perm;
///
/// let (g, h): (Perm, Perm) = ("(1,2)".parse()?, "(2,3)".parse()?);
/// assert_eq!((&g * &h).to_string(), "(1,3,2)");
/// # Ok::<(), perm_core::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Perm(Arc<[Point]>);

impl Perm {
    /// The identity, storing `degree` images.
    pub fn identity(degree: usize) -> Self {
        Self::trusted(Point::all(degree))
    }

    /// The permutation that takes the point at each index to the image listed there.
    pub fn from_images(images: impl IntoIterator<Item = Point>) -> Result<Self, Error> {
        let perm = Self::trusted(images);
        let mut seen = vec![false; perm.degree()];
        for &image in perm.images() {
            if std::mem::replace(&mut seen[image.below(perm.degree())?], true) {
                return Err(Error::Repeated(image));
            }
        }
        Ok(perm)
    }

    /// A uniformly random permutation, the same for the same seed.
    pub fn random(degree: usize, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut images: Vec<Point> = Point::all(degree).collect();
        for i in 1..degree {
            images.swap(i, rng.u32(..=i as u32) as usize);
        }
        Self::trusted(images)
    }

    pub(crate) fn trusted(images: impl IntoIterator<Item = Point>) -> Self {
        let images: Arc<[Point]> = images.into_iter().collect();
        #[cfg(test)]
        crate::limits::meter::count(images.len());
        Self(images)
    }

    pub(crate) fn images_mut(&mut self) -> &mut [Point] {
        Arc::make_mut(&mut self.0)
    }

    /// The number of images stored.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The stored images, by index.
    #[inline]
    pub fn images(&self) -> &[Point] {
        &self.0
    }

    /// The image of `point`. O(1).
    #[inline]
    pub fn image(&self, point: Point) -> Point {
        self.0.get(point.index()).copied().unwrap_or(point)
    }

    /// The points that move, in increasing order.
    pub fn moved(&self) -> impl DoubleEndedIterator<Item = Point> {
        Point::all(self.degree()).filter(|&point| self.0[point] != point)
    }

    /// Whether no point moves.
    pub fn is_identity(&self) -> bool {
        // Whole blocks are compared, so that the loop has few branches.
        let differs = |(block, first): (&[Point], usize)| {
            block
                .iter()
                .zip(first as u32..)
                .fold(0, |any, (image, at)| any | (image.index() as u32 ^ at))
                != 0
        };
        !self.0.chunks(64).zip((0..).step_by(64)).any(differs)
    }

    /// The same permutation, storing exactly `degree` images.
    pub fn with_degree(&self, degree: usize) -> Result<Self, Error> {
        if degree == self.degree() {
            return Ok(self.clone());
        }
        self.moved().next_back().map(|last| last.below(degree)).transpose()?;
        Ok(Self::trusted(Point::all(degree).map(|point| self.image(point))))
    }

    /// What it does to `points`, which are sorted and which it must map among themselves, with the
    /// points named by their positions.
    #[doc(hidden)]
    pub fn restrict(&self, points: &[Point]) -> Self {
        checkpoint(8 * points.len());
        let position = |point| {
            Point::from_index(points.binary_search(&point).expect("the points are invariant"))
        };
        Self::trusted(points.iter().map(|&point| position(self.image(point))))
    }

    /// The inverse.
    pub fn inverse(&self) -> Self {
        let mut inverse = Self::trusted(std::iter::repeat_n(Point::default(), self.degree()));
        let images = inverse.images_mut();
        for (point, &image) in Point::all(self.degree()).zip(self.images()) {
            images[image] = point;
        }
        inverse
    }

    /// The conjugate `x⁻¹ · self · x`.
    pub fn conjugate(&self, x: &Self) -> Self {
        let mut conjugate = Self::identity(self.degree().max(x.degree()));
        let images = conjugate.images_mut();
        for (point, &image) in Point::all(self.degree()).zip(self.images()) {
            images[x.image(point)] = x.image(image);
        }
        conjugate
    }

    /// The commutator `self⁻¹ · other⁻¹ · self · other`.
    pub fn commutator(&self, other: &Self) -> Self {
        &self.inverse() * &self.conjugate(other)
    }

    /// The power `self^exponent`, in O(n) whatever the exponent.
    pub fn pow(&self, exponent: i64) -> Self {
        let mut power = Self::identity(self.degree());
        let images = power.images_mut();
        self.for_each_cycle(|cycle| {
            let (front, back) = cycle.split_at(exponent.rem_euclid(cycle.len() as i64) as usize);
            for (&point, &image) in cycle.iter().zip(back.iter().chain(front)) {
                images[point] = image;
            }
        });
        power
    }

    /// Visits the cycles of length 2 or more, each from its least point, in order of that point.
    pub fn for_each_cycle(&self, mut visit: impl FnMut(&[Point])) {
        let mut seen = vec![false; self.degree()];
        let mut cycle = Vec::new();
        for mut point in self.moved() {
            while !std::mem::replace(&mut seen[point], true) {
                cycle.push(point);
                point = self.0[point];
            }
            if !cycle.is_empty() {
                visit(&cycle);
                cycle.clear();
            }
        }
    }

    /// The lengths of the cycles of length 2 or more, in increasing order.
    pub fn cycle_type(&self) -> Vec<usize> {
        let mut lengths = Vec::new();
        self.for_each_cycle(|cycle| lengths.push(cycle.len()));
        lengths.sort_unstable();
        lengths
    }

    /// Whether this is a product of an even number of transpositions.
    pub fn is_even(&self) -> bool {
        let mut even = true;
        self.for_each_cycle(|cycle| even ^= cycle.len() % 2 == 0);
        even
    }

    /// The images up to the last point that moves.
    fn trimmed(&self) -> &[Point] {
        &self.0[..self.moved().next_back().map_or(0, |last| last.index() + 1)]
    }
}

/// Replaces each point by its image: the kernel of multiplication and sifting.
#[inline]
pub(crate) fn apply(points: &mut [Point], perm: &Perm) {
    #[cfg(test)]
    crate::limits::meter::count(points.len());
    let images = perm.images();
    for point in points {
        *point = images[*point];
    }
}

/// [`apply`] for two permutations in turn, with half the loads and stores of the points.
#[inline]
pub(crate) fn apply_both(points: &mut [Point], first: &Perm, second: &Perm) {
    #[cfg(test)]
    crate::limits::meter::count(2 * points.len());
    let (first, second) = (first.images(), second.images());
    for point in points {
        *point = second[first[*point]];
    }
}

impl Mul for &Perm {
    type Output = Perm;

    fn mul(self, second: &Perm) -> Perm {
        if self.degree() == second.degree() {
            let images = second.images();
            Perm::trusted(self.0.iter().map(|&point| images[point]))
        } else {
            let points = Point::all(self.degree().max(second.degree()));
            Perm::trusted(points.map(|point| second.image(self.image(point))))
        }
    }
}

impl PartialEq for Perm {
    fn eq(&self, other: &Self) -> bool {
        self.trimmed() == other.trimmed()
    }
}

impl Eq for Perm {}

impl Hash for Perm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.trimmed().hash(state);
    }
}

/// Lexicographic on the lists of images, so the identity is least.
impl Ord for Perm {
    fn cmp(&self, other: &Self) -> Ordering {
        self.trimmed().cmp(other.trimmed())
    }
}

impl PartialOrd for Perm {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The permutation with these images of indices.
#[cfg(test)]
pub(crate) fn by_rule(degree: usize, image: impl Fn(usize) -> usize) -> Perm {
    Perm::from_images((0..degree).map(|at| Point::from_index(image(at)))).unwrap()
}
