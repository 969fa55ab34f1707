//! The large groups that have no name in `named-groups`. Each states its order by a formula.

use std::collections::{BTreeSet, HashSet};

use anyhow::{Context, Result};
use itertools::{Itertools, iproduct};
use named_groups::{ProjectiveSpace, cyclic, direct_product, induced, mathieu, wreath_product};
use search::perm_core::SparsePerm;
use search::{Group, Order, Perm, Point};

/// The group of some transvections `x ↦ x + form(x, v) λ v`, far more than are likely to be needed.
fn transvections(
    space: &ProjectiveSpace,
    scalars: &[usize],
    form: impl Fn(&[usize], &[usize]) -> usize,
) -> Result<Group> {
    let (field, form, mut rng) = (&space.field, &form, fastrand::Rng::with_seed(1));
    let maps = (0..3 * space.points[0].len()).map(|at| {
        let v = &space.points[rng.u32(..space.points.len() as u32) as usize];
        move |x: &mut Vec<usize>| {
            let by = field.times(form(x, v), scalars[at % scalars.len()]);
            x.iter_mut().zip(v).for_each(|(x, &v)| *x = field.add(*x, field.times(by, v)));
        }
    });
    Ok(Group::new(space.points.len(), space.perms(maps))?)
}

/// PSp(2m, q) for odd q, on the points of `named_groups::pgl`.
pub(super) fn symplectic(m: u32, q: usize) -> Result<Group> {
    let space = ProjectiveSpace::new(2 * m as usize, q)?;
    let field = &space.field;
    let pair = |(x, y): (&[usize], &[usize])| {
        field.add(field.times(x[0], y[1]), field.negative(field.times(x[1], y[0])))
    };
    let form = |x: &[usize], y: &[usize]| {
        x.chunks(2).zip(y.chunks(2)).map(pair).fold(0, |a, b| field.add(a, b))
    };
    let order = &Order::product((1..=m).map(|i| q.pow(2 * i) - 1))
        * &Order::product([q]).pow((m * m) as usize);
    Ok(transvections(&space, &[1, field.primitive()], form)?
        .assume_order(&order / &Order::product([2])))
}

/// PSU(d, q) for odd q and d dividing q + 1, on its isotropic points.
pub(super) fn unitary(d: u32, q: usize) -> Result<Group> {
    let mut space = ProjectiveSpace::new(d as usize, q * q)?;
    let field = space.field.clone();
    let form = |x: &[usize], y: &[usize]| {
        x.iter().zip(y).fold(0, |sum, (&x, &y)| field.add(sum, field.times(x, field.pow(y, q))))
    };
    space.points.retain(|v| form(v, v) == 0);
    let scalars = (1..q * q).filter(|&a| field.pow(a, q) == field.negative(a)).collect_vec();
    let factor = |i: u32| if i.is_multiple_of(2) { q.pow(i) - 1 } else { q.pow(i) + 1 };
    let order =
        &Order::product((2..=d).map(factor)) * &Order::product([q]).pow((d * (d - 1) / 2) as usize);
    Ok(transvections(&space, &scalars, form)?.assume_order(&order / &Order::product([d as usize])))
}

/// All that `steps` reach from `start`, in the order found.
fn orbit<T: Clone + Eq + std::hash::Hash>(start: T, steps: impl Fn(&T) -> Vec<T>) -> Vec<T> {
    let (mut seen, mut orbit, mut next) = (HashSet::from([start.clone()]), vec![start], 0);
    while let Some(images) = orbit.get(next).map(&steps) {
        orbit.extend(images.into_iter().filter(|image| seen.insert(image.clone())));
        next += 1;
    }
    orbit
}

/// Co1, on the pairs of opposite shortest vectors of the Leech lattice. Conway's generators are
/// M24, a change of signs on a word of the Golay code, and a reflection in each part of a sextet.
pub(super) fn conway() -> Result<Group> {
    type Vector = [i8; 24];
    // Its first 23 points are the numbers modulo 23, as Conway has them.
    let mathieu = mathieu(24)?;
    let permute =
        |g: &Perm, v: &Vector| -> Vector { std::array::from_fn(|at| v[g.images()[at].index()]) };
    let word: Vector = std::array::from_fn(|t| i8::from((0..23).all(|root| root * root % 23 != t)));
    let dodecads = orbit(word, |v| mathieu.generators().iter().map(|g| permute(g, v)).collect());
    let sums = iproduct!(&dodecads[..64], &dodecads)
        .map(|(a, b)| (0..24).filter(|&at| a[at] != b[at]).collect_vec());
    let octads = sums.filter(|octad| octad.len() == 8 && octad[3] == 3);
    let sextet: BTreeSet<Vec<usize>> =
        octads.flat_map(|octad| [octad[..4].to_vec(), octad[4..].to_vec()]).collect();
    let step = |number: usize, v: &Vector| {
        let mut image = mathieu.generators().get(number).map_or(*v, |g| permute(g, v));
        match number {
            3 => image.iter_mut().zip(word).for_each(|(x, flip)| *x *= 1 - 2 * flip),
            4 => {
                for part in &sextet {
                    let half = part.iter().map(|&at| v[at]).sum::<i8>() / 2;
                    part.iter()
                        .for_each(|&at| image[at] = (v[at] - half) * if at < 4 { -1 } else { 1 });
                }
            }
            _ => {}
        }
        image.max(image.map(|x| -x))
    };
    let points = orbit(std::array::from_fn(|at| 4 * i8::from(at < 2)), |v| {
        (0..5).map(|number| step(number, v)).collect()
    });
    let induce = induced(&points);
    let generators: Option<Vec<Perm>> = (0..5).map(|number| induce(&|v| step(number, v))).collect();
    let order = Order::product([1 << 21, 19683, 625, 49, 11, 13, 23]);
    Ok(Group::new(points.len(), generators.context("the lattice is not closed")?)?
        .assume_order(order))
}

/// The moves of an n×n×n cube on its stickers, which come face by face, and the order of the group
/// that keeps each colour in place. The middle layers of an odd cube stay still.
pub(super) fn cube(n: usize) -> Result<(Group, Order)> {
    let side = n as i32;
    let layers = || (1 - side..side).step_by(2);
    let stickers = iproduct!(0..3, [-side, side], layers(), layers())
        .map(|(axis, a, b, c)| {
            let mut place = [a, b, c];
            place.rotate_right(axis);
            place
        })
        .collect_vec();
    let induce = induced(&stickers);
    let turn = |(axis, layer): (usize, i32)| {
        induce(&|&place| {
            let (mut image, [b, c]) = (place, [1, 2].map(|by| (axis + by) % 3));
            if place[axis].clamp(1 - side, side - 1) == layer {
                (image[b], image[c]) = (place[c], -place[b]);
            }
            image
        })
    };
    let turns: Option<Vec<Perm>> =
        iproduct!(0..3, layers().filter(|&layer| layer != 0)).map(turn).collect();
    let (wings, centres) = ((n - 2) / 2, (n - 2).pow(2) / 4);
    let parts = [
        Order::product([40320, 2187]),
        Order::product((3..=12).chain([2048])).pow(n % 2),
        Order::factorial(24).pow(wings),
        Order::product(3..=24).pow(centres),
    ];
    let order = parts.iter().fold(Order::product([]), |order, part| &order * part);
    let group = Group::new(stickers.len(), turns.context("a turn leaves the cube")?)?;
    Ok((group.assume_order(order), Order::product([24usize.pow(6) / 2]).pow(centres)))
}

/// Sym(a) in each of `length` places of a word. With `wreathed`, the places are permuted too.
pub(super) fn on_words(a: usize, length: usize, wreathed: bool) -> Result<Group> {
    let top = if wreathed { Group::symmetric(length) } else { Group::trivial(length) };
    let inner = wreath_product(&Group::symmetric(a), &top)?;
    let letters = Point::all(a * length).collect_vec();
    let words = letters.chunks(a).map(<[Point]>::to_vec).multi_cartesian_product().collect_vec();
    let induce = induced(&words);
    let on_words =
        |g: &Perm| induce(&|word| word.iter().map(|&letter| g.image(letter)).sorted().collect());
    let generators: Option<Vec<Perm>> = inner.generators().iter().map(on_words).collect();
    Ok(Group::new(words.len(), generators.context("a word has no image")?)?
        .assume_order(inner.order().clone()))
}

/// A Sylow 2-subgroup of the symmetric group on 2 to the `depth` points.
pub(super) fn sylow(depth: usize) -> Result<Group> {
    Ok((1..depth).try_fold(cyclic(2)?, |group, _| wreath_product(&group, &cyclic(2)?))?)
}

/// A direct product of symmetric groups, from the transpositions of neighbours.
pub(super) fn young(sizes: impl Iterator<Item = usize>) -> Result<Group> {
    let factor = |size: usize| -> Result<Group> {
        let swaps: Vec<_> = Point::all(size)
            .tuple_windows()
            .map(|(a, b)| SparsePerm::from_moves([(a, b), (b, a)]))
            .try_collect()?;
        Ok(Group::from_sparse(size, swaps)?.assume_order(Order::factorial(size)))
    };
    Ok(direct_product(&sizes.map(factor).collect::<Result<Vec<_>>>()?)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_formulas_are_the_orders() -> Result<()> {
        let cubes = (2..6).map(|n| Ok(cube(n)?.0));
        for group in cubes.chain([
            symplectic(2, 5),
            unitary(3, 5),
            on_words(4, 3, true),
            sylow(4),
            young(1..6),
        ]) {
            let group = group?;
            assert_eq!(
                Group::new(group.degree(), group.generators().to_vec())?.order(),
                group.order()
            );
        }
        assert_eq!(cube(3)?.0.order().to_string(), "43252003274489856000");
        Ok(())
    }
}
