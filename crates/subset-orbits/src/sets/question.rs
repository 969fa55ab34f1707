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
use crate::summary::binomial;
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

    fn plan(question: &Subsets, is_tested: bool, generators: bool) -> Result<Plan<Self>, Error> {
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
            .holds(|| avoid.is_empty() && !is_tested && least <= most && degree < 2 * most);
        let largest = match has_complements {
            true => (degree / 2).min(degree - least),
            false if least <= most => most,
            false => 0,
        };
        let (order, rules) =
            (group.order().clone(), Rules::new(group, largest, &avoid, generators));
        let tree = move || -> Box<dyn Tree<Self>> {
            let (growth, sizes) = (Growth::new(rules.clone()), sizes.clone());
            let trivial = Arc::new(Symmetry::of_order(Order::default()));
            Box::new(SetTree { growth, sizes, has_complements, trivial, is_in: Vec::new() })
        };
        Ok(Plan { order, tree: Box::new(tree) })
    }

    fn total(Subsets { group, sizes, avoid }: &Subsets) -> Option<UBig> {
        let sizes = *sizes.start()..=group.degree().min(*sizes.end());
        avoid.is_empty().then(|| sizes.map(|size| binomial(group.degree(), size)).sum())
    }
}

struct SetTree {
    growth: Growth,
    sizes: RangeInclusive<usize>,
    /// Whether each set also stands for its complement, which spares the walk the larger half of the sizes.
    has_complements: bool,
    trivial: Arc<Symmetry>,
    is_in: Vec<bool>,
}

impl SetTree {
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

impl Tree<Representative> for SetTree {
    fn enter(
        &mut self,
        step: Step,
        steps: &mut Vec<Step>,
        test: Test<'_, [Point]>,
    ) -> Result<Option<Node<'_>>, Error> {
        Ok(self.growth.enter(step, steps, test)?.map(|children| Node {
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
        let (set, group) = (self.growth.set(), self.growth.group().clone());
        let is_complement = number == 1 || !self.wanted()[0];
        let points = in_order(set, group.degree(), is_complement, &mut self.is_in);
        let symmetry = self.growth.symmetry().unwrap_or(&self.trivial).clone();
        Representative { points, symmetry, group }
    }
}

/// The points of a set or of its complement. Unless the set is sparse, a pass over all the points beats a sort.
fn in_order(
    set: &[Point],
    degree: usize,
    is_complement: bool,
    is_in: &mut Vec<bool>,
) -> Vec<Point> {
    if !is_complement && degree > 8 * set.len() {
        return set.iter().copied().sorted_unstable().collect();
    }
    is_in.clear();
    is_in.resize(degree, is_complement);
    set.iter().for_each(|point| is_in[point.index()] = !is_complement);
    let (mut points, mut count) = (Vec::from_iter(Point::all(degree)), 0);
    for (point, &is_in) in Point::all(degree).zip(&*is_in) {
        points[count] = point;
        count += usize::from(is_in);
    }
    points.truncate(count);
    points
}
