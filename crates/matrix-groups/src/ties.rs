//! The search for the least flags of a subspace W.
//!
//! Level j holds the subspaces X of W of dimension j whose flags tie with the least so far. Each comes
//! with the image of W/X under an element that takes X to the least flag's subspace, so one table ranks
//! its points. All the flags of one X go on alike, so it is kept once.

use perm_core::{check_memory, checkpoint};
use rustc_hash::FxHashSet;

use crate::quotient::Quotient;
use crate::space::{Linear, Space, Vector};

/// A point of W/X that has the least rank.
#[derive(Clone, Copy, Debug)]
struct Tie {
    node: usize,
    /// In the basis of W, with a leading 1.
    coefficients: Vector,
    /// In the quotient.
    point: Vector,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    /// The tie that it comes from.
    tie: Option<usize>,
    /// The places that lead the rows of X.
    pivots: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Ties {
    size: usize,
    nodes: Vec<Node>,
    /// For each node and each place of W's basis: a row of X, or else that vector's image.
    words: Vec<Vector>,
    ties: Vec<Tie>,
    /// Where the ties of the last level start.
    last: usize,
    seen: FxHashSet<Box<[Vector]>>,
    span: Vec<(Vector, Vector)>,
}

/// What to do with a point of a smaller rank than has been seen.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    /// Give up, since the rank that is given is to be shown the least.
    Confirm(u32),
    Minimise,
}

impl Aim {
    fn bound(self) -> u32 {
        if let Self::Confirm(rank) = self { rank } else { u32::MAX }
    }
}

impl Ties {
    /// The first level. It gives the least rank, unless the aim is missed.
    pub(crate) fn start(
        &mut self,
        space: &Space,
        basis: &[Vector],
        table: &Quotient,
        aim: Aim,
    ) -> Option<u32> {
        (self.size, self.last) = (basis.len(), 0);
        self.nodes.clear();
        self.words.clear();
        self.ties.clear();
        self.nodes.push(Node { tie: None, pivots: 0 });
        self.words.extend_from_slice(basis);
        self.rank_points(space, table, aim.bound(), aim)
    }

    /// The next level. `down` takes the quotient of `before` to that of `table`.
    pub(crate) fn descend(
        &mut self,
        space: &Space,
        [before, table]: [&Quotient; 2],
        down: &Linear,
        aim: Aim,
    ) -> Option<u32> {
        let (ties, mut least) = (self.last..self.ties.len(), aim.bound());
        self.last = ties.end;
        self.seen.clear();
        for at in ties.clone() {
            let Tie { node, coefficients, point } = self.ties[at];
            let (start, lead) = (self.words.len(), space.lead(coefficients));
            let pivots = self.nodes[node].pivots | 1 << lead;
            if self.words.len() + self.size > self.words.capacity() {
                check_memory(4 * size_of_val(&self.words[..]) + 2 * size_of_val(&self.ties[..]));
            }
            self.words.extend_from_within(node * self.size..(node + 1) * self.size);
            let words = &mut self.words[start..];
            places(pivots)
                .for_each(|place| words[place] = space.clear(words[place], lead, coefficients));
            words[lead] = coefficients;
            let may_repeat = node > 0 && ties.len() > 1;
            if may_repeat && !self.seen.insert(places(pivots).map(|place| words[place]).collect()) {
                self.words.truncate(start);
                continue;
            }
            let free = !pivots & ((1 << self.size) - 1);
            for map in before.forest.path(space, point).map(|label| &label.back).chain([down]) {
                checkpoint(8 * self.size);
                places(free).for_each(|place| words[place] = space.apply(map, words[place]));
            }
            self.nodes.push(Node { tie: Some(at), pivots });
            least = self.rank_points(space, table, least, aim)?;
        }
        Some(least)
    }

    /// Goes through the points of the newest node.
    fn rank_points(
        &mut self,
        space: &Space,
        table: &Quotient,
        mut least: u32,
        aim: Aim,
    ) -> Option<u32> {
        let node = self.nodes.len() - 1;
        let mut free = places(!self.nodes[node].pivots & ((1 << self.size) - 1)).peekable();
        self.span.clear();
        self.span.push((0, 0));
        while let Some(place) = free.next() {
            let (vector, count) = (self.words[node * self.size + place], self.span.len());
            checkpoint(16 * count);
            for &(lower, coefficients) in &self.span {
                let point = space.add(vector, lower);
                let rank = table.rank(space, point);
                if rank < least {
                    if aim != Aim::Minimise {
                        return None;
                    }
                    least = rank;
                    self.ties.truncate(self.last);
                }
                if rank == least {
                    let coefficients = coefficients + space.single(place, 1);
                    self.ties.push(Tie { node, coefficients, point });
                }
            }
            for by in space.field.units().filter(|_| free.peek().is_some()) {
                let (multiple, entry) = (space.scale(vector, by), space.single(place, by));
                self.span.extend_from_within(..count);
                for (lower, coefficients) in self.span.iter_mut().rev().take(count) {
                    (*lower, *coefficients) = (space.add(*lower, multiple), *coefficients + entry);
                }
            }
        }
        Some(least)
    }

    /// For each tie of the last level, its point at every level, from the last up.
    pub(crate) fn routes(&self) -> impl Iterator<Item = Vector> {
        let route = |at: usize| {
            std::iter::successors(Some(at), |&at| self.nodes[self.ties[at].node].tie)
                .map(|at| self.ties[at].point)
        };
        (self.last..self.ties.len()).flat_map(route)
    }
}

fn places(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        place
    })
}
