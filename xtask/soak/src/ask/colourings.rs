//! Orbits on colourings, against listing them all.

use itertools::Itertools;
use problem_io::{Classifier, Orbit};
use search::{Perm, Point};
use subset_orbits::{Classification, Colours};

use super::listing;
use super::trial::{Trial, checked};
use crate::oracle::point_orbit;

const MOST_COLOURINGS: usize = 3000;

/// The colour of each point from 1, or 0.
type Colouring = Vec<u32>;

fn act(colouring: &Colouring, g: &Perm) -> Colouring {
    let mut image = colouring.clone();
    Point::all(image.len())
        .for_each(|point| image[g.image(point).index()] = colouring[point.index()]);
    image
}

/// Each way to go on from some colourings to these sites, unless there are too many.
fn extended(
    mut all: Vec<Colouring>,
    sites: &[Point],
    first: u32,
    most: &[usize],
) -> Option<Vec<Colouring>> {
    for site in sites {
        let ways = all.iter().cartesian_product((first..).zip(most.iter().copied()).collect_vec());
        let ways = ways.filter(|(some, (colour, most))| {
            some.iter().filter(|&own| own == colour).count() < *most
        });
        let longer = ways.map(|(some, (colour, _))| {
            [&some[..site.index()], &[colour], &some[site.index() + 1..]].concat()
        });
        all = Some(longer.collect_vec()).filter(|all| all.len() <= MOST_COLOURINGS)?;
    }
    Some(all)
}

pub(super) fn classify(trial: &mut Trial) {
    let group = trial.group(16);
    let (degree, generators, rng) = (group.degree, &group.generators, &mut trial.rng);
    let (mut unions, palettes) = (vec![Vec::new(); 3], rng.usize(1..=3));
    for orbit in Point::all(degree).map(|point| point_orbit(point, generators)).unique() {
        unions[rng.usize(..palettes)].extend(orbit);
    }
    let (mut all, mut colours, mut first) =
        (vec![vec![0; degree]], Colours::counted([0]).on([]), 2);
    for sites in unions.into_iter().filter(|sites| !sites.is_empty()) {
        let (mut counts, is_free) = (vec![0; rng.usize(1..=4)], rng.u8(..3) == 0);
        let (common, odds) = (rng.usize(..counts.len()), rng.u8(1..6));
        for _ in &sites {
            let colour = if rng.u8(..odds) == 0 { rng.usize(..counts.len()) } else { common };
            counts[colour] += 1;
        }
        let most = if is_free { vec![degree; counts.len()] } else { counts.clone() };
        if let Some(longer) = extended(all.clone(), &sites, first, &most) {
            let own = if is_free { Colours::any(counts.len()) } else { Colours::counted(counts) };
            (all, colours, first) = (longer, colours.and(own.on(sites)), first + most.len() as u32);
        }
    }
    // With a test, the ends of no pair in one orbit have the same colour.
    let pair = (degree > 1 && rng.u8(..3) == 0).then(|| rng.choose_multiple(Point::all(degree), 2));
    let pairs = pair.clone().and_then(|pair| {
        crate::oracle::orbit(pair, generators, usize::MAX, |pair, g| {
            pair.iter().map(|&point| g.image(point)).collect()
        })
    });
    trial.show("group", &group);
    trial.show("colours", &format_args!("{colours:?}, apart on {pair:?}"));

    let mut whole = Classification::of_colourings(trial.spell(&group), colours);
    if let Some(pairs) = pairs {
        let differ = |own: &Colouring, pair: &[Point]| {
            own[pair[0].index()] == 0 || own[pair[0].index()] != own[pair[1].index()]
        };
        all.retain(|own| pairs.iter().all(|pair| differ(own, pair)));
        whole = whole.hereditary(move |some| {
            let mut own = vec![0; degree];
            some.iter().for_each(|(point, colour)| own[point.index()] = *colour as u32 + 1);
            pairs.iter().all(|pair| differ(&own, pair))
        });
    }
    let images = |own: &Colouring| generators.iter().map(|g| act(own, g)).collect();
    let oracle = group.oracle();
    for orbit in
        listing::check(trial, Classifier::Colourings(whole), all.into_iter(), images, Orbit::key)
    {
        let (own, Orbit::Colouring(orbit)) = (orbit.key(), orbit) else {
            unreachable!("these are colourings")
        };
        let stabiliser = orbit.stabiliser();
        assert!(stabiliser.generators().iter().all(|g| oracle.contains(g) && act(&own, g) == own));
        assert_eq!(&checked(&stabiliser).order() * &orbit.length(), oracle.order());
    }
}
