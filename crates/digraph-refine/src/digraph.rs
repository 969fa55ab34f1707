//! Labelled digraphs in compressed rows.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use partition_refine::Candidate;
use perm_core::{Perm, Point, checkpoint};

use crate::matrix::Matrix;
use crate::{Direction, Link, tuning};

/// A labelled digraph, which may have undirected edges too. Two vertices may be joined by several
/// arcs with different labels. Vertices past the last one mentioned are isolated and unlabelled.
/// Cloning is O(1).
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Digraph(pub(crate) Arc<Rows>);

#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rows {
    /// Where each vertex's links start, and where the last ones end.
    pub(crate) starts: Vec<u32>,
    /// Each row is sorted. An arc appears at both its ends, and an undirected loop once.
    pub(crate) links: Vec<Link>,
    /// Sorted.
    pub(crate) labels: Vec<(Point, u64)>,
    /// Whether all links have one code.
    pub(crate) uniform: bool,
    pub(crate) matrix: Cache,
}

/// The matrix for one number of points, built on first use. It takes no part in comparisons.
#[derive(Debug, Default)]
pub(crate) struct Cache(OnceLock<(usize, Option<Matrix>)>);

impl PartialEq for Cache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Cache {}

impl PartialOrd for Cache {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Cache {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for Cache {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Digraph {
    /// The number of the last vertex that is mentioned.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.0.starts.len().saturating_sub(1)
    }

    /// The number of links: about twice the number of arcs and edges.
    pub fn link_count(&self) -> usize {
        self.0.links.len()
    }

    /// The arcs and edges at `vertex`, in order of their other ends.
    #[inline]
    pub fn links(&self, vertex: Point) -> &[Link] {
        match self.0.starts.get(vertex.index()..vertex.index() + 2) {
            Some(&[start, end]) => &self.0.links[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The adjacency matrix, if it is worth having, for splitters on either side of `points`.
    #[inline]
    pub(crate) fn matrix(&self, points: usize) -> Option<&Matrix> {
        let build =
            || self.0.uniform.then(|| Matrix::new(&self.0.starts, &self.0.links, points)).flatten();
        let (split, matrix) = self.0.matrix.0.get_or_init(|| (points, build()));
        matrix.as_ref().filter(|_| *split == points)
    }

    /// Each arc once, from its tail, and each edge once, from its lesser end.
    pub fn arcs(&self) -> impl Iterator<Item = (Point, Link)> {
        Point::all(self.vertex_count()).flat_map(move |from| {
            let first = move |link: &&Link| match link.direction() {
                Direction::Both => from <= link.to,
                direction => direction == Direction::Out,
            };
            self.links(from).iter().filter(first).map(move |&link| (from, link))
        })
    }

    /// Becomes the undirected graph whose edges are these rows of bits, each with one label. Unless it
    /// has a clone, it keeps its memory.
    #[doc(hidden)]
    pub fn assign_rows(&mut self, rows: &[u32], label: u32) {
        let Some(own) = Arc::get_mut(&mut self.0) else {
            *self = Self::default();
            return self.assign_rows(rows, label);
        };
        own.starts.clear();
        own.links.clear();
        own.labels.clear();
        (own.uniform, own.matrix) = (true, Cache::default());
        let used = rows.iter().rposition(|&row| row != 0).map_or(0, |last| last + 1);
        own.starts.extend((used > 0).then_some(0));
        for mut row in rows[..used].iter().copied() {
            while row != 0 {
                own.links.push(Link {
                    to: Point::from_index(row.trailing_zeros() as usize),
                    code: label << 2,
                });
                row &= row - 1;
            }
            own.starts.push(own.links.len() as u32);
        }
    }

    /// The labelled vertices, in order.
    pub fn vertex_labels(&self) -> &[(Point, u64)] {
        &self.0.labels
    }

    fn labels_of(&self, vertex: Point) -> impl Iterator<Item = u64> {
        let labels = &self.0.labels[self.0.labels.partition_point(|&(other, _)| other < vertex)..];
        labels.iter().take_while(move |&&(other, _)| other == vertex).map(|&(_, label)| label)
    }

    /// The image under a permutation. Linear, apart from sorting each row.
    pub fn act(&self, g: &Perm) -> Self {
        let used = |&vertex: &Point| !self.links(vertex).is_empty();
        let mut labels: Vec<_> =
            self.0.labels.iter().map(|&(vertex, label)| (g.image(vertex), label)).collect();
        labels.sort_unstable();
        let linked = Point::all(self.vertex_count()).filter(used).map(|vertex| g.image(vertex));
        let Some(last) = linked.chain(labels.last().map(|&(vertex, _)| vertex)).max() else {
            return Self::default();
        };
        // Three plain passes, so that the processor can wait for many cache lines at once.
        let mut starts = vec![0; last.index() + 2];
        for vertex in Point::all(self.vertex_count()).filter(used) {
            starts[g.image(vertex).index() + 1] = self.links(vertex).len() as u32;
        }
        (1..starts.len()).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        let mut links = vec![Link::default(); self.link_count()];
        let mut images: Vec<Link> =
            self.0.links.iter().map(|&link| Link { to: g.image(link.to), ..link }).collect();
        for (vertex, ends) in Point::all(self.vertex_count()).zip(self.0.starts.windows(2)) {
            images[ends[0] as usize..ends[1] as usize].sort_unstable();
            checkpoint(self.links(vertex).len());
        }
        for (vertex, ends) in
            Point::all(self.vertex_count()).zip(self.0.starts.windows(2)).filter(|(v, _)| used(v))
        {
            let row = &images[ends[0] as usize..ends[1] as usize];
            links[starts[g.image(vertex)] as usize..][..row.len()].copy_from_slice(row);
        }
        Self(Arc::new(Rows {
            starts,
            links,
            labels,
            uniform: self.0.uniform,
            matrix: Cache::default(),
        }))
    }

    /// A renumbering under which most neighbours have nearby numbers. Linear.
    ///
    /// It grows many small balls, each from the edge of the one before. Unlike a depth-first
    /// search, that seldom has to wait for one vertex before it knows the next.
    #[doc(hidden)]
    pub fn local_order(&self) -> Perm {
        let mut placed = FixedBitSet::with_capacity(self.vertex_count());
        let mut order = Vec::with_capacity(self.vertex_count());
        let mut seeds: Vec<Point> = Point::all(self.vertex_count()).rev().collect();
        while let Some(seed) = seeds.pop() {
            let start = order.len();
            order.extend((!placed.put(seed.index())).then_some(seed));
            let mut next = start;
            while let Some(&vertex) = order.get(next) {
                next += 1;
                let ends = self.links(vertex).iter().map(|link| link.to);
                match order.len() - start < tuning::LOCAL_BALL.get() {
                    true => order.extend(ends.filter(|end| !placed.put(end.index()))),
                    false => seeds.extend(ends.filter(|end| !placed.contains(end.index()))),
                }
            }
            checkpoint(16 * (next - start));
        }
        Perm::from_images(order).expect("each vertex is placed once").inverse()
    }

    /// Whether `g` maps this digraph to `other`. If `other` is a clone of it, only the links of the
    /// vertices that move are looked at.
    pub fn is_mapped_to(&self, other: &Self, g: &Candidate) -> bool {
        // In a dense digraph, marking a row beats searching it.
        let dense =
            self.link_count() > tuning::MARKED_ROW.get() * self.vertex_count() && self.0.uniform;
        let mut marks = vec![u32::MAX; if dense { other.vertex_count() } else { 0 }];
        let mut agrees = |vertex: Point| {
            let (row, target) = (self.links(vertex), other.links(g.image(vertex)));
            checkpoint(row.len());
            if row.len() != target.len()
                || !self.labels_of(vertex).eq(other.labels_of(g.image(vertex)))
            {
                return false;
            }
            if dense && other.0.uniform {
                let mark = vertex.index() as u32;
                target.iter().for_each(|link| marks[link.to] = mark);
                row.first().map(|link| link.code) == target.first().map(|link| link.code)
                    && row.iter().all(|link| marks.get(g.image(link.to).index()) == Some(&mark))
            } else {
                row.iter().all(|&link| {
                    target.binary_search(&Link { to: g.image(link.to), ..link }).is_ok()
                })
            }
        };
        if Arc::ptr_eq(&self.0, &other.0) {
            g.sparse().moves().iter().all(|&(vertex, _)| agrees(vertex))
        } else {
            (self.link_count(), self.0.labels.len()) == (other.link_count(), other.0.labels.len())
                && Point::all(self.vertex_count()).all(agrees)
        }
    }
}
