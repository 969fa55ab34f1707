//! A time limit on waiting for input, during which a thread cannot look at the clock.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use search::Stopped;

use crate::interrupt;
use crate::output::Failure;

/// A thread that is not waiting has this long to notice its deadline, and to report in full.
const GRACE: Duration = Duration::from_secs(1);

/// Ends the program, unless it is dropped soon after the time limit at the latest.
pub(crate) struct Watch {
    _alive: Option<Sender<()>>,
}

impl Watch {
    pub(crate) fn new(timeout: Option<Duration>) -> Self {
        let start = |timeout: Duration| {
            let (alive, dropped) = mpsc::channel();
            // If no thread can be had, the limit still holds whenever input arrives.
            _ = std::thread::Builder::new().spawn(move || {
                if dropped.recv_timeout(timeout.saturating_add(GRACE))
                    == Err(RecvTimeoutError::Timeout)
                {
                    interrupt::exit(Failure::Stopped(Stopped::Deadline).report());
                }
            });
            alive
        };
        Self { _alive: timeout.map(start) }
    }
}
