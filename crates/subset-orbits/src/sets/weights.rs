//! The invariant that chooses the point to remove, unless there is a tie.
//!
//! Each subset of `arity` points has a weight, which is a hash of its orbit. A point's score in a set
//! is the sum of the weights of the subsets through it: the degree of an edge's ends in a graph, the
//! lines through a point of a plane, cross-ratios on a projective line. Sums are kept for all points at
//! once, so one pass over a table scores every way to add a point.

use rustc_hash::FxHashMap;
use search::Point;
use search::perm_core::{check_memory, checkpoint, wide};

use super::set_search::{Aim, Search, scramble};
use super::stabilisers::{NodeId, ROOT, Stabilisers};
use crate::tuning;

type Prefix = [u32; tuning::MOST_ARITY];

/// The weights, as they are met.
struct Rows {
    arity: usize,
    /// For a least list that is one short of the arity, the weight with each point, or 0 for its own.
    rows: FxHashMap<Prefix, Vec<u32>>,
    budget: usize,
    search: Search,
    /// The images of the columns, and of the set, for each length of list.
    images: Vec<Vec<Point>>,
    sums: Vec<u32>,
}

pub(crate) struct Weights {
    rows: Rows,
    degree: usize,
    /// For each size of the growing set. Row 0 has each point's score if it were added, or as it is.
    /// Row i + 1 has the part of that from subsets through the set's point i.
    tables: Vec<Vec<u32>>,
    /// The same for one more point, with a column for each point of the set alone.
    small: Vec<u32>,
    /// Which places have their whole rows there. Most ties are settled by a few.
    is_filled: Vec<bool>,
    next_colours: Vec<u32>,
}

pub(crate) fn weight(search: &mut Search, tree: &mut Stabilisers, subset: &[Point]) -> u32 {
    const PLACES: [usize; tuning::MOST_ARITY] = [0, 1, 2, 3, 4, 5];
    search.run(tree, subset, &[0; tuning::MOST_ARITY], &PLACES[..subset.len()], Aim::Label);
    (scramble(search.label() ^ 1) >> 32) as u32
}

impl Rows {
    /// Adds to `table` the subsets that hold the set's last point and one of `columns`.
    fn add(
        &mut self,
        tree: &mut Stabilisers,
        set: &[Point],
        columns: impl Iterator<Item = Point>,
        table: &mut [u32],
    ) {
        if self.arity < 2 || set.len() + 1 < self.arity {
            return;
        }
        if 4 * tree.degree() * self.rows.len() > self.budget {
            self.rows.clear();
        }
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
                    let start = places.get(at).map_or(0, |place| (place + 1) * width);
                    for (sum, &weight) in table[start..start + width].iter_mut().zip(&*weights) {
                        *sum = sum.wrapping_add(weight);
                    }
                }
            },
        );
    }
}

impl Weights {
    pub(crate) fn new(tree: &Stabilisers, arity: usize, budget: usize) -> Self {
        let of_orbit = tree
            .entries(ROOT)
            .iter()
            .map(|entry| (scramble(entry.least.index() as u64 + 1) >> 32) as u32);
        let (rows, search, sums, small, is_filled, next_colours) = Default::default();
        let rows = Rows { arity, rows, budget, search, images: vec![Vec::new(); arity + 1], sums };
        Self {
            rows,
            degree: tree.degree(),
            tables: vec![of_orbit.collect()],
            small,
            is_filled,
            next_colours,
        }
    }

    fn has_pairs(&self) -> bool {
        self.rows.arity > 1
    }

    fn table(&self, size: usize) -> &[u32] {
        &self.tables[if self.has_pairs() { size } else { 0 }]
    }

    /// Makes the table of a set from that of all but its last point.
    pub(crate) fn push(&mut self, tree: &mut Stabilisers, set: &[Point]) {
        let size = set.len();
        if self.has_pairs() && size > 0 {
            check_memory(2 * size * size * self.degree);
            self.tables.resize(self.tables.len().max(size + 1), Vec::new());
            let [before, table] = &mut self.tables[size - 1..=size] else {
                unreachable!("the range has two")
            };
            table.clone_from(before);
            table.resize((size + 1) * self.degree, 0);
            self.rows.add(tree, set, Point::all(self.degree), table);
        }
    }

    /// For each point, its score if it were added to `set`, and the best that another would then have.
    pub(crate) fn scores(&self, set: &[Point], rivals: &mut Vec<u32>) -> &[u32] {
        let (own, through) = self.table(set.len()).split_at(self.degree);
        checkpoint(self.degree + through.len());
        rivals.clear();
        let plain = set.iter().filter(|_| !self.has_pairs()).map(|point| own[point.index()]).max();
        rivals.resize(self.degree, plain.unwrap_or(0));
        wide(
            #[inline(always)]
            || {
                for (point, row) in set.iter().zip(through.chunks(self.degree.max(1))) {
                    let score = own[point.index()];
                    rivals
                        .iter_mut()
                        .zip(row)
                        .for_each(|(rival, &more)| *rival = score.wrapping_add(more).max(*rival));
                }
            },
        );
        own
    }

    /// Lists the places that tie with a set's new, last point, and narrows them down by one round of
    /// colour refinement. Places count from the end. Says whether the new point is still among the best.
    pub(crate) fn narrow(
        &mut self,
        tree: &mut Stabilisers,
        set: &[Point],
        tied: &mut Vec<usize>,
    ) -> bool {
        let size = set.len();
        self.small.clear();
        self.small.resize(if self.has_pairs() { (size + 1) * size } else { size }, 0);
        checkpoint(self.small.len());
        self.rows.add(tree, set, set.iter().rev().copied(), &mut self.small);
        self.fill(set, 0);
        tied.clear();
        tied.extend((0..size).filter(|&place| self.small[place] == self.small[0]));
        self.is_filled.clear();
        self.is_filled.resize(size, false);
        if !self.has_pairs() || tied.len() == 1 {
            return true;
        }
        let (own, mut is_best) =
            (recolour(&self.small[size * size..], &self.small[..size], 0), true);
        tied.retain(|&place| {
            place == 0
                || is_best && {
                    self.fill_row(set, place);
                    let colour = recolour(
                        &self.small[(size - place) * size..][..size],
                        &self.small[..size],
                        place,
                    );
                    is_best = colour <= own;
                    colour == own
                }
        });
        is_best
    }

    /// Goes on from [`narrow`](Self::narrow) with more rounds, which colour every place.
    pub(crate) fn refine(
        &mut self,
        set: &[Point],
        colours: &mut Vec<u32>,
        tied: &mut Vec<usize>,
    ) -> bool {
        let size = set.len();
        colours.clear();
        colours.extend_from_slice(&self.small[..size]);
        if !self.has_pairs() {
            return true;
        }
        (1..size).for_each(|place| self.fill_row(set, place));
        (0..tuning::ROUNDS.get()).all(|_| {
            checkpoint(size * size);
            self.next_colours.clear();
            let rows = self.small[size..].chunks(size).rev().enumerate();
            wide(
                #[inline(always)]
                || {
                    rows.for_each(|(place, row)| {
                        self.next_colours.push(recolour(row, colours, place))
                    })
                },
            );
            std::mem::swap(colours, &mut self.next_colours);
            let is_best = tied.iter().all(|&place| colours[place] <= colours[0]);
            tied.retain(|&place| colours[place] == colours[0]);
            is_best
        })
    }

    fn fill_row(&mut self, set: &[Point], place: usize) {
        if !std::mem::replace(&mut self.is_filled[place], true) {
            self.fill(set, set.len() - place);
        }
    }

    /// Adds to a row of the small table the subsets that do not need the new point to be made up.
    #[inline]
    fn fill(&mut self, set: &[Point], row: usize) {
        let table =
            &self.tables[if self.has_pairs() { set.len() - 1 } else { 0 }][row * self.degree..];
        let sums = self.small[row * set.len()..].iter_mut().zip(set.iter().rev());
        sums.for_each(|(sum, point)| *sum = sum.wrapping_add(table[point.index()]));
    }
}

/// The next colour of a place, from its weights with all the places and their colours.
#[inline(always)]
fn recolour(row: &[u32], colours: &[u32], place: usize) -> u32 {
    let around =
        row.iter().zip(colours).map(|(&pair, &colour)| stir(pair.rotate_left(11) ^ colour));
    stir(around.fold(colours[place], u32::wrapping_add))
}

#[inline(always)]
fn stir(word: u32) -> u32 {
    let word = word.wrapping_mul(0x9e37_79b1);
    word ^ (word >> 15)
}
