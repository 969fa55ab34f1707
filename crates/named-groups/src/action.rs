//! Turning a rule into a permutation, and a group into its action on sets.

use std::collections::HashMap;
use std::hash::Hash;

use itertools::Itertools;
use perm_core::{Group, Order, Perm, Point, checkpoint};

use crate::error::{Error, allowed};

/// The permutation of `0..degree` that `image` must be.
pub(crate) fn perm(degree: usize, image: impl Fn(usize) -> usize) -> Perm {
    checkpoint(degree);
    Perm::from_images((0..degree).map(|at| Point::from_index(image(at))))
        .expect("the rule is a bijection")
}

pub(crate) fn group(
    degree: usize,
    generators: impl IntoIterator<Item = Perm>,
    order: Order,
) -> Group {
    Group::new(degree, generators).expect("the generators have that degree").assume_order(order)
}

/// Gives the permutation of the places in `things` that a map induces, if it permutes them.
#[doc(hidden)]
pub fn induced<T: Eq + Hash>(things: &[T]) -> impl Fn(&dyn Fn(&T) -> T) -> Option<Perm> {
    let places: HashMap<&T, Point> = things.iter().zip(Point::all(things.len())).collect();
    move |image| {
        checkpoint(16 * things.len());
        let images: Option<Vec<Point>> =
            things.iter().map(|thing| places.get(&image(thing)).copied()).collect();
        Perm::from_images(images?).ok()
    }
}

/// The action on the sets of `size` points, which are numbered in lexicographic order.
pub fn on_sets(inner: &Group, size: usize) -> Result<Group, Error> {
    let points = inner.degree();
    if size == 0 || size >= points {
        return Ok(Group::trivial(usize::from(size <= points)));
    }
    let count = (0..size.min(points - size))
        .try_fold(1usize, |count, i| Some(count.checked_mul(points - i)? / (i + 1)));
    let degree = allowed(count)?;
    perm_core::check_memory(degree.saturating_mul(4 * size + 64));
    let sets = Point::all(points).combinations(size).collect_vec();
    let induce = induced(&sets);
    let on_sets = |g: &Perm| {
        induce(&|set| set.iter().map(|&point| g.image(point)).sorted().collect())
            .expect("it permutes the sets")
    };
    Ok(group(degree, inner.generators().iter().map(on_sets), inner.order().clone()))
}
