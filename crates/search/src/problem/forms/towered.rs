//! A subgroup that the search is slow to conjugate in a giant may be taken apart instead.

use extended_graph::TakesExtended;
use refiners_catalog::Object;

use crate::problem::plan::Form;
use crate::problem::run::{Back, Run, Turn};
use crate::problem::statement::{Constraint, Statement};
use crate::problem::tower::{self, Host, When};
use crate::{Answer, Error, Find, tuning};

/// `solve` answers the smaller problems that come up.
pub(super) fn part_by_part<S: TakesExtended>(
    run: &mut Run<S>,
    statement: &Statement<S>,
    whole: &Form<S>,
    solve: fn(&mut Run<S>, &Statement<S>) -> Result<Answer, Error>,
) -> Result<Option<Answer>, Error> {
    let (giants, degree) = (statement.hosts(), statement.degree);
    let Some(groups) = statement
        .subgroups()?
        .filter(|_| giants.iter().all(|group| group.group().as_giant().is_some()))
    else {
        return Ok(None);
    };
    match tower::when(&groups.left) {
        When::Never => return Ok(None),
        When::AtOnce => {}
        When::IfSlow => {
            if let Some(answer) = run.try_search(whole, &Back::Same, Turn::OneAttempt) {
                return Ok(Some(answer));
            }
        }
    }
    let settings = run.settings.clone();
    let part = |degree, from: &Object, to: &Object| {
        let statement = Statement::<S> {
            degree,
            constraints: vec![Constraint::Transport(from.clone(), to.clone())],
        };
        solve(&mut Run::new(Find::All, settings.clone()), &statement)
            .expect("the parts of a group live on their own points")
            .coset()
    };
    // If a step turns out long, the search gets a second chance.
    let (mut chance, mut answer) = (Some(tuning::SECOND_CHANCE.get() * degree as u64), None);
    let goes_on = &mut |listed| {
        if let Some(nodes) = chance.take_if(|_| listed > tuning::LONG_STEP.get()) {
            answer = run.try_search(whole, &Back::Same, Turn::Nodes(nodes));
        }
        answer.is_none()
    };
    let Ok(coset) = tower::conjugate(&groups, &mut Host { solve: &part, goes_on }) else {
        return Ok(answer);
    };
    match coset {
        Some(coset) if !giants.is_empty() => {
            let constraints = giants
                .into_iter()
                .cloned()
                .map(Constraint::Within)
                .chain([Constraint::Coset(coset)])
                .collect();
            solve(run, &Statement { degree, constraints }).map(Some)
        }
        Some(coset) => {
            Ok(Some(run.answer(Some(coset.representative().clone()), Some(coset.group().clone()))))
        }
        None => Ok(Some(run.answer(None, None))),
    }
}
