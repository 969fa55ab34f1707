//! What is done to a group before it is examined, so that every proof sees only a core: fixed points
//! are dropped, direct factors are taken one by one, and orbits that copy others are left out.

use std::sync::Arc;

use super::product::{self, Layout, Product};
use super::{Giant, Structure};
use crate::chain::Claim;
use crate::{Orbits, Order, Perm, Point, Reduction, SparsePerm, check_memory, tuning};

impl Structure {
    pub(crate) fn is_reduced_at(degree: usize) -> bool {
        degree >= tuning::EXAMINED_DEGREE.get()
    }

    pub(super) fn generated(degree: usize, generators: &[Perm], claim: Claim<'_>) -> Self {
        let orbits = Orbits::new(degree, generators);
        let sparse = || generators.iter().filter(|g| !g.is_identity()).map(SparsePerm::from);
        (Self::is_reduced_at(degree) && orbits.count() > 1)
            .then(|| Self::of_factors(degree, &Vec::from_iter(sparse()), claim))
            .flatten()
            .unwrap_or_else(|| Self::of_factor(degree, generators, &orbits, claim))
    }

    /// The group, if its generators fall apart, fix a point, or are short cycles.
    pub(crate) fn of_factors(
        degree: usize,
        generators: &[SparsePerm],
        claim: Claim<'_>,
    ) -> Option<Self> {
        let (points, generators): (Vec<_>, Vec<_>) =
            product::connected(degree, generators).into_iter().unzip();
        match &points[..] {
            [] => return None,
            [all] if all.len() == degree => return short_cycles(degree, &generators[0]),
            _ => tuning::FACTORS.holds(|| true).then_some(())?,
        }
        let (layout, mut bytes) = (Arc::new(Layout::new(degree, points)), 0);
        let mut factor = |at: usize, claim: Claim<'_>| {
            let size = layout.points[at].len();
            let factor = short_cycles(size, &generators[at]).unwrap_or_else(|| {
                let generators = layout.generators(at, &generators[at]);
                Self::of_factor(size, &generators, &Orbits::new(size, &generators), claim)
            });
            bytes += factor.bytes();
            check_memory(bytes);
            Arc::new(factor)
        };
        // What is known of the whole is spent on the largest factor.
        let largest = (0..generators.len()).max_by_key(|&at| layout.points[at].len())?;
        let others = (0..generators.len()).filter(|&at| at != largest);
        let mut factors = Vec::from_iter(others.map(|at| factor(at, Claim::None)));
        let index = || Order::of_product(factors.iter().map(|factor| factor.order()));
        let inner =
            |point| layout.place(point).filter(|place| place.0 == largest).map(|place| place.1);
        factors.insert(largest, claim.on_core(index, inner, |claim| factor(largest, claim)));
        Some(Self::Product(Product { layout, factors }).flattened())
    }

    /// A group whose generators do not fall apart.
    pub(crate) fn of_factor(
        degree: usize,
        generators: &[Perm],
        orbits: &Orbits,
        claim: Claim<'_>,
    ) -> Self {
        let copies = || Reduction::of_copies_among(generators, orbits, |_| false);
        let Some(reduction) =
            tuning::COPIED_ORBITS.finds(|| Self::is_reduced_at(degree).then(copies)?)
        else {
            return Self::of_core(degree, generators, orbits, claim, Self::generated);
        };
        let size = reduction.kept().len();
        let on_core = Vec::from_iter(generators.iter().filter_map(|g| reduction.source(g)));
        assert_eq!(on_core.len(), generators.len(), "copies move as their originals do");
        let inner = |point| Some(reduction.place(point)?.0);
        let examine = |claim: Claim<'_>| {
            Self::of_core(size, &on_core, &Orbits::new(size, &on_core), claim, Self::generated)
        };
        let core = claim.on_core(Order::default, inner, examine);
        Self::Copied(Arc::new(reduction), Arc::new(core)).flattened()
    }

    /// If the core has a plain chain or is a giant, and is most of the points, the same on all of them.
    /// Its stabilisers then need no lifting.
    fn flattened(self) -> Self {
        let (core, points, degree) = match &self {
            Self::Product(Product { layout, factors }) if factors.len() == 1 => {
                (&*factors[0], &layout.points[0][..], layout.degree())
            }
            Self::Copied(reduction, core) => (&**core, reduction.kept(), reduction.degree()),
            _ => return self,
        };
        match (core, &self) {
            (Self::Giant(giant), Self::Product(_)) => {
                Self::Giant(Giant { degree, support: points.to_vec(), ..*giant })
            }
            (Self::Chain(_), _) if 2 * points.len() >= degree => Self::Chain(self.chain()),
            _ => self,
        }
    }
}

/// Transpositions that connect the points generate their symmetric group, and 3-cycles the alternating one.
fn short_cycles(degree: usize, generators: &[&SparsePerm]) -> Option<Structure> {
    let alternating = generators.iter().all(|g| g.moves().len() == 3);
    let giant =
        || Structure::Giant(Giant { degree, support: Point::all(degree).collect(), alternating });
    tuning::SHORT_CYCLES.holds(|| generators.iter().all(|g| g.moves().len() <= 3)).then(giant)
}
