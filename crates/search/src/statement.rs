//! A list of constraints, and the refiners for it.

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::algebra::Concat;
use partition_refine::{Pair, Refiner, Side};
use perm_core::{Coset, Group, Perm, Point};
use refiners_catalog::{
    Conjugacy, Crossing, Membership, Object, PreparedGroup, Trails, Transporter, TwoClosure, View,
};

use crate::walk::Oracle;
use crate::{Error, tuning};

#[derive(Clone)]
pub(crate) enum Constraint<S: TakesExtended> {
    Within(PreparedGroup),
    Coset(Coset),
    Transport(Object, Object),
    TwoClosure(Group),
    Refiner(Box<dyn Refiner<S>>),
}

#[derive(Clone)]
pub(crate) struct Statement<S: TakesExtended> {
    pub(crate) degree: usize,
    pub(crate) constraints: Vec<Constraint<S>>,
}

/// What a search starts from.
pub(crate) struct Form<S: TakesExtended> {
    pub(crate) degree: usize,
    pub(crate) refiners: Concat<S>,
    /// If some of them start with their thinnest graphs, how many times its other work an attempt
    /// with those may waste.
    pub(crate) thin: Option<u64>,
}

impl<S: TakesExtended> Constraint<S> {
    /// The group whose orbits every solution from the left side to itself must preserve.
    pub(crate) fn bound(&self) -> Option<&Group> {
        match self {
            Self::Within(group) => Some(group.group()),
            Self::Coset(coset) => Some(coset.group()),
            Self::TwoClosure(group) => Some(group),
            Self::Transport(..) | Self::Refiner(_) => None,
        }
    }

    fn membership(&self, degree: usize) -> Option<Result<Membership, refiners_catalog::Error>> {
        match self {
            Self::Within(group) => Some(Membership::group(degree, group)),
            Self::Coset(coset) => Some(Membership::coset(degree, coset)),
            _ => None,
        }
    }
}

impl<S: TakesExtended> Statement<S> {
    /// The groups that a solution must lie in.
    pub(crate) fn hosts(&self) -> Vec<&PreparedGroup> {
        self.constraints
            .iter()
            .filter_map(
                |constraint| {
                    if let Constraint::Within(group) = constraint { Some(group) } else { None }
                },
            )
            .collect()
    }

    /// The first subgroup that must be conjugated to another, alone or in a list, and the other constraints.
    pub(crate) fn split_subgroups(&self) -> Option<(Pair<Group>, Self)> {
        let (at, groups, others) =
            self.constraints.iter().enumerate().find_map(|(at, constraint)| {
                let Constraint::Transport(from, to) = constraint else { return None };
                let mut pairs = members(from, to)?;
                let is_groups =
                    |(from, to): &(Object, Object)| from.as_group().and(to.as_group()).is_some();
                let (from, to) = pairs.remove(pairs.iter().position(is_groups)?);
                let padded = |object: Object| object.as_group()?.with_degree(self.degree).ok();
                Some((at, Pair::new(padded(from)?, padded(to)?), pairs))
            })?;
        let mut constraints = self.constraints.clone();
        constraints
            .splice(at..=at, others.into_iter().map(|(from, to)| Constraint::Transport(from, to)));
        Some((groups, Self { degree: self.degree, constraints }.without_idle_hosts()))
    }

    /// A group that a solution must lie in, two of its elements that it must conjugate, and the other constraints.
    pub(crate) fn split_elements(&self) -> Option<(Group, Pair<Perm>, Self)> {
        let (mut constraints, degree) = (self.constraints.clone(), self.degree);
        let at = constraints.iter().position(|own| matches!(own, Constraint::Within(_)))?;
        let host = constraints.remove(at).bound()?.with_degree(degree).ok()?;
        let member = |object: &Object| match object.view() {
            View::Perm(g) => Some(g.to_perm(degree)).filter(|g| host.contains(g)),
            _ => None,
        };
        let (at, elements) = constraints.iter().enumerate().find_map(|(at, constraint)| {
            let Constraint::Transport(from, to) = constraint else { return None };
            Some((at, Pair::new(member(from)?, member(to)?)))
        })?;
        constraints.remove(at);
        Some((host, elements, Self { degree, constraints }))
    }

    /// Two groups or cosets that a solution must lie in, and the other constraints.
    pub(crate) fn split_cosets(&self) -> Option<([Coset; 2], Self)> {
        let is_coset = |constraint: &Constraint<S>| {
            matches!(constraint, Constraint::Within(_) | Constraint::Coset(_))
        };
        let (first, second) = self.constraints.iter().positions(is_coset).next_tuple()?;
        let mut constraints = self.constraints.clone();
        let mut take = |at| {
            let constraint = constraints.remove(at);
            let shift = if let Constraint::Coset(coset) = &constraint {
                coset.representative().clone()
            } else {
                Perm::default()
            };
            Some(Coset::new(
                constraint.bound()?.with_degree(self.degree).ok()?,
                shift.with_degree(self.degree).ok()?,
            ))
        };
        let (second, first) = (take(second)?, take(first)?);
        Some(([first, second], Self { degree: self.degree, constraints }))
    }

    /// Every permutation lies in the symmetric group.
    fn without_idle_hosts(mut self) -> Self {
        let is_whole = |host: &PreparedGroup| {
            host.group().degree() == self.degree
                && host.group().is_transitive()
                && host.is_symmetric_on_orbits()
        };
        self.constraints
            .retain(|constraint| !matches!(constraint, Constraint::Within(host) if is_whole(host)));
        self
    }

    /// The refiners as the paper has them. With an `oracle`, subgroups are tested for being 2-closed.
    pub(crate) fn as_stated(&self, oracle: Option<Oracle>) -> Result<Form<S>, Error> {
        self.build(oracle, false)
    }

    /// The refiners for a search by equitable refinement, which need not be perfect.
    pub(crate) fn for_search(&self) -> Result<Form<S>, Error> {
        self.build(None, true)
    }

    fn build(&self, oracle: Option<Oracle>, for_search: bool) -> Result<Form<S>, Error> {
        let degree = self.degree;
        if degree > Point::MAX_DEGREE {
            return Err(perm_core::Error::DegreeTooLarge(degree).into());
        }
        if let [host] = self.hosts()[..] {
            for constraint in &self.constraints {
                if let Constraint::Transport(from, to) = constraint {
                    [from, to]
                        .into_iter()
                        .filter_map(Object::as_group)
                        .for_each(|group| group.note_host(host.group()));
                }
            }
        }
        let mut is_thin = false;
        let mut mark = |mut refiner: Conjugacy| {
            is_thin |= for_search && refiner.start_thin();
            let is_closed =
                |side| oracle.is_some_and(|oracle| (oracle.is_two_closed)(refiner.group(side)));
            if is_closed(Side::Left) && is_closed(Side::Right) {
                refiner.two_closed()
            } else {
                refiner
            }
        };
        let mut parts: Vec<Box<dyn Refiner<S>>> = Vec::new();
        for constraint in &self.constraints {
            parts.push(match constraint {
                Constraint::Within(_) | Constraint::Coset(_) => continue,
                Constraint::Transport(from, to) => {
                    Box::new(Transporter::new(degree, from, to)?.map_groups(&mut mark))
                }
                Constraint::TwoClosure(group) if for_search => {
                    TwoClosure::for_search(degree, group)?
                }
                Constraint::TwoClosure(group) => Box::new(TwoClosure::new(degree, group)?),
                Constraint::Refiner(refiner) if refiner.fits(degree) => refiner.clone(),
                Constraint::Refiner(refiner) => {
                    return Err(Error::WrongDegree { refiner: refiner.name(), degree });
                }
            });
        }
        // Those for groups come last: an object often leaves them nothing to do.
        let mut groups: Vec<Membership> = self
            .constraints
            .iter()
            .filter_map(|constraint| constraint.membership(degree))
            .try_collect()?;
        let mut has_short_base = false;
        for group in groups.iter_mut().filter(|_| for_search) {
            if group.start_thin() {
                (is_thin, has_short_base) = (true, true);
                let trails = self.constraints.iter().filter_map(|constraint| match constraint {
                    Constraint::Transport(from, to) => Trails::new(group, from, to),
                    _ => None,
                });
                parts.extend(trails.map(|trails| Box::new(trails) as _));
            }
        }
        if let [first, second, ..] = &groups[..]
            && for_search
        {
            parts.push(Box::new(Crossing::new(first.clone(), second.clone())));
        }
        // One group with a short base ends each branch soon, whatever the other refiners leave out.
        let patience =
            if has_short_base && groups.len() == 1 { tuning::THIN_PATIENCE.get() } else { 1 };
        let refiners = groups.into_iter().fold(parts.into_iter().collect(), Concat::then);
        Ok(Form { degree, refiners, thin: is_thin.then_some(patience) })
    }
}

/// The pairs of members of two lists of one length, or two groups as one pair.
fn members(from: &Object, to: &Object) -> Option<Vec<(Object, Object)>> {
    if from.as_group().is_some() {
        return Some(vec![(from.clone(), to.clone())]);
    }
    let (from, to) = (from.as_list()?, to.as_list()?);
    let has_group = from.len() == to.len() && from.iter().any(|member| member.as_group().is_some());
    has_group.then(|| from.iter().cloned().zip(to.iter().cloned()).collect())
}
