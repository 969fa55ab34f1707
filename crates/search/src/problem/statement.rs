//! A list of constraints, and the refiners for it.

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::algebra::Concat;
use partition_refine::{Pair, Refiner, Side};
use perm_core::{Coset, Group, Point};
use refiners_catalog::{
    Conjugacy, Crossing, Membership, Object, PreparedGroup, Trails, Transporter, TwoClosure,
};

use super::plan::Form;
use super::stages::Stage;
use crate::tree::Oracle;
use crate::{Error, tuning};

#[derive(Clone)]
pub(super) enum Constraint<S: TakesExtended> {
    Within(PreparedGroup),
    Coset(Coset),
    Transport(Object, Object),
    TwoClosure(Group),
    Refiner(Box<dyn Refiner<S>>),
}

#[derive(Clone)]
pub(super) struct Statement<S: TakesExtended> {
    pub(super) degree: usize,
    pub(super) constraints: Vec<Constraint<S>>,
}

impl<S: TakesExtended> Constraint<S> {
    /// The group whose orbits every solution from the left side to itself must preserve.
    pub(super) fn bound(&self) -> Option<&Group> {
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
    pub(super) fn hosts(&self) -> Vec<&PreparedGroup> {
        self.constraints
            .iter()
            .filter_map(
                |constraint| {
                    if let Constraint::Within(group) = constraint { Some(group) } else { None }
                },
            )
            .collect()
    }

    /// The two subgroups, if conjugating the one to the other is all that is asked beside the hosts.
    pub(super) fn subgroups(&self) -> Result<Option<Pair<Group>>, Error> {
        let others = self
            .constraints
            .iter()
            .filter(|constraint| !matches!(constraint, Constraint::Within(_)));
        let Ok(Constraint::Transport(from, to)) = others.exactly_one() else { return Ok(None) };
        let (Some(from), Some(to)) = (from.as_group(), to.as_group()) else { return Ok(None) };
        Ok(Some(Pair::new(from.with_degree(self.degree)?, to.with_degree(self.degree)?)))
    }

    /// The refiners as the paper has them. With an `oracle`, subgroups are tested for being 2-closed.
    pub(super) fn as_stated(&self, oracle: Option<Oracle>) -> Result<Form<S>, Error> {
        self.build(oracle, false)
    }

    /// The refiners for a search by equitable refinement, which need not be perfect.
    pub(super) fn for_search(&self) -> Result<Form<S>, Error> {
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
        let mut is_lean = false;
        let mut mark = |mut refiner: Conjugacy| {
            is_lean |= for_search && refiner.start_lean();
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
            if group.start_lean() {
                (is_lean, has_short_base) = (true, true);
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
            if has_short_base && groups.len() == 1 { tuning::LEAN_PATIENCE.get() } else { 1 };
        let refiners = groups.into_iter().fold(parts.into_iter().collect(), Concat::then);
        Ok(Form {
            degree,
            refiners,
            stage: if is_lean { Stage::Lean { patience } } else { Stage::FIRST },
        })
    }
}
