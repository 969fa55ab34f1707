//! A least subspace, with the chain of least subspaces inside it.
//!
//! A flag of a subspace has a rank at each step: that of the new point among the orbits of the
//! stabiliser of the step before. The least of all flags in an orbit of subspaces picks one of them, and
//! it starts with the least flag of its hyperplane. So least subspaces form a tree, as in Read's orderly
//! generation, and a test needs only the tables of a node's ancestors.

use std::sync::Arc;

use finite_fields::Matrix;
use perm_core::Order;

use crate::chain::few_generators;
use crate::group::MatrixGroup;
use crate::mixer::{Mixer, below, seeded};
use crate::quotient::Quotient;
use crate::space::{Linear, Vector};
use crate::ties::{Aim, Ties};

#[derive(Debug)]
struct Level {
    basis: Vec<Vector>,
    /// The order of its stabiliser, and generators once they are needed.
    order: Order,
    generators: Option<Arc<[Linear]>>,
    /// Its rank in the table before.
    rank: u32,
    /// For each hyperplane that its stabiliser takes to the one before, the points that lead there.
    routes: Vec<Vector>,
}

#[derive(Debug)]
struct Table {
    quotient: Arc<Quotient>,
    /// From the quotient before.
    down: Linear,
}

/// A place in the tree of least subspaces, for a classification to walk.
#[derive(Debug)]
#[doc(hidden)]
pub struct Flag {
    group: MatrixGroup,
    /// Whether each subspace stands for its annihilator.
    is_dual: bool,
    levels: Vec<Level>,
    /// Those of the levels that have been opened.
    tables: Vec<Table>,
    ties: Ties,
    vectors: Vec<Vector>,
}

impl Flag {
    /// At the zero subspace, or if it is dual at the whole space.
    pub fn new(group: &MatrixGroup, is_dual: bool) -> Self {
        let group = if is_dual { group.dual() } else { group }.clone();
        let (basis, rank, routes, tables, ties, vectors) = Default::default();
        let generators = Some(group.proved().generators.clone());
        let levels = vec![Level { basis, order: group.order().clone(), generators, rank, routes }];
        Self { group, is_dual, levels, tables, ties, vectors }
    }

    /// The number of steps taken.
    pub fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    /// The order of the stabiliser.
    pub fn order(&self) -> &Order {
        &self.levels[self.depth()].order
    }

    /// The number of points of a subspace.
    pub fn points(&self, dimension: usize) -> usize {
        self.group.space().points(dimension)
    }

    /// Makes the table of the next step, and gives the number of its orbits.
    pub fn open(&mut self) -> u32 {
        let depth = self.depth();
        if self.tables.len() == depth {
            let (generators, space) = (self.generators(), self.group.space());
            let quotient = match depth {
                0 => self.group.points().clone(),
                _ => Arc::new(Quotient::new(space, &self.levels[depth].basis, &generators)),
            };
            let before = self.tables.last().map_or(&quotient, |table| &table.quotient);
            let down = space.compose(&before.lift, &quotient.project);
            self.tables.push(Table { quotient, down });
        }
        self.tables[depth].quotient.orbits() as u32
    }

    /// The length of one of those orbits, and the subspace that it would give.
    pub fn extension(&self, rank: u32) -> (usize, Matrix) {
        (self.tables[self.depth()].quotient.length(rank), self.shown(&self.extended(rank)))
    }

    fn extended(&self, rank: u32) -> Vec<Vector> {
        let (space, mut basis) = (self.group.space(), self.levels[self.depth()].basis.clone());
        space.extend(&mut basis, self.tables[self.depth()].quotient.root(space, rank));
        basis
    }

    /// Takes the step to one of those orbits, if that gives a least subspace.
    pub fn push(&mut self, rank: u32) -> bool {
        let (depth, space) = (self.depth(), self.group.space());
        let quotient = &self.tables[depth].quotient;
        // The new vector comes first, since only its points can be less.
        self.vectors.clear();
        self.vectors.push(quotient.root(space, rank));
        self.vectors.extend_from_slice(&self.levels[depth].basis);
        let mut ranks = self.levels[1..].iter().map(|level| level.rank).chain([rank]).enumerate();
        if !ranks.all(|(at, rank)| {
            rank_level(
                &mut self.ties,
                &self.group,
                &self.tables[..=at],
                &self.vectors,
                Aim::Confirm(rank),
            )
            .is_some()
        }) {
            return false;
        }
        let routes = Vec::from_iter(self.ties.routes());
        let [hyperplanes, length] = [routes.len() / (depth + 1), quotient.length(rank)];
        let before = &self.levels[depth];
        let order = &(&before.order / &Order::product([length])) * &Order::product([hyperplanes]);
        let generators = before.generators.clone().filter(|_| [hyperplanes, length] == [1, 1]);
        self.levels.push(Level { basis: self.extended(rank), order, generators, rank, routes });
        true
    }

    /// Takes a step back, unless none has been taken.
    pub fn pop(&mut self) {
        self.levels.truncate(self.depth().max(1));
        self.tables.truncate(self.levels.len());
    }

    /// The subspace, in reduced echelon form.
    pub fn subspace(&self) -> Matrix {
        self.shown(&self.levels[self.depth()].basis)
    }

    fn shown(&self, basis: &[Vector]) -> Matrix {
        let matrix = self.group.space().unpack(basis.iter().copied());
        if self.is_dual { matrix.dual().echelon() } else { matrix }
    }

    /// Its stabiliser.
    pub fn stabiliser(&mut self) -> MatrixGroup {
        let generators = self.generators();
        let group = self.group.subgroup(generators, self.order().clone());
        if self.is_dual { group.dual().clone() } else { group }
    }

    /// Applies to `rows` the element that follows some points, which come from the last level up.
    fn follow(&self, route: &[Vector], rows: &mut [Vector]) {
        for (table, &point) in self.tables.iter().zip(route.iter().rev()) {
            table.quotient.forest.carry_whole(self.group.space(), point, rows);
        }
    }

    pub(crate) fn generators(&mut self) -> Arc<[Linear]> {
        let (depth, space) = (self.depth(), self.group.space());
        let Level { order, generators, rank, routes, .. } = &self.levels[depth];
        if let Some(generators) = generators.clone().or((*order == 1).then(Arc::default)) {
            return self.levels[depth].generators.insert(generators).clone();
        }
        let quotient = &self.tables[depth - 1].quotient;
        let before = self.levels[depth - 1].generators.as_deref().unwrap_or_default();
        let (mut mixer, mut rng, root) =
            (Mixer::new(space, before), seeded(), quotient.root(space, *rank));
        let generators = few_generators(space, self.group.base(), order, || {
            let (mut rows, random) = (Vec::from_iter(space.units()), mixer.draw());
            self.follow(
                &routes[depth * below(&mut rng, routes.len() / depth)..][..depth],
                &mut rows,
            );
            space.apply_to_all(&random, &mut rows);
            let moved = space.apply(&quotient.project, space.apply(&random, root));
            quotient.forest.carry_whole(space, moved, &mut rows);
            space.linear(rows)
        });
        self.levels[depth].generators.insert(generators.into()).clone()
    }

    /// Goes from the start to the least image of a subspace, and gives an element that takes it there.
    pub(crate) fn minimise(&mut self, basis: &[Vector]) -> Linear {
        let mut ties = Ties::default();
        for _ in basis {
            self.open();
            let least = rank_level(&mut ties, &self.group, &self.tables, basis, Aim::Minimise);
            assert!(least.is_some_and(|rank| self.push(rank)), "a least flag starts with one");
        }
        let space = self.group.space();
        let mut rows = Vec::from_iter(space.units());
        self.follow(&Vec::from_iter(ties.routes().take(basis.len())), &mut rows);
        space.linear(rows)
    }
}

/// Takes `ties` to the level of the last of `tables`.
fn rank_level(
    ties: &mut Ties,
    group: &MatrixGroup,
    tables: &[Table],
    basis: &[Vector],
    aim: Aim,
) -> Option<u32> {
    match tables {
        [.., before, table] => {
            ties.descend(group.space(), [&before.quotient, &table.quotient], &table.down, aim)
        }
        _ => ties.start(group.space(), basis, &tables.first()?.quotient, aim),
    }
}
