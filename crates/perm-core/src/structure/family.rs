//! Groups that act on few things in disguise: on k-sets, tuples, or the cells of a grid.
//!
//! If the generators permute a family of sets, and no two points lie in just the same sets, then the
//! action on the family is faithful. That is checked, so it does not matter how the family is guessed.
//!
//! The guess is after Babai, Luks and Seress. Neighbouring k-sets α and β differ in one element a.
//! The k-sets that are nearer to α than to β hold a, and a few such β give all that do.

use rustc_hash::FxHashMap;

use crate::chain::Chain;
use crate::{Orbits, Perm, Point, checkpoint, tuning};

/// A short list of sets of points, which a group permutes faithfully.
#[derive(Debug, Default)]
pub(crate) struct Family {
    pub(crate) sets: Vec<Vec<Point>>,
    /// The number of each set, by the sum of the hashes of its points.
    numbers: FxHashMap<u64, Point>,
}

fn hash(index: usize) -> u64 {
    let x = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (x ^ x >> 29).wrapping_mul(0xd6e8_feb8_6659_fd93) ^ x >> 32
}

fn key(set: &[Point], g: &Perm) -> u64 {
    checkpoint(4 * set.len());
    set.iter().fold(0, |sum, &point| sum.wrapping_add(hash(g.image(point).index())))
}

impl Family {
    /// A family for a transitive group, with what its generators do to it. `chain` may be incomplete.
    pub(super) fn find(chain: &Chain, generators: &[Perm]) -> Option<(Self, Vec<Perm>)> {
        let suborbits = Orbits::new(chain.degree, chain.tail(1).generators());
        let mut near: Vec<&[Point]> =
            suborbits.iter().filter(|orbit| orbit[0] != chain.levels[0].base()).collect();
        near.sort_by_key(|orbit| orbit.len());
        let mut family = Self::default();
        for neighbours in near
            .into_iter()
            .take(tuning::FAMILY_SEEDS.get())
            .take_while(|orbit| 3 * orbit.len() < chain.degree)
        {
            family.add_orbit(star(chain, &suborbits, neighbours)?, generators)?;
            if family.separates(chain.degree) {
                let action = generators.iter().map(|g| family.action(g)).collect::<Option<_>>()?;
                return Some((family, action));
            }
        }
        None
    }

    /// Gives up on an orbit that is too long to be worth having.
    fn add_orbit(&mut self, seed: Vec<Point>, generators: &[Perm]) -> Option<()> {
        let degree = generators[0].degree();
        let most =
            self.sets.len() + (degree * degree.ilog2() as usize / 2 / seed.len()).min(degree / 4);
        let mut next = self.sets.len();
        self.add(&seed, &Perm::default());
        while let Some(set) = self.sets.get(next).filter(|_| self.sets.len() <= most).cloned() {
            generators.iter().for_each(|g| self.add(&set, g));
            next += 1;
        }
        (self.sets.len() <= most).then_some(())
    }

    fn add(&mut self, set: &[Point], g: &Perm) {
        self.numbers.entry(key(set, g)).or_insert_with(|| {
            self.sets.push(set.iter().map(|&point| g.image(point)).collect());
            Point::from_index(self.sets.len() - 1)
        });
    }

    /// Points with different sums of hashes lie in different sets.
    fn separates(&self, degree: usize) -> bool {
        let mut sums = vec![0u64; degree];
        for (number, set) in self.sets.iter().enumerate() {
            set.iter().for_each(|&point| sums[point] = sums[point].wrapping_add(hash(number)));
        }
        sums.sort_unstable();
        sums.is_sorted_by(|a, b| a < b)
    }

    /// What `g` does to the sets, if it permutes them.
    pub(crate) fn action(&self, g: &Perm) -> Option<Perm> {
        let mut marks = vec![usize::MAX; g.degree()];
        let image = |(number, set): (usize, &Vec<Point>)| {
            let &image = self.numbers.get(&key(set, g))?;
            self.sets[image].iter().for_each(|&point| marks[point] = number);
            (set.len() == self.sets[image].len()
                && set.iter().all(|&point| marks[g.image(point)] == number))
            .then_some(image)
        };
        self.sets.iter().enumerate().map(image).collect::<Option<Vec<_>>>().map(Perm::trusted)
    }
}

/// The points that share with the first base point what one of its `neighbours` lacks. A point is
/// taken to be nearer if its suborbit is shorter.
fn star(chain: &Chain, suborbits: &Orbits, neighbours: &[Point]) -> Option<Vec<Point>> {
    let (top, degree) = (&chain.levels[0], chain.degree);
    let distance: Vec<usize> = Point::all(degree).map(|point| suborbits.of(point).len()).collect();
    let nearer = |beta: Point| {
        checkpoint(16 * degree);
        let mut seen_from: Vec<Point> = Point::all(degree).collect();
        top.carry_back(beta, &mut seen_from);
        Vec::from_iter(
            Point::all(degree).filter(|&point| distance[point] < distance[seen_from[point]]),
        )
    };
    let mut star = nearer(neighbours[0]);
    let mut inside = vec![false; degree];
    star.iter().for_each(|&point| inside[point] = true);
    let (mut idle, mut strange) = (0, 0);
    let others = Perm::random(neighbours.len(), tuning::SEED.get());
    for other in others.images().iter().map(|&at| nearer(neighbours[at])) {
        let new: Vec<Point> = other.iter().copied().filter(|&point| !inside[point]).collect();
        if 2 * new.len() >= other.len() {
            strange += 1;
        } else {
            (idle, strange) = (idle + usize::from(new.is_empty()), 0);
            new.iter().for_each(|&point| inside[point] = true);
            star.extend(new);
        }
        if idle == tuning::SETTLED_STAR.get() || strange > degree.ilog2() || 2 * star.len() > degree
        {
            break;
        }
    }
    (star.len() > 1 && 2 * star.len() <= degree).then_some(star)
}
