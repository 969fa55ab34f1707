//! Combinatorial [`Object`]s, and ready-made refiners.
//!
//! | Refiner | For |
//! |---|---|
//! | [`Transporter`] | the stabiliser or transporter of any object: every row of the paper's Table 2 |
//! | [`Membership`] | a group or a coset |
//! | [`Conjugacy`] | a normaliser, or the elements that conjugate one group to another |
//! | [`TwoClosure`] | the 2-closure of a group |
//!
//! ```
//! use partition_refine::{Framework, PartitionStack, Refiner};
//! use refiners_catalog::{Object, Transporter};
//!
//! let sizes_differ = Object::set_of_sets([&[1, 2][..], &[2, 3, 4]])?;
//! let refiner = Transporter::<PartitionStack>::stabiliser(5, &sizes_differ)?;
//! assert_eq!(refiner.framework(), Framework::Partition);
//! assert!(refiner.is_perfect());
//! # Ok::<(), refiners_catalog::Error>(())
//! ```

mod budgets;
mod conjugacy;
mod counted;
pub mod definitions;
mod encoding;
mod error;
mod membership;
mod object;
mod preserved;
mod transporter;
mod tuning;

pub use budgets::{Budgets, Encodings};
pub use conjugacy::{Conjugacy, Technique};
pub use error::Error;
pub use membership::crossing::Crossing;
pub use membership::restricted::Restricted;
pub use membership::trails::Trails;
pub use membership::{Membership, PreparedGroup};
pub use object::{Graph, GraphBuilder, GraphKind, Namer, Object, Vertex, View};
#[doc(hidden)]
pub use perm_core::PrimeField;
pub use transporter::Transporter;
pub use transporter::two_closure::TwoClosure;
pub use tuning::TUNING;
