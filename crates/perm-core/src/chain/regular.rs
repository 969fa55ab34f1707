//! Regular normal subgroups, as in Frobenius groups, affine groups and the point stabilisers of
//! PSL(2,q) and PSU(3,q).
//!
//! A transitive group T is regular if its centraliser is transitive, and that is so if some
//! permutation that commutes with T takes α where each generator does. If H fixes α and normalises a
//! regular T, then TH is a group whose stabiliser of α is H. Candidates for T come from random
//! elements, and everything is then checked on all the points.

use super::{Transversal, label};
use crate::{Order, Perm, Point, RandomElements, checkpoint, tuning};

/// A regular group on the orbit of `alpha`, which has `size` points and is all that `generators`
/// move. It lies in their group, and they normalise it. If `seed` could lie in it, it is sought among what `draw` gives.
fn closure(
    seed: &Perm,
    alpha: Point,
    size: usize,
    generators: &[Perm],
    mut draw: impl FnMut() -> Perm,
) -> Option<Transversal> {
    if seed.moved().count() != size {
        return None;
    }
    let mut tree = Transversal::new(seed.degree(), alpha);
    let mut idle = 0;
    while tree.orbit().len() < size {
        let element = draw();
        if tree.contains(element.image(alpha)) {
            idle += 1;
        } else {
            tree.add(label(element));
        }
        // Only the last test counts. The others give up early on a wrong seed. Each generator of a
        // regular group at least doubles the orbit.
        let (labels, reached) = (tree.labels().len(), tree.orbit().len());
        let is_due = reached == size || labels <= 2 || labels > reached.ilog2() as usize;
        if idle > 2 * tuning::PATIENCE.get() + size.ilog2() as usize || is_due && !is_regular(&tree)
        {
            return None;
        }
    }
    let few: Vec<Perm> = tree.generators().cloned().collect();
    tree.shorten();
    let is_member = |mut g: Perm| {
        checkpoint(16 * size);
        tree.carry_back(g.image(alpha), g.images_mut());
        g.is_identity()
    };
    few.iter().all(|t| generators.iter().all(|g| is_member(t.conjugate(g)))).then_some(tree)
}

/// Whether the labels generate a group that acts regularly on the tree's orbit.
fn is_regular(tree: &Transversal) -> bool {
    let mut centralising = Perm::identity(tree.generators().next().map_or(0, Perm::degree));
    tree.generators().all(|s| {
        let images = centralising.images_mut();
        tree.orbit()
            .iter()
            .zip(tree.spread(&[s.image(tree.base())]))
            .for_each(|(&point, image)| images[point] = image);
        checkpoint(tree.orbit().len() * tree.generators().count());
        tree.generators().all(|t| {
            tree.orbit().iter().all(|&point| images[t.image(point)] == t.image(images[point]))
        })
    })
}

/// Looks among commutators, which reach such a subgroup if its quotient is abelian or nearly so.
pub(super) fn by_commutators(
    alpha: Point,
    size: usize,
    generators: &[Perm],
) -> Option<Transversal> {
    let mut random = RandomElements::new(generators[0].degree(), generators, tuning::SEED.get());
    (1..=tuning::COMMUTATOR_DEPTH.get()).find_map(|depth| {
        // Each is drawn afresh, since the conjugates of one may span only a part.
        let mut draw =
            || (0..depth).fold(random.draw(), |g, _| g.commutator(&g.conjugate(&random.draw())));
        closure(&draw(), alpha, size, generators, draw)
    })
}

/// A vector space over a prime field on which a group acts by affine maps.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct AffineSpace {
    /// The size of the field.
    pub prime: usize,
    /// The point at each vector, whose coordinates are the digits of its index.
    pub points: Vec<Point>,
}

impl AffineSpace {
    /// Looks for the translations of a transitive group among the powers of its elements.
    pub(crate) fn find(degree: usize, generators: &[Perm]) -> Option<Self> {
        Self::over((2..=degree.isqrt()).find(|&p| degree.is_multiple_of(p))?, degree, generators)
    }

    /// The same for a known field, where the space may be a line.
    pub(crate) fn over(prime: usize, degree: usize, generators: &[Perm]) -> Option<Self> {
        if prime.pow(degree.ilog(prime)) != degree {
            return None;
        }
        let mut random = RandomElements::new(degree, generators, tuning::SEED.get());
        let origin = Point::default();
        let tree = (0..tuning::AFFINE_SAMPLES.get() * prime).find_map(|_| {
            let g = Some(random.draw()).filter(|g| g.moved().count() == degree)?;
            let seed = power_of_order(&g, prime)?;
            closure(&seed, origin, degree, generators, || seed.conjugate(&random.draw()))
        })?;
        let (mut points, mut inside, mut basis) = (vec![origin], vec![false; degree], Vec::new());
        inside[origin] = true;
        for t in tree.generators() {
            if !inside[t.image(origin)] {
                if !t.pow(prime as i64).is_identity()
                    || basis.iter().any(|&s: &&Perm| (s * t).image(origin) != (t * s).image(origin))
                {
                    return None;
                }
                basis.push(t);
                let length = points.len();
                (0..length * (prime - 1)).for_each(|at| points.push(t.image(points[at])));
                points[length..].iter().for_each(|&point| inside[point] = true);
            }
        }
        (points.len() == degree).then_some(Self { prime, points })
    }

    /// The order of the group of all affine maps.
    pub(crate) fn order(&self) -> Order {
        let size = self.points.len();
        Order::product((0..size.ilog(self.prime)).map(|i| size - self.prime.pow(i)).chain([size]))
    }
}

/// The power of `g` that has order `prime` and moves every point, if there is one.
fn power_of_order(g: &Perm, prime: usize) -> Option<Perm> {
    let part = |length: usize| {
        std::iter::successors(Some(1), |&q| Some(q * prime).filter(|&q| length.is_multiple_of(q)))
            .last()
    };
    let mut lengths = g.cycle_type();
    lengths.dedup();
    let q = part(lengths[0])
        .filter(|&q| q > 1 && lengths.iter().all(|&length| part(length) == Some(q)))?;
    let shift = |length: usize| {
        lengths.iter().fold((q / prime) as u64, |exponent, other| {
            exponent * (other / q) as u64 % length as u64
        }) as usize
    };
    let mut power = Perm::identity(g.degree());
    let images = power.images_mut();
    g.for_each_cycle(|cycle| {
        let later = cycle.iter().cycle().skip(shift(cycle.len()));
        cycle.iter().zip(later).for_each(|(&point, &image)| images[point] = image);
    });
    Some(power)
}
