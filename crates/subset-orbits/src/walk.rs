//! The depth-first walk over the sets that are kept.

use std::sync::Arc;

use search::perm_core::{check_memory, checkpoint};
use search::{Order, Point};

use crate::avoid::Forbidden;
use crate::error::Error;
use crate::plan::Plan;
use crate::pool::{Pool, Task};
use crate::representative::Representative;
use crate::set_search::{Aim, Search};
use crate::share::Share;
use crate::stabilisers::Stabilisers;
use crate::symmetry::{Detail, Symmetry};
use crate::tally::Tally;
use crate::tuning;
use crate::weights::Weights;

/// None is the trivial group, which most sets have.
type Stabiliser = Option<Arc<Symmetry>>;

/// A set whose children are being tried.
struct Frame {
    stabiliser: Stabiliser,
    /// Where its candidates start, after any that were given away.
    candidates: usize,
    /// How many candidates and forbidden points there were before it.
    start: usize,
    forbidden: usize,
}

pub(crate) struct Walk<'a> {
    plan: Plan<'a>,
    share: Share,
    /// Whether to give representatives, or only to count.
    lists: bool,
    pub(crate) tally: Tally,
    /// In the order in which the points were added.
    set: Vec<Point>,
    frames: Vec<Frame>,
    /// Points that would have the best score, each with whether another would too.
    candidates: Vec<(Point, bool)>,
    tree: Stabilisers,
    forbidden: Forbidden,
    weights: Weights,
    search: Search,
    trivial: Arc<Symmetry>,
    rivals: Vec<u32>,
    reversed: Vec<Point>,
    colours: Vec<u32>,
    tied: Vec<usize>,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(plan: Plan<'a>, share: Share, lists: bool) -> Self {
        let tree = Stabilisers::new(&plan.group, plan.cache_bytes);
        let (forbidden, weights) =
            (Forbidden::new(tree.degree()), Weights::new(&tree, plan.arity, plan.cache_bytes));
        let (tally, set, frames, candidates, search, rivals, reversed, colours, tied) =
            Default::default();
        let trivial = Arc::new(Symmetry::of_order(Order::default()));
        Self {
            plan,
            share,
            lists,
            tally,
            set,
            frames,
            candidates,

            tree,
            forbidden,
            weights,
            search,
            trivial,
            rivals,
            reversed,
            colours,
            tied,
        }
    }

    /// Starts at the empty set, and gives that if it is a representative.
    pub(crate) fn start(&mut self) -> Option<Representative> {
        let passes =
            self.plan.patterns.is_some() && self.plan.test.as_ref().is_none_or(|test| test(&[]));
        (passes && self.share.takes(0)).then(|| {
            let whole = Symmetry::of_group(&self.plan.group, self.detail());
            self.visit((whole.order != 1).then(|| Arc::new(whole)))
        })?
    }

    /// Starts where another walker has left off some children.
    pub(crate) fn resume(&mut self, Task { set, stabiliser, candidates }: Task) {
        for size in 0..=set.len() {
            let forbidden = self.forbidden.count();
            self.forbidden.push(
                &mut self.tree,
                self.plan.patterns.as_deref().unwrap_or_default(),
                &set[..size],
            );
            self.weights.push(&mut self.tree, &set[..size]);
            let stabiliser = stabiliser.clone().filter(|_| size == set.len());
            self.frames.push(Frame { stabiliser, candidates: 0, start: 0, forbidden });
        }
        (self.set, self.candidates) = (set, candidates);
    }

    /// Gives away half the untried children of the smallest set that has any. One is already in hand.
    #[cold]
    fn give(&mut self, pool: &Pool) {
        for size in self.share.depth..self.frames.len() {
            let end = self.frames.get(size + 1).map_or(self.candidates.len(), |next| next.start);
            let frame = &mut self.frames[size];
            let given = frame.candidates
                ..frame.candidates + end.saturating_sub(frame.candidates).div_ceil(2);
            if !given.is_empty()
                && (size + 1 < *self.plan.sizes.end() || given.len() >= tuning::FEWEST_LEAVES.get())
            {
                frame.candidates = given.end;
                tuning::SHARED_CHILDREN.count(true);
                let (set, candidates) =
                    (self.set[..size].to_vec(), self.candidates[given].to_vec());
                return pool.give(Task { set, stabiliser: frame.stabiliser.clone(), candidates });
            }
        }
    }

    /// Walks on to the next representative, or to the end.
    pub(crate) fn next(&mut self, pool: &Pool) -> Result<Option<Representative>, Error> {
        while let Some(frame) = self.frames.last() {
            self.set.truncate(self.frames.len() - 1);
            let Some((point, is_tied)) =
                (self.candidates.len() > frame.candidates).then(|| self.candidates.pop()).flatten()
            else {
                self.forbidden.truncate(frame.forbidden);
                self.candidates.truncate(frame.start);
                self.frames.pop();
                continue;
            };
            checkpoint(32);
            self.tree.trim();
            self.set.push(point);
            if pool.is_hungry() && tuning::SHARED_CHILDREN.is_on() {
                self.give(pool);
            }
            if let Some(stabiliser) = self.accept(point, is_tied)?
                && let Some(found) = self.visit(stabiliser)
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// A child that shares its parent's stabiliser needs no less than the parent did.
    fn detail(&self) -> Detail {
        Detail { orbits: self.set.len() < *self.plan.sizes.end(), generators: self.lists }
    }

    /// The stabiliser of the set, if its last point is one that it would remove, and it is this walker's.
    fn accept(&mut self, point: Point, is_tied: bool) -> Result<Option<Stabiliser>, Error> {
        let (size, detail) = (self.set.len(), self.detail());
        let parent = self.frames[size - 1].stabiliser.clone();
        let length = parent.as_ref().map_or(1, |parent| parent.lengths[point.index()] as usize);
        if is_tied && !self.weights.narrow(&mut self.tree, &self.set, &mut self.tied) {
            return Ok(None);
        }
        let is_refined = is_tied && self.tied.len() > 1;
        if is_refined && !self.weights.refine(&self.set, &mut self.colours, &mut self.tied) {
            return Ok(None);
        }
        let is_alone = !is_refined || self.tied.len() == 1;
        if is_alone {
            if !self.share.takes(size) {
                return Ok(None);
            }
            // The stabiliser fixes the point, so it is that of the point in the parent's.
            match &parent {
                Some(parent) if parent.order == length as u64 => return Ok(Some(None)),
                Some(parent) if length > 1 && !detail.orbits && !detail.generators => {
                    return Ok(Some(Some(Arc::new(Symmetry::of_order(
                        &parent.order / &Order::product([length]),
                    )))));
                }
                Some(_) if length > 1 => {}
                _ => return Ok(Some(parent)),
            }
            if !is_tied {
                self.weights.narrow(&mut self.tree, &self.set, &mut self.tied);
            }
            if !is_refined {
                self.weights.refine(&self.set, &mut self.colours, &mut self.tied);
            }
        }
        self.reversed.clear();
        self.reversed.extend(self.set.iter().rev());
        if !self.search.run(&mut self.tree, &self.reversed, &self.colours, &self.tied, Aim::Accept)
            || !is_alone && !self.share.takes(size)
        {
            return Ok(None);
        }
        // The stabiliser of the pair of the set and its new point, from both sides.
        let (order, before) =
            (self.search.order(&self.tree), &parent.as_ref().unwrap_or(&self.trivial).order);
        if &order * &Order::product([length])
            != before * &Order::product([self.search.first_orbit()])
        {
            return Err(Error::Miscount(size));
        }
        let symmetry = |order| {
            Arc::new(Symmetry::of_order(order).with(
                &self.search,
                &mut self.tree,
                &self.reversed,
                detail,
            ))
        };
        Ok(Some(Some(order).filter(|order| *order != 1).map(symmetry)))
    }

    fn visit(&mut self, stabiliser: Stabiliser) -> Option<Representative> {
        let size = self.set.len();
        let extensions =
            if size < *self.plan.sizes.end() { self.open(stabiliser.clone()) } else { 0 };
        if !self.share.owns(size) {
            return None;
        }
        self.tally.add(size, stabiliser.as_ref().map(|stabiliser| &stabiliser.order), extensions);
        if size < *self.plan.sizes.start() {
            return None;
        }
        self.share.count_orbit();
        self.lists.then(|| {
            let mut points = self.set.clone();
            points.sort_unstable();
            if self.plan.is_complement {
                points = Point::all(self.tree.degree())
                    .filter(|point| points.binary_search(point).is_err())
                    .collect();
            }
            let symmetry = stabiliser.unwrap_or_else(|| self.trivial.clone());
            Representative { points, symmetry, group: self.plan.group.clone() }
        })
    }

    /// Lists the candidates of the set, and says how many points may be added to it.
    fn open(&mut self, stabiliser: Stabiliser) -> usize {
        let (degree, candidates, forbidden) =
            (self.tree.degree(), self.candidates.len(), self.forbidden.count());
        self.forbidden.push(
            &mut self.tree,
            self.plan.patterns.as_deref().unwrap_or_default(),
            &self.set,
        );
        let mut extensions = degree - self.forbidden.count();
        if extensions > 0 {
            check_memory(8 * (candidates + degree * self.frames.len()));
            self.weights.push(&mut self.tree, &self.set);
            let scores = self.weights.scores(&self.set, &mut self.rivals);
            let length = |point: Point| {
                stabiliser
                    .as_ref()
                    .map_or(1, |stabiliser| stabiliser.lengths[point.index()] as usize)
            };
            for (index, (&score, &rival)) in scores.iter().zip(&self.rivals).enumerate().rev() {
                let point = Point::from_index(index);
                if score < rival && self.plan.test.is_none()
                    || self.forbidden.contains(point)
                    || length(point) == 0
                {
                    continue;
                }
                self.set.push(point);
                if self.plan.test.as_ref().is_some_and(|test| !test(&self.set)) {
                    extensions -= length(point);
                } else if score >= rival {
                    self.candidates.push((point, score == rival));
                }
                self.set.pop();
            }
        }
        self.frames.push(Frame { stabiliser, candidates, start: candidates, forbidden });
        extensions
    }
}

#[cfg(test)]
mod tests {
    use named_groups::{on_sets, pgl};
    use search::Group;

    use super::*;

    /// Arity 1 leaves every tie to the search, and with no cache each stabiliser is made afresh.
    #[test]
    fn neither_weights_nor_caches_change_a_count() {
        for (group, size) in
            [(on_sets(&Group::symmetric(6), 2), 7), (pgl(2, 17), 8), (pgl(3, 3), 7)]
        {
            let (group, sizes) = (group.unwrap(), 0..=size);
            let summary = |(arity, cache_bytes)| {
                let (patterns, group, sizes) = (Some(Arc::default()), group.clone(), sizes.clone());
                let plan = Plan {
                    group,
                    sizes,
                    is_complement: false,
                    patterns,
                    test: None,
                    arity,
                    cache_bytes,
                };
                let mut walk = Walk::new(plan.clone(), Share::whole(), false);
                assert!(walk.start().or(walk.next(&Pool::default()).unwrap()).is_none());
                assert_eq!(
                    walk.tally.miscount(size + 1, plan.group.order(), Some(plan.group.degree())),
                    None
                );
                walk.tally.summary(plan.sizes, plan.group.order())
            };
            let mut summaries =
                (1..=6).flat_map(|arity| [(arity, 0), (arity, usize::MAX)]).map(summary);
            let plain = summaries.next().unwrap();
            assert!(plain.count > 15 && summaries.all(|summary| summary == plain));
        }
    }
}
