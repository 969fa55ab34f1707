//! An invariant that equitable refinement cannot see: the 4-profile of each vertex.
//!
//! In a Hadamard matrix, its designs and its graph, any three rows look like any other three, and a
//! search learns nothing above the third level. But the number of columns on which four rows have an
//! odd sum varies. It does not change if a row or a column is negated, apart from its sign, so one
//! row and one column of each such pair is enough.

use itertools::Itertools;
use partition_refine::{Partition, mix};
use perm_core::{Point, UnionFind, checkpoint, wide};
use rustc_hash::FxHashMap;

use super::bits::{Bits, for_each_one, shared};
use crate::layer::Layer;

/// Fewer rows than this make a small tree, and more than this cannot fit any budget.
const ROWS: std::ops::RangeInclusive<usize> = 16..=2048;

/// A colour for each vertex of a family of rows that fits the budget. Labels and directions are ignored.
pub(crate) fn colours(partition: &Partition, layers: &[Layer], budget: u64) -> Vec<(Point, u64)> {
    // Blocks have profiles too, unless they are far too many.
    let vertices = partition.vertex_count();
    let rows = if vertices <= *ROWS.end() { vertices } else { partition.degree() };
    let links: usize = layers.iter().map(|layer| layer.digraph.link_count()).sum();
    if budget == 0 || !ROWS.contains(&rows) || 8 * links < rows * vertices {
        return Vec::new();
    }
    let mut bits = Bits::new(rows, vertices);
    for (layer, point) in layers.iter().cartesian_product(Point::all(rows)) {
        let ends =
            layer.links(point, partition.degree()).iter().map(|link| layer.outward(link.to()));
        ends.for_each(|end| bits.set(point.index(), end.index()));
    }
    let families = families(partition, &bits, rows);
    let share = budget / families.len().max(1) as u64;
    let colours =
        |family: &Vec<Point>| Some(family.clone().into_iter().zip(profiles(&bits, family, share)?));
    families.iter().filter_map(colours).flatten().collect()
}

/// The classes of vertices that are linked by sharing a quarter of their neighbours. Rows and columns
/// often lie in one cell, and this parts them.
fn families(partition: &Partition, bits: &Bits, rows: usize) -> Vec<Vec<Point>> {
    let (mut classes, points) = (UnionFind::new(rows), Point::all(rows));
    wide(
        #[inline(always)]
        || {
            for a in points.clone() {
                checkpoint(bits.words.len());
                let (row, cell) = (bits.row(a.index()), partition.members(partition.cell_of(a)));
                let size = shared(row, row);
                for &b in cell {
                    if classes.find(a) != classes.find(b)
                        && 4 * shared(row, bits.row(b.index())) > size
                    {
                        classes.union(a, b);
                    }
                }
            }
        },
    );
    let sorted = points.map(|point| (classes.find(point), point)).sorted().collect_vec();
    let families = sorted.chunk_by(|a, b| a.0 == b.0).filter(|family| ROWS.contains(&family.len()));
    families.map(|family| family.iter().map(|&(_, point)| point).collect()).collect()
}

fn profiles(bits: &Bits, family: &[Point], budget: u64) -> Option<Vec<u64>> {
    let mut counts = vec![0; 64 * bits.width];
    family
        .iter()
        .for_each(|point| for_each_one(bits.row(point.index()), |column| counts[column] += 1));
    let is_mixed = |count: usize| 4 * count >= family.len() && 4 * count <= 3 * family.len();
    let columns = counts.into_iter().positions(is_mixed).collect_vec();
    let entry = |row: usize, column: usize| bits.get(family[row].index(), columns[column]);
    let (rows, numbers) = up_to_sign(family.len(), columns.len(), entry);
    let (kept, _) = up_to_sign(columns.len(), rows.len(), |column, row| entry(rows[row], column));
    let mut matrix = Bits::new(rows.len(), kept.len());
    if kept.is_empty() || (rows.len() as u64).pow(4) / 24 * matrix.width as u64 > budget {
        return None;
    }
    for (row, column) in (0..rows.len()).cartesian_product(0..kept.len()) {
        if entry(rows[row], kept[column]) {
            matrix.set(row, column);
        }
    }
    let hashes = (0..=kept.len()).map(|odd| mix(odd.min(kept.len() - odd) as u64, 0)).collect_vec();
    let sums = wide(
        #[inline(always)]
        || match matrix.width {
            1 => sum_quadruples(&matrix.words, 1, &hashes),
            2 => sum_quadruples(&matrix.words, 2, &hashes),
            width => sum_quadruples(&matrix.words, width, &hashes),
        },
    );
    Some(numbers.into_iter().map(|number| sums[number]).collect())
}

/// One row from each class of equal or opposite rows, and the number of each row's class.
fn up_to_sign(
    rows: usize,
    columns: usize,
    entry: impl Fn(usize, usize) -> bool,
) -> (Vec<usize>, Vec<usize>) {
    let (mut classes, mut firsts) = (FxHashMap::default(), Vec::new());
    let number = |row: usize| {
        checkpoint(columns);
        let mut normal = Bits::new(1, columns);
        (0..columns)
            .filter(|&column| entry(row, column) != entry(row, 0))
            .for_each(|column| normal.set(0, column));
        *classes.entry(normal.words).or_insert_with(|| {
            firsts.push(row);
            firsts.len() - 1
        })
    };
    let numbers = (0..rows).map(number).collect();
    (firsts, numbers)
}

/// For each row, the sum of a hash over the sets of four rows that hold it.
#[inline(always)]
fn sum_quadruples(words: &[u64], width: usize, hashes: &[u64]) -> Vec<u64> {
    let rows = words.len() / width;
    let (mut sums, mut three) = (vec![0u64; rows], vec![0; width]);
    for (a, b) in (0..rows).tuple_combinations() {
        checkpoint((rows - b).pow(2));
        for c in b + 1..rows {
            for at in 0..width {
                three[at] = words[a * width + at] ^ words[b * width + at] ^ words[c * width + at];
            }
            let mut total = 0u64;
            for d in c + 1..rows {
                let (fourth, mut odd) = (&words[d * width..][..width], 0);
                for at in 0..width {
                    odd += (three[at] ^ fourth[at]).count_ones() as usize;
                }
                (sums[d], total) =
                    (sums[d].wrapping_add(hashes[odd]), total.wrapping_add(hashes[odd]));
            }
            for row in [a, b, c] {
                sums[row] = sums[row].wrapping_add(total);
            }
        }
    }
    sums
}
