//! The stabiliser, the transporter and the canonical form of a subspace.

use finite_fields::Matrix;

use crate::error::Error;
use crate::flag::Flag;
use crate::group::MatrixGroup;
use crate::space::Linear;

/// The name of the rule that chooses canonical subspaces. Under one name, they never change.
pub const SCHEME: &str = "subspaces-1";

/// The one subspace that stands for a whole orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CanonicalSubspace {
    /// Its basis, in reduced echelon form. It depends on the group, and not on its generators.
    pub image: Matrix,
    /// An element of the group that takes the given subspace to it.
    pub representative: Matrix,
    /// The stabiliser of the given subspace.
    pub stabiliser: MatrixGroup,
}

impl MatrixGroup {
    /// The canonical form of the span of some rows. It makes a table of the points of one quotient for
    /// each dimension, and looks at most once at each subspace of the span. A span of more than half
    /// the dimension goes by its annihilator.
    pub fn canonical(&self, rows: &Matrix) -> Result<CanonicalSubspace, Error> {
        let (space, (mut flag, there, is_dual)) = (self.space(), self.least(rows)?);
        let back = space.inverse(&there);
        let conjugate = |g: &Linear| {
            let g = if is_dual { &space.contragredient(g) } else { g };
            space.compose(&space.compose(&there, g), &back)
        };
        let generators = flag.generators().iter().map(conjugate).collect();
        let stabiliser = self.subgroup(generators, flag.order().clone());
        Ok(CanonicalSubspace {
            image: flag.subspace(),
            representative: space.matrix(&there),
            stabiliser,
        })
    }

    /// The matrices that fix the span of some rows. It costs as much as [`canonical`](Self::canonical).
    pub fn stabiliser(&self, rows: &Matrix) -> Result<Self, Error> {
        Ok(self.canonical(rows)?.stabiliser)
    }

    /// A matrix of the group that takes one span to another, if there is one. It costs two canonical forms.
    pub fn transporter(&self, from: &Matrix, to: &Matrix) -> Result<Option<Matrix>, Error> {
        let least = |rows| self.least(rows).map(|(flag, there, _)| (flag.subspace(), there));
        let (space, (from, there), (to, back)) = (self.space(), least(from)?, least(to)?);
        Ok((from == to).then(|| space.matrix(&space.compose(&there, &space.inverse(&back)))))
    }

    /// The least flag, an element that takes the span to it, and whether the flag is dual.
    fn least(&self, rows: &Matrix) -> Result<(Flag, Linear, bool), Error> {
        let (space, mut basis) = (self.space(), Vec::new());
        space.pack(rows)?.into_iter().for_each(|row| _ = space.extend(&mut basis, row));
        let is_dual = 2 * basis.len() > self.dimension();
        if is_dual {
            basis = space.pack(&space.unpack(basis).dual())?;
        }
        let mut flag = Flag::new(self, is_dual);
        let there = flag.minimise(&basis);
        Ok((flag, if is_dual { space.contragredient(&there) } else { there }, is_dual))
    }
}
