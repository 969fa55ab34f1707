//! How the designs of two groups cross.
//!
//! An element of both groups preserves both designs, and so how many points a block of the one
//! shares with each block of the other. Refinement cannot count that. It usually tells all the points
//! apart at the root, where two highly transitive groups would otherwise need a deep search.

use partition_refine::{Candidate, Framework, Pair, Refiner, Side, Stack, Step, mix};
use perm_core::{Lazy, Perm, Point, checkpoint};
use std::sync::Arc;

use super::Membership;
use crate::preserved::designs::tagged_sets;
use crate::tuning;

type Design = Vec<(u64, Vec<Point>)>;

/// A refiner that helps two refiners for groups or cosets, once the search has proved slow. Alone
/// it accepts everything.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Crossing {
    both: Arc<[Membership; 2]>,
    colours: Arc<Pair<Lazy<Vec<u64>>>>,
    is_on: bool,
}

impl Crossing {
    /// The helper of these two.
    pub fn new(first: Membership, second: Membership) -> Self {
        Self { both: Arc::new([first, second]), colours: Arc::default(), is_on: false }
    }

    fn colours(&self, side: Side) -> &[u64] {
        let side =
            if self.both.iter().any(|membership| membership.is_coset) { side } else { Side::Left };
        self.colours[side].get_or_init(|| {
            let design = |membership: &Membership| {
                let group = &membership.group;
                let is_wanted = tuning::CROSSED_DESIGNS.is_on()
                    && !group.is_told_by_orbits(tuning::light())
                    && group.family(tuning::light()).is_none();
                let sets = is_wanted.then(|| tagged_sets(group.root(), tuning::middling()))?;
                (!sets.is_empty()).then(|| moved(sets, &membership.shifts[side]))
            };
            let both =
                design(&self.both[0]).and_then(|first| Some((first, design(&self.both[1])?)));
            let degree = self.both[0].group.group().degree();
            let colours =
                both.map(|(first, second)| cross(degree, &first, &second)).unwrap_or_default();
            tuning::CROSSED_DESIGNS.count(colours.windows(2).any(|pair| pair[0] != pair[1]));
            colours
        })
    }
}

fn moved(mut design: Design, shift: &Perm) -> Design {
    design.iter_mut().flat_map(|(_, set)| set).for_each(|point| *point = shift.image(*point));
    design
}

/// For each point, how the pairs of blocks through it meet. None if that would cost too much.
fn cross(degree: usize, first: &Design, second: &Design) -> Vec<u64> {
    let mut through = vec![Vec::new(); degree];
    second
        .iter()
        .zip(0u32..)
        .for_each(|((_, set), number)| set.iter().for_each(|&point| through[point].push(number)));
    let work = |set: &[Point]| set.iter().map(|&point| through[point].len()).sum::<usize>();
    if first.iter().map(|(_, set)| work(set) as u64).sum::<u64>() > tuning::CROSSING_WORK.get() {
        return Vec::new();
    }
    let hashes: Vec<u64> = (0..=degree as u64).map(|size| mix(size, 0)).collect();
    let (mut colours, mut shared) = (vec![0u64; degree], vec![0u32; second.len()]);
    for (tag, set) in first {
        checkpoint(2 * work(set) + shared.len());
        shared.fill(0);
        set.iter()
            .flat_map(|&point| &through[point])
            .for_each(|&other| shared[other as usize] += 1);
        for &point in set {
            let sum = through[point]
                .iter()
                .map(|&other| hashes[shared[other as usize] as usize])
                .fold(*tag, u64::wrapping_add);
            colours[point] = colours[point].wrapping_add(mix(sum, 0));
        }
    }
    colours
}

impl<S: Stack> Refiner<S> for Crossing {
    fn maps(&self, _: &Candidate, _: Side, _: Side) -> bool {
        true
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        if !self.is_on || stack.partition().is_discrete() {
            return Ok(());
        }
        let colours = self.colours(side);
        stack.push_colours(Point::all(colours.len()).zip(colours.iter().copied()))
    }

    fn framework(&self) -> Framework {
        Framework::Partition
    }

    fn is_perfect(&self) -> bool {
        !self.is_on
    }

    fn strengthen(&mut self) -> bool {
        !std::mem::replace(&mut self.is_on, true)
    }
}
