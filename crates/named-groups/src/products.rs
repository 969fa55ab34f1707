//! Direct and wreath products, on the disjoint union of the points.

use perm_core::{Group, Order, Point, SparsePerm};

use crate::error::{Error, allowed};

/// The generators of `group`, on the points from `start`.
fn shifted(group: &Group, start: usize) -> impl Iterator<Item = SparsePerm> {
    let shift = move |point: Point| Point::from_index(start + point.index());
    group.sparse_generators().iter().map(move |g| {
        from_moves(g.moves().iter().map(|&(point, image)| (shift(point), shift(image))))
    })
}

fn from_moves(moves: impl Iterator<Item = (Point, Point)>) -> SparsePerm {
    SparsePerm::from_moves(moves).expect("the moves are a permutation's")
}

fn group(degree: usize, generators: impl Iterator<Item = SparsePerm>, order: Order) -> Group {
    Group::from_sparse(degree, generators)
        .expect("the generators have that degree")
        .assume_order(order)
}

/// The direct product. Each factor's points follow those of the one before.
pub fn direct_product(factors: &[Group]) -> Result<Group, Error> {
    let degree =
        allowed(factors.iter().try_fold(0usize, |sum, factor| sum.checked_add(factor.degree())))?;
    let mut end = 0;
    let generators = factors.iter().flat_map(|factor| {
        end += factor.degree();
        shifted(factor, end - factor.degree())
    });
    Ok(group(
        degree,
        generators,
        factors.iter().fold(Order::product([]), |order, factor| &order * factor.order()),
    ))
}

/// The wreath product. Each point of `top` becomes a run of points, on which a copy of `base` acts.
pub fn wreath_product(base: &Group, top: &Group) -> Result<Group, Error> {
    let size = base.degree();
    let degree = allowed(size.checked_mul(top.degree()))?;
    if size == 0 {
        return Ok(Group::trivial(0));
    }
    let within = top.orbits().iter().flat_map(|orbit| shifted(base, orbit[0].index() * size));
    let run = move |block: Point| (block.index() * size..).take(size).map(Point::from_index);
    let between = top.sparse_generators().iter().map(|g| {
        from_moves(g.moves().iter().flat_map(|&(block, image)| run(block).zip(run(image))))
    });
    Ok(group(degree, within.chain(between), &base.order().pow(top.degree()) * top.order()))
}
