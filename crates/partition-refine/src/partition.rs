//! An ordered partition that splits, and merges again in reverse order.
//!
//! When a cell splits, its largest piece keeps its number and the others get new ones. So the cells
//! themselves are the trail, and "every piece but the largest" is just the newest cells.

use perm_core::{Perm, Point};

use crate::cell::{Cell, Span};
use crate::tally::Scratch;
use crate::{Step, Trace, mix};

/// A moment to which a partition, or a stack, can return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Saved {
    cells: usize,
    fixed: usize,
    position: usize,
    digest: u64,
}

impl Saved {
    /// The number of cells at that moment.
    pub fn cell_count(&self) -> usize {
        self.cells
    }
}

/// An ordered partition of the points of Ω and of any extra vertices, which are numbered after
/// them. No cell has both.
#[derive(Clone, Debug)]
pub struct Partition {
    pub(crate) degree: usize,
    /// Each cell is a run of this list.
    pub(crate) members: Vec<Point>,
    pub(crate) position: Vec<u32>,
    pub(crate) cell: Vec<u32>,
    pub(crate) spans: Vec<Span>,
    pub(crate) fixed: Vec<Point>,
    pub(crate) trace: Trace,
    pub(crate) scratch: Scratch,
}

impl Partition {
    /// One cell of `degree` points.
    pub fn new(degree: usize) -> Self {
        let mut partition = Self {
            degree,
            members: Vec::new(),
            position: Vec::new(),
            cell: Vec::new(),
            spans: Vec::new(),
            fixed: Point::all(usize::from(degree == 1)).collect(),
            trace: Trace::default(),
            scratch: Scratch::default(),
        };
        partition.add_vertices(degree);
        partition
    }

    /// Appends a cell of `count` extra vertices.
    pub fn add_vertices(&mut self, count: usize) {
        let (start, number) = (self.members.len(), self.spans.len() as u32);
        if count > 0 {
            self.members.extend(Point::all(start + count).skip(start));
            self.position.extend(start as u32..(start + count) as u32);
            self.cell.resize(start + count, number);
            self.spans.push(Span { start: start as u32, len: count as u32, parent: number });
        }
        self.scratch.fit(start + count);
    }

    /// The number of points of Ω.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of points and extra vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.members.len()
    }

    /// The number of cells, those of extra vertices included.
    #[inline]
    pub fn cell_count(&self) -> usize {
        self.spans.len()
    }

    /// The cells from number `first` on, oldest first.
    #[inline]
    pub fn cells_from(
        &self,
        first: usize,
    ) -> impl DoubleEndedIterator<Item = Cell> + Clone + use<> {
        (first as u32..self.spans.len() as u32).map(Cell)
    }

    /// The members of a cell, in no particular order.
    #[inline]
    pub fn members(&self, cell: Cell) -> &[Point] {
        let Span { start, len, .. } = self.spans[cell.index()];
        &self.members[start as usize..(start + len) as usize]
    }

    /// The number of members of a cell.
    #[inline]
    pub fn size(&self, cell: Cell) -> usize {
        self.spans[cell.index()].len as usize
    }

    /// Whether a cell is of points, not of extra vertices.
    #[inline]
    pub fn holds_points(&self, cell: Cell) -> bool {
        (self.spans[cell.index()].start as usize) < self.degree
    }

    /// The cell of a vertex.
    #[inline]
    pub fn cell_of(&self, vertex: Point) -> Cell {
        Cell(self.cell[vertex])
    }

    /// The points of Ω, cell by cell. Splitting only reorders points within their cell.
    pub fn points(&self) -> &[Point] {
        &self.members[..self.degree]
    }

    /// The points of Ω that are alone in their cells, in the order in which they became so.
    #[inline]
    pub fn fixed(&self) -> &[Point] {
        &self.fixed
    }

    /// Whether every point of Ω is alone in its cell. Extra vertices do not count.
    #[inline]
    pub fn is_discrete(&self) -> bool {
        self.fixed.len() == self.degree
    }

    /// The trace.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// The trace, to add to it or change its mode.
    #[inline]
    pub fn trace_mut(&mut self) -> &mut Trace {
        &mut self.trace
    }

    /// Gives `vertex` a cell of its own. O(1).
    pub fn individualise(&mut self, vertex: Point) -> Step {
        let cell = self.cell[vertex];
        let Span { start, len, .. } = self.spans[cell as usize];
        self.forget_disturbed();
        self.trace.note(mix(cell.into(), len.into()))?;
        if len > 1 {
            self.move_to(vertex, start + len - 1);
            self.cut(cell, start + len - 1, 1);
            self.record_if_fixed(cell);
        }
        Ok(())
    }

    #[inline]
    fn move_to(&mut self, vertex: Point, position: u32) {
        let from = std::mem::replace(&mut self.position[vertex], position);
        let displaced = std::mem::replace(&mut self.members[position as usize], vertex);
        self.members[from as usize] = displaced;
        self.position[displaced] = from;
    }

    /// Makes a new cell of a run at either end of `parent`.
    #[inline]
    pub(crate) fn cut(&mut self, parent: u32, start: u32, len: u32) {
        let number = self.spans.len() as u32;
        debug_assert!(self.is_run_of(parent, start, len), "a cell is cut from one cell");
        let span = &mut self.spans[parent as usize];
        debug_assert!(0 < len && len < span.len, "both pieces have members");
        debug_assert!(
            start == span.start || start + len == span.start + span.len,
            "what is left is a run"
        );
        span.len -= len;
        if span.start == start {
            span.start += len;
        }
        self.spans.push(Span { start, len, parent });
        for &vertex in &self.members[start as usize..(start + len) as usize] {
            self.cell[vertex] = number;
        }
        self.record_if_fixed(number);
    }

    /// Whether a run of the members all lie in `cell`, and know their positions.
    fn is_run_of(&self, cell: u32, start: u32, len: u32) -> bool {
        (start..start + len).all(|at| {
            let vertex = self.members[at as usize];
            (self.cell[vertex], self.position[vertex]) == (cell, at)
        })
    }

    #[inline]
    pub(crate) fn record_if_fixed(&mut self, cell: u32) {
        let Span { start, len, .. } = self.spans[cell as usize];
        if len == 1 && (start as usize) < self.degree {
            self.fixed.push(self.members[start as usize]);
        }
    }

    /// The present moment. O(1).
    #[inline]
    pub fn save(&self) -> Saved {
        let Trace { position, digest, .. } = self.trace;
        Saved { cells: self.spans.len(), fixed: self.fixed.len(), position, digest }
    }

    /// Returns to an earlier moment, in time proportional to the cells made since.
    pub fn restore(&mut self, saved: Saved) {
        debug_assert!(
            saved.cells <= self.spans.len() && saved.fixed <= self.fixed.len(),
            "the moment is past"
        );
        self.forget_disturbed();
        for number in (saved.cells..self.spans.len()).rev() {
            let Span { start, len, parent } = self.spans[number];
            debug_assert!(self.is_run_of(number as u32, start, len));
            if parent as usize == number {
                self.members.truncate(start as usize);
                self.position.truncate(start as usize);
                self.cell.truncate(start as usize);
                continue;
            }
            for &vertex in &self.members[start as usize..(start + len) as usize] {
                self.cell[vertex] = parent;
            }
            let span = &mut self.spans[parent as usize];
            debug_assert!(
                start + len == span.start || span.start + span.len == start,
                "cells merge as they split"
            );
            span.start = span.start.min(start);
            span.len += len;
        }
        self.spans.truncate(saved.cells);
        self.fixed.truncate(saved.fixed);
        (self.trace.position, self.trace.digest) = (saved.position, saved.digest);
    }

    /// Replaces each point by its image under `x`, a permutation of Ω. O(n).
    pub fn act(&mut self, x: &Perm) {
        let cells: Vec<u32> = self.points().iter().map(|&point| self.cell[point]).collect();
        for (position, cell) in cells.into_iter().enumerate() {
            let image = x.image(self.members[position]);
            self.members[position] = image;
            (self.position[image], self.cell[image]) = (position as u32, cell);
        }
        self.fixed.iter_mut().for_each(|point| *point = x.image(*point));
    }
}
