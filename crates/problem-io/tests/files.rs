//! Lines, graph files, and problems as JSON.

use problem_io::graph_files::{EdgeListOptions, Format, GraphFile};
use problem_io::{Lines, Options, Solver};
use search::{GraphBuilder, Point};
use serde_json::Value;

#[test]
fn every_way_of_saving_gives_the_same_lines() {
    let clean = "a∅\n\n \nb\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let files = [
        clean.into(),
        clean.trim_end().into(),
        clean.replace('\n', "\r").into_bytes(),
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean.trim_end(), u16::to_le_bytes),
    ];
    for file in files {
        // A tiny buffer cuts characters and line endings in two.
        let lines: Result<Vec<_>, _> =
            Lines::new(std::io::BufReader::with_capacity(3, &file[..])).collect();
        assert_eq!(lines.unwrap(), [(1, "a∅".to_owned()), (4, "b".to_owned())]);
    }
    let damaged: Vec<_> =
        Lines::new(&b"a\n\xe9\nb"[..]).map(|line| line.map_err(|error| error.line())).collect();
    assert_eq!(damaged, [Ok((1, "a".into())), Err(Some(2)), Ok((3, "b".into()))]);
}

/// The examples in McKay's description of the formats, and lines that nauty's tools write.
#[test]
fn the_graph6_family_reads_and_writes_as_described() {
    let examples = [
        ("DQc", Format::Graph6, 5, "Graph({1,3},{1,5},{2,4},{4,5})"),
        (":Fa@x^", Format::Sparse6, 7, "Graph({1,2},{1,3},{2,3},{6,7})"),
        ("&DI?AO?", Format::Digraph6, 5, "Digraph([1,3],[1,5],[4,2],[4,5])"),
        (":CoJ", Format::Sparse6, 4, "Graph({1,3},{2,3})"),
        ("?", Format::Graph6, 0, "Graph()"),
    ];
    for (line, format, vertices, graph) in examples {
        let file = GraphFile::from_six(line).unwrap();
        assert_eq!(
            (Format::of_line(line), file.vertices, file.graph.to_string()),
            (Some(format), vertices, graph.to_owned())
        );
        assert_eq!(file.to_six(format).unwrap(), line);
    }
    assert_eq!(GraphFile::from_six(">>graph6<<DQc"), GraphFile::from_six("DQc"));
    assert!(
        ["DQ", "DQcc", "D Qc", "~", ":~~~~~~~~", ";Fa"]
            .iter()
            .all(|line| GraphFile::from_six(line).is_err())
    );
    assert!(
        ["{}", "[]", "Graph()", "3"]
            .iter()
            .all(|text| Format::of_line(text).is_none() && Format::of_text(text).is_none())
    );
}

#[test]
fn random_graphs_survive_each_format() {
    let mut rng = fastrand::Rng::with_seed(1);
    for vertices in (1..20).chain([32, 62, 63, 64, 200]).flat_map(|n| [n; 20]) {
        for format in [Format::Graph6, Format::Sparse6, Format::Digraph6] {
            let mut builder = if format == Format::Digraph6 {
                GraphBuilder::digraph()
            } else {
                GraphBuilder::graph()
            };
            for _ in 0..rng.usize(..2 * vertices) {
                let [a, b] = [(); 2].map(|()| Point::from_index(rng.usize(..vertices)));
                if a != b || format != Format::Graph6 {
                    builder.join(a, b, None);
                }
            }
            let file = GraphFile::new(vertices, builder.build().unwrap());
            assert_eq!(GraphFile::from_six(&file.to_six(format).unwrap()).unwrap(), file);
        }
    }
}

#[test]
fn dimacs_has_colours_and_must_be_whole() {
    let text = "c a path\np edge 4 2\nn 1 5\nn 2 0\ne 1 2\ne 2 3\n";
    let file = GraphFile::from_dimacs(text, false).unwrap();
    assert_eq!(
        (Format::of_text(text), file.vertices, file.graph.to_string()),
        (Some(Format::Dimacs), 4, "Graph({1,2},{2,3},1:5)".into())
    );
    let line_of = |text| GraphFile::from_dimacs(text, false).unwrap_err().line();
    assert_eq!(
        ["p edge 2 1\ne 0 1", "p edge 2 3\ne 1 2", "p edge 2 1\n\nx 1 2", "p edge 9999999 0"]
            .map(line_of),
        [2, 1, 3, 1].map(Some)
    );
}

#[test]
fn an_edge_list_is_not_guessed_at() {
    let read = |text, from_zero, vertices| {
        let mut options = EdgeListOptions::default();
        (options.from_zero, options.vertices) = (from_zero, vertices);
        assert_eq!(Format::of_text(text), Some(Format::EdgeList), "{text}");
        GraphFile::from_edge_list(text, options)
            .map(|file| file.graph.to_string())
            .map_err(|error| error.to_string())
    };
    let path = Ok("Graph({1,2},{2,3})".to_owned());
    for text in [
        "0 1\n1 2",
        "# roads\nsource,target\n0,1\n\"1\",\"2\"",
        "0\t1 % first\n1;2;\n",
        "sep=;\n0.0;1.0\n1.0;2.0",
        "My roads\nfrom to\n0 1\n1 2",
    ] {
        assert_eq!(read(text, None, None), path);
    }
    assert_eq!(
        [read("1 2\n2 3", Some(false), None), read("1 2\n2 3", None, Some(3))],
        [path.clone(), path]
    );
    assert_eq!(read("1 2 red", Some(true), None), Ok("Graph({2,3}:red)".to_owned()));
    assert!(read("1 2\n2 3", None, None).unwrap_err().contains("--first-vertex"));
    assert!(read("1 2\n0 3", Some(false), None).unwrap_err().starts_with("line 2, column 1"));
    assert!(
        ["0,1\n#N/A,2", "0,1\n,2,5", "0,1\n2,,5"]
            .iter()
            .all(|text| read(text, None, None).is_err())
    );
    assert!(read("0 1\n1 x", None, None).unwrap_err().starts_with("line 2, column 3"));
}

const PROBLEMS: &str = r#"{"id":[1,"a"],"constraints":[{"in":"Alt(4)"},{"stabilize":"{1,5}"}]}
{"constraints":[{"in":"Alt(4)"},{"stabilise":[1]}],"framework":"classical","approximator":"exact"}
{"degree":3,"constraints":[{"in":"Alt(4)"}]}
{"find":"one","constraints":[{"coset":["Group((1,2))","(2,3)"]},{"transport":[3,2]}],"timeout":1e99}
{"constraints":[{"transport":["{1}","[1]"]}]}
{"find":"canonical","object":"{2,4}","constraints":[{"in":"Group((1,2,3,4))"}]}
{"find":"minimal","object":"[3,2]"}
{"constraints":[{"two_closure":"Alt(5)"}],"timeout":0}
{"id":7,"degre":3}
{"degree":3,"degree":4}
{"constraints":[{"stabilse":"{1}"}]}
{"constraints":[{"stabilise":"{\u2205,\n 0}"}]}
{"constraints":[{"transport":["{1}"]}]}
{"find":"canonical"}
{"find":"minimal","object":"{{1}}"}
{"degree":0}
[1,2]
{"degree":3"#;

#[test]
fn answers_keep_their_form_and_follow_the_schema() {
    let (solver, schema) = (
        Solver::new(Options::default()),
        serde_json::from_str::<Value>(&problem_io::schema()).unwrap(),
    );
    let answer = |(line, number)| {
        let text = solver.answer_line(line, number).to_json();
        let answer: Value = serde_json::from_str(&text).unwrap();
        assert!(
            answer
                .as_object()
                .unwrap()
                .keys()
                .all(|key| schema["$defs"]["answer"]["properties"][key].is_object())
        );
        text.split(r#","seconds""#).next().unwrap().to_owned()
    };
    insta::assert_snapshot!(PROBLEMS.lines().zip(1..).map(answer).collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_limit_that_stops_the_printing_becomes_the_answer() {
    let options = Options::default();
    let mut reply =
        Solver::new(options.clone()).answer_line(r#"{"degree":100000,"constraints":[]}"#, 1);
    let shown = reply.show(|reply| {
        options.cancel.cancel();
        reply.to_json()
    });
    assert!(shown.starts_with(r#"{"status":"timeout","limit":"interrupt","order_at_least":"1""#));
}

#[test]
fn a_vouched_order_is_used_or_refuted() {
    let solver = Solver::new(Options::default());
    let answer = |constraint: &str| {
        let line = format!(r#"{{"degree":7,"constraints":[{constraint}]}}"#);
        let answer: Value = serde_json::from_str(&solver.answer_line(&line, 1).to_json()).unwrap();
        answer["order"].as_str().or(answer["error"].as_str()).unwrap().to_owned()
    };
    let fano = "Group((1,2,3,4,5,6,7),(2,3)(4,7))";
    for (order, expected) in [
        ("168", "168"),
        ("84", "not 84"),
        ("336", "not 336"),
        ("7", "not 7"),
        ("0", "a whole number"),
        ("x", "a whole number"),
    ] {
        for group in [
            format!(r#""WithOrder({fano},{order})""#),
            format!(r#"{{"group":"{fano}","order":"{order}"}}"#),
        ] {
            for key in ["in", "stabilise"] {
                let answer = answer(&format!(r#"{{"{key}":{group}}}"#));
                assert!(answer.contains(expected), "{group}: {answer}");
            }
        }
    }
    assert!(answer(r#"{"in":{"group":"Group((1,2))"}}"#).contains("a group and its order"));
    assert!(answer(r#"{"in":"WithOrder({1,2},2)"}"#).contains("expected a group"));
}

#[test]
fn a_canonical_image_names_its_scheme() {
    let solver = Solver::new(Options::default());
    let scheme = |more: &str| {
        let line =
            format!(r#"{{"degree":4,"find":"canonical","object":"{{2}}","constraints":[]{more}}}"#);
        let answer: Value = serde_json::from_str(&solver.answer_line(&line, 1).to_json()).unwrap();
        answer["scheme"].as_str().or(answer["status"].as_str()).unwrap().to_owned()
    };
    let asked = ["", r#","scheme":"ermine-1""#, r#","scheme":"fast""#, r#","scheme":"slow""#];
    assert_eq!(asked.map(scheme), ["ermine-1", "ermine-1", "fast-2", "error"]);
}
