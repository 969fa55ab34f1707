//! An invariant that equitable refinement cannot see: the cliques of size 4 on each edge.
//!
//! In a strongly regular graph, fixing one vertex splits nothing further, and the search needs two
//! levels to tell vertices apart. In most such graphs, the number of edges among the common
//! neighbours of two vertices varies, and that tells them apart at the root.

use partition_refine::{Partition, mix};
use perm_core::{Point, checkpoint, wide};

use super::bits::{Bits, for_each_one, shared};
use crate::Refinement;
use crate::layer::Layer;

/// A colour for each point, if that fits the budget. Labels, directions
/// and extra vertices are ignored.
pub(crate) fn colours(
    partition: &Partition,
    layers: &[Layer],
    how: &Refinement,
) -> Vec<(Point, u64)> {
    let degree = partition.degree();
    let flat = layers.iter().filter(|layer| layer.digraph.vertex_count() <= layer.points);
    let (links, words) =
        (flat.clone().map(|layer| layer.digraph.link_count()).sum::<usize>(), degree.div_ceil(64));
    let (budget, pairs) = (how.clique_work, (degree as u64).pow(2));
    if pairs > how.clique_pairs_per_link as u64 * links as u64
        || links as u64 * words as u64 / 2 > budget
    {
        return Vec::new();
    }
    let mut bits = Bits::new(degree, degree);
    for (layer, point) in flat.flat_map(|layer| Point::all(degree).map(move |point| (layer, point)))
    {
        let ends = layer.links(point, degree).iter().map(|link| layer.outward(link.to()));
        ends.filter(|&end| end != point).for_each(|end| bits.set(point.index(), end.index()));
    }
    wide(
        #[inline(always)]
        || if fits(&bits, degree, budget) { count(&bits, degree) } else { Vec::new() },
    )
}

/// The cost is taken to be a sum over all edges, so whether it fits does not depend on their order.
#[inline(always)]
fn fits(bits: &Bits, degree: usize, budget: u64) -> bool {
    let mut work = 0;
    for a in 0..degree {
        checkpoint(degree);
        for_each_one(
            bits.row(a),
            #[inline(always)]
            |b| work += if b < a { 1 + shared(bits.row(a), bits.row(b)) as u64 } else { 0 },
        );
        if work * bits.width as u64 > budget {
            return false;
        }
    }
    true
}

/// The edges at a vertex are counted in the graph on its neighbours, whose rows are far shorter.
#[inline(always)]
fn count(bits: &Bits, degree: usize) -> Vec<(Point, u64)> {
    let (mut colours, mut neighbours, mut places) =
        (vec![0u64; degree], Vec::new(), vec![0; degree]);
    let mut common = vec![0; bits.width];
    for a in 0..degree {
        neighbours.clear();
        for_each_one(bits.row(a), |b| {
            places[b] = neighbours.len();
            neighbours.push(b);
        });
        checkpoint(neighbours.len().pow(2));
        let mut local = Bits::new(neighbours.len(), neighbours.len());
        for (place, &b) in neighbours.iter().enumerate() {
            let (x, y) = (&bits.row(a)[..common.len()], &bits.row(b)[..common.len()]);
            for at in 0..common.len() {
                common[at] = x[at] & y[at];
            }
            for_each_one(&common, |c| local.set(place, places[c]));
        }
        for (place, &b) in neighbours.iter().enumerate().take_while(|&(_, &b)| b < a) {
            let (row, mut count, mut inside) = (local.row(place), 0, 0);
            for_each_one(
                row,
                #[inline(always)]
                |c| (count, inside) = (count + 1, inside + shared(local.row(c), row)),
            );
            let colour = mix(count, inside as u64);
            (colours[a], colours[b]) =
                (colours[a].wrapping_add(colour), colours[b].wrapping_add(colour));
        }
    }
    Point::all(degree).zip(colours).collect()
}
