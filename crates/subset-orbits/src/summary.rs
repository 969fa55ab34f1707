//! The numbers that a classification ends with.

use std::fmt;
use std::ops::AddAssign;
use std::str::FromStr;

use dashu_int::UBig;

/// What a classification found. Those of the parts add up to that of the whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of orbits.
    pub count: u64,
    /// The sum of their lengths.
    pub total: Total,
}

impl AddAssign<&Self> for Summary {
    fn add_assign(&mut self, other: &Self) {
        self.count = self.count.saturating_add(other.count);
        self.total.0 += &other.total.0;
    }
}

/// An exact number of objects. It reads and prints in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Total(pub(crate) UBig);

impl Total {
    /// The value, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }
}

impl fmt::Display for Total {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Total {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self).map_err(|_| "expected a whole number")
    }
}

/// The number of subsets of a size.
pub(crate) fn binomial(points: usize, size: usize) -> UBig {
    let size = size.min(points.saturating_sub(size));
    (0..size).fold(UBig::ONE, |ways, taken| ways * (points - taken) / (taken + 1))
}
