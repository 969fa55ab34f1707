//! Turning a rule into a permutation, and a group into its actions on sets, tuples and moved points.

use std::collections::HashMap;
use std::hash::Hash;

use itertools::Itertools;
use perm_core::{Group, Order, Perm, Point, SparsePerm, check_memory, checkpoint};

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
    on_lists(inner, count, size, Point::all(points).combinations(size), |set| set.sort_unstable())
}

/// The action on the lists of `size` distinct points, which are numbered in lexicographic order.
pub fn on_tuples(inner: &Group, size: usize) -> Result<Group, Error> {
    let points = inner.degree();
    if size == 0 || size > points {
        return Ok(Group::trivial(usize::from(size == 0)));
    }
    let count = (0..size).try_fold(1usize, |count, i| count.checked_mul(points - i));
    on_lists(inner, count, size, Point::all(points).permutations(size), |_| ())
}

/// The action on `count` lists, which must be faithful. `settle` puts an image in the lists' form.
fn on_lists(
    inner: &Group,
    count: Option<usize>,
    size: usize,
    lists: impl Iterator<Item = Vec<Point>>,
    settle: impl Fn(&mut Vec<Point>),
) -> Result<Group, Error> {
    let degree = allowed(count)?;
    check_memory(degree.saturating_mul(4 * (size + inner.sparse_generators().len()) + 64));
    let lists = lists.inspect(|_| checkpoint(size)).collect_vec();
    let induce = induced(&lists);
    let on_lists = |g: &Perm| {
        let image = |list: &Vec<Point>| {
            checkpoint(size);
            let mut image = list.iter().map(|&point| g.image(point)).collect();
            settle(&mut image);
            image
        };
        induce(&image).expect("it permutes the lists")
    };
    Ok(group(degree, inner.generators().iter().map(on_lists), inner.order().clone()))
}

/// The action on the points that the group moves, which keep their order.
pub fn on_moved_points(inner: &Group) -> Group {
    let moved = inner.orbits().nontrivial().flatten().copied().sorted().collect_vec();
    if moved.len() == inner.degree() {
        return inner.clone();
    }
    let place = |point| Point::from_index(moved.partition_point(|&other| other < point));
    let renumbered = |g: &SparsePerm| {
        SparsePerm::from_moves(g.moves().iter().map(|&(point, image)| (place(point), place(image))))
            .expect("the moves are a permutation's")
    };
    Group::from_sparse(moved.len(), inner.sparse_generators().iter().map(renumbered))
        .expect("the generators have that degree")
        .assume_order(inner.order().clone())
}
