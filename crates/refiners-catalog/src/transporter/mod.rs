//! The refiner for any object: push its encoding, which is an injective invariant (Theorem 5.3).

mod closure_rows;
pub(crate) mod two_closure;

use std::marker::PhantomData;
use std::sync::Arc;

use extended_graph::TakesExtended;
use partition_refine::{Candidate, Framework, Pair, Refiner, Side, Step, Visit};
use perm_core::{Group, Point};

use crate::encoding::Encoding;
use crate::object::Kind;
use crate::{Budgets, Conjugacy, Encodings, Error, Object, tuning};

/// The permutations that map one [`Object`] to another.
///
/// It is perfect in the least framework that the objects' shape allows, unless they hold groups.
#[derive(Clone, Debug)]
pub struct Transporter<S> {
    degree: usize,
    objects: Pair<Object>,
    encodings: Pair<Arc<Encoding>>,
    groups: Vec<Conjugacy>,
    stack: PhantomData<fn(S)>,
}

impl<S: TakesExtended> Transporter<S> {
    /// The refiner for the permutations of `degree` points that map `left` to `right`. Linear.
    pub fn new(degree: usize, left: &Object, right: &Object) -> Result<Self, Error> {
        if left == right {
            return Self::stabiliser(degree, left);
        }
        let encode = |object| encode::<S>(degree, object, tuning::encodings());
        let encodings = Pair::new(encode(left)?, encode(right)?);
        let groups = encodings.left.groups.iter().zip(&encodings.right.groups);
        let groups = groups
            .map(|(left, right)| Conjugacy::new(degree, left, right))
            .collect::<Result<_, _>>()?;
        Ok(Self {
            degree,
            objects: Pair::new(left.clone(), right.clone()),
            encodings,
            groups,
            stack: PhantomData,
        })
    }

    /// The refiner for the stabiliser of `object`.
    pub fn stabiliser(degree: usize, object: &Object) -> Result<Self, Error> {
        Self::stabiliser_under(degree, object, tuning::encodings(), tuning::light())
    }

    /// The same, with the encodings and budgets of a canonical scheme.
    #[doc(hidden)]
    pub fn stabiliser_under(
        degree: usize,
        object: &Object,
        encodings: Encodings,
        budgets: &'static Budgets,
    ) -> Result<Self, Error> {
        let encoding = encode::<S>(degree, object, encodings)?;
        let groups = encoding.groups.iter().map(|group| {
            Conjugacy::normaliser(degree, group).map(|refiner| refiner.under(budgets))
        });
        let groups = groups.collect::<Result<_, _>>()?;
        Ok(Self {
            degree,
            objects: Pair::same(object.clone()),
            encodings: Pair::same(encoding),
            groups,
            stack: PhantomData,
        })
    }

    /// Adjusts the refiner of each group that the objects hold outside any set of like groups.
    #[must_use]
    pub fn map_groups(mut self, adjust: impl FnMut(Conjugacy) -> Conjugacy) -> Self {
        self.groups = self.groups.into_iter().map(adjust).collect();
        self
    }
}

fn encode<S: TakesExtended>(
    degree: usize,
    object: &Object,
    encodings: Encodings,
) -> Result<Arc<Encoding>, Error> {
    object.degree().checked_sub(1).map(|last| Point::from_index(last).below(degree)).transpose()?;
    Ok(Arc::new(Encoding::new(degree, object, S::FRAMEWORK, encodings)))
}

impl<S: TakesExtended> Refiner<S> for Transporter<S> {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        self.objects[from].is_mapped_to(&self.objects[to], g)
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        self.encodings[side].push(stack)?;
        self.groups.iter_mut().try_for_each(|group| group.begin(side, stack))
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        self.encodings[visit.side()].push_weakened(stack)?;
        self.groups.iter_mut().try_for_each(|group| group.react(visit, stack))
    }

    fn fits(&self, degree: usize) -> bool {
        self.degree == degree
    }

    fn framework(&self) -> Framework {
        self.encodings.left.framework.max(self.encodings.right.framework)
    }

    fn is_perfect(&self) -> bool {
        self.framework() <= S::FRAMEWORK
            && self.encodings.left.injective
            && self.encodings.right.injective
            && self.groups.iter().all(Refiner::<S>::is_perfect)
    }

    fn strengthen(&mut self) -> bool {
        self.groups.iter_mut().fold(false, |any, group| Refiner::<S>::strengthen(group) | any)
    }

    fn known(&self, side: Side) -> Option<Group> {
        let is_group = matches!(self.objects[side].0, Kind::Group(_));
        self.groups.first().filter(|_| is_group).and_then(|group| Refiner::<S>::known(group, side))
    }

    fn name(&self) -> String {
        self.objects.left.describe()
    }
}
