//! From Python's nested collections and lists of edges to objects.

use problem_io::limits::MAX_NESTING;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyInt, PyList, PyRange, PySet, PyTuple};
use search::perm_core::checkpoint;
use search::{GraphBuilder, Point};

use crate::group::Group;
use crate::guard::{Failure, guarded};
use crate::points::{point, sparse};

/// A list may hold another many times over, so a small value can stand for a huge object.
const MOST_MEMBERS: usize = 1 << 25;

#[pyclass(frozen, module = "ermine._ermine")]
#[derive(Debug)]
pub(crate) struct Object {
    pub(crate) object: search::Object,
    /// One more than the largest point that was named.
    #[pyo3(get)]
    degree: usize,
}

/// Putting a set in order may take a search, so that waits until the GIL is released.
enum Tree {
    Leaf(search::Object),
    Nest(bool, Vec<Tree>),
}

impl Tree {
    fn build(self) -> search::Object {
        checkpoint(8);
        match self {
            Self::Leaf(object) => object,
            Self::Nest(true, members) => search::Object::set(members.into_iter().map(Self::build)),
            Self::Nest(false, members) => {
                search::Object::list(members.into_iter().map(Self::build))
            }
        }
    }
}

struct Reader<'a, 'py> {
    other: &'a Bound<'py, PyAny>,
    degree: usize,
    members: usize,
}

impl<'py> Reader<'_, 'py> {
    fn read(&mut self, value: &Bound<'py, PyAny>, depth: usize) -> PyResult<Tree> {
        self.members += 1;
        if depth > MAX_NESTING || self.members > MOST_MEMBERS {
            return Err(PyValueError::new_err(format!(
                "an object may be nested {MAX_NESTING} deep, and have {MOST_MEMBERS} members in all"
            )));
        }
        let is_set = || value.is_instance_of::<PyFrozenSet>() || value.is_instance_of::<PySet>();
        let is_list = || {
            value.is_instance_of::<PyTuple>()
                || value.is_instance_of::<PyList>()
                || value.is_instance_of::<PyRange>()
        };
        let (object, degree) = if value.is_instance_of::<PyInt>() {
            point(value).map(|point| (point.into(), point.index() + 1))?
        } else if is_set() || is_list() {
            let members = value.try_iter()?.map(|member| self.read(&member?, depth + 1));
            return Ok(Tree::Nest(is_set(), members.collect::<PyResult<_>>()?));
        } else if let Ok(known) = value.cast::<Object>() {
            (known.get().object.clone(), known.get().degree)
        } else if let Ok(group) = value.cast::<Group>() {
            (group.get().0.group().clone().into(), group.get().0.group().degree())
        } else {
            return self.read(&self.other.call1((value,))?, depth + 1);
        };
        self.degree = self.degree.max(degree);
        Ok(Tree::Leaf(object))
    }
}

/// `other` turns any value of another type into one of those that are known here.
#[pyfunction]
pub(crate) fn encode<'py>(
    value: &Bound<'py, PyAny>,
    other: &Bound<'py, PyAny>,
    timeout: Option<f64>,
) -> PyResult<Object> {
    let mut reader = Reader { other, degree: 0, members: 0 };
    let object = match reader.read(value, 0)? {
        Tree::Leaf(object) => object,
        tree => guarded(value.py(), timeout, || Ok(tree.build()))?,
    };
    Ok(Object { object, degree: reader.degree })
}

#[pyfunction]
pub(crate) fn perm(images: &Bound<'_, PyAny>, degree: usize) -> PyResult<Object> {
    let perm = sparse(images)?;
    Ok(Object { degree: crate::points::degree(degree.max(perm.degree()))?, object: perm.into() })
}

/// The label 0 is none. With no labels at all, their list may be empty.
#[pyfunction]
pub(crate) fn graph(
    is_directed: bool,
    edges: &Bound<'_, PyAny>,
    edge_labels: Vec<u32>,
    node_labels: Vec<(usize, u32)>,
    degree: usize,
) -> PyResult<Object> {
    let ends = |edge: PyResult<Bound<'_, PyAny>>| {
        let edge = edge?.cast_into::<PyTuple>()?;
        Ok([point(&*edge.get_borrowed_item(0)?)?, point(&*edge.get_borrowed_item(1)?)?])
    };
    let (py, degree, edges) = (
        edges.py(),
        crate::points::degree(degree)?,
        edges.try_iter()?.map(ends).collect::<PyResult<Vec<_>>>()?,
    );
    let object = guarded(py, None, || {
        let mut builder = if is_directed { GraphBuilder::digraph() } else { GraphBuilder::graph() };
        let text = |label: u32| (label > 0).then(|| label.to_string());
        for (at, [from, to]) in edges.into_iter().enumerate() {
            builder.join(from, to, edge_labels.get(at).copied().and_then(text).as_deref());
        }
        node_labels.into_iter().for_each(|(node, label)| {
            builder.vertex(Point::from_index(node), text(label).as_deref())
        });
        builder.build().map_err(Failure::value)
    })?;
    Ok(Object { object: object.into(), degree })
}
