//! A matrix group, and what is worked out about it when it is first needed.

use std::fmt;
use std::sync::Arc;

use finite_fields::{Matrix, SmallField};
use itertools::Itertools;
use perm_core::{Lazy, Order};

use crate::base::Base;
use crate::error::Error;
use crate::proof::prove;
use crate::quotient::Quotient;
use crate::space::{Linear, Space};

/// A group of invertible matrices. Clones share all that is known about it. It prints as
/// `MatrixGroup(3,[[0,1],[1,0]])`.
#[derive(Clone)]
pub struct MatrixGroup(Arc<Inner>);

struct Inner {
    space: Arc<Space>,
    generators: Arc<[Linear]>,
    matrices: Lazy<Vec<Matrix>>,
    base: Lazy<Base>,
    proved: Lazy<Proved>,
    points: Lazy<Arc<Quotient>>,
    dual: Lazy<MatrixGroup>,
}

pub(crate) struct Proved {
    order: Order,
    /// Few.
    pub(crate) generators: Arc<[Linear]>,
}

impl MatrixGroup {
    /// The group that some matrices generate. It checks that each is invertible, in O(n³).
    pub fn new(
        field: SmallField,
        dimension: usize,
        generators: impl IntoIterator<Item = Matrix>,
    ) -> Result<Self, Error> {
        let space = Space::new(field, dimension)?;
        let linear = |(generator, matrix): (usize, Matrix)| {
            if [matrix.width(), matrix.height()] != [dimension; 2] {
                return Err(Error::Shape { generator, dimension });
            }
            let map = space.linear(space.pack(&matrix)?.into_iter().rev());
            space.invert(&map).map(|_| map).ok_or(Error::Singular(generator))
        };
        let generators = generators.into_iter().enumerate().map(linear).try_collect()?;
        Ok(Self::known(Arc::new(space), generators, None, None))
    }

    /// A group of which a good base or the order may be known.
    pub(crate) fn known(
        space: Arc<Space>,
        generators: Arc<[Linear]>,
        base: Option<Base>,
        order: Option<Order>,
    ) -> Self {
        let proved = order.map(|order| Proved { order, generators: generators.clone() });
        let (base, proved) =
            (base.map(Lazy::from).unwrap_or_default(), proved.map(Lazy::from).unwrap_or_default());
        let (matrices, points, dual) = Default::default();
        Self(Arc::new(Inner { space, generators, matrices, base, proved, points, dual }))
    }

    /// The field.
    pub fn field(&self) -> SmallField {
        self.0.space.field
    }

    /// The number of rows of each matrix.
    pub fn dimension(&self) -> usize {
        self.0.space.dimension
    }

    /// The generators. The trivial group may have none.
    pub fn generators(&self) -> &[Matrix] {
        self.0
            .matrices
            .get_or_init(|| self.0.generators.iter().map(|g| self.space().matrix(g)).collect())
    }

    /// The number of matrices, which is proved. The first call passes over the points a few times, and
    /// takes some n² products of matrices for each point of the shortest orbits that span the space.
    pub fn order(&self) -> &Order {
        &self.proved().order
    }

    pub(crate) fn space(&self) -> &Space {
        &self.0.space
    }

    pub(crate) fn base(&self) -> &Base {
        self.0.base.get_or_init(|| Base::short(self.space(), &self.0.generators))
    }

    pub(crate) fn proved(&self) -> &Proved {
        self.0.proved.get_or_init(|| {
            let (order, generators) = prove(self.space(), self.base(), &self.0.generators);
            Proved { order, generators: generators.into() }
        })
    }

    /// Its orbits on the points.
    pub(crate) fn points(&self) -> &Arc<Quotient> {
        self.0
            .points
            .get_or_init(|| Arc::new(Quotient::new(self.space(), &[], &self.proved().generators)))
    }

    pub(crate) fn subgroup(&self, generators: Arc<[Linear]>, order: Order) -> Self {
        Self::known(self.0.space.clone(), generators, self.0.base.get().cloned(), Some(order))
    }

    /// The same group, as it acts on annihilators.
    pub(crate) fn dual(&self) -> &Self {
        self.0.dual.get_or_init(|| {
            let Proved { order, generators } = self.proved();
            let generators = generators.iter().map(|g| self.space().contragredient(g)).collect();
            Self::known(self.0.space.clone(), generators, None, Some(order.clone()))
        })
    }
}

impl fmt::Display for MatrixGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let identity =
            self.generators().is_empty().then(|| Matrix::identity(self.field(), self.dimension()));
        write!(
            f,
            "MatrixGroup({},{})",
            self.field().size(),
            self.generators().iter().chain(&identity).format(",")
        )
    }
}

impl fmt::Debug for MatrixGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
