//! A dense digraph as rows of bytes. Adding whole rows, many bytes to an instruction, beats
//! following links one by one, and gives the same counts.

use perm_core::{Point, wide};

use crate::Link;
use crate::tuning::{BYTES_PER_LINK, LANES, MATRIX_BYTES};

/// The adjacency matrix of a digraph whose links are all of one kind. In a graph of points and
/// blocks, the rows of each part cover only the other.
#[derive(Debug)]
pub(crate) struct Matrix {
    /// The first vertex of the second part.
    split: usize,
    parts: [Part; 2],
}

#[derive(Debug)]
struct Part {
    /// The vertex of the first column.
    first: usize,
    width: usize,
    bytes: Vec<u8>,
}

/// The workspace for adding rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sums {
    pub(crate) counts: Vec<u8>,
    /// Where each row starts.
    rows: Vec<usize>,
}

impl Matrix {
    /// The matrix, if it is worth having. Splitters never mix vertices from the two sides of `split`.
    pub(crate) fn new(starts: &[u32], links: &[Link], split: usize) -> Option<Self> {
        let row_of = |vertex: usize| &links[starts[vertex] as usize..starts[vertex + 1] as usize];
        let count = starts.len().saturating_sub(1);
        let split = split.min(count);
        let shapes = [0..split, split..count].map(|vertices| {
            let rows = vertices.clone().map(row_of);
            let ends = rows
                .flat_map(|row| row.first().into_iter().chain(row.last()))
                .map(|link| link.to().index());
            let first = ends.clone().min().unwrap_or(0);
            (vertices, first, ends.max().map_or(0, |last| last + 1 - first).next_multiple_of(LANES))
        });
        let size: usize = shapes
            .iter()
            .map(|(vertices, _, width)| vertices.len().saturating_mul(*width))
            .fold(0, usize::saturating_add);
        if size > MATRIX_BYTES.get().min(BYTES_PER_LINK.get().saturating_mul(links.len())) {
            return None;
        }
        let parts = shapes.map(|(vertices, first, width)| {
            let mut bytes = vec![0; vertices.len() * width];
            for (row, vertex) in vertices.enumerate() {
                row_of(vertex)
                    .iter()
                    .for_each(|link| bytes[row * width + link.to().index() - first] = 1);
            }
            Part { first, width, bytes }
        });
        Some(Self { split, parts })
    }

    /// The number of columns in the row of `vertex`.
    #[inline]
    pub(crate) fn width(&self, vertex: Point) -> usize {
        self.parts[usize::from(vertex.index() >= self.split)].width
    }

    /// Sets `counts` to the sum of the rows of at most 255 `vertices`, which lie in the part of
    /// `sample`. Returns the vertex of the first column.
    #[inline]
    pub(crate) fn sum(
        &self,
        sample: Point,
        vertices: impl Iterator<Item = Point>,
        Sums { counts, rows }: &mut Sums,
    ) -> usize {
        let second = sample.index() >= self.split;
        let (Part { first, width, bytes }, top) =
            (&self.parts[usize::from(second)], if second { self.split } else { 0 });
        counts.clear();
        counts.resize(*width, 0);
        rows.clear();
        rows.extend(vertices.map(|vertex| (vertex.index() - top) * width));
        wide(
            #[inline(always)]
            || {
                for column in (0..*width).step_by(LANES) {
                    let mut sums = [0u8; LANES];
                    for &row in &*rows {
                        let entries = &bytes[row + column..][..LANES];
                        for lane in 0..LANES {
                            sums[lane] = sums[lane].wrapping_add(entries[lane]);
                        }
                    }
                    counts[column..][..LANES].copy_from_slice(&sums);
                }
            },
        );
        *first
    }
}
