//! Imprimitive groups, by their blocks and the abelian layers of their kernels.
//!
//! A chain has a level for each dimension of such a layer, and a search meets its linear constraints
//! too late. Here a layer is one step of linear algebra, for orders, conjugacy and intersections alike.

mod cosets;
mod layer;
mod layered;
mod lift;
mod module;
mod order;
mod power;
mod problems;
mod series;
mod solutions;
#[cfg(test)]
mod tests;

pub use power::Power;
pub(crate) use power::within;
pub use problems::Layers;
pub(crate) use series::Series;
pub use solutions::TooLong;
