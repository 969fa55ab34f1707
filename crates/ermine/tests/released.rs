//! What release 0.1.0 read and wrote, in `released/0.1.0`, goes on being read and resumed.

mod common;

use common::{run, scratch};
use problem_io::Notation;
use search::{Coset, Group};
use serde_json::Value;

const PROBLEMS: &str = include_str!("released/0.1.0/problems.jsonl");
const ANSWERS: &str = include_str!("released/0.1.0/answers.jsonl");

/// What an answer says that does not depend on how it was found.
fn meaning(line: &str) -> ([Value; 7], Option<Coset>) {
    let answer: Value = serde_json::from_str(line).unwrap();
    let perm = |text: &Value| Notation::new().perm(text.as_str().unwrap()).unwrap();
    let coset = answer["generators"].as_array().map(|generators| {
        // An element that reaches an image is any of a coset, as a solution is.
        let representative = answer.get("representative").map(perm).unwrap_or_default();
        Coset::new(Group::new(8, generators.iter().map(perm)).unwrap(), representative)
    });
    (
        ["id", "status", "order", "image", "scheme", "limit", "error"]
            .map(|key| answer[key].clone()),
        coset,
    )
}

fn meanings(lines: &str) -> Vec<([Value; 7], Option<Coset>)> {
    lines.lines().map(meaning).collect()
}

#[test]
fn its_problems_get_its_answers() {
    assert_eq!(meanings(&run(&["solve"], PROBLEMS).1), meanings(ANSWERS));
}

#[test]
fn its_images_read_back_as_they_were_printed() {
    let answers = ANSWERS.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let images: Vec<_> =
        answers.filter_map(|answer| Some(answer["image"].as_str()?.to_owned())).collect();
    let again: Vec<_> =
        images.iter().map(|image| Notation::new().object(image).unwrap().to_string()).collect();
    assert_eq!((again.len(), again), (5, images));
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
    assert_eq!(resume("finished", ANSWERS, PROBLEMS), (ANSWERS.to_owned(), String::new()));

    let problems = PROBLEMS.split_inclusive('\n').take(2).collect::<String>() + r#"{"id":"slow"}"#;
    let (kept, rest) =
        resume("interrupted", include_str!("released/0.1.0/interrupted.jsonl"), &problems);
    assert_eq!(meanings(&kept), meanings(ANSWERS)[..2]);
    assert!(rest.starts_with(r#"{"id":"slow","status":"solved""#));
}

#[test]
fn any_of_its_lines_may_have_been_cut_short() {
    let mut start = 0;
    for line in ANSWERS.split_inclusive('\n') {
        let (kept, _) = resume("cut", &ANSWERS[..start + line.len() / 3], PROBLEMS);
        assert_eq!(kept, ANSWERS[..start]);
        start += line.len();
    }
}
