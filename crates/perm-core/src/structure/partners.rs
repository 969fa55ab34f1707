//! A map from an orbit that commutes with a group is known by the partner of one point.

use crate::{Perm, Point, checkpoint};

/// The partner of each of the `size` points of an orbit, listed by `place`, if a map that commutes
/// with `generators` takes the first point of `start` to the second.
pub(super) fn partners(
    generators: &[Perm],
    start: (Point, Point),
    size: usize,
    place: impl Fn(Point) -> Option<usize>,
) -> Option<Vec<Point>> {
    let (mut partners, mut queue) = (vec![None; size], vec![start]);
    while let Some((point, partner)) = queue.pop() {
        checkpoint(8 * generators.len());
        match partners[place(point)?].replace(partner) {
            None => queue.extend(generators.iter().map(|g| (g.image(point), g.image(partner)))),
            Some(earlier) if earlier != partner => return None,
            Some(_) => {}
        }
    }
    partners.into_iter().collect()
}
