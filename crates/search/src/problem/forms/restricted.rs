//! Small objects in one large group: the search on their points and that on all take turns.

use extended_graph::TakesExtended;
use partition_refine::{Pair, Side};
use refiners_catalog::Object;

use crate::problem::plan::Form;
use crate::problem::run::{Back, Run, Turn};
use crate::problem::statement::{Constraint, Statement};
use crate::problem::support::Supports;
use crate::{Answer, Error, tuning};

pub(super) fn in_turns<S: TakesExtended>(
    run: &mut Run<S>,
    statement: &Statement<S>,
    whole: &Form<S>,
) -> Result<Option<Answer>, Error> {
    let (mut groups, mut sides) = (Vec::new(), Pair::<Vec<&Object>>::default());
    for constraint in &statement.constraints {
        match constraint {
            Constraint::Within(group) => groups.push(group),
            Constraint::Transport(from, to) => [(&mut sides.left, from), (&mut sides.right, to)]
                .into_iter()
                .for_each(|(side, object)| side.push(object)),
            _ => return Ok(None),
        }
    }
    let [group] = groups[..] else { return Ok(None) };
    if statement.degree < tuning::RESTRICTED_DEGREE.get()
        || sides.left.is_empty()
        || !tuning::SUPPORT.is_on()
    {
        return Ok(None);
    }
    let (group, objects) = (
        group.clone().with_degree(statement.degree)?,
        sides.map(|objects| Object::list(objects.iter().copied())),
    );
    let supports = group
        .group()
        .small_action()
        .is_none()
        .then(|| Supports::new(&group, &objects, tuning::SUPPORT_PAIRS.get()))
        .flatten();
    let Some(supports) =
        supports.filter(|supports| !group.has_quick_hyperplanes(supports.degree()))
    else {
        return Ok(None);
    };
    let (size, refiner) = (supports.degree(), supports.refiner(&group));
    let transport = Constraint::Transport(
        supports.restrict(&objects.left, Side::Left),
        supports.restrict(&objects.right, Side::Right),
    );
    let mut small = Statement { degree: size, constraints: vec![transport] }.for_search()?;
    small.refiners = small.refiners.then(refiner.clone());
    let forms = [
        (&small, Back::Restricted(refiner), size * size),
        (whole, Back::Same, 2 * statement.degree),
    ];
    let turns = (0..).map(|round| {
        tuning::FIRST_TURN.get().saturating_mul(tuning::TURN_GROWTH.get().saturating_pow(round))
    });
    Ok(turns.flat_map(|work| forms.iter().map(move |form| (work, form))).find_map(
        |(work, (form, back, cost))| {
            run.try_search(form, back, Turn::Nodes(work / (tuning::NODE_WORK.get() + *cost as u64)))
        },
    ))
}
