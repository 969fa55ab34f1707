//! Counting orbits and objects, and checking each level of the tree against the one before.
//!
//! A pair of an object and one just below it can be counted from either end: a set with one of its points
//! is also a smaller set with a point that may be added. A lost or repeated orbit makes the counts differ.

use std::collections::BTreeMap;

use dashu_int::UBig;
use search::Order;

use crate::summary::{Summary, Total};
use crate::tree::Node;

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
