//! Subsets, by McKay's canonical augmentation (*Isomorph-free exhaustive generation*, 1998).

mod arity;
mod avoid;
mod growth;
mod question;
mod representative;
mod rows;
mod set_search;
mod stabilisers;
mod symmetry;
mod weights;

pub(crate) use growth::{Growth, Rules};
pub(crate) use question::Subsets;
pub use representative::Representative;
pub(crate) use symmetry::Symmetry;
