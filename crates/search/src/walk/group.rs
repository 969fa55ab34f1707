//! The search for a whole group: for each level of the first path, from the deepest up, one solution
//! for each orbit that the base point has not yet been seen to reach.

use extended_graph::TakesExtended;
use perm_core::{Group, Point};
use rustc_hash::FxHashSet;

use super::frame::Children;
use super::{Found, Level, Path, Unfinished, Walker};

/// Adds to `found`, which is empty, all the solutions that stabilise the stack at the top of `path`.
/// The walker is at its end, and `known` is the group that it was given.
pub(crate) fn search_group<S: TakesExtended>(
    path: Path,
    mut walker: Walker<S>,
    known: Option<&Group>,
    found: &mut Found,
) -> Result<(), Unfinished> {
    if let Some(bottom) = path.exact.as_ref().and_then(|exact| exact.group.as_ref()) {
        found.start_from(bottom);
    }
    for depth in (0..path.levels.len()).rev() {
        search_level(&path, depth, &mut walker, found)?;
        found.finish_level();
        walker.live.push(found.orbits.size(path.levels[depth].point));
    }
    found.finish(
        path.levels,
        known.map(|known| known.sparse_generators().to_vec()).unwrap_or_default(),
    );
    Ok(())
}

fn search_level<S: TakesExtended>(
    path: &Path,
    depth: usize,
    walker: &mut Walker<S>,
    found: &mut Found,
) -> Result<(), Unfinished> {
    let (level, progress) = (&path.levels[depth], walker.node.settings.progress.clone());
    walker.node.stack.restore(level.saved);
    if let Some(free) = &level.free {
        free.generators.iter().for_each(|g| found.add(g.clone(), false));
        found.set_factors(free.factors(), &progress);
        return Ok(());
    }
    level.seeds.iter().for_each(|g| found.add(g.clone(), true));
    let mut dead: Vec<Point> = Vec::new();
    loop {
        let reached = found.orbits.size(level.point);
        found.set_factors([reached], &progress);
        if reached == level.size {
            return Ok(());
        }
        let children =
            open_children(level, walker.node.partition().members(level.cell), &dead, found);
        if children.is_empty() {
            return Ok(());
        }
        walker.check_allowance()?;
        let (died, solution) =
            walker.decide(path, Some(found), depth, Children::given(children))?;
        dead.extend(died);
        solution.into_iter().for_each(|solution| found.add(solution, false));
    }
}

/// One point from each orbit in the cell that holds neither the base point nor a dead branch. A large
/// cell is often one orbit, so only the first is given until a branch has died.
fn open_children(
    level: &Level,
    members: &[Point],
    dead: &[Point],
    found: &mut Found,
) -> Vec<Point> {
    let orbits = &mut found.orbits;
    let mut seen: FxHashSet<Point> =
        dead.iter().chain([&level.point]).map(|&point| orbits.find(point)).collect();
    let open = members.iter().copied().filter(|&point| seen.insert(orbits.find(point)));
    open.take(if dead.is_empty() { 1 } else { usize::MAX }).collect()
}
