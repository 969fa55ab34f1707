//! What each release read and wrote, in `released`, goes on being read and resumed.

mod common;

use common::{run, scratch};
use problem_io::{Notation, Options, Solver};
use search::{Coset, Group, Scheme};
use serde_json::Value;

const PROBLEMS: &str = include_str!("released/0.1.0/problems.jsonl");
const ANSWERS: &str = include_str!("released/0.1.0/answers.jsonl");

/// The problems and the answers of each release, and how many images those have.
const RELEASES: [(&str, &str, usize); 2] = [
    (PROBLEMS, ANSWERS, 5),
    (
        include_str!("released/0.1.1/problems.jsonl"),
        include_str!("released/0.1.1/answers.jsonl"),
        9,
    ),
];

/// What an answer says that does not depend on how it was found.
fn meaning(line: &str) -> ([Value; 9], Option<Coset>) {
    let answer: Value = serde_json::from_str(line).unwrap();
    let perm = |text: &Value| Notation::new().perm(text.as_str().unwrap()).unwrap();
    let coset = answer["generators"].as_array().map(|generators| {
        // An element that reaches an image is any of a coset, as a solution is.
        let representative = answer.get("representative").map(perm).unwrap_or_default();
        Coset::new(Group::new(128, generators.iter().map(perm)).unwrap(), representative)
    });
    (
        ["id", "status", "order", "image", "scheme", "limit", "error", "count", "total"]
            .map(|key| answer[key].clone()),
        coset,
    )
}

fn meanings(lines: &str) -> Vec<([Value; 9], Option<Coset>)> {
    lines.lines().map(meaning).collect()
}

#[test]
fn its_problems_get_its_answers() {
    for (problems, answers, _) in RELEASES {
        let today = run(&["solve"], problems).1;
        let lines = problems.lines().filter(|line| !line.is_empty()).zip(today.lines());
        let today: Vec<_> =
            lines.map(|(problem, answer)| meaning(&in_fast_1(problem, answer))).collect();
        assert_eq!(today, meanings(answers));
    }
}

/// `fast` names today's revision, and the library still has the first.
fn in_fast_1(problem: &str, answer: &str) -> String {
    if Solver::field(answer, "scheme") != Some(&format!("\"{}\"", Scheme::FAST)) {
        return answer.to_owned();
    }
    let solver = Solver::new(Options::default());
    let mut question = solver.read(problem).unwrap();
    question.scheme = Some(Scheme::Fast1);
    let mut reply = solver.answer(|| Ok(question));
    reply.id = Solver::id(problem);
    reply.to_json()
}

#[test]
fn its_images_read_back_as_they_were_printed() {
    for (_, answers, count) in RELEASES {
        let images: Vec<_> = values(answers)
            .filter_map(|answer| Some(answer["image"].as_str()?.to_owned()))
            .collect();
        let again: Vec<_> =
            images.iter().map(|image| Notation::new().object(image).unwrap().to_string()).collect();
        assert_eq!((again.len(), again), (count, images));
    }
}

fn values(lines: &str) -> impl Iterator<Item = Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap())
}

/// That is how images of `fast` migrate, whichever revision this release has.
#[test]
fn a_stored_image_is_canonicalised_to_the_image_of_its_object() {
    let (problems, answers, _) = RELEASES[1];
    let stored =
        values(problems).zip(values(answers)).filter(|(_, answer)| answer["scheme"] == "fast-1");
    let both = |(problem, answer): (Value, Value)| {
        let mut again = problem.clone();
        again["object"] = answer["image"].clone();
        format!("{problem}\n{again}\n")
    };
    let (_, answers, _) = run(&["solve"], &stored.map(both).collect::<String>());
    let images: Vec<_> =
        values(&answers).map(|answer| answer["image"].as_str().unwrap().to_owned()).collect();
    assert!(images.len() == 16 && images.chunks(2).all(|pair| pair[0] == pair[1]), "{images:?}");
}

/// The file and what is to be appended to it, after resuming.
fn resume(name: &str, answers: &str, problems: &str) -> (String, String) {
    let path = scratch(name);
    std::fs::write(&path, answers).unwrap();
    let (_, rest, complaint) = run(&["solve", "--resume", path.to_str().unwrap()], problems);
    assert_eq!(complaint, "");
    (std::fs::read_to_string(&path).unwrap(), rest)
}

#[test]
fn its_batches_are_resumed() {
    let (kept, rest) = resume("killed", include_str!("released/0.1.0/killed.jsonl"), PROBLEMS);
    assert!(ANSWERS.starts_with(&kept) && kept.lines().count() == 13);
    assert_eq!(meanings(&(kept + &rest)), meanings(ANSWERS));
    for (problems, answers, _) in RELEASES {
        assert_eq!(resume("finished", answers, problems), (answers.to_owned(), String::new()));
    }

    let problems = PROBLEMS.split_inclusive('\n').take(2).collect::<String>() + r#"{"id":"slow"}"#;
    let (kept, rest) =
        resume("interrupted", include_str!("released/0.1.0/interrupted.jsonl"), &problems);
    assert_eq!(meanings(&kept), meanings(ANSWERS)[..2]);
    assert!(rest.starts_with(r#"{"id":"slow","status":"solved""#));
}

#[test]
fn any_of_its_lines_may_have_been_cut_short() {
    for (problems, answers, _) in RELEASES {
        let mut start = 0;
        for line in answers.split_inclusive('\n') {
            let (kept, _) = resume("cut", &answers[..start + line.len() / 3], problems);
            assert_eq!(kept, answers[..start]);
            start += line.len();
        }
    }
}
