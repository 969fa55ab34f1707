//! What each command does.

use std::path::{Path, PathBuf};

use clap::CommandFactory;

use problem_io::graph_files::Format;
use problem_io::{Constraint, Error, Explanation, Goal, Options, Outcome, Question, Reply, Solver};
use search::refiners_catalog::definitions;
use search::{Object, View};

use crate::args::{Args, Command, Context, InputFormat, OneObject, TwoObjects};
use crate::ask::{Ending, answer, ask, limited, show, text};
use crate::batch::{self, Written};
use crate::input::{self, Line, Source};
use crate::output::{self, Status};
use crate::reader::Reader;
use crate::{canonical, interrupt, orbits, progress, resume, serve, stabiliser};

pub(crate) fn run(args: Args) -> Ending {
    let options = args.search.options();
    interrupt::cancels(&options.cancel);
    let fix = |object: Object| Some(Constraint::Transport(object.clone(), object));
    match &args.command {
        Command::Solve { file, resume, gap, serve } => {
            let text = if *gap { Reply::to_gap } else { Reply::to_json };
            if *serve {
                serve::run(options, text)
            } else {
                solve(file.as_ref(), resume.as_deref(), text, options)
            }
        }
        Command::Stabiliser(OneObject { object, context }) => {
            stabiliser::run(object, context, options)
        }
        Command::Centraliser(OneObject { object, context }) => {
            ask(context, options, |reader| Ok((Goal::All, fix(elements(reader.object(object)?)?))))
        }
        Command::Normaliser(OneObject { object, context }) => {
            ask(context, options, |reader| Ok((Goal::All, fix(reader.group(object)?.into()))))
        }
        Command::Transporter(TwoObjects { source, target, one, context })
        | Command::Conjugate(TwoObjects { source, target, one, context }) => {
            ask(context, options, |reader| {
                let constraint = reader.transport((source, reader.source(source)?), target)?;
                Ok((if *one { Goal::One } else { Goal::All }, Some(constraint)))
            })
        }
        Command::Intersection { groups, context } => ask(context, options, |reader| {
            groups.iter().try_for_each(|group| reader.within(group)).map(|()| (Goal::All, None))
        }),
        Command::TwoClosure(OneObject { object, context }) => ask(context, options, |reader| {
            Ok((Goal::All, Some(Constraint::TwoClosure(reader.group(object)?))))
        }),
        Command::Minimal(OneObject { object, context }) => {
            ask(context, options, |reader| Ok((Goal::Minimal(reader.object(object)?), None)))
        }
        Command::Order(OneObject { object, context }) => {
            let (reply, _) = answer(context, options, |reader| {
                reader.within(object).map(|()| (Goal::All, None))
            });
            show(reply, |reply| match &reply.outcome {
                Outcome::Solved(_, Some(group)) if !context.json && !context.gap => {
                    Ok(group.order().to_string() + &output::orbits(reply))
                }
                Outcome::Subspace(answer) if !context.json && !context.gap => {
                    Ok(answer.group.iter().map(|group| group.order().to_string()).collect())
                }
                _ => text(context, reply),
            })
        }
        Command::Canonical { object, to, context } => canonical::run(object, *to, context, options),
        Command::Orbits(args) => orbits::run(args, options),
        Command::Explain { objects, context } => explain(objects, context, options),
        Command::Draw(OneObject { object, context }) => finish(limited(&options, || {
            let mut reader = Reader::new(context, &options)?;
            let object = reader.object(object)?;
            let figure = definitions::figure(reader.degree(), &object).map_err(Error::new)?;
            let (degree, mut names) = (reader.degree(), reader.names.source);
            if names.is_empty() && reader.names.from_zero {
                names.extend((0..degree).map(|point| point.to_string()));
            }
            Ok(problem_io::to_dot_with_names(degree, &figure, &names))
        })?),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Args::command(), "ermine", &mut script);
            finish(String::from_utf8_lossy(&script).into_owned())
        }
    }
}

fn finish(text: String) -> Ending {
    output::print(text).map(|()| Status::Answered)
}

/// What a centraliser fixes: a group stands for the list of its generators.
fn elements(object: Object) -> Result<Object, Error> {
    let is_perm = |entry: &Object| matches!(entry.view(), View::Perm(_));
    match object.view() {
        View::Group(group) => Ok(Object::list(group.sparse_generators())),
        View::List(entries) | View::Set(entries) if entries.iter().all(is_perm) => {
            Ok(Object::list(entries))
        }
        View::Perm(_) => Ok(object),
        _ => Err(Error::new(
            "a centraliser is of a permutation, a list of them or a group; try `stabiliser`",
        )),
    }
}

fn solve(
    file: Option<&PathBuf>,
    answers: Option<&Path>,
    text: fn(&Reply) -> String,
    options: Options,
) -> Ending {
    let path = file.map_or(Path::new("-"), PathBuf::as_path);
    let mut lines = input::open(path, &options)?.peekable();
    let (done, status) = answers
        .map_or(Ok((0, Status::Answered)), |answers| resume::skip_answered(answers, &mut lines))?;
    let count = || input::open(path, &options).ok().map(|lines| lines.count() as u64 - done);
    let total = (progress::is_shown() && path.is_file()).then(count).flatten();
    let answer = |solver: &Solver, line: Line| {
        let reply =
            line.map_or_else(Reply::from, |(number, text)| solver.answer_line(&text, number));
        Written::new(reply, |reply| Ok(text(reply)))
    };
    Ok(status.max(batch::run(lines, total, &options, answer)))
}

fn explain(arguments: &[String], context: &Context, options: Options) -> Ending {
    let read = || -> Result<Question, Error> {
        let mut reader = Reader::new(context, &options)?;
        let Some(first) = arguments.first() else {
            let nothing =
                "there is nothing to explain; give an object, a problem, or groups with --in";
            return if context.within.is_empty() {
                Err(Error::new(nothing))
            } else {
                reader.begin(&[]).map(|()| reader.question(Goal::All, None))
            };
        };
        let format = context.files.from.filter(|&format| format != InputFormat::Notation);
        let constraint =
            match (Source::new(first, format, &options)?.whole(first)?, arguments.get(1)) {
                (Source::Text(text), None) if is_problem(&text) => {
                    return Solver::new(options.clone()).read(&text);
                }
                (source, Some(second)) => reader.transport((first, source), second)?,
                (source, None) => reader.read(first, source).and_then(|given| reader.fix(given))?,
            };
        Ok(reader.question(Goal::All, Some(constraint)))
    };
    let explanation = Explanation::new(&limited(&options, read)?, &options)?;
    finish(limited(&options, || {
        Ok(if context.json { explanation.to_json() } else { explanation.to_string() })
    })?)
}

fn is_problem(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
        && Format::of_text(text) != Some(Format::NodeLink)
}
