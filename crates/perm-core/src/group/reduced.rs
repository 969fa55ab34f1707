//! A group on the core of a reduction, and back.

use crate::structure::Structure;
use crate::{Group, Order, Point, Reduction};

impl Group {
    /// The order, if it is known without any work on a chain.
    #[doc(hidden)]
    pub fn known_order(&self) -> Option<&Order> {
        (self.0.order.get().is_some() || self.0.structure.get().is_some()).then(|| self.order())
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
