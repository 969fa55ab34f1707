//! The Sylow p-subgroup of the symmetric group on pᵏ points: the wreath product W of k cyclic groups.
//!
//! If an element of order p commutes with a transitive group, the group permutes its cycles and
//! turns each. If that goes on until one block is left, the group lies in W. The turns of a level
//! add up to a homomorphism, and the k of them map W onto its Frattini quotient. So by Burnside's
//! basis theorem the group is W just when the generators' sums span that space.

use std::sync::Arc;

use super::partners::partners;
use super::product::{Layout, Product};

use crate::{Order, Perm, Point, RandomElements, SparsePerm, checkpoint, tuning};

/// W, on all the points of its degree.
#[derive(Clone, Debug)]
pub(crate) struct Sylow {
    prime: usize,
    /// Takes each point to its place. The blocks are runs of places, and turn in their order.
    pub(crate) places: Perm,
}

impl Sylow {
    /// The group of these transitive `generators`, if it is W.
    pub(super) fn find(generators: &[Perm]) -> Option<Self> {
        let degree = generators[0].degree();
        let prime = (2..=degree.isqrt()).find(|&p| degree.is_multiple_of(p))?;
        let is_power = |size: usize| prime.pow(size.ilog(prime)) == size;
        if !is_power(degree)
            || generators.len() < degree.ilog(prime) as usize
            || !generators.iter().all(|g| g.cycle_type().into_iter().all(is_power))
        {
            return None;
        }
        let random = RandomElements::new(degree, generators, tuning::SEED.get())
            .take(tuning::TURN_SAMPLES.get());
        let mut elements = Vec::from_iter(generators.iter().cloned().chain(random));
        let (mut levels, mut sums) = (Vec::new(), vec![Vec::new(); generators.len()]);
        while elements[0].degree() > 1 {
            let (own, random) = elements.split_at(generators.len());
            let turn = random.iter().chain(own).find_map(|g| central_turn(own, g, prime))?;
            let mut listed = Vec::new();
            turn.for_each_cycle(|cycle| listed.extend_from_slice(cycle));
            let places = Perm::trusted(listed.iter().copied()).inverse();
            for (at, g) in elements.iter_mut().enumerate() {
                let images =
                    listed.iter().step_by(prime).map(|&first| places.image(g.image(first)).index());
                if let Some(sums) = sums.get_mut(at) {
                    sums.push(images.clone().map(|place| place % prime).sum::<usize>() % prime);
                }
                *g = Perm::trusted(images.map(|place| Point::from_index(place / prime)));
            }
            levels.push(listed);
        }
        let leaves = levels.iter().rev().fold(vec![Point::default()], |blocks, listed| {
            blocks
                .iter()
                .flat_map(|block| &listed[block.index() * prime..][..prime])
                .copied()
                .collect()
        });
        spans(sums, prime).then(|| Self { prime, places: Perm::trusted(leaves).inverse() })
    }

    pub(super) fn degree(&self) -> usize {
        self.places.degree()
    }

    pub(super) fn order(&self) -> Order {
        Order::product([self.prime]).pow((self.degree() - 1) / (self.prime - 1))
    }

    /// The sizes of the blocks that turn, from single points up.
    fn sizes(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.degree().ilog(self.prime)).map(|level| self.prime.pow(level))
    }

    pub(super) fn contains(&self, perm: &Perm) -> bool {
        let Ok(perm) = perm.with_degree(self.degree()) else { return false };
        checkpoint(8 * self.degree());
        let p = self.prime as u32;
        let mut images = Vec::from_iter(
            perm.conjugate(&self.places).images().iter().map(|place| place.index() as u32),
        );
        self.sizes().all(|_| {
            let follows =
                |pair: &[u32]| pair[1] == pair[0] + 1 - if pair[0] % p == p - 1 { p } else { 0 };
            let turns = images.chunks(self.prime).all(|block| block.windows(2).all(follows));
            images = images.iter().step_by(self.prime).map(|place| place / p).collect();
            turns
        })
    }

    /// For each level, from the top, the turn of its first block.
    pub(super) fn generators(&self) -> Vec<SparsePerm> {
        let leaves = self.places.inverse();
        let turn = |size: usize| {
            let block = &leaves.images()[..size * self.prime];
            checkpoint(16 * block.len());
            let moves = block.iter().copied().zip(block.iter().copied().cycle().skip(size));
            SparsePerm::from_moves(moves).expect("it turns a block")
        };
        self.sizes().rev().map(turn).collect()
    }

    /// For each level, the maps that multiply the numbers of the blocks within all blocks above
    /// them. With W they generate its normaliser, which is `(p − 1)ᵏ` times as large.
    pub(crate) fn scalings(&self) -> (Vec<Perm>, Order) {
        let (p, leaves) = (self.prime, self.places.inverse());
        let powers = |root: usize| {
            std::iter::successors(Some(root), move |a| Some(a * root % p).filter(|&a| a != root))
        };
        let root = (1..p).find(|&root| powers(root).count() == p - 1).unwrap_or(1);
        let scaling = |size: usize| {
            checkpoint(8 * self.degree());
            let scaled =
                |place: usize| place - place / size % p * size + place / size * root % p * size;
            Perm::trusted(
                self.places.images().iter().map(|place| leaves.images()[scaled(place.index())]),
            )
        };
        (self.sizes().map(scaling).collect(), Order::product(self.sizes().map(|_| p - 1)))
    }

    pub(super) fn base(&self) -> Vec<Point> {
        self.places.inverse().images().iter().step_by(self.prime).copied().collect()
    }

    /// The stabiliser of `point`: the product of the groups of the blocks beside those that hold it.
    pub(super) fn stabiliser<F>(&self, point: Point, factor: impl Fn(Self) -> F) -> Product<F> {
        checkpoint(16 * self.degree());
        let (leaves, place, prime) =
            (self.places.inverse(), self.places.image(point).index(), self.prime);
        let beside = |size: usize| {
            let first = place / size / prime * prime;
            (first..first + prime)
                .filter(move |&block| block != place / size)
                .map(move |block| (size, block))
        };
        let part = |(size, block): (usize, usize)| {
            let mut points = leaves.images()[block * size..][..size].to_vec();
            points.sort_unstable();
            let inner =
                |&point: &Point| Point::from_index(self.places.image(point).index() - block * size);
            let places = Perm::trusted(points.iter().map(inner));
            (points, Arc::new(factor(Self { prime, places })))
        };
        let (points, factors) = self.sizes().skip(1).flat_map(beside).map(part).unzip();
        Product { layout: Arc::new(Layout::new(self.degree(), points)), factors }
    }
}

/// An element of order `prime` that commutes with the transitive `generators`, if it agrees at some
/// point with a power of `g`. In W, the power of order p of a cycle mostly turns the smallest blocks.
fn central_turn(generators: &[Perm], g: &Perm, prime: usize) -> Option<Perm> {
    checkpoint(g.degree());
    let start = g.moved().next()?;
    let cycle_in = |g: &Perm| {
        Vec::from_iter(std::iter::successors(Some(start), |&point| {
            Some(g.image(point)).filter(|&next| next != start)
        }))
    };
    let cycle = cycle_in(g);
    let pair = (start, cycle[cycle.len() / prime]);
    let turn = partners(generators, pair, g.degree(), |point| Some(point.index()))?;
    Some(Perm::trusted(turn)).filter(|turn| cycle_in(turn).len() == prime)
}

/// Whether `rows` span the whole space over the field of this `prime` order.
fn spans(mut rows: Vec<Vec<usize>>, prime: usize) -> bool {
    (0..rows[0].len()).all(|column| {
        let Some(at) = rows.iter().position(|row| row[column] != 0) else { return false };
        let pivot = rows.swap_remove(at);
        for row in &mut rows {
            let factor = prime - row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(a, b)| *a = (*a * pivot[column] % prime + factor * b % prime) % prime);
        }
        true
    })
}
