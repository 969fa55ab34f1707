//! The members of a collection, with an index from points to the members that hold them.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use partition_refine::mix;
use perm_core::{Perm, Point, checkpoint};

use super::{Kind, Members, Object, Shape};

impl Members {
    /// Whether the image of `member` under `g` is one of these members, which are sorted.
    /// `marks` is workspace.
    pub(super) fn has_image(
        &self,
        member: &Object,
        g: &Perm,
        marks: Option<&mut Vec<u32>>,
    ) -> bool {
        let hash = |points: &[Point], g: &Perm| {
            points
                .iter()
                .fold(0, |sum: u64, &p| sum.wrapping_add(mix(g.image(p).index() as u64, 0)))
        };
        // Marks cost time for every point, which only a test of the whole set can afford.
        if let Some((points, marks)) = as_set(member).zip(marks) {
            checkpoint(points.len());
            let index = |(set, at)| Some((hash(as_set(set)?, &Perm::default()), at));
            let sets =
                self.sets.get_or_init(|| self.items.iter().zip(0..).filter_map(index).collect());
            let Some(&at) = sets.get(&hash(points, g)) else { return false };
            let likely = self.items[at as usize].as_points().unwrap_or_default();
            marks.resize(
                marks.len().max(likely.last().map_or(0, |last| last.index() + 1)),
                u32::MAX,
            );
            likely.iter().for_each(|&point| marks[point] = at);
            let same = likely.len() == points.len()
                && points.iter().all(|&point| marks.get(g.image(point).index()) == Some(&at));
            if same {
                return true;
            }
        }
        self.items.binary_search(&member.act(g)).is_ok()
    }

    /// The indices of the members that moving `point` can change.
    pub(super) fn holding(&self, point: Point) -> impl Iterator<Item = usize> {
        let incidence = self.incidence.get_or_init(|| {
            let mut pairs = Vec::new();
            for (member, index) in self.items.iter().zip(0..) {
                member.for_each_point(&mut |point| pairs.push((point, index)));
            }
            pairs.sort_unstable();
            pairs.dedup();
            pairs.into()
        });
        let from = &incidence[incidence.partition_point(|&(other, _)| other < point)..];
        from.iter().take_while(move |&&(other, _)| other == point).map(|&(_, index)| index as usize)
    }
}

fn as_set(object: &Object) -> Option<&[Point]> {
    if let Kind::Points(Shape::Set, points) = &object.0 { Some(points) } else { None }
}

impl Deref for Members {
    type Target = [Object];

    fn deref(&self) -> &[Object] {
        &self.items
    }
}

impl PartialEq for Members {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

impl Eq for Members {}

impl Ord for Members {
    fn cmp(&self, other: &Self) -> Ordering {
        self.items.cmp(&other.items)
    }
}

impl PartialOrd for Members {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Members {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.items.hash(state);
    }
}
