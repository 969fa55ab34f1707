//! The weight of each subset of `arity` points, which is a hash of its orbit. They are found as they are met.

use rustc_hash::FxHashMap;
use search::Point;
use search::perm_core::{checkpoint, wide};

use super::set_search::{Aim, Search};
use super::stabilisers::{NodeId, ROOT, Stabilisers, scramble};
use crate::tuning;

type Prefix = [u32; tuning::MOST_ARITY];

pub(super) struct Rows {
    pub(super) arity: usize,
    /// For a least list that is one short of the arity, the weight with each point, or 0 for its own.
    rows: FxHashMap<Prefix, Vec<u32>>,
    budget: usize,
    search: Search,
    /// The images of the columns, and of the set, for each length of list.
    images: Vec<Vec<Point>>,
    sums: Vec<u32>,
    /// The length of a row of the table that is being added to.
    stride: usize,
}

pub(crate) fn weight(search: &mut Search, tree: &mut Stabilisers, subset: &[Point]) -> u32 {
    const PLACES: [usize; tuning::MOST_ARITY] = [0, 1, 2, 3, 4, 5];
    search.run(tree, subset, &[0; tuning::MOST_ARITY], &PLACES[..subset.len()], Aim::Label);
    (scramble(search.label() ^ 1) >> 32) as u32
}

impl Rows {
    pub(super) fn new(arity: usize, budget: usize) -> Self {
        let (rows, search, sums, stride) = Default::default();
        Self { arity, rows, budget, search, images: vec![Vec::new(); arity + 1], sums, stride }
    }

    /// Adds to `table` the subsets that hold the set's last point and one of `columns`.
    pub(super) fn add(
        &mut self,
        tree: &mut Stabilisers,
        set: &[Point],
        columns: impl Iterator<Item = Point>,
        (table, stride): (&mut [u32], usize),
    ) {
        if self.arity < 2 || set.len() + 1 < self.arity {
            return;
        }
        if 4 * tree.degree() * self.rows.len() > self.budget {
            self.rows.clear();
        }
        self.stride = stride;
        self.images[0].clear();
        self.images[0].extend(set.iter().copied().chain(columns));
        let mut places = [0; tuning::MOST_ARITY];
        places[0] = set.len() - 1;
        self.extend(tree, (ROOT, 0), places, set.len(), table);
    }

    /// Fixes `places[depth]`, and goes on with each earlier place. The arity bounds this recursion.
    fn extend(
        &mut self,
        tree: &mut Stabilisers,
        (node, depth): (NodeId, usize),
        mut places: [usize; tuning::MOST_ARITY],
        size: usize,
        table: &mut [u32],
    ) {
        let [before, after] = &mut self.images[depth..depth + 2] else {
            unreachable!("the range has two")
        };
        after.clone_from(before);
        checkpoint(4 * after.len());
        let node = tree.fix(node, before[places[depth]], after);
        let missing = self.arity - 2 - depth;
        if missing > 0 {
            for place in missing - 1..places[depth] {
                places[depth + 1] = place;
                self.extend(tree, (node, depth + 1), places, size, table);
            }
            return;
        }
        let (places, mut prefix) = (&places[..=depth], Prefix::default());
        prefix
            .iter_mut()
            .zip(places)
            .for_each(|(slot, &place)| *slot = after[place].index() as u32);
        let row = self.rows.entry(prefix).or_insert_with(|| {
            let mut subset: Vec<Point> = places.iter().map(|&place| after[place]).collect();
            let (entries, mut row) = (tree.entries(node).to_vec(), vec![0; tree.degree()]);
            for (entry, point) in entries
                .iter()
                .zip(Point::all(row.len()))
                .filter(|(_, point)| !places.iter().any(|&place| after[place] == *point))
            {
                subset.truncate(places.len());
                subset.push(point);
                row[point.index()] = if entry.least == point {
                    weight(&mut self.search, tree, &subset)
                } else {
                    row[entry.least.index()]
                };
            }
            row
        });
        self.sums.resize(after.len() - size, 0);
        wide(
            #[inline(always)]
            || {
                let (weights, width) = (&mut self.sums[..], after.len() - size);
                for (weight, image) in weights.iter_mut().zip(&after[size..]) {
                    *weight = row[image.index()];
                }
                for at in 0..=places.len() {
                    let start = places.get(at).map_or(0, |place| (place + 1) * self.stride);
                    for (sum, &weight) in table[start..start + width].iter_mut().zip(&*weights) {
                        *sum = sum.wrapping_add(weight);
                    }
                }
            },
        );
    }
}
