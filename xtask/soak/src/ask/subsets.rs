//! Orbits on subsets, against listing them all.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use itertools::Itertools;
use search::{Order, Perm, Point, Stopped};
use subset_orbits::{Classification, Error, Part};

use super::trial::{Trial, checked};
use crate::draw;
use crate::oracle::orbit;

/// The most subsets of any one size.
const MOST_SUBSETS: usize = 2000;

fn act(set: &[Point], g: &Perm) -> Vec<Point> {
    set.iter().map(|&point| g.image(point)).sorted().collect()
}

pub(super) fn classify(trial: &mut Trial) {
    let group = trial.group(24);
    let (degree, generators, rng) = (group.degree, &group.generators, &mut trial.rng);
    let is_few = |&size: &usize| Point::all(degree).combinations(size).nth(MOST_SUBSETS).is_none();
    let most = (0..=degree).take_while(is_few).last().unwrap_or(0);
    let last = rng.usize(most / 2..=most);
    let sizes = if rng.bool() { last } else { rng.usize(..=last) }..=last;
    let to_avoid = (0..rng.usize(..5).saturating_sub(2))
        .map(|_| draw::points(rng.usize(1..=most.clamp(1, 4)), degree, rng));
    let (to_avoid, parts, is_tested) = (to_avoid.collect_vec(), rng.u32(1..=3), rng.u8(..4) == 0);
    trial.show("group", &group);
    trial.show("subsets", &format_args!("{sizes:?} avoiding {to_avoid:?}, in {parts} parts"));

    let whole_orbit = |set: &Vec<Point>| {
        orbit(act(set, &Perm::default()), generators, usize::MAX, |set, g| act(set, g))
    };
    let avoided = to_avoid.iter().filter_map(whole_orbit).flatten().collect_vec();
    let is_allowed =
        |set: &[Point]| !avoided.iter().any(|other| other.iter().all(|point| set.contains(point)));
    let (mut numbers, mut lengths) = (HashMap::new(), Vec::new());
    for set in sizes.clone().flat_map(|size| Point::all(degree).combinations(size)) {
        if !numbers.contains_key(&set) && is_allowed(&set) {
            let sets = whole_orbit(&set).unwrap_or_default();
            lengths.push(sets.len());
            numbers.extend(sets.into_iter().map(|set| (set, lengths.len() - 1)));
        }
    }

    let whole = Classification::of_sizes(trial.spell(&group), sizes).threads(trial.threads());
    let whole = if is_tested { whole.hereditary(is_allowed) } else { whole.avoid(&to_avoid) };
    let (found, mut counted) = (Mutex::new(Vec::new()), 0);
    for part in (1..=parts).filter_map(|number| Part::new(number, parts)) {
        let part = whole.clone().part(part);
        counted += finished(part.count()).count;
        finished(part.for_each(|orbit| {
            found.lock().unwrap_or_else(PoisonError::into_inner).push(orbit);
            ControlFlow::Continue(())
        }));
    }
    let found = found.into_inner().unwrap_or_else(PoisonError::into_inner);
    let reached = found.iter().map(|orbit| numbers.get(orbit.points()).copied()).sorted();
    assert!(reached.eq((0..lengths.len()).map(Some)), "the orbits are not each reached once");
    assert_eq!(counted, lengths.len() as u64);
    let oracle = group.oracle();
    for orbit in found.iter().sorted_by_key(|orbit| orbit.points()).step_by(1 + found.len() / 8) {
        let (stabiliser, set) = (orbit.stabiliser(), orbit.points().to_vec());
        assert!(stabiliser.generators().iter().all(|g| oracle.contains(g) && act(&set, g) == set));
        assert_eq!(
            &checked(&stabiliser).order() * &Order::product([lengths[numbers[&set]]]),
            oracle.order()
        );
    }
}

fn finished<T>(result: Result<T, Error>) -> T {
    match result {
        Err(Error::Stopped { reason: Stopped::Deadline, .. }) => Stopped::Deadline.raise(),
        result => result.expect("the classification is well formed"),
    }
}
