//! The suites that time Ermine from inside another language, with all conversion counted.

pub(super) mod gap;
pub(super) mod python;
