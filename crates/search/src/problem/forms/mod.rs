//! Choosing the form in which a problem is searched.
//!
//! Most problems are searched as they are stated. Where another form may be far quicker but may also
//! not be, each is given a turn before the next is tried.

mod anchored;
mod restricted;
mod towered;

use extended_graph::TakesExtended;
use partition_refine::{Framework, Pair};
use perm_core::Perm;

use super::locality::renumbering;
use super::reduce;
use super::run::{Back, Run};
use super::statement::{Constraint, Statement};
use crate::{Answer, Error};

pub(super) fn solve<S: TakesExtended>(
    run: &mut Run<S>,
    statement: &Statement<S>,
) -> Result<Answer, Error> {
    if run.settings.exact.is_some() {
        return Ok(run.search(statement.as_stated(run.settings.exact)?, Back::Same));
    }
    if let Some((statement, numbering)) = renumbered(statement) {
        return Ok(run.search(statement.for_search()?, Back::Renumbered(numbering)));
    }
    // The weaker frameworks are there to be compared, so they get no help.
    let is_helped = S::FRAMEWORK == Framework::Extended;
    if is_helped && let Some(parts) = reduce::parts(statement) {
        return run.by_parts(statement.degree, &parts, solve);
    }
    let whole = statement.for_search()?;
    let towered =
        |run: &mut _, statement: &_, whole: &_| towered::part_by_part(run, statement, whole, solve);
    if is_helped {
        for help in [restricted::in_turns, towered, anchored::if_slow] {
            if let Some(answer) = help(run, statement, &whole)? {
                return Ok(answer);
            }
        }
    }
    Ok(run.search(whole, Back::Same))
}

/// The same problem about renumbered graphs, with the renumbering of each side, if that will pay.
fn renumbered<S: TakesExtended>(statement: &Statement<S>) -> Option<(Statement<S>, Pair<Perm>)> {
    let ([Constraint::Transport(from, to)], degree) =
        (&statement.constraints[..], statement.degree)
    else {
        return None;
    };
    let left = renumbering(degree, from)?;
    let source = from.act(&left);
    let (right, target) = if from == to {
        (left.clone(), source.clone())
    } else {
        renumbering(degree, to).map(|right| (right.clone(), to.act(&right)))?
    };
    Some((
        Statement { degree, constraints: vec![Constraint::Transport(source, target)] },
        Pair::new(left, right),
    ))
}
