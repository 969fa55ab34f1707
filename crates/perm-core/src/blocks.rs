//! Block systems, by Atkinson's algorithm: merge two points, then merge whatever that forces.

use rustc_hash::FxHashSet;

use crate::{Orbits, Perm, Point, RandomElements, Transversal, UnionFind};
use crate::{check_memory, checkpoint, tuning};

/// The finest partition that `generators` preserve and that has `a` and `b` together.
pub(crate) fn joining(degree: usize, generators: &[Perm], a: Point, b: Point) -> Orbits {
    let mut classes = UnionFind::new(degree);
    classes.union(a, b);
    let mut merged = vec![(a, b)];
    while let Some((a, b)) = merged.pop() {
        checkpoint(generators.len());
        for generator in generators {
            let (a, b) = (generator.image(a), generator.image(b));
            if classes.union(a, b) {
                merged.push((a, b));
            }
        }
    }
    classes.into()
}

/// A block system of a transitive group, in which each block is numbered as the first is.
pub(crate) struct Framed {
    pub(crate) size: usize,
    /// The blocks, one after another.
    pub(crate) points: Vec<Point>,
    /// Generators of what the stabiliser of a block does to it.
    pub(crate) local: Vec<Perm>,
}

impl Framed {
    /// The smallest blocks that are soon found. If there are none, all the points are one block.
    pub(crate) fn minimal(generators: &[Perm]) -> Self {
        let (degree, base) = (generators[0].degree(), Point::default());
        let mut block = Vec::from_iter(Point::all(degree));
        let mut tries = tuning::BLOCK_TRIES.get();
        for seed in seeds(generators) {
            if tries == 0 || is_prime(block.len()) {
                break;
            }
            if block.binary_search(&seed).is_ok() {
                let system = joining(degree, generators, base, seed);
                tries -= 1;
                if system.of(base).len() < block.len() {
                    (block, tries) = (system.of(base).to_vec(), tuning::BLOCK_TRIES.get());
                }
            }
        }
        Self::new(generators, block)
    }

    /// Carries the numbers of one block along a spanning tree. Schreier's lemma gives the local group.
    pub(crate) fn new(generators: &[Perm], block: Vec<Point>) -> Self {
        let (size, mut points) = (block.len(), block);
        let mut numbers = vec![None; generators[0].degree()];
        points.iter().zip(Point::all(size)).for_each(|(&point, i)| numbers[point] = Some(i));
        let (mut seen, mut local) = (FxHashSet::default(), Vec::new());
        let (mut images, mut start) = (Vec::new(), 0);
        while start < points.len() {
            checkpoint(4 * size * generators.len());
            for g in generators {
                images.clear();
                images.extend(points[start..][..size].iter().map(|&point| g.image(point)));
                if numbers[images[0]].is_none() {
                    images.iter().zip(Point::all(size)).for_each(|(&to, i)| numbers[to] = Some(i));
                    points.extend(&images);
                    continue;
                }
                images.iter_mut().for_each(|to| *to = numbers[*to].expect("blocks go to blocks"));
                if !seen.contains(&images) && !images.is_sorted() {
                    seen.insert(images.clone());
                    local.push(Perm::trusted(images.iter().copied()));
                    check_memory(8 * size * local.len());
                }
            }
            start += size;
        }
        Self { size, points, local }
    }

    /// What `generators` do to the blocks.
    pub(crate) fn action(&self, generators: &[Perm]) -> Vec<Perm> {
        let places = Perm::trusted(self.points.iter().copied()).inverse();
        let block = |point| Point::from_index(places.image(point).index() / self.size);
        let firsts = || self.points.iter().step_by(self.size);
        generators
            .iter()
            .map(|g| Perm::trusted(firsts().map(|&first| block(g.image(first)))))
            .collect()
    }
}

/// A point of each orbit of some elements that fix the first point, shortest orbits first.
fn seeds(generators: &[Perm]) -> Vec<Point> {
    let (degree, base) = (generators[0].degree(), Point::default());
    if is_prime(degree) {
        return Vec::new();
    }
    let tree = Transversal::spanning(degree, base, degree, generators.chunks(1));
    let fixing = |mut g: Perm| {
        tree.carry_back(g.image(base), g.images_mut());
        g
    };
    let random = RandomElements::new(degree, generators, tuning::SEED.get());
    let suborbits =
        Orbits::new(degree, &Vec::from_iter(random.take(degree.ilog2() as usize).map(fixing)));
    let mut seeds = Vec::from_iter(suborbits.iter().skip(1).map(|orbit| orbit[0]));
    seeds.sort_by_key(|&seed| suborbits.of(seed).len());
    seeds
}

pub(crate) fn is_prime(n: usize) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

/// What `generators` do on one of their orbits, with its points named by their positions. Those that
/// do nothing there are left out.
pub(crate) fn on_orbit(generators: &[Perm], orbit: &[Point]) -> Vec<Perm> {
    let moving = generators.iter().filter(|g| orbit.iter().any(|&point| g.image(point) != point));
    let restrict = |g: &Perm| if orbit.len() == g.degree() { g.clone() } else { g.restrict(orbit) };
    moving.map(restrict).collect()
}
