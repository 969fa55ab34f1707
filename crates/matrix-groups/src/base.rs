//! A basis that serves as the base of every chain. An element is known by its images of that.

use crate::mixer::Mixer;
use crate::quotient::Quotient;
use crate::space::{Linear, Space, Vector};

#[derive(Clone, Debug)]
pub(crate) struct Base {
    pub(crate) vectors: Vec<Vector>,
    /// It takes them to the unit vectors.
    inverse: Linear,
}

impl Base {
    pub(crate) fn new(space: &Space, vectors: Vec<Vector>) -> Self {
        Self { inverse: space.inverse(&space.linear(vectors.iter().copied())), vectors }
    }

    /// From the shortest orbits of two random elements. In another basis, the permutation matrices
    /// have orbits of thousands where these have a dozen.
    pub(crate) fn short(space: &Space, generators: &[Linear]) -> Self {
        let mut mixer = Mixer::new(space, generators);
        let mut random = std::iter::repeat_with(|| mixer.draw()).step_by(8).skip(1);
        let two = Vec::from_iter(random.by_ref().take(2));
        let (orbits, mut span) = (Quotient::new(space, &[], &two), Vec::new());
        let points = orbits.by_rank().map(|number| space.point(number));
        let new = points.filter(|&vector| space.extend(&mut span, vector));
        Self::new(space, new.take(space.dimension).collect())
    }

    pub(crate) fn images(&self, space: &Space, element: &Linear) -> Vec<Vector> {
        self.vectors.iter().map(|&vector| space.apply(element, vector)).collect()
    }

    pub(crate) fn element(&self, space: &Space, images: &[Vector]) -> Linear {
        space.compose(&self.inverse, &space.linear(images.iter().copied()))
    }
}
