//! What is done to a group before it is examined, so that every proof sees only a core: fixed points
//! are dropped, direct factors are taken one by one, and orbits that copy others are left out.

use std::sync::Arc;

use super::product::{self, Layout, Product};
use super::{Giant, Structure};
use crate::chain::Claim;
use crate::sparse::densify;
use crate::{Orbits, Order, Perm, Reduction, SparsePerm, check_memory, tuning};

impl Structure {
    /// The group of some generators, which are also asked for as `sparse` if they may be reduced.
    pub(crate) fn examined<'a, S: AsRef<[SparsePerm]>>(
        orbits: &Orbits,
        dense: impl FnOnce() -> &'a [Perm],
        sparse: Option<impl FnOnce() -> S>,
        claim: Claim<'_>,
    ) -> Self {
        let degree = orbits.degree();
        let sparse = sparse.filter(|_| degree >= tuning::EXAMINED_DEGREE.get());
        sparse
            .and_then(|sparse| Self::reduced(degree, sparse().as_ref(), claim))
            .unwrap_or_else(|| Self::of_core(degree, dense(), orbits, claim, Self::generated))
    }

    pub(super) fn generated(degree: usize, generators: &[Perm], claim: Claim<'_>) -> Self {
        let orbits = Orbits::new(degree, generators);
        let sparse =
            || Vec::from_iter(generators.iter().filter(|g| !g.is_identity()).map(SparsePerm::from));
        Self::examined(&orbits, || generators, (orbits.count() > 1).then_some(sparse), claim)
    }

    /// A group whose generators do not fall apart.
    fn connected(degree: usize, generators: &[SparsePerm], claim: Claim<'_>) -> Self {
        Self::of_connected(degree, generators, claim)
            .unwrap_or_else(|| Self::plain(degree, generators, claim))
    }

    /// A group that is its own core.
    fn plain(degree: usize, generators: &[SparsePerm], claim: Claim<'_>) -> Self {
        let dense = densify(degree, generators);
        Self::of_core(degree, &dense, &Orbits::new(degree, &dense), claim, Self::generated)
    }

    /// None if there is nothing to leave out, and the generators are best read in full.
    fn reduced(degree: usize, generators: &[SparsePerm], claim: Claim<'_>) -> Option<Self> {
        let (points, parts): (Vec<_>, Vec<_>) =
            product::connected(degree, generators).into_iter().unzip();
        match &points[..] {
            [] => return None,
            [all] if all.len() == degree => return Self::of_connected(degree, generators, claim),
            _ => tuning::FACTORS.holds(|| true).then_some(())?,
        }
        let (layout, mut bytes) = (Arc::new(Layout::new(degree, points)), 0);
        let mut factor = |at: usize, claim: Claim<'_>| {
            let factor =
                Self::connected(layout.points[at].len(), &layout.generators(&parts[at]), claim);
            bytes += factor.bytes();
            check_memory(bytes);
            Arc::new(factor)
        };
        // What is known of the whole is spent on the largest factor.
        let largest = (0..parts.len()).max_by_key(|&at| layout.points[at].len())?;
        let others = (0..parts.len()).filter(|&at| at != largest);
        let mut factors = Vec::from_iter(others.map(|at| factor(at, Claim::None)));
        let index = || Order::of_product(factors.iter().map(|factor| factor.order()));
        let inner =
            |point| layout.place(point).filter(|place| place.0 == largest).map(|place| place.1);
        factors.insert(largest, claim.on_core(index, inner, |claim| factor(largest, claim)));
        Some(Self::Product(Product { layout, factors }).flattened())
    }

    /// A connected group, if it has enough short cycles, or orbits that copy others.
    fn of_connected(degree: usize, generators: &[SparsePerm], claim: Claim<'_>) -> Option<Self> {
        let giant = |degree, generators: &[SparsePerm]| {
            tuning::SHORT_CYCLES
                .finds(|| Giant::of_short_cycles(degree, generators))
                .map(Self::Giant)
        };
        giant(degree, generators).or_else(|| {
            let copies = || Reduction::of_copies(degree, generators, |_| false);
            let is_large = degree >= tuning::EXAMINED_DEGREE.get();
            let reduction = tuning::COPIED_ORBITS.finds(|| is_large.then(copies)?)?;
            let size = reduction.kept().len();
            let on_core = Vec::from_iter(generators.iter().map(|g| reduction.restrict(g)));
            let inner = |point| Some(reduction.place(point)?.0);
            let core = giant(size, &on_core).unwrap_or_else(|| {
                claim.on_core(Order::default, inner, |claim| Self::plain(size, &on_core, claim))
            });
            Some(Self::Copied(Arc::new(reduction), Arc::new(core)).flattened())
        })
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
