//! The order of a group, from its top and its layers.
//!
//! The layers are [closed](Layered::close) to a normal subgroup N that fixes the top. It is the whole
//! kernel once the relations of the top hold modulo N, or if it has every translation.

use std::cell::RefCell;

use super::Series;
use super::layered::Layered;
use crate::perm::apply;
use crate::{Order, Perm, Point, checkpoint, tuning};

impl Series {
    /// The order of the group of `generators`. `order_of` gives that of a group of smaller degree.
    pub(crate) fn order(
        &self,
        generators: &[Perm],
        order_of: impl FnOnce(usize, &[Perm]) -> Order,
    ) -> Order {
        let generators = self.extend_all(generators);
        let top_order = order_of(self.top, &self.on_top(&generators));
        let mut group = Layered::over(self, &generators, &top_order);
        generators.iter().for_each(|g| _ = group.absorb(g.clone()));
        group.close(&generators);
        if group.full_from() > 0 {
            let (top, group) = (group.top.clone(), RefCell::new(&mut group));
            let relator = |g: Perm| {
                let group = &mut **group.borrow_mut();
                if group.absorb(g) {
                    group.close(&generators);
                }
                group.full_from() > 0
            };
            let is_giant = || self.top >= 5 && top_order >= Order::product(3..=self.top);
            if tuning::GIANT_RELATIONS.holds(is_giant) {
                let lift = |cycles: &[&[Point]]| {
                    group.borrow().lift(&Perm::from_cycles(cycles).expect("they are disjoint"))
                };
                giant_relators(self.top, &generators, lift, |g| _ = relator(g));
            } else {
                top.relators(&generators, &relator);
            }
        }
        group.order()
    }
}

/// Elements that fix the first `degree` points, on which `generators` act as a giant, and of which the
/// whole kernel is the normal closure.
///
/// Carmichael's presentation of the alternating group has a generator u for each 3-cycle (1,2,i), and
/// the relators u³ and (uv)². If each is conjugate to the next by one element, those of the first are enough.
fn giant_relators(
    degree: usize,
    generators: &[Perm],
    lift: impl Fn(&[&[Point]]) -> Perm,
    relator: impl Fn(Perm),
) {
    let points = Vec::from_iter(Point::all(degree));
    let is_flipped = degree.is_multiple_of(2);
    let shift = lift(&[&points[2..], &points[..if is_flipped { 2 } else { 0 }]]);
    let next = |u: &Perm| Some(if is_flipped { u.inverse() } else { u.clone() }.conjugate(&shift));
    let cycles =
        Vec::from_iter(std::iter::successors(Some(lift(&[&points[..3]])), next).take(degree - 2));
    relator(cycles[0].pow(3));
    cycles[1..].iter().for_each(|other| relator((&cycles[0] * other).pow(2)));

    // The even part of the group, which Schreier's lemma generates, must consist of their products.
    let is_even = |g: &Perm| Perm::trusted(g.images()[..degree].iter().copied()).is_even();
    let odd = generators.iter().find(|g| !is_even(g)).cloned().unwrap_or_default();
    let back = odd.inverse();
    let even = generators.iter().flat_map(|g| match is_even(g) {
        true => [g.clone(), g.conjugate(&back)],
        false => [g * &back, &odd * g],
    });
    for mut g in even {
        for &point in &points[2..] {
            checkpoint(2 * g.degree());
            // The point goes to 1, to 2, and then to itself.
            while let image = g.image(point)
                && image != point
            {
                let cycle = if image.index() < 2 { point } else { image };
                apply(g.images_mut(), &cycles[cycle.index() - 2]);
            }
        }
        relator(g);
    }
}
