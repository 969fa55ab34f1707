//! How many points a subset needs before its orbit says something: 2 for graphs, 3 in a plane, 4 on a
//! projective line, 5 for arcs. It depends only on the problem, since all the parts must agree on it.

use itertools::Itertools;
use search::{Order, Point};

use super::avoid::{Forbidden, Pattern};
use super::rows::weight;
use super::set_search::Search;
use super::stabilisers::{ROOT, Stabilisers};
use crate::tuning;

pub(crate) fn arity(tree: &mut Stabilisers, patterns: &[Pattern], size: usize) -> usize {
    let degree = tree.degree();
    let alike: u64 = tree.entries(ROOT).iter().map(|entry| u64::from(entry.orbit_size)).sum();
    let are_told_apart = alike.saturating_mul(size as u64) <= (degree as u64).pow(2);
    if are_told_apart
        || size.saturating_mul(size).saturating_mul(degree) > 2 * tuning::MOST_ENTRIES.get()
    {
        return 1;
    }
    let (mut rng, mut search, mut forbidden) =
        (fastrand::Rng::with_seed(1), Search::default(), Forbidden::new(degree));
    // Each orbit on lists needs a weight, which may take a search through every order of its points.
    let order = tree.group(ROOT).order().bits();
    let is_affordable = |arity| {
        (&Order::product([degree]).pow(arity) * &Order::factorial(arity)).bits()
            <= order + tuning::WEIGHT_BITS.get()
    };
    let (transitivity, mut through, mut best) = (transitivity(tree), 1, (0, 1));
    for arity in 2..size.min(tuning::MOST_ARITY + 1) {
        through = through * (size + 1 - arity) / (arity - 1);
        if through > tuning::MOST_SUBSETS.get() || arity > 2 && !is_affordable(arity) {
            break;
        }
        let samples = if arity > transitivity {
            (2 * through).max(tuning::FEWEST_SAMPLES.get()).min(tuning::MOST_SAMPLES.get())
        } else {
            0
        };
        let sample = |_| {
            let subset = random_set(tree, patterns, &mut forbidden, arity, &mut rng)?;
            Some(weight(&mut search, tree, &subset))
        };
        let weights = (0..samples).filter_map(sample).sorted().collect_vec();
        let usual = weights.chunk_by(u32::eq).map(<[u32]>::len).max().unwrap_or(0);
        let rare = (weights.len() - usual) * through;
        // While most subsets are alike, the next arity is worth having if it costs little more.
        let is_next_cheap = 2 * (size - arity) <= 3 * arity
            && 2 * usual > weights.len()
            && is_affordable(arity + 1);
        if rare >= tuning::RARE_SUBSETS.get() * weights.len().max(1) && !is_next_cheap {
            return arity;
        }
        best = best.max((
            rare * tuning::MOST_SAMPLES.get() / weights.len().max(1),
            if rare > 0 { arity } else { 1 },
        ));
    }
    best.1
}

/// Up to the largest arity.
fn transitivity(tree: &mut Stabilisers) -> usize {
    let (degree, mut node) = (tree.degree(), ROOT);
    let is_transitive = |point: &Point| {
        let is_transitive =
            tree.entries(node)[point.index()].orbit_size as usize == degree - point.index();
        node = if is_transitive { tree.fix(node, *point, &mut []) } else { node };
        is_transitive
    };
    Point::all(degree.min(tuning::MOST_ARITY)).take_while(is_transitive).count()
}

/// A set that holds nothing to avoid, unless the attempt gets stuck.
fn random_set(
    tree: &mut Stabilisers,
    patterns: &[Pattern],
    forbidden: &mut Forbidden,
    size: usize,
    rng: &mut fastrand::Rng,
) -> Option<Vec<Point>> {
    let (degree, mut set) = (tree.degree(), Vec::new());
    forbidden.truncate(0);
    tree.trim();
    while set.len() < size {
        forbidden.push(tree, patterns, &set);
        // A draw of 32 bits is the same on every machine.
        let mut draws =
            std::iter::repeat_with(|| Point::from_index(rng.u32(..degree as u32) as usize))
                .take(64);
        set.push(draws.find(|&point| !forbidden.contains(point))?);
    }
    Some(set)
}
