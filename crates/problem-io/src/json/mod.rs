//! A problem as one line of JSON.

mod keys;
mod line;
mod orbits;
mod question;

pub(crate) use keys::{APPROXIMATORS, CONSTRAINTS, FINDS, FRAMEWORKS, KEYS, ORBIT_KEYS, SCHEMES};
pub(crate) use line::Line;
