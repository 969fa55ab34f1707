//! Intersecting a group G with a coset of H by meeting halfway, as in Shanks's baby steps and giant steps.
//!
//! A chain writes each element of G as `a · b`, with about √|G| choices for each. That lies in `H · z`
//! just when `H · a = H · z · b⁻¹`. The coset `H · c` has a key: the least image under H of the points
//! that c takes to a short list. So only the pairs with equal keys are tested.
//!
//! G and H may differ at only a few points. The list then has those, and the a fix the first of them.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::{Coset, Group, Perm, Point, Stabiliser, TooLong, Transversal};
use crate::{check_memory, checkpoint, work_done};

/// The work for one point of one list to pass one level.
const STEP_WORK: usize = 12;
/// How many random elements show where the groups disagree.
const SAMPLES: usize = 16;

/// Products of one element from each of some levels, given by the points that those lead to.
struct Half<'a> {
    levels: Vec<(&'a Transversal, Vec<Point>)>,
    carry: fn(&Transversal, Point, &mut [Point]),
}

impl Half<'_> {
    fn len(&self) -> usize {
        self.levels.iter().map(|(_, points)| points.len()).product()
    }

    /// Calls `visit` on the image of `list` under each product in turn. It recurses once for each level.
    fn each(
        &self,
        depth: usize,
        list: &[Point],
        visit: &mut dyn FnMut(&mut [Point]) -> Result<(), TooLong>,
    ) -> Result<(), TooLong> {
        let ((level, points), mut image) = (&self.levels[depth], list.to_vec());
        points.iter().try_for_each(|&point| {
            image.copy_from_slice(list);
            (self.carry)(level, point, &mut image);
            if depth + 1 == self.levels.len() {
                visit(&mut image)
            } else {
                self.each(depth + 1, &image, visit)
            }
        })
    }

    /// The factors of the product with this number.
    fn factors(&self, mut number: usize) -> Vec<(&Transversal, Point)> {
        let factor = |(level, points): &(_, Vec<Point>)| {
            let point = points[number % points.len()];
            number /= points.len();
            (*level, point)
        };
        let mut factors = Vec::from_iter(self.levels.iter().rev().map(factor));
        factors.reverse();
        factors
    }
}

/// The inverses of the a, and the b. The level between them is shared: a few of its points, and
/// elements whose images of those cover its orbit.
fn halves(levels: &[Arc<Transversal>], order: u64) -> [Half<'_>; 2] {
    let below = |at: usize| {
        levels[at + 1..].iter().map(|level| level.orbit().len() as u64).product::<u64>()
    };
    let at = (0..levels.len())
        .find(|&at| below(at) <= order.isqrt())
        .expect("the last has nothing below");
    let (level, orbit) = (&*levels[at], levels[at].orbit());
    let shuffled = Perm::random(orbit.len(), 0);
    let picks =
        shuffled.images().iter().map(|&at| orbit[at]).filter(|&point| point != level.base());
    let few = &Vec::from_iter(
        [level.base()].into_iter().chain(picks).take((2 * order.isqrt() / below(at)) as usize),
    );
    let (mut is_covered, mut covering) = (rustc_hash::FxHashSet::default(), Vec::new());
    for &point in orbit {
        if !is_covered.contains(&point) {
            checkpoint(STEP_WORK * few.len());
            is_covered.extend(level.images(point, few));
            covering.push(point);
        }
    }
    let whole = |at: usize| (&*levels[at], levels[at].orbit().to_vec());
    let lower = [(level, few.to_vec())].into_iter().chain((at + 1..levels.len()).map(whole));
    let upper = [(level, covering)].into_iter().chain((0..at).rev().map(whole));
    [
        Half { levels: lower.collect(), carry: Transversal::carry_back },
        Half { levels: upper.collect(), carry: Transversal::carry_out },
    ]
}

/// A hash of the least image of `list`, which it becomes.
fn key<T: Default>(root: &Arc<Stabiliser<T>>, list: &mut [Point]) -> u64 {
    let mut node = root.clone();
    for at in 0..list.len() {
        if node.orbits().of(list[at]).len() > 1 {
            checkpoint(STEP_WORK * list.len());
            node = node.child(list[at]);
            node.transversal().inspect(|tree| tree.carry_back(list[at], &mut list[at..]));
        }
    }
    FxBuildHasher.hash_one(list)
}

impl Group {
    /// About the work that [`meet_halfway`](Self::meet_halfway) takes, if the group is small enough for it.
    #[doc(hidden)]
    pub fn halfway_work(&self, other: &Self) -> Option<u64> {
        let order = self.order().to_u64().filter(|&order| order > 1)?;
        Some(4 * order.isqrt() * (STEP_WORK * self.list_length(other).pow(2) / 2) as u64)
    }

    /// Enough points for few pairs to have equal keys by chance.
    fn list_length(&self, other: &Self) -> usize {
        let bits = self.order().bits() + other.order().bits();
        self.degree().min(bits / self.degree().ilog2() as usize + 1)
    }

    /// The points, by how often elements of the two groups disagree at them.
    fn telling_points(&self, other: &Self) -> Vec<Point> {
        let (mut points, mut counts) =
            (Perm::random(self.degree(), 0).images().to_vec(), vec![0u32; self.degree()]);
        // The base must miss those points.
        let chain = other.with_base(&points[..self.list_length(other)]).structure().chain();
        for mut g in self.random_elements(0).take(SAMPLES) {
            chain.sift(g.images_mut());
            g.moved().for_each(|point| counts[point] += 1);
        }
        points.sort_by_key(|&point| std::cmp::Reverse(counts[point]));
        points
    }

    /// The elements that lie in the coset of the group of `root` that holds `shift`. All have one
    /// degree. It gives up once the thread's work passes `until`.
    #[doc(hidden)]
    pub fn meet_halfway<T: Default>(
        &self,
        root: &Arc<Stabiliser<T>>,
        shift: &Perm,
        until: u64,
    ) -> Result<Option<Coset>, TooLong> {
        let (degree, other) = (self.degree(), root.group());
        let points = self.telling_points(&other);
        let chain = self.with_base(&points[..1]).structure().chain();
        let [lower, upper] =
            halves(&chain.levels, self.order().to_u64().filter(|&order| order > 1).ok_or(TooLong)?);
        let is_in_time = || if work_done() > until { Err(TooLong) } else { Ok(()) };
        check_memory(lower.len().saturating_mul(16));
        let (mut keys, mut list) = (Vec::with_capacity(lower.len()), &points[..0]);
        // Keys that repeat are a sign that the groups often agree, and that the list is too short.
        for times in [1, 3] {
            list = &points[..degree.min(times * self.list_length(&other))];
            keys.clear();
            lower.each(0, list, &mut |image| {
                keys.push((key(root, image), keys.len()));
                is_in_time()
            })?;
            keys.sort_unstable();
            if keys.windows(2).filter(|pair| pair[0].0 == pair[1].0).count() <= keys.len() / 256 {
                break;
            }
        }
        let own_key = key(root, &mut list.to_vec());
        // Calls `visit` on each element of the coset that holds `z`, and on some others.
        let candidates = |z: &Perm, visit: &mut dyn FnMut(Perm)| {
            let (back, mut numbers) = (z.inverse(), 0..);
            upper.each(0, list, &mut |image| {
                image.iter_mut().for_each(|point| *point = back.image(*point));
                let (own, number) = (key(root, image), numbers.next().unwrap_or_default());
                let equal = keys[keys.partition_point(|&(key, _)| key < own)..].iter();
                for &(_, at) in equal.take_while(|&&(key, _)| key == own) {
                    let (first, second) = (lower.factors(at), upper.factors(number));
                    let apply = |points: &mut [Point]| {
                        checkpoint(STEP_WORK * points.len() * (first.len() + second.len()));
                        first
                            .iter()
                            .rev()
                            .chain(&second)
                            .for_each(|&(level, to)| level.carry_out(to, points));
                    };
                    let mut image = list.to_vec();
                    apply(&mut image);
                    image.iter_mut().for_each(|point| *point = back.image(*point));
                    if key(root, &mut image) == own_key {
                        let mut g = Perm::identity(degree);
                        apply(g.images_mut());
                        visit(g);
                    }
                    is_in_time()?;
                }
                is_in_time()
            })
        };
        let (coset, mut element) = (Coset::new(other.clone(), shift.clone()), None);
        if other.contains(shift) {
            element = Some(Perm::identity(degree));
        } else {
            candidates(shift, &mut |g| {
                element = element.take().or_else(|| coset.contains(&g).then_some(g))
            })?;
        }
        let Some(element) = element else { return Ok(None) };
        let mut both = Self::trivial(degree);
        candidates(&Perm::identity(degree), &mut |g| {
            if !both.contains(&g) && other.contains(&g) {
                both = Self::trusted(degree, both.generators().iter().cloned().chain([g]));
            }
        })?;
        Ok(Some(Coset::new(both, element)))
    }
}
