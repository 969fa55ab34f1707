//! Faults that a release had, and what a fault costs.

mod common;

use common::{run, run_tuned, scratch};
use serde_json::Value;

/// With a pool of one element, building any chain panics.
const BROKEN: &str = "POOL=1";
const BATCH: &str = r#"{"id":1,"constraints":[{"in":"Sym(4)"}]}
{"id":2,"constraints":[{"in":"Group((1,2,3,4),(1,3))"}]}
{"id":3,"constraints":[{"in":"Sym(5)"}]}
"#;

fn answers(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_panic_costs_one_line_of_a_batch_or_a_server() {
    for (flags, status) in [("--threads=1", 4), ("--threads=3", 4), ("--serve", 0)] {
        let (code, out, complaint) = run_tuned(BROKEN, &["solve", flags], BATCH);
        let [first, second, third] = &answers(&out)[..] else { panic!("{out}") };
        assert_eq!((&first["order"], &third["order"]), (&"24".into(), &"120".into()));
        let error = second["error"].as_str().unwrap();
        assert!(error.starts_with("line 2: internal error: the fault is Ermine's"), "{error}");
        assert_eq!((code, &second["id"], &complaint[..]), (status, &2.into(), ""));
    }
}

#[test]
fn a_resumed_batch_remembers_its_panic() {
    let path = scratch("panicked");
    std::fs::write(&path, run_tuned(BROKEN, &["solve"], BATCH).1).unwrap();
    assert_eq!(run(&["solve", "--resume", path.to_str().unwrap()], BATCH).0, 4);
}

#[test]
fn a_panic_costs_one_line_of_a_stream_of_graphs() {
    let arguments = ["canonical", "-", "--in", "Group((1,2,3,4),(1,3))"];
    let (code, out, _) = run_tuned(BROKEN, &arguments, "Ch\nC~\n");
    assert_eq!((code, out.matches("error: internal error").count()), (4, 2), "{out}");
}

#[test]
fn a_panic_in_a_single_question_is_one_line() {
    for command in [&["order"][..], &["orbits", "--size=2", "--in"], &["explain", "{1}", "--in"]] {
        let (code, out, complaint) =
            run_tuned(BROKEN, &[command, &["Group((1,2,3,4),(1,3))"]].concat(), "");
        assert_eq!((code, &out[..], complaint.lines().count()), (4, "", 1), "{complaint}");
        assert!(complaint.starts_with("error: internal error"), "{complaint}");
    }
}

/// Each line has what went wrong, the settings under which it soon did, the order, and
/// the problem. Threads differ from run to run, so each is solved several times.
#[test]
fn wrong_answers_are_now_right() {
    for line in include_str!("faults.tsv").lines() {
        let [fault, tuning, order, problem] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let problems = format!("{problem}\n").repeat(4);
        let (_, out, _) = run_tuned(tuning, &["solve", "--serve", "--threads=3"], &problems);
        let orders: Vec<_> = answers(&out).iter().map(|answer| answer["order"].clone()).collect();
        assert_eq!(orders, [order; 4], "{fault}");
    }
}

/// PSL(2,307) on pairs has over 200 suborbits, and a tree for each would take 400 MB.
#[test]
#[cfg(target_os = "linux")]
fn a_group_of_high_rank_is_proved_in_little_memory() {
    let p = 307;
    let inverse = |x: usize| (1..p).find(|y| x * y % p == p - 1).unwrap_or(p - x);
    let shift = |x: usize| if x == p { p } else { (x + 1) % p };
    let on_pairs = |g: &dyn Fn(usize) -> usize| {
        let g: Vec<_> = (0..=p).map(g).collect();
        let place = |a: usize, b: usize| a.max(b) * (a.max(b) - 1) / 2 + a.min(b) + 1;
        let pairs = (0..=p).flat_map(|b| (0..b).map(move |a| (a, b)));
        format!("PermList({:?})", Vec::from_iter(pairs.map(|(a, b)| place(g[a], g[b]))))
    };
    let path = scratch("pairs");
    std::fs::write(&path, format!("Group({},{})", on_pairs(&shift), on_pairs(&inverse))).unwrap();
    let output = std::process::Command::new("sh")
        .args(["-c", r#"ulimit -v 200000; exec "$0" order "@$1" --memory 32 --threads 1"#])
        .args([env!("CARGO_BIN_EXE_ermine").as_ref(), path.as_os_str()])
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), format!("{}\n", p * (p * p - 1) / 2));
}
