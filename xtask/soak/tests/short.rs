//! A short, seeded run. Settings belong to the whole process, so this file has one test.

#[test]
fn a_short_run_is_clean_and_reaches_every_shortcut() {
    let tally = soak::run(1, |tally| {
        tally.passed() < if tally.idle().next().is_some() { 20_000 } else { 1000 }
    });
    assert_eq!((tally.failed(), tally.idle().next()), (0, None), "\n{tally}");
}
