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

/// Runs cases for as long as `goes_on` says, given how many have run. Prints each failure at once.
pub fn run(seed: u64, goes_on: impl Fn(u64) -> bool) -> Tally {
    let (mut rng, (started, starts), start) =
        (Rng::with_seed(seed), mpsc::channel(), Instant::now());
    std::thread::spawn(move || watch(&starts));
    let mut tally = Tally {
        cases: Default::default(),
        decisions: vec![[0; 2]; shortcuts().count()],
        failures: 0,
    };
    for _ in (0..).take_while(|&count| goes_on(count)) {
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
        if tally.failures == MOST_FAILURES {
            break;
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

    /// Why the run as a whole has failed, if it has.
    pub fn verdict(&self) -> Result<(), String> {
        let idle = shortcuts().zip(&self.decisions).filter(|(_, counts)| counts[0] == 0);
        let idle = idle.map(|(shortcut, _)| shortcut.name).join(", ");
        let [passed, late] = [0, 1].map(|at| self.cases.iter().map(|own| own[at]).sum::<u64>());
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
