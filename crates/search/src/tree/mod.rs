//! The search tree. It knows stacks and refiners, and nothing of what they stand for.
//!
//! One side goes down a first path once, and its trace is recorded. Every solution maps that path to
//! a path of the other side with the same trace, so the search looks for those. A canonical search
//! has no other side, and looks for the paths of least trace.

mod allowance;
mod canonical;
mod descent;
mod exact;
mod found;
mod free;
mod group;
mod hard;
mod levels;
mod node;
mod parallel;
mod parity;
mod parts;
mod path;
mod pruner;
mod random;
mod rule;
mod settings;
mod sparse;
mod splitter;
mod strays;
mod survey;
mod symmetry;
#[cfg(test)]
mod tests;
mod threads;
mod transporter;

pub(crate) use allowance::{Allowance, OverBudget};
pub(crate) use canonical::{Extras, least_image};
pub(crate) use exact::squashed;
pub(crate) use found::Found;
pub(crate) use group::search_group;
pub(crate) use hard::{glance, search_hard_group};
pub(crate) use node::{Guide, Node};
pub(crate) use parts::fold;
pub(crate) use rule::Rule;
pub(crate) use settings::{Oracle, Settings};
pub(crate) use splitter::Splitter;
pub(crate) use transporter::search_element;
