//! Progress on standard error: only on a terminal, and only after the first second.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};
use search::Progress;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

pub(crate) fn is_shown() -> bool {
    io::stderr().is_terminal()
}

fn hidden(length: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are fixed");
    ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden()).with_style(style)
}

fn showing<T>(bar: &ProgressBar, update: impl Fn() + Sync, work: impl FnOnce() -> T) -> T {
    if is_shown() { ticking(bar, update, work) } else { work() }
}

/// Runs `work`, calling `update` and redrawing `bar` all the while.
fn ticking<T>(bar: &ProgressBar, update: impl Fn() + Sync, work: impl FnOnce() -> T) -> T {
    let (running, ended) = mpsc::channel::<()>();
    let update = &update;
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if bar.is_hidden() && is_shown() && start.elapsed() >= DELAY {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                update();
                bar.tick();
            }
            bar.finish_and_clear();
        });
        let _running = running;
        work()
    })
}

/// Shows the time, the nodes and the order found so far, and whether another scheme is quicker.
pub(crate) fn search<T>(
    progress: &Progress,
    fast_is_quick: Option<&AtomicBool>,
    work: impl FnOnce() -> T,
) -> T {
    let bar = hidden(None, "{spinner} {elapsed_precise}  {wide_msg}");
    let update = || {
        let order = progress.order();
        let order = order
            .to_u64()
            .map_or_else(|| format!("2^{}", order.bits() - 1), |order| order.to_string());
        let is_quick = fast_is_quick.is_some_and(|is_quick| is_quick.load(Ordering::Relaxed));
        let hint = if is_quick { "; --scheme fast is quick here" } else { "" };
        bar.set_message(format!("{} nodes, order at least {order}{hint}", progress.nodes()));
    };
    showing(&bar, update, work)
}

/// Shows how many of a batch are answered, out of `total` if that is known.
pub(crate) fn batch<T>(total: Option<u64>, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let bar = match total {
        Some(_) => hidden(total, "{elapsed_precise} {wide_bar} {pos}/{len} answered, {eta} to go"),
        None => hidden(None, "{spinner} {elapsed_precise}  {pos} answered"),
    };
    showing(&bar, || (), || work(&bar))
}

/// Shows the orbits so far and an estimate of the time to go, and calls `each_tick` all the while.
pub(crate) fn orbits<T>(
    status: impl Fn() -> (u64, Option<f64>) + Sync,
    each_tick: impl Fn(&ProgressBar) + Sync,
    work: impl FnOnce() -> T,
) -> T {
    let bar = hidden(None, "{spinner} {elapsed_precise}  {wide_msg}");
    let update = || {
        let (orbits, done) = status();
        let estimate = done.filter(|&done| done > 0.0).map_or(String::new(), |done| {
            let left = HumanDuration(bar.elapsed().mul_f64((1.0 - done) / done));
            format!(", {:.0}% done, about {left} to go", 100.0 * done)
        });
        bar.set_message(format!("{orbits} orbits{estimate}"));
        each_tick(&bar);
    };
    ticking(&bar, update, work)
}
