//! One representative of each orbit of a group on the subsets of its points.
//!
//! ```
//! use named_groups::on_sets;
//! use search::Group;
//! use subset_orbits::Classification;
//!
//! // The graphs with 5 vertices and 4 edges, and then those with no triangle.
//! let graphs = Classification::new(on_sets(&Group::symmetric(5), 2)?, 4);
//! assert_eq!(graphs.count()?.count, 6);
//! let triangle = [0, 1, 4].map(search::Point::from_index);
//! let orders: Vec<_> = graphs.avoid([triangle]).iter().map(|orbit| orbit.unwrap().order().to_string()).collect();
//! assert_eq!(orders.len(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The method is McKay's canonical augmentation (*Isomorph-free exhaustive generation*, 1998). A set
//! grows by one point from each orbit of its stabiliser, and the result is kept only if the new point
//! is in the orbit that the result itself would choose to remove. So each orbit is reached once, by a
//! walk that stores nothing.

mod arity;
mod avoid;
mod classification;
mod error;
mod plan;
mod pool;
mod representative;
mod run;
mod set_search;
mod share;
mod stabilisers;
mod symmetry;
mod tally;
mod tuning;
mod walk;
mod weights;

pub use classification::Classification;
pub use error::Error;
pub use representative::Representative;
pub use run::Representatives;
pub use share::{Part, Progress};
pub use tally::{Summary, Total};
pub use tuning::TUNING;
