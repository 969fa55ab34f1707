//! How the harmonic pairs of two groups like PGL(2,q) cross.
//!
//! If the stabiliser of two points is cyclic, it has one subgroup of each prime order, whose orbits
//! the two points define. For the prime 2 in PGL(2,q) they are the harmonic pairs. An element of both
//! groups preserves how many pairs lie in such an orbit of each. That tells the points apart in n³
//! steps of a nanosecond, where the search would take n³ nodes.

use partition_refine::mix;
use perm_core::{Perm, Point, check_memory, checkpoint};

use super::PreparedGroup;
use crate::tuning;

/// A 2-transitive group, seen from its least point.
struct Pencil<'a> {
    group: &'a PreparedGroup,
    shift: &'a Perm,
    prime: usize,
    /// For each second point, a generator of that subgroup.
    turns: Vec<Perm>,
}

impl<'a> Pencil<'a> {
    fn new(group: &'a PreparedGroup, shift: &'a Perm) -> Option<Self> {
        let (root, degree) = (group.root(), group.group().degree());
        let first =
            Some(root.child(Point::default())).filter(|first| first.orbits().count() == 2)?;
        let second = first.child(Point::from_index(1));
        let (tree, torus) = (second.transversal()?, second.group());
        // Below a small stabiliser the search is quick enough.
        let sizes = degree as u64 / tuning::TORUS_SHARE.get()..degree as u64;
        let order = torus.order().to_u64().filter(|order| sizes.contains(order))? as usize;
        let prime = (2..=order).find(|&p| order.is_multiple_of(p))?;
        if (degree as u64).pow(3) * (prime as u64 / 2).pow(2) > tuning::HARMONIC_WORK.get() {
            return None;
        }
        let mut elements = torus.random_elements(0).take(tuning::TORUS_SAMPLES.get());
        let turn = elements.find(|g| g.cycle_type().contains(&order))?.pow((order / prime) as i64);
        check_memory(8 * degree * degree);
        let turn_at = |point| {
            checkpoint(8 * degree);
            tree.element(point).map_or_else(|| Perm::identity(degree), |g| turn.conjugate(&g))
        };
        Some(Self { group, shift, prime, turns: Point::all(degree).map(turn_at).collect() })
    }

    /// An element that takes the least point to `point`, on this side.
    fn frame(&self, point: Point) -> Option<Perm> {
        let first = self.group.root().child(Point::default());
        Some(&first.transversal()?.element(self.shift.inverse().image(point))? * self.shift)
    }
}

/// A colour for each point, if both groups suit. Each is moved by its shift.
pub(super) fn cross(both: [(&PreparedGroup, &Perm); 2]) -> Option<Vec<u64>> {
    let degree = both[0].0.group().degree();
    if degree < 3
        || (degree as u64).saturating_pow(3) > tuning::HARMONIC_WORK.get()
        || !both.iter().all(|(group, _)| group.group().is_transitive())
    {
        return None;
    }
    let (first, second) = (Pencil::new(both[0].0, both[0].1)?, Pencil::new(both[1].0, both[1].1)?);
    let leaders = |turn: &Perm| {
        let mut leaders: Vec<Point> = Point::all(degree).collect();
        turn.for_each_cycle(|cycle| cycle.iter().for_each(|&point| leaders[point] = cycle[0]));
        leaders
    };
    let leaders = Vec::from_iter(second.turns.iter().map(leaders));
    let (mut colours, mut labels) = (vec![0u64; degree], Vec::new());
    for alpha in Point::all(degree) {
        let frame = first.frame(alpha)?;
        let across = &frame * &second.frame(alpha)?.inverse();
        // The count is the same from either end of a pair.
        for beta in Point::all(degree).filter(|&beta| frame.image(beta) > alpha) {
            checkpoint(degree * first.prime);
            let (turn, leaders) = (&first.turns[beta], &leaders[across.image(beta)]);
            labels.clear();
            labels.extend(across.images().iter().map(|&point| leaders[point]));
            let agreeing = |images: &[Point]| {
                images
                    .iter()
                    .zip(&labels)
                    .filter(|&(&image, &label)| labels[image] == label)
                    .count()
            };
            let count = agreeing(turn.images())
                + (2..=first.prime / 2)
                    .map(|power| agreeing(turn.pow(power as i64).images()))
                    .sum::<usize>();
            for end in [alpha, frame.image(beta)] {
                colours[end] = colours[end].wrapping_add(mix(count as u64, 0));
            }
        }
    }
    Some(colours)
}
