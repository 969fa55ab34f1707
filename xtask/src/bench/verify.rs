//! Checking an answer without searching: by acting on objects, and against what is known.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use problem_io::{Constraint, Goal, Notation};
use search::{Group, Perm, Point};
use serde_json::Value;

use super::cases::Case;

/// Past this degree × log₂(order), only a sample of the generators is checked, and not their order.
const REBUILD_LIMIT: usize = 150_000;
const SAMPLE: usize = 4;
/// From how many points the orbitals of a large group are checked.
const CLOSURE_ROWS: usize = 16;

/// Remembers the canonical image of each class.
#[derive(Default)]
pub(super) struct Checker(HashMap<String, String>);

fn text<'a>(answer: &'a Value, key: &str) -> Result<&'a str> {
    answer[key].as_str().with_context(|| format!("the answer has no `{key}`"))
}

fn meets(constraint: &Constraint, degree: usize, g: &Perm) -> bool {
    match constraint {
        Constraint::In(group) => group.group().contains(g),
        Constraint::Coset(coset) => coset.contains(g),
        Constraint::Transport(from, to) => from.act(g) == *to,
        Constraint::TwoClosure(group) => {
            // The orbitals from a sample of points: g agrees there with an element of the group.
            Point::all(degree).step_by(if degree <= 1000 { 1 } else { degree / CLOSURE_ROWS }).all(
                |point| {
                    let (orbit, stabiliser) = group.orbit_stabiliser(point);
                    let (suborbit, Some(agreeing)) =
                        (|head| stabiliser.orbits().number(head), orbit.element(g.image(point)))
                    else {
                        return false;
                    };
                    let rest = g * &agreeing.inverse();
                    Point::all(degree).all(|head| suborbit(head) == suborbit(rest.image(head)))
                },
            )
        }
        _ => false,
    }
}

impl Checker {
    pub(super) fn check(&mut self, case: &Case, answer: &Value) -> Result<()> {
        let (status, wanted) =
            (text(answer, "status")?, if case.expect.empty { "empty" } else { "solved" });
        ensure!(status == wanted, "the status is {status}, not {wanted}");
        if case.expect.empty {
            return Ok(());
        }
        let question = case.question()?;
        let solves = |g: &Perm| {
            question.constraints.iter().all(|constraint| meets(constraint, question.degree, g))
        };
        let representative: Perm = text(answer, "representative")?.parse()?;
        ensure!(solves(&representative), "the representative breaks a constraint");
        match &question.goal {
            Goal::One => {}
            Goal::All => {
                let order: search::Order = text(answer, "order")?.parse()?;
                ensure!(
                    case.expect.order.as_ref().is_none_or(|expected| answer["order"] == **expected),
                    "the order is wrong"
                );
                let texts =
                    answer["generators"].as_array().context("the answer has no generators")?;
                let rebuild = question.degree * order.bits() <= REBUILD_LIMIT;
                let sample = texts.iter().step_by(if rebuild {
                    1
                } else {
                    texts.len().div_ceil(SAMPLE).max(1)
                });
                let generators: Vec<Perm> = sample
                    .map(|g| g.as_str().unwrap_or_default().parse())
                    .collect::<Result<_, _>>()?;
                ensure!(
                    generators.iter().all(|g| solves(&(g * &representative))),
                    "a generator breaks a constraint"
                );
                ensure!(
                    !rebuild || *Group::new(question.degree, generators)?.order() == order,
                    "the generators give another order"
                );
            }
            Goal::Canonical(object) | Goal::Minimal(object) => {
                let image = text(answer, "image")?;
                ensure!(
                    object.act(&representative).to_string() == image,
                    "the representative does not give the image"
                );
                let expected = case
                    .expect
                    .image
                    .as_ref()
                    .map(|text| Notation::new().object(text))
                    .transpose()?;
                ensure!(
                    expected.is_none_or(|expected| expected.to_string() == image),
                    "the image is not the least"
                );
                let known = case
                    .expect
                    .class
                    .clone()
                    .map(|class| self.0.entry(class).or_insert_with(|| image.to_owned()));
                ensure!(
                    known.is_none_or(|known| known == image),
                    "two objects of one orbit have different images"
                );
            }
            goal => bail!("cannot check {goal:?}"),
        }
        Ok(())
    }
}
