//! A classification, a few orbits at a time.

use std::sync::{Mutex, PoisonError};

use matrix_groups::Matrix;
use problem_io::Orbit;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use search::Point;
use subset_orbits::{Classification, Colours, Error, Part};

use crate::group::Group;
use crate::guard::{Failure, calling, guarded};
use crate::matrices::MatrixGroup;
use crate::points::{self, points};

/// Sites, or none for all the points; a number of colours; and perhaps a count for each.
type Palette<'py> = (Option<Bound<'py, PyAny>>, usize, Option<Vec<usize>>);

#[pyclass(frozen, module = "ermine._ermine")]
#[derive(Debug)]
pub(crate) struct Classifier(problem_io::Classifier);

fn padded(py: Python<'_>, group: &Group, degree: usize) -> PyResult<search::Group> {
    let degree = points::degree(degree)?;
    guarded(py, None, || group.0.group().with_degree(degree).map_err(Failure::value))
}

fn passes<T: for<'py> IntoPyObject<'py>>(test: &Py<PyAny>, partial: T) -> bool {
    calling(|py| test.call1(py, (partial,))?.is_truthy(py))
}

#[pymethods]
impl Classifier {
    #[staticmethod]
    fn of_subsets(
        py: Python<'_>,
        group: &Group,
        degree: usize,
        sizes: (usize, usize),
        avoid: Vec<Bound<'_, PyAny>>,
        test: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let avoid = avoid.iter().map(points).collect::<PyResult<Vec<_>>>()?;
        let all =
            Classification::of_sizes(padded(py, group, degree)?, sizes.0..=sizes.1).avoid(avoid);
        let numbers = |set: &[Point]| Vec::from_iter(set.iter().map(|point| point.index()));
        let tested = test
            .into_iter()
            .fold(all, |all, test| all.hereditary(move |set| passes(&test, numbers(set))));
        Ok(Self(problem_io::Classifier::Subsets(tested)))
    }

    #[staticmethod]
    fn of_colourings(
        py: Python<'_>,
        group: &Group,
        degree: usize,
        palettes: Vec<Palette<'_>>,
        test: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let placed = palettes.into_iter().map(|(sites, colours, counts)| {
            let colours = counts.map_or(Colours::any(colours), Colours::counted);
            sites
                .iter()
                .try_fold(colours, |colours, sites| points(sites).map(|sites| colours.on(sites)))
        });
        let colours = placed.collect::<PyResult<Vec<_>>>()?.into_iter().reduce(Colours::and);
        let all = Classification::of_colourings(
            padded(py, group, degree)?,
            colours.unwrap_or(Colours::any(0)),
        );
        let numbers = |some: &[(Point, usize)]| {
            Vec::from_iter(some.iter().map(|(point, colour)| (point.index(), *colour)))
        };
        let tested = test
            .into_iter()
            .fold(all, |all, test| all.hereditary(move |some| passes(&test, numbers(some))));
        Ok(Self(problem_io::Classifier::Colourings(tested)))
    }

    #[staticmethod]
    fn of_subspaces(
        group: &MatrixGroup,
        dimensions: (usize, usize),
        test: Option<Py<PyAny>>,
    ) -> Self {
        let all = Classification::of_subspaces(group.0.clone(), dimensions.0..=dimensions.1);
        let tested = test.into_iter().fold(all, |all, test| {
            all.hereditary(move |basis: &Matrix| passes(&test, basis.rows().to_vec()))
        });
        Self(problem_io::Classifier::Subspaces(tested))
    }

    fn start(&self, part: u32, parts: u32) -> PyResult<Orbits> {
        let part =
            Part::new(part, parts).ok_or_else(|| PyValueError::new_err("there is no such part"))?;
        let orbits = self.0.clone().without_stabilisers().part(part).orbits();
        Ok(Orbits { orbits: orbits.into(), found: Mutex::default() })
    }

    /// The question, as text that differs for any other.
    fn describe(&self) -> String {
        format!("{:?}", self.0)
    }

    fn check_total(&self, total: &str) -> PyResult<()> {
        let total = total.parse().map_err(PyValueError::new_err)?;
        self.0.check_total(&total).map_err(|error| PyValueError::new_err(error.to_string()))
    }
}

#[pyclass(frozen, module = "ermine._ermine")]
pub(crate) struct Orbits {
    orbits: Mutex<Box<dyn Iterator<Item = Result<Orbit, Error>> + Send>>,
    /// Those found but not yet given, which a stop must not lose. Each is two lengths in bytes, the numbers of its
    /// representative, and the order of its stabiliser in decimal unless that is 1. A number takes four bytes, the lowest first.
    found: Mutex<Vec<u8>>,
}

#[pymethods]
impl Orbits {
    /// Finds up to so many more, and says whether it found them all.
    fn advance(&self, py: Python<'_>, count: usize, timeout: Option<f64>) -> PyResult<bool> {
        guarded(py, timeout, || {
            let mut orbits = self.orbits.lock().unwrap_or_else(PoisonError::into_inner);
            for _ in 0..count {
                let orbit = match orbits.next() {
                    Some(Ok(orbit)) => orbit,
                    Some(Err(Error::Stopped { .. })) => return Err(Failure::stopped()),
                    Some(Err(error)) => return Err(Failure::value(error)),
                    None => return Ok(false),
                };
                let (key, order) = (
                    orbit.key(),
                    if *orbit.order() == 1 { String::new() } else { orbit.order().to_string() },
                );
                let numbers = [4 * key.len() as u32, order.len() as u32].into_iter().chain(key);
                let found = &mut *self.found.lock().unwrap_or_else(PoisonError::into_inner);
                found.extend(numbers.flat_map(u32::to_le_bytes).chain(order.bytes()));
            }
            Ok(true)
        })
    }

    fn take(&self) -> Vec<u8> {
        std::mem::take(&mut self.found.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
