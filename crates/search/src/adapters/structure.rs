//! The easy way to extend the search: a type of your own, encoded as an object.

use perm_core::{Coset, Group, Perm};
use refiners_catalog::{Object, PreparedGroup};

use crate::{Error, Images, Problem};

/// A type that permutations act on. Say how, and encode it with sets and lists, and it has
/// stabilisers, transporters and canonical images, all by a perfect refiner.
///
/// For limits or further constraints, pass [`encode`](Self::encode) to a [`Problem`].
pub trait Structure: Sized {
    /// The image under `g`.
    #[must_use]
    fn act(&self, g: &Perm) -> Self;

    /// An object that is equal for equal values and only for those, and that follows the action:
    /// `x.act(g).encode() == x.encode().act(g)`.
    fn encode(&self) -> Object;

    /// The elements of `group` that fix this value.
    fn stabiliser(&self, group: impl Into<PreparedGroup>) -> Result<Group, Error> {
        within(group).stabilise(self.encode()).group()
    }

    /// The elements of `group` that map this value to `other`, if there are any.
    fn transporter(
        &self,
        other: &Self,
        group: impl Into<PreparedGroup>,
    ) -> Result<Option<Coset>, Error> {
        within(group).transport(self.encode(), other.encode()).coset()
    }

    /// The image under `group` that is the same for the whole orbit of this value.
    fn canonical(&self, group: impl Into<PreparedGroup>) -> Result<Self, Error> {
        Ok(self.act(&Images::new(group).canonical(&self.encode())?.representative))
    }
}

fn within(group: impl Into<PreparedGroup>) -> Problem {
    let group = group.into();
    Problem::new(group.group().degree()).within(group)
}
