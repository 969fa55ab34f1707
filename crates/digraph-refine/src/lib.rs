//! Labelled digraphs, stacks of them, and equitable refinement (colour refinement).
//!
//! ```
//! use digraph_refine::{DigraphBuilder, DigraphStack, TakesDigraphs};
//! use partition_refine::Stack;
//! use perm_core::Point;
//!
//! let mut path = DigraphBuilder::new();
//! for (a, b) in Point::all(5).zip(Point::all(5).skip(1)) {
//!     path.edge(a, b, 0);
//! }
//! let mut stack = DigraphStack::new(5);
//! stack.push_digraph(&path.build())?;
//! stack.refine()?;
//! assert_eq!(stack.partition().cell_count(), 3); // the ends, their neighbours, the middle
//! # Ok::<(), partition_refine::Mismatch>(())
//! ```

mod builder;
mod digraph;
mod equitable;
mod invariants;
mod layer;
mod link;
mod matrix;
mod petgraph;
mod refinement;
#[cfg(feature = "serde")]
mod serde;
mod stack;
mod tuning;

pub use builder::DigraphBuilder;
pub use digraph::Digraph;
pub use equitable::Equitable;
pub use invariants::Invariant;
pub use layer::Through;
pub use link::{Direction, Link};
pub use refinement::Refinement;
pub use stack::{DigraphStack, TakesDigraphs};
pub use tuning::TUNING;
