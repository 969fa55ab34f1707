//! Points and permutations, which in Python count from 0.

use problem_io::limits::MAX_DEGREE;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict};
use search::{Perm, Point, SparsePerm};

#[inline]
pub(crate) fn point(value: &Bound<'_, PyAny>) -> PyResult<Point> {
    match value.extract::<usize>() {
        Ok(index) if index < MAX_DEGREE && !value.is_instance_of::<PyBool>() => {
            Ok(Point::from_index(index))
        }
        _ if value.is_instance_of::<PyBool>() || !value.hasattr("__index__")? => {
            Err(PyTypeError::new_err(format!(
                "a point must be an int, not {}",
                value.get_type().name()?
            )))
        }
        _ => Err(PyValueError::new_err(format!(
            "a point must be from 0 to {}, not {value}",
            MAX_DEGREE - 1
        ))),
    }
}

pub(crate) fn points(values: &Bound<'_, PyAny>) -> PyResult<Vec<Point>> {
    values.try_iter()?.map(|value| point(&value?)).collect()
}

pub(crate) fn degree(degree: usize) -> PyResult<usize> {
    let refusal =
        || PyValueError::new_err(format!("the degree must be at most {MAX_DEGREE}, not {degree}"));
    Some(degree).filter(|&degree| degree <= MAX_DEGREE).ok_or_else(refusal)
}

/// From a dictionary of the points that move, or a list of all the images.
pub(crate) fn sparse(value: &Bound<'_, PyAny>) -> PyResult<SparsePerm> {
    let perm = match value.cast::<PyDict>() {
        Ok(moves) => SparsePerm::from_moves(
            moves
                .iter()
                .map(|(from, to)| Ok((point(&from)?, point(&to)?)))
                .collect::<PyResult<Vec<_>>>()?,
        ),
        Err(_) => Perm::from_images(points(value)?).map(|perm| (&perm).into()),
    };
    perm.map_err(|_| {
        PyValueError::new_err("this is not a permutation: its images must be its points, each once")
    })
}

pub(crate) fn indices(points: &[Point]) -> Vec<usize> {
    points.iter().map(|point| point.index()).collect()
}

pub(crate) fn moves<'py>(py: Python<'py>, perm: &SparsePerm) -> PyResult<Bound<'py, PyDict>> {
    let moves = PyDict::new(py);
    perm.moves().iter().try_for_each(|(from, to)| moves.set_item(from.index(), to.index()))?;
    Ok(moves)
}
