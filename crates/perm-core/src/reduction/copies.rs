//! Finding the orbits on which a group acts just as on others.
//!
//! A map between orbits that commutes with the group keeps which generators move a point, and the
//! length of its cycle under each element. That colours the points, and one of a rare colour has few
//! possible partners. Each is checked on all the generators and points, so bad luck only leaves a copy
//! unnoticed. The time is about that of reading the generators' moves.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::Reduction;
use crate::{Orbits, Perm, Point, SparsePerm, UnionFind, check_memory, checkpoint, tuning};

/// A random element is a product of at least this many generators.
const LEAST_LENGTH: usize = 8;

impl Reduction {
    /// Leaves out the orbits that copy others, unless they hold a point that `is_needed`. None if no
    /// such orbit is found.
    pub fn of_copies(
        degree: usize,
        generators: &[SparsePerm],
        is_needed: impl Fn(Point) -> bool,
    ) -> Option<Self> {
        let mut classes = UnionFind::new(degree);
        for moves in generators.iter().map(SparsePerm::moves) {
            checkpoint(4 * moves.len());
            moves.iter().for_each(|&(point, image)| _ = classes.union(point, image));
        }
        let orbits = Orbits::from(classes);
        let mut lengths = Vec::from_iter(orbits.nontrivial().map(<[Point]>::len));
        lengths.sort_unstable();
        lengths.windows(2).find(|pair| pair[0] == pair[1])?;

        let mut action = Action::new(degree, generators);
        let (needed, others): (Vec<_>, Vec<_>) =
            orbits.nontrivial().partition(|orbit| orbit.iter().any(|&point| is_needed(point)));
        let (mut originals, mut copies) = (FxHashMap::<_, Vec<&[Point]>>::default(), Vec::new());
        for (at, &orbit) in needed.iter().chain(&others).enumerate() {
            let sum =
                orbit.iter().fold(0, |sum, &point| mix(action.colours[point]).wrapping_add(sum));
            let alike = originals.entry((orbit.len(), sum)).or_default();
            let tries = if at < needed.len() { 0 } else { tuning::COPY_TRIES.get() };
            match alike.iter().take(tries).find_map(|original| action.copy(original, orbit)) {
                Some(pairs) => copies.extend(pairs),
                None => alike.push(orbit),
            }
        }
        let mut is_kept = vec![true; degree];
        copies.iter().for_each(|&(_, copy)| is_kept[copy] = false);
        let kept = Point::all(degree).filter(|&point| is_kept[point]);
        (!copies.is_empty()).then(|| Self::new(degree, kept.collect(), copies))
    }
}

fn mix(word: u64) -> u64 {
    let word = word.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    word ^ word >> 31
}

/// The generators, point by point.
struct Action {
    /// For each point, where its moves start: the number of each generator that moves it, and the image.
    starts: Vec<usize>,
    moves: Vec<(u32, Point)>,
    colours: Vec<u64>,
    /// Workspace, which is blank between tries.
    partners: Vec<Option<Point>>,
}

impl Action {
    fn new(degree: usize, generators: &[SparsePerm]) -> Self {
        let all = || {
            let numbered =
                generators.iter().zip(0..).inspect(|(g, _)| checkpoint(4 * g.moves().len()));
            numbered.flat_map(|(g, number)| g.moves().iter().map(move |&ends| (number, ends)))
        };
        // Each start is used as a cursor, and so ends as the next one.
        let (mut starts, mut colours) = (vec![0; degree + 2], vec![0u64; degree]);
        all().for_each(|(_, (point, _))| starts[point.index() + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        check_memory(8 * starts[degree + 1]);
        let mut moves = vec![(0, Point::default()); starts[degree + 1]];
        for (number, (point, image)) in all() {
            moves[starts[point.index() + 1]] = (number, image);
            starts[point.index() + 1] += 1;
            colours[point] = mix(colours[point] ^ u64::from(number));
        }
        let colours = spread(colours, generators);
        Self { starts, moves, colours, partners: vec![None; degree] }
    }

    /// Each point of `orbit` with its partner in `other`, which is as long, if they are permuted alike.
    fn copy(&mut self, orbit: &[Point], other: &[Point]) -> Option<Vec<(Point, Point)>> {
        checkpoint(16 * orbit.len());
        let mut coloured = Vec::from_iter(orbit.iter().map(|&point| (self.colours[point], point)));
        coloured.sort_unstable();
        let (rarest, point) =
            coloured.chunk_by(|a, b| a.0 == b.0).min_by_key(|class| class.len())?[0];
        let candidates = other.iter().copied().filter(|&partner| self.colours[partner] == rarest);
        let candidates = Vec::from_iter(candidates.take(tuning::COPY_TRIES.get()));
        candidates.into_iter().find_map(|partner| self.follow(point, partner))
    }

    /// The map that commutes with the generators and has this pair. It is onto the partner's orbit, so
    /// between orbits of one length it is a bijection.
    fn follow(&mut self, point: Point, partner: Point) -> Option<Vec<(Point, Point)>> {
        let row = |point: Point| &self.moves[self.starts[point]..self.starts[point.index() + 1]];
        let (mut pairs, mut next, mut commutes) = (vec![(point, partner)], 0, true);
        self.partners[point] = Some(partner);
        while commutes && let Some((own, other)) = pairs.get(next).map(|&(a, b)| (row(a), row(b))) {
            next += 1;
            checkpoint(4 * own.len());
            commutes = own.len() == other.len()
                && own.iter().zip(other).all(|(&(by, image), &(other_by, other_image))| {
                    let known = self.partners[image].get_or_insert_with(|| {
                        pairs.push((image, other_image));
                        other_image
                    });
                    by == other_by && *known == other_image
                });
        }
        pairs.iter().for_each(|&(point, _)| self.partners[point] = None);
        commutes.then_some(pairs)
    }
}

/// Each of some random elements adds the length of a point's cycle, and the colour so far of its image.
fn spread(mut colours: Vec<u64>, generators: &[SparsePerm]) -> Vec<u64> {
    let (mut g, mut rng) = (Perm::identity(colours.len()), Rng::with_seed(tuning::SEED.get()));
    for _ in 0..tuning::COPY_SAMPLES.get() {
        for _ in 0..generators.len().max(LEAST_LENGTH) {
            let moves = generators[rng.u32(..generators.len() as u32) as usize].moves();
            checkpoint(4 * moves.len());
            let (images, product) =
                (Vec::from_iter(moves.iter().map(|&(_, to)| g.image(to))), g.images_mut());
            moves.iter().zip(images).for_each(|(&(point, _), image)| product[point] = image);
        }
        checkpoint(8 * colours.len());
        let mut next = Vec::from_iter(colours.iter().map(|&colour| mix(colour)));
        g.for_each_cycle(|cycle| {
            for &point in cycle {
                next[point] = mix(next[point] ^ mix(colours[g.image(point)] ^ cycle.len() as u64));
            }
        });
        colours = next;
    }
    colours
}
