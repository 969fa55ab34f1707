//! The tree of colourings. A stage chooses the points of one colour, and one more step starts the next.

use std::sync::Arc;

use dashu_int::UBig;
use itertools::Itertools;
use search::perm_core::{check_memory, checkpoint};
use search::{Group, Order, Point};

use super::colouring::{Colouring, UNCOLOURED};
use super::colours::{Colours, Layout, Stage};
use super::listed::{Listed, Members};
use crate::error::Error;
use crate::sets::{Growth, Rules, Symmetry};
use crate::tree::{Kind, Node, Plan, Step, Test, Tree};
use crate::tuning;

type Coloured = [(Point, usize)];

const NEXT_STAGE: Step = Step::MAX;

impl Kind for Colouring {
    type Question = (Group, Colours);
    type Partial = Coloured;

    fn plan(
        (group, colours): &Self::Question,
        _: bool,
        generators: bool,
    ) -> Result<Plan<Self>, Error> {
        let (layout, order, group) =
            (Arc::new(colours.layout(group)?), group.order().clone(), group.clone());
        let tree = move || -> Box<dyn Tree<Self>> {
            let mut colours = vec![UNCOLOURED; group.degree()];
            for (sites, last) in &layout.palettes {
                sites.iter().for_each(|site| colours[site.index()] = *last as u32);
            }
            let (layout, group) = (layout.clone(), group.clone());
            let (begun, coloured, small) = Default::default();
            Box::new(Stages { layout, group, generators, begun, coloured, colours, small })
        };
        Ok(Plan { order, tree: Box::new(tree) })
    }

    fn total((group, colours): &Self::Question) -> Option<UBig> {
        Some(colours.total(group.degree()))
    }
}

enum Method {
    Grown(Box<Growth>),
    Listed(Listed),
}

/// A stage that has begun.
struct Begun {
    number: usize,
    stage: Stage,
    /// The sites that it may take, and how many it has.
    free: Vec<Point>,
    size: usize,
    method: Method,
}

struct Stages {
    layout: Arc<Layout>,
    group: Group,
    generators: bool,
    begun: Vec<Begun>,
    /// The points that stages have taken, in order.
    coloured: Vec<(Point, usize)>,
    /// The colour that each point would have if no more were taken.
    colours: Vec<u32>,
    /// A stabiliser of each small order, with no generators.
    small: Vec<Arc<Symmetry>>,
}

impl Stages {
    /// The stage after this one, past any whose sites are all taken.
    #[inline]
    fn next_stage(&self, Begun { number, stage, free, size, .. }: &Begun) -> Option<usize> {
        let later = &self.layout.stages[number + 1..];
        let skipped = match free.len() == *size {
            true => later.partition_point(|later| later.palette == stage.palette),
            false => 0,
        };
        (skipped < later.len()).then_some(number + 1 + skipped)
    }

    fn begin(&self) -> Begun {
        let last = self.begun.last();
        let number = last.and_then(|last| self.next_stage(last)).unwrap_or(0);
        let stage = self.layout.stages[number];
        let (sites, rest) = &self.layout.palettes[stage.palette];
        checkpoint(sites.len());
        let free = sites
            .iter()
            .copied()
            .filter(|site| self.colours[site.index()] == *rest as u32)
            .collect_vec();
        check_memory(16 * self.begun.len() * free.len());
        let method = match last.map(|last| &last.method) {
            Some(Method::Listed(listed)) => Method::Listed(Listed::new(listed.stabiliser(), &free)),
            Some(Method::Grown(growth)) => self.method(growth.stabiliser(), number, &free),
            None => self.method(self.group.clone(), number, &free),
        };
        Begun { number, stage, free, size: 0, method }
    }

    fn method(&self, group: Group, number: usize, free: &[Point]) -> Method {
        let is_small = |order: u64| {
            order <= tuning::LISTED_ORDER.get()
                && order as usize * group.degree() <= tuning::MOST_ENTRIES.get() / 16
        };
        if tuning::LISTED_GROUPS.holds(|| group.order().to_u64().is_some_and(is_small)) {
            let list: Arc<[_]> = group.elements().filter(|g| !g.is_identity()).collect();
            return Method::Listed(Listed::new(
                Members { places: (0..list.len()).collect(), list },
                free,
            ));
        }
        let count = self.layout.stages[number].count;
        let taken = group.orbits().iter().filter(|orbit| free.binary_search(&orbit[0]).is_err());
        let taken = taken.map(|orbit| vec![orbit[0]]).collect_vec();
        let generators = self.generators || number + 1 < self.layout.stages.len();
        let rules = Rules::new(group, count.unwrap_or(free.len()), &taken, generators);
        Method::Grown(Growth::new(rules).into())
    }

    /// Whether the colouring passes the test when the sites that are left take their last colours.
    fn passes_whole(&self, test: Test<'_, Coloured>) -> bool {
        test.is_none_or(|test| {
            let mut coloured = self.coloured.clone();
            self.layout.palettes.iter().all(|(sites, last)| {
                sites.iter().filter(|site| self.colours[site.index()] == *last as u32).all(
                    |&site| {
                        coloured.push((site, *last));
                        test(&coloured)
                    },
                )
            })
        })
    }

    fn small(&mut self, order: usize) -> &Arc<Symmetry> {
        while self.small.len() <= order {
            self.small.push(Arc::new(Symmetry::of_order(Order::product([self.small.len()]))));
        }
        &self.small[order]
    }
}

/// Takes a step in a stage, whose test sees the points that were coloured `before` it too.
fn grow(
    growth: &mut Growth,
    (step, steps): (Step, &mut Vec<Step>),
    test: Test<'_, Coloured>,
    before: &Coloured,
    colour: usize,
) -> Result<Option<usize>, Error> {
    let Some(test) = test else { return growth.enter(step, steps, None) };
    let own = |set: &[Point]| {
        test(&before.iter().copied().chain(set.iter().map(|&point| (point, colour))).collect_vec())
    };
    growth.enter(step, steps, Some(&own))
}

impl Tree<Colouring> for Stages {
    fn enter(
        &mut self,
        step: Step,
        steps: &mut Vec<Step>,
        test: Test<'_, Coloured>,
    ) -> Result<Option<Node<'_>>, Error> {
        if self.begun.is_empty() && test.is_some_and(|test| !test(&[])) {
            return Ok(None);
        }
        let is_start = self.begun.is_empty() || step == NEXT_STAGE;
        if is_start {
            self.begun.push(self.begin());
        }
        let last = self.begun.len() - 1;
        let Begun { stage, free, size, method, .. } = &mut self.begun[last];
        let before = &self.coloured[..self.coloured.len() - *size];
        let (point, mut parents, mut children) = match method {
            Method::Grown(growth) => match grow(growth, (step, steps), test, before, stage.colour)?
            {
                Some(children) => (growth.set().last().copied(), growth.set().len(), children),
                None => {
                    self.begun.truncate(last + usize::from(!is_start));
                    return Ok(None);
                }
            },
            Method::Listed(_) if is_start => (None, 0, 0),
            Method::Listed(listed) => match listed.push(step) {
                true => (Some(free[step as usize]), 0, 0),
                false => return Ok(None),
            },
        };
        if let Some(point) = point {
            *size += 1;
            self.coloured.push((point, stage.colour));
            self.colours[point.index()] = stage.colour as u32;
        }
        let missing = stage.count.map(|count| count - *size);
        if let Method::Listed(listed) = method
            && missing != Some(0)
        {
            let points = listed.next_points(missing.map_or(0, |missing| missing - 1)).rev();
            match test {
                None => steps.extend(points),
                Some(test) => steps.extend(points.filter(|&place| {
                    self.coloured.push((free[place as usize], stage.colour));
                    (test(&self.coloured), self.coloured.pop()).0
                })),
            }
        }
        let is_complete = missing.is_none_or(|missing| missing == 0);
        let goes_on = is_complete && self.next_stage(&self.begun[last]).is_some();
        steps.extend(goes_on.then_some(NEXT_STAGE));
        parents += usize::from(is_start);
        children += usize::from(goes_on);
        let results = usize::from(is_complete && !goes_on && self.passes_whole(test));
        let small =
            if let Method::Listed(listed) = &self.begun[last].method { listed.order() } else { 0 };
        let symmetry = match small {
            2.. => Some(self.small(small)),
            _ => {
                if let Method::Grown(growth) = &self.begun[last].method {
                    growth.symmetry()
                } else {
                    None
                }
            }
        };
        Ok(Some(Node {
            order: symmetry.map(|symmetry| &symmetry.order),
            parents,
            children,
            results,
        }))
    }

    fn leave(&mut self) {
        let Some(Begun { stage, size: size @ 1.., method, .. }) = self.begun.last_mut() else {
            self.begun.pop();
            return;
        };
        match method {
            Method::Grown(growth) => growth.leave(),
            Method::Listed(listed) => listed.pop(),
        }
        *size -= 1;
        if let Some((point, _)) = self.coloured.pop() {
            self.colours[point.index()] = self.layout.palettes[stage.palette].1 as u32;
        }
    }

    fn result(&mut self, _: usize) -> Colouring {
        let symmetry = match &self.begun[self.begun.len() - 1].method {
            Method::Grown(growth) => {
                growth.symmetry().cloned().unwrap_or_else(|| self.small(1).clone())
            }
            Method::Listed(listed) if self.generators && listed.order() > 1 => {
                let mut symmetry = Symmetry::of_order(Order::product([listed.order()]));
                symmetry.generators.extend(listed.stabiliser().iter().cloned());
                Arc::new(symmetry)
            }
            Method::Listed(listed) => self.small(listed.order()).clone(),
        };
        Colouring {
            of_point: self.colours.clone(),
            colours: self.layout.colours,
            symmetry,
            group: self.group.clone(),
        }
    }
}
