//! The search for a whole group: for each level of the first path, from the deepest up, one solution
//! for each orbit that the base point has not yet been seen to reach.

use extended_graph::TakesExtended;
use perm_core::{Group, Point, SparsePerm};
use rustc_hash::FxHashSet;

use super::descent::{Outcome, Walker};
use super::path::Path;
use super::pruner::Pruner;
use super::sparse::{Guesser, is_deep};
use super::survey::{self, Survey};
use super::{Allowance, Found, Node, OverBudget, Splitter, parallel};

struct GroupSearch<'a, S: TakesExtended> {
    path: &'a Path,
    walker: Walker<S>,
    found: &'a mut Found,
    guesser: Option<Guesser<S>>,
    /// How many generators the walker's pruner knows of.
    pruned_by: usize,
}

/// Adds to `found`, which is empty, all the solutions that stabilise the stack of `node`.
/// `known` is a group of such solutions.
pub(crate) fn search_group<S: TakesExtended>(
    mut node: Node<S>,
    splitter: Splitter,
    known: Option<&Group>,
    allowance: Allowance,
    found: &mut Found,
) -> Result<(), OverBudget> {
    let path = Path::new(&mut node, splitter, known);
    if let Some(bottom) = path.exact.as_ref().and_then(|exact| exact.group.as_ref()) {
        found.start_from(bottom);
    }
    let guesser =
        (path.exact.is_none() && is_deep(&path.levels)).then(|| Guesser::new(node.clone()));
    let survey = survey::is_wanted(&splitter, &path).then(|| Survey::new(node.clone(), &path));
    let walker = Walker::new(node, allowance, survey);
    let mut search = GroupSearch { path: &path, walker, found, guesser, pruned_by: 0 };
    for depth in (0..path.levels.len()).rev() {
        search.level(depth)?;
        search.found.finish_level();
        search.walker.live.push(search.found.orbits.size(path.levels[depth].point));
    }
    found.finish(
        path.levels,
        known.map(|known| known.sparse_generators().to_vec()).unwrap_or_default(),
    );
    Ok(())
}

impl<S: TakesExtended> GroupSearch<'_, S> {
    fn level(&mut self, depth: usize) -> Result<(), OverBudget> {
        let level = &self.path.levels[depth];
        let progress = self.walker.node.settings.progress.clone();
        self.walker.node.stack.restore(level.saved);
        if let Some(free) = &level.free {
            free.generators.iter().for_each(|g| self.found.add(g.clone(), false));
            self.found.set_factors(free.factors(), &progress);
            return Ok(());
        }
        level.seeds.iter().for_each(|g| self.found.add(g.clone(), true));
        let mut dead: Vec<Point> = Vec::new();
        loop {
            let reached = self.found.orbits.size(level.point);
            self.found.set_factors([reached], &progress);
            if reached == level.size {
                return Ok(());
            }
            // A large cell is often one orbit, and is listed only once a branch has died.
            let children =
                self.open_children(depth, &dead, if dead.is_empty() { 1 } else { usize::MAX });
            let (failures, solution) = self.first_solution(depth, &children)?;
            dead.extend(&children[..failures]);
            match solution {
                Some(solution) => self.found.add(solution, false),
                None if children.is_empty() => return Ok(()),
                None => {}
            }
        }
    }

    /// One point from each orbit in the cell that holds neither the base point nor a dead branch.
    fn open_children(&mut self, depth: usize, dead: &[Point], most: usize) -> Vec<Point> {
        let (level, orbits) = (&self.path.levels[depth], &mut self.found.orbits);
        let mut seen: FxHashSet<Point> =
            dead.iter().chain([&level.point]).map(|&point| orbits.find(point)).collect();
        let members = self.walker.node.partition().members(level.cell).iter().copied();
        members.filter(|&point| seen.insert(orbits.find(point))).take(most).collect()
    }

    /// How many of `children` are dead before the first that has a solution, and that solution.
    fn first_solution(
        &mut self,
        depth: usize,
        children: &[Point],
    ) -> Result<(usize, Option<SparsePerm>), OverBudget> {
        for (at, &point) in children.iter().enumerate() {
            if parallel::is_due(&self.walker) {
                self.update_pruner();
                let (failures, solution) =
                    parallel::first_solution(&mut self.walker, self.path, depth, &children[at..])?;
                return Ok((at + failures, solution));
            }
            if let Some(solution) = self.child(depth, point)? {
                return Ok((at, Some(solution)));
            }
        }
        Ok((children.len(), None))
    }

    fn child(&mut self, depth: usize, point: Point) -> Outcome {
        let levels = &self.path.levels;
        let (guesser, found, pruned_by) = (&mut self.guesser, &*self.found, &mut self.pruned_by);
        self.walker.below_branch(self.path, depth, &[point], |walker| {
            let guess = guesser
                .as_mut()
                .and_then(|guesser| guesser.guess(&levels[depth..], &mut walker.node));
            if guess.is_none() && depth + 1 < levels.len() {
                update_pruner(walker, found, pruned_by);
            }
            guess
        })
    }

    fn update_pruner(&mut self) {
        update_pruner(&mut self.walker, self.found, &mut self.pruned_by);
    }
}

fn update_pruner<S: TakesExtended>(walker: &mut Walker<S>, found: &Found, pruned_by: &mut usize) {
    if std::mem::replace(pruned_by, found.generator_count()) != found.generator_count() {
        walker.pruner = Some(Pruner::new(found.group(), walker.wasted));
        walker.survey.iter().for_each(|survey| survey.set_pruner(walker.pruner.clone()));
    }
}
