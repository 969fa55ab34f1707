//! What every classification must get right: each orbit once, in any parts and on any threads.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use itertools::Itertools;
use problem_io::{Classifier, Orbit};
use search::{Order, Stopped};
use subset_orbits::{Error, Part};

use super::trial::Trial;

/// Checks a classification of `objects`, and gives a few of its orbits. `images` are an object's under the generators.
pub(super) fn check<T: Clone + Eq + Hash>(
    trial: &mut Trial,
    whole: Classifier,
    objects: impl Iterator<Item = T>,
    images: impl Fn(&T) -> Vec<T>,
    object_of: impl Fn(&Orbit) -> T,
) -> Vec<Orbit> {
    let (mut numbers, mut lengths) = (HashMap::new(), Vec::new());
    for object in objects {
        let (mut open, before) = (vec![object], numbers.len());
        while let Some(object) = open.pop() {
            numbers.entry(object).or_insert_with_key(|object| {
                open.extend(images(object));
                lengths.len()
            });
        }
        lengths.extend(Some(numbers.len() - before).filter(|&length| length > 0));
    }
    let (parts, threads) = ([1, 2, 3, trial.rng.u32(4..20)][trial.rng.usize(..4)], trial.threads());
    trial.show("parts", &parts);
    let whole =
        if trial.rng.u8(..4) == 0 { whole.without_stabilisers() } else { whole }.threads(threads);
    let mut parts = (1..=parts).filter_map(|number| Part::new(number, parts)).collect_vec();
    let counted: u64 =
        parts.iter().map(|&part| finished(whole.clone().part(part).count()).count).sum();
    trial.rng.shuffle(&mut parts);
    let found = Mutex::new(Vec::new());
    for part in parts {
        finished(whole.clone().part(part).for_each(|orbit| {
            found.lock().unwrap_or_else(PoisonError::into_inner).push(orbit);
            std::ops::ControlFlow::Continue(())
        }));
    }
    let found = found.into_inner().unwrap_or_else(PoisonError::into_inner);
    let reached = found
        .iter()
        .map(|orbit| (numbers.get(&object_of(orbit)).copied(), orbit.length()))
        .sorted();
    let all = lengths.iter().enumerate().map(|(at, &length)| (Some(at), Order::product([length])));
    assert!(reached.eq(all), "the orbits are not each reached once, with their lengths");
    assert_eq!(counted, lengths.len() as u64);
    let step = 1 + found.len() / 8;
    found.into_iter().sorted_by_key(Orbit::key).step_by(step).collect()
}

fn finished<T>(result: Result<T, Error>) -> T {
    match result {
        Err(Error::Stopped { reason: Stopped::Deadline, .. }) => Stopped::Deadline.raise(),
        result => result.expect("the classification is well formed"),
    }
}
