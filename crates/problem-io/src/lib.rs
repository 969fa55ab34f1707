//! Reading and writing: the notation for objects, problems and answers as JSON Lines, graph files,
//! and Graphviz drawings.
//!
//! ```
//! use problem_io::{Options, Solver};
//!
//! let line = r#"{"degree":5,"constraints":[{"in":"Alt(5)"},{"stabilise":"{1..2}"}]}"#;
//! let reply = Solver::new(Options::default()).answer_line(line, 1);
//! assert!(reply.to_json().contains(r#""order":"6""#));
//! ```

mod dot;
mod error;
mod explain;
pub mod graph_files;
mod json;
pub mod limits;
mod lines;
mod notation;
mod options;
pub mod printed;
mod question;
mod reply;
mod schema;
mod solver;

pub use dot::to_dot;
pub use error::Error;
pub use explain::{Explanation, Report};
pub use lines::Lines;
pub use notation::{Action, Notation};
pub use options::Options;
pub use question::{Constraint, Goal, Question};
pub use reply::{Outcome, Reply};
pub use schema::schema;
pub use solver::Solver;
