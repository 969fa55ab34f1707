//! From generators to a structure. Each way of knowing a group is tried when the chain that is
//! being built begins to suggest it, and each proves what it claims.

use std::sync::Arc;

use super::product::{self, Layout, Product};
use super::tied::{Pieces, Tied};
use super::{Family, Giant, Induced, Structure, Sylow, alternating};
use crate::chain::{AffineSpace, Bound, Builder, Chain, Claim};
use crate::{Orbits, Order, Perm, Point, SparsePerm, check_memory, tuning};

/// Jordan's theorem needs a prime between m/2 and m - 2.
const LEAST_GIANT: usize = 8;

impl Structure {
    /// The group as a product, if its generators fall apart or leave most points alone, or as a
    /// giant if they are short cycles.
    pub(crate) fn from_sparse(
        degree: usize,
        generators: &[SparsePerm],
        claim: Claim<'_>,
    ) -> Option<Self> {
        let (points, generators): (Vec<_>, Vec<_>) =
            product::connected(degree, generators).into_iter().unzip();
        // Transpositions that connect a set generate its symmetric group, and 3-cycles its alternating one.
        let giant = |degree, support: Vec<Point>, generators: &[&SparsePerm]| {
            let alternating = generators.iter().all(|g| g.moves().len() == 3);
            tuning::SHORT_CYCLES
                .holds(|| generators.iter().all(|g| g.moves().len() <= 3))
                .then_some(Self::Giant(Giant { degree, support, alternating }))
        };
        let claim = match &points[..] {
            [] => return None,
            [support] if 2 * support.len() > degree => {
                return giant(degree, support.clone(), &generators[0]);
            }
            [_] if !matches!(claim, Claim::Base(_)) => claim,
            _ => Claim::None,
        };
        tuning::FACTORS.count(true);
        let layout = Arc::new(Layout::new(degree, points));
        let mut bytes = 0;
        let factor = |(at, generators): (usize, &Vec<&SparsePerm>)| {
            let size = layout.points[at].len();
            let plain = || Self::generated(size, &layout.generators(at, generators), claim);
            let factor = giant(size, Point::all(size).collect(), generators).unwrap_or_else(plain);
            bytes += factor.bytes();
            check_memory(bytes);
            Arc::new(factor)
        };
        let factors = generators.iter().enumerate().map(factor).collect();
        Some(Self::Product(Product { layout, factors }))
    }

    pub(super) fn generated(degree: usize, generators: &[Perm], claim: Claim<'_>) -> Self {
        Self::new(degree, generators, &Orbits::new(degree, generators), claim)
    }

    pub(crate) fn new(
        degree: usize,
        generators: &[Perm],
        orbits: &Orbits,
        claim: Claim<'_>,
    ) -> Self {
        let mut moved = orbits.nontrivial();
        let Some(first) = moved.next() else { return Self::Chain(Chain::trivial(degree)) };
        let support =
            Some(first).filter(|orbit| orbit.len() >= LEAST_GIANT && moved.next().is_none());
        let is_large = degree >= tuning::EXAMINED_DEGREE.get();
        let is_whole = is_large && orbits.count() == 1;
        if is_whole && let Some(sylow) = tuning::SYLOW.finds(|| Sylow::find(generators)) {
            return Self::Sylow(sylow);
        }
        let induced = |chain: &Chain| {
            tuning::SMALL_ACTION.finds(|| is_whole.then(|| Self::induced(chain, generators))?)
        };
        let (mut builder, mut is_examined) = (Builder::new(generators, orbits), false);
        while let Some((depth, length)) = builder.descend() {
            // Only a highly transitive group is worth testing, and a giant has many levels to go.
            if let Some(support) = support.filter(|support| length + depth == support.len() + 1) {
                let samples = if depth < 3 { 0 } else { 4 * depth };
                let mut elements = builder.random.by_ref().take(samples);
                if tuning::JORDAN.holds(|| elements.any(|g| Giant::is_witness(&g, support.len()))) {
                    let alternating = generators.iter().all(Perm::is_even);
                    return Self::Giant(Giant { degree, support: support.to_vec(), alternating });
                }
            } else if is_large
                && depth == tuning::LONG_BASE.get()
                && !std::mem::replace(&mut is_examined, true)
            {
                let is_primitive = builder.chain.levels[1].orbit().len() + 1 == degree;
                let tied = |builder: &mut Builder<'_>| {
                    tuning::TIED_GIANTS.finds(|| {
                        (!is_primitive).then(|| Self::tied(generators, orbits, builder))?
                    })
                };
                if let Some(structure) = induced(&builder.chain).or_else(|| tied(&mut builder)) {
                    return structure;
                }
            }
        }
        if (3..tuning::LONG_BASE.get()).contains(&builder.chain.levels.len())
            && let Some(structure) = induced(&builder.chain)
        {
            return structure;
        }
        let bound = |chain: &Chain| {
            if let Some(bound) = is_large.then(|| chain.projective_bound(generators)).flatten() {
                return Some(bound);
            }
            let is_two_transitive =
                chain.levels.get(1).is_some_and(|level| level.orbit().len() + 1 == degree);
            if is_two_transitive {
                let is_wanted = is_large && tuning::AFFINE_BOUND.is_on();
                let space = is_wanted.then(|| AffineSpace::find(degree, generators))??;
                return Some(Bound { order: space.order(), by: tuning::AFFINE_BOUND });
            }
            let order_of = |degree, generators: &[Perm]| Self::order_of(degree, generators);
            (chain.levels.len() >= tuning::LONG_BASE.get())
                .then(|| chain.upper_bound(generators, &order_of))
                .flatten()
        };
        Self::Chain(builder.complete(claim, bound))
    }

    fn order_of(degree: usize, generators: &[Perm]) -> Order {
        Self::generated(degree, generators, Claim::None).order()
    }

    fn induced(chain: &Chain, generators: &[Perm]) -> Option<Self> {
        if chain.levels[0].orbit().len() < chain.degree {
            return None;
        }
        let (family, action) = Family::find(chain, generators)?;
        let on_family = Self::generated(family.sets.len(), &action, Claim::None);
        let induced = Induced {
            family,
            on_family,
            generators: generators.to_vec(),
            chain: Default::default(),
        };
        Some(Self::Induced(Arc::new(induced)))
    }

    fn tied(generators: &[Perm], orbits: &Orbits, builder: &mut Builder<'_>) -> Option<Self> {
        if orbits.iter().all(|orbit| orbit.len() < LEAST_GIANT) {
            return None;
        }
        let rows = Some(alternating::pieces(generators, orbits, &mut builder.random))
            .filter(|rows| !rows.is_empty())?;
        let pieces = Pieces::new(orbits.degree(), rows, orbits.nontrivial().flatten().copied());
        let images: Vec<Perm> =
            generators.iter().map(|g| pieces.project(g)).collect::<Option<_>>()?;
        let quotient = Self::generated(pieces.quotient_degree(), &images, Claim::None);
        Some(Self::Tied(Tied::new(pieces, quotient)))
    }
}
