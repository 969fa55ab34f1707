//! The tester behind `cargo xtask soak`.
//!
//! Most shortcuts start only once a large budget is spent, where no oracle can follow. So each case
//! draws the tuning constants, mostly tiny, and then a small problem. One number determines both.

mod ask;
mod case;
mod draw;
mod oracle;
mod run;
mod tuning;

pub use case::{Case, Ending};
pub use run::{Tally, run};
