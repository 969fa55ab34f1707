//! An invariant that equitable refinement cannot see: how fast the ball around a point grows.
//!
//! All vertices of a regular graph look alike to refinement, but a ball is smaller near a short
//! cycle. A few such vertices are enough for refinement to tell a random regular graph's apart.

use partition_refine::{Partition, mix};
use perm_core::{Point, checkpoint};

use crate::layer::Layer;

/// A colour for each point that is not fixed, from the sizes of the spheres around it.
pub(crate) fn colours(
    partition: &Partition,
    layers: &[Layer],
    most_links: usize,
) -> Vec<(Point, u64)> {
    let degree = partition.degree();
    let rows = |vertex| layers.iter().map(move |layer| (layer, layer.links(vertex, degree)));
    let links = |sphere: &[Point]| {
        sphere.iter().flat_map(|&vertex| rows(vertex)).map(|(_, row)| row.len()).sum::<usize>()
    };
    // A first sphere says no more than the degree.
    let is_sparse = |point: &Point| (2..=most_links.isqrt()).contains(&links(&[*point]));
    let centres = Point::all(degree)
        .filter(|&point| partition.size(partition.cell_of(point)) > 1)
        .filter(is_sparse);
    let mut inside = fixedbitset::FixedBitSet::with_capacity(partition.vertex_count());
    let mut ball = Vec::new();
    let colour = |centre: Point| {
        checkpoint(4 * most_links);
        ball.push(centre);
        inside.insert(centre.index());
        let (mut start, mut spent, mut colour) = (0, 0, 0);
        // A sphere that leads anywhere has two links a vertex, so a large one need not be looked at.
        while start < ball.len() && spent + 2 * (ball.len() - start) <= most_links {
            spent += links(&ball[start..]);
            if spent > most_links {
                break;
            }
            for at in std::mem::replace(&mut start, ball.len())..ball.len() {
                for (layer, row) in rows(ball[at]) {
                    let ends = row.iter().map(|link| layer.outward(link.to()));
                    ball.extend(ends.filter(|end| !inside.put(end.index())));
                }
            }
            colour = mix(colour, ball.len() as u64);
        }
        ball.drain(..).for_each(|vertex| inside.remove(vertex.index()));
        (centre, colour)
    };
    centres.map(colour).collect()
}
