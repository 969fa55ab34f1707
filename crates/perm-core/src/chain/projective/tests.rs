//! The bound against plain verification, on linear and symplectic groups and on near misses.

use itertools::Itertools;

use super::*;
use crate::chain::verified;
use crate::perm::by_rule;

const TWO: &[Scalar] = &[1, 0];
const THREE: &[Scalar] = &[1, 2, 0];
const FOUR: &[Scalar] = &[1, 0, 3, 2];
const SEVEN: &[Scalar] = &[1, 3, 5, 2, 0, 6, 4];
const NINE: &[Scalar] = &[1, 5, 3, 8, 7, 0, 4, 6, 2];

/// A projective space with its points in a random order.
struct Example {
    field: Field,
    points: Vec<Vec<Scalar>>,
}

impl Example {
    fn new(successors: &[Scalar], d: usize) -> Self {
        let field = Field::new(successors).unwrap();
        let vectors = (0..d).map(|_| field.scalars()).multi_cartesian_product();
        let mut points = vectors.filter(|x| x.iter().find(|&&a| a != 0) == Some(&1)).collect_vec();
        Rng::with_seed(1).shuffle(&mut points);
        Self { field, points }
    }

    fn perm(&self, rule: impl Fn(&[Scalar], usize) -> Scalar) -> Perm {
        by_rule(self.points.len(), |at| {
            let x = &self.points[at];
            let image = (0..x.len()).map(|i| rule(x, i)).collect_vec();
            let first = *image.iter().find(|&&a| a != 0).unwrap();
            let image = image.iter().map(|&a| self.field.over(a, first)).collect_vec();
            self.points.iter().position(|point| *point == image).unwrap()
        })
    }

    /// These generate PSp(d,q).
    fn transvections(&self) -> Vec<Perm> {
        let field = &self.field;
        let along = |v: &Vec<Scalar>| {
            let dual = v.chunks(2).flat_map(|v| [v[1], field.minus(0, v[0])]).collect_vec();
            self.perm(|x, i| field.add(x[i], field.times(field.dot(x, &dual), v[i])))
        };
        self.points[..3 * self.points[0].len()].iter().map(along).collect()
    }

    /// These generate PSL(d,q).
    fn shears(&self) -> Vec<Perm> {
        let (field, d) = (&self.field, self.points[0].len());
        let shear = |(to, c): (usize, Scalar)| {
            self.perm(|x, i| {
                field.add(x[i], field.times(x[(i + 1) % d], c * Scalar::from(i == to)))
            })
        };
        (0..d).cartesian_product(field.scalars().skip(1).take(2)).map(shear).collect()
    }

    /// A map that scales every `step`-th entry, a field automorphism, and their product.
    fn outer(&self, step: usize) -> [Perm; 3] {
        let (scale, exponent) = (
            self.field.scalars().take(3).next_back().unwrap(),
            self.field.automorphisms().last().unwrap(),
        );
        let diagonal =
            self.perm(|x, i| self.field.times(x[i], if i % step == 0 { scale } else { 1 }));
        let frobenius = self.perm(|x, i| self.field.pow(x[i], exponent));
        [&diagonal * &frobenius, diagonal, frobenius]
    }
}

#[test]
fn only_fields_are_accepted() {
    // Each field arises once for each of its primitive elements, up to its automorphisms.
    for (size, fields) in [(2, 1), (3, 1), (4, 1), (5, 2), (6, 0), (7, 2)] {
        let rows = (0..size).permutations(size.into());
        assert_eq!(rows.filter(|row| Field::new(row).is_some()).count(), fields, "{size}");
    }
}

#[test]
fn linear_and_symplectic_groups_meet_the_bound() {
    for (field, d) in [(TWO, 5), (TWO, 6), (THREE, 4), (FOUR, 3), (FOUR, 4), (SEVEN, 3), (NINE, 3)]
    {
        let space = Example::new(field, d);
        let symplectic = (d % 2 == 0).then(|| (space.transvections(), 2));
        for (simple, step) in [(space.shears(), d)].into_iter().chain(symplectic) {
            for outer in space.outer(step).into_iter().powerset() {
                let generators = [&simple[..], &outer].concat();
                let chain = verified(space.points.len(), &generators);
                assert_eq!(
                    chain.projective_bound(&generators).map(|bound| bound.order),
                    Some(chain.order()),
                    "{field:?} {d}"
                );
            }
        }
    }
}

#[test]
fn a_generator_outside_the_group_of_the_chain_is_seen() {
    let space = Example::new(THREE, 4);
    let (linear, symplectic) = (space.shears(), space.transvections());
    let bound = |generators: &[Perm], more: &Perm| {
        verified(40, generators)
            .projective_bound(&[generators, std::slice::from_ref(more)].concat())
            .map(|bound| bound.order)
    };
    assert_eq!(bound(&linear, &space.outer(4)[1]).unwrap(), 12_130_560);
    assert_eq!(bound(&symplectic, &space.outer(2)[1]).unwrap(), 51_840);
    assert_eq!(bound(&symplectic, &space.outer(4)[1]), None);
    for at in 1..40 {
        assert_eq!(bound(&linear, &format!("({at},{})", at + 1).parse().unwrap()), None);
    }
}

#[test]
fn other_groups_of_such_degrees_get_no_bound() {
    let cycle = |degree: usize| by_rule(degree, |at| (at + 1) % degree);
    for degree in [7, 13, 15] {
        let generators =
            [cycle(degree), "(1,2,3)".parse::<Perm>().unwrap().with_degree(degree).unwrap()];
        assert_eq!(
            verified(degree, &generators).projective_bound(&generators).map(|bound| bound.order),
            None
        );
    }
}
