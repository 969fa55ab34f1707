//! Refinement by a dense family of sets, with no vertex for each set.
//!
//! Give each point a hash of its cell, each set a hash of the sum over its points, and each point
//! the sum over its sets. That is one round of equitable refinement, as two products of a matrix and
//! a vector, in 16-bit lanes. A collision only makes a round split less.

use itertools::izip;
use partition_refine::{Stack, Step, mix};
use perm_core::{Perm, Point, checkpoint};

const LANES: usize = 16;
type Lanes = [u16; LANES];

/// The incidence matrix of a family of sets, each with a tag.
#[derive(Debug)]
pub(crate) struct Incidence {
    /// A row for each point: all ones in the columns of its sets.
    masks: Vec<Lanes>,
    tags: Vec<Lanes>,
    /// A round that multiplies the number of cells by no more than this is the last.
    slow_growth: usize,
}

/// Buffers for [`Incidence::refine`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Workspace {
    points: Vec<u16>,
    sets: Vec<Lanes>,
}

impl Incidence {
    pub(crate) fn new(degree: usize, sets: &[(u64, Vec<Point>)], slow_growth: usize) -> Self {
        let width = sets.len().div_ceil(LANES);
        let (mut masks, mut tags) = (vec![[0; LANES]; degree * width], vec![[0; LANES]; width]);
        for (column, (tag, set)) in sets.iter().enumerate() {
            tags.as_flattened_mut()[column] = *tag as u16;
            set.iter().for_each(|point| {
                masks.as_flattened_mut()[point.index() * width * LANES + column] = u16::MAX
            });
        }
        Self { masks, tags, slow_growth }
    }

    /// Splits cells by the image of the family under `shift`, for as long as that has much effect.
    pub(crate) fn refine<S: Stack>(
        &self,
        shift: &Perm,
        workspace: &mut Workspace,
        stack: &mut S,
    ) -> Step {
        while !stack.partition().is_discrete() {
            checkpoint(self.masks.len());
            let (partition, Workspace { points, sets }) = (stack.partition(), &mut *workspace);
            let cells = partition.cell_count();
            // The first cell is the largest more often than not, and is implied by the others.
            let hash = |cell: usize| if cell == 0 { 0 } else { mix(cell as u64, 0) as u16 };
            points.clear();
            points
                .extend(shift.images().iter().map(|&point| hash(partition.cell_of(point).index())));
            sets.clone_from(&self.tags);
            perm_core::wide(
                #[inline(always)]
                || round(&self.masks, points, sets),
            );
            stack.push_colours(
                shift.images().iter().zip(&*points).map(|(&point, &sum)| (point, sum.into())),
            )?;
            stack.refine()?;
            // A last round, only to see that nothing changes, would cost as much as the first.
            if stack.partition().cell_count() <= self.slow_growth * cells {
                break;
            }
        }
        Ok(())
    }
}

/// Replaces the hash of each point by the sum over its sets.
#[inline(always)]
fn round(masks: &[Lanes], points: &mut [u16], sets: &mut [Lanes]) {
    let (sets, masks) = (sets.as_flattened_mut(), masks.as_flattened());
    let width = sets.len();
    let row = |point: usize| &masks[point * width..][..width];
    // Rows go four at a time, because the loops are bound by loading and storing the sums.
    let mut hashed = points.iter().enumerate().filter(|&(_, &hash)| hash != 0).peekable();
    while hashed.peek().is_some() {
        let mut next = || hashed.next().map_or((row(0), 0), |(point, &hash)| (row(point), hash));
        let ((a, w), (b, x), (c, y), (d, z)) = (next(), next(), next(), next());
        for (sum, a, b, c, d) in izip!(&mut *sets, a, b, c, d) {
            *sum =
                sum.wrapping_add(a & w).wrapping_add(b & x).wrapping_add(c & y).wrapping_add(d & z);
        }
    }
    for sum in &mut *sets {
        let x = (*sum ^ *sum >> 7).wrapping_mul(0x9e3b);
        *sum = (x ^ x >> 9).wrapping_mul(0x6b95) ^ x >> 5;
    }
    let last = points.len() - 1;
    for (four, first) in points.chunks_mut(4).zip((0..).step_by(4)) {
        let row = |offset: usize| row(last.min(first + offset));
        let mut sums = [0u16; 4];
        for (hash, a, b, c, d) in izip!(&*sets, row(0), row(1), row(2), row(3)) {
            let [w, x, y, z] = sums;
            sums = [
                w.wrapping_add(a & hash),
                x.wrapping_add(b & hash),
                y.wrapping_add(c & hash),
                z.wrapping_add(d & hash),
            ];
        }
        four.copy_from_slice(&sums[..four.len()]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_round_agrees_with_the_portable_one() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (degree, count) in [(1, 1), (7, 15), (24, 759), (40, 33)] {
            let sets: Vec<_> = (0..count)
                .map(|tag| (tag % 3, Point::all(degree).filter(|_| rng.bool()).collect()))
                .collect();
            let Incidence { masks, tags, .. } = Incidence::new(degree, &sets, 2);
            let hashes: Vec<u16> = (0..degree).map(|_| rng.u16(..)).collect();
            let (mut fast, mut plain) = (hashes.clone(), hashes.clone());
            perm_core::wide(
                #[inline(always)]
                || round(&masks, &mut fast, &mut tags.clone()),
            );
            round(&masks, &mut plain, &mut tags.clone());
            assert_eq!(fast, plain);
            assert_ne!(fast, hashes);
        }
    }
}
