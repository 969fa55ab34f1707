//! Small graphs of the kinds that defeat refinement. Their random numbers never change.
#![allow(dead_code, reason = "each test file uses its own share")]

use itertools::{Itertools, iproduct};
use search::partition_refine::mix;
use search::{GraphBuilder, Object, Point};

/// Some sets of the first `points` points.
#[derive(Clone)]
pub(crate) struct Sets {
    pub(crate) points: usize,
    pub(crate) sets: Vec<Vec<usize>>,
}

fn shuffled(count: usize, seed: u64) -> Vec<usize> {
    (0..count).sorted_by_key(|&at| mix(seed, at as u64)).collect()
}

impl Sets {
    fn by_rule(points: usize, joined: impl Fn(usize, usize) -> bool) -> Self {
        Self {
            points,
            sets: (0..points)
                .array_combinations()
                .filter(|&[a, b]| joined(a, b))
                .map(Vec::from)
                .collect(),
        }
    }

    /// A graph if the sets are pairs, and otherwise a set of sets.
    pub(crate) fn object(&self) -> Object {
        let sets = self
            .sets
            .iter()
            .map(|set| set.iter().map(|&point| Point::from_index(point)).collect_vec());
        if self.sets.iter().any(|set| set.len() != 2) {
            return Object::set(sets.map(Object::set));
        }
        let mut builder = GraphBuilder::graph();
        sets.for_each(|pair| builder.join(pair[0], pair[1], None));
        builder.build().unwrap().into()
    }

    pub(crate) fn incidence_graph(&self) -> Self {
        let flags = self
            .sets
            .iter()
            .zip(self.points..)
            .flat_map(|(set, hub)| set.iter().map(move |&point| vec![point, hub]));
        Self { points: self.points + self.sets.len(), sets: flags.collect() }
    }

    pub(crate) fn block_graph(&self) -> Self {
        Self::by_rule(self.sets.len(), |a, b| {
            self.sets[a].iter().any(|point| self.sets[b].contains(point))
        })
    }

    pub(crate) fn complement(&self) -> Self {
        let edges: std::collections::BTreeSet<_> =
            self.sets.iter().map(|pair| (pair[0].min(pair[1]), pair[0].max(pair[1]))).collect();
        Self::by_rule(self.points, |a, b| !edges.contains(&(a, b)))
    }

    pub(crate) fn beside(mut self, other: &Self) -> Self {
        self.sets.extend(
            other.sets.iter().map(|set| set.iter().map(|point| point + self.points).collect()),
        );
        Self { points: self.points + other.points, ..self }
    }
}

/// A pair of points for each unknown, and for each random equation the four triples that meet it.
/// The first equation has this `sum`, and the others zero.
pub(crate) fn parities(unknowns: usize, equations: usize, sum: usize, seed: u64) -> Sets {
    let triple = |(equation, a, b): (usize, usize, usize)| {
        let values = [a, b, a ^ b ^ if equation == 0 { sum } else { 0 }];
        shuffled(unknowns, mix(seed, equation as u64))
            .into_iter()
            .zip(values)
            .map(|(unknown, value)| 2 * unknown + value)
            .collect()
    };
    let pairs = (0..unknowns).map(|unknown| vec![2 * unknown, 2 * unknown + 1]);
    Sets {
        points: 2 * unknowns,
        sets: iproduct!(0..equations, 0..2, 0..2).map(triple).chain(pairs).collect(),
    }
}

/// The rook's graph on 16 squares, with 1152 automorphisms, or Shrikhande's, with 192.
pub(crate) fn look_alike(is_rooks: bool) -> Sets {
    let shrikhande = [1, 3, 4, 5, 12, 15];
    Sets::by_rule(16, |a, b| match is_rooks {
        true => a / 4 == b / 4 || a % 4 == b % 4,
        false => shrikhande.contains(&((b / 4 + 4 - a / 4) % 4 * 4 + (b + 4 - a % 4) % 4)),
    })
}

pub(crate) fn look_alikes(rooks: usize, others: usize) -> Sets {
    (0..rooks + others)
        .fold(Sets::by_rule(0, |_, _| false), |all, at| all.beside(&look_alike(at < rooks)))
}

pub(crate) fn cycle(length: usize) -> Sets {
    Sets::by_rule(length, |a, b| b - a == 1 || b - a == length - 1)
}

/// The pairs of so many things, joined where they meet.
pub(crate) fn triangular(things: usize) -> Sets {
    Sets::by_rule(things, |_, _| true).block_graph()
}

/// The plane of order 9 over the field, or over the nearfield, which has 311040 collineations.
pub(crate) fn plane(is_nearfield: bool) -> Sets {
    // A number is a + bi, written 3a + b.
    let y = |x: usize, slope: usize, offset: usize| {
        let ((a, b), (c, d)) = ((x / 3, x % 3), (slope / 3, slope % 3));
        let b = if is_nearfield && c * d != 0 { 2 * b } else { b };
        (a * c + 2 * b * d + offset / 3) % 3 * 3 + (a * d + b * c + offset) % 3
    };
    let sloped = iproduct!(0..9, 0..9).map(|(slope, offset)| {
        (0..9).map(|x| 9 * x + y(x, slope, offset)).chain([81 + slope]).collect()
    });
    let upright = (0..9).map(|x| (9 * x..9 * x + 9).chain([90]).collect());
    Sets { points: 91, sets: sloped.chain(upright).chain([(81..91).collect()]).collect() }
}

pub(crate) fn hadamard(seed: u64) -> Sets {
    doubled_paley(11, seed)
}

/// Paley's Hadamard matrix for a prime beside a shuffled copy, above both again with the copy negated.
/// Each row and its negative is the set of signed columns with which it agrees.
pub(crate) fn doubled_paley(prime: usize, seed: u64) -> Sets {
    let is_square = |t: usize| (0..prime).any(|root| root * root % prime == t);
    let paley = |row: usize, column: usize| {
        usize::from(row < prime && column < prime && is_square((prime + row - column) % prime))
    };
    let (half, copy) = (prime + 1, shuffled(prime + 1, seed));
    let entry = |row: usize, column: usize| match column.checked_sub(half) {
        None => paley(row % half, column),
        Some(column) => paley(copy[row % half], column) ^ (row / half),
    };
    let set = |(row, sign): (usize, usize)| {
        (0..2 * half).map(|column| 2 * column + (entry(row, column) ^ sign)).collect()
    };
    Sets { points: 4 * half, sets: iproduct!(0..2 * half, 0..2).map(set).collect() }
}

/// The cyclic Latin square of an even order with some of its subsquares of order 2 turned. Each cell is
/// the set of its row, its column and its symbol.
pub(crate) fn latin_square(order: usize, seed: u64) -> Sets {
    let half = order / 2;
    let cell = |(row, column): (usize, usize)| {
        let is_turned = mix(seed, (row % half * half + column % half) as u64).is_multiple_of(3);
        vec![
            row,
            order + column,
            2 * order + (row + column + half * usize::from(is_turned)) % order,
        ]
    };
    Sets { points: 3 * order, sets: iproduct!(0..order, 0..order).map(cell).collect() }
}

/// Some of each kind, no two of them isomorphic.
pub(crate) fn assortment() -> Vec<Sets> {
    let designs = [
        parities(20, 14, 0, 1),
        parities(20, 50, 0, 2),
        parities(20, 50, 1, 2),
        plane(false),
        plane(true),
        hadamard(1),
        hadamard(2),
    ];
    let mut all =
        designs.iter().flat_map(|design| [design.clone(), design.incidence_graph()]).collect_vec();
    all.extend([1, 2].map(|seed| latin_square(10, seed).block_graph()));
    all.extend([
        look_alikes(2, 3),
        look_alikes(3, 2),
        look_alikes(1, 2).complement(),
        triangular(12),
    ]);
    all.push(look_alikes(1, 1).complement().beside(&look_alikes(2, 0).complement()));
    all.push(
        [3, 3, 4, 6, 6, 5, 7].into_iter().fold(cycle(3), |all, length| all.beside(&cycle(length))),
    );
    all.push(latin_square(6, 1).beside(&latin_square(6, 2)).beside(&latin_square(6, 1)));
    all.push(parities(12, 30, 0, 3).beside(&parities(12, 30, 1, 3)).incidence_graph());
    all
}
