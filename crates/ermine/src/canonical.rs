//! The command `canonical`, for one object or for a stream of graphs.

use problem_io::graph_files::{Format, GraphFile, SmallLabeller};
use problem_io::{Error, Goal, Options, Outcome, Reply, Solver, Terms, to_gap};
use search::{Scheme, View};

use crate::args::{Context, OutputFormat};
use crate::ask::{Ending, answer, limited, show, text};
use crate::batch::{self, Written};
use crate::input::{self, Line, Source};
use crate::output::{self, Failure};
use crate::reader::Reader;

pub(crate) fn run(
    argument: &str,
    to: Option<OutputFormat>,
    context: &Context,
    options: Options,
) -> Ending {
    let format = match to {
        Some(OutputFormat::Graph6) => Some(Format::Graph6),
        Some(OutputFormat::Sparse6) => Some(Format::Sparse6),
        Some(OutputFormat::Digraph6) => Some(Format::Digraph6),
        Some(OutputFormat::Notation | OutputFormat::Gap) | None => None,
    };
    let is_gap = matches!(to, Some(OutputFormat::Gap));
    let image_line = |reply: &Reply, degree| match &reply.outcome {
        Outcome::Image(image) if is_gap && reply.names.terms == Terms::Points => {
            Ok(to_gap(degree, &image.object))
        }
        Outcome::Image(image) if is_gap => Ok(reply.image_for_gap(&image.object)),
        Outcome::Subspace(answer) if format.is_none() => Ok(answer.image_line(is_gap)),
        _ => match reply.code.as_ref().and_then(|code| code.image.as_ref()) {
            Some((code, _)) if is_gap => Ok(format!("{:?}", code.basis())),
            _ => image_line(reply, degree, format),
        },
    };
    let is_record = context.json || context.gap || options.orbits && to.is_none();
    let graphs = match Source::new(argument, context.files.from, &options)? {
        graphs @ Source::Graphs(..) => graphs,
        source => {
            let read = |reader: &mut Reader<'_>| {
                let given = reader.read(argument, source)?;
                Ok((reader.form(given)?, None))
            };
            let (reply, degree) = answer(context, options, read);
            return show(reply, |reply| match to {
                Some(_) => image_line(reply, degree),
                None => text(context, reply),
            });
        }
    };
    let shared = limited(&options, || Reader::for_graphs(context, &options, &graphs))?;
    let Source::Graphs(first, mut rest) = graphs else { unreachable!("these are graphs") };
    let answer_one = |solver: &Solver, line: Result<(usize, &str), Error>| {
        let mut degree = 0;
        let reply = solver.answer(|| {
            let ((number, text), mut reader) = (line?, shared.clone());
            let (graph, vertices) = reader.graph_line(text, number)?;
            // A problem has at least one point, but a graph may have no vertex.
            degree = if vertices == 0 { 0 } else { reader.degree() };
            Ok(reader.question(Goal::Canonical(graph), None))
        });
        Written::new(reply, |reply| {
            if is_record { text(context, reply) } else { image_line(reply, degree) }
        })
    };
    let is_plain = context.within.is_empty() && context.degree.is_none() && !is_record && !is_gap;
    let answer_run = |solver: &Solver, run: Line| {
        let (first, lines) = match run {
            Ok(run) => run,
            Err(error) => return answer_one(solver, Err(error)),
        };
        let scheme = options.scheme.unwrap_or(Scheme::Ermine1);
        let labeller = || is_plain.then(|| SmallLabeller::new(scheme, format));
        let (mut small, mut written) = (labeller(), Written::default());
        for (number, line) in (first..).zip(lines.lines()) {
            let line = match Error::catching(|| small.as_mut()?.label(line, &mut written.text)) {
                Ok(Some(())) => continue,
                Ok(None) => Ok((number, line)),
                Err(fault) => {
                    small = labeller();
                    Err(fault.from_line(number))
                }
            };
            if !written.append(answer_one(solver, line)) {
                break;
            }
        }
        written.interrupted |= options.cancel.is_cancelled();
        written
    };
    let runs =
        std::iter::from_fn(move || rest.next_run(|line| is_plain && SmallLabeller::suits(line)));
    Ok(batch::run(input::graph_lines(first, runs), None, &options, answer_run))
}

/// An image alone on one line, in the notation unless there is a format.
fn image_line(reply: &Reply, degree: usize, format: Option<Format>) -> Result<String, Failure> {
    if let Some((code, _)) = reply.code.as_ref().and_then(|code| code.image.as_ref()) {
        let refusal = |_| Err(Error::new("only a graph or a digraph can be written so").into());
        return format.map_or(Ok(code.to_string()), refusal);
    }
    let image = match &reply.outcome {
        Outcome::Image(image) => &image.object,
        Outcome::Subspace(_) => {
            return Err(Error::new("only a graph or a digraph can be written so").into());
        }
        Outcome::Stopped(reason, _) => return Err(Failure::Stopped(*reason)),
        _ => return output::describe(reply),
    };
    let Some(format) = format else { return Ok(reply.names.image(image)) };
    let View::Graph(graph) = image.view() else {
        return Err(Error::new("only a graph or a digraph can be written so").into());
    };
    Ok(GraphFile::new(degree, graph.clone()).to_six(format)?)
}
