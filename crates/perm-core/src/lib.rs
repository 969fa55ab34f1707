//! Permutations and finite permutation groups, with exact stabiliser chains.
//!
//! Permutations act on the right: `x^(gh) = (x^g)^h`. Text counts points from 1, indices from 0.
//! A [`Group`] builds its chain when first asked, and every answer is proved, not just probable.
//!
//! ```
//! use perm_core::{Group, Point};
//!
//! let m11 = Group::new(11, ["(1,2,3,4,5,6,7,8,9,10,11)".parse()?, "(3,7,11,8)(4,10,5,6)".parse()?])?;
//! assert_eq!(*m11.order(), 7920);
//! assert!(!m11.contains(&"(1,2)".parse()?));
//! assert_eq!(*m11.stabiliser(Point::from_index(0)).order(), 720);
//! # Ok::<(), perm_core::Error>(())
//! ```
//!
//! Costs are stated for degree n and base length b. Any computation can be run under [`Limits`].

mod blocks;
mod chain;
mod cycles;
mod error;
mod group;
mod layers;
mod limits;
mod linear;
mod orbits;
mod order;
mod perm;
mod point;
mod random;
mod reduction;
#[cfg(feature = "serde")]
mod serde;
mod sparse;
mod structure;
#[doc(hidden)]
pub mod tunable;
mod tuning;
mod union_find;
mod wide;

pub use chain::{AffineSpace, Transversal};
pub use error::Error;
pub use group::{Coset, Cursor, Elements, Group, Orbital, Stabiliser};
pub use layers::{Layers, Power, TooLong};
pub use limits::{
    CancelHandle, Lazy, Limits, Stopped, check_memory, checkpoint, memory_share, work_done,
};
pub use linear::PrimeField;
pub use orbits::Orbits;
pub use order::Order;
pub use perm::Perm;
pub use point::Point;
pub use random::RandomElements;
pub use reduction::Reduction;
pub use sparse::SparsePerm;
pub use tuning::TUNING;
pub use union_find::UnionFind;
pub use wide::wide;
