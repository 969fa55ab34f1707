//! The classical groups. Each is drawn from its transvections and reflections until it has its known
//! order (Taylor, *The Geometry of the Classical Groups*).

use std::sync::Arc;

use finite_fields::{Matrix, SmallField};
use perm_core::{Order, checkpoint};

use crate::base::Base;
use crate::chain::few_generators;
use crate::error::Error;
use crate::group::MatrixGroup;
use crate::mixer::{below, seeded};
use crate::proof::special_order;
use crate::space::Space;

fn space(dimension: usize, size: usize) -> Result<Space, Error> {
    Space::new(SmallField::new(size).ok_or(Error::Field(size))?, dimension)
}

/// q^i − 1, or q^i + 1. It may not fit a word of 32 bits.
fn cyclotomic(q: usize, i: usize, is_plus: bool) -> Order {
    let value = (q as u64).pow(i as u32) + 2 * u64::from(is_plus) - 1;
    value.to_string().parse().expect("it is positive")
}

fn product(q: usize, power: usize, factors: impl IntoIterator<Item = Order>) -> Order {
    factors.into_iter().fold(Order::product([q]).pow(power), |product, factor| &product * &factor)
}

/// The group of this order that the maps x ↦ x + (x·f) v generate, with `more`. `form` is given v and
/// a random vector, and gives f if it can make a map of the group from them.
fn generated(
    space: Space,
    order: Order,
    more: Option<Matrix>,
    form: impl Fn(&[u8], Vec<u8>) -> Option<Vec<u8>>,
) -> Result<MatrixGroup, Error> {
    let (field, n, mut rng) = (space.field, space.dimension, seeded());
    let linear = |matrix: &Matrix| Ok(space.linear(space.pack(matrix)?.into_iter().rev()));
    let (more, identity) = (more.as_ref().map(linear).transpose()?, Matrix::identity(field, n));
    let base = Base::new(&space, space.units().collect());
    let generators = few_generators(&space, &base, &order, || {
        let mut rows = identity.rows().to_vec();
        for _ in 0..4 * n + 8 {
            checkpoint(n * n);
            let [v, random] = [(); 2]
                .map(|()| Vec::from_iter((0..n).map(|_| below(&mut rng, field.size()) as u8)));
            if let Some(f) = form(&v, random) {
                for row in &mut rows {
                    let by = field.dot(row, &f);
                    field.add_multiple(row, by, &v);
                }
            }
        }
        let product = linear(&Matrix::new(field, n, rows))
            .unwrap_or_else(|_: Error| unreachable!("it has the shape"));
        more.iter()
            .filter(|_| rng.bool())
            .fold(product, |product, more| space.compose(&product, more))
    });
    Ok(MatrixGroup::known(Arc::new(space), generators.into(), Some(base), Some(order)))
}

/// Each of these costs a chain, which is about n passes over the points.
impl MatrixGroup {
    /// GL(n, q).
    pub fn general_linear(n: usize, q: usize) -> Result<Self, Error> {
        let space = space(n, q)?;
        let (field, order) = (space.field, &special_order(n, q) * &Order::product([q - 1]));
        generated(space, order, None, |v, f| (field.add(1, field.dot(v, &f)) != 0).then_some(f))
    }

    /// SL(n, q).
    pub fn special_linear(n: usize, q: usize) -> Result<Self, Error> {
        let space = space(n, q)?;
        let field = space.field;
        generated(space, special_order(n, q), None, |v, mut f| {
            let at = v.iter().position(|&entry| entry != 0)?;
            f[at] = field
                .add(f[at], field.negative(field.times(field.dot(v, &f), field.inverse(v[at]))));
            Some(f)
        })
    }

    /// Sp(n, q), which keeps x₁yₙ + x₂yₙ₋₁ + … − xₙ₋₁y₂ − xₙy₁.
    pub fn symplectic(n: usize, q: usize) -> Result<Self, Error> {
        let space = space(n, q)?;
        if n % 2 == 1 {
            return Err(Error::Parameters("a symplectic group has even dimension"));
        }
        let (field, m) = (space.field, n / 2);
        let order = product(q, m * m, (1..=m).map(|i| cyclotomic(q, 2 * i, false)));
        generated(space, order, None, |v, random| {
            let mut f = Vec::from_iter(v.iter().rev().map(|&entry| field.times(entry, random[0])));
            field.scale(&mut f[m..], field.negative(1));
            Some(f)
        })
    }

    /// GO(sign, n, q), which keeps the quadratic form x₁xₙ + x₂xₙ₋₁ + …. The sign is 0 just when n is
    /// odd, and the middle term is then x². For the sign −1 it is x² + xy + ay², with the first a that
    /// makes that irreducible.
    pub fn orthogonal(sign: i8, n: usize, q: usize) -> Result<Self, Error> {
        let space = space(n, q)?;
        if usize::from(sign.unsigned_abs()) != 1 - n % 2 {
            return Err(Error::Parameters(
                "an orthogonal group has the sign 1 or -1 in even dimension, and 0 in odd",
            ));
        }
        let (field, m) = (space.field, n / 2);
        let has_no_root =
            |&a: &u8| field.units().all(|x| field.add(field.times(x, field.add(x, 1)), a) != 0);
        let mut terms = Vec::from_iter((0..n.div_ceil(2)).map(|i| (i, n - 1 - i, 1)));
        let squares = field
            .units()
            .find(has_no_root)
            .map(|a| [(m.saturating_sub(1), m.saturating_sub(1), 1), (m, m, a)]);
        terms.extend(squares.filter(|_| sign == -1).into_iter().flatten());
        let evens = |end| (1..end).map(|i| cyclotomic(q, 2 * i, false));
        let order = match sign {
            0 => product(q, m * m, evens(m + 1).chain([Order::product([1 + q % 2])])),
            _ => product(
                q,
                m * (m - 1),
                evens(m).chain([Order::product([2]), cyclotomic(q, m, sign == -1)]),
            ),
        };
        // The one group that its reflections do not generate also swaps its two hyperbolic planes.
        let swap = [[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]];
        let swap =
            ((sign, n, q) == (1, 4, 2)).then(|| Matrix::new(field, 4, swap.map(Vec::from).into()));
        generated(space, order, swap, |v, _| {
            let (mut value, mut polar) = (0, vec![0; n]);
            for &(i, j, by) in &terms {
                value = field.add(value, field.times(by, field.times(v[i], v[j])));
                polar[i] = field.add(polar[i], field.times(by, v[j]));
                polar[j] = field.add(polar[j], field.times(by, v[i]));
            }
            field.scale(&mut polar, field.negative(field.inverse(value)));
            Some(polar)
        })
    }

    /// GU(n, q), whose entries are in GF(q²). It keeps x₁ȳₙ + x₂ȳₙ₋₁ + … + xₙȳ₁.
    pub fn unitary(n: usize, q: usize) -> Result<Self, Error> {
        let space = space(n, q.saturating_mul(q))?;
        let field = space.field;
        let bar = |entry| field.frobenius(entry, field.automorphisms() / 2);
        let order = product(q, n * (n - 1) / 2, (1..=n).map(|i| cyclotomic(q, i, i % 2 == 1)));
        generated(space, order, None, |v, random| {
            let mut f = Vec::from_iter(v.iter().rev().map(|&entry| bar(entry)));
            let norm = field.dot(v, &f);
            let keeps = |&c: &u8| {
                field.add(field.add(c, bar(c)), field.times(norm, field.times(c, bar(c)))) == 0
            };
            field.scale(&mut f, (random[0]..=*field.units().end()).find(keeps)?);
            Some(f)
        })
    }
}
