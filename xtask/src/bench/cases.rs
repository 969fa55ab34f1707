//! The benchmark problems, with what is known of their answers.

use std::fs;

use anyhow::{Context, Result};
use problem_io::{Options, Question, Solver};
use serde::Deserialize;
use serde_json::{Value, json};

use super::generators;

/// The families that peers for groups compete on, and then those that graph tools do.
pub(super) const FAMILIES: [&str; 13] = [
    "chain",
    "subset",
    "partition",
    "intersection",
    "centraliser",
    "normaliser",
    "conjugacy",
    "two-closure",
    "minimal",
    "graph",
    "family",
    "canonical",
    "labelling",
];
pub(super) const GROUP_FAMILIES: usize = 9;

/// What a right answer has. Where nothing is known, an answer is checked for consistency only.
#[derive(Clone, Debug, Default, Deserialize)]
pub(super) struct Expect {
    pub(super) order: Option<String>,
    #[serde(default)]
    pub(super) empty: bool,
    pub(super) image: Option<String>,
    /// Cases of one class must have one canonical image.
    pub(super) class: Option<String>,
}

pub(super) struct Case {
    pub(super) id: String,
    /// The problem, as a line of JSON.
    pub(super) line: String,
    pub(super) expect: Expect,
}

impl Case {
    pub(super) fn new(problem: &Value, expect: Expect) -> Self {
        Self {
            id: problem["id"].as_str().unwrap_or_default().to_owned(),
            line: format!("{problem}\n"),
            expect,
        }
    }

    pub(super) fn family(&self) -> &str {
        self.id.split('/').next().unwrap_or_default()
    }

    pub(super) fn question(&self) -> Result<Question> {
        Ok(Solver::new(Options::default()).read(&self.line)?)
    }

    pub(super) fn of_graph(name: &str, graph: &generators::Generated) -> Self {
        let problem = json!({"id": format!("graph/{name}"), "degree": graph.vertices, "constraints": [{"stabilise": graph.text(1)}]});
        Self::new(
            &problem,
            Expect { order: graph.order.as_ref().map(ToString::to_string), ..Expect::default() },
        )
    }
}

/// The cases in a folder of `benches`, which has a file for each of its families.
pub(super) fn stored(folder: &str) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    let path = |family| crate::root().join(format!("benches/{folder}/{family}.jsonl"));
    for path in FAMILIES.into_iter().map(path).filter(|path| path.exists()) {
        for line in fs::read_to_string(&path)
            .with_context(|| format!("cannot read {}", path.display()))?
            .lines()
        {
            let case: Value = serde_json::from_str(line)?;
            cases.push(Case::new(&case["problem"], Expect::deserialize(&case["expect"])?));
        }
    }
    Ok(cases)
}

pub(super) fn first_suite() -> Result<Vec<Case>> {
    let mut cases = stored("problems")?;
    cases
        .extend(generators::large_graphs().iter().map(|(name, graph)| Case::of_graph(name, graph)));
    Ok(cases)
}
