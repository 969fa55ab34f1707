//! Arithmetic on numbers of millions of digits, in steps between which a limit can stop it.

use std::fmt::{self, Write};

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::checkpoint;

/// Operations that cut numbers until the pieces have at most this many bits.
#[derive(Clone, Copy)]
pub(super) struct Stepwise(pub(super) usize);

fn step(number: &UBig) {
    #[cfg(test)]
    crate::limits::meter::count(number.bit_len());
    checkpoint(number.bit_len());
}

impl Stepwise {
    /// By Karatsuba's method.
    pub(super) fn multiply(self, a: &UBig, b: &UBig) -> UBig {
        let (short, long) = if a.bit_len() < b.bit_len() { (a, b) } else { (b, a) };
        if long.bit_len() <= self.0 || short.bit_len() <= 64 {
            if short.bit_len() > 64 {
                step(long);
            }
            return a * b;
        }
        let half = long.bit_len() / 2;
        let (low, high) = long.clone().split_bits(half);
        if short.bit_len() <= half {
            return self.multiply(short, &low) + (self.multiply(short, &high) << half);
        }
        let (under, over) = short.clone().split_bits(half);
        let (bottom, top) = (self.multiply(&low, &under), self.multiply(&high, &over));
        let middle = self.multiply(&(low + high), &(under + over)) - &bottom - &top;
        bottom + (middle << half) + (top << (2 * half))
    }

    pub(super) fn power(self, base: &UBig, exponent: usize) -> UBig {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(UBig::ONE, |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, base) } else { square }
        })
    }

    /// The quotient and the remainder.
    pub(super) fn divide(self, a: &UBig, b: &UBig) -> (UBig, UBig) {
        let length = a.bit_len().saturating_sub(b.bit_len());
        if a.bit_len() <= self.0 || length.min(b.bit_len()) <= 64 {
            if length.min(b.bit_len()) > 64 {
                step(a);
            }
            return a.div_rem(b);
        }
        if b.bit_len() <= length + 64 {
            let (low, high) = a.clone().split_bits(length / 2);
            let (top, carried) = self.divide(&high, b);
            let (bottom, remainder) = self.divide(&((carried << (length / 2)) + low), b);
            return ((top << (length / 2)) + bottom, remainder);
        }
        // The leading bits give the quotient, or one more.
        let dropped = b.bit_len() - length - 64;
        let mut quotient = self.divide(&(a >> dropped), &(b >> dropped)).0;
        let mut product = self.multiply(&quotient, b);
        while product > *a {
            (quotient, product) = (quotient - 1u8, product - b);
        }
        (quotient, a - product)
    }

    pub(super) fn decimal(self, number: &UBig) -> Result<String, fmt::Error> {
        let mut powers = vec![(18, UBig::from(10u64.pow(18)))];
        while let Some((digits, last)) = powers.last()
            && 2 * last.bit_len() <= number.bit_len()
        {
            powers.push((2 * digits, self.multiply(last, last)));
        }
        let mut text = String::new();
        self.write(number, 0, &powers, &mut text).map(|()| text)
    }

    /// Writes at least `width` digits. `powers` are powers of ten, each with its exponent.
    fn write(
        self,
        number: &UBig,
        width: usize,
        powers: &[(usize, UBig)],
        text: &mut String,
    ) -> fmt::Result {
        let Some((digits, power)) =
            powers.iter().rfind(|(_, power)| power <= number).filter(|_| number.bit_len() > self.0)
        else {
            step(number);
            let digits = number.to_string();
            text.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
            return text.write_str(&digits);
        };
        let (high, low) = self.divide(number, power);
        self.write(&high, width.saturating_sub(*digits), powers, text)?;
        self.write(&low, *digits, powers, text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_steps_agree_with_one_large_step() {
        let (steps, mut rng) = (Stepwise(200), fastrand::Rng::with_seed(1));
        let mut number = || match rng.u8(..4) {
            0 => UBig::from(10u8).pow(rng.usize(..900)),
            1 => (UBig::ONE << rng.usize(1..3000)) - 1u8,
            _ => (0..rng.usize(..50)).fold(UBig::ONE, |n, _| (n << 64) + rng.u64(..)),
        };
        for exponent in 0..300 {
            let (a, b) = (number(), number());
            assert_eq!(steps.multiply(&a, &b), &a * &b);
            for dividend in [a.clone(), &a * &b, &a * &b - 1u8] {
                assert_eq!(steps.divide(&dividend, &b), (&dividend).div_rem(&b));
            }
            assert_eq!(steps.power(&a, exponent % 7), a.pow(exponent % 7));
            assert_eq!(steps.decimal(&a).unwrap(), a.to_string());
        }
    }
}
