//! Which subsets are asked for, and their tree.

use std::ops::RangeInclusive;
use std::sync::Arc;

use dashu_int::UBig;
use itertools::Itertools;
use search::{Group, Order, Point};

use super::growth::{Growth, Rules};
use super::representative::Representative;
use super::symmetry::Symmetry;
use crate::error::Error;
use crate::tally::binomial;
use crate::tree::{Kind, Node, Plan, Step, Test, Tree};
use crate::tuning;

#[derive(Clone, Debug)]
pub(crate) struct Subsets {
    pub(crate) group: Group,
    pub(crate) sizes: RangeInclusive<usize>,
    pub(crate) avoid: Vec<Vec<Point>>,
}

impl Kind for Representative {
    type Question = Subsets;
    type Partial = [Point];

    fn plan<'a>(
        question: &Subsets,
        test: Option<Test<'a, [Point]>>,
        generators: bool,
    ) -> Result<Plan<'a, Self>, Error> {
        let Subsets { group, sizes, avoid } = question.clone();
        let (degree, (least, most)) = (group.degree(), sizes.clone().into_inner());
        if most > degree {
            return Err(Error::Size { size: most, degree });
        }
        if let Some(&point) = avoid.iter().flatten().find(|point| point.index() >= degree) {
            return Err(Error::Avoid { point, degree });
        }
        let avoid = avoid.into_iter().filter(|set| set.len() <= most).collect_vec();
        let has_complements = tuning::COMPLEMENTS
            .holds(|| avoid.is_empty() && test.is_none() && least <= most && degree < 2 * most);
        let largest = match has_complements {
            true => (degree / 2).min(degree - least),
            false if least <= most => most,
            false => 0,
        };
        let (order, rules) =
            (group.order().clone(), Rules::new(group, largest, &avoid, test, generators));
        let tree = move || -> Box<dyn Tree<Self> + 'a> {
            let (growth, sizes) = (Growth::new(rules.clone()), sizes.clone());
            let trivial = Arc::new(Symmetry::of_order(Order::default()));
            Box::new(SetTree { growth, sizes, has_complements, trivial })
        };
        Ok(Plan { order, tree: Box::new(tree) })
    }

    fn total(Subsets { group, sizes, avoid }: &Subsets) -> Option<UBig> {
        let sizes = *sizes.start()..=group.degree().min(*sizes.end());
        avoid.is_empty().then(|| sizes.map(|size| binomial(group.degree(), size)).sum())
    }
}

struct SetTree<'a> {
    growth: Growth<'a>,
    sizes: RangeInclusive<usize>,
    /// Whether each set also stands for its complement, which spares the walk the larger half of the sizes.
    has_complements: bool,
    trivial: Arc<Symmetry>,
}

impl SetTree<'_> {
    /// Whether the set is asked for, and whether its complement is.
    fn wanted(&self) -> [bool; 2] {
        let size = self.growth.set().len();
        let rest = self.growth.group().degree() - size;
        [
            self.sizes.contains(&size),
            self.has_complements && rest > size && self.sizes.contains(&rest),
        ]
    }
}

impl Tree<Representative> for SetTree<'_> {
    fn enter(&mut self, step: Step, steps: &mut Vec<Step>) -> Result<Option<Node<'_>>, Error> {
        Ok(self.growth.enter(step, steps)?.map(|children| Node {
            order: self.growth.symmetry().map(|symmetry| &symmetry.order),
            parents: self.growth.set().len(),
            children,
            results: self.wanted().map(usize::from).iter().sum(),
        }))
    }

    fn leave(&mut self) {
        self.growth.leave();
    }

    fn result(&mut self, number: usize) -> Representative {
        let (mut points, group) = (self.growth.set().to_vec(), self.growth.group().clone());
        points.sort_unstable();
        if number == 1 || !self.wanted()[0] {
            let (mut own, mut others) =
                (points.into_iter().peekable(), Vec::with_capacity(group.degree()));
            others
                .extend(Point::all(group.degree()).filter(|point| own.next_if_eq(point).is_none()));
            points = others;
        }
        let symmetry = self.growth.symmetry().unwrap_or(&self.trivial).clone();
        Representative { points, symmetry, group }
    }
}
