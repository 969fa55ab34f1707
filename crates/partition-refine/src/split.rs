//! Splitting every cell by a key, touching only the vertices that have one.

use perm_core::Point;

use crate::cell::Span;
use crate::tally::{Scratch, key};
use crate::{Cell, Partition, Step, Tally};

/// When at least one vertex in this many has a key, going through the cells beats going through them.
const DENSE_RATIO: usize = 4;

impl Partition {
    /// Splits each cell by the colours that `count` gives its members, and adds one word to the
    /// trace. On a mismatch nothing is split. The cost follows the vertices coloured, not the degree.
    #[inline]
    pub fn split(&mut self, count: impl FnOnce(&Partition, &mut Tally)) -> Step {
        let mut tally =
            self.scratch.tally.take().expect("a split that was stopped ends its search");
        count(self, &mut tally);
        let step = self.split_by(&mut tally.keys, &tally.touched[..tally.len]);
        tally.len = 0;
        self.scratch.tally = Some(tally);
        step
    }

    /// As [`split`](Self::split), where distinct vertices each get one colour once. It needs no keys.
    #[inline]
    #[doc(hidden)]
    pub fn split_by_set(&mut self, set: impl Iterator<Item = Point>, colour: u64) -> Step {
        let (cells, spans, open) = (&self.cell[..], &self.spans[..], &mut self.scratch.open[..]);
        let (word, count) = set.fold((0u64, 0), |(word, count), vertex| {
            let cell = cells[vertex];
            open[count] = vertex;
            (
                word.wrapping_add(term(key(colour), cell)),
                count + usize::from(spans[cell as usize].len > 1),
            )
        });
        self.trace.note(word)?;
        if count > 0 {
            self.cut_off_open(count);
        }
        Ok(())
    }

    fn cut_off_open(&mut self, count: usize) {
        self.gather_open(count);
        for at in 0..self.scratch.cells.len() {
            let cell = self.scratch.cells[at];
            let count = std::mem::take(&mut self.scratch.hits[cell as usize].count);
            if self.cut_off_end(cell, count) {
                self.disturb(cell);
            }
        }
    }

    /// Parts the last `count` members of a cell from the others, and says whether they keep its number.
    #[inline]
    fn cut_off_end(&mut self, cell: u32, count: u32) -> bool {
        let Span { start, len, .. } = self.spans[cell as usize];
        let rest = len - count;
        if rest > 0 {
            self.cut(cell, if count <= rest { start + rest } else { start }, count.min(rest));
            self.record_if_fixed(cell);
        }
        count > rest
    }

    #[inline]
    fn disturb(&mut self, cell: u32) {
        if !std::mem::replace(&mut self.scratch.hits[cell as usize].listed, true) {
            self.scratch.disturbed.push(Cell(cell));
        }
    }

    /// The cells whose remaining members a split has coloured since the last call of
    /// [`individualise`](Self::individualise) or [`restore`](Self::restore).
    #[doc(hidden)]
    pub fn disturbed(&self) -> &[Cell] {
        &self.scratch.disturbed
    }

    pub(crate) fn forget_disturbed(&mut self) {
        let Scratch { hits, disturbed, .. } = &mut self.scratch;
        disturbed.drain(..).for_each(|cell| hits[cell.index()].listed = false);
    }

    fn split_by(&mut self, keys: &mut [u64], touched: &[Point]) -> Step {
        // The word says how many members of each cell have each key, singletons included.
        let cells = &self.cell[..];
        let word = touched
            .iter()
            .fold(0u64, |sum, &vertex| sum.wrapping_add(term(keys[vertex], cells[vertex])));
        let step = self.trace.note(word);
        if step.is_ok() {
            if DENSE_RATIO * touched.len() > self.members.len() + 2 * self.spans.len() {
                self.sweep(keys);
            } else {
                self.gather(touched);
            }
            for at in 0..self.scratch.cells.len() {
                let cell = self.scratch.cells[at] as usize;
                self.split_cell(cell as u32, keys);
                if keys[self.members[self.spans[cell].start as usize]] != 0 {
                    self.disturb(cell as u32);
                }
            }
        }
        touched.iter().for_each(|&vertex| keys[vertex] = 0);
        step
    }

    /// Moves touched members to the ends of their cells, and lists in order the cells that may split.
    fn gather(&mut self, touched: &[Point]) {
        let (cell, spans, open) = (&self.cell[..], &self.spans[..], &mut self.scratch.open[..]);
        // Late in a refinement about half are singletons, so a branch here would be mispredicted.
        let count = touched.iter().fold(0, |count, &vertex| {
            open[count] = vertex;
            count + usize::from(spans[cell[vertex] as usize].len > 1)
        });
        self.gather_open(count);
    }

    /// The same, once the first `count` of the open vertices are those.
    #[inline]
    fn gather_open(&mut self, count: usize) {
        let Self { members, position, cell, spans, scratch, .. } = self;
        let (members, position, cell, spans) =
            (&mut members[..], &mut position[..], &cell[..], &spans[..]);
        scratch.cells.resize(count + 1, 0);
        let (cells, hits, mut listed) = (&mut scratch.cells[..], &mut scratch.hits[..], 0);
        for &vertex in &scratch.open[..count] {
            let number = cell[vertex];
            let (Span { start, len, .. }, hits) =
                (spans[number as usize], &mut hits[number as usize]);
            cells[listed] = number;
            listed += usize::from(hits.count == 0);
            hits.count += 1;
            let to = start + len - hits.count;
            let from = std::mem::replace(&mut position[vertex], to);
            let displaced = std::mem::replace(&mut members[to as usize], vertex);
            (members[from as usize], position[displaced]) = (displaced, from);
        }
        scratch.cells.truncate(listed);
        if listed > 1 {
            scratch.sort_cells(spans.len());
        }
    }

    /// As [`gather`](Self::gather), by looking at each cell in turn.
    fn sweep(&mut self, keys: &[u64]) {
        let Self { members, position, spans, scratch, .. } = self;
        let (position, open) = (&mut position[..], &mut scratch.open[..]);
        scratch.cells.clear();
        for (&Span { start, len, .. }, number) in
            spans.iter().zip(0..).filter(|(span, _)| span.len > 1)
        {
            let run = &mut members[start as usize..(start + len) as usize];
            let count = run.iter().filter(|&&vertex| keys[vertex] != 0).count();
            if count == 0 {
                continue;
            }
            scratch.cells.push(number);
            scratch.hits[number as usize].count = count as u32;
            if count < run.len() {
                let (mut front, mut back) = (0, run.len() - count);
                for &vertex in &*run {
                    let is_touched = keys[vertex] != 0;
                    let to = if is_touched { back } else { front };
                    (open[to], position[vertex]) = (vertex, start + to as u32);
                    (front, back) =
                        (front + usize::from(!is_touched), back + usize::from(is_touched));
                }
                run.copy_from_slice(&open[..run.len()]);
            }
        }
    }

    /// Cuts a cell whose touched members are at its end: the untouched first, then by key.
    fn split_cell(&mut self, cell: u32, keys: &[u64]) {
        let count = std::mem::take(&mut self.scratch.hits[cell as usize].count);
        let Span { start, len, .. } = self.spans[cell as usize];
        let (first, end) = (start + len - count, start + len);
        let touched = &self.members[first as usize..end as usize];
        if touched[1..].iter().all(|&vertex| keys[vertex] == keys[touched[0]]) {
            self.cut_off_end(cell, count);
            return;
        }
        let mut bounds = std::mem::take(&mut self.scratch.bounds);
        let keyed = &mut self.scratch.keyed;
        keyed.clear();
        keyed.extend(self.members[first as usize..end as usize].iter().map(|&v| (keys[v], v)));
        keyed.sort_unstable_by_key(|&(key, _)| key);
        bounds.clear();
        bounds.extend((start < first).then_some(start));
        let mut previous = 0;
        for (&(key, vertex), position) in keyed.iter().zip(first..) {
            self.members[position as usize] = vertex;
            self.position[vertex] = position;
            if std::mem::replace(&mut previous, key) != key {
                bounds.push(position);
            }
        }
        bounds.push(end);
        let pieces = 0..bounds.len() - 1;
        let size = |piece: usize| bounds[piece + 1] - bounds[piece];
        let largest = pieces.clone().rev().max_by_key(|&piece| size(piece)).unwrap_or(0);
        for piece in (0..largest).chain((largest + 1..pieces.end).rev()) {
            self.cut(cell, bounds[piece], size(piece));
        }
        self.record_if_fixed(cell);
        debug_assert!(
            pieces.clone().all(|piece| size(piece) <= self.spans[cell as usize].len),
            "the largest piece keeps the number"
        );
        self.scratch.bounds = bounds;
    }
}

/// What one touched vertex adds to the word of a split.
#[inline]
fn term(key: u64, cell: u32) -> u64 {
    let x = key ^ u64::from(cell).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x.wrapping_mul(x.rotate_left(29))
}
