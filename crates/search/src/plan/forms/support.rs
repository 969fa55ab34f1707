//! Small objects in one large group, which are searched on their own points.

use extended_graph::TakesExtended;
use partition_refine::{Pair, Side};
use refiners_catalog::Object;

use crate::plan::task::{Outcome, Step, Task, Turn};
use crate::reduce::support::Supports;
use crate::statement::{Constraint, Statement};
use crate::tuning;

pub(in crate::plan) fn on_own_points<S: TakesExtended>(
    task: &mut Task<'_, S>,
    turn: Turn,
) -> Outcome {
    let Some((small, refiner)) = restricted(task.statement) else { return Ok(Step::Declined) };
    let subproblems = task.subproblems(turn, turn.searched.max(tuning::FIRST_TURN.get()));
    let mut answer = subproblems.solve(&small, task.search.find)?;
    answer.representative = answer.representative.map(|g| refiner.extend(&g, Side::Right));
    answer.group = answer.group.map(|group| refiner.extend_group(&group));
    tuning::SUPPORT.count(true);
    task.conclude(answer)
}

fn restricted<S: TakesExtended>(
    statement: &Statement<S>,
) -> Option<(Statement<S>, refiners_catalog::Restricted)> {
    if statement.degree < tuning::RESTRICTED_DEGREE.get() || !tuning::SUPPORT.is_on() {
        return None;
    }
    let (mut groups, mut sides) = (Vec::new(), Pair::<Vec<&Object>>::default());
    for constraint in &statement.constraints {
        match constraint {
            Constraint::Within(group) => groups.push(group),
            Constraint::Transport(from, to) => {
                sides.left.push(from);
                sides.right.push(to);
            }
            _ => return None,
        }
    }
    let ([group], false) = (&groups[..], sides.left.is_empty()) else { return None };
    let group = (*group).clone().with_degree(statement.degree).ok()?;
    let objects = sides.map(|objects| Object::list(objects.iter().copied()));
    group.group().small_action().is_none().then_some(())?;
    let supports = Supports::new(&group, &objects, tuning::SUPPORT_PAIRS.get())
        .filter(|supports| !group.has_quick_hyperplanes(supports.degree()))?;
    let refiner = supports.refiner(&group);
    let [from, to] = [Side::Left, Side::Right].map(|side| supports.restrict(&objects[side], side));
    let constraints =
        vec![Constraint::Transport(from, to), Constraint::Refiner(Box::new(refiner.clone()))];
    Some((Statement { degree: supports.degree(), constraints }, refiner))
}
