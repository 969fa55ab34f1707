//! Groups whose order someone else knows, and what examining a group has shown.

use std::sync::Arc;

use super::Inner;
use crate::chain::{AffineSpace, Chain, Claim};
use crate::structure::Structure;
use crate::{Error, Group, Order, Perm, Point, RandomElements, SparsePerm, checkpoint, tuning};

impl Group {
    /// The same group, on the caller's word that it has this order. That spares its chain, which is
    /// built here, the proof of being complete.
    ///
    /// An order that is too large is always an error. One that is too small is an error too, unless
    /// the chain happens to pass through it, and the generators and twelve random elements then add
    /// nothing. Answers about the group would then be wrong.
    ///
    /// ```
    /// use perm_core::{Group, Order};
    ///
    /// let square: Group = "Group((1,2,3,4),(1,3))".parse()?;
    /// assert!(square.vouch_order(Order::product([8])).is_ok());
    /// assert!(square.vouch_order(Order::product([4])).is_err());
    /// # Ok::<(), perm_core::Error>(())
    /// ```
    pub fn vouch_order(&self, order: Order) -> Result<Self, Error> {
        let structure =
            self.0.structure.get().cloned().unwrap_or_else(|| self.examine(Claim::Vouched(&order)));
        if structure.order() != order {
            return Err(Error::WrongOrder(order.to_string()));
        }
        Ok(Self(Arc::new(Inner {
            structure: structure.into(),
            order: order.into(),
            ..Inner::clone(&self.0)
        })))
    }

    /// If the group lies in `host`, which has its degree and a chain, notes the host's base. That
    /// shortens the proof of its own chain.
    #[doc(hidden)]
    pub fn note_host(&self, host: &Self) {
        if self.0.structure.get().is_none()
            && self.degree() == host.degree()
            && self.degree() >= tuning::HOSTED_DEGREE.get()
            && let Structure::Chain(chain) = host.structure()
            && self.generators().iter().all(|g| chain.contains(g.clone()))
        {
            self.0.outer_base.get_or_init(|| host.base());
        }
    }

    /// A group of a proved order, from `some` of its elements and as few as are needed of those that
    /// `draw` gives, which must be random.
    #[doc(hidden)]
    pub fn from_random(
        degree: usize,
        order: Order,
        some: &[Perm],
        mut draw: impl FnMut() -> Perm,
    ) -> Self {
        let (mut generators, mut chain) = (some.to_vec(), Chain::trivial(degree));
        loop {
            generators
                .extend((0..tuning::PATIENCE.get()).map(|_| draw()).filter(|g| !g.is_identity()));
            let mut random = RandomElements::new(degree, &generators, tuning::SEED.get());
            if chain.reaches(&order, || random.draw()) {
                assert!(
                    chain.check_all(&generators).is_ok(),
                    "the elements have a group of this order"
                );
                let (dense, structure) = (generators.into(), Structure::Chain(chain).into());
                return Self(Arc::new(Inner {
                    degree,
                    dense,
                    structure,
                    order: order.into(),
                    ..Inner::default()
                }));
            }
        }
    }

    /// Applies to `points` an element that agrees with `image` on the base, as far as `image` has
    /// values. False if there is none. For a group from [`with_base`](Self::with_base) this costs
    /// O(b log n) for each point.
    #[doc(hidden)]
    pub fn apply_extension(
        &self,
        image: impl Fn(Point) -> Option<Point>,
        points: &mut [Point],
    ) -> bool {
        let chain = self.structure().chain();
        let mut targets: Vec<Point> =
            chain.levels.iter().map_while(|level| image(level.base())).collect();
        checkpoint(2 * targets.len() * (targets.len() + points.len()));
        for (depth, level) in chain.levels[..targets.len()].iter().enumerate() {
            let (target, rest) = targets[depth..].split_at_mut(1);
            if !level.contains(target[0]) {
                return false;
            }
            level.carry_back(target[0], rest);
        }
        chain
            .levels
            .iter()
            .zip(&targets)
            .rev()
            .for_each(|(level, &target)| level.carry_out(target, points));
        true
    }

    /// Whether `perm` is an element, if the group is kept as its factors. That costs only as much as
    /// the factors that it moves.
    #[doc(hidden)]
    pub fn factors_contain(&self, perm: &SparsePerm) -> Option<bool> {
        let Structure::Product(product) = self.structure() else { return None };
        let moved = perm.moves().iter().map(|&(point, _)| point);
        Some(product.contains(moved, |point| perm.image(point), Structure::contains))
    }

    /// A few sets of points that the group was found to permute faithfully, with its action on them.
    /// Whether they are found may depend on the generators.
    #[doc(hidden)]
    pub fn small_action(&self) -> Option<(&[Vec<Point>], Self)> {
        let Structure::Ordered(ordered) = self.structure() else { return None };
        let (family, action) = ordered.family.as_ref()?;
        Some((&family.sets, Self::from_structure(family.sets.len(), action.clone())))
    }

    /// Whether the group was found to hold alternating groups that are tied to the rest by signs alone.
    #[doc(hidden)]
    pub fn is_tied(&self) -> bool {
        self.structure().is_tied()
    }

    /// If the group was found to be a Sylow subgroup of its symmetric group, then its normaliser
    /// there, and an element that conjugates it to the one such group that stands for all.
    #[doc(hidden)]
    pub fn as_sylow(&self) -> Option<(Self, &Perm)> {
        let Structure::Sylow(sylow) = self.structure() else { return None };
        let (scalings, index) = sylow.scalings();
        let generators = self.generators().iter().cloned().chain(scalings);
        Some((
            Self::trusted(self.degree(), generators).assume_order(self.order() * &index),
            &sylow.places,
        ))
    }

    /// A space on which the group acts by affine maps. Whether it is found may depend on the generators.
    #[doc(hidden)]
    pub fn affine_space(&self) -> Option<AffineSpace> {
        let find = || AffineSpace::find(self.degree(), self.generators());
        self.0.affine_space.get_or_init(|| self.is_transitive().then(find).flatten()).clone()
    }
}
