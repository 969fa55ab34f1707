//! Conjugacy and intersections in imprimitive groups, from the top of their [`Layers`] down.
//!
//! Each step cuts down a coset that holds all the solutions. The problem on the top is a smaller one of
//! the same kind. Once the coset's group solves that, the layers are a matter of linear algebra.

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::algebra::Concat;
use partition_refine::{Candidate, Pair, Refiner, Side};
use perm_core::{Coset, Group, Layers, Perm, Power};
use refiners_catalog::Conjugacy;

use super::outline::outline;
use crate::plan::task::{Outcome, Step, Subproblems, Task, Turn};
use crate::statement::{Constraint, Statement};
use crate::tuning;
use crate::walk::Unfinished;

/// None if the groups have no layers. Otherwise the solutions, if there are any.
type Lifted = Result<Option<Option<Coset>>, Unfinished>;

/// The normaliser of a Sylow subgroup of a symmetric group is known.
pub(in crate::plan) fn of_sylow_subgroup<S: TakesExtended>(
    task: &mut Task<'_, S>,
    turn: Turn,
) -> Outcome {
    let known = |(groups, rest): (Pair<Group>, _)| {
        let ((normaliser, left), (_, right)) = (groups.left.as_sylow()?, groups.right.as_sylow()?);
        Some((Coset::new(normaliser, left * &right.inverse()), rest))
    };
    let Some((coset, rest)) =
        tuning::SYLOW_NORMALISER.finds(|| known(task.statement.split_subgroups()?))
    else {
        return Ok(Step::Declined);
    };
    task.conclude_within(Some(coset), rest, turn)
}

pub(in crate::plan) fn layer_by_layer<S: TakesExtended>(
    task: &mut Task<'_, S>,
    turn: Turn,
) -> Outcome {
    let statement = task.statement;
    if statement.degree < tuning::LAYERED_DEGREE.get() || !tuning::LAYERS.is_on() {
        return Ok(Step::Declined);
    }
    // Long orbits are a sign that the layers do not suit the problem, so those get no head start.
    let (subproblems, listing) = (task.subproblems(turn, turn.with_head_start()), turn.searched);
    let (lifted, rest) = match (statement.split_subgroups(), statement.split_cosets()) {
        (Some((groups, rest)), _) if is_worth_taking_apart(&groups.left) => {
            (conjugate(&groups, statement, &subproblems, listing)?, rest)
        }
        (_, Some(([first, second], rest)))
            if has_long_base(first.group()) && has_long_base(second.group()) =>
        {
            (meet(first, &second, &subproblems, listing)?, rest)
        }
        _ => match statement.split_elements().filter(|(host, ..)| has_long_base(host)) {
            Some((host, elements, rest)) => {
                (centralise(host, &elements, &subproblems, listing)?, rest)
            }
            None => return Ok(Step::Declined),
        },
    };
    let Some(coset) = lifted else { return Ok(Step::Declined) };
    tuning::LAYERS.count(true);
    task.conclude_within(coset, rest, turn)
}

/// On a short base the search is quick enough, and on a long one it is seldom the quicker.
fn has_long_base(group: &Group) -> bool {
    group.order().bits() > tuning::LONG_BASE_BITS.get() * group.degree().ilog2() as usize
}

/// A code, which is a subgroup of C_p^k, is a single layer, and the search has a refiner for it.
pub(super) fn is_worth_taking_apart(group: &Group) -> bool {
    let (orbits, generators) = (group.orbits(), group.generators());
    let turns_orbits = |g: &Perm| {
        g.cycle_type().into_iter().chain(orbits.nontrivial().map(<[_]>::len)).all_equal()
    };
    let commute = || generators.iter().tuple_combinations().all(|(g, h)| g * h == h * g);
    has_long_base(group) && !(generators.iter().all(turns_orbits) && commute())
}

/// The part of `coset` that is `part`, which lies in its group, times its representative.
fn within(coset: &Coset, part: Option<Coset>) -> Option<Coset> {
    part.map(|part| {
        Coset::new(part.group().clone(), part.representative() * coset.representative())
    })
}

fn conjugate<S: TakesExtended>(
    groups: &Pair<Group>,
    statement: &Statement<S>,
    subproblems: &Subproblems<S>,
    listing: u64,
) -> Lifted {
    if groups.left.order() != groups.right.order() {
        return Ok(Some(None));
    }
    // A key has a part for each generator.
    let (left, degree) = (groups.left.with_few_generators(), groups.left.degree());
    let is_one_side = left == groups.right;
    let refiners = statement.as_stated(None).expect("it had refiners").refiners;
    // The outline must hold the groups, so other constraints can help only if the groups meet them.
    let meets = |side| {
        groups[side]
            .generators()
            .iter()
            .all(|g| refiners.maps(&Candidate::from(g.clone()), side, side))
    };
    let is_met = meets(Side::Left)
        && if is_one_side {
            refiners.maps(&Perm::identity(degree).into(), Side::Left, Side::Right)
        } else {
            meets(Side::Right)
        };
    let own = || {
        Concat::new()
            .then(Conjugacy::new(degree, &left, &groups.right).expect("they have that degree"))
    };
    let mut narrowed =
        outline(degree, &if is_met { refiners } else { own() }, is_one_side, subproblems)?;

    let mut is_local = false;
    while let Some(coset) = narrowed {
        let (host, right) =
            (coset.group(), groups.right.conjugate(&coset.representative().inverse()));
        let Some(layers) = Layers::new(host) else {
            if let Some(power) = Power::shared(host, &[&left, &right]) {
                let [host, from, to] = [host, &left, &right].map(|group| power.quotient(group));
                let quotient = subproblems.coset(&conjugating(&host, &from, &to))?;
                return Ok(Some(within(
                    &coset,
                    quotient.map(|quotient| power.preimage(&quotient)),
                )));
            }
            // Orbital graphs cannot tell a 2-transitive group within the blocks from a symmetric one.
            let [from, to] = host.local_products([&left, &right]);
            if std::mem::replace(&mut is_local, true)
                || from.order() == left.order()
                || normalises(host, &from, &to)
            {
                return Ok(None);
            }
            narrowed = within(&coset, subproblems.coset(&conjugating(host, &from, &to))?);
            continue;
        };
        let [host, from, to] = [host, &left, &right].map(|group| layers.subgroup(group));
        if normalises(host.top(), from.top(), to.top()) {
            let lifted = layers.conjugate(&host, &from, (!is_one_side).then_some(&to), listing);
            return Ok(Some(within(&coset, lifted.map_err(|_| Unfinished)?)));
        }
        let top = subproblems.coset(&conjugating(host.top(), from.top(), to.top()))?;
        narrowed = within(&coset, top.map(|top| layers.preimage(&host, &top)));
    }
    Ok(Some(None))
}

/// Whether every element of `host` conjugates the one group to the other.
fn normalises(host: &Group, from: &Group, to: &Group) -> bool {
    let keeps = |g: &Perm| from.generators().iter().all(|h| from.contains(&h.conjugate(g)));
    from == to && host.generators().iter().all(keeps)
}

fn conjugating<S: TakesExtended>(host: &Group, from: &Group, to: &Group) -> Statement<S> {
    let constraints =
        vec![Constraint::Within(host.into()), Constraint::Transport(from.into(), to.into())];
    Statement { degree: host.degree(), constraints }
}

fn centralise<S: TakesExtended>(
    host: Group,
    elements: &Pair<Perm>,
    subproblems: &Subproblems<S>,
    listing: u64,
) -> Lifted {
    let identity = Perm::identity(host.degree());
    let mut narrowed = Some(Coset::new(host, identity));
    while let Some(coset) = narrowed {
        let Some(layers) = Layers::new(coset.group()) else { return Ok(None) };
        let right = elements.right.conjugate(&coset.representative().inverse());
        let (host, [from, to]) =
            (layers.subgroup(coset.group()), [&elements.left, &right].map(|g| layers.on_top(g)));
        if from == to && host.top().generators().iter().all(|g| from.conjugate(g) == from) {
            let lifted = layers.centralise(&host, &elements.left, &right, listing);
            return Ok(Some(within(&coset, lifted.map_err(|_| Unfinished)?)));
        }
        let constraints = vec![
            Constraint::Within(host.top().into()),
            Constraint::Transport(from.into(), to.into()),
        ];
        let top = subproblems.coset(&Statement { degree: host.top().degree(), constraints })?;
        narrowed = within(&coset, top.map(|top| layers.preimage(&host, &top)));
    }
    Ok(Some(None))
}

fn meet<S: TakesExtended>(
    first: Coset,
    second: &Coset,
    subproblems: &Subproblems<S>,
    listing: u64,
) -> Lifted {
    let mut narrowed = Some(first);
    while let Some(coset) = narrowed {
        let (host, other) = (coset.group(), second.group());
        let shift = second.representative() * &coset.representative().inverse();
        let generators =
            host.generators().iter().chain(other.generators()).chain([&shift]).cloned();
        let all = Group::new(host.degree(), generators).expect("they have that degree");
        let Some(layers) = Layers::new(&all) else { return Ok(None) };
        let [host, other] = [host, other].map(|group| layers.subgroup(group));
        let top = Coset::new(other.top().clone(), layers.on_top(&shift));
        if top.contains(&Perm::default()) && host.top().is_subgroup_of(other.top()) {
            let lifted = layers.meet(&host, &other, &shift, listing);
            return Ok(Some(within(&coset, lifted.map_err(|_| Unfinished)?)));
        }
        let constraints = vec![Constraint::Within(host.top().into()), Constraint::Coset(top)];
        let top = subproblems.coset(&Statement { degree: host.top().degree(), constraints })?;
        narrowed = within(&coset, top.map(|top| layers.preimage(&host, &top)));
    }
    Ok(Some(None))
}
