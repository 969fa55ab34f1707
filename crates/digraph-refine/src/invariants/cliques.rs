//! An invariant that equitable refinement cannot see: the cliques of size 4 on each edge.
//!
//! In a strongly regular graph, fixing one vertex splits nothing further, and the search needs two
//! levels to tell vertices apart. In most such graphs, the number of edges among the common
//! neighbours of two vertices varies, and that tells them apart at the root.

use partition_refine::{Partition, mix};
use perm_core::{Point, checkpoint};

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
    let mut bits = vec![0u64; degree * words];
    for (layer, point) in flat.flat_map(|layer| Point::all(degree).map(move |point| (layer, point)))
    {
        let ends = layer
            .links(point, degree)
            .iter()
            .map(|link| layer.outward(link.to()))
            .filter(|&end| end != point);
        ends.for_each(|end| {
            bits[point.index() * words + end.index() / 64] |= 1 << (end.index() % 64)
        });
    }
    let row = |point: usize| &bits[point * words..][..words];
    let edges =
        || (0..degree).flat_map(|a| ones(row(a)).take_while(move |&b| b < a).map(move |b| (a, b)));

    // The cost is a sum over all edges, so whether it fits does not depend on their order.
    let mut work = 0;
    if edges().any(|(a, b)| {
        checkpoint(words);
        work += (1 + shared(row(a), row(b))) as u64 * words as u64;
        work > budget
    }) {
        return Vec::new();
    }
    let (mut colours, mut common) = (vec![0u64; degree], vec![0; words]);
    for (a, b) in edges() {
        checkpoint(16 * words);
        common.iter_mut().zip(row(a).iter().zip(row(b))).for_each(|(both, (a, b))| *both = a & b);
        let (count, inside) = ones(&common)
            .fold((0, 0), |(count, inside), c| (count + 1, inside + shared(row(c), &common)));
        let colour = mix(count, inside as u64);
        (colours[a], colours[b]) =
            (colours[a].wrapping_add(colour), colours[b].wrapping_add(colour));
    }
    Point::all(degree).zip(colours).collect()
}

fn ones(row: &[u64]) -> impl Iterator<Item = usize> {
    row.iter().enumerate().flat_map(|(at, &word)| {
        let words = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
        words
            .take_while(|&word| word != 0)
            .map(move |word| 64 * at + word.trailing_zeros() as usize)
    })
}

#[inline]
fn shared(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}
