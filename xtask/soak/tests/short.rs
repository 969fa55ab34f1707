//! A short, seeded run. Settings belong to the whole process, so this file has one test.

#[test]
fn a_short_run_is_clean_and_reaches_every_shortcut() {
    let tally = soak::run(1, |cases| cases < 3000);
    assert_eq!(tally.verdict(), Ok(()), "\n{tally}");
}
