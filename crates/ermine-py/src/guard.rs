//! The one way into the libraries: without the GIL, under limits, and with nothing left to unwind.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyException, PyKeyboardInterrupt, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use search::Limits;

/// How often a search on the main thread takes the GIL, to let Python handle signals.
const POLL: Duration = Duration::from_millis(40);

pyo3::create_exception!(
    _ermine,
    Stopped,
    PyException,
    "Its arguments are whether that was by Ctrl-C, and what was found."
);

thread_local! {
    static IS_MAIN: Cell<Option<bool>> = const { Cell::new(None) };
    static LAST_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal's handler raised.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Makes the Python object for what was found, once the GIL is held again.
type Found = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

/// Why some work has no result.
pub(crate) enum Failure {
    Value(String),
    /// A limit.
    Stopped(Found),
}

impl Failure {
    pub(crate) fn value(cause: impl ToString) -> Self {
        Self::Value(cause.to_string())
    }

    pub(crate) fn stopped() -> Self {
        Self::Stopped(Box::new(|py| Ok(py.None())))
    }
}

fn is_interrupted() -> bool {
    let now = Instant::now();
    if IS_MAIN.get() == Some(true) && LAST_POLL.get().is_none_or(|last| now > last + POLL) {
        LAST_POLL.set(Some(now));
        if let Err(raised) = Python::attach(|py| py.check_signals()) {
            RAISED.set(Some(raised));
        }
    }
    RAISED.with_borrow(Option::is_some)
}

/// Runs the caller's code from within guarded work. What it raises stops that work, and is raised by it.
pub(crate) fn calling<T>(call: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
    Python::attach(call).unwrap_or_else(|raised| {
        RAISED.set(Some(raised));
        search::Stopped::Cancelled.raise()
    })
}

/// `timeout` is in seconds.
pub(crate) fn guarded<T: Send>(
    py: Python<'_>,
    timeout: Option<f64>,
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> PyResult<T> {
    if IS_MAIN.get().is_none() {
        let threading = py.import("threading")?;
        IS_MAIN.set(Some(
            threading.call_method0("current_thread")?.is(threading.call_method0("main_thread")?),
        ));
    }
    LAST_POLL.set(Some(Instant::now()));
    let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok());
    let limits = timeout.into_iter().fold(Limits::new().poll(is_interrupted), Limits::timeout);
    let result = py.detach(|| catch_unwind(AssertUnwindSafe(|| limits.run_alone(work))));
    let Ok(result) = result else {
        return Err(RAISED.take().unwrap_or_else(|| {
            PyRuntimeError::new_err("Ermine has a bug; please report this call")
        }));
    };
    match (result.unwrap_or_else(|_| Err(Failure::stopped())), RAISED.take()) {
        (Err(Failure::Stopped(found)), raised)
            if raised
                .as_ref()
                .is_none_or(|raised| raised.is_instance_of::<PyKeyboardInterrupt>(py)) =>
        {
            Err(Stopped::new_err((raised.is_some(), found(py)?)))
        }
        (_, Some(raised)) => Err(raised),
        (Ok(value), None) => Ok(value),
        (Err(Failure::Value(cause)), None) => Err(PyValueError::new_err(cause)),
        (Err(Failure::Stopped(_)), None) => unreachable!("the first arm has it"),
    }
}
