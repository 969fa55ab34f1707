//! Groups of matrices over a field of up to 256 elements, and their action on subspaces.
//!
//! Matrices act on row vectors from the right. A subspace is given by any [`Matrix`] whose rows span it.
//!
//! ```
//! use matrix_groups::{Matrix, MatrixGroup};
//!
//! let group = MatrixGroup::symplectic(4, 3)?;
//! let plane = |rows: [[u8; 4]; 2]| Matrix::new(group.field(), 4, rows.map(Vec::from).into());
//! let (isotropic, hyperbolic) = (plane([[1, 0, 0, 0], [0, 1, 0, 0]]), plane([[1, 0, 0, 0], [0, 0, 0, 1]]));
//! assert_eq!(*group.order(), 51840);
//! assert_eq!(*group.stabiliser(&hyperbolic)?.order(), 24 * 24);
//! assert_eq!(group.transporter(&isotropic, &hyperbolic)?, None);
//! # Ok::<(), matrix_groups::Error>(())
//! ```
//!
//! Everything goes by tables of the points of the projective space, so there may be at most [`MOST_POINTS`].

mod base;
mod chain;
mod classical;
mod error;
mod flag;
mod forest;
mod group;
mod linear;
mod mixer;
mod proof;
mod quotient;
mod space;
mod subspaces;
mod ties;
mod tuning;

pub use error::{Error, MOST_POINTS};
pub use finite_fields::{Matrix, SmallField};
pub use flag::Flag;
pub use group::MatrixGroup;
pub use subspaces::{CanonicalSubspace, SCHEME};
pub use tuning::TUNING;
