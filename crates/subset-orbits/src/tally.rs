//! Counting orbits and objects, and checking each level of the tree against the one before.
//!
//! A pair of an object and one just below it can be counted from either end: a set with one of its points
//! is also a smaller set with a point that may be added. A lost or repeated orbit makes the counts differ.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::AddAssign;
use std::str::FromStr;

use dashu_int::UBig;
use search::Order;

use crate::tree::Node;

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

/// Sums over some nodes.
#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    results: u64,
    parents: u128,
    children: u128,
}

#[derive(Clone, Debug, Default)]
struct Level {
    regular: Counts,
    by_order: BTreeMap<Order, Counts>,
}

/// For each depth, the nodes by the order of their stabilisers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally(Vec<Level>);

impl Tally {
    #[inline]
    pub(crate) fn add(&mut self, depth: usize, node: &Node<'_>) {
        let (parents, children) = (node.parents as u128, node.children as u128);
        self.add_counts(
            depth,
            node.order,
            Counts { results: node.results as u64, parents, children },
        );
    }

    #[inline]
    fn add_counts(&mut self, depth: usize, order: Option<&Order>, more: Counts) {
        if self.0.len() <= depth {
            self.0.resize(depth + 1, Level::default());
        }
        let Level { regular, by_order } = &mut self.0[depth];
        let counts = order.map_or(regular, |order| by_order.entry(order.clone()).or_default());
        counts.results += more.results;
        counts.parents += more.parents;
        counts.children += more.children;
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        for depth in 0..other.0.len() {
            other.at(depth).for_each(|(order, counts)| self.add_counts(depth, order, counts));
        }
    }

    fn at(&self, depth: usize) -> impl Iterator<Item = (Option<&Order>, Counts)> {
        self.0.get(depth).into_iter().flat_map(|level| {
            level
                .by_order
                .iter()
                .map(|(order, &counts)| (Some(order), counts))
                .chain([(None, level.regular)])
        })
    }

    /// The sum, over the nodes of one depth, of the length of the orbit times something that is counted.
    fn sum(&self, depth: usize, group: &Order, factor: impl Fn(Counts) -> u128) -> UBig {
        let term = |(order, counts): (Option<&Order>, Counts)| {
            let length =
                order.map_or_else(|| group.to_string(), |order| (group / order).to_string());
            length.parse::<UBig>().expect("an order prints in decimal") * factor(counts)
        };
        self.at(depth).filter(|&(_, counts)| factor(counts) > 0).map(term).sum()
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn summary(&self, group: &Order) -> Summary {
        let depths = || 0..self.0.len();
        let total = depths().map(|depth| self.sum(depth, group, |counts| counts.results.into()));
        let count = depths().flat_map(|depth| self.at(depth)).map(|(_, counts)| counts.results);
        Summary { count: count.sum(), total: Total(total.sum()) }
    }

    /// The first depth that does not add up, after a walk of the whole tree.
    pub(crate) fn miscount(&self, group: &Order) -> Option<usize> {
        (1..=self.0.len()).find(|&depth| {
            self.sum(depth, group, |counts| counts.parents)
                != self.sum(depth - 1, group, |counts| counts.children)
        })
    }
}

/// The number of subsets of a size.
pub(crate) fn binomial(points: usize, size: usize) -> UBig {
    let size = size.min(points.saturating_sub(size));
    (0..size).fold(UBig::ONE, |ways, taken| ways * (points - taken) / (taken + 1))
}
