//! Reading and writing: the notation for objects, problems and answers as JSON Lines, other programs'
//! files, expressions for GAP, and Graphviz drawings.
//!
//! ```
//! use problem_io::{Options, Solver};
//!
//! let line = r#"{"degree":5,"constraints":[{"in":"Alt(5)"},{"stabilise":"{1..2}"}]}"#;
//! let reply = Solver::new(Options::default()).answer_line(line, 1);
//! assert!(reply.to_json().contains(r#""order":"6""#));
//! ```

mod classes;
mod codes;
mod conway;
mod dot;
mod error;
mod explain;
pub mod formats;
mod gap;
pub mod graph_files;
mod hint;
mod json;
mod kept_groups;
mod label;
pub mod limits;
mod lines;
mod names;
mod notation;
mod options;
mod orbit;
pub mod printed;
mod question;
mod reply;
mod schema;
mod solver;
mod subsets;
mod subspaces;
mod terms;
mod unpacked;

pub use classes::{Classes, Classifier, Listing, Objects, on_sites};
pub use codes::CodeAnswer;
pub use dot::{to_dot, to_dot_with_names};
pub use error::Error;
pub use explain::{Explanation, Report};
pub use gap::to_gap;
pub use lines::Lines;
pub use names::Names;
pub use notation::{Action, Notation};
pub use options::Options;
pub use orbit::Orbit;
pub use question::{Constraint, Goal, Question};
pub use reply::{Outcome, Reply};
pub use schema::schema;
pub use solver::Solver;
pub use subsets::Subsets;
pub use subspaces::SubspaceAnswer;
pub use terms::{Symbol, Terms};

/// The tuning constants and shortcuts of every layer.
#[doc(hidden)]
pub const TUNING: [search::perm_core::tunable::Table; 6] = [
    search::perm_core::TUNING,
    matrix_groups::TUNING,
    search::digraph_refine::TUNING,
    search::refiners_catalog::TUNING,
    search::TUNING,
    subset_orbits::TUNING,
];
