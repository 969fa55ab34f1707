//! Objects of every kind, which mostly have symmetry in a given group.

#[path = "../../../../crates/search/tests/common/mod.rs"]
mod common;

use fastrand::Rng;
use itertools::Itertools;
use refiner_linear_code::LinearCode;
use search::{GraphBuilder, Object, Perm, Point};

use super::generated::Generated;
use super::groups::subgroup;
use crate::oracle::orbit;

pub(crate) fn any_object(degree: usize, rng: &mut Rng) -> Object {
    common::object(rng.u64(..common::KINDS), degree, rng)
}

/// So many distinct points, or all of them.
pub(crate) fn points(count: usize, degree: usize, rng: &mut Rng) -> Vec<Point> {
    Perm::random(degree, rng.u64(..)).images()[..count.min(degree)].to_vec()
}

/// An object, and a subgroup of `host` that fixes it.
pub(crate) fn object_in(host: &Generated, rng: &mut Rng) -> (Object, Generated) {
    let (degree, trivial) = (host.degree, Generated::new(host.degree, []));
    let fixing = if rng.u8(..4) == 0 { trivial.clone() } else { subgroup(host, rng) };
    let (kind, size) = (rng.u8(..14), rng.usize(2..=4));
    let seed = |rng: &mut Rng| match kind {
        0..=3 => points(1, degree, rng)[0].into(),
        4 | 5 => Object::set(points(size, degree, rng)),
        6 => Object::list(points(size, degree, rng)),
        7 => any_object(degree, rng),
        _ => Object::list(points(2, degree, rng)),
    };
    let count = if kind < 4 { rng.usize(1..=degree) >> rng.u32(..3) } else { rng.usize(1..=4) };
    let orbits =
        (0..count).filter_map(|_| orbit(seed(rng), &fixing.generators, 4 * degree, Object::act));
    let orbits = orbits.collect_vec();
    let members = orbits.iter().flatten();
    let object = match kind {
        0..=2 | 4..=7 => Object::set(members),
        3 => Object::multiset(members),
        8..=10 => {
            let mut builder =
                if kind == 8 { GraphBuilder::digraph() } else { GraphBuilder::graph() };
            let arcs = members.filter_map(Object::as_points);
            arcs.for_each(|ends| builder.join(ends[0], ends[ends.len() - 1], None));
            builder.build().expect("there are no labels").into()
        }
        11 | 12 => {
            let elements = subgroup(host, rng).generators;
            return (
                if kind == 11 { elements[0].clone().into() } else { Object::list(elements) },
                trivial,
            );
        }
        _ => return (any_object(degree, rng), trivial),
    };
    (object, fixing)
}

/// The span of the images of a few words under a permutation.
pub(crate) fn code(length: usize, rng: &mut Rng) -> LinearCode {
    let (size, g) = ([2, 2, 3, 4, 5][rng.usize(..5)], Perm::random(length, rng.u64(..)));
    let word = (0..length).map(|_| rng.u8(..size) * rng.u8(..2)).collect_vec();
    let row = |power| g.pow(power).images().iter().map(|&point| word[point]).collect_vec();
    let rows = (0..rng.i64(1..=length as i64)).map(row).collect_vec();
    LinearCode::over_field(size, &rows).expect("the entries lie in the field")
}
