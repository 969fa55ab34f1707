//! From a problem to its answer.

use std::mem::take;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use matrix_groups::MatrixGroup;
use search::{
    Answer, Find, Group, Images, PreparedGroup, Progress, Scheme, Statistics, Stopped,
    TakesExtended,
};

use subset_orbits::Part;

use crate::error::harmless;
use crate::hint::{FAST_IS_QUICK, Trial};
use crate::json::Line;
use crate::kept_groups::KeptGroups;
use crate::question::in_framework;
use crate::{
    Classes, Classifier, CodeAnswer, Constraint, Error, Goal, Listing, Names, Notation, Options,
    Orbit, Outcome, Question, Reply, SubspaceAnswer,
};

/// Answers problems, from any number of threads. A group is prepared only once for consecutive
/// problems that name it in the same words.
#[derive(Debug)]
pub struct Solver {
    options: Options,
    last_group: Mutex<Option<KnownGroup>>,
    last_matrices: Mutex<Option<(String, MatrixGroup)>>,
    /// The last classification of which a part was done, and its description.
    last_in_parts: Mutex<Option<(String, Classifier)>>,
    kept: Option<Mutex<KeptGroups>>,
}

#[derive(Debug)]
struct KnownGroup {
    text: String,
    /// The largest point that the text names.
    largest: usize,
    group: PreparedGroup,
}

impl Solver {
    /// A solver with no group prepared.
    pub fn new(options: Options) -> Self {
        Self {
            options,
            last_group: Mutex::new(None),
            last_matrices: Mutex::new(None),
            last_in_parts: Mutex::new(None),
            kept: None,
        }
    }

    /// A solver that also keeps each group that an `in` constraint gives a name, for later problems.
    #[doc(hidden)]
    pub fn serving(options: Options) -> Self {
        Self { kept: Some(Mutex::default()), ..Self::new(options) }
    }

    /// The options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The value of a key in a problem or an answer line, as JSON, if it has one.
    #[doc(hidden)]
    pub fn field<'a>(line: &'a str, key: &str) -> Option<&'a str> {
        Line::new(line).ok()?.get(key).map(|value| value.get())
    }

    /// The `id` of a problem or an answer line, as an answer repeats it.
    #[doc(hidden)]
    pub fn id(line: &str) -> Option<String> {
        Self::field(line, "id").map(harmless)
    }

    /// Reads a problem written as JSON.
    pub fn read(&self, text: &str) -> Result<Question, Error> {
        self.question(&Line::new(text)?)
    }

    /// Reads and answers the problem on line `number` of a file.
    pub fn answer_line(&self, text: &str, number: usize) -> Reply {
        let line = Line::new(text);
        let id = line.as_ref().ok().and_then(|line| line.get("id")).map(|id| harmless(id.get()));
        let mut reply = match line.and_then(|line| Ok((line.timeout()?, line))) {
            Ok((timeout, line)) => Reply { id, ..self.limited(timeout, || self.question(&line)) },
            Err(error) => Reply { id, ..error.into() },
        };
        if let Outcome::Invalid(error) = reply.outcome {
            reply.outcome = Outcome::Invalid(error.from_line(number));
        }
        reply
    }

    /// Answers the problem that `read` gives. Reading counts towards the limits, since it may search.
    pub fn answer(&self, read: impl FnOnce() -> Result<Question, Error>) -> Reply {
        self.limited(None, read)
    }

    /// The reply for an outcome that is found in some other way.
    #[doc(hidden)]
    pub fn answer_with(&self, find: impl FnOnce() -> Outcome) -> Reply {
        let (start, outcome) = (Instant::now(), find());
        Reply { outcome, time: start.elapsed(), ..Error::new("").into() }
    }

    fn matrix_group(&self, notation: &Notation, text: &str) -> Result<Option<MatrixGroup>, Error> {
        let last = || self.last_matrices.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, group)) = last().as_ref().filter(|(known, _)| known == text) {
            return Ok(Some(group.clone()));
        }
        Ok(notation
            .matrix_group(text)?
            .inspect(|group| *last() = Some((text.to_owned(), group.clone()))))
    }

    fn question(&self, line: &Line<'_>) -> Result<Question, Error> {
        let last = || self.last_group.lock().unwrap_or_else(PoisonError::into_inner);
        let matrices = |notation: &Notation, text: &str| self.matrix_group(notation, text);
        let mut question =
            line.question(&self.options, matrices, |notation: &mut Notation, text| {
                if let Some(kept) = &self.kept
                    && let Some(group) =
                        kept.lock().unwrap_or_else(PoisonError::into_inner).read(notation, text)?
                {
                    return Ok(group);
                }
                if let Some(known) = last().as_ref().filter(|known| known.text == text)
                    && notation.name_point(known.largest).is_ok()
                    && known.group.group().degree() >= notation.degree()
                {
                    return notation.name_group(known.largest).map(|()| known.group.clone());
                }
                let (group, largest) = notation.group_alone(text)?;
                let group = PreparedGroup::new(group);
                // A text with a warning is read each time, so that each answer has it.
                if !notation.has_warnings() {
                    *last() =
                        Some(KnownGroup { text: text.to_owned(), largest, group: group.clone() });
                }
                Ok(group)
            })?;
        // Only at the problem's own degree is the prepared work of any use to the next problem.
        for constraint in &mut question.constraints {
            if let Constraint::In(group) = constraint
                && group.group().degree() != question.degree
            {
                let padded = group.clone().with_degree(question.degree).map_err(Error::new)?;
                if let Some(known) =
                    last().as_mut().filter(|known| std::ptr::eq(known.group.group(), group.group()))
                {
                    known.group = padded.clone();
                }
                *group = padded;
            }
        }
        Ok(question)
    }

    fn limited(
        &self,
        timeout: Option<Duration>,
        read: impl FnOnce() -> Result<Question, Error>,
    ) -> Reply {
        let start = Instant::now();
        let limits = self.options.limits(timeout).with_current();
        let (mut degree, mut names, mut warnings): (_, Names, _) = Default::default();
        let mut code = None;
        let outcome = Error::catching(|| {
            limits.clone().run_alone(|| {
                let mut question = read()?;
                (degree, names, warnings) =
                    (question.degree, take(&mut question.names), take(&mut question.warnings));
                let codes = question.join_codes()?;
                let trial = Trial::of(&question, &self.options);
                let mut solved = match trial.as_ref().zip(self.options.fast_is_quick.as_ref()) {
                    Some((trial, is_quick)) => {
                        trial.beside(is_quick, || self.solve(&question, &mut code))
                    }
                    None => self.solve(&question, &mut code),
                };
                if matches!(solved, Ok((Outcome::Stopped(Stopped::Deadline, _), _)))
                    && trial.is_some_and(|trial| trial.beats(start.elapsed()))
                {
                    Vec::push(&mut warnings, FAST_IS_QUICK.to_owned());
                }
                if let Ok((Outcome::Image(image), _)) = &mut solved {
                    names.terms.arrange(image);
                }
                if let (Some(codes), Ok((Outcome::Solved(x, group), _))) = (codes, &solved) {
                    code = Some(CodeAnswer::new(&codes, x, group.as_ref()).into());
                }
                solved
            })
        });
        let (outcome, statistics) = match outcome {
            Ok(Ok(Ok(solved))) => solved,
            Ok(Ok(Err(error))) | Err(error) => (Outcome::Invalid(error), Statistics::default()),
            Ok(Err(reason)) => (Outcome::Stopped(reason, Group::trivial(0)), Statistics::default()),
        };
        let (time, has_orbits) = (start.elapsed(), self.options.orbits);
        Reply {
            id: None,
            outcome,
            statistics,
            time,
            warnings,
            code,
            names,
            degree,
            has_orbits,
            limits,
        }
    }

    fn classify(&self, question: &Question, classes: &Classes) -> Result<Outcome, Error> {
        let mut classifier = question.classifier(classes)?.part(Part::WHOLE);
        if classes.part != Part::WHOLE {
            // A vouched order is no part of a group's description, and may be wrong.
            let order = question.group().ok().map(|group| group.group().order().clone());
            let description = format!("{classifier:?} {order:?}");
            let mut last = self.last_in_parts.lock().unwrap_or_else(PoisonError::into_inner);
            last.take_if(|(known, _)| *known != description);
            classifier = last.get_or_insert((description, classifier)).1.clone();
        }
        let classifier = classifier.part(classes.part).threads(self.options.threads);
        let listed = match classes.listing {
            Listing::None => return Ok(Outcome::of_summary(classifier.count())),
            Listing::Full => classifier.list(),
            Listing::Representatives => classifier.without_stabilisers().list(),
        };
        let points = |orbit| {
            if let Orbit::Subset(orbit) = orbit { Some(orbit.points().to_vec()) } else { None }
        };
        Ok(match (listed, &question.goal) {
            (Ok((summary, orbits)), Goal::Orbits(_)) => {
                Outcome::Representatives(summary, orbits.into_iter().filter_map(points).collect())
            }
            (Ok((summary, orbits)), _) => Outcome::Listed(summary, orbits, classes.listing),
            (Err(error), _) => Outcome::of_summary(Err(error)),
        })
    }

    /// `code` is set if the answer is the form of a code.
    fn solve(
        &self,
        question: &Question,
        code: &mut Option<Box<CodeAnswer>>,
    ) -> Result<(Outcome, Statistics), Error> {
        let plain = |outcome| Ok((outcome, Statistics::default()));
        if let Some(group) =
            question.matrix_group()?.filter(|_| !matches!(question.goal, Goal::Classes(_)))
        {
            return solve_subspaces(question, group)
                .map(|outcome| (outcome, Statistics::default()));
        }
        let progress = self.options.progress.clone().unwrap_or_default();
        let solved = |Answer { representative, group, statistics, .. }| {
            (representative.map_or(Outcome::Empty, |x| Outcome::Solved(x, group)), statistics)
        };
        let find = |find| {
            in_framework!(
                question.framework,
                search(question, find, self.options.threads, &progress)
            )
        };
        let images = || {
            Ok::<_, Error>(
                Images::new(question.group()?)
                    .scheme(question.scheme.unwrap_or(Scheme::Ermine1))
                    .threads(self.options.threads)
                    .progress(&progress),
            )
        };
        let image = |image: search::Image| (Outcome::Image(image.clone()), image.statistics);
        let result = match &question.goal {
            Goal::All => find(Find::All).map(solved),
            Goal::One => find(Find::One).map(solved),
            Goal::Canonical(object) => images()?.canonical(object).map(image),
            Goal::Minimal(object) => images()?.minimal(object).map(image),
            Goal::CanonicalCode(given) => {
                let form = CodeAnswer::canonical(
                    &images()?,
                    given,
                    question.equivalence.unwrap_or_default(),
                );
                form.map(|(answer, x, group, statistics)| {
                    *code = Some(answer.into());
                    (Outcome::Solved(x, Some(group)), statistics)
                })
            }
            Goal::Orbits(subsets) => plain(self.classify(question, &subsets.into())?),
            Goal::Classes(classes) => plain(self.classify(question, classes)?),
            Goal::CanonicalSubspace(_) => unreachable!("it has a matrix group"),
        };
        result.or_else(|error| match error {
            search::Error::Stopped { reason, found, statistics, .. } => {
                Ok((Outcome::Stopped(reason, found), statistics))
            }
            error => Err(Error::new(error)),
        })
    }
}

fn search<S: TakesExtended>(
    question: &Question,
    find: Find,
    threads: usize,
    progress: &Progress,
) -> Result<Answer, search::Error> {
    question.problem::<S>().threads(threads).progress(progress).solve(find)
}

/// Any question under a matrix group but a classification.
fn solve_subspaces(question: &Question, group: &MatrixGroup) -> Result<Outcome, Error> {
    let pairs = question.constraints.iter().filter_map(|constraint| match constraint {
        Constraint::Subspaces(from, to) => Some([from, to]),
        _ => None,
    });
    let pairs = Vec::from_iter(pairs);
    let answer = match &question.goal {
        Goal::CanonicalSubspace(rows) => Some(SubspaceAnswer::canonical(group, rows)?),
        goal => SubspaceAnswer::transporter(group, &pairs, matches!(goal, Goal::All))?,
    };
    Ok(answer.map_or(Outcome::Empty, |answer| Outcome::Subspace(answer.into())))
}
