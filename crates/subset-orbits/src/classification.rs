//! The question, and how it becomes a plan.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::Itertools;
use search::perm_core::memory_share;
use search::{Group, Limits, Point, PreparedGroup};

use crate::arity::arity;
use crate::avoid::patterns;
use crate::error::Error;
use crate::plan::{Plan, Test};
use crate::share::{Part, Progress};
use crate::stabilisers::Stabilisers;
use crate::tuning;

/// The orbits of a group on some of the subsets of its points.
///
/// The time is about that of passing over the points once for each orbit of a smaller size. The memory
/// does not grow with the number of orbits. Which set stands for an orbit depends on the release and on
/// the question, but not on the generators, the threads, the parts or the limits.
#[derive(Clone)]
#[must_use]
pub struct Classification<'a> {
    pub(crate) group: Group,
    sizes: RangeInclusive<usize>,
    avoid: Vec<Vec<Point>>,
    test: Option<Test<'a>>,
    pub(crate) part: Part,
    pub(crate) limits: Limits,
    pub(crate) threads: usize,
    pub(crate) progress: Option<Progress>,
}

impl<'a> Classification<'a> {
    /// Of the subsets of one size.
    pub fn new(group: Group, size: usize) -> Self {
        Self::of_sizes(group, size..=size)
    }

    /// Of the subsets of several sizes, which come mixed. It costs no more than the hardest alone.
    pub fn of_sizes(group: Group, sizes: RangeInclusive<usize>) -> Self {
        Self {
            group,
            sizes,
            avoid: Vec::new(),
            test: None,
            part: Part::WHOLE,
            limits: Limits::new(),
            threads: 1,
            progress: None,
        }
    }

    /// Keeps only the subsets that hold no image of any of `sets`.
    pub fn avoid(mut self, sets: impl IntoIterator<Item = impl AsRef<[Point]>>) -> Self {
        self.avoid.extend(
            sets.into_iter().map(|set| set.as_ref().iter().copied().sorted().dedup().collect_vec()),
        );
        self
    }

    /// Keeps only the subsets that pass `test`, and any earlier test. It must be hereditary, that is
    /// true of every subset of a set that passes, and constant on orbits; a whole run mostly detects one
    /// that is not. The points come in any order, but the set without the last one has passed.
    pub fn hereditary(mut self, test: impl Fn(&[Point]) -> bool + Send + Sync + 'a) -> Self {
        let earlier = self.test.take();
        self.test = Some(Arc::new(move |set: &[Point]| {
            earlier.as_ref().is_none_or(|test| test(set)) && test(set)
        }));
        self
    }

    /// Does only one part of the work.
    pub fn part(self, part: Part) -> Self {
        Self { part, ..self }
    }

    /// Sets when to give up.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lets [`count`](Self::count) and [`for_each`](Self::for_each) use this many threads. The default is one.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// Shows the run in `progress`.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: Some(progress.clone()), ..self }
    }

    pub(crate) fn plan(&self) -> Result<Plan<'a>, Error> {
        let (degree, (least, most)) = (self.group.degree(), self.sizes.clone().into_inner());
        if most > degree {
            return Err(Error::Size { size: most, degree });
        }
        if let Some(&point) = self.avoid.iter().flatten().find(|point| point.index() >= degree) {
            return Err(Error::Avoid { point, degree });
        }
        let avoid = self.avoid.iter().filter(|set| set.len() <= most).collect_vec();
        let is_complement = tuning::COMPLEMENTS.holds(|| {
            avoid.is_empty() && self.test.is_none() && least <= most && degree - least < most
        });
        let sizes = if is_complement { degree - most..=degree - least } else { least..=most };
        let cache_bytes = memory_share(tuning::CACHE_BYTES.get());
        let (mut tree, prepared) =
            (Stabilisers::new(&self.group, cache_bytes), PreparedGroup::new(self.group.clone()));
        let patterns: Option<Arc<[_]>> = (least <= most && avoid.iter().all(|set| !set.is_empty()))
            .then(|| {
                avoid
                    .iter()
                    .flat_map(|set| patterns(&prepared, &mut tree, set))
                    .sorted()
                    .dedup()
                    .collect()
            });
        let mut arity = || arity(&mut tree, patterns.as_deref().unwrap_or_default(), *sizes.end());
        let arity = tuning::WEIGHTS.finds(|| Some(arity()).filter(|&arity| arity > 1)).unwrap_or(1);
        let (group, test) = (self.group.clone(), self.test.clone());
        Ok(Plan { group, sizes, is_complement, patterns, test, arity, cache_bytes })
    }
}

impl fmt::Debug for Classification<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { group, sizes, avoid, part, .. } = self;
        f.debug_struct("Classification")
            .field("group", group)
            .field("sizes", sizes)
            .field("avoid", avoid)
            .field("part", part)
            .finish_non_exhaustive()
    }
}
