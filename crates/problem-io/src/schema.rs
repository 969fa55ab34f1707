//! The JSON Schema of problems and answers.

use search::Framework;
use serde_json::{Map, Value, json};

use crate::json::{APPROXIMATORS, CONSTRAINTS, FINDS, KEYS, SCHEMES};
use crate::limits::MAX_DEGREE;

fn text(description: &str) -> Value {
    json!({"type": "string", "description": description})
}

/// An object in the notation, or a group with the order that the writer vouches for.
fn object(description: &str) -> Value {
    let properties = json!({"group": {"type": "string"}, "order": {"type": ["string", "integer"]}});
    let vouched = json!({"type": "object", "required": ["group", "order"], "additionalProperties": false, "properties": properties});
    json!({"anyOf": [{"type": "string"}, vouched], "description": description})
}

fn pair(description: &str) -> Value {
    json!({"type": "array", "items": object("An object."), "minItems": 2, "maxItems": 2, "description": description})
}

fn properties(keys: &[&str], describe: impl Fn(&str) -> Value) -> Map<String, Value> {
    keys.iter().map(|&key| (key.to_owned(), describe(key))).collect()
}

fn constraint(key: &str) -> Value {
    match key {
        "in" => object("A group that the permutation lies in."),
        "coset" => pair("A group G and a permutation x: the permutation lies in Gx."),
        "transport" => pair("Two objects: the permutation maps the first to the second."),
        "two_closure" => object("A group in whose 2-closure the permutation lies."),
        _ => object("An object that the permutation fixes."),
    }
}

fn problem(key: &str) -> Value {
    let frameworks: Vec<String> =
        Framework::ALL.iter().map(Framework::to_string).chain(["auto".into()]).collect();
    match key {
        "degree" => {
            json!({"type": "integer", "minimum": 1, "maximum": MAX_DEGREE, "description": "By default, the largest point named."})
        }
        "find" => json!({"enum": FINDS, "default": FINDS[0]}),
        "constraints" => json!({"type": "array", "items": {
            "type": "object", "minProperties": 1, "maxProperties": 1, "additionalProperties": false,
            "properties": properties(&CONSTRAINTS, constraint),
        }}),
        "object" => object("The object whose canonical or minimal image is wanted."),
        "framework" => json!({"enum": frameworks}),
        "scheme" => json!({"enum": SCHEMES, "default": SCHEMES[0]}),
        "approximator" => json!({"enum": APPROXIMATORS}),
        "timeout" => json!({"type": "number", "minimum": 0, "description": "In seconds."}),
        _ => json!({"description": "Any value. The answer repeats it."}),
    }
}

/// A JSON Schema that defines `problem` and `answer`, and that any line of either kind satisfies.
pub fn schema() -> String {
    let number = |description| json!({"type": "string", "pattern": "^[1-9][0-9]*$", "description": description});
    let count = |description| json!({"type": "integer", "minimum": 0, "description": description});
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "One line of Ermine's problems or answers",
        "anyOf": [{"$ref": "#/$defs/problem"}, {"$ref": "#/$defs/answer"}],
        "$defs": {
            "problem": {"type": "object", "additionalProperties": false, "properties": properties(&KEYS, problem)},
            "answer": {"type": "object", "required": ["status"], "properties": {
                "id": problem("id"),
                "status": {"enum": ["solved", "empty", "timeout", "error"]},
                "error": text("The line, the column and the cause."),
                "order": number("The order of the group of solutions, or of an object's stabiliser."),
                "order_at_least": number("After a stop: the order of the subgroup found so far."),
                "generators": {"type": "array", "items": {"type": "string"}, "description": "Generators of that group."},
                "representative": text("A solution, or an element that maps the object to its image."),
                "image": text("The image, in normal form."),
                "scheme": text("The rule that chose the image."),
                "limit": {"enum": ["time", "memory", "nodes", "interrupt"], "description": "What stopped the search."},
                "nodes": count("The nodes of the search tree below the root."),
                "inner_nodes": count("The nodes that the exact approximator searched, if any."),
                "perfect": {"type": "boolean", "description": "Whether every refiner is known to be perfect."},
                "seconds": {"type": "number"},
            }},
        },
    });
    format!("{schema:#}")
}
