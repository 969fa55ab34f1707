//! Group orders, which outgrow every machine integer.

mod arithmetic;

use std::fmt;
use std::ops::{Div, Mul};
use std::str::FromStr;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use self::arithmetic::Stepwise;
use crate::{Error, tuning};

fn steps() -> Stepwise {
    Stepwise(tuning::UNBROKEN_BITS.get())
}

/// The exact order of a group, or an index. It is at least 1, and prints in decimal.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Order(UBig);

impl Order {
    /// The product of `factors`, ignoring zeros, by a balanced tree of multiplications.
    pub fn product(factors: impl IntoIterator<Item = usize>) -> Self {
        let mut row = Vec::new();
        let mut word = 1u64;
        for factor in factors.into_iter().map(|factor| factor.max(1) as u64) {
            word = word.checked_mul(factor).unwrap_or_else(|| {
                row.push(UBig::from(word));
                factor
            });
        }
        row.push(UBig::from(word));
        Self::multiply_all(row)
    }

    /// The order of a direct product.
    pub(crate) fn of_product(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::multiply_all(factors.into_iter().map(|factor| factor.0).collect())
    }

    fn multiply_all(mut row: Vec<UBig>) -> Self {
        while row.len() > 1 {
            let multiply =
                |pair: &[UBig]| steps().multiply(&pair[0], pair.get(1).unwrap_or(&UBig::ONE));
            row = row.chunks(2).map(multiply).collect();
        }
        Self(row.pop().unwrap_or(UBig::ONE))
    }

    /// The order of the symmetric group on `n` points.
    pub fn factorial(n: usize) -> Self {
        Self::product(2..=n)
    }

    /// `self^exponent`.
    pub fn pow(&self, exponent: usize) -> Self {
        Self(steps().power(&self.0, exponent))
    }

    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The number of binary digits.
    pub fn bits(&self) -> usize {
        self.0.bit_len()
    }
}

impl Default for Order {
    fn default() -> Self {
        Self(UBig::ONE)
    }
}

impl Mul for &Order {
    type Output = Order;

    fn mul(self, other: &Order) -> Order {
        Order(steps().multiply(&self.0, &other.0))
    }
}

/// The index of a subgroup. A quotient that is not whole is rounded down, but not below 1.
impl Div for &Order {
    type Output = Order;

    fn div(self, other: &Order) -> Order {
        Order(steps().divide(&self.0, &other.0).0.max(UBig::ONE))
    }
}

impl PartialEq<u64> for Order {
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.bits() <= tuning::UNBROKEN_BITS.get() {
            return fmt::Display::fmt(&self.0, f);
        }
        f.pad_integral(true, "", &steps().decimal(&self.0)?)
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let value = text.parse().ok().filter(|value| *value != UBig::ZERO);
        value.map(Self).ok_or(Error::Syntax { offset: 0, expected: "a positive whole number" })
    }
}
