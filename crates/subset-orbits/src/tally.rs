//! Counting orbits and sets, and checking each size against the one before.
//!
//! A pair of a set and one of its points is also a smaller set and a point that may be added to it.
//! The two counts come from different sizes, so a lost or repeated orbit makes them differ.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

use dashu_int::UBig;
use search::Order;

/// What a classification found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of orbits.
    pub count: u64,
    /// The sum of their lengths.
    pub total: Total,
}

/// An exact number of sets. It prints in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Total(UBig);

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

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    orbits: u64,
    /// The points that may be added, over all the representatives.
    extensions: u128,
}

#[derive(Clone, Debug, Default)]
struct Level {
    regular: Counts,
    by_order: BTreeMap<Order, Counts>,
}

/// For each size, the orbits by the order of their stabilisers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally(Vec<Level>);

impl Tally {
    /// The order is none for a trivial stabiliser.
    #[inline]
    pub(crate) fn add(&mut self, size: usize, order: Option<&Order>, extensions: usize) {
        self.add_counts(size, order, Counts { orbits: 1, extensions: extensions as u128 });
    }

    #[inline]
    fn add_counts(&mut self, size: usize, order: Option<&Order>, more: Counts) {
        if self.0.len() <= size {
            self.0.resize(size + 1, Level::default());
        }
        let Level { regular, by_order } = &mut self.0[size];
        let counts = order.map_or(regular, |order| by_order.entry(order.clone()).or_default());
        counts.orbits += more.orbits;
        counts.extensions += more.extensions;
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        for size in 0..other.0.len() {
            other.at(size).for_each(|(order, counts)| self.add_counts(size, order, counts));
        }
    }

    fn at(&self, size: usize) -> impl Iterator<Item = (Option<&Order>, Counts)> {
        self.0.get(size).into_iter().flat_map(|level| {
            level
                .by_order
                .iter()
                .map(|(order, &counts)| (Some(order), counts))
                .chain([(None, level.regular)])
        })
    }

    pub(crate) fn count(&self, size: usize) -> u64 {
        self.at(size).map(|(_, counts)| counts.orbits).sum()
    }

    /// The sum, over the orbits of one size, of the length times something that is counted.
    fn sum(&self, size: usize, group: &Order, factor: impl Fn(Counts) -> u128) -> UBig {
        let term = |(order, counts): (Option<&Order>, Counts)| {
            let length =
                order.map_or_else(|| group.to_string(), |order| (group / order).to_string());
            length.parse::<UBig>().expect("an order prints in decimal") * factor(counts)
        };
        self.at(size).filter(|(_, counts)| counts.orbits > 0).map(term).sum()
    }

    fn sets(&self, size: usize, group: &Order) -> UBig {
        self.sum(size, group, |counts| counts.orbits.into())
    }

    pub(crate) fn summary(&self, sizes: RangeInclusive<usize>, group: &Order) -> Summary {
        let total = Total(sizes.clone().map(|size| self.sets(size, group)).sum());
        Summary { count: sizes.map(|size| self.count(size)).sum(), total }
    }

    /// The first size below `end` that does not add up. Given a degree, every subset must be counted.
    pub(crate) fn miscount(
        &self,
        end: usize,
        group: &Order,
        degree: Option<usize>,
    ) -> Option<usize> {
        let mut binomial = UBig::ONE;
        (1..end).find(|&size| {
            let sets = self.sets(size, group);
            binomial = &binomial * (degree.unwrap_or(size) + 1 - size) / size;
            &sets * size != self.sum(size - 1, group, |counts| counts.extensions)
                || degree.is_some() && sets != binomial
        })
    }
}
