//! The binary, as users run it.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use common::{run, scratch, start, transcript};
use insta::assert_snapshot;
use serde_json::Value;

#[test]
fn each_command_answers() {
    assert_snapshot!(transcript(&[
        "stabiliser  {{1,2},{3,4}}  --in  Alt(5)",
        "stabilizer  [[1,2],[3,4]]  --action  OnSetsSets  --in  [(1,2,3,4),(1,3)]",
        "transporter  Graph({1,2},{2,3})  Graph({1,3},{1,2})",
        "transporter  {1}  {1,2}",
        "centraliser  (1,2)(3,4)  --degree  5",
        "centralizer  Group((1,2,3)(4,5,6),(1,2)(4,5))",
        "normaliser  <(1 2 3 4 5)>",
        "conjugate  Group((1,2,3))  Group((2,4,3))  --in  Alt(4)  --one",
        "conjugate  (1,2,3)  (1,3,2)  --in  Alt(4)",
        "intersection  Group((1,2,3,4),(1,3))  Alt(4)",
        "two-closure  Group((1,2,3)(4,5,6),(1,4)(2,5))",
        "order  Group((1,2,3,4,5,6,7),(2,3)(4,7))",
        "canonical  {2,5}  --in  Group((1,2,3,4,5))",
        "minimal  {2,5}  --in  Group((1,2,3,4,5))",
        "draw  {[1,2],[]}",
        "draw  Graph({1,2}:red,3:7)",
    ]));
}

#[test]
fn graph_files_are_recognised() {
    assert_snapshot!(transcript(&[
        "canonical  --to  graph6 <<< >>graph6<<Bo\nBW\n:Bd\nB?\n?",
        "canonical  - <<< Bo\n&AO",
        "canonical  --to  graph6 <<< Bo\nB\nBW",
        "stabiliser  - <<< p edge 4 2\nn 1 5\ne 1 2\ne 1 3",
        "stabiliser  -  --directed <<< from,to\n0,1\n1,2\n2,0",
        "stabiliser  - <<< 1 2\n2 3",
        "stabiliser  -  --first-vertex  1 <<< 1 2\n2 3",
        "stabiliser  - <<< Bo\nBW",
    ]));
}

#[test]
fn points_may_count_from_zero() {
    assert_snapshot!(transcript(&[
        "stabiliser  {{0,1},{1,2}}  --first-vertex  0  --orbits",
        "stabiliser  {{0,1},{1,2}}",
        "stabiliser  {1}  --in  Sym(3)  --first-vertex  0",
        "transporter  [0..0]  [2]  --first-vertex  0  --one",
        "canonical  Graph({0,1}:'1,5',{1,2}:7,2:10)  --first-vertex  0",
        "minimal  [3]  --in  Cyclic(4)  --first-vertex  0",
        "orbits  --size  2  --in  Group((0,1,2,3))  --first-vertex  0  --threads  1",
        "centraliser  (0,1,0)  --first-vertex  0",
        "centraliser  (012)  --first-vertex  0",
        "stabiliser  3  --degree  3  --first-vertex  0",
        "centraliser  PermList([1,2,0])",
        "normaliser  -  --first-vertex  0 <<< 3 1\n1 2 0",
        "order  [[1,2,3,0],[0,3,2,1]]",
        "order  - <<< 1 2 3\n1 1 3",
        "stabiliser  -  --first-vertex  0 <<< 1 2\n2 3",
        "stabiliser  -  --first-vertex  0  --in  Group((1,3)) <<< 0 1\n1 2",
        "stabiliser  -  --first-vertex  0  --in  Group((0,2)) <<< 0 1\n1 2",
    ]));
    let (_, out, _) =
        run(&["minimal", "{2}", "--in", "Sym(3)", "--first-vertex=0", "--json", "--orbits"], "");
    let answer: Value = serde_json::from_str(&out).unwrap();
    let found = ["image", "generators", "orbits", "first_point"].map(|key| answer[key].to_string());
    assert_eq!(found, [r#""{0}""#, r#"["(0,1)"]"#, "[[0,1],[2]]", "0"]);
}

#[test]
fn tables_and_signs_are_answered_in_their_own_terms() {
    std::fs::write(scratch("three.txt"), "2 3 1\n3 1 2\n1 2 3").unwrap();
    std::fs::write(scratch("signs.txt"), "-+\n++").unwrap();
    let here = format!("{}/", scratch("").display()).replace("//", "/");
    let lines = transcript(&[
        "stabiliser  -  --from  table <<< 0 1 2\n1 2 0\n2 0 1",
        "stabiliser  -  --from  table <<< *,e,a,b\ne,e,a,b\na,a,b,e\nb,b,e,a",
        &format!("transporter  -  @{here}three.txt  --from  table <<< 0 1 2\n1 2 0\n2 0 1"),
        "canonical  -  --from  table <<< 0 1 2\n1 2 0\n2 0 1",
        "canonical  -  --from  table  --to  gap <<< 0 1 2\n1 2 0\n2 0 1",
        "canonical  - <<< interpretation(2,[],[function(e,[1]),relation(p(_),[1,0])]).",
        "stabiliser  -  --from  table  --degree  3 <<< 0 1\n1 0",
        "stabiliser  - <<< [[1,2,3],[2,3,1],[3,1,2]]",
        "stabiliser  - <<< [[0,1,2],[1,2,0],[2,0,1]]",
        "stabiliser  - <<< [[1,2],[2,3],[3,1]]",
        "stabiliser  -  --from  signs <<< 1 -1",
        &format!("transporter  -  @{here}signs.txt  --from  signs  --one <<< 1 1\n1 -1"),
        "canonical  -  --from  signs <<< 1 1\n1 -1",
        "stabiliser  -  --from  signs  --in  Sym(4) <<< 1",
        "stabiliser  - <<< ++++\n+-+-",
        "canonical  - <<< :B_n\n:Bd",
        "canonical  -  --multigraph <<< :B_n",
    ]);
    assert_snapshot!(lines.replace(&here, ""));
}

#[test]
fn answers_have_names_orbits_and_a_form_for_gap() {
    std::fs::write(scratch("trees.csv"), "from,to\nyew,red oak\nyew,fir").unwrap();
    std::fs::write(scratch("edge.g6"), "A_").unwrap();
    std::fs::write(scratch("code.txt"), "1010\n0101").unwrap();
    let folder = scratch("").display().to_string();
    let lines = [
        "stabiliser  -  --orbits <<< source,target\nash,elm\nelm,\"o'ak\"",
        "stabiliser  -  --orbits  --gap  --degree  4 <<< source,target\nash,elm\nelm,\u{1b}[0m",
        "transporter  -  @trees.csv <<< source,target\nash,elm\nelm,oak",
        "transporter  Graph({1,2},{1,3})  @trees.csv  --one",
        "canonical  @trees.csv",
        "draw  - <<< from,to,label\na,\"b\"\"];\",\"\\\"",
        "stabiliser  -  --orbits <<< Bw\nBg",
        "transporter  -  @edge.g6 <<< C_",
        "transporter  -  @edge.g6  --degree  4  --one <<< C_",
        "transporter  -  @edge.g6  --one <<< 2 3\n#\n3 2\n0 0",
        "transporter  Digraph([[2],[]])  Digraph([[2],[],[]])  --gap",
        "conjugate  [(1,2),(1,2,3)]  Group((2,3),(2,3,4))",
        "stabiliser  [(1,2),(2,3)]",
        "transporter  -  @code.txt  --from  code  --one <<< 1100\n0011",
        "stabiliser  @code.txt  --from  code  --in  Sym(5)",
        "canonical  @code.txt  --from  code",
        "order  -  --orbits <<< 12 1 3 1\n2\n1\n3",
        "order  Permutation Group with generators [(1,2)]  --first-vertex  0  --orbits",
        "canonical  {{1,2},{3}}  --to  gap",
        "canonical  [Graph({1,2}:red),Extended([1,a]),Multiset((1,2),(1,2)),{1,[1]},Alt(3)]  --gap",
        "solve  --gap <<< {\"id\":\"\u{9b}\",\"degree\":2}\n{\"id\":2,\"\\u001b\":0}",
    ];
    let lines = lines.map(|line| line.replace('@', &format!("@{folder}")));
    let text = transcript(&lines.each_ref().map(String::as_str)).replace(&folder, "");
    let typed = ["\u{1b}[0m", "\"\u{9b}\""]
        .iter()
        .fold(text, |text, typed| text.replacen(typed, "(control)", 1));
    assert!(!typed.contains(['\u{1b}', '\u{9b}']));
    assert_snapshot!(typed);
}

#[test]
fn a_file_in_a_legacy_code_page_is_read_with_a_warning() {
    let path = scratch("latin.csv");
    std::fs::write(&path, b"from,to\ncaf\xe9,\x80\ncaf\xe8,\x80").unwrap();
    let (status, out, err) = run(&["stabiliser", &format!("@{}", path.display())], "");
    assert_eq!(
        (status, &out[..], err.matches("Windows-1252").count()),
        (0, "order: 2\ngroup: Group((cafè,café))\n", 1)
    );
}

#[test]
fn orbits_are_listed_or_counted() {
    assert_snapshot!(transcript(&[
        "orbits  --size  2  --in  Dihedral(5)  --threads  1",
        "orbits  --size  3..4  --in  Cyclic(4)  --json  --threads  1",
        "orbits  --size  0  --degree  3  --gap",
        "orbits  --size  4  --in  Group((1,2,3,4,5,6,7),(2,3)(4,7))  --avoid  {{1,2,4}}  --count",
        "orbits  --size  1  --in  Group(())  --degree  3  --avoid  {}  --part  2/3  --count",
        "orbits  --size  1  --degree  3  --avoid  {{}}  --count",
        "orbits  --size  20  --in  Cyclic(60)  --timeout  0  --count",
        "orbits  --size  4  --degree  3",
        "orbits  --size  2  --in  Cyclic(5)  --avoid  {{1,9}}",
        "orbits  --size  2  --in  Cyclic(5)  --avoid  (1,2)",
        "orbits  --size  2  --degree  4  --part  5/4",
        "orbits  --size  2  --in  Sym(3)  --in  Alt(3)",
        "orbits  --size  2",
        "solve  --gap <<< {\"find\":\"orbits\",\"size\":2,\"list\":true,\"constraints\":[{\"in\":\"Cyclic(6)\"}]}",
    ]));
}

#[test]
fn an_endless_list_ends_quietly_on_a_closed_pipe_and_plainly_on_a_limit() {
    let endless = ["orbits", "--size=20", "--in=Cyclic(60)", "--threads=2"];
    let mut child = start(&endless);
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let ending = child.wait_with_output().unwrap();
    assert_eq!(
        (first.matches(',').count(), ending.status.code(), ending.stderr),
        (19, Some(0), Vec::new())
    );
    let (status, out, err) = run(&[&endless[..], &["--timeout=0.2"]].concat(), "");
    assert_eq!(
        (status, err.contains("time limit"), out.is_empty() || out.ends_with('\n')),
        (3, true, true)
    );
    assert!(out.is_empty() || err.contains("not whole"));
}

#[test]
fn bad_input_is_explained() {
    assert_snapshot!(transcript(&[
        "stabiliser  {0,1}",
        "stabiliser  {1,4}  --degree  3",
        "order  (1,2)",
        "order  - <<< # a group\n\nGroup((1,2)(2,3))",
        "centraliser  {1,2}",
        "minimal  {{1,2}}",
        "canonical  {1}  --to  graph6",
        "stabiliser  Cargo.toml",
        "solve <<< {\"degree\":2,\"fnid\":\"one\"}",
    ]));
}

#[test]
fn explain_compares_the_frameworks() {
    let triples =
        "{{1,2,3},{1,2,5},{1,3,4},{1,4,6},{1,5,6},{2,3,6},{2,4,5},{2,4,6},{3,4,5},{3,5,6}}";
    let (status, table, _) = run(&["explain", triples], "");
    let untimed = |line: &str| {
        line.split_whitespace().filter(|word| !word.starts_with("0.")).collect::<Vec<_>>().join(" ")
    };
    assert_snapshot!(format!(
        "{}\n[{status}]",
        table.lines().map(untimed).collect::<Vec<_>>().join("\n")
    ));
    assert!(run(&["explain", "3", "--degree=9", "--timeout=0"], "").1.contains("over 0"));
}

#[test]
fn a_limit_gives_a_lower_bound_and_status_3() {
    let (status, out, err) = run(&["order", "Group((1,2,3,4,5,6),(1,3))", "--timeout=0"], "");
    assert_eq!((status, out.contains("only a lower bound"), err), (3, true, String::new()));
    let dihedral = "Group(PermList([20000,19999..1]),PermList([19999,19998..1]))";
    let (status, out, _) = run(&["order", dihedral, "--memory=1", "--json"], "");
    assert_eq!((status, out.contains(r#""limit":"memory""#)), (3, true));
}

fn problems(count: usize) -> String {
    (0..count)
        .map(|id| format!("{{\"id\":{id},\"degree\":{},\"constraints\":[]}}\n", 1 + id % 7))
        .collect()
}

fn ids(answers: &str) -> Vec<u64> {
    answers
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap()["id"].as_u64().unwrap())
        .collect()
}

#[test]
fn a_batch_keeps_its_order_and_goes_on_after_a_bad_line() {
    let (status, out, _) =
        run(&["solve", "--threads=4"], &format!("{{\"id\":0,\"degree\":0}}\n{}", problems(3000)));
    assert_eq!((status, ids(&out)), (2, [0].into_iter().chain(0..3000).collect()));
}

#[test]
fn solve_answers_each_line_before_the_next_arrives() {
    let mut server = start(&["solve", "--threads=2"]);
    let (mut input, mut output) =
        (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()).lines());
    for (id, line) in (0..).zip(problems(5).lines()) {
        writeln!(input, "{line}").unwrap();
        assert_eq!(ids(&output.next().unwrap().unwrap()), [id]);
    }
    // The reader goes away, and the next answer ends the run quietly.
    drop(output);
    input.write_all(problems(1).as_bytes()).unwrap();
    // A process that another test is starting may hold the pipe open for a moment, so the input ends too.
    drop(input);
    let ending = server.wait_with_output().unwrap();
    assert_eq!((ending.status.code(), ending.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_server_keeps_the_groups_that_have_names() {
    let ask =
        |(degree, group)| format!(r#"{{"degree":{degree},"constraints":[{{"in":"{group}"}}]}}"#);
    let lines = [
        (4, "g := Alt(4)"),
        (6, "g"),
        (4, "h:=Sym(3)"),
        (4, "g"),
        (3, "g"),
        (4, "g := Alt(9)"),
        (4, "g"),
        (3, "h"),
    ]
    .map(ask)
    .join("\n");
    let orders = |arguments: &[&str]| {
        let order = |line| {
            serde_json::from_str::<Value>(line).unwrap()["order"].as_str().unwrap_or("-").to_owned()
        };
        run(arguments, &lines).1.lines().map(order).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        [orders(&["solve", "--serve"]), orders(&["solve"])],
        ["12 12 6 12 - - - 6", "12 - 6 - - - - -"]
    );
}

#[test]
fn a_resumed_batch_has_each_answer_once() {
    let (path, all) = (scratch("answers.jsonl"), run(&["solve"], &problems(6)).1);
    let resume = ["solve", "--resume", path.to_str().unwrap()];
    for cut in (0..=all.len()).step_by(37).chain([all.len()]) {
        std::fs::write(&path, &all[..cut]).unwrap();
        let (status, rest, _) = run(&resume, &problems(6));
        assert_eq!(
            (status, ids(&(std::fs::read_to_string(&path).unwrap() + &rest))),
            (0, (0..6).collect())
        );
    }
    // Nothing is touched but the start of the answer to the next problem.
    let first = all.split_inclusive('\n').next().unwrap();
    for other in [
        problems(6).trim_end(),
        &all.replace("\"id\":1", "\"id\":9"),
        r#"{"id":"other","notes":"x"}"#,
        r#"{"id":0,"notes":"x"}"#,
        r#"{"id":0,"status":"solved","order":"1","checked":true}"#,
        r#"{"status":"ok","rows":3}"#,
        "{\"id\":7,\"status\":\"timeout\",\"limit\":\"interrupt\"}\n",
        &(first.to_owned() + &first[..20]),
        &(all.clone() + "{"),
    ] {
        std::fs::write(&path, other).unwrap();
        assert_eq!(
            (run(&resume, &problems(6)).0, std::fs::read_to_string(&path).unwrap()),
            (2, other.to_owned())
        );
    }
}

#[test]
fn reading_keeps_to_the_memory_budget() {
    let groups = (0..200).map(|i| format!(r#"{{"in":"Sym({})"}}"#, 2_000_000 - i));
    let many_groups =
        format!(r#"{{"find":"one","constraints":[{}]}}"#, groups.collect::<Vec<_>>().join(","));
    let degree_last = format!("[{}2000000]", "Group((1,2)),".repeat(1000));
    let complete_graph = format!("~?~~{}", "~".repeat((4095 * 4094 / 2usize).div_ceil(6)));
    let (long_line, many_sets) = ("1".repeat(11 << 20), format!("[{}1]", "{},".repeat(1 << 20)));
    let stabiliser = ["stabiliser", "-", "--memory=10"];
    for (arguments, input) in [
        (&["solve", "--memory=100"][..], many_groups),
        (&stabiliser, degree_last),
        (&stabiliser, complete_graph),
        (&stabiliser, long_line),
        (&stabiliser, many_sets),
    ] {
        let (status, out, err) = run(arguments, &input);
        assert!([2, 3].contains(&status) && (out + &err).contains("--memory"), "{}", &input[..30]);
    }
}

#[test]
fn a_batch_goes_on_after_a_line_that_is_too_long() {
    let (status, out, _) =
        run(&["solve", "--memory=1"], &format!("{}\n{}", "x".repeat(3 << 20), problems(2)));
    let (first, rest) = out.split_once('\n').unwrap();
    assert_eq!(
        (status, first.contains("line 1: the line is longer"), ids(rest)),
        (2, true, vec![0, 1])
    );
}

#[test]
fn a_time_limit_covers_waiting_for_input() {
    let mut child = start(&["stabiliser", "-", "--timeout=0.01"]);
    let _silent = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), String::from_utf8_lossy(&output.stderr).contains("time limit")),
        (Some(3), true)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_ermine"))
        .args(["order", "Sym(3)"])
        .stdout(full)
        .output()
        .unwrap();
    assert_eq!(
        (output.status.code(), String::from_utf8_lossy(&output.stderr).contains("cannot write")),
        (Some(2), true)
    );
}

#[test]
fn completions_name_the_commands() {
    assert!(run(&["completions", "bash"], "").1.contains("two-closure"));
}

#[test]
fn the_octads_give_m24() {
    let (status, out, _) = run(&["stabiliser", "@../../docs/examples/octads.txt"], "");
    assert_eq!((status, out.lines().next()), (0, Some("order: 244823040")));
}

/// With `--degree`, each graph goes the general way.
#[test]
fn a_stream_of_small_graphs_gives_the_lines_of_the_general_way() {
    let matrices = (63..127).flat_map(|a| {
        (63..127).step_by(4).map(move |b| format!("D{}{}", char::from(a), char::from(b)))
    });
    let graphs: Vec<String> = matrices.collect();
    for (scheme, to) in ["ermine-1", "fast"]
        .iter()
        .flat_map(|scheme| ["graph6", "sparse6", "digraph6", "notation"].map(|to| (scheme, to)))
    {
        for (ending, odd) in [("\n", ":DaGb"), ("\r\n", "&DI?AO?"), ("\n", "D?"), ("\r", ":D@")] {
            let input = [&graphs[..900], &[String::new(), odd.to_owned()], &graphs[900..]]
                .concat()
                .join(ending);
            let label = |more: &[&str]| {
                run(&[&["canonical", "--scheme", scheme, "--to", to], more].concat(), &input)
            };
            let quick = label(&[]);
            assert!(
                quick == label(&["--degree", "5"]) && quick.1.lines().count() >= 900,
                "{scheme} {to} {odd}"
            );
        }
    }
}

#[test]
fn codes_are_answered_with_whole_maps() {
    let lines = [
        "stabiliser  Code(3,[[1,0,1,1],[0,1,1,2]])",
        "stabiliser  Code(3,[[1,0,1,1],[0,1,1,2]])  --equivalence  monomial  --in  Alt(4)",
        "transporter  Code(4,[[1,1,2]])  Code(4,[[1,1,3]])",
        "transporter  Code(8,[[1,0,1,1],[0,1,1,2]])  Code(8,[[1,0,1,1],[0,1,1,4]])  --equivalence  semilinear  --one",
        "canonical  Code(5,[[2,0,1],[4,0,2]])  --equivalence  monomial",
        "canonical  Code(2,[[0,0]])  --to  notation",
        "canonical  -  --from  code  --field  256  --equivalence  semilinear  --to  gap <<< 1 0 200\n0 1 w^7",
        "stabiliser  Code(2,[[1,0],[1]])",
        "stabiliser  Code(3,[[1,3]])",
        "stabiliser  Code(6,[[1]])",
        "stabiliser  Code(257,[[1]])",
        "stabiliser  Code(2,[])",
        "stabiliser  [Code(2,[[1]]),1]",
        "stabiliser  Code(2,[[1,1]])  --in  Sym(3)",
        "transporter  Code(2,[[1,1]])  Code(2,[[1,1,0]])",
        "transporter  Code(2,[[1,1]])  Code(3,[[1,1]])",
        "transporter  Code(2,[[1,1]])  {1,2}",
        "minimal  Code(2,[[1,1]])",
    ];
    assert_snapshot!(transcript(&lines));
}

/// No permutation fits both codes with one set of scalars, though each alone has such.
#[test]
fn codes_in_one_problem_share_their_scalars() {
    let (a, b) = ("Code(3,[[1,1]])", "Code(3,[[1,2]])");
    let constraints = format!(r#"[{{"stabilise":"{a}"}},{{"transport":["{a}","{b}"]}}]"#);
    let line = format!(r#"{{"equivalence":"monomial","constraints":{constraints}}}"#);
    assert!(run(&["solve"], &line).1.starts_with(r#"{"status":"empty""#));
}

#[test]
fn the_words_of_a_code_obey_the_limits() {
    // The [512,46] code of Reed and Muller, whose lightest words are out of reach.
    let row = |monomial: u32| {
        (0..512).map(|x| if x & monomial == monomial { '1' } else { '0' }).collect()
    };
    let rows: Vec<String> =
        (0..512u32).filter(|monomial| monomial.count_ones() <= 2).map(row).collect();
    for (flag, limit) in [("--timeout=0.2", "time"), ("--memory=1", "memory")] {
        let (status, out, _) =
            run(&["canonical", "-", "--from=code", "--json", flag], &rows.join("\n"));
        assert_eq!(
            (status, &serde_json::from_str::<Value>(&out).unwrap()["limit"]),
            (3, &limit.into())
        );
    }
}
