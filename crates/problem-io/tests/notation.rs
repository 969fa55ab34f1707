//! The notation: each spelling, each refusal, round trips, and mutated input.

#[path = "../../search/tests/common/mod.rs"]
mod common;

use problem_io::{Action, Notation, Options, Solver};
use search::{Coset, Group, Object};

fn read(text: &str) -> Object {
    Notation::new().object(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn each_spelling_means_its_printed_form() {
    let symmetric = "Group((1,2,3),(1,2))";
    let spellings = [
        (" (1 2 3) (4\u{a0}5)(6) ", "(1,2,3)(4,5)"),
        ("<(1 2 3), (1 2)>", symmetric),
        ("⟨(1 2 3), (1\u{2009}2)⟩", symmetric),
        ("Group([ ( 1, 2, 3), (1,2) ])", symmetric),
        ("# from GAP\r\ngap> G := Group( [ (1,2,3),\r\n  (1,2) ] );;\r\n", symmetric),
        ("Sym( [ 1 .. 3 ] )", symmetric),
        ("SymmetricGroup(3)", symmetric),
        ("PermutationGroup< 5 | (1,2,3), (1,2) >", symmetric),
        ("PermutationGroup< 3 | [2,3,1], [2,1,3] >;", symmetric),
        ("G = PermutationGroup(['(1,2,3)', '(1,2)'])", symmetric),
        ("PermutationGroup([[(1,2,3),(4,5)], [(1,2)]])", "Group((1,2,3)(4,5),(1,2))"),
        ("Alt( [ 2 .. 4 ] )", "Group((2,3,4))"),
        ("AlternatingGroup(3)", "Group((1,2,3))"),
        ("Group([], ())", "Group(())"),
        ("Group([ (1,1\\\n2), (2,\\\r\n11) ])", "Group((1,12),(2,11))"),
        ("PermList([2,3,1,4])", "(1,2,3)"),
        ("[[ 1, 3 .. 9 ], [3, 2 .. 1], [1..0], [4..3]]", "[[1,3,5,7,9],[3,2,1],[],[]]"),
        ("{∅, {1..3}, {3,2,1,1}}", "{{},{1,2,3}}"),
        ("Digraph([ [ 2 ], [ 3 ], [ 1 .. 2 ], [ ] ])", "Digraph([1,2],[2,3],[3,1],[3,2])"),
        ("Graph({2,1}:007,{1,2}:7,{3,3},4)", "Graph({1,2}:7,{3})"),
        ("Extended([b,1],[b,a],c)", "Extended([p,q],r,[p,1])"),
    ];
    for (spelling, printed) in spellings {
        assert_eq!(read(spelling).to_string(), read(printed).to_string(), "{spelling}");
    }
}

#[test]
fn an_action_says_which_brackets_are_sets() {
    let under = |name: &str| {
        Notation::new().action(name.parse().unwrap()).object("[[2,1],[1]]").unwrap().to_string()
    };
    let readings = ["OnTuplesTuples", "OnSetsTuples", "OnTuplesSets", "OnSetsSets"].map(under);
    assert_eq!(readings, ["[[2,1],[1]]", "{[1],[2,1]}", "[{1,2},{1}]", "{{1},{1,2}}"]);
    assert_eq!(
        "OnSet".parse::<Action>().unwrap_err().message(),
        "unknown action `OnSet`; did you mean `OnSets`?"
    );
}

#[test]
fn mistakes_show_their_place_and_their_cure() {
    let deep = "[".repeat(200);
    let long = format!("[{}0,{}]", "1,".repeat(500_000), "2,".repeat(500_000));
    let texts = [
        "{0,1}",
        "{-1}",
        "{1,10}",
        "{999999999999999999999999999999}",
        "[1..4000000000]",
        "[1,3..6]",
        "(1,2)(2,3)",
        "(1,2",
        "PermList([1,1,2])",
        "{{1,2},{3}",
        "{1} {2}",
        "Digraph([1,2]:a,[1,2]:b)",
        "Graph([1,2])",
        "Graph({1,a})",
        "Gruop((1,2))",
        "Group((1,2),\n  (3,\\\n4,0))",
        "Group([(1,2)],(2,3))",
        "",
        &deep,
        &long,
    ];
    let refusal =
        |text: &&str| format!("{:#}", Notation::with_degree(9).unwrap().object(text).unwrap_err());
    insta::assert_snapshot!(texts.iter().map(refusal).collect::<Vec<_>>().join("\n"));
}

#[test]
fn short_texts_cannot_stand_for_huge_objects() {
    for member in ["[1..2000000]", "Sym(2000000)"] {
        let error = Notation::new().object(&format!("[{}]", [member; 40].join(","))).unwrap_err();
        assert!(error.message().contains("at most"), "{error}");
    }
    let graphs = format!("[{}]", ["Graph({1,2000000})"; 40].join(","));
    assert!(
        Notation::new().memory(1 << 25).object(&graphs).unwrap_err().message().contains("--memory")
    );
    assert!(
        Notation::new().object("2000001").is_err() && Notation::with_degree(2_000_001).is_err()
    );
    assert_eq!(read(&format!("{}{}", "{".repeat(128), "}".repeat(128))).degree(), 0);
}

fn samples() -> impl Iterator<Item = Object> {
    (0..40 * common::KINDS).map(|seed| {
        common::object(seed, 1 + seed as usize % 11, &mut fastrand::Rng::with_seed(seed))
    })
}

#[test]
fn printing_and_parsing_are_inverse() {
    for object in samples() {
        let again = read(&object.to_string());
        assert_eq!((again.to_string(), again), (object.to_string(), object));
    }
}

#[test]
fn mutated_input_gets_an_answer_or_a_located_error() {
    let pieces: Vec<&str> =
        "( ) [ ] { } , : .. 0 7 99 \\\n # < > | ∅ ⟨ a \" \\ Group( Sym( Multiset("
            .split(' ')
            .collect();
    let (mut rng, solver, mut refused) =
        (fastrand::Rng::with_seed(1), Solver::new(Options::default()), 0);
    for object in samples().flat_map(|object| std::iter::repeat_n(object, 8)) {
        let line =
            format!(r#"{{"degree":11,"find":"one","constraints":[{{"stabilise":"{object}"}}]}}"#);
        let mut chars: Vec<char> = line.chars().collect();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..chars.len());
            chars.splice(
                at..at + rng.usize(..2),
                rng.choice(&pieces)
                    .filter(|_| rng.bool())
                    .into_iter()
                    .flat_map(|piece| piece.chars()),
            );
        }
        let answer: serde_json::Value =
            serde_json::from_str(&solver.answer_line(&String::from_iter(chars), 5).to_json())
                .unwrap();
        assert!(
            answer["status"] == "solved" || answer["error"].as_str().unwrap().starts_with("line "),
            "{answer}"
        );
        refused += usize::from(answer["status"] == "error");
    }
    assert!(refused > 1000);
}

#[test]
fn core_types_survive_serde() {
    fn round_trip<
        T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug,
    >(
        value: T,
    ) -> String {
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value);
        json
    }
    let (group, x): (Group, search::Perm) =
        ("Group((1,2,3))".parse().unwrap(), "(1,4)".parse().unwrap());
    assert_eq!(
        round_trip(Coset::new(group.clone(), x.clone())),
        r#"{"group":{"degree":3,"generators":["(1,2,3)"]},"representative":"(1,4)"}"#
    );
    assert_eq!(
        round_trip((group.order().clone(), search::Scheme::Ermine1, search::Framework::Graph)),
        r#"["3","ermine-1","graph"]"#
    );
    assert_eq!(
        round_trip(search::digraph_refine::Digraph::of_perm(&x)),
        r#"{"arcs":[[1,4,0],[4,1,0]],"edges":[],"labels":[]}"#
    );
    assert!(serde_json::from_str::<Group>(r#"{"degree":2,"generators":["(1,3)"]}"#).is_err());
}

#[test]
fn tight_edges_read_as_spaced_ones_do() {
    let numbers = [
        "1", "9", "10", "007", "4321", "65536", "0065536", "00000012", "65537", "0", "2000001",
        "12345678", "1x",
    ];
    for (a, b) in numbers.iter().flat_map(|a| numbers.map(|b| (a, b))) {
        let tight = format!(
            "Graph({{1,65536}},{{{a},{b}}},{{2,3}}:red,{{3,4}},{{5,6}},{{6,7}},{{7,8}},{{8,9}})"
        );
        let read = |text: &str| Notation::new().object(text).ok().map(|graph| graph.to_string());
        assert_eq!(read(&tight), read(&tight.replace(',', ", ")), "{tight}");
    }
}
