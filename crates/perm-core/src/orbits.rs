//! The orbits of a group on its points.

use crate::{Perm, Point, UnionFind, checkpoint};

/// A partition of the points into orbits or blocks. Each is sorted, and they are numbered in order
/// of their least points, so nothing here depends on the generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Orbits {
    number: Vec<u32>,
    starts: Vec<u32>,
    points: Vec<Point>,
}

impl Orbits {
    /// The orbits of `generators`, each of which stores `degree` images.
    pub(crate) fn new<'a>(degree: usize, generators: impl IntoIterator<Item = &'a Perm>) -> Self {
        // Two generators mostly make the orbits, and comparing flat numbers shows fastest that the
        // others merge nothing.
        let mut generators = generators.into_iter();
        let first = Vec::from_iter(generators.by_ref().take(2).map(Perm::images));
        let (mut number, mut count) = flood(degree, &first);
        for generator in generators {
            checkpoint(degree);
            let mut classes = None;
            for (&here, &image) in number.iter().zip(generator.images()) {
                if here != number[image] {
                    let [here, there] =
                        [here, number[image]].map(|at| Point::from_index(at as usize));
                    classes.get_or_insert_with(|| UnionFind::new(count)).union(here, there);
                }
            }
            if let Some(classes) = classes {
                let merged;
                (merged, count) = classes.into_numbers();
                number.iter_mut().for_each(|number| *number = merged[*number as usize]);
            }
        }
        Self::numbered(number, count)
    }

    /// The partition in which each point has this number, of which there are `count`.
    fn numbered(number: Vec<u32>, count: usize) -> Self {
        if count == 1 {
            let degree = number.len();
            return Self {
                number,
                starts: vec![0, degree as u32],
                points: Point::all(degree).collect(),
            };
        }
        // Each start is used as a cursor, and so ends as the next one.
        let mut starts = vec![0; count + 2];
        number.iter().for_each(|&number| starts[number as usize + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut points = vec![Point::default(); number.len()];
        for (point, &number) in Point::all(number.len()).zip(&number) {
            let slot = &mut starts[number as usize + 1];
            points[*slot as usize] = point;
            *slot += 1;
        }
        starts.pop();
        Self { number, starts, points }
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.number.len()
    }

    /// The number of orbits, fixed points included.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of the orbit of `point`.
    #[inline]
    pub fn number(&self, point: Point) -> usize {
        self.number[point] as usize
    }

    /// The orbit with this number.
    #[inline]
    pub fn get(&self, number: usize) -> &[Point] {
        &self.points[self.starts[number] as usize..self.starts[number + 1] as usize]
    }

    /// The orbit of `point`.
    #[inline]
    pub fn of(&self, point: Point) -> &[Point] {
        self.get(self.number(point))
    }

    /// Every orbit, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        (0..self.count()).map(|number| self.get(number))
    }

    /// The orbits of two or more points, in order.
    pub fn nontrivial(&self) -> impl Iterator<Item = &[Point]> + Clone {
        self.iter().filter(|orbit| orbit.len() > 1)
    }
}

/// The number of each point's orbit, and how many there are.
fn flood(degree: usize, generators: &[&[Point]]) -> (Vec<u32>, usize) {
    checkpoint(degree * generators.len());
    let (mut number, mut count) = (vec![u32::MAX; degree], 0);
    let mut queue = vec![Point::default(); degree + 1];
    for start in Point::all(degree) {
        if number[start] != u32::MAX {
            continue;
        }
        (number[start], queue[0]) = (count, start);
        let (mut next, mut end) = (0, 1);
        while next < end {
            let point = queue[next];
            next += 1;
            // Whether an image is new cannot be predicted, so there is no branch on it.
            for images in generators {
                let image = images[point];
                queue[end] = image;
                end += usize::from(std::mem::replace(&mut number[image], count) == u32::MAX);
            }
        }
        count += 1;
    }
    (number, count as usize)
}

impl From<UnionFind> for Orbits {
    fn from(classes: UnionFind) -> Self {
        let (number, count) = classes.into_numbers();
        Self::numbered(number, count)
    }
}
