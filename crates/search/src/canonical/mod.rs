//! The search of a canonical scheme. It has no other side, and looks for the paths of least trace.

mod labelling;
mod levels;
mod root;
mod scheme;
mod symmetry;

pub use labelling::name_extras;
pub(crate) use labelling::{label, label_part};
#[cfg(test)]
pub(crate) use root::{Extras, least_image};
#[cfg(test)]
pub(crate) use scheme::FAST_1;
pub use scheme::Scheme;
pub(crate) use scheme::{Definition, ERMINE_1};
