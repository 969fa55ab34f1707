//! Orbits on subsets, against listing them all.

use itertools::Itertools;
use problem_io::{Classifier, Orbit};
use search::{Perm, Point};
use subset_orbits::Classification;

use super::listing;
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
    let (to_avoid, is_tested) = (to_avoid.collect_vec(), rng.u8(..4) == 0);
    trial.show("group", &group);
    trial.show("subsets", &format_args!("{sizes:?} avoiding {to_avoid:?}"));

    let whole_orbit = |set: &Vec<Point>| {
        orbit(act(set, &Perm::default()), generators, usize::MAX, |set, g| act(set, g))
    };
    let avoided = to_avoid.iter().filter_map(whole_orbit).flatten().collect_vec();
    let is_allowed = move |set: &[Point]| {
        !avoided.iter().any(|other| other.iter().all(|point| set.contains(point)))
    };
    let all = sizes.clone().flat_map(|size| Point::all(degree).combinations(size));
    let all = all.filter(|set| is_allowed(set)).collect_vec();

    let whole = Classification::of_sizes(trial.spell(&group), sizes);
    let whole = Classifier::Subsets(if is_tested {
        whole.hereditary(is_allowed)
    } else {
        whole.avoid(&to_avoid)
    });
    let images = |set: &Vec<Point>| generators.iter().map(|g| act(set, g)).collect();
    let set_of =
        |orbit: &Orbit| orbit.key().iter().map(|&at| Point::from_index(at as usize)).collect();
    let oracle = group.oracle();
    for orbit in listing::check(trial, whole, all.into_iter(), images, set_of) {
        let Orbit::Subset(orbit) = orbit else { unreachable!("these are subsets") };
        let (stabiliser, set) = (orbit.stabiliser(), orbit.points());
        assert!(stabiliser.generators().iter().all(|g| oracle.contains(g) && act(set, g) == set));
        assert_eq!(&checked(&stabiliser).order() * &orbit.length(), oracle.order());
    }
}
