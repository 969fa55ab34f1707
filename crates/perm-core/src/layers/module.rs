//! Finding a subspace of a layer that a group preserves, between two that it does. After Parker's Meataxe.
//!
//! A vector that a random sum of elements kills often lies in a smaller such subspace, and its images
//! span that. Bad luck only leaves a step whole.

use fastrand::Rng;

use super::layer::Layer;
use crate::linear::Echelon;
use crate::{Perm, tuning, work_done};

/// The number of elements in a sum, beside the identity.
const TERMS: usize = 3;

/// One strictly between `low` and `high`, and halfway up if there is any that high. It tries less
/// hard once the thread's work has passed `until`.
pub(super) fn between(
    layer: &Layer,
    low: &Echelon,
    high: &Echelon,
    generators: &[&Perm],
    until: u64,
) -> Option<Echelon> {
    let mut rng = Rng::with_seed(tuning::SEED.get());
    let mut above = |low: &Echelon| {
        let tries = tuning::SPLIT_TRIES.get() * usize::from(high.dimension() > low.dimension() + 1);
        let mut found = (0..tries)
            .take_while(|&tried| tried < 2 || work_done() <= until)
            .filter_map(|_| spun(layer, low, high, generators, &mut rng));
        found.find(|middle| middle.dimension() < high.dimension())
    };
    let mut middle = above(low)?;
    while 2 * middle.dimension() < low.dimension() + high.dimension()
        && let Some(higher) = above(&middle)
    {
        middle = higher;
    }
    Some(middle)
}

/// The span of `low` and of the images of an eigenvector, modulo `low`, of a random sum.
fn spun(
    layer: &Layer,
    low: &Echelon,
    high: &Echelon,
    generators: &[&Perm],
    rng: &mut Rng,
) -> Option<Echelon> {
    let (field, width) = (layer.field, layer.dimension());
    let mut product = Perm::default();
    let terms = [(); TERMS].map(|()| {
        generators.iter().filter(|_| rng.bool()).for_each(|&g| product = &product * g);
        (rng.u8(1..field.0), &product * generators[0])
    });
    let reduced = |mut vector: Vec<u8>| {
        low.reduce(&mut vector);
        vector
    };
    let basis = layer.zero().with(high.rows().map(|row| reduced(row.to_vec())));
    let image = |row: &[u8]| {
        let mut sum = vec![0; width];
        terms.iter().for_each(|(times, g)| field.subtract(&mut sum, *times, &layer.act(row, g)));
        reduced(sum)
    };
    let pairs = Vec::from_iter(basis.rows().map(|row| [&image(row), row].concat()));
    let eigenvector = (0..field.0).find_map(|value| {
        let mut images = Echelon::new(field, width);
        pairs.iter().find_map(|pair| {
            let mut row = pair.clone();
            field.subtract(&mut row[..width], value, &pair[width..]);
            images.insert(row)
        })
    })?;
    let (mut span, mut waiting) = (low.clone(), vec![eigenvector[width..].to_vec()]);
    while let Some(vector) = waiting.pop().filter(|_| span.dimension() < high.dimension()) {
        if span.insert(vector.clone()).is_none() {
            waiting.extend(generators.iter().map(|g| layer.act(&vector, g)));
        }
    }
    Some(span)
}
