//! Subsets under a group so small that its elements are listed: Read's orderly generation.
//!
//! A set grows by larger points, and is kept if no element maps it to a lexicographically smaller one.
//! Each element keeps the least point that the set has and its image lacks. The new point's image is
//! then compared with that alone, unless the two are equal. The trivial group has nothing to test.

use std::ops::Range;
use std::sync::Arc;

use search::perm_core::checkpoint;
use search::{Perm, Point};

/// What an element that fixes the set has for its first difference.
const NONE: u32 = u32::MAX;

/// Some elements other than the identity, as their places in a list.
#[derive(Clone, Default)]
pub(super) struct Members {
    pub(super) list: Arc<[Perm]>,
    pub(super) places: Vec<usize>,
}

impl Members {
    pub(super) fn iter(&self) -> impl Iterator<Item = &Perm> {
        self.places.iter().map(|&place| &self.list[place])
    }
}

/// Points are numbered by their places among the free ones.
pub(super) struct Listed {
    members: Members,
    /// For each point, its image under each member.
    images: Vec<u32>,
    /// For each size, the first difference of each member.
    differences: Vec<u32>,
    set: Vec<u32>,
    /// For each point, whether it is in the set, and the last comparison in which it was in the image.
    is_in: Vec<bool>,
    hit: Vec<u64>,
    comparisons: u64,
}

impl Listed {
    /// `free` increases, and the members preserve it.
    pub(super) fn new(members: Members, free: &[Point]) -> Self {
        checkpoint(8 * free.len() * members.places.len());
        let place = |point| free.partition_point(|&other| other < point) as u32;
        let images = free
            .iter()
            .flat_map(|&point| members.iter().map(move |g| place(g.image(point))))
            .collect();
        let (differences, is_in, hit) =
            (vec![NONE; members.places.len()], vec![false; free.len()], vec![0; free.len()]);
        Self { members, images, differences, set: Vec::new(), is_in, hit, comparisons: 0 }
    }

    fn width(&self) -> usize {
        self.members.places.len()
    }

    fn latest(&self) -> &[u32] {
        &self.differences[self.set.len() * self.width()..]
    }

    /// The points that may come next, if so many more are to follow.
    #[inline]
    pub(super) fn next_points(&self, more: usize) -> Range<u32> {
        self.set.last().map_or(0, |last| last + 1)..self.is_in.len().saturating_sub(more) as u32
    }

    /// Adds a point, unless the set would not be least.
    #[inline]
    pub(super) fn push(&mut self, point: u32) -> bool {
        let width = self.width();
        checkpoint(width / 4);
        let images = point as usize * width..(point as usize + 1) * width;
        let is_less =
            |is_less, (&image, &first): (&u32, &u32)| is_less | (image < first.min(point));
        if self.images[images.clone()].iter().zip(self.latest()).fold(false, is_less) {
            return false;
        }
        let start = self.differences.len();
        self.differences.extend_from_within(start - width..);
        self.set.push(point);
        self.is_in[point as usize] = true;
        for (member, at) in images.enumerate() {
            let (image, first) = (self.images[at], self.differences[start + member]);
            self.differences[start + member] = if image == first {
                let Some(first) = self.compare(member) else {
                    self.pop();
                    return false;
                };
                first
            } else if image == point {
                first
            } else {
                first.min(point)
            };
        }
        true
    }

    /// The first difference of a member, unless its image is less than the set.
    fn compare(&mut self, member: usize) -> Option<u32> {
        checkpoint(2 * self.set.len());
        self.comparisons += 1;
        let (width, mut gained) = (self.width(), NONE);
        for &point in &self.set {
            let image = self.images[point as usize * width + member];
            self.hit[image as usize] = self.comparisons;
            gained = gained.min(if self.is_in[image as usize] { NONE } else { image });
        }
        let lost = self.set.iter().find(|&&point| self.hit[point as usize] != self.comparisons);
        Some(lost.copied().unwrap_or(NONE)).filter(|&lost| lost <= gained)
    }

    #[inline]
    pub(super) fn pop(&mut self) {
        self.set.pop().into_iter().for_each(|point| self.is_in[point as usize] = false);
        self.differences.truncate((self.set.len() + 1) * self.width());
    }

    /// The order of the set's stabiliser.
    #[inline]
    pub(super) fn order(&self) -> usize {
        1 + self.latest().iter().filter(|&&first| first == NONE).count()
    }

    pub(super) fn stabiliser(&self) -> Members {
        let fixing =
            self.members.places.iter().zip(self.latest()).filter(|&(_, &first)| first == NONE);
        Members {
            list: self.members.list.clone(),
            places: fixing.map(|(&place, _)| place).collect(),
        }
    }
}
