//! The search tree. It knows stacks and refiners, and nothing of what they stand for.
//!
//! One side goes down a first path once, and its trace is recorded. Every solution maps that path to
//! a path of the other side with the same trace, so the search looks for those.

mod allowance;
mod descent;
mod element;
mod exact;
mod found;
mod frame;
mod free;
mod group;
mod helper;
mod node;
mod parity;
mod path;
mod pool;
mod pruner;
mod rule;
mod settings;
mod sharing;
mod splitter;
mod threads;

pub(crate) use allowance::{Allowance, Unfinished};
pub(crate) use descent::Walker;
pub(crate) use element::{roots_agree, search_element};
pub(crate) use exact::squashed;
pub(crate) use found::Found;
pub(crate) use group::search_group;
pub(crate) use helper::Helper;
pub(crate) use node::{Guide, Node};
pub(crate) use path::{Level, Path};
pub(crate) use pruner::Pruner;
pub(crate) use rule::Rule;
pub(crate) use settings::{Oracle, Settings};
pub(crate) use splitter::Splitter;
pub(crate) use threads::share;
