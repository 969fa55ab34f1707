//! Questions about subspaces under a matrix group, whose answers are matrices.

use std::fmt::Write;

use itertools::Itertools;
use matrix_groups::{Matrix, MatrixGroup, SCHEME};

use crate::Error;
use crate::conway::matrix_to_gap;

pub(crate) const ONLY_SUBSPACES: &str =
    "a matrix group is the one group of its problem, and acts only on subspaces";

/// An answer under a matrix group.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SubspaceAnswer {
    /// A solution, or an element that takes the subspace to its canonical form.
    pub representative: Matrix,
    /// All the solutions are this group times it, if all were asked for.
    pub group: Option<MatrixGroup>,
    /// The canonical form, if that was asked for.
    pub image: Option<Matrix>,
}

impl SubspaceAnswer {
    pub(crate) fn canonical(group: &MatrixGroup, rows: &Matrix) -> Result<Self, Error> {
        let form = group.canonical(rows).map_err(Error::new)?;
        Ok(Self {
            representative: form.representative,
            group: Some(form.stabiliser),
            image: Some(form.image),
        })
    }

    /// The elements that map each first subspace to its second. Each pair is solved in the stabiliser of
    /// the sources before it, whose elements go before the solution so far.
    pub(crate) fn transporter(
        group: &MatrixGroup,
        pairs: &[[&Matrix; 2]],
        wants_all: bool,
    ) -> Result<Option<Self>, Error> {
        let identity = Matrix::identity(group.field(), group.dimension());
        let (mut group, mut solution) = (group.clone(), identity);
        for (at, [from, to]) in pairs.iter().enumerate() {
            if [from, to].iter().any(|rows| rows.width() != group.dimension()) {
                return Err(Error::new(ONLY_SUBSPACES));
            }
            // The preimage of the target, by way of its annihilator.
            let target = to.dual().times(&solution.transposed()).dual();
            if (*from).clone().echelon() != target.clone().echelon() {
                let Some(step) = group.transporter(from, &target).map_err(Error::new)? else {
                    return Ok(None);
                };
                solution = step.times(&solution);
            }
            if wants_all || at + 1 < pairs.len() {
                group = group.stabiliser(from).map_err(Error::new)?;
            }
        }
        group.order();
        Ok(Some(Self { representative: solution, group: wants_all.then_some(group), image: None }))
    }

    /// The canonical form alone, in the notation or for GAP.
    #[doc(hidden)]
    pub fn image_line(&self, is_gap: bool) -> String {
        self.image
            .iter()
            .map(|image| if is_gap { matrix_to_gap(image) } else { image.to_string() })
            .collect()
    }

    /// The keys of JSON, each after a comma.
    pub(crate) fn write(&self, out: &mut String) -> std::fmt::Result {
        self.image
            .iter()
            .try_for_each(|image| write!(out, r#","image":"{image}","scheme":"{SCHEME}""#))?;
        if let Some(group) = &self.group {
            write!(out, r#","order":"{}","generators":[{}]"#, group.order(), quoted(group))?;
        }
        write!(out, r#","representative":"{}""#, self.representative)
    }

    /// The same as components of a record of GAP.
    pub(crate) fn for_gap(&self) -> Vec<(&'static str, String)> {
        let image = self
            .image
            .iter()
            .flat_map(|image| [("image", matrix_to_gap(image)), ("scheme", format!("{SCHEME:?}"))]);
        let group = self.group.iter().flat_map(|group| {
            [("order", group.order().to_string()), ("group", group_to_gap(group))]
        });
        image
            .chain([("representative", matrix_to_gap(&self.representative))])
            .chain(group)
            .collect()
    }
}

/// The generators, as strings of JSON.
pub(crate) fn quoted(group: &MatrixGroup) -> String {
    group.generators().iter().map(|g| format!("\"{g}\"")).join(",")
}

pub(crate) fn group_to_gap(group: &MatrixGroup) -> String {
    let (generators, size) = (group.generators().iter().map(matrix_to_gap), group.field().size());
    format!("Group([{}],IdentityMat({},GF({size})))", generators.format(","), group.dimension())
}
