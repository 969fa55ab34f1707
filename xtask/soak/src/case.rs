//! One case: its settings, its question, and how it ends.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, Once, PoisonError};
use std::time::Duration;

use fastrand::Rng;
use search::{Limits, Stopped};

use crate::ask::{QUESTIONS, Trial};
use crate::tuning::Tuning;

/// Tiny budgets can make a small problem take very long.
const TIME_LIMIT: Duration = Duration::from_secs(2);

/// A question with its settings. Only one can run at a time in a process.
#[derive(Clone, Debug)]
pub struct Case {
    number: u64,
    tuning: Tuning,
    is_shown: bool,
}

/// How a case ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Ending {
    /// Every check passed.
    Passed,
    /// It was given up.
    OutOfTime,
    /// A check failed, or the engine panicked.
    Failed(String),
}

/// What the first panic of the case said, on whichever thread.
static PANIC: Mutex<Option<String>> = Mutex::new(None);

impl Case {
    /// The case with this number, under the settings of `tuning` or else under those that it draws.
    pub fn new(number: u64, tuning: Option<&str>) -> Result<Self, String> {
        let drawn = Self::drawn(number);
        Ok(Self { tuning: tuning.map_or(Ok(drawn.tuning.clone()), Tuning::read)?, ..drawn })
    }

    pub(crate) fn drawn(number: u64) -> Self {
        Self { number, tuning: Tuning::draw(&mut Rng::with_seed(!number)), is_shown: false }
    }

    /// The same, but it prints its problem and has no time limit.
    #[must_use]
    pub fn shown(self) -> Self {
        Self { is_shown: true, ..self }
    }

    /// Its place in [`QUESTIONS`].
    pub(crate) fn question(&self) -> usize {
        let weights = QUESTIONS.iter().enumerate().flat_map(|(at, own)| vec![at; own.weight]);
        Rng::with_seed(self.number.rotate_left(32)).choice(Vec::from_iter(weights)).unwrap_or(0)
    }

    /// Draws the problem, solves it and checks the answer.
    pub fn run(&self) -> Ending {
        static HOOK: Once = Once::new();
        HOOK.call_once(note_panics);
        let noted = |text| {
            std::mem::replace(&mut *PANIC.lock().unwrap_or_else(PoisonError::into_inner), text)
        };
        let limits = if self.is_shown { Limits::new() } else { Limits::new().timeout(TIME_LIMIT) };
        let mut trial = Trial { rng: Rng::with_seed(self.number), is_shown: self.is_shown };
        let ask = || limits.run(|| (QUESTIONS[self.question()].ask)(&mut trial));
        noted((!self.is_shown).then(String::new));
        let outcome = self.tuning.during(|| panic::catch_unwind(AssertUnwindSafe(ask)));
        let text = noted(None).unwrap_or_else(|| "it panicked".into());
        match outcome {
            Ok(Err(Stopped::Deadline)) => Ending::OutOfTime,
            Ok(Err(stop)) => Ending::Failed(format!("{stop}, and nothing had asked for that")),
            Ok(Ok(())) => Ending::Passed,
            Err(_) => Ending::Failed(text),
        }
    }

    /// The failing case with as many settings put back to their usual values as still lets it fail.
    pub(crate) fn shrunk(mut self) -> Self {
        let mut width = self.tuning.0.len();
        while width > 0 {
            let mut start = 0;
            while start < self.tuning.0.len() {
                let mut fewer = self.clone();
                fewer.tuning.0.drain(start..self.tuning.0.len().min(start + width));
                match fewer.run() {
                    Ending::Failed(_) => self = fewer,
                    _ => start += width,
                }
            }
            width /= 2;
        }
        self
    }

    /// The command that runs the case with the settings that it draws.
    pub(crate) fn command(&self) -> String {
        format!("cargo xtask soak --case {}", self.number)
    }
}

/// The command that runs it again.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} --tuning '{}'", self.command(), self.tuning)
    }
}

/// While a case runs that is not shown, a panic is noted on one line and not printed.
fn note_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let mut noted = PANIC.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(text) = noted.as_mut().filter(|text| text.is_empty()) {
            *text = info.to_string().replace('\n', " ").chars().take(300).collect();
        }
        if noted.is_none() {
            usual(info);
        }
    }));
}
