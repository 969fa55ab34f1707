//! What every walker of one classification shares.

use std::ops::RangeInclusive;
use std::sync::Arc;

use search::{Group, Point};

use crate::avoid::Pattern;

pub(crate) type Test<'a> = Arc<dyn Fn(&[Point]) -> bool + Send + Sync + 'a>;

#[derive(Clone)]
pub(crate) struct Plan<'a> {
    pub(crate) group: Group,
    /// The sizes that are reported.
    pub(crate) sizes: RangeInclusive<usize>,
    /// Whether each set stands for its complement, which spares the walk the crowded middle sizes.
    pub(crate) is_complement: bool,
    /// None if the empty set is to be avoided.
    pub(crate) patterns: Option<Arc<[Pattern]>>,
    pub(crate) test: Option<Test<'a>>,
    pub(crate) arity: usize,
    pub(crate) cache_bytes: usize,
}

impl Plan<'_> {
    pub(crate) fn takes_every_set(&self) -> bool {
        self.test.is_none() && self.patterns.as_ref().is_some_and(|patterns| patterns.is_empty())
    }
}
