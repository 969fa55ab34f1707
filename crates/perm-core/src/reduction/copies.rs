//! Finding the orbits on which a group acts just as on others.
//!
//! A map between orbits that commutes with the group keeps the length of each point's cycle under
//! each element. So a few elements colour the points, and a point of a rare colour has few possible
//! partners. Each is checked on all the generators and points: bad luck only leaves a copy unnoticed.

use rustc_hash::FxHashMap;

use super::Reduction;
use super::partners::partners;
use crate::{Orbits, Perm, Point, RandomElements, checkpoint, tuning};

impl Reduction {
    /// Leaves out the orbits that copy others, unless they hold a point that `is_needed`. None if no
    /// such orbit is found. Each of `generators` stores `degree` images.
    pub fn of_copies(
        degree: usize,
        generators: &[Perm],
        is_needed: impl Fn(Point) -> bool,
    ) -> Option<Self> {
        Self::of_copies_among(generators, &Orbits::new(degree, generators), is_needed)
    }

    /// The same, given the orbits.
    pub(crate) fn of_copies_among(
        generators: &[Perm],
        orbits: &Orbits,
        is_needed: impl Fn(Point) -> bool,
    ) -> Option<Self> {
        let mut lengths = Vec::from_iter(orbits.nontrivial().map(<[Point]>::len));
        lengths.sort_unstable();
        lengths.windows(2).find(|pair| pair[0] == pair[1])?;
        let colours = colours(orbits.degree(), generators);
        let (needed, others): (Vec<_>, Vec<_>) =
            orbits.nontrivial().partition(|orbit| orbit.iter().any(|&point| is_needed(point)));
        let (mut originals, mut copies) = (FxHashMap::<_, Vec<&[Point]>>::default(), Vec::new());
        for (at, &orbit) in needed.iter().chain(&others).enumerate() {
            let sum = orbit.iter().fold(0, |sum, &point| mix(colours[point]).wrapping_add(sum));
            let alike = originals.entry((orbit.len(), sum)).or_default();
            let tries = if at < needed.len() { 0 } else { tuning::COPY_TRIES.get() };
            let mut earlier = alike.iter().take(tries).copied();
            match earlier
                .find_map(|original| Some((original, copy(original, orbit, generators, &colours)?)))
            {
                Some((original, row)) => copies.extend(original.iter().copied().zip(row)),
                None => alike.push(orbit),
            }
        }
        let mut is_kept = vec![true; orbits.degree()];
        copies.iter().for_each(|&(_, copy)| is_kept[copy] = false);
        let kept = Point::all(orbits.degree()).filter(|&point| is_kept[point]);
        (!copies.is_empty()).then(|| Self::new(orbits.degree(), kept.collect(), copies))
    }
}

fn mix(word: u64) -> u64 {
    let word = word.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    word ^ word >> 31
}

/// Each element adds the length of a point's cycle, and the colour so far of its image.
fn colours(degree: usize, generators: &[Perm]) -> Vec<u64> {
    let mut colours = vec![0u64; degree];
    for g in
        RandomElements::new(degree, generators, tuning::SEED.get()).take(tuning::COPY_SAMPLES.get())
    {
        checkpoint(8 * degree);
        let mut next = Vec::from_iter(colours.iter().map(|&colour| mix(colour)));
        g.for_each_cycle(|cycle| {
            for &point in cycle {
                next[point] = next[point]
                    .wrapping_add(mix(mix(colours[g.image(point)]) ^ cycle.len() as u64));
            }
        });
        colours = next;
    }
    colours
}

/// The points of `other`, which is as long, listed so that the generators permute them as they do `orbit`.
fn copy(
    orbit: &[Point],
    other: &[Point],
    generators: &[Perm],
    colours: &[u64],
) -> Option<Vec<Point>> {
    checkpoint(16 * orbit.len());
    let mut coloured = Vec::from_iter(orbit.iter().map(|&point| (colours[point], point)));
    coloured.sort_unstable();
    let (rarest, point) = coloured.chunk_by(|a, b| a.0 == b.0).min_by_key(|class| class.len())?[0];
    let candidates = other.iter().filter(|&&partner| colours[partner] == rarest);
    // A map that commutes with the group is onto an orbit, so this one is a bijection.
    candidates.take(tuning::COPY_TRIES.get()).find_map(|&partner| {
        partners(generators, (point, partner), orbit.len(), |point| {
            orbit.binary_search(&point).ok()
        })
    })
}
