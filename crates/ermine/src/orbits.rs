//! The command `orbits`, which streams a line for each orbit.

use std::cell::RefCell;
use std::io::{self, BufWriter, Stdout, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use problem_io::{
    Classes, Classifier, Error, Goal, Names, Objects, Options, Orbit, Outcome, Solver, Subsets,
    on_sites,
};
use search::Limits;
use subset_orbits::{Colours, Part, Progress, Summary};

use crate::args::{Context, OrbitArgs};
use crate::ask::{Ending, limited, show, text};
use crate::checkpoint::{Folder, PartFile};
use crate::output::{Failure, Status};
use crate::reader::Reader;
use crate::{interrupt, progress};

type Ended = Result<Summary, subset_orbits::Error>;

pub(crate) fn run(args: &OrbitArgs, options: Options) -> Ending {
    // The time for reading counts too.
    let limits = Limits::new().cancel(&options.cancel).memory(options.memory);
    let limits = options.timeout.into_iter().fold(limits, Limits::timeout);
    let (classifier, names) = limited(&options, || read(args, &options))?;
    let Context { json, gap, .. } = args.context;
    let open = |path| {
        let style = (args.count, json && !args.count, gap && !args.count, names.from_zero);
        Folder::open(path, &format!("{classifier:?}\n{style:?}"), args.parts)
    };
    let folder = args.checkpoint.as_deref().map(open).transpose()?;
    let mut run = Run {
        args,
        names,
        classifier: classifier.threads(options.threads).limits(limits),
        out: Output::new().into(),
        shown: Progress::default(),
        earlier: Default::default(),
    };
    if !json && !gap {
        run.classifier = run.classifier.without_stabilisers();
    }
    if progress::is_shown() {
        run.classifier = run.classifier.progress(&run.shown);
    }
    let _busy = interrupt::Busy::new();
    // Orbits may be far apart, and whoever reads them is not to wait for a full buffer.
    let flush = |bar: &indicatif::ProgressBar| {
        if bar.suspend(|| run.write(|out| out.stdout.flush())).is_break() {
            options.cancel.cancel();
        }
    };
    let all = || {
        folder.as_ref().map_or_else(|| Ok(run.part(&run.classifier)), |folder| run.in_parts(folder))
    };
    let start = std::time::Instant::now();
    let ending = progress::orbits(|| run.status(), flush, all);
    _ = run.write(|out| out.stdout.flush());
    run.out.into_inner().unwrap_or_else(PoisonError::into_inner).written?;
    match ending? {
        ending if args.count => {
            let mut reply = Solver::new(options).answer_with(|| Outcome::of_summary(ending));
            reply.time = start.elapsed();
            show(reply, |reply| text(&args.context, reply))
        }
        Err(subset_orbits::Error::Stopped { reason, .. }) => Err(Failure::Unfinished(reason)),
        ending => ending.map(|_| Status::Answered).map_err(|error| Error::new(error).into()),
    }
}

fn read(args: &OrbitArgs, options: &Options) -> Result<(Classifier, Names), Error> {
    let OrbitArgs { size, colours, dimension, avoid, part, context, .. } = args;
    if context.within.is_empty() && context.degree.is_none() {
        return Err(Error::new(
            "give the group with --in, or the degree of a symmetric one with --degree",
        ));
    }
    let mut reader = Reader::new(context, options)?;
    reader.begin(&[])?;
    // A point to avoid that the group does not have is a mistake, and does not raise the degree.
    let mut degree = reader.degree();
    let mut classes = if let Some(sizes) = size {
        let mut subsets = Subsets::new(sizes.clone());
        avoid.iter().try_for_each(|sets| subsets.add_avoid(&reader.object(sets)?))?;
        Classes::from(&subsets)
    } else if let Some(dimensions) = dimension {
        Classes::new(Objects::Subspaces(dimensions.clone()))
    } else {
        let placed = colours.iter().map(|(sites, colours)| match sites {
            Some(sites) => on_sites(colours.clone(), &reader.object(sites)?),
            None => Ok(colours.clone()),
        });
        let all = placed.collect::<Result<Vec<_>, _>>()?.into_iter().reduce(Colours::and);
        degree = reader.degree();
        Classes::new(Objects::Colourings(all.expect("one kind of object is required")))
    };
    classes.part = *part;
    let mut question = reader.question(Goal::Classes(classes.clone()), None);
    question.degree = degree;
    Ok((question.classifier(&classes)?, question.names))
}

/// Where lines go, and the first failure to write them.
struct Output {
    stdout: BufWriter<Stdout>,
    part: Option<PartFile>,
    written: Result<(), Failure>,
}

impl Output {
    fn new() -> Self {
        Self {
            stdout: BufWriter::with_capacity(1 << 16, io::stdout()),
            part: None,
            written: Ok(()),
        }
    }
}

struct Run<'a> {
    args: &'a OrbitArgs,
    names: Names,
    classifier: Classifier,
    out: Mutex<Output>,
    shown: Progress,
    /// With a folder: the orbits of the finished parts, how many of those this run did, and how many it has to do.
    earlier: [AtomicU64; 3],
}

impl Run<'_> {
    fn write(&self, write: impl FnOnce(&mut Output) -> io::Result<()>) -> ControlFlow<()> {
        let out = &mut *self.out.lock().unwrap_or_else(PoisonError::into_inner);
        if out.written.is_ok() {
            out.written = write(out).map_err(Failure::Output);
        }
        if out.written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    /// The orbits so far, and the share of the work that is done.
    fn status(&self) -> (u64, Option<f64>) {
        match self.earlier.each_ref().map(|meter| meter.load(Relaxed)) {
            [.., 0] => (self.shown.orbits(), self.shown.fraction()),
            [orbits, done, all] => (orbits, Some(done as f64 / all as f64)),
        }
    }

    fn part(&self, classifier: &Classifier) -> Ended {
        thread_local!(static LINE: RefCell<String> = const { RefCell::new(String::new()) });
        let visit = |orbit: Orbit| {
            LINE.with_borrow_mut(|line| {
                line.clear();
                match self.args.context {
                    Context { json: true, .. } => *line = self.names.numbered(orbit.to_json()),
                    Context { gap: true, .. } => *line = orbit.to_gap(),
                    _ => orbit.push_line(line, usize::from(!self.names.from_zero)),
                }
                line.push('\n');
                self.write(|out| {
                    out.part.iter_mut().try_for_each(|file| file.write_all(line.as_bytes()))?;
                    out.stdout.write_all(line.as_bytes())
                })
            })
        };
        if self.args.count { classifier.count() } else { classifier.for_each(visit) }
    }

    /// Prints the parts that the folder has, and does the others.
    fn in_parts(&self, folder: &Folder) -> Result<Ended, Error> {
        let (mut whole, [orbits, done, all]) = (Summary::default(), &self.earlier);
        all.store((1..=folder.parts).filter(|&number| !folder.has(number)).count() as u64, Relaxed);
        for number in 1..=folder.parts {
            let mut kept = Ok(None);
            if self
                .write(|out| folder.copy(number, &mut out.stdout).map(|found| kept = found))
                .is_break()
            {
                break;
            }
            if let Some(summary) = kept? {
                whole += &summary;
                continue;
            }
            let (mut file, part) =
                (Some(folder.create()?), Part::new(number, folder.parts).unwrap_or(Part::WHOLE));
            let swap = |file: &mut _| {
                std::mem::swap(
                    &mut self.out.lock().unwrap_or_else(PoisonError::into_inner).part,
                    file,
                )
            };
            swap(&mut file);
            let mut ending = self.part(&self.classifier.clone().part(part));
            swap(&mut file);
            if let Err(subset_orbits::Error::Stopped { found, .. }) = &mut ending {
                *found += &whole;
            }
            let (Ok(summary), Some(file)) = (&ending, file) else { return Ok(ending) };
            folder.keep(number, file, summary)?;
            whole += summary;
            orbits.store(whole.count, Relaxed);
            done.fetch_add(1, Relaxed);
        }
        self.classifier.check_total(&whole.total).map(|()| Ok(whole))
    }
}
