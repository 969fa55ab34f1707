//! Refinement by all the hyperplanes of a binary affine space, in O(n log n).
//!
//! The Walsh transform of the points' hashes gives, for each pair of parallel hyperplanes, the sum on
//! the one less the sum on the other. Moving the origin only changes signs. So an odd function of
//! those values, transformed back, gives each point a sum over its hyperplanes that no affine map changes.

use partition_refine::{Stack, Step, mix};
use perm_core::{Perm, Point, checkpoint};

/// The point at each vector.
#[derive(Debug)]
pub(crate) struct Walsh(pub(super) Vec<Point>);

fn transform(values: &mut [u32]) {
    for eight in values.as_chunks_mut::<8>().0 {
        for half in [1, 2, 4] {
            let old = *eight;
            *eight = std::array::from_fn(|i| {
                if i & half == 0 {
                    old[i].wrapping_add(old[i ^ half])
                } else {
                    old[i ^ half].wrapping_sub(old[i])
                }
            });
        }
    }
    for half in (3..values.len().ilog2()).map(|bit| 1 << bit) {
        for pair in values.chunks_exact_mut(2 * half) {
            let (low, high) = pair.split_at_mut(half);
            low.iter_mut()
                .zip(high)
                .for_each(|(a, b)| (*a, *b) = (a.wrapping_add(*b), a.wrapping_sub(*b)));
        }
    }
}

fn scramble(x: u32) -> u32 {
    let x = (x ^ x >> 15).wrapping_mul(0x2c1b_3c6d);
    (x ^ x >> 13).wrapping_mul(0x297a_2d39) ^ x >> 11
}

impl Walsh {
    /// Splits cells by the image of the hyperplanes under `shift`, until that does nothing.
    pub(super) fn refine<S: Stack>(&self, shift: &Perm, stack: &mut S) -> Step {
        let points = || self.0.iter().map(|&point| shift.image(point));
        while !stack.partition().is_discrete() {
            checkpoint(16 * self.0.len());
            let (partition, cells) = (stack.partition(), stack.partition().cell_count());
            let mut values: Vec<u32> = points()
                .map(|point| mix(partition.cell_of(point).index() as u64, 0) as u32)
                .collect();
            transform(&mut values);
            values.iter_mut().for_each(|value| {
                *value = scramble(*value).wrapping_sub(scramble(value.wrapping_neg()))
            });
            transform(&mut values);
            stack.push_colours(points().zip(values.into_iter().map(u64::from)))?;
            stack.refine()?;
            if stack.partition().cell_count() == cells {
                break;
            }
        }
        Ok(())
    }
}
