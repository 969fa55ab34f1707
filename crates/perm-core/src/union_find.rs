//! Classes of points that only ever merge.

use crate::Point;

/// Orbits that grow as generators arrive. Each operation is nearly O(1).
#[derive(Clone, Debug)]
pub struct UnionFind {
    parent: Vec<Point>,
    size: Vec<u32>,
}

impl UnionFind {
    /// Each of `degree` points in a class of its own.
    pub fn new(degree: usize) -> Self {
        Self { parent: Point::all(degree).collect(), size: vec![1; degree] }
    }

    /// The point that stands for the class of `point`, until the next merge.
    #[inline]
    pub fn find(&mut self, mut point: Point) -> Point {
        while self.parent[point] != point {
            self.parent[point] = self.parent[self.parent[point]];
            point = self.parent[point];
        }
        point
    }

    /// Merges two classes, and says whether they were different.
    #[inline]
    pub fn union(&mut self, a: Point, b: Point) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            let (small, large) = if self.size[a] < self.size[b] { (a, b) } else { (b, a) };
            self.parent[small] = large;
            self.size[large] += self.size[small];
        }
        a != b
    }

    /// The size of the class of `point`.
    pub fn size(&mut self, point: Point) -> usize {
        let root = self.find(point);
        self.size[root] as usize
    }

    /// The number of each point's class, in order of their least points, and how many there are.
    pub(crate) fn into_numbers(mut self) -> (Vec<u32>, usize) {
        let (mut number, mut count) = (std::mem::take(&mut self.size), 0);
        number.fill(u32::MAX);
        for point in Point::all(number.len()) {
            let root = self.find(point);
            if number[root] == u32::MAX {
                number[root] = count;
                count += 1;
            }
            number[point] = number[root];
        }
        (number, count as usize)
    }
}
