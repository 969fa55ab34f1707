//! A value that is built on first use, and that a thread can stop waiting for.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::check_clock;
use crate::tuning;

/// Like [`OnceLock`], but a thread that waits while another builds the value keeps to its own
/// limits. If the builder is stopped, a waiting thread takes over.
#[derive(Debug)]
#[doc(hidden)]
pub struct Lazy<T> {
    value: OnceLock<T>,
    building: AtomicBool,
}

/// The right to build, which is given up on unwinding too.
struct Turn<'a>(&'a AtomicBool);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.0.store(false, Ordering::Release);
    }
}

impl<T> Lazy<T> {
    /// The value, if it has been built.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value, which `build` gives if no thread has built it yet.
    #[inline]
    pub fn get_or_init(&self, build: impl FnOnce() -> T) -> &T {
        self.get().unwrap_or_else(|| self.take_turn(build))
    }

    #[cold]
    fn take_turn(&self, build: impl FnOnce() -> T) -> &T {
        let mut nap = 1;
        while self.building.swap(true, Ordering::Acquire) {
            check_clock();
            std::thread::sleep(Duration::from_micros(nap));
            nap = tuning::LONGEST_NAP.get().min(2 * nap);
        }
        let _turn = Turn(&self.building);
        self.value.get_or_init(build)
    }
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), building: AtomicBool::new(false) }
    }
}

impl<T> From<T> for Lazy<T> {
    fn from(value: T) -> Self {
        Self { value: value.into(), ..Self::default() }
    }
}

impl<T: Clone> Clone for Lazy<T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), ..Self::default() }
    }
}
