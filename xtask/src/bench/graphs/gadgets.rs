//! Graphs that are built to defeat refinement, and others that are put together from small parts.

use std::iter::repeat;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use search::Perm;

use super::super::generators::Generated;

/// A pair of vertices for each unknown. For each equation, four more: the ways to meet it.
fn parities(unknowns: usize, equations: impl Iterator<Item = ([usize; 3], usize)>) -> Generated {
    let (mut vertices, mut edges) = (2 * unknowns, Vec::new());
    for (terms, sum) in equations {
        for (a, b) in iproduct!(0..2, 0..2) {
            edges.extend(
                terms
                    .into_iter()
                    .zip([a, b, a ^ b ^ sum])
                    .map(|(term, value)| (2 * term + value, vertices)),
            );
            vertices += 1;
        }
    }
    Generated::new(vertices, edges)
}

/// The edges at each vertex of a cubic graph.
fn stars(base: &Generated) -> impl Iterator<Item = [usize; 3]> + Clone {
    let ends = base.edges.iter().enumerate().flat_map(|(edge, &(a, b))| [(a, edge), (b, edge)]);
    ends.sorted_unstable().map(|(_, edge)| edge).tuples().map(|(a, b, c)| [a, b, c])
}

/// The graph of Cai, Fürer and Immerman over a cubic graph.
pub(super) fn cfi(base: &Generated, is_twisted: bool) -> Generated {
    parities(base.edges.len(), stars(base).zip([is_twisted.into()].into_iter().chain(repeat(0))))
}

/// A multipede after Neuen and Schweitzer: the equations of a prism, and a shuffled copy of them.
pub(super) fn multipede(length: usize) -> Generated {
    let (base, shuffle) = (prism(length), Perm::random(3 * length, 2));
    let shuffled = stars(&base).map(|star| star.map(|edge| shuffle.images()[edge].index()));
    parities(3 * length, stars(&base).chain(shuffled).zip(repeat(0)))
}

/// Two cycles of this length, joined by rungs.
pub(super) fn prism(length: usize) -> Generated {
    let rung = |at| {
        [(at, at + length), (at, (at + 1) % length), (at + length, (at + 1) % length + length)]
    };
    Generated::new(2 * length, (0..length).flat_map(rung))
}

/// Random equations in three unknowns.
pub(super) fn random_parities(unknowns: usize, equations: usize) -> Generated {
    let terms = |seed| {
        let shuffle = Perm::random(unknowns, seed);
        ([0, 1, 2].map(|at| shuffle.images()[at].index()), 0)
    };
    parities(unknowns, (0..equations as u64).map(terms))
}

/// The rook's graph on 16 squares, or Shrikhande's graph, which has the same parameters.
pub(super) fn look_alike(is_rooks: bool) -> Generated {
    Generated::by_rule(16, |a, b| {
        let (x, y) = ((b / 4 + 4 - a / 4) % 4, (b + 4 - a % 4) % 4);
        if is_rooks { x * y == 0 } else { (x * y == 0 || x == y) && x != 2 && y != 2 }
    })
}

pub(in crate::bench) fn union(parts: impl Iterator<Item = Generated>) -> Generated {
    let (mut vertices, mut edges) = (0, Vec::new());
    for part in parts {
        edges.extend(part.edges.iter().map(|&(a, b)| (vertices + a, vertices + b)));
        vertices += part.vertices;
    }
    Generated::new(vertices, edges)
}

/// The union of two graphs, with every edge between them.
pub(super) fn join(parts: [Generated; 2]) -> Generated {
    let (first, both) = (parts[0].vertices, union(parts.into_iter()));
    Generated::new(both.vertices, iproduct!(0..first, first..both.vertices).chain(both.edges))
}

/// Each new vertex is joined to one or two old ones, chosen in proportion to their degrees.
pub(super) fn attachment(vertices: usize) -> Generated {
    let (mut rng, mut edges) = (Rng::with_seed(1), vec![(0, 1)]);
    for vertex in 2..vertices {
        let (known, count) = (edges.len() as u32, 1 + usize::from(rng.u8(..3) == 0));
        let end = |(a, b): (usize, usize), rng: &mut Rng| if rng.bool() { a } else { b };
        let olds = (0..count)
            .map(|_| end(edges[rng.u32(..known) as usize], &mut rng))
            .dedup()
            .collect_vec();
        edges.extend(olds.into_iter().map(|old| (old, vertex)));
    }
    Generated::new(vertices, edges)
}

/// The literals and clauses which say that one pigeon more than there are holes has a hole to itself.
pub(super) fn pigeonhole(holes: usize) -> Generated {
    let literal = |pigeon: usize, hole: usize| 2 * (pigeon * holes + hole);
    let somewhere =
        (0..=holes).map(|pigeon| (0..holes).map(|hole| literal(pigeon, hole)).collect_vec());
    let alone = iproduct!(0..holes, (0..=holes).tuple_combinations())
        .map(|(hole, (a, b))| vec![literal(a, hole) + 1, literal(b, hole) + 1]);
    let (literals, clauses) = (literal(holes + 1, 0), somewhere.chain(alone).collect_vec());
    let uses = clauses
        .iter()
        .zip(literals..)
        .flat_map(|(clause, vertex)| clause.iter().map(move |&literal| (literal, vertex)));
    Generated::new(literals + clauses.len(), (0..literals).tuples().chain(uses))
}

/// The pairs of so many things, joined where they meet.
pub(super) fn triangular(things: usize) -> Generated {
    let pairs = (0..things).tuple_combinations().map(|(a, b)| 1u128 << a | 1 << b).collect_vec();
    Generated::by_rule(pairs.len(), |a, b| pairs[a] & pairs[b] != 0)
}
