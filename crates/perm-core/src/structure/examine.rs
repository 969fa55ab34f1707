//! From generators to a structure. Each way of knowing a group is tried when the chain that is
//! being built begins to suggest it, and each proves what it claims.

use std::sync::Arc;

use super::tied::{Pieces, Tied};
use super::{Family, Giant, Ordered, Structure, Sylow, alternating};
use crate::chain::{AffineSpace, Bound, Builder, Chain, Claim, upper_bound};
use crate::layers::{Power, Series};
use crate::{Orbits, Order, Perm, tuning};

/// Jordan's theorem needs a prime between m/2 and m - 2.
const LEAST_GIANT: usize = 8;

type Examine = fn(usize, &[Perm], Claim<'_>) -> Structure;

impl Structure {
    /// A group that has been reduced. `smaller` examines the groups of smaller degree that come up.
    pub(super) fn of_core(
        degree: usize,
        generators: &[Perm],
        orbits: &Orbits,
        claim: Claim<'_>,
        smaller: Examine,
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
            tuning::SMALL_ACTION
                .finds(|| is_whole.then(|| Self::induced(chain, generators, smaller))?)
        };
        let is_open = matches!(claim, Claim::None | Claim::Base(_));
        let (mut builder, mut is_examined, mut is_peeled) =
            (Builder::new(generators, orbits), false, false);
        while let Some((depth, length)) =
            builder.descend().or_else(|| is_open.then(|| builder.extend())?)
        {
            // Only a highly transitive group is worth testing, and a giant has many levels to go.
            if let Some(support) = support.filter(|support| length + depth == support.len() + 1) {
                let samples = if depth < 3 { 0 } else { 4 * depth };
                let mut elements = builder.random.by_ref().take(samples);
                if tuning::JORDAN.holds(|| elements.any(|g| Giant::is_witness(&g, support.len()))) {
                    let alternating = generators.iter().all(Perm::is_even);
                    return Self::Giant(Giant { degree, support: support.to_vec(), alternating });
                }
            } else if is_large
                && depth >= tuning::LONG_BASE.get()
                && !std::mem::replace(&mut is_examined, true)
            {
                let is_primitive = builder.chain.levels[1].orbit().len() + 1 == degree;
                let tied = |builder: &mut Builder<'_>| {
                    tuning::TIED_GIANTS.finds(|| {
                        (!is_primitive).then(|| Self::tied(generators, orbits, builder, smaller))?
                    })
                };
                if let Some(structure) = induced(&builder.chain).or_else(|| tied(&mut builder)) {
                    return structure;
                }
            } else if is_open
                && depth >= tuning::LAYERED_BASE.get()
                && !std::mem::replace(&mut is_peeled, true)
                && let Some(order) = by_layers(generators, orbits, smaller)
            {
                return Self::Ordered(Arc::new(Ordered::new(generators, order, None)));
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
            let order_of =
                |degree, generators: &[Perm]| smaller(degree, generators, Claim::None).order();
            (chain.levels.len() >= tuning::LONG_BASE.get())
                .then(|| upper_bound(generators, &order_of))
                .flatten()
        };
        Self::Chain(builder.complete(claim, bound))
    }

    fn induced(chain: &Chain, generators: &[Perm], smaller: Examine) -> Option<Self> {
        if chain.levels[0].orbit().len() < chain.degree {
            return None;
        }
        let (family, action) = Family::find(chain, generators)?;
        let on_family = smaller(family.sets.len(), &action, Claim::None);
        let ordered = Ordered::new(generators, on_family.order(), Some((family, on_family)));
        Some(Self::Ordered(Arc::new(ordered)))
    }

    fn tied(
        generators: &[Perm],
        orbits: &Orbits,
        builder: &mut Builder<'_>,
        smaller: Examine,
    ) -> Option<Self> {
        if orbits.iter().all(|orbit| orbit.len() < alternating::LEAST_PIECE) {
            return None;
        }
        let order_of =
            |degree, generators: &[Perm]| smaller(degree, generators, Claim::None).order();
        let giants = Some(alternating::pieces(generators, orbits, &mut builder.random, &order_of))
            .filter(|giants| !giants.is_empty())?;
        let pieces = Pieces::new(orbits.degree(), giants, orbits.nontrivial().flatten().copied());
        let images: Vec<Perm> =
            generators.iter().map(|g| pieces.project(g)).collect::<Option<_>>()?;
        let quotient = smaller(pieces.quotient_degree(), &images, Claim::None);
        Some(Self::Tied(Tied::new(pieces, quotient)))
    }
}

/// The order of an imprimitive group, from that of a quotient.
fn by_layers(generators: &[Perm], orbits: &Orbits, smaller: Examine) -> Option<Order> {
    let order_of = |degree, generators: &[Perm]| smaller(degree, generators, Claim::None).order();
    if let Some(power) = tuning::POWERS.finds(|| Power::held_by(generators, orbits)) {
        let images = generators.iter().map(|g| power.project(g)).filter(|g| !g.is_identity());
        return Some(&power.order() * &order_of(power.quotient_degree(), &Vec::from_iter(images)));
    }
    let series = tuning::LAYERED_ORDER.finds(|| Series::new(generators, orbits))?;
    Some(series.order(generators, order_of))
}
