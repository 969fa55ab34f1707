//! Compiles and runs the code in the README and the docs, as doctests.
#![cfg_attr(doctest, doc = include_str!("../../README.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/codes.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/colourings.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/library.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/orbits.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/subspaces.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/writing-a-refiner.md"))]
