//! An upper bound for a group of collineations, which linear and symplectic groups meet.
//!
//! The chain suggests lines, and they suggest a field and coordinates. Then the field's axioms are
//! checked, and each generator is compared with a semilinear map on every point. So the group lies in
//! PΓL(d,q), and if the maps keep an alternating form up to scalars, in PΓSp(d,q). Its order is at
//! most that of PSL(d,q) or PSp(d,q), times that of its image in the small quotient by that group.

mod field;
mod lines;
mod space;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use self::field::{Field, Scalar};
use self::lines::Lines;
use self::space::{Semilinear, Space};
use super::{Bound, Chain};
use crate::{Orbits, Order, Perm, Point, tuning};

impl Chain {
    /// The chain may be incomplete: it only suggests where the lines are.
    pub(crate) fn projective_bound(&self, generators: &[Perm]) -> Option<Bound> {
        let degree = self.degree;
        let [top, _, _, ..] = &self.levels[..] else { return None };
        let dimension = |q: usize| {
            let sizes =
                std::iter::successors(Some(1), |size: &usize| size.checked_mul(q)?.checked_add(1));
            Some((q, 1 + sizes.take_while(|&size| size <= degree).position(|size| size == degree)?))
        };
        let shapes = Vec::from_iter((2..=degree.isqrt()).filter_map(dimension));
        if shapes.is_empty() || top.orbit().len() < degree {
            return None;
        }
        let suborbits = Orbits::new(degree, self.tail(1).generators());
        shapes.into_iter().find_map(|(q, d)| {
            let orthogonal = suborbits.iter().find(|orbit| q * (orbit.len() + 1) + 1 == degree);
            let by =
                if orthogonal.is_some() { tuning::SYMPLECTIC_BOUND } else { tuning::LINEAR_BOUND };
            if suborbits.count() != 2 + usize::from(orthogonal.is_some() && d % 2 == 0)
                || !by.is_on()
            {
                return None;
            }
            let space = Space::new(&Lines::new(self, &suborbits, q)?, degree, d)?;
            let maps: Vec<Semilinear> =
                generators.iter().map(|g| space.map(g)).collect::<Option<_>>()?;
            let order = match orthogonal {
                None => linear(&space, &maps),
                Some(orthogonal) => symplectic(&space, &maps, &self.form(&space, orthogonal)?)?,
            };
            Some(Bound { order, by })
        })
    }

    /// An alternating form that is not zero, and may make the base point orthogonal to these points.
    fn form(&self, space: &Space, orthogonal: &[Point]) -> Option<Vec<Vec<Scalar>>> {
        let (field, d, top) = (&space.field, space.dimension, &self.levels[0]);
        let pairs = Vec::from_iter((0..d).flat_map(|i| (0..i).map(move |j| (i, j))));
        let unit = |at: usize| Vec::from_iter((0..pairs.len()).map(|i| Scalar::from(i == at)));
        let (mut forms, mut rng) =
            (Vec::from_iter((0..pairs.len()).map(unit)), Rng::with_seed(tuning::SEED.get()));
        for _ in 0..pairs.len() + tuning::SPARE_EQUATIONS.get() {
            let (x, y) = (*rng.choice(top.orbit())?, *rng.choice(orthogonal)?);
            let (x, y) = (space.vector(x), space.vector(top.images(x, &[y])[0]));
            let minor = |&(i, j): &(usize, usize)| {
                field.minus(field.times(x[i], y[j]), field.times(x[j], y[i]))
            };
            let minors = Vec::from_iter(pairs.iter().map(minor));
            field.eliminate(&mut forms, |form| field.dot(form, &minors));
        }
        let mut gram = vec![vec![0; d]; d];
        for (&(i, j), &entry) in pairs.iter().zip(forms.first()?) {
            (gram[i][j], gram[j][i]) = (entry, field.minus(0, entry));
        }
        Some(gram)
    }
}

fn linear(space: &Space, maps: &[Semilinear]) -> Order {
    let (field, d) = (&space.field, space.dimension);
    let determinants = maps.iter().map(|map| (map.exponent, field.determinant(map.rows.clone())));
    bound(field, d * (d - 1) / 2, 2..=d, d, determinants.collect())
}

/// The group is transitive, so a form that it keeps has no radical.
fn symplectic(space: &Space, maps: &[Semilinear], gram: &[Vec<Scalar>]) -> Option<Order> {
    let (field, d) = (&space.field, space.dimension);
    let multiplier = |Semilinear { exponent, rows }: &Semilinear| {
        let value = |x: &[Scalar], y: &[Scalar]| {
            field.dot(x, &Vec::from_iter(gram.iter().map(|row| field.dot(row, y))))
        };
        let after = Vec::from_iter(rows.iter().flat_map(|x| rows.iter().map(|y| value(x, y))));
        let before = gram.iter().flatten().map(|&entry| field.pow(entry, *exponent));
        let fits = |&c: &Scalar| {
            before.clone().map(|entry| field.times(c, entry)).eq(after.iter().copied())
        };
        Some((*exponent, field.scalars().skip(1).find(fits)?))
    };
    let multipliers = maps.iter().map(multiplier).collect::<Option<_>>()?;
    Some(bound(field, d * d / 4, (2..=d).step_by(2), 2, multipliers))
}

/// The order `q^power · ∏(q^i − 1) / m` of a simple group, with i in `degrees`, times that of the
/// group that `classes` generate. Each is an exponent, and a scalar up to `root`-th powers: one of m.
fn bound(
    field: &Field,
    power: usize,
    degrees: impl Iterator<Item = usize>,
    root: usize,
    classes: Vec<(usize, Scalar)>,
) -> Order {
    let q = field.size();
    let m = (1..=root).rfind(|&m| root.is_multiple_of(m) && (q - 1).is_multiple_of(m)).unwrap_or(1);
    let (mut image, mut next) = (vec![(1 % (q - 1), 0)], 0);
    while let Some(&(exponent, logarithm)) = image.get(next) {
        next += 1;
        for &(by, scalar) in &classes {
            let product = (exponent * by % (q - 1), (logarithm * by + usize::from(scalar) - 1) % m);
            if !image.contains(&product) {
                image.push(product);
            }
        }
    }
    let factors = degrees.flat_map(|i| [q - 1, (0..i).fold(0, |size, _| size * q + 1)]);
    let factors = factors.chain(std::iter::repeat_n(q, power)).chain([image.len()]);
    &Order::product(factors) / &Order::product([m])
}
