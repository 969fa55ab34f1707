//! The module `ermine._ermine`. It converts and calls; `python/ermine` has the interface that people use.
#![cfg(feature = "python")]

mod adjacency;
mod codes;
mod group;
mod guard;
mod matrices;
mod object;
mod orbits;
mod points;
mod questions;
mod scheme;
mod small;

#[pyo3::pymodule]
mod _ermine {
    #[pymodule_export]
    use super::adjacency::{are_places, edges};
    #[pymodule_export]
    use super::codes::{Code, Codes};
    #[pymodule_export]
    use super::group::{Elements, Group};
    #[pymodule_export]
    use super::guard::Stopped;
    #[pymodule_export]
    use super::matrices::MatrixGroup;
    #[pymodule_export]
    use super::object::{Object, encode, graph, perm};
    #[pymodule_export]
    use super::orbits::{Classifier, Orbits};
    #[pymodule_export]
    use super::questions::{image, solve};
    #[pymodule_export]
    use super::small::small_image;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
