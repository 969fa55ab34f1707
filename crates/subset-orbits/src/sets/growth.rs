//! A set grows by one point from each orbit of its stabiliser. The result is kept only if the new point is
//! in the orbit that the result itself would choose to remove, so each orbit is reached once.

use std::sync::Arc;

use itertools::Itertools;
use search::perm_core::{check_memory, memory_share};
use search::{Group, Object, Order, Point, PreparedGroup};

use super::arity::arity;
use super::avoid::{Forbidden, Pattern, patterns};
use super::set_search::{Aim, Search};
use super::stabilisers::Stabilisers;
use super::symmetry::{Detail, Symmetry};
use super::weights::Weights;
use crate::error::Error;
use crate::tree::{Step, Test};
use crate::tuning;

/// None is the trivial group, which most sets have.
type Stabiliser = Option<Arc<Symmetry>>;

/// What all the walkers share.
#[derive(Clone)]
pub(crate) struct Rules {
    group: Group,
    largest: usize,
    /// None if the empty set is to be avoided.
    patterns: Option<Arc<[Pattern]>>,
    generators: bool,
    arity: usize,
    cache_bytes: usize,
}

impl Rules {
    pub(crate) fn new(
        group: Group,
        largest: usize,
        avoid: &[Vec<Point>],
        generators: bool,
    ) -> Self {
        let cache_bytes = memory_share(tuning::CACHE_BYTES.get());
        let (mut tree, prepared) =
            (Stabilisers::new(&group, cache_bytes), PreparedGroup::new(group.clone()));
        let patterns: Option<Arc<[_]>> = avoid.iter().all(|set| !set.is_empty()).then(|| {
            avoid
                .iter()
                .flat_map(|set| patterns(&prepared, &mut tree, set))
                .sorted()
                .dedup()
                .collect()
        });
        let mut arity = || arity(&mut tree, patterns.as_deref().unwrap_or_default(), largest);
        let arity = tuning::WEIGHTS.finds(|| Some(arity()).filter(|&arity| arity > 1)).unwrap_or(1);
        Self { group, largest, patterns, generators, arity, cache_bytes }
    }
}

/// A set on the path.
struct Frame {
    stabiliser: Stabiliser,
    /// How many forbidden points there were before it.
    forbidden: usize,
}

pub(crate) struct Growth {
    rules: Rules,
    /// In the order in which the points were added.
    set: Vec<Point>,
    frames: Vec<Frame>,
    tree: Stabilisers,
    forbidden: Forbidden,
    weights: Weights,
    search: Search,
    reversed: Vec<Point>,
    colours: Vec<u32>,
    tied: Vec<usize>,
}

impl Growth {
    pub(crate) fn new(rules: Rules) -> Self {
        let tree = Stabilisers::new(&rules.group, rules.cache_bytes);
        let (forbidden, weights) = (
            Forbidden::new(tree.degree()),
            Weights::new(&tree, rules.arity, rules.largest, rules.cache_bytes),
        );
        let (set, frames, search, reversed, colours, tied) = Default::default();
        Self { rules, set, frames, tree, forbidden, weights, search, reversed, colours, tied }
    }

    pub(crate) fn group(&self) -> &Group {
        &self.rules.group
    }

    pub(crate) fn set(&self) -> &[Point] {
        &self.set
    }

    pub(crate) fn symmetry(&self) -> Option<&Arc<Symmetry>> {
        self.frames.last()?.stabiliser.as_ref()
    }

    pub(crate) fn stabiliser(&self) -> Group {
        let group =
            |symmetry: &Arc<Symmetry>| symmetry.group(self.group(), || Object::set(&self.set));
        self.symmetry().map_or_else(|| Group::trivial(self.group().degree()), group)
    }

    /// Takes a step as a tree does, and says how many points may be added to the new set. A step is a
    /// point that would have the best score, and a bit for whether another would too.
    pub(crate) fn enter(
        &mut self,
        step: Step,
        steps: &mut Vec<Step>,
        test: Test<'_, [Point]>,
    ) -> Result<Option<usize>, Error> {
        let accepted = if self.frames.is_empty() {
            let Rules { group, patterns, .. } = &self.rules;
            let passes = patterns.is_some() && test.is_none_or(|test| test(&[]));
            passes.then(|| {
                (*group.order() != 1).then(|| Symmetry::of_group(group, self.detail()).into())
            })
        } else {
            let point = Point::from_index(step as usize / 2);
            self.tree.trim();
            self.set.push(point);
            self.accept(point, step % 2 == 1)?
        };
        let Some(stabiliser) = accepted else {
            self.set.pop();
            return Ok(None);
        };
        self.frames.push(Frame { stabiliser, forbidden: self.forbidden.count() });
        Ok(Some(if self.set.len() < self.rules.largest { self.open(steps, test) } else { 0 }))
    }

    pub(crate) fn leave(&mut self) {
        self.frames.pop().into_iter().for_each(|frame| self.forbidden.truncate(frame.forbidden));
        self.set.pop();
    }

    /// A child that shares its parent's stabiliser needs no less than the parent did.
    fn detail(&self) -> Detail {
        Detail { orbits: self.set.len() < self.rules.largest, generators: self.rules.generators }
    }

    /// The stabiliser of the set, if its last point is one that it would remove.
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
        {
            return Ok(None);
        }
        // The stabiliser of the pair of the set and its new point, from both sides.
        let (order, one) = (self.search.order(&self.tree), Order::default());
        let before = parent.as_ref().map_or(&one, |parent| &parent.order);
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

    /// Lists the steps from the set, and says how many points may be added to it.
    fn open(&mut self, steps: &mut Vec<Step>, test: Test<'_, [Point]>) -> usize {
        let (degree, patterns) = (self.tree.degree(), &self.rules.patterns);
        self.forbidden.push(&mut self.tree, patterns.as_deref().unwrap_or_default(), &self.set);
        let mut extensions = degree - self.forbidden.count();
        if extensions > 0 {
            check_memory(8 * degree * self.frames.len());
            self.weights.push(&mut self.tree, &self.set);
            let [scores, rivals] = self.weights.scores(&self.set);
            let stabiliser = self.frames[self.set.len()].stabiliser.as_deref();
            let length = |index: usize| {
                stabiliser.map_or(1, |stabiliser| stabiliser.lengths[index] as usize)
            };
            for (index, (&score, &rival)) in scores[..degree].iter().zip(rivals).enumerate().rev() {
                let point = Point::from_index(index);
                if score < rival && test.is_none()
                    || self.forbidden.contains(point)
                    || length(index) == 0
                {
                    continue;
                }
                self.set.push(point);
                if test.is_some_and(|test| !test(&self.set)) {
                    extensions -= length(index);
                } else if score >= rival {
                    steps.push(2 * index as Step + Step::from(score == rival));
                }
                self.set.pop();
            }
        }
        extensions
    }
}

#[cfg(test)]
mod tests {
    use named_groups::{on_sets, pgl};

    use super::*;

    /// The size and the stabiliser's order of each set from this one on.
    fn below(growth: &mut Growth, step: Step) -> Vec<(usize, Order)> {
        let mut steps = Vec::new();
        if growth.enter(step, &mut steps, None).unwrap().is_none() {
            return Vec::new();
        }
        let order = growth.symmetry().map(|symmetry| symmetry.order.clone()).unwrap_or_default();
        let mut found = vec![(growth.set.len(), order)];
        steps.into_iter().for_each(|step| found.extend(below(growth, step)));
        growth.leave();
        found
    }

    /// Arity 1 leaves every tie to the search, and with no cache each stabiliser is made afresh.
    #[test]
    fn neither_weights_nor_caches_change_a_count() {
        for (group, size) in
            [(on_sets(&Group::symmetric(6), 2), 7), (pgl(2, 17), 8), (pgl(3, 3), 7)]
        {
            let rules = Rules::new(group.unwrap(), size, &[], false);
            let found = |(arity, cache_bytes)| {
                below(&mut Growth::new(Rules { arity, cache_bytes, ..rules.clone() }), 0)
                    .into_iter()
                    .counts()
            };
            let mut lists = (1..=6).flat_map(|arity| [(arity, 0), (arity, usize::MAX)]).map(found);
            let plain = lists.next().unwrap();
            assert!(plain.values().sum::<usize>() > 15 && lists.all(|list| list == plain));
        }
    }
}
