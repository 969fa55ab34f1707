//! One digraph on a stack. It is read through a permutation, and never copied.

use partition_refine::{Partition, Step, Tally, mix};
use perm_core::{Cursor, Perm, Point};

use crate::matrix::Sums;
use crate::{Digraph, Link, tuning};

/// A permutation x of Ω with its inverse, through which a digraph Γ is read as `Γ^x`.
#[derive(Clone, Debug)]
pub struct Through {
    forward: Perm,
    backward: Perm,
}

impl Through {
    /// Reading through `x`.
    pub fn new(x: Perm) -> Self {
        Self { backward: x.inverse(), forward: x }
    }

    /// Reading what belongs to a cursor's node as what belongs to its list of points.
    pub fn cursor<T: Default>(cursor: &Cursor<T>) -> Self {
        Self { forward: cursor.from_least().clone(), backward: cursor.to_least().clone() }
    }

    /// The image of a point of the digraph.
    #[inline]
    pub fn image(&self, point: Point) -> Point {
        self.forward.image(point)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Layer {
    pub(crate) digraph: Digraph,
    pub(crate) through: Option<Through>,
    /// The digraph's vertices from this one on are extra.
    pub(crate) points: usize,
    /// The partition's number for the first of them.
    pub(crate) first_extra: usize,
    /// The position of the trace when the layer was pushed. It also keeps layers' labels apart.
    pub(crate) pushed_at: usize,
}

impl Layer {
    /// The partition's name for a vertex of the digraph.
    #[inline]
    pub(crate) fn outward(&self, vertex: Point) -> Point {
        match (vertex.index().checked_sub(self.points), &self.through) {
            (Some(extra), _) => Point::from_index(self.first_extra + extra),
            (None, Some(through)) => through.forward.image(vertex),
            (None, None) => vertex,
        }
    }

    /// The digraph's name for a vertex of the partition, if it has that vertex.
    #[inline]
    fn inward(&self, vertex: Point, degree: usize) -> Option<Point> {
        let vertex = match &self.through {
            _ if vertex.index() >= degree => {
                Point::from_index(self.points + vertex.index().checked_sub(self.first_extra)?)
            }
            Some(through) => {
                Some(through.backward.image(vertex)).filter(|point| point.index() < self.points)?
            }
            None => Some(vertex).filter(|point| point.index() < self.points)?,
        };
        Some(vertex).filter(|vertex| vertex.index() < self.digraph.vertex_count())
    }

    /// The links of a vertex of the partition.
    #[inline]
    pub(crate) fn links(&self, vertex: Point, degree: usize) -> &[Link] {
        self.inward(vertex, degree).map_or(&[], |vertex| self.digraph.links(vertex))
    }

    /// Whether the digraph's vertices are the partition's as they stand.
    fn is_direct(&self) -> bool {
        self.through.is_none()
            && (self.points == self.first_extra || self.points >= self.digraph.vertex_count())
    }

    #[inline]
    fn colour(&self, link: &Link) -> u64 {
        let x =
            (link.kind() | (self.pushed_at as u64 + 1) << 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
        x ^ x >> 32
    }

    /// Whether all links are of one kind, so that no row names a vertex twice.
    #[inline]
    pub(crate) fn is_uniform(&self) -> bool {
        self.digraph.0.uniform
    }

    /// Splits as [`count`](Self::count) would for the vertex with this row, in a uniform layer.
    #[inline]
    pub(crate) fn split_by_row(&self, row: &[Link], partition: &mut Partition) -> Step {
        let colour = row.first().map_or(0, |link| self.colour(link));
        match self.is_direct() {
            true => partition.split_by_set(row.iter().map(|link| link.to), colour),
            false => partition.split_by_set(row.iter().map(|link| self.outward(link.to)), colour),
        }
    }

    /// Gives each neighbour of the splitter a colour for each link. Returns the work, in links.
    #[inline]
    pub(crate) fn count(
        &self,
        splitter: &[Point],
        degree: usize,
        tally: &mut Tally,
        sums: &mut Sums,
    ) -> usize {
        // Either all members of a cell have links here or none has, so one speaks for all.
        let Some(sample) = self.inward(splitter[0], degree) else { return 0 };
        let row = self.digraph.links(sample);
        let Some(first) = row.first().map(|link| self.colour(link)) else { return 0 };
        let work = row.len() * splitter.len();
        if work > tuning::DENSE_LINKS.get()
            && tuning::MATRIX.is_on()
            && let Some(matrix) =
                self.digraph.matrix(self.points).filter(|matrix| work > matrix.width(sample))
        {
            tuning::MATRIX.count(true);
            for rows in splitter.chunks(u8::MAX.into()) {
                let start = matrix.sum(
                    sample,
                    rows.iter().filter_map(|&vertex| self.inward(vertex, degree)),
                    sums,
                );
                let columns =
                    (start..self.digraph.vertex_count()).map(Point::from_index).zip(&sums.counts);
                match self.is_direct() {
                    true => tally.add_many(columns.map(|(vertex, &times)| (vertex, first, times))),
                    false => tally.add_many(
                        columns.map(|(vertex, &times)| (self.outward(vertex), first, times)),
                    ),
                }
            }
            return matrix.width(sample) * (2 + splitter.len() / tuning::LANES);
        }
        let links = splitter.iter().flat_map(|&vertex| self.links(vertex, degree));
        // The four loops differ only in what they need not work out for each link.
        match (self.digraph.0.uniform, self.is_direct()) {
            (true, true) => tally.add(links.map(|link| (link.to, first))),
            (true, false) => tally.add(links.map(|link| (self.outward(link.to), first))),
            (false, true) => tally.add(links.map(|link| (link.to, self.colour(link)))),
            (false, false) => {
                tally.add(links.map(|link| (self.outward(link.to), self.colour(link))))
            }
        }
        work
    }

    /// Uses every cell as a splitter at once, and colours each vertex by its labels.
    pub(crate) fn count_all(&self, partition: &Partition, tally: &mut Tally, cells: &mut Vec<u64>) {
        let labels = self.digraph.vertex_labels().iter();
        tally.add(labels.map(|&(vertex, label)| (self.outward(vertex), mix(label, u64::MAX))));
        let vertices = Point::all(self.digraph.vertex_count());
        cells.clear();
        cells.extend(
            vertices
                .clone()
                .map(|vertex| mix(partition.cell_of(self.outward(vertex)).index() as u64, 0)),
        );
        let sum = |row: &[Link]| match self.digraph.0.uniform {
            true => row
                .iter()
                .fold(0, |sum: u64, link| sum.wrapping_add(cells[link.to]))
                .wrapping_mul(self.colour(&row[0]) | 1),
            false => row
                .iter()
                .map(|link| cells[link.to].wrapping_mul(self.colour(link) | 1))
                .fold(0, u64::wrapping_add),
        };
        let rows = vertices
            .map(|vertex| (vertex, self.digraph.links(vertex)))
            .filter(|(_, row)| !row.is_empty());
        // More times than a vertex has labels, so that no collision mixes those with and without links.
        tally.add_many(rows.map(|(vertex, row)| (self.outward(vertex), sum(row), u8::MAX)));
    }

    pub(crate) fn act(&mut self, x: &Perm) {
        let forward =
            self.through.as_ref().map_or_else(|| x.clone(), |through| &through.forward * x);
        self.through = Some(Through::new(forward));
    }
}
