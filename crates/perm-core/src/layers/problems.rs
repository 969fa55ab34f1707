//! Conjugacy and intersections in a group that has layers.

use super::layered::Layered;
use super::lift::{Goal, Lift};
use super::series::Series;
use super::solutions::{Solutions, TooLong};
use crate::{Coset, Group, Order, Perm};

/// The layers of a group. A problem about its subgroups is solved on the top by other means, and
/// lifted from there.
#[derive(Debug)]
#[doc(hidden)]
pub struct Layers {
    degree: usize,
    series: Series,
}

/// A subgroup of the group of some [`Layers`].
#[derive(Debug)]
#[doc(hidden)]
pub struct Subgroup<'a> {
    group: &'a Group,
    generators: Vec<Perm>,
    top: Group,
}

impl Subgroup<'_> {
    /// What it does on the top.
    pub fn top(&self) -> &Group {
        &self.top
    }
}

impl Layers {
    /// None if the group has no layer.
    pub fn new(group: &Group) -> Option<Self> {
        Some(Self {
            degree: group.degree(),
            series: Series::new(group.generators(), group.orbits())?,
        })
    }

    /// Extends a subgroup.
    pub fn subgroup<'a>(&self, group: &'a Group) -> Subgroup<'a> {
        let generators = self.series.extend_all(group.generators());
        let top = Group::trusted(self.series.top, self.series.on_top(&generators));
        Subgroup { group, generators, top }
    }

    /// What an element does on the top.
    pub fn on_top(&self, g: &Perm) -> Perm {
        self.series.on_top([&self.series.extend(g)]).pop().unwrap_or_default()
    }

    fn layered(&self, Subgroup { group, generators, top }: &Subgroup<'_>) -> Layered<'_> {
        Layered::whole(&self.series, generators, top.order(), group.order())
    }

    /// The elements of `host` that act on the top as those of `coset` do.
    pub fn preimage(&self, host: &Subgroup<'_>, coset: &Coset) -> Coset {
        let layered = self.layered(host);
        let lifts = Vec::from_iter(coset.group().generators().iter().map(|g| layered.lift(g)));
        let generators = lifts.iter().chain(layered.kernel()).map(|g| self.series.restrict(g));
        let order = &(host.group.order() / host.top.order()) * coset.group().order();
        let element = self.series.restrict(&layered.lift(coset.representative()));
        Coset::new(Group::trusted(self.degree, generators).assume_order(order), element)
    }

    /// The elements of `host` that conjugate one of its subgroups to another, or to itself. On the top,
    /// the two must be equal and normal in the host. It gives up once long orbits have taken this much `work`.
    pub fn conjugate(
        &self,
        host: &Subgroup<'_>,
        left: &Subgroup<'_>,
        right: Option<&Subgroup<'_>>,
        work: u64,
    ) -> Result<Option<Coset>, TooLong> {
        let (own, other) = (self.layered(left), right.map(|right| self.layered(right)));
        let goal =
            Goal::Conjugate { generators: &left.generators, left: &own, right: other.as_ref() };
        self.lift(host, goal, Some(left), work)
    }

    /// The same for two elements of `host`. On the top, they must be equal and central in it.
    pub fn centralise(
        &self,
        host: &Subgroup<'_>,
        left: &Perm,
        right: &Perm,
        work: u64,
    ) -> Result<Option<Coset>, TooLong> {
        let [left, right] = [left, right].map(|g| self.series.extend(g));
        let right = Some(&right).filter(|&right| *right != left);
        self.lift(host, Goal::Centralise { left: &left, right }, None, work)
    }

    /// The elements of `host` that lie in the coset `other · shift`. On the top, that must hold the host.
    pub fn meet(
        &self,
        host: &Subgroup<'_>,
        other: &Subgroup<'_>,
        shift: &Perm,
        work: u64,
    ) -> Result<Option<Coset>, TooLong> {
        let (other, shift) = (self.layered(other), self.series.extend(shift));
        let goal = Goal::Meet { other: &other, shift: Some(&shift).filter(|g| !g.is_identity()) };
        self.lift(host, goal, None, work)
    }

    /// `inner` is known to consist of solutions, and is normal among them.
    fn lift(
        &self,
        host: &Subgroup<'_>,
        goal: Goal<'_>,
        inner: Option<&Subgroup<'_>>,
        work: u64,
    ) -> Result<Option<Coset>, TooLong> {
        let (series, layered) = (&self.series, self.layered(host));
        let is_new = |g: &&Perm| {
            let on_top = series.on_top([*g]).pop();
            on_top.is_some_and(|g| !inner.is_some_and(|inner| inner.top.contains(&g)))
        };
        let solutions = Solutions {
            series,
            inner: inner.map(|inner| inner.generators.clone()).unwrap_or_default(),
            top: host.generators.iter().filter(is_new).cloned().collect(),
            top_order: host.top.order().clone(),
            steps: Vec::new(),
        };
        let back = Perm::identity(series.degree());
        let mut lift = Lift { host: &layered, goal, solutions, back, work };
        if !lift.run()? {
            return Ok(None);
        }
        let Lift { solutions, back, .. } = lift;
        let below = inner.map(|inner| inner.group.order() / inner.top.order()).unwrap_or_default();
        let steps = Order::product(solutions.steps.iter().map(|&(_, prime)| prime));
        let order = &(&solutions.top_order * &below) * &steps;
        let generators =
            solutions.inner.iter().chain(solutions.outer()).map(|g| series.restrict(g));
        let group = Group::trusted(self.degree, generators).assume_order(order);
        Ok(Some(Coset::new(group, series.restrict(&back.inverse()))))
    }
}
