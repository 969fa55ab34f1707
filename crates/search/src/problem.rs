//! Stating a problem.

use std::fmt;

use extended_graph::{ExtendedStack, TakesExtended};
use partition_refine::Refiner;
use partition_refine::algebra::Concat;
use perm_core::{Coset, Group, Limits, Perm};
use refiners_catalog::{Object, PreparedGroup};

use crate::canonical::label_part;
use crate::plan::{Solver, left_group};
use crate::statement::{Constraint, Statement};
use crate::walk::{Oracle, Settings};
use crate::{Answer, Error, Find, Progress, name_extras};

/// How closely the transporter of two stacks is approximated at each node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Approximator {
    /// By equitable refinement, which is nearly linear.
    #[default]
    Equitable,
    /// Exactly, by a search of its own. With perfect refiners the outer search ends at the root.
    Exact,
}

/// The exact approximator is this same search, with the equitable one.
const ORACLE: Oracle = Oracle {
    namer: name_extras,
    transport: |degree, from, to, find| {
        let answer = Problem::new(degree).transport(from, to).solve(find);
        answer.map_err(Error::raise_if_stopped).expect("a stack lives on its own points")
    },
    is_two_closed: |group| is_two_closed(group).map_err(Error::raise_if_stopped).unwrap_or(false),
};

/// The permutations of some points that meet every constraint, to be searched for with stacks of
/// type `S`. Stating a problem does no work, and mistakes in it are reported when it is solved.
///
/// ```
/// use search::{Group, Perm, PartitionStack, Problem};
///
/// let dihedral: Group = "Group((1,2,3,4),(1,3))".parse()?;
/// let (x, y): (Perm, Perm) = ("(1,3)".parse()?, "(2,4)".parse()?);
/// let coset = Problem::new(4).within(&dihedral).transport(&x, &y).coset()?.unwrap();
/// assert_eq!(*coset.group().order(), 4);
///
/// let problem = Problem::<PartitionStack>::in_framework(4).normalise(&dihedral);
/// assert_eq!(problem.group()?, dihedral);
/// # Ok::<(), search::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Problem<S: TakesExtended = ExtendedStack> {
    statement: Statement<S>,
    limits: Limits,
    settings: Settings,
    progress: Option<Progress>,
}

impl Problem {
    /// All permutations of `degree` points, in extended graph backtracking.
    pub fn new(degree: usize) -> Self {
        Self::in_framework(degree)
    }
}

impl<S: TakesExtended> Problem<S> {
    /// All permutations of `degree` points, in the framework of `S`.
    pub fn in_framework(degree: usize) -> Self {
        Self {
            statement: Statement { degree, constraints: Vec::new() },
            limits: Limits::new(),
            settings: Settings { labeller: Some(label_part), ..Settings::default() },
            progress: None,
        }
    }

    fn and(mut self, constraint: Constraint<S>) -> Self {
        self.statement.constraints.push(constraint);
        self
    }

    /// Keeps the elements of `group`. Pass a [`PreparedGroup`] to share work between problems.
    pub fn within(self, group: impl Into<PreparedGroup>) -> Self {
        self.and(Constraint::Within(group.into()))
    }

    /// Keeps the elements of `coset`.
    pub fn within_coset(self, coset: &Coset) -> Self {
        self.and(Constraint::Coset(coset.clone()))
    }

    /// Keeps the elements of the 2-closure of `group`.
    pub fn within_two_closure(self, group: &Group) -> Self {
        self.and(Constraint::TwoClosure(group.clone()))
    }

    /// Keeps those that fix `object`. For a permutation that is its centraliser.
    pub fn stabilise(self, object: impl Into<Object>) -> Self {
        let object = object.into();
        self.transport(object.clone(), object)
    }

    /// Keeps those that map `from` to `to`.
    pub fn transport(self, from: impl Into<Object>, to: impl Into<Object>) -> Self {
        self.and(Constraint::Transport(from.into(), to.into()))
    }

    /// Keeps those that commute with every element of `group`. Alone, this takes polynomial time.
    pub fn centralise(self, group: &Group) -> Self {
        self.stabilise(Object::list(group.sparse_generators()))
    }

    /// Keeps those that normalise `group`.
    pub fn normalise(self, group: &Group) -> Self {
        self.stabilise(group)
    }

    /// Keeps each x with `x⁻¹ · from · x = to`.
    pub fn conjugate(self, from: &Group, to: &Group) -> Self {
        self.transport(from, to)
    }

    /// Keeps those that a refiner of your own accepts.
    pub fn refiner(self, refiner: impl Refiner<S> + 'static) -> Self {
        self.and(Constraint::Refiner(Box::new(refiner)))
    }

    /// Sets the approximator.
    pub fn approximator(mut self, approximator: Approximator) -> Self {
        self.settings.exact = (approximator == Approximator::Exact).then_some(ORACLE);
        self
    }

    /// Sets when to give up.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Gives up after this many nodes.
    pub fn node_limit(mut self, nodes: u64) -> Self {
        self.settings.node_limit = Some(nodes);
        self
    }

    /// Lets a slow search use this many threads. The default is one.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Shows the search in `progress` while it runs.
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.progress = Some(progress.clone());
        self
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.statement.degree
    }

    /// The solutions, which must form a group.
    pub fn group(&self) -> Result<Group, Error> {
        let answer = self.solve(Find::All)?;
        answer
            .group
            .filter(|_| answer.representative.is_some_and(|x| x.is_identity()))
            .ok_or(Error::NotAGroup)
    }

    /// The solutions, if there are any.
    pub fn coset(&self) -> Result<Option<Coset>, Error> {
        Ok(self.solve(Find::All)?.coset())
    }

    /// One solution, if there is any.
    pub fn element(&self) -> Result<Option<Perm>, Error> {
        Ok(self.solve(Find::One)?.representative)
    }

    /// The answer with its statistics. The time is exponential at worst.
    pub fn solve(&self, find: Find) -> Result<Answer, Error> {
        let progress = self.progress.clone().unwrap_or_default();
        progress.reset();
        let mut settings = Settings { progress: progress.clone(), ..self.settings.clone() };
        // No stop may start while the thread unwinds, and workers cannot see that it does.
        settings.node_limit.take_if(|_| std::thread::panicking());
        let (limits, mut solver) = (self.limits.with_current(), Solver::new(find, settings));
        limits.clone().run_alone(|| solver.solve(&self.statement)).unwrap_or_else(|reason| {
            // An enclosing limit may have been reached too, and must not lose what was found.
            let found = limits.for_report().run_alone(|| solver.found_so_far());
            let found = found.ok().flatten().unwrap_or_else(|| Group::trivial(self.degree()));
            Err(Error::Stopped { reason, found, statistics: progress.statistics(false) })
        })
    }

    /// The permutations that map the left side to itself, even if none maps it to the right.
    pub(crate) fn left_group(&self) -> Result<Group, Error> {
        let settings = Settings { labeller: self.settings.labeller, ..Settings::default() };
        Ok(left_group(self.statement.as_stated(None)?, settings))
    }

    /// Runs `work` under the problem's limits.
    pub(crate) fn limited<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        self.limits.run(work).unwrap_or_else(|reason| Err(Error::stopped(reason, self.degree())))
    }

    /// A refiner for each constraint, each perfect if it can be. With `two_closed`, subgroups are tested
    /// for being 2-closed.
    pub(crate) fn refiners(&self, two_closed: bool) -> Result<Concat<S>, Error> {
        Ok(self.statement.as_stated(two_closed.then_some(ORACLE))?.refiners)
    }
}

impl<S: TakesExtended> fmt::Debug for Problem<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problem")
            .field("degree", &self.degree())
            .field("framework", &S::FRAMEWORK)
            .field("constraints", &self.statement.constraints.len())
            .finish_non_exhaustive()
    }
}

/// Whether `group` is the largest group with its orbits on pairs. This takes a search.
pub fn is_two_closed(group: &Group) -> Result<bool, Error> {
    Ok(Problem::new(group.degree()).within_two_closure(group).group()?.order() == group.order())
}
