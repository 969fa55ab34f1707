//! Matrix groups. A matrix is a list of rows, and a row is bytes.

use matrix_groups::{Error, Matrix, SCHEME, SmallField};
use problem_io::Notation;
use pyo3::prelude::*;

use crate::guard::{Failure, guarded};

type Rows = Vec<Vec<u8>>;

fn matrix(field: SmallField, width: usize, rows: Rows) -> Result<Matrix, Failure> {
    match rows.iter().find(|row| row.len() != width) {
        Some(row) => {
            Err(Failure::value(format!("a row has {} entries, and not {width}", row.len())))
        }
        None => Ok(Matrix::new(field, width, rows)),
    }
}

#[pyclass(frozen, module = "ermine._ermine")]
#[derive(Debug)]
pub(crate) struct MatrixGroup(pub(crate) matrix_groups::MatrixGroup);

impl MatrixGroup {
    fn span(&self, rows: Rows) -> Result<Matrix, Failure> {
        matrix(self.0.field(), self.0.dimension(), rows)
    }
}

#[pymethods]
impl MatrixGroup {
    #[staticmethod]
    fn generated(
        py: Python<'_>,
        size: usize,
        dimension: usize,
        generators: Vec<Rows>,
    ) -> PyResult<Self> {
        guarded(py, None, || {
            let field = SmallField::new(size).ok_or_else(|| Failure::value(Error::Field(size)))?;
            let matrices = generators.into_iter().map(|rows| matrix(field, dimension, rows));
            let matrices = matrices.collect::<Result<Vec<_>, _>>()?;
            matrix_groups::MatrixGroup::new(field, dimension, matrices)
                .map(Self)
                .map_err(Failure::value)
        })
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: &str) -> PyResult<Self> {
        guarded(py, None, || {
            let group = Notation::new().matrix_group(text).map_err(Failure::value)?;
            group
                .map(Self)
                .ok_or_else(|| Failure::value("expected a matrix group, such as GL(3,2)"))
        })
    }

    /// The order of the field, the dimension, and the generators.
    fn content(&self) -> (usize, usize, Vec<Rows>) {
        let generators = self.0.generators().iter().map(|g| g.rows().to_vec());
        (self.0.field().size(), self.0.dimension(), generators.collect())
    }

    fn order(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<String> {
        guarded(py, timeout, || Ok(self.0.order().to_string()))
    }

    /// The image, a matrix that gives it, the stabiliser, and the scheme's name.
    fn canonical(
        &self,
        py: Python<'_>,
        rows: Rows,
        timeout: Option<f64>,
    ) -> PyResult<(Rows, Rows, Self, &'static str)> {
        let form =
            guarded(py, timeout, || self.0.canonical(&self.span(rows)?).map_err(Failure::value))?;
        Ok((
            form.image.rows().to_vec(),
            form.representative.rows().to_vec(),
            Self(form.stabiliser),
            SCHEME,
        ))
    }

    fn transporter(
        &self,
        py: Python<'_>,
        source: Rows,
        target: Rows,
        timeout: Option<f64>,
    ) -> PyResult<Option<Rows>> {
        let found = guarded(py, timeout, || {
            self.0.transporter(&self.span(source)?, &self.span(target)?).map_err(Failure::value)
        })?;
        Ok(found.map(|g| g.rows().to_vec()))
    }
}
