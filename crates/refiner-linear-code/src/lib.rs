//! Permutation automorphisms and equivalence of linear codes over small fields.
//!
//! This is the model of a contributed refiner: it uses only the public interfaces of the lower layers.
//!
//! ```
//! use refiner_linear_code::{Equivalence, LinearCode};
//! use search::Problem;
//!
//! let rows = [[1, 1, 0, 1, 0, 0, 0], [0, 1, 1, 0, 1, 0, 0], [0, 0, 1, 1, 0, 1, 0], [0, 0, 0, 1, 1, 0, 1]];
//! let hamming = LinearCode::new(2, &rows)?;
//! let group = Problem::new(7).refiner(Equivalence::automorphisms(&hamming)).group()?;
//! assert_eq!(*group.order(), 168);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arithmetic;
mod code;
mod light_words;
mod refiner;

pub use code::{Error, LinearCode};
pub use refiner::Equivalence;
