//! Two groups that refinement cannot tell apart, of which one is small enough to [meet halfway](Group::meet_halfway).

use extended_graph::TakesExtended;
use perm_core::{Coset, Group, Point, Stabiliser, work_done};

use crate::plan::task::{Outcome, Step, Task, Turn};
use crate::tuning;
use crate::walk::Unfinished;

pub(in crate::plan) fn of_two_groups<S: TakesExtended>(
    task: &mut Task<'_, S>,
    turn: Turn,
) -> Outcome {
    let cosets = tuning::HALFWAY.is_on().then(|| task.statement.split_cosets()).flatten();
    let Some((mut cosets, rest)) = cosets else { return Ok(Step::Declined) };
    cosets.sort_by(|a, b| a.group().order().cmp(b.group().order()));
    let [small, large]: [&Group; 2] = cosets.each_ref().map(Coset::group);
    let work = small.halfway_work(large).filter(|&work| work <= tuning::HALFWAY_WORK.get());
    // Otherwise its orbital graphs guide the search, and the keys would need many stabilisers.
    let is_two_transitive =
        || large.is_transitive() && large.stabiliser(Point::default()).orbits().count() == 2;
    let Some(work) = work.filter(|_| is_two_transitive()) else { return Ok(Step::Declined) };
    // Its cost is known, so it waits until the search has had a part of that.
    if work / tuning::HALFWAY_SHARE.get() > turn.searched {
        return Err(Unfinished);
    }
    let (own, until) = (cosets[0].representative(), work_done() + (8 * work).max(turn.searched));
    let shift = cosets[1].representative() * &own.inverse();
    let met = small.meet_halfway(&Stabiliser::<()>::root(large), &shift, until.min(turn.until));
    let met = met.map_err(|_| Unfinished)?;
    tuning::HALFWAY.count(true);
    let coset = met.map(|met| Coset::new(met.group().clone(), met.representative() * own));
    task.conclude_within(coset, rest, turn)
}
