//! Subgroups of C_p^k: a group of order a power of p whose orbits have length p is a linear code.
//!
//! Conjugation preserves the number of orbits that an element moves, which is its weight as a word.
//! So the words of each weight form an invariant set, and the lightest that span the code determine
//! it.

mod light_words;

use extended_graph::{Encoder, ExtendedGraph};
use itertools::Itertools;
use light_words::Span;
use perm_core::{Group, Point, PrimeField};

use self::light_words::Word;
use crate::Budgets;

struct Code {
    field: PrimeField,
    /// Each orbit, in the order of a cycle of the group.
    cycles: Vec<Vec<Point>>,
    basis: Vec<Word>,
}

impl Code {
    fn new(group: &Group) -> Option<Self> {
        let orbits = group.orbits().nontrivial();
        let p = orbits.clone().map(<[Point]>::len).all_equal_value().ok()?;
        if p > 127 || (2..p).any(|d| p.is_multiple_of(d)) {
            return None;
        }
        let mut cycles = Vec::new();
        let mut basis = vec![Word::new(); group.generators().len()];
        for orbit in orbits {
            let g = group.generators().iter().find(|g| g.image(orbit[0]) != orbit[0])?;
            let cycle = std::iter::successors(Some(orbit[0]), |&point| Some(g.image(point)))
                .take(p)
                .collect_vec();
            for (g, word) in group.generators().iter().zip(&mut basis) {
                let shift = cycle.iter().position(|&point| point == g.image(cycle[0]))?;
                let turns = (0..p).all(|i| g.image(cycle[i]) == cycle[(i + shift) % p]);
                word.push(turns.then_some(shift as u8)?);
            }
            cycles.push(cycle.iter().all_unique().then_some(cycle)?);
        }
        let field = PrimeField(p as u8);
        let rank = field.reduce(&mut basis, 0..cycles.len()).len();
        basis.truncate(rank);
        Some(Self { field, cycles, basis })
    }
}

/// The light words as a set of permutations, or nothing if the group is not a code.
pub(super) fn encode(group: &Group, budgets: &Budgets) -> Option<ExtendedGraph> {
    let code = Code::new(group)?;
    let p = usize::from(code.field.0);
    let entries = budgets.arcs(budgets.code_arcs, group.degree()) / (p - 1);
    let mut encoder = Encoder::new(group.degree());
    // A vertex for each power of each cycle, which the words share.
    let mut turn = |cycle: &[Point], shift: usize| {
        let arcs =
            (0..p).map(|i| encoder.list(0, [cycle[i], cycle[(i + shift) % p]])).collect_vec();
        encoder.set(0, arcs)
    };
    if code.cycles.len().saturating_mul(p * p) > budgets.most_arcs / 4 {
        return None;
    }
    let turns = code
        .cycles
        .iter()
        .map(|cycle| (1..p).map(|shift| turn(cycle, shift)).collect_vec())
        .collect_vec();
    let span = Span { field: code.field, length: code.cycles.len(), basis: &code.basis };
    for word in span.light_words(budgets.code_words, entries) {
        for multiple in (1..code.field.0).map(|by| code.field.scaled(&word, by)) {
            let entries = multiple.iter().zip(&turns).filter(|(entry, _)| **entry != 0);
            encoder.set(1, entries.map(|(&entry, turns)| turns[usize::from(entry) - 1]));
        }
    }
    Some(encoder.finish())
}
