//! The rows that solve a problem in another form than it is stated in.

pub(super) mod anchors;
pub(super) mod halfway;
pub(super) mod layers;
pub(super) mod orbits;
mod outline;
pub(super) mod support;
