//! The JSON Schema of problems and answers.

use serde_json::{Map, Value, json};

use crate::codes::EQUIVALENCES;
use crate::json::{APPROXIMATORS, CONSTRAINTS, FINDS, FRAMEWORKS, KEYS, ORBIT_KEYS, SCHEMES};
use crate::limits::MAX_DEGREE;

fn text(description: &str) -> Value {
    json!({"type": "string", "description": description})
}

fn described(definition: &str, description: &str) -> Value {
    json!({"$ref": format!("#/$defs/{definition}"), "description": description})
}

fn pair(first: Value, second: Value, description: &str) -> Value {
    json!({"type": "array", "prefixItems": [first, second], "minItems": 2, "maxItems": 2, "description": description})
}

fn properties(keys: &[&str], describe: impl Fn(&str) -> Value) -> Map<String, Value> {
    keys.iter().map(|&key| (key.to_owned(), describe(key))).collect()
}

fn constraint(key: &str) -> Value {
    let (group, object) = (described("group", "A group."), described("object", "An object."));
    match key {
        "in" => described("group", "A group that the permutation lies in."),
        "coset" => pair(
            group,
            text("A permutation."),
            "A group G and a permutation x: the permutation lies in Gx.",
        ),
        "transport" => pair(
            object.clone(),
            object,
            "Two objects: the permutation maps the first to the second.",
        ),
        "two_closure" => described("group", "A group in whose 2-closure the permutation lies."),
        _ => described("object", "An object that the permutation fixes."),
    }
}

/// A null counts as no value.
fn problem(key: &str) -> Value {
    let choice =
        |names: &[&str]| json!({"enum": names.iter().map(Some).chain([None]).collect::<Vec<_>>()});
    let with_default = |names: &[&str]| json!({"enum": choice(names)["enum"], "default": names[0]});
    match key {
        "degree" => {
            json!({"type": ["integer", "null"], "minimum": 1, "maximum": MAX_DEGREE, "description": "By default, the largest point named."})
        }
        "find" => with_default(&FINDS),
        "constraints" => json!({"type": ["array", "null"], "items": {
            "type": "object", "minProperties": 1, "maxProperties": 1, "additionalProperties": false,
            "properties": properties(&CONSTRAINTS, constraint),
        }}),
        "object" => {
            json!({"anyOf": [{"type": "null"}, described("object", "The object whose canonical or minimal image is wanted.")]})
        }
        "framework" => choice(&FRAMEWORKS),
        "scheme" => with_default(&SCHEMES),
        "equivalence" => with_default(&EQUIVALENCES),
        "approximator" => choice(&APPROXIMATORS),
        "size" => {
            json!({"type": ["integer", "null"], "minimum": 0, "maximum": MAX_DEGREE, "description": "Of the subsets whose orbits are counted."})
        }
        "avoid" => {
            let points = json!({"type": ["array", "object"], "maxProperties": 0, "items": {"type": "integer", "minimum": 1}});
            let sets = json!({"type": ["string", "array", "null"], "items": points});
            json!({"anyOf": [points, sets], "description": "Sets of which those subsets hold no image."})
        }
        "list" => {
            json!({"enum": [false, true, "full", null], "description": "Whether the answer has a representative of each of those orbits, and with `full` its stabiliser too."})
        }
        "colours" => {
            let counts = json!({"anyOf": [{"type": "integer", "minimum": 1}, {"type": "array", "minItems": 1, "items": {"type": "integer", "minimum": 0}}]});
            let on =
                json!({"type": ["string", "array"], "items": {"type": "integer", "minimum": 1}});
            let sites = json!({"type": "object", "required": ["on", "counts"], "additionalProperties": false, "properties": {"on": on, "counts": counts}});
            json!({"anyOf": [{"type": "null"}, counts, {"type": "array", "minItems": 1, "items": sites}], "description": "Of the colourings whose orbits are counted: a number of colours, a count for each, or either on each of some sites."})
        }
        "dimension" => {
            json!({"type": ["integer", "null"], "minimum": 0, "description": "Of the subspaces whose orbits under a matrix group are counted."})
        }
        "part" => {
            json!({"type": ["string", "null"], "description": "Such as 2/5: one of disjoint parts of those orbits."})
        }
        "timeout" => {
            json!({"type": ["number", "null"], "minimum": 0, "description": "In seconds."})
        }
        _ => json!({"description": "Any value. The answer repeats it."}),
    }
}

/// Which keys go with each value of `find`.
fn goals() -> Value {
    let (absent, given) = (json!({"type": "null"}), json!({"not": {"type": "null"}}));
    let one_group = json!({"maxItems": 1, "items": {"required": ["in"]}});
    let points = json!({"type": ["string", "array", "object"], "maxProperties": 0, "items": {"type": "integer"}});
    let goal = |required: &[&str], mut properties: Value| {
        ["object", "scheme"]
            .into_iter()
            .chain(ORBIT_KEYS)
            .for_each(|key| properties[key] = properties.get(key).unwrap_or(&absent).clone());
        json!({"required": required, "properties": properties})
    };
    json!([
        goal(&[], json!({"find": {"enum": ["all", "one", null]}})),
        goal(
            &["find", "object"],
            json!({"find": {"enum": ["canonical"]}, "object": given, "constraints": one_group, "scheme": {}})
        ),
        goal(
            &["find", "object"],
            json!({"find": {"enum": ["minimal"]}, "object": points, "constraints": one_group})
        ),
        goal(
            &["find", "size"],
            json!({"find": {"enum": ["orbits"]}, "size": given, "constraints": one_group, "avoid": {}, "part": {}, "list": {}})
        ),
        goal(
            &["find", "colours"],
            json!({"find": {"enum": ["orbits"]}, "colours": given, "constraints": one_group, "part": {}, "list": {}})
        ),
        goal(
            &["find", "dimension", "constraints"],
            json!({"find": {"enum": ["orbits"]}, "dimension": given, "constraints": one_group, "part": {}, "list": {}})
        ),
    ])
}

fn answer() -> Value {
    let number = |description| json!({"type": "string", "pattern": "^[1-9][0-9]*$", "description": description});
    let texts = |description| json!({"type": "array", "items": {"type": "string"}, "description": description});
    let tally =
        |description| json!({"type": "string", "pattern": "^[0-9]+$", "description": description});
    let count = |description| json!({"type": "integer", "minimum": 0, "description": description});
    json!({"type": "object", "required": ["status"], "properties": {
        "id": problem("id"),
        "status": {"enum": ["solved", "empty", "timeout", "error"]},
        "error": text("The line, the column and the cause."),
        "order": number("The order of the group of solutions, or of an object's stabiliser."),
        "order_at_least": number("After a stop: the order of the subgroup found so far."),
        "count": tally("The number of orbits."),
        "total": tally("The sum of their lengths."),
        "representatives": {"type": "array", "items": {"anyOf": [{"type": "string"}, {"$ref": "#/$defs/orbit"}]}, "description": "With `list`, one for each."},
        "count_at_least": tally("After a stop: the orbits found so far."),
        "total_at_least": tally("The sum of their lengths."),
        "generators": texts("Generators of that group."),
        "representative": text("A solution, or an element that maps the object to its image."),
        "map": described("isometry", "The representative as a whole map between codes, unless only permutations are allowed."),
        "automorphisms": {"type": "array", "items": {"$ref": "#/$defs/isometry"}, "description": "In that case, generators of the maps that `order` counts."},
        "image": text("The image, in normal form."),
        "scheme": text("The rule that chose the image."),
        "limit": {"enum": ["time", "memory", "nodes", "interrupt"], "description": "What stopped the search."},
        "nodes": count("The nodes of the search tree below the root."),
        "inner_nodes": count("The nodes that the exact approximator searched, if any."),
        "perfect": {"type": "boolean", "description": "Whether every refiner is known to be perfect."},
        "orbits": {"type": "array", "items": {"type": "array", "items": {"type": "integer"}}, "description": "With --orbits, those of the group."},
        "first_point": {"enum": [0], "description": "With --first-vertex 0, where the points of the answer count from 0."},
        "names": texts("The name of each point, if a file names its vertices."),
        "target_names": texts("The same for a transporter's second file."),
        "warnings": texts("Where the problem had a second reading."),
        "seconds": {"type": "number"},
    }})
}

/// A JSON Schema that defines `problem` and `answer`, and that any line of either kind satisfies.
pub fn schema() -> String {
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "One line of Ermine's problems or answers",
        "anyOf": [{"$ref": "#/$defs/problem"}, {"$ref": "#/$defs/answer"}],
        "$defs": {
            "problem": {
                "description": "What `ermine solve` accepts, given strings that are in the notation, points and sizes within the degree, and no key twice.",
                "type": "object", "additionalProperties": false, "properties": properties(&KEYS, problem), "anyOf": goals(),
            },
            "group": {"anyOf": [text("In the notation."), {
                "description": "A group with the order that the writer vouches for.",
                "type": "object", "required": ["group", "order"], "additionalProperties": false,
                "properties": {"group": {"type": "string"}, "order": {"type": ["string", "integer"], "minimum": 1}},
            }]},
            "object": {"anyOf": [{"$ref": "#/$defs/group"}, {"$ref": "#/$defs/points"}]},
            "points": {"description": "JSON that is also in the notation: a point, the empty set, or a list of such.", "anyOf": [
                {"type": "integer", "minimum": 1, "maximum": MAX_DEGREE},
                {"type": "object", "maxProperties": 0},
                {"type": "array", "items": {"$ref": "#/$defs/points"}},
            ]},
            "isometry": {
                "description": "It raises each entry of a word to the power p^frobenius, multiplies it by its scalar, and then moves it.",
                "type": "object", "required": ["permutation", "scalars", "frobenius"],
                "properties": {"permutation": {"type": "string"}, "scalars": {"type": "array", "items": {"type": "integer"}}, "frobenius": {"type": "integer"}},
            },
            "orbit": {
                "description": "A representative, the order and generators of its stabiliser, and the length of its orbit.",
                "type": "object", "required": ["image", "order", "generators", "length"],
                "properties": {"image": {"type": "string"}, "order": {"type": "string"}, "generators": {"type": "array", "items": {"type": "string"}}, "length": {"type": "string"}},
            },
            "answer": answer(),
        },
    });
    format!("{schema:#}")
}
