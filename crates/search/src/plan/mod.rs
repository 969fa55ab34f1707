//! The plan: one table of all the ways to an answer, which take turns.
//!
//! A round goes down the table. The cheap rows come first and have one turn each, so most problems
//! end in the first round. The rows share the solutions that they find. To add a strategy, add a row.

mod attempts;
mod forms;
mod rounds;
mod search;
mod solver;
mod table;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use solver::{NodeStabiliser, Solver, left_group};
