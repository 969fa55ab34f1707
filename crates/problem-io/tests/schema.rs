//! The schema against the solver, on random problems.

use problem_io::{Options, Solver};
use serde_json::Value;

/// Whether a value satisfies a schema, in the keywords that ours has.
fn is_valid(root: &Value, schema: &Value, value: &Value) -> bool {
    let holds = |schema: &Value, value: &Value| is_valid(root, schema, value);
    let (fields, items) = (value.as_object(), value.as_array());
    let size = |rule: &Value| rule.as_u64().unwrap() as usize;
    let has_type = |name: &Value| match name.as_str().unwrap() {
        "null" => value.is_null(),
        "boolean" => value.is_boolean(),
        "string" => value.is_string(),
        "number" => value.is_number(),
        "integer" => value.as_f64().is_some_and(|number| number.fract() == 0.0),
        "array" => value.is_array(),
        _ => value.is_object(),
    };
    schema.as_object().unwrap().iter().all(|(keyword, rule)| {
        let mut rules = rule.as_array().map_or(std::slice::from_ref(rule), |rules| rules).iter();
        match &keyword[..] {
            "description" | "default" => true,
            "$ref" => holds(root.pointer(&rule.as_str().unwrap()[1..]).unwrap(), value),
            "not" => !holds(rule, value),
            "anyOf" => rules.any(|schema| holds(schema, value)),
            "enum" => rules.any(|allowed| allowed == value),
            "type" => rules.any(has_type),
            "minimum" => value.as_f64().is_none_or(|number| Some(number) >= rule.as_f64()),
            "maximum" => value.as_f64().is_none_or(|number| Some(number) <= rule.as_f64()),
            "items" => items.into_iter().flatten().all(|item| holds(rule, item)),
            "prefixItems" => {
                rules.zip(items.into_iter().flatten()).all(|(rule, item)| holds(rule, item))
            }
            "minItems" => items.is_none_or(|items| items.len() >= size(rule)),
            "maxItems" => items.is_none_or(|items| items.len() <= size(rule)),
            "minProperties" => fields.is_none_or(|fields| fields.len() >= size(rule)),
            "maxProperties" => fields.is_none_or(|fields| fields.len() <= size(rule)),
            "required" => fields
                .is_none_or(|fields| rules.all(|key| fields.contains_key(key.as_str().unwrap()))),
            "properties" => fields
                .into_iter()
                .flatten()
                .all(|(key, field)| rule.get(key).is_none_or(|rule| holds(rule, field))),
            "additionalProperties" => {
                fields.into_iter().flatten().all(|(key, _)| schema["properties"].get(key).is_some())
            }
            _ => panic!("{keyword}"),
        }
    })
}

#[test]
fn the_schema_accepts_what_the_solver_accepts() {
    let schema: Value = serde_json::from_str(&problem_io::schema()).unwrap();
    let (solver, mut rng, mut accepted) =
        (Solver::new(Options::default()), fastrand::Rng::with_seed(1), 0);
    let vouched = |order| format!(r#"{{"group":"Sym(3)","order":{order}}}"#);
    let odd = [
        "null",
        "true",
        "0",
        "-1",
        "2.5",
        "3.0",
        "2",
        "1e0",
        "[]",
        "{}",
        "[1,2.0]",
        "[[1],{}]",
        "[0]",
        r#"["x"]"#,
        r#"{"x":1}"#,
    ];
    let odd = odd
        .map(str::to_owned)
        .into_iter()
        .chain(["6", "6.0", r#""6""#, "0", "null"].map(vouched))
        .collect::<Vec<_>>();
    for _ in 0..40_000 {
        // A string is one that suits its place, since no schema can read the notation.
        let mut value = |usual: &[&str]| match rng.u8(..5) {
            0 => rng.choice(&odd).unwrap().clone(),
            _ => rng.choice(usual).unwrap().to_string(),
        };
        let [group, other, set, perm] =
            [r#""Sym(3)""#, r#""Alt(3)""#, r#""{1}""#, r#""(1,2)""#].map(|text| value(&[text]));
        let constraints = [
            format!(r#"[{{"in":{group}}}]"#),
            format!(r#"[{{"in":{group}}},{{"two_closure":{other}}}]"#),
            format!(r#"[{{"coset":[{group},{perm}]}}]"#),
            format!(r#"[{{"transport":[{set},{other}]}}]"#),
            format!(r#"[{{"stabilize":{set}}}]"#),
            format!(r#"[{{"stabilise":{set},"in":{group}}}]"#),
            format!(r#"[{{"transport":[{set}]}}]"#),
        ];
        let fields = [
            ("id", value(&["7"])),
            ("degree", value(&["3", "4"]).replace("1e0", "3e0").replace('2', "5")),
            (
                "find",
                value(&[r#""all""#, r#""one""#, r#""canonical""#, r#""minimal""#, r#""orbits""#]),
            ),
            ("size", value(&["1", "null", "null"]).replace(['2', '3'], "1")),
            ("avoid", value(&["null", "null", r#""{{1}}""#]).replace('2', "1")),
            ("list", value(&["null", "null", "false", r#""full""#])),
            // No schema can add up counts.
            (
                "colours",
                value(&["null", "null", "null", "2"]).replace("[1,2.0]", "2").replace("[0]", "0"),
            ),
            ("part", value(&["null", "null", "null", r#""1/2""#])),
            ("constraints", value(&constraints.each_ref().map(String::as_str))),
            ("object", value(&[r#""{1}""#])),
            ("scheme", value(&[r#""fast""#, "null", "null"])),
            ("framework", value(&[r#""graph""#, r#""auto""#])),
            ("approximator", value(&[r#""exact""#])),
            ("timeout", value(&["9"])),
        ];
        let fields =
            fields.iter().filter(|_| rng.bool()).map(|(key, value)| format!(r#""{key}":{value}"#));
        let line = format!("{{{}}}", fields.collect::<Vec<_>>().join(","));
        let answer =
            solver.answer_line(&line.replace(r#""timeout":0"#, r#""timeout":9"#), 1).to_json();
        let is_accepted = !answer.contains(r#""status":"error""#);
        assert_eq!(
            is_valid(&schema, &schema["$defs"]["problem"], &serde_json::from_str(&line).unwrap()),
            is_accepted,
            "{line}\n{answer}"
        );
        accepted += usize::from(is_accepted);
    }
    assert!(accepted > 1000);
}
