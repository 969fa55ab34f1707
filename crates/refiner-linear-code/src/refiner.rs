//! The refiner.
//!
//! At the root it pushes the light words. Once some coordinates are fixed, a column of the generator
//! matrix may be a combination of theirs. The coefficients do not depend on the basis, and an
//! equivalence preserves them, so they are that column's colour.

use std::sync::Arc;

use extended_graph::{Encoder, ExtendedGraph, TakesExtended};
use partition_refine::{Candidate, Framework, Pair, Refiner, Side, Step, Visit, mix_all};
use perm_core::{Lazy, Point};

use crate::light_words::light_words;
use crate::{Error, LinearCode};

/// The permutations of the coordinates that map one code to another. Use it in a problem whose
/// degree is the length of the codes.
#[derive(Clone, Debug)]
pub struct Equivalence(Pair<Arc<Prepared>>);

#[derive(Debug)]
struct Prepared {
    code: LinearCode,
    /// The light words, and whether they span. They are found inside the search, under its limits.
    words: Lazy<(ExtendedGraph, bool)>,
}

impl Prepared {
    fn new(code: &LinearCode) -> Arc<Self> {
        Arc::new(Self { code: code.clone(), words: Lazy::default() })
    }

    fn words(&self) -> &(ExtendedGraph, bool) {
        self.words.get_or_init(|| {
            let (words, spanning) = light_words(&self.code);
            let mut encoder = Encoder::new(self.code.length());
            for word in words {
                let entries = Point::all(word.len()).zip(word.into_iter().map(u32::from));
                encoder.multiset(0, entries.filter(|&(_, entry)| entry != 0));
            }
            (encoder.finish(), spanning)
        })
    }
}

impl Equivalence {
    /// The refiner for the permutations that map `left` to `right`.
    pub fn new(left: &LinearCode, right: &LinearCode) -> Result<Self, Error> {
        let comparable = (left.prime(), left.length()) == (right.prime(), right.length());
        comparable
            .then(|| Self(Pair::new(Prepared::new(left), Prepared::new(right))))
            .ok_or(Error::Incomparable)
    }

    /// The refiner for the permutation automorphisms of `code`.
    pub fn automorphisms(code: &LinearCode) -> Self {
        Self(Pair::same(Prepared::new(code)))
    }
}

impl<S: TakesExtended> Refiner<S> for Equivalence {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        self.0[from].code.act(g) == self.0[to].code
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        stack.push_number(self.0[side].code.basis().len() as u64)?;
        stack.push_extended(&self.0[side].words().0)
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        let code = &self.0[visit.side()].code;
        let mut rows = code.basis().to_vec();
        let fixed = stack.partition().fixed()[..visit.fresh().end].iter().copied();
        let rank = code.reduce(&mut rows, fixed);
        let (pivots, rest) = rows.split_at(rank);
        let spanned =
            Point::all(code.length()).filter(|&column| rest.iter().all(|row| row[column] == 0));
        stack.push_colours(
            spanned.map(|column| (column, mix_all(pivots.iter().map(|row| row[column].into())))),
        )
    }

    fn fits(&self, degree: usize) -> bool {
        self.0.left.code.length() == degree
    }

    fn framework(&self) -> Framework {
        Framework::Extended
    }

    fn is_perfect(&self) -> bool {
        let words_span = |side: Side| self.0[side].words().1;
        S::FRAMEWORK == Framework::Extended && words_span(Side::Left) && words_span(Side::Right)
    }
}
