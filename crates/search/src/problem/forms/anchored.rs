//! Conjugating a subgroup by first choosing the image of one element.
//!
//! The last term of the derived series of a soluble group is abelian, and some power of that is an
//! elementary abelian group E. Whatever conjugates H to K maps the one E to the other. So the
//! solutions fall apart by the image of an element h of E, and each part has a perfect refiner for h.

use extended_graph::TakesExtended;
use perm_core::{Group, Order, Perm};

use crate::problem::plan::{Form, Plan};
use crate::problem::run::{Back, Run, Turn};
use crate::problem::statement::{Constraint, Statement};
use crate::{Answer, Error, Find, tuning};

/// A small subgroup that the search is slow to conjugate in a large group gets an anchor.
pub(super) fn if_slow<S: TakesExtended>(
    run: &mut Run<S>,
    statement: &Statement<S>,
    whole: &Form<S>,
) -> Result<Option<Answer>, Error> {
    let (&[group], Some(groups), degree) =
        (&statement.hosts()[..], statement.subgroups()?, statement.degree)
    else {
        return Ok(None);
    };
    if degree < tuning::ANCHORED_DEGREE.get()
        || !tuning::ANCHORS.is_on()
        || group.group().as_giant().is_some()
    {
        return Ok(None);
    }
    let (left, right) = (&groups.left, &groups.right);
    let Some(own) = anchors(left) else { return Ok(None) };
    // A group of prime order is conjugated just when its anchor is, and needs no refiner of its own.
    let is_prime = left.order() == right.order()
        && *left.order() == own[0].cycle_type().into_iter().max().unwrap_or(1) as u64;
    if !is_prime && let Some(answer) = run.try_search(whole, &Back::Same, Turn::OneAttempt) {
        return Ok(Some(answer));
    }
    let part = |find, to: &Group, anchor: &Perm| {
        let anchored = Constraint::Transport((&own[0]).into(), anchor.into());
        let whole = (!is_prime).then(|| Constraint::Transport(left.into(), to.into()));
        let constraints =
            [Constraint::Within(group.clone()), anchored].into_iter().chain(whole).collect();
        let form = Statement::<S> { degree, constraints }
            .for_search()
            .expect("the whole problem had refiners");
        Plan::new(form, run.settings.clone()).solve(find)
    };
    let representative = if left == right {
        Some(Perm::identity(degree))
    } else {
        let targets = anchors(right).unwrap_or_default();
        targets.iter().find_map(|anchor| Some(part(Find::One, right, anchor)?.0))
    };
    let is_wanted = run.find == Find::All && representative.is_some();
    let centralising = is_wanted.then(|| part(Find::All, left, &own[0])?.1).flatten();
    let group = centralising.map(|centralising| {
        normaliser(&own, &centralising, |anchor| Some(part(Find::One, left, anchor)?.0))
    });
    tuning::ANCHORS.count(true);
    Ok(Some(run.answer(representative, group)))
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
    mut find: impl FnMut(&Perm) -> Option<Perm>,
) -> Group {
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
            generators.extend(find(anchor));
            decided.push(anchor.clone());
            decided = orbit(&decided, &generators);
        }
    }
    let order = centralising.order() * &Order::product([orbit(&anchors[..1], &generators).len()]);
    Group::new(centralising.degree(), generators)
        .expect("solutions have the problem's degree")
        .assume_order(order)
}
