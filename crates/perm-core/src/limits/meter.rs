//! For tests: the work that the kernels really do between two looks at the clock, whatever their
//! callers report.

use std::cell::Cell;

thread_local! {
    static SINCE_LOOK: Cell<usize> = const { Cell::new(0) };
    static LONGEST: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn count(work: usize) {
    SINCE_LOOK.set(SINCE_LOOK.get() + work);
}

pub(crate) fn look() {
    LONGEST.set(LONGEST.get().max(SINCE_LOOK.take()));
}

/// The most that `work` does in one go, and so the most that it does after it is told to stop.
pub(crate) fn longest_stretch<T>(work: impl FnOnce() -> T) -> usize {
    SINCE_LOOK.set(0);
    LONGEST.set(0);
    work();
    look();
    LONGEST.get()
}
