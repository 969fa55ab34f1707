//! Answering one question, with progress, limits and Ctrl-C, and printing the answer.

use std::sync::Arc;

use problem_io::{Constraint, Error, Goal, Options, Reply, Solver};
use search::{Limits, Progress};

use crate::args::Context;
use crate::output::{self, Failure, Status};
use crate::reader::Reader;
use crate::{interrupt, progress, watchdog};

pub(crate) type Ending = Result<Status, Failure>;

pub(crate) fn limited<T>(
    options: &Options,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Failure> {
    let _watch = watchdog::Watch::new(options.timeout);
    let limits =
        options.timeout.into_iter().fold(Limits::new().memory(options.memory), Limits::timeout);
    Ok(limits.run(work).map_err(Failure::Stopped)??)
}

pub(crate) type Asked = Result<(Goal, Option<Constraint>), Error>;

/// The answer to a single question, and its degree.
pub(crate) fn answer(
    context: &Context,
    mut options: Options,
    read: impl FnOnce(&mut Reader<'_>) -> Asked,
) -> (Reply, usize) {
    let shown = options.progress.insert(Progress::new()).clone();
    options.fast_is_quick = progress::is_shown().then(Arc::default);
    let solver = Solver::new(options);
    let (mut degree, mut busy, mut warned) = (0, None, 0);
    let question = || {
        let _watch = watchdog::Watch::new(solver.options().timeout);
        let mut reader = Reader::new(context, solver.options())?;
        let (goal, constraint) = read(&mut reader)?;
        degree = reader.degree();
        busy = Some(interrupt::Busy::new());
        let question = reader.question(goal, constraint);
        warned = question.warnings.len();
        Ok(question)
    };
    let fast_is_quick = solver.options().fast_is_quick.as_deref();
    let reply = progress::search(&shown, fast_is_quick, || solver.answer(question));
    // Printing an order of millions of digits is slow, and Ctrl-C then ends the program at once.
    drop(busy);
    reply.warnings.iter().skip(warned).for_each(|warning| output::warn(warning));
    (reply, degree)
}

pub(crate) fn text(context: &Context, reply: &Reply) -> Result<String, Failure> {
    match (context.json, context.gap) {
        (true, _) => Ok(reply.to_json()),
        (_, true) => Ok(reply.to_gap()),
        _ => output::describe(reply),
    }
}

pub(crate) fn show(mut reply: Reply, text: impl Fn(&Reply) -> Result<String, Failure>) -> Ending {
    output::print(reply.show(text)?).map(|()| Status::of(&reply))
}

pub(crate) fn ask(
    context: &Context,
    options: Options,
    read: impl FnOnce(&mut Reader<'_>) -> Asked,
) -> Ending {
    show(answer(context, options, read).0, |reply| text(context, reply))
}
