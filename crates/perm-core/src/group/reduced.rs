//! A group on fewer points, or from fewer generators.

use std::sync::Arc;

use super::Inner;
use crate::chain::Chain;
use crate::structure::Structure;
use crate::{Group, Order, Point, RandomElements, Reduction, tuning};

impl Group {
    /// The order, if it is known without any work on a chain.
    #[doc(hidden)]
    pub fn known_order(&self) -> Option<&Order> {
        (self.0.order.get().is_some() || self.0.structure.get().is_some()).then(|| self.order())
    }

    /// The same group, from few of its generators if the first few are enough.
    #[doc(hidden)]
    #[must_use]
    pub fn with_few_generators(&self) -> Self {
        let (all, mut chain) = (self.generators(), Chain::trivial(self.degree()));
        let counts = std::iter::successors(Some(2), |count| Some(count + count / 2));
        let is_enough = |&count: &usize| {
            let mut random = RandomElements::new(self.degree(), &all[..count], tuning::SEED.get());
            chain.reaches(self.order(), || random.draw())
        };
        let Some(count) = counts.take_while(|&count| 3 * count <= 2 * all.len()).find(is_enough)
        else {
            return self.clone();
        };
        let (degree, structure) = (self.degree(), self.0.structure.clone());
        let (dense, order) = (all[..count].to_vec().into(), self.0.order.clone());
        Self(Arc::new(Inner { degree, dense, structure, order, ..Inner::default() }))
    }

    /// What the group does on the kept points, which it must preserve.
    #[doc(hidden)]
    pub fn restricted(&self, reduction: &Reduction) -> Self {
        let (size, core) =
            (reduction.kept().len(), |&point: &Point| Some(reduction.place(point)?.0));
        if let Some(Structure::Giant(giant)) = self.0.structure.get() {
            let support = giant.support.iter().filter_map(core).collect();
            return Self::from_giant(size, support, giant.alternating);
        }
        let generators = self.sparse_generators().iter().map(|g| reduction.restrict(g));
        let group = Self::from_sparse(size, generators).expect("they permute the core");
        let is_faithful = self.orbits().nontrivial().all(|orbit| core(&orbit[0]).is_some());
        if is_faithful { group.with_order_of(self) } else { group }
    }
}
