//! Subspaces, by the tree of least flags that `matrix-groups` has.

use std::ops::RangeInclusive;

use dashu_int::UBig;
use matrix_groups::{Flag, Matrix, MatrixGroup};
use search::Order;

use crate::error::Error;
use crate::tree::{Kind, Node, Plan, Step, Test, Tree};
use crate::tuning;

/// One subspace of an orbit.
#[derive(Clone, Debug)]
pub struct Subspace {
    basis: Matrix,
    order: Order,
    stabiliser: Option<MatrixGroup>,
    group: MatrixGroup,
}

impl Subspace {
    /// Its basis, in reduced echelon form.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The order of its stabiliser. O(1).
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The length of the orbit.
    pub fn length(&self) -> Order {
        self.group.order() / &self.order
    }

    /// Its stabiliser, which knows its order.
    pub fn stabiliser(&self) -> MatrixGroup {
        let search = || self.group.stabiliser(&self.basis).expect("it lies in the group's space");
        self.stabiliser.clone().unwrap_or_else(search)
    }
}

impl Kind for Subspace {
    type Question = (MatrixGroup, RangeInclusive<usize>);
    type Partial = Matrix;

    fn plan(
        question: &Self::Question,
        is_tested: bool,
        generators: bool,
    ) -> Result<Plan<Self>, Error> {
        let (group, (least, most)) = (question.0.clone(), question.1.clone().into_inner());
        let space = group.dimension();
        if most > space {
            return Err(Error::Dimension { dimension: most, space });
        }
        let is_dual =
            tuning::ANNIHILATORS.holds(|| !is_tested && least <= most && space - least < most);
        let (order, depths) = (
            group.order().clone(),
            if is_dual { space - most..=space - least } else { least..=most },
        );
        let tree = move || -> Box<dyn Tree<Self>> {
            let (flag, group) = (Flag::new(&group, is_dual), group.clone());
            Box::new(FlagTree {
                flag,
                group,
                depths: depths.clone(),
                generators,
                is_entered: false,
            })
        };
        Ok(Plan { order, tree: Box::new(tree) })
    }

    fn total((group, dimensions): &Self::Question) -> Option<UBig> {
        let (n, q) = (group.dimension(), UBig::from(group.field().size()));
        let step = |ways, at: usize| ways * (q.pow(n - at) - 1u8) / (q.pow(at + 1) - 1u8);
        Some(
            (*dimensions.start()..=n.min(*dimensions.end()))
                .map(|k| (0..k).fold(UBig::ONE, step))
                .sum(),
        )
    }
}

struct FlagTree {
    flag: Flag,
    group: MatrixGroup,
    depths: RangeInclusive<usize>,
    generators: bool,
    /// Whether the walk has reached the root.
    is_entered: bool,
}

impl Tree<Subspace> for FlagTree {
    fn enter(
        &mut self,
        step: Step,
        steps: &mut Vec<Step>,
        test: Test<'_, Matrix>,
    ) -> Result<Option<Node<'_>>, Error> {
        let flag = &mut self.flag;
        if !self.is_entered {
            self.is_entered = test.is_none_or(|test| test(&flag.subspace()));
            if !self.is_entered {
                return Ok(None);
            }
        } else if !flag.push(step) {
            return Ok(None);
        }
        let (depth, mut children) = (flag.depth(), 0);
        if depth < *self.depths.end() {
            children = flag.points(self.group.dimension() - depth);
            steps.extend((0..flag.open()).rev().filter(|&rank| {
                let tested = test.map(|test| (test, flag.extension(rank)));
                let failed = tested.filter(|(test, (_, larger))| !test(larger));
                failed.map(|(_, (length, _))| children -= length).is_none()
            }));
        }
        let (parents, results) = (flag.points(depth), self.depths.contains(&depth).into());
        Ok(Some(Node { order: Some(flag.order()), parents, children, results }))
    }

    fn leave(&mut self) {
        self.is_entered = self.flag.depth() > 0;
        self.flag.pop();
    }

    fn result(&mut self, _: usize) -> Subspace {
        let (flag, group) = (&mut self.flag, self.group.clone());
        let stabiliser = self.generators.then(|| flag.stabiliser());
        Subspace { basis: flag.subspace(), order: flag.order().clone(), stabiliser, group }
    }
}
