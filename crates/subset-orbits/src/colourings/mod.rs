//! Colourings, as chains of subsets. Each colour is classified under the stabiliser of those before it.

mod colouring;
mod colours;
mod listed;
mod stages;

pub use colouring::Colouring;
pub use colours::Colours;
