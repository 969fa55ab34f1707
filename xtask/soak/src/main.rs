//! Runs the tester. Start it with `cargo xtask soak`, which builds it as it needs to be.

mod args;

use std::process::ExitCode;
use std::time::{Duration, Instant, SystemTime};

use clap::Parser;
use perm_core::tunable::IS_COUNTING;
use soak::{Case, Ending};

use crate::args::Args;

fn main() -> ExitCode {
    match test(Args::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(why) => {
            eprintln!("{why}");
            ExitCode::FAILURE
        }
    }
}

fn test(Args { minutes, seed, case, tuning }: Args) -> Result<(), String> {
    if !IS_COUNTING {
        return Err("this build is not tunable; run `cargo xtask soak`".into());
    }
    if let Some(number) = case {
        return match Case::new(number, tuning.as_deref())?.shown().run() {
            Ending::Failed(why) => Err(why),
            ending => {
                println!("{ending:?}");
                Ok(())
            }
        };
    }
    let length = Duration::try_from_secs_f64(60.0 * minutes).map_err(|why| why.to_string())?;
    let now = || SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let (seed, start) = (seed.unwrap_or_else(now), Instant::now());
    println!("seed {seed}");
    let tally = soak::run(seed, |_| start.elapsed() < length);
    print!("{tally}");
    tally.verdict()
}
