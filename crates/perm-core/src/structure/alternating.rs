//! Proving that a group holds the whole alternating group on some of its orbits or blocks.
//!
//! A piece is an orbit, or a block of one. The stabiliser of a piece is seen to be a giant on it from
//! one cycle, by Jordan's theorem, or from its order there. Let K be the subgroup that fixes every piece. An element of K that
//! moves the giant piece P and is trivial on another piece lies in the kernel on that other, which
//! is normal in K and so is alternating at least on P. The alternating group is perfect. So if there
//! is such an element for each other piece, commutators of those kernels give the alternating group
//! on P alone.
//!
//! The elements are powers of random ones, known by their cycle lengths. Bad luck only means that a
//! piece is left to the chain.

use super::giant::is_witness_cycle;
use crate::blocks::{Framed, on_orbit};
use crate::chain::OrderOf;
use crate::{Orbits, Order, Perm, Point, RandomElements, checkpoint, memory_share, tuning};

/// On fewer points, the alternating group is not perfect.
pub(super) const LEAST_PIECE: usize = 5;

/// The pieces on which the group holds an alternating group.
pub(super) fn pieces(
    generators: &[Perm],
    orbits: &Orbits,
    random: &mut RandomElements,
    order_of: OrderOf<'_>,
) -> Vec<Vec<Point>> {
    let samples = tuning::GIANT_SAMPLES.get();
    let kept = samples.min(memory_share(usize::MAX) / (4 * orbits.degree()));
    // A transitive group with a witness would be a giant, and is known as such.
    let elements = Vec::from_iter(random.by_ref().take(if orbits.count() > 1 { kept } else { 0 }));
    let mut has_witness = vec![false; orbits.count()];
    for g in &elements {
        checkpoint(4 * g.degree());
        g.for_each_cycle(|cycle| {
            let is_witness = is_witness_cycle(cycle.len(), orbits.of(cycle[0]).len());
            has_witness[orbits.number(cycle[0])] |= is_witness;
        });
    }
    let mut pieces: Vec<(Vec<Point>, bool)> = Vec::new();
    for (orbit, has_witness) in orbits.iter().zip(has_witness).filter(|(orbit, _)| orbit.len() > 1)
    {
        match (!has_witness).then(|| giant_blocks(generators, orbit, order_of)).flatten() {
            Some(blocks) => pieces.extend(blocks.into_iter().map(|block| (block, true))),
            None => pieces.push((orbit.to_vec(), has_witness)),
        }
    }
    if pieces.len() > tuning::MOST_PIECES.get() || !pieces.iter().any(|&(_, is_giant)| is_giant) {
        return Vec::new();
    }
    let mut ties = Ties::new(orbits.degree(), &pieces);
    elements.iter().for_each(|g| ties.cut_by(g));
    random.take(2 * samples - elements.len()).for_each(|g| ties.cut_by(&g));

    // The blocks of an orbit are conjugate, so one that is free speaks for all.
    let mut is_free = vec![false; orbits.count()];
    for ((points, is_giant), tied) in pieces.iter().zip(&ties.tied) {
        is_free[orbits.number(points[0])] |= *is_giant && tied.is_empty();
    }
    let pieces = pieces.into_iter().map(|(points, _)| points);
    pieces.filter(|points| is_free[orbits.number(points[0])]).collect()
}

/// The smallest blocks of an orbit, if the group is a giant within each. A small orbit may be one block.
fn giant_blocks(
    generators: &[Perm],
    orbit: &[Point],
    order_of: OrderOf<'_>,
) -> Option<Vec<Vec<Point>>> {
    let Framed { size, points, local } =
        (orbit.len() >= LEAST_PIECE).then(|| Framed::minimal(&on_orbit(generators, orbit)))?;
    // A long orbit would have had a witness, and all the points would be the same problem again.
    let is_open =
        size >= LEAST_PIECE && (size < orbit.len() || size < generators[0].degree().min(8));
    let block = |block: &[Point]| {
        let mut block = Vec::from_iter(block.iter().map(|&at| orbit[at]));
        block.sort_unstable();
        block
    };
    (is_open && order_of(size, &local) >= Order::product(3..=size))
        .then(|| points.chunks(size).map(block).collect())
}

/// For each giant piece, the others that no element has yet been seen to fix while moving it.
struct Ties<'a> {
    pieces: &'a [(Vec<Point>, bool)],
    number: Vec<u32>,
    tied: Vec<Vec<u32>>,
}

impl<'a> Ties<'a> {
    fn new(degree: usize, pieces: &'a [(Vec<Point>, bool)]) -> Self {
        let mut number = vec![0; degree];
        pieces
            .iter()
            .zip(0..)
            .for_each(|((points, _), at)| points.iter().for_each(|&point| number[point] = at));
        let others = |own: u32| {
            (0..pieces.len() as u32)
                .filter(|&other| other != own && pieces[own as usize].1)
                .collect()
        };
        Self { pieces, number, tied: (0..pieces.len() as u32).map(others).collect() }
    }

    /// For a prime power q, some power of `g` moves just the cycles whose lengths q divides.
    fn cut_by(&mut self, g: &Perm) {
        checkpoint(8 * g.degree());
        let on_pieces = self
            .pieces
            .iter()
            .map(|(points, _)| Point::from_index(self.number[g.image(points[0])] as usize));
        let between = Perm::trusted(on_pieces).cycle_type();
        let mut moved: Vec<(usize, u32)> = Vec::new();
        g.for_each_cycle(|cycle| {
            let powers = prime_powers(cycle.len())
                .filter(|&q| !between.iter().any(|length| length.is_multiple_of(q)));
            let mut touched: Vec<u32> = cycle.iter().map(|&point| self.number[point]).collect();
            touched.dedup();
            powers.for_each(|q| moved.extend(touched.iter().map(|&piece| (q, piece))));
        });
        moved.sort_unstable();
        moved.dedup();
        for class in moved.chunk_by(|a, b| a.0 == b.0) {
            for &(q, piece) in class {
                self.tied[piece as usize].retain(|&other| class.binary_search(&(q, other)).is_ok());
            }
        }
    }
}

fn prime_powers(mut n: usize) -> impl Iterator<Item = usize> {
    let (mut p, mut power) = (2, 1);
    std::iter::from_fn(move || {
        while n > 1 && !n.is_multiple_of(p) {
            (p, power) = (if p * p > n { n } else { p + 1 }, 1);
        }
        (n > 1).then(|| {
            (n, power) = (n / p, power * p);
            power
        })
    })
}
