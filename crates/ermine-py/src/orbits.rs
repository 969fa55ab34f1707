//! A classification, a few orbits at a time.

use std::sync::{Mutex, PoisonError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use subset_orbits::{Classification, Error, Part, Representatives};

use crate::group::Group;
use crate::guard::{Failure, guarded};
use crate::points::{self, points};

/// The points of each set in four bytes each, the lowest first, and the order of each stabiliser in decimal unless
/// that is 1. Bytes cost far less than lists to make and to pickle.
type Found = (Vec<Vec<u8>>, Vec<Option<String>>);

#[pyclass(frozen, module = "ermine._ermine")]
#[derive(Debug)]
pub(crate) struct Orbits {
    representatives: Mutex<Representatives<'static>>,
    /// Those found but not yet given, which a stop must not lose.
    found: Mutex<Found>,
}

#[pymethods]
impl Orbits {
    #[staticmethod]
    fn start(
        py: Python<'_>,
        group: &Group,
        degree: usize,
        sizes: (usize, usize),
        avoid: Vec<Bound<'_, PyAny>>,
        part: (u32, u32),
    ) -> PyResult<Self> {
        let (degree, avoid) =
            (points::degree(degree)?, avoid.iter().map(points).collect::<PyResult<Vec<_>>>()?);
        let part = Part::new(part.0, part.1)
            .ok_or_else(|| PyValueError::new_err("there is no such part"))?;
        let group =
            guarded(py, None, || group.0.group().with_degree(degree).map_err(Failure::value))?;
        let representatives =
            Classification::of_sizes(group, sizes.0..=sizes.1).avoid(avoid).part(part).iter();
        Ok(Self { representatives: representatives.into(), found: Mutex::default() })
    }

    /// Finds up to so many more, and says whether it found them all.
    fn advance(&self, py: Python<'_>, count: usize, timeout: Option<f64>) -> PyResult<bool> {
        guarded(py, timeout, || {
            let mut representatives =
                self.representatives.lock().unwrap_or_else(PoisonError::into_inner);
            for _ in 0..count {
                let orbit = match representatives.next() {
                    Some(Ok(orbit)) => orbit,
                    Some(Err(Error::Stopped { .. })) => return Err(Failure::stopped()),
                    Some(Err(error)) => return Err(Failure::value(error)),
                    None => return Ok(false),
                };
                let (sets, orders) =
                    &mut *self.found.lock().unwrap_or_else(PoisonError::into_inner);
                sets.push(
                    orbit
                        .points()
                        .iter()
                        .flat_map(|point| (point.index() as u32).to_le_bytes())
                        .collect(),
                );
                orders.push((*orbit.order() != 1).then(|| orbit.order().to_string()));
            }
            Ok(true)
        })
    }

    fn take(&self) -> Found {
        std::mem::take(&mut self.found.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
