//! The search for types that are not objects: `petgraph`'s graphs, and a user's own.

pub mod graphs;
pub(crate) mod structure;
