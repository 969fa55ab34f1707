//! Many cases, and what they add up to.

use std::fmt;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use fastrand::Rng;
use itertools::Itertools;

use crate::ask::QUESTIONS;
use crate::case::{Case, Ending};
use crate::tuning::shortcuts;

/// A run ends once so many cases have failed.
const MOST_FAILURES: usize = 5;
/// A case that its time limit has not stopped by now is in a loop that never looks at the clock.
const HANG: Duration = Duration::from_secs(600);

/// What a run has seen.
#[derive(Debug)]
pub struct Tally {
    /// For each kind of question, the cases that passed and those that ran out of time.
    cases: [[u64; 2]; QUESTIONS.len()],
    /// For each shortcut, how often it decided something in a case that passed, and in how many.
    decisions: Vec<[u64; 2]>,
    failures: usize,
}

/// Runs cases for as long as `goes_on` says. Prints each failure at once.
pub fn run(seed: u64, goes_on: impl Fn(&Tally) -> bool) -> Tally {
    let (mut rng, (started, starts), start) =
        (Rng::with_seed(seed), mpsc::channel(), Instant::now());
    std::thread::spawn(move || watch(&starts));
    let mut tally = Tally {
        cases: Default::default(),
        decisions: vec![[0; 2]; shortcuts().count()],
        failures: 0,
    };
    while tally.failures < MOST_FAILURES && goes_on(&tally) {
        let case = Case::drawn(rng.u64(..1 << 48));
        _ = started.send(case.command());
        shortcuts().for_each(|shortcut| _ = shortcut.take_decisions());
        match case.run() {
            Ending::Passed => tally.add(&case),
            Ending::OutOfTime => tally.cases[case.question()][1] += 1,
            Ending::Failed(why) => {
                let seconds = start.elapsed().as_secs();
                println!("{}  # after {seconds} s: {why}", case.shrunk());
                tally.failures += 1;
            }
        }
    }
    tally
}

fn watch(starts: &Receiver<String>) {
    let mut command = String::new();
    loop {
        match starts.recv_timeout(HANG) {
            Ok(next) => command = next,
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                println!("{command}  # it hangs");
                std::process::exit(1);
            }
        }
    }
}

impl Tally {
    fn add(&mut self, case: &Case) {
        self.cases[case.question()][0] += 1;
        for ([decisions, cases], shortcut) in self.decisions.iter_mut().zip(shortcuts()) {
            let more = shortcut.take_decisions();
            (*decisions, *cases) = (*decisions + more, *cases + u64::from(more > 0));
        }
    }

    /// How many cases have passed.
    pub fn passed(&self) -> u64 {
        self.cases.iter().map(|[passed, _]| passed).sum()
    }

    /// How many have failed.
    pub fn failed(&self) -> usize {
        self.failures
    }

    /// The shortcuts that have decided nothing yet.
    pub fn idle(&self) -> impl Iterator<Item = &'static str> {
        let idle = shortcuts().zip(&self.decisions).filter(|(_, counts)| counts[0] == 0);
        idle.map(|(shortcut, _)| shortcut.name)
    }

    /// Why the run as a whole has failed, if it has.
    pub fn verdict(&self) -> Result<(), String> {
        let (idle, passed) = (self.idle().join(", "), self.passed());
        let late: u64 = self.cases.iter().map(|[_, late]| late).sum();
        match self.failures {
            1.. => Err(format!("{} cases failed", self.failures)),
            _ if !idle.is_empty() => Err(format!("these shortcuts never decided anything: {idle}")),
            _ if 100 * late > passed => {
                Err(format!("{late} cases ran out of time, which is too many"))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:20} {:>12} {:>12}", "shortcut", "decisions", "cases")?;
        for (shortcut, [decisions, cases]) in shortcuts().zip(&self.decisions) {
            writeln!(f, "{:20} {decisions:12} {cases:12}", shortcut.name)?;
        }
        writeln!(f, "\n{:20} {:>12} {:>12}", "question", "passed", "out of time")?;
        for (question, [passed, late]) in QUESTIONS.iter().zip(&self.cases) {
            writeln!(f, "{:20} {passed:12} {late:12}", question.name)?;
        }
        Ok(())
    }
}
