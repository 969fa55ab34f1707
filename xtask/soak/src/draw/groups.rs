//! Groups of many shapes, put together at random.

use fastrand::Rng;
use itertools::Itertools;
use named_groups::{ProjectiveSpace, agl, cyclic, dihedral, mathieu, on_sets, on_tuples, pgl, psl};
use search::{Group, Perm, Point};

use super::generated::{Generated, at, perm};
use crate::oracle::{orbit, point_orbit};

/// A group on at most `most` points, under any names, from any generators.
pub(crate) fn group(most: usize, rng: &mut Rng) -> Generated {
    let mut group = if rng.u8(..4) == 0 { largest(most, 4, atom, rng) } else { shape(most, rng) };
    if rng.u8(..6) == 0 {
        group =
            Generated::new(rng.usize(group.degree..=most.min(group.degree + 9)), group.generators);
    }
    group = match rng.u8(..6) {
        0 | 1 => group.respelled(0, rng),
        2 => group.respelled(rng.usize(..20), rng),
        _ => group,
    };
    if rng.bool() { group.conjugate(&Perm::random(group.degree, rng.u64(..))) } else { group }
}

/// The group of a few elements, or of powers of them.
pub(crate) fn subgroup(group: &Generated, rng: &mut Rng) -> Generated {
    let (oracle, count, is_small) =
        (group.oracle(), [1, 1, 2, 2, 2, 3, 4][rng.usize(..7)], rng.bool());
    let element = |_| {
        let g = oracle.element(rng);
        let length = rng.choice(g.cycle_type()).filter(|_| is_small).unwrap_or(1);
        g.pow(
            rng.choice((1..length).filter(|&d| length.is_multiple_of(d)).collect_vec()).unwrap_or(1)
                as i64,
        )
    };
    Generated::new(group.degree, (0..count).map(element))
}

/// An affine, projective or Mathieu group, or one of their like, on at most `most` points.
pub(crate) fn two_transitive(most: usize, rng: &mut Rng) -> Generated {
    let is_wanted = |group: &Generated| {
        let below = point_orbit(Point::from_index(1), group.oracle().generators_at(1));
        below.len() + 1 == group.degree && group.oracle().order_at(6.min(group.degree)) == 1
    };
    largest(most, 3, |most, rng| atom(most, rng).filter(is_wanted), rng)
}

/// A subgroup of a product of many tiny groups, which no few elements generate.
pub(crate) fn high_rank(most: usize, rng: &mut Rng) -> Generated {
    let factors = [
        cyclic(2),
        cyclic(2),
        cyclic(4),
        cyclic(4),
        cyclic(3),
        cyclic(8),
        dihedral(4),
        dihedral(3),
    ];
    let factors = factors.into_iter().flatten().map(|factor| Generated::of(&factor)).collect_vec();
    let (kinds, mut whole) = (rng.usize(3..=factors.len()), Generated::new(0, []));
    while whole.degree + 8 <= most {
        whole = whole.times(&factors[rng.usize(..kinds)]);
    }
    let (oracle, rank) = (whole.oracle(), whole.generators.len());
    let count = rng.usize(rank.saturating_sub(4).max(1)..=rank + 1);
    Generated::new(whole.degree, (0..count).map(|_| oracle.element(rng)))
}

/// A large subgroup of a Sylow subgroup of a symmetric group.
pub(crate) fn p_group(most: usize, rng: &mut Rng) -> Generated {
    let group = largest(most, 1, sylow, rng);
    group.conjugate(&Perm::random(group.degree, rng.u64(..)))
}

/// An iterated wreath product of tiny groups, on more than a third of `most` points.
pub(crate) fn tower(most: usize, rng: &mut Rng) -> Generated {
    let mut tiny = |most: usize| {
        let most = most.min([2, 3, 4, 8][rng.usize(..4)]);
        largest(most, 1, |most, rng| atom(most, rng).filter(|atom| atom.degree > 1), rng)
    };
    let mut whole = tiny(most);
    while 3 * whole.degree <= most {
        whole = whole.under(&tiny(most / whole.degree), false);
    }
    whole
}

fn shape(most: usize, rng: &mut Rng) -> Generated {
    largest(most, 2, attempt, rng)
}

/// The largest that fits of so many `tries`, or nearly every group would be tiny.
fn largest(
    most: usize,
    tries: usize,
    draw: impl Fn(usize, &mut Rng) -> Option<Generated>,
    rng: &mut Rng,
) -> Generated {
    loop {
        let fitting =
            (0..tries).filter_map(|_| draw(most, rng)).filter(|group| group.degree <= most);
        if let Some(group) = fitting.max_by_key(|group| group.degree) {
            return group;
        }
    }
}

fn attempt(most: usize, rng: &mut Rng) -> Option<Generated> {
    if most < 4 {
        return atom(most, rng);
    }
    let part = |rng: &mut Rng| {
        let most = rng.usize(2..=most / 2);
        if rng.bool() {
            atom(most, rng).filter(|atom| atom.degree <= most)
        } else {
            Some(shape(most, rng))
        }
    };
    Some(match rng.u8(..21) {
        0..=5 => atom(most, rng)?,
        6..=9 => {
            let bottom = part(rng)?;
            let whole = bottom.under(&shape(most / bottom.degree, rng), rng.u8(..5) == 0);
            if rng.u8(..3) == 0 { subgroup(&whole, rng) } else { whole }
        }
        10 => {
            let first = part(rng)?;
            first.times(&shape(most - first.degree, rng))
        }
        11 | 12 => {
            let factor = part(rng)?;
            let copies = rng.usize(2..=most / factor.degree);
            subgroup(&(1..copies).fold(factor.clone(), |all, _| all.times(&factor)), rng)
        }
        13 | 14 => {
            let first = part(rng)?;
            let second =
                if rng.bool() { first.clone() } else { action(&first, most - first.degree, rng)? };
            first.diagonal(&second)
        }
        15 | 16 => action(&shape(rng.usize(3..=most.min(12)), rng), most, rng)?,
        17 => abelian(most, rng),
        19 if most >= 16 => high_rank(most, rng),
        18 => {
            let top = part(rng)?;
            let prime = [2, 2, 3, 5][rng.usize(..4)];
            (prime * top.degree <= most).then(|| {
                subgroup(
                    &Generated::of(&cyclic(prime).expect("it is not 0")).under(&top, false),
                    rng,
                )
            })?
        }
        _ => {
            let whole = atom(most, rng).filter(|atom| atom.degree <= most)?;
            Generated::new(whole.degree, whole.oracle().generators_at(rng.usize(1..3)).to_vec())
        }
    })
}

/// It may have more than `most` points.
fn atom(most: usize, rng: &mut Rng) -> Option<Generated> {
    let (degree, few) = (rng.usize(1..=most), most.min(rng.usize(2..=14)));
    let space = |rng: &mut Rng, least: u32| {
        let sizes = [2usize, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17].into_iter().cartesian_product(1..7);
        let fits =
            |&(q, d): &(usize, u32)| d >= least && q.pow(d) < most * (q - 1).pow(least - 1) + 2;
        rng.choice(sizes.filter(fits).collect_vec()).map(|(q, d)| (d as usize, q))
    };
    let giant = |degree, rng: &mut Rng| {
        if rng.bool() { Group::symmetric(degree) } else { Group::alternating(degree) }
    };
    let named = match rng.u8(..20) {
        0..=3 => Ok(giant(few, rng)),
        4 => agl(most.ilog2().clamp(1, 5) as usize, 2),
        5 => cyclic(degree),
        6 => dihedral(degree),
        7 | 8 => space(rng, 1).map(|(d, q)| agl(d, q))?,
        9 => space(rng, 2).map(|(d, q)| psl(d, q))?,
        10 => space(rng, 2).map(|(d, q)| pgl(d, q))?,
        11 => mathieu(rng.choice([11, 12, 22, 23, 24]).filter(|&degree| degree <= most)?),
        12 => return symplectic(space(rng, 2).filter(|(d, _)| d % 2 == 0)?),
        13 | 14 => return sylow(most, rng),
        15 if most >= 12 && rng.bool() => on_tuples(&giant(most.isqrt().min(8), rng), 2),
        15 if most >= 12 => on_sets(&giant((2 * most).isqrt(), rng), 2),
        16 if most >= 12 => {
            let rows = rng.usize(3..=most.isqrt());
            let [rows, columns] =
                [rows, (most / rows).min(9)].map(|side| Generated::of(&giant(side, rng)));
            return Some(rows.under(&columns, true));
        }
        17 | 18 if most >= 16 => {
            // Jordan's theorem needs eight points.
            let bottom = Generated::of(&giant(rng.usize(8..=(most / 2).min(11)), rng));
            if rng.u8(..3) == 0 {
                let twice =
                    bottom.diagonal(&bottom.conjugate(&Perm::random(bottom.degree, rng.u64(..))));
                return Some(twice.times(&shape(rng.usize(2..=6), rng)));
            }
            return Some(bottom.under(&shape(most / bottom.degree, rng), false));
        }
        _ => {
            // Short cycles, which may or may not connect the points.
            let length = rng.usize(2..=3).min(few);
            let cycle =
                |_| Perm::from_cycles([&Perm::random(few, rng.u64(..)).images()[..length]]).ok();
            return Some(Generated::new(few, (0..few).filter_map(cycle)));
        }
    };
    Some(Generated::of(&named.ok()?))
}

/// The group of some transvections, which is mostly all of PSp(d, q).
fn symplectic((d, q): (usize, usize)) -> Option<Generated> {
    let space = ProjectiveSpace::new(d, q).ok()?;
    let field = &space.field;
    let transvection = |(centre, scalar): (&Vec<usize>, usize)| {
        let centre = centre.clone();
        move |v: &mut Vec<usize>| {
            let term = |i: usize| {
                field.times(
                    v[i],
                    if i.is_multiple_of(2) { centre[i + 1] } else { field.negative(centre[i - 1]) },
                )
            };
            let form =
                field.times(scalar, (0..d).map(term).fold(0, |sum, term| field.add(sum, term)));
            v.iter_mut().zip(&centre).for_each(|(x, &c)| *x = field.add(*x, field.times(form, c)));
        }
    };
    let centres = space.points.iter().step_by(1 + space.points.len() / 24);
    let generators =
        space.perms(centres.zip([1, field.primitive()].into_iter().cycle()).map(transvection));
    Some(Generated::new(space.points.len(), generators))
}

/// An iterated wreath product of cyclic groups of one prime order, or a subgroup that is mostly large.
fn sylow(most: usize, rng: &mut Rng) -> Option<Generated> {
    let prime = rng.choice([2, 2, 2, 3, 3, 5]).filter(|prime| prime * prime <= most)?;
    let (cycle, height) = (Generated::of(&cyclic(prime).ok()?), most.ilog(prime));
    let height = rng.u32(2.max(height - 1)..=height);
    let whole = (1..height).fold(cycle.clone(), |tower, _| tower.under(&cycle, false));
    let (oracle, count) = (whole.oracle(), rng.u32(2..=height + 2));
    Some(if rng.u8(..3) == 0 {
        whole
    } else {
        Generated::new(whole.degree, (0..count).map(|_| oracle.element(rng)))
    })
}

/// Turns of some cycles, which need many generators.
fn abelian(most: usize, rng: &mut Rng) -> Generated {
    let length = [2, 2, 2, 3, 3, 4, 5][rng.usize(..7)].min(most);
    let cycles = rng.usize((most / length).div_ceil(2)..=most / length);
    let count = rng.usize(1..=cycles);
    let turn = |_| {
        let turns = (0..cycles).map(|_| rng.usize(..length)).collect_vec();
        perm(cycles * length, |i| i - i % length + (i + turns[i / length]) % length)
    };
    Generated::new(cycles * length, (0..count).map(turn))
}

/// The action on an orbit of sets, of lists or of cosets, with the generators in the same order.
fn action(group: &Generated, most: usize, rng: &mut Rng) -> Option<Generated> {
    let generators = &group.generators;
    if rng.bool() {
        let small =
            if rng.u8(..4) == 0 { Generated::new(group.degree, []) } else { subgroup(group, rng) };
        let oracle = small.oracle();
        let act = |coset: &Perm, g: &Perm| oracle.least_in_coset(&(coset * g));
        let start = oracle.least_in_coset(&Perm::identity(group.degree));
        return Some(group.on(&orbit(start, generators, most, act)?, act));
    }
    let (is_set, shuffle) = (rng.u8(..4) > 0, Perm::random(group.degree, rng.u64(..)));
    let act = |list: &Vec<Point>, g: &Perm| {
        let images = list.iter().map(|&point| g.image(point));
        if is_set { images.sorted().collect_vec() } else { images.collect() }
    };
    let start = (0..rng.usize(2..=3).min(group.degree))
        .map(|i| Point::from_index(at(&shuffle, i)))
        .collect();
    Some(group.on(&orbit(act(&start, &Perm::default()), generators, most, act)?, act))
}
