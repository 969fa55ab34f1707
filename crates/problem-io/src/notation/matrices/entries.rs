//! The entries of matrices: numbers, GAP's `Z(9)^3`, Magma's `$.1^3`, and Sage's `2*a + 1`.

use matrix_groups::SmallField;

use crate::conway::conway_root;
use crate::notation::Parsed;
use crate::notation::scanner::Scanner;

#[derive(Clone, Copy)]
pub(super) struct Elements {
    pub(super) field: SmallField,
    /// Whether a number names an element by its digits. In other programs it is a multiple of 1.
    are_numbered: bool,
}

/// The order of a field, as `9`, `3^2` or Magma's `3, 2`.
pub(super) fn field_order(scan: &mut Scanner<'_>, power_sign: &[&str]) -> Parsed<usize> {
    let prime = scan.number().ok_or_else(|| scan.expected("the order of a field"))?;
    let (start, has_sign) = (scan.offset(), power_sign.iter().any(|sign| scan.eat(sign)));
    match has_sign.then(|| scan.number()).flatten() {
        Some(power) => Ok(prime.saturating_pow(power.min(64) as u32)),
        None => {
            scan.rewind(start);
            Ok(prime)
        }
    }
}

/// The order in `GF(9)`, `GF(3^2)`, `GF(3, 2)` or `GF(9, 'a')`, if that comes next.
pub(super) fn named_field(scan: &mut Scanner<'_>) -> Parsed<Option<usize>> {
    if !["GF", "FiniteField", "GaloisField"].iter().any(|name| scan.eat_words(name)) {
        return Ok(None);
    }
    scan.expect("(")?;
    let order = field_order(scan, &["^", "**", ","])?;
    let at = scan.offset();
    // Another polynomial would give the entries other meanings.
    if scan.run(|c| c != ')').contains(['^', '+', '*']) {
        return Err(scan.error_at(at, "only the field of the Conway polynomial can be read"));
    }
    scan.expect(")").map(|()| Some(order))
}

impl Elements {
    pub(super) fn new(field: SmallField, are_numbered: bool) -> Self {
        Self { field, are_numbered }
    }

    /// A sum of products. Blanks alone end it, so `1 -1` is two entries where `are_spaced`.
    pub(super) fn entry(self, scan: &mut Scanner<'_>, are_spaced: bool) -> Parsed<u8> {
        let (field, mut sum, mut is_negative) = (self.field, 0, scan.eat("-"));
        loop {
            let mut product = self.factor(scan)?;
            while scan.eat("*") {
                product = field.times(product, self.factor(scan)?);
            }
            sum = field.add(sum, if is_negative { field.negative(product) } else { product });
            is_negative = scan.peek() == Some(b'-')
                && (!are_spaced || scan.rest().starts_with("- "))
                && scan.eat("-");
            if !is_negative && !scan.eat("+") {
                return Ok(sum);
            }
        }
    }

    pub(super) fn factor(self, scan: &mut Scanner<'_>) -> Parsed<u8> {
        let (field, at, size) = (self.field, scan.offset(), self.field.size());
        let outside =
            |scan: &Scanner<'_>| scan.error_at(at, format!("this is not an element of GF({size})"));
        let power = |base: u8, exponent: usize| {
            (0..exponent % (size - 1)).fold(1, |power, _| field.times(power, base))
        };
        if let Some(number) = scan.number() {
            let prime = (2..size).find(|&p| size.is_multiple_of(p)).unwrap_or(size);
            return match (self.are_numbered, number) {
                (false, ..usize::MAX) => Ok((number % prime) as u8),
                _ if number < size => Ok(number as u8),
                _ => Err(scan.error_at(
                    at,
                    format!("expected an element of GF({size}): a number from 0 to {}", size - 1),
                )),
            };
        }
        let base = match if scan.eat("$") { Some("$") } else { scan.word() } {
            Some("Z") if scan.eat("(") => {
                let own = field_order(scan, &["^", ","])?;
                scan.expect(")")?;
                if own < 2 || !(1..=8).any(|degree| own.checked_pow(degree) == Some(size)) {
                    return Err(outside(scan));
                }
                power(conway_root(field), (size - 1) / (own - 1))
            }
            Some("One") if scan.eat("(") => {
                scan.skip(|_| false);
                return scan.expect(")").map(|()| 1);
            }
            // Any name is the generator of the field, which a prime field lacks.
            Some(_) if field.automorphisms() > 1 => {
                _ = scan.eat(".1");
                conway_root(field)
            }
            Some(_) => return Err(outside(scan)),
            None => return Err(scan.expected(&format!("an element of GF({size})"))),
        };
        if !scan.eat("^") {
            return Ok(base);
        }
        let base = if scan.eat("-") { field.inverse(base) } else { base };
        let exponent = scan.number().filter(|&exponent| exponent < usize::MAX);
        Ok(power(base, exponent.ok_or_else(|| scan.expected("an exponent"))?))
    }
}
