//! Groups that hold alternating groups on some sets of points, tied to the rest only by their signs.
//!
//! Such a group is known by those sets and by its quotient, which acts on the other points and on
//! three points for each set: two that an odd permutation of the set exchanges, and one that marks
//! it. A stabiliser has the same form. So a puzzle group or a wreath product of symmetric groups
//! costs its degree, not its degree times its base length.

use std::sync::Arc;

use super::giant::Giant;
use crate::{Order, Perm, Point, SparsePerm, checkpoint};

#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    Fixed,
    /// This point of the quotient.
    Other(Point),
    Giant {
        piece: u32,
        column: u32,
    },
}

/// Where each point lies. Stabilisers share it.
#[derive(Debug)]
pub(super) struct Pieces {
    /// The points on which each alternating group acts. A column is a place in such a list.
    giants: Vec<Vec<Point>>,
    others: Vec<Point>,
    pub(super) places: Vec<Place>,
}

/// A group with a quotient of type `Q`.
#[derive(Clone, Debug)]
pub(crate) struct Tied<Q> {
    pub(super) pieces: Arc<Pieces>,
    /// For each piece, the columns that are not fixed, in order. There is never just one.
    pub(super) columns: Vec<Arc<[u32]>>,
    pub(super) quotient: Arc<Q>,
}

impl Pieces {
    /// `moved` are all the points that the group moves.
    pub(super) fn new(
        degree: usize,
        giants: Vec<Vec<Point>>,
        moved: impl Iterator<Item = Point>,
    ) -> Self {
        let mut places = vec![Place::Fixed; degree];
        for (points, piece) in giants.iter().zip(0..) {
            points
                .iter()
                .zip(0..)
                .for_each(|(&point, column)| places[point] = Place::Giant { piece, column });
        }
        let others: Vec<Point> =
            moved.filter(|&point| matches!(places[point], Place::Fixed)).collect();
        others
            .iter()
            .zip(Point::all(others.len()))
            .for_each(|(&point, i)| places[point] = Place::Other(i));
        Self { giants, others, places }
    }

    pub(super) fn quotient_degree(&self) -> usize {
        self.others.len() + 3 * self.giants.len()
    }

    /// The first point that holds the sign of a piece. The second comes next.
    pub(super) fn sign(&self, piece: usize) -> Point {
        Point::from_index(self.others.len() + 3 * piece)
    }

    pub(super) fn mark(&self, piece: usize) -> Point {
        Point::from_index(self.others.len() + 3 * piece + 2)
    }

    /// For a point of the quotient that is not one of the others: its piece, and which of the three it is.
    fn piece_at(&self, point: Point) -> Option<(usize, usize)> {
        point.index().checked_sub(self.others.len()).map(|at| (at / 3, at % 3))
    }

    /// The image of `perm` in the quotient, if it maps pieces to pieces.
    pub(super) fn project(&self, perm: &Perm) -> Option<Perm> {
        checkpoint(4 * perm.degree());
        let place = |point| self.places.get(perm.image(point).index()).copied();
        let other = |&point| if let Some(Place::Other(i)) = place(point) { Some(i) } else { None };
        let mut images: Vec<Point> = self.others.iter().map(other).collect::<Option<_>>()?;
        for points in &self.giants {
            let Place::Giant { piece: target, .. } = place(points[0])? else { return None };
            let column = |&point: &Point| {
                let Place::Giant { piece, column } = place(point)? else { return None };
                (piece == target).then_some(Point::from_index(column as usize))
            };
            if self.giants[target as usize].len() != points.len() {
                return None;
            }
            let is_even =
                Perm::trusted(points.iter().map(column).collect::<Option<Vec<_>>>()?).is_even();
            let first = self.sign(target as usize).index();
            images.extend(
                [usize::from(!is_even), usize::from(is_even), 2]
                    .map(|at| Point::from_index(first + at)),
            );
        }
        Some(Perm::trusted(images))
    }
}

impl<Q> Tied<Q> {
    pub(super) fn new(pieces: Pieces, quotient: Q) -> Self {
        let columns =
            pieces.giants.iter().map(|points| (0..points.len() as u32).collect()).collect();
        Self { pieces: Arc::new(pieces), columns, quotient: Arc::new(quotient) }
    }

    pub(super) fn degree(&self) -> usize {
        self.pieces.places.len()
    }

    /// The order of the product of the alternating groups.
    pub(super) fn kernel_order(&self) -> Order {
        Order::product(self.columns.iter().flat_map(|columns| 3..=columns.len()))
    }

    pub(super) fn is_fixed(&self, point: Point) -> bool {
        match self.pieces.places.get(point.index()) {
            Some(Place::Other(_)) => false,
            Some(&Place::Giant { piece, column }) => {
                self.columns[piece as usize].binary_search(&column).is_err()
            }
            _ => true,
        }
    }

    fn point(&self, piece: usize, at: usize) -> Point {
        self.pieces.giants[piece][self.columns[piece][at] as usize]
    }

    /// An element whose image in the quotient is `q`.
    pub(super) fn lift(&self, q: &Perm) -> SparsePerm {
        let (pieces, mut moves) = (&self.pieces, Vec::new());
        for point in q.moved() {
            match pieces.piece_at(point).zip(pieces.piece_at(q.image(point))) {
                None => moves.push((pieces.others[point], pieces.others[q.image(point)])),
                Some(((piece, 0), (target, flip))) => {
                    let length = if piece == target { 2 } else { self.columns[piece].len() };
                    let image = |at| self.point(target, if at < 2 { at ^ flip } else { at });
                    moves.extend((0..length).map(|at| (self.point(piece, at), image(at))));
                }
                Some(_) => {}
            }
        }
        checkpoint(8 * moves.len());
        moves.sort_unstable();
        SparsePerm::trusted(moves)
    }

    /// Generators of the alternating group on a piece.
    pub(super) fn alternating(&self, piece: usize) -> impl Iterator<Item = SparsePerm> {
        let degree = self.columns[piece].len();
        let generators =
            Giant { degree, support: Point::all(degree).collect(), alternating: true }.generators();
        generators.into_iter().map(move |g| {
            let point = |at: Point| self.point(piece, at.index());
            let mut moves = Vec::from_iter(g.moved().map(|at| (point(at), point(g.image(at)))));
            moves.sort_unstable();
            SparsePerm::trusted(moves)
        })
    }

    /// Joins the points of each alternating group.
    pub(super) fn join_giants(&self, join: &mut dyn FnMut(Point, Point)) {
        for (piece, columns) in
            self.columns.iter().enumerate().filter(|(_, columns)| columns.len() > 2)
        {
            (1..columns.len()).for_each(|at| join(self.point(piece, 0), self.point(piece, at)));
        }
    }

    /// Joins what two points of one orbit of the quotient stand for.
    pub(super) fn join_lifts(&self, a: Point, b: Point, join: &mut dyn FnMut(Point, Point)) {
        match self.pieces.piece_at(a).zip(self.pieces.piece_at(b)) {
            None => join(self.pieces.others[a], self.pieces.others[b]),
            Some(((_, 2), _)) => {}
            Some(((piece, at), (target, to))) => {
                join(self.point(piece, at), self.point(target, to))
            }
        }
    }

    /// Takes a point out of its piece, and gives the point of the quotient that must be fixed with it.
    pub(super) fn fix(&mut self, point: Point) -> Option<Point> {
        match self.pieces.places[point] {
            _ if self.is_fixed(point) => None,
            Place::Giant { piece, column } => {
                let (piece, columns) = (piece as usize, &mut self.columns[piece as usize]);
                let is_last = columns.len() == 2;
                *columns =
                    columns.iter().copied().filter(|&other| other != column && !is_last).collect();
                Some(if is_last { self.pieces.sign(piece) } else { self.pieces.mark(piece) })
            }
            Place::Other(point) => Some(point),
            Place::Fixed => None,
        }
    }

    /// A base, given one of the quotient. It may hold points that the group fixes.
    pub(super) fn base(&self, of_quotient: Vec<Point>) -> Vec<Point> {
        let others = of_quotient
            .into_iter()
            .filter_map(|point| self.pieces.others.get(point.index()).copied());
        let columns = (0..self.columns.len())
            .flat_map(|piece| (1..self.columns[piece].len()).map(move |at| (piece, at)));
        others.chain(columns.map(|(piece, at)| self.point(piece, at))).collect()
    }
}
