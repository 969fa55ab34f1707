//! One representative of each orbit of a group on subsets, on colourings or on subspaces.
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
//! Each kind of object has a tree with one node for each orbit of smaller objects. One walk serves them
//! all, and stores nothing. It streams the results, checks the counts, and shares the work among threads and parts.

// The kinds of classification are a closed set, and how each is walked is no part of the interface.
#![expect(private_bounds)]

mod classification;
mod colourings;
mod error;
mod frontier;
mod part;
mod pool;
mod progress;
mod questions;
mod run;
mod sets;
mod subspaces;
mod summary;
mod tally;
mod tree;
mod tuning;
mod walk;
mod warm;

pub use classification::Classification;
pub use colourings::{Colouring, Colours};
pub use error::Error;
pub use part::Part;
pub use progress::Progress;
pub use run::Representatives;
pub use sets::Representative;
pub use subspaces::Subspace;
pub use summary::{Summary, Total};
pub use tuning::TUNING;
