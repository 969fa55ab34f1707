//! The three kinds of question.

use std::ops::RangeInclusive;

use itertools::Itertools;
use matrix_groups::{Matrix, MatrixGroup};
use search::{Group, Point};

use crate::classification::Classification;
use crate::colourings::{Colouring, Colours};
use crate::sets::Subsets;
use crate::subspaces::Subspace;

impl<'a> Classification<'a> {
    /// Of the subsets of one size.
    pub fn new(group: Group, size: usize) -> Self {
        Self::of_sizes(group, size..=size)
    }

    /// Of the subsets of several sizes, which come mixed. It costs no more than the hardest alone.
    pub fn of_sizes(group: Group, sizes: RangeInclusive<usize>) -> Self {
        Self::of(Subsets { group, sizes, avoid: Vec::new() })
    }

    /// Keeps only the subsets that hold no image of any of `sets`.
    pub fn avoid(mut self, sets: impl IntoIterator<Item = impl AsRef<[Point]>>) -> Self {
        self.shelf = Default::default();
        self.question.avoid.extend(
            sets.into_iter().map(|set| set.as_ref().iter().copied().sorted().dedup().collect_vec()),
        );
        self
    }

    /// Keeps only the subsets that pass `test`, and any earlier test. It must be hereditary, that is
    /// true of every subset of a set that passes, and constant on orbits; a whole run mostly detects one
    /// that is not. The points come in any order, but the set without the last one has passed.
    pub fn hereditary(self, test: impl Fn(&[Point]) -> bool + Send + Sync + 'a) -> Self {
        self.and_test(test)
    }
}

impl<'a> Classification<'a, Colouring> {
    /// Of the colourings of the points. Colours are never interchanged.
    ///
    /// ```
    /// use subset_orbits::{Classification, Colours};
    ///
    /// let necklaces = |colours| Classification::of_colourings(named_groups::cyclic(4).unwrap(), colours);
    /// assert_eq!(necklaces(Colours::counted([2, 1, 1])).count()?.count, 3);
    /// assert_eq!(necklaces(Colours::any(3)).count()?.count, 24);
    /// # Ok::<(), subset_orbits::Error>(())
    /// ```
    pub fn of_colourings(group: Group, colours: Colours) -> Self {
        Self::of((group, colours))
    }

    /// Keeps only the colourings that pass `test`, and any earlier test. It is shown some points with their
    /// colours, in any order, of which all but the last have passed. It must be true of every part of a
    /// colouring that passes, and constant on orbits.
    pub fn hereditary(self, test: impl Fn(&[(Point, usize)]) -> bool + Send + Sync + 'a) -> Self {
        self.and_test(test)
    }
}

impl<'a> Classification<'a, Subspace> {
    /// Of the subspaces of some dimensions, which come mixed.
    ///
    /// ```
    /// use matrix_groups::MatrixGroup;
    /// use subset_orbits::Classification;
    ///
    /// // A line is totally isotropic, or it is not.
    /// let lines = Classification::of_subspaces(MatrixGroup::symplectic(6, 3)?, 2..=2);
    /// assert_eq!(lines.count()?.count, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_subspaces(group: MatrixGroup, dimensions: RangeInclusive<usize>) -> Self {
        Self::of((group, dimensions))
    }

    /// Keeps only the subspaces that pass `test`, and any earlier test. It is shown a basis in reduced echelon
    /// form. It must be true of every subspace of one that passes, and constant on orbits; a whole run mostly
    /// detects one that is not.
    pub fn hereditary(self, test: impl Fn(&Matrix) -> bool + Send + Sync + 'a) -> Self {
        self.and_test(test)
    }
}
