//! Conjugating a subgroup by first choosing the image of one element.
//!
//! The last term of the derived series of a soluble group is abelian, and some power of that is an
//! elementary abelian group E. Whatever conjugates H to K maps the one E to the other. So the
//! solutions fall apart by the image of an element h of E, and each part has a perfect refiner for h.

use extended_graph::TakesExtended;
use partition_refine::Pair;
use perm_core::{Group, Order, Perm};
use refiners_catalog::Conjugacy;

use crate::plan::task::{Outcome, Step, Task, Turn};
use crate::statement::{Constraint, Statement};
use crate::walk::Unfinished;
use crate::{Find, tuning};

/// A group of prime order is conjugated just when its anchor is, and needs no refiner of its own.
pub(in crate::plan) fn of_prime_order<S: TakesExtended>(
    task: &mut Task<'_, S>,
    turn: Turn,
) -> Outcome {
    anchored(task, turn, true)
}

/// For a small subgroup of a large group.
pub(in crate::plan) fn of_soluble_group<S: TakesExtended>(
    task: &mut Task<'_, S>,
    turn: Turn,
) -> Outcome {
    anchored(task, turn, false)
}

fn anchored<S: TakesExtended>(task: &mut Task<'_, S>, turn: Turn, must_be_prime: bool) -> Outcome {
    let degree = task.statement.degree;
    let is_wanted = degree >= tuning::ANCHORED_DEGREE.get() && tuning::ANCHORS.is_on();
    let Some((Pair { left, right }, rest)) =
        is_wanted.then(|| task.statement.split_subgroups()).flatten()
    else {
        return Ok(Step::Declined);
    };
    let [Constraint::Within(host)] = &rest.constraints[..] else { return Ok(Step::Declined) };
    let Some(own) = host.group().as_giant().is_none().then(|| anchors(&left)).flatten() else {
        return Ok(Step::Declined);
    };
    let is_prime = left.order() == right.order()
        && *left.order() == own[0].cycle_type().into_iter().max().unwrap_or(1) as u64;
    if must_be_prime && !is_prime {
        return Ok(Step::Declined);
    }
    let subproblems = task.subproblems(turn, u64::MAX);
    let part = |find, to: &Group, anchor: &Perm| {
        let anchored = Constraint::Transport((&own[0]).into(), anchor.into());
        // As a refiner, the group is not taken apart again.
        let refiner = || {
            let mut refiner = Conjugacy::new(degree, &left, to).expect("they have that degree");
            refiner.start_thin();
            refiner
        };
        let whole = (!is_prime).then(|| Constraint::Refiner(Box::new(refiner())));
        let constraints =
            [Constraint::Within(host.clone()), anchored].into_iter().chain(whole).collect();
        subproblems.solve(&Statement { degree, constraints }, find)
    };
    let mut representative = (left == right).then(|| Perm::identity(degree));
    for anchor in representative.is_none().then(|| anchors(&right)).flatten().unwrap_or_default() {
        if representative.is_none() {
            representative = part(Find::One, &right, &anchor)?.representative;
        }
    }
    let is_wanted = task.search.find == Find::All && representative.is_some();
    let centralising = if is_wanted { part(Find::All, &left, &own[0])?.group } else { None };
    let find = |anchor: &Perm| Ok(part(Find::One, &left, anchor)?.representative);
    let group =
        centralising.map(|centralising| normaliser(&own, &centralising, find)).transpose()?;
    tuning::ANCHORS.count(true);
    task.search.conclude(representative, group);
    Ok(Step::Reached)
}

/// The elements of E other than the identity, if there are few.
fn anchors(group: &Group) -> Option<Vec<Perm>> {
    let order = group
        .order()
        .to_u64()
        .filter(|order| (2..=tuning::ANCHORED_ORDER.get()).contains(order))?;
    let derived = group.derived_subgroup();
    if !derived.is_trivial() {
        return (derived.order() < group.order()).then(|| anchors(&derived)).flatten();
    }
    let prime = (2..=order).find(|&p| order.is_multiple_of(p))?;
    let other_primes =
        std::iter::successors(Some(order), |n| n.is_multiple_of(prime).then(|| n / prime))
            .last()?;
    let power = |generators: &Vec<Perm>, exponent: u64| {
        let powers: Vec<Perm> = generators
            .iter()
            .map(|g| g.pow(exponent as i64))
            .filter(|g| !g.is_identity())
            .collect();
        (!powers.is_empty()).then_some(powers)
    };
    let last =
        std::iter::successors(power(&group.generators().to_vec(), other_primes), |generators| {
            power(generators, prime)
        })
        .last()?;
    let elementary = Group::new(group.degree(), last).ok()?;
    (elementary.order().to_u64()? <= tuning::MOST_ANCHORS.get())
        .then(|| elementary.elements().filter(|g| !g.is_identity()).collect())
}

/// The normaliser, from the part of it that centralises the first anchor. `find` gives an element of
/// it that maps the first anchor to another.
fn normaliser(
    anchors: &[Perm],
    centralising: &Group,
    mut find: impl FnMut(&Perm) -> Result<Option<Perm>, Unfinished>,
) -> Result<Group, Unfinished> {
    let mut generators = centralising.generators().to_vec();
    let orbit = |seeds: &[Perm], generators: &[Perm]| {
        let (mut orbit, mut next) = (seeds.to_vec(), 0);
        while let Some(h) = orbit.get(next).cloned() {
            for image in generators.iter().map(|g| h.conjugate(g)) {
                if !orbit.contains(&image) {
                    orbit.push(image);
                }
            }
            next += 1;
        }
        orbit
    };
    let mut decided = anchors[..1].to_vec();
    for anchor in anchors {
        if !decided.contains(anchor) {
            generators.extend(find(anchor)?);
            decided.push(anchor.clone());
            decided = orbit(&decided, &generators);
        }
    }
    let order = centralising.order() * &Order::product([orbit(&anchors[..1], &generators).len()]);
    let group =
        Group::new(centralising.degree(), generators).expect("solutions have the problem's degree");
    Ok(group.assume_order(order))
}
