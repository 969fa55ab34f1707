//! Backtrackable ordered partitions, and the contract between a search and its refiners.
//!
//! A [`Refiner`] pushes structure onto a [`Stack`]. A stack keeps a [`Partition`] that approximates
//! its stabiliser, and a [`Trace`] that tells stacks apart when no permutation maps one to the other.
//!
//! ```
//! use partition_refine::{PartitionStack, Stack};
//! use perm_core::Point;
//!
//! let mut stack = PartitionStack::new(6);
//! let saved = stack.save();
//! stack.push_colours(Point::all(6).map(|point| (point, point.index() as u64 % 3)))?;
//! assert_eq!(stack.partition().cell_count(), 3);
//! stack.restore(saved);
//! assert_eq!(stack.partition().cell_count(), 1);
//! # Ok::<(), partition_refine::Mismatch>(())
//! ```

pub mod algebra;
mod cell;
mod entry;
mod partition;
mod refiner;
mod side;
mod split;
mod stack;
mod tally;
mod trace;

pub use cell::Cell;
pub use entry::{Entry, OrderedPartition};
pub use partition::{Partition, Saved};
pub use refiner::{Candidate, Refiner, Visit};
pub use side::{Pair, Side};
pub use stack::{Framework, PartitionStack, PointStack, Stack, UnknownFramework};
pub use tally::Tally;
pub use trace::{Mismatch, Step, Trace, TraceMode, mix, mix_all};
