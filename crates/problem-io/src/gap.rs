//! Objects and answers as expressions that GAP reads with no package loaded.

use std::fmt::{self, Display, Write};

use itertools::Itertools;
use search::perm_core::{check_memory, checkpoint};
use search::{Graph, GraphKind, Group, Image, Object, Vertex, View};

use crate::error::is_unsafe;
use crate::label::is_digits;
use crate::reply::limit_name;
use crate::{Listing, Orbit, Outcome, Reply};

/// An object on `degree` points. Sets and multisets are sorted lists, and a graph is a record that
/// GRAPE and Digraphs take as one of theirs.
pub fn to_gap(degree: usize, object: &Object) -> String {
    let mut text = String::new();
    write_object(&mut text, degree, object).expect("a string takes any text");
    text
}

fn write_object(out: &mut String, degree: usize, object: &Object) -> fmt::Result {
    checkpoint(16);
    check_memory(out.len());
    if let Some(points) = object.as_points() {
        return write!(out, "[{}]", points.iter().inspect(|_| checkpoint(4)).format(","));
    }
    let (sorter, members) = match object.view() {
        View::Group(group) => return write!(out, "{}", group_text(group)),
        View::Graph(graph) => return write_graph(out, degree, graph),
        View::List(members) => (None, members),
        View::Set(members) => (Some("Set"), members),
        View::Multiset(members) => (Some("SortedList"), members),
        _ => return write!(out, "{object}"),
    };
    // GAP cannot compare all kinds with each other, and such members keep our order.
    let sorter = sorter
        .filter(|_| members.iter().map(shape).all_equal_value().is_ok_and(|shape| shape.is_some()));
    sorter.iter().try_for_each(|sorter| write!(out, "{sorter}("))?;
    out.push('[');
    for (at, member) in members.iter().enumerate() {
        out.extend((at > 0).then_some(','));
        write_object(out, degree, member)?;
    }
    out.write_str(if sorter.is_some() { "])" } else { "]" })
}

/// The kind of an object's leaves, if they have one kind that GAP orders. An empty list has points.
fn shape(object: &Object) -> Option<u8> {
    match object.view() {
        View::Point(_) => Some(0),
        View::Perm(_) => Some(1),
        View::Group(_) => Some(2),
        View::List(members) | View::Set(members) | View::Multiset(members)
            if members.is_empty() =>
        {
            Some(0)
        }
        View::List(members) | View::Set(members) | View::Multiset(members) => members
            .iter()
            .map(shape)
            .all_equal_value()
            .ok()?
            .filter(|&kind| kind < 2)
            .map(|kind| 3 * kind),
        _ => None,
    }
}

fn write_graph(out: &mut String, degree: usize, graph: &Graph) -> fmt::Result {
    let order = degree + graph.extras();
    let number = |vertex| match vertex {
        Vertex::Point(point) => point.index() + 1,
        Vertex::Extra(extra) => degree + extra + 1,
    };
    let both_ways = |(from, to, label)| {
        checkpoint(16);
        let back = (graph.kind() == GraphKind::Graph && from != to).then_some((
            number(to),
            number(from),
            label,
        ));
        [(number(from), number(to), label)].into_iter().chain(back)
    };
    let arcs = graph.arcs().flat_map(both_ways).sorted().collect_vec();
    let heads = |from: usize| {
        let run = arcs[arcs.partition_point(|arc| arc.0 < from)..]
            .iter()
            .take_while(move |arc| arc.0 == from);
        format!("[{}]", run.map(|arc| arc.1).format(","))
    };
    write!(
        out,
        "rec(isGraph:=true,order:={order},group:=Group(()),representatives:=[1..{order}],"
    )?;
    write!(
        out,
        "schreierVector:=-[1..{order}],adjacencies:=[{}]",
        (1..=order).map(heads).format(",")
    )?;
    let arc_labels = arcs
        .iter()
        .filter_map(|&(from, to, label)| Some(format!("[{from},{to},{}]", string(label?))))
        .join(",");
    let vertex_labels = graph
        .vertices()
        .filter_map(|(vertex, label)| Some(format!("[{},{}]", number(vertex), string(label?))))
        .join(",");
    let extras =
        if graph.extras() > 0 { format!("{}..{order}", degree + 1) } else { String::new() };
    for (key, list) in
        [("arcLabels", arc_labels), ("vertexLabels", vertex_labels), ("extraVertices", extras)]
    {
        if !list.is_empty() {
            write!(out, ",{key}:=[{list}]")?;
        }
    }
    out.write_char(')')
}

fn group_text(group: &Group) -> impl Display {
    format!("Group([{}],())", group.sparse_generators().iter().format(","))
}

/// GAP's strings are bytes, with escapes in octal.
fn string(text: &str) -> String {
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if is_unsafe(c) => {
            c.encode_utf8(&mut [0; 4]).bytes().map(|byte| format!("\\{byte:03o}")).join("")
        }
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).join(""))
}

impl Reply {
    /// An image alone, or the table or the matrix that it stands for.
    #[doc(hidden)]
    pub fn image_for_gap(&self, image: &Object) -> String {
        self.names.terms.show(image, true).unwrap_or_else(|| to_gap(self.degree, image))
    }

    /// The answer as a record of GAP, on one line. It has the keys of [`to_json`](Self::to_json) that
    /// are about the answer, with `group` for `generators`, and `fail` as the representative of "none".
    pub fn to_gap(&self) -> String {
        let mut fields = Vec::new();
        fields.extend(self.id.as_ref().map(|id| {
            ("id", if is_digits(id) { id.clone() } else { string(id.trim_matches('"')) })
        }));
        let (status, representative, found) = match &self.outcome {
            Outcome::Invalid(error) => {
                fields.push(("error", string(&error.to_string())));
                ("error", None, None)
            }
            Outcome::Orbits(summary, reason) => {
                let keys = if reason.is_some() {
                    ["count_at_least", "total_at_least"]
                } else {
                    ["count", "total"]
                };
                fields.extend(reason.map(|reason| ("limit", string(limit_name(reason)))));
                fields.extend(
                    keys.into_iter().zip([summary.count.to_string(), summary.total.to_string()]),
                );
                (if reason.is_some() { "timeout" } else { "solved" }, None, None)
            }
            Outcome::Representatives(summary, sets) => {
                let sets = sets.iter().map(|set| to_gap(self.degree, &Object::set(set))).join(",");
                fields.extend([
                    ("count", summary.count.to_string()),
                    ("total", summary.total.to_string()),
                    ("representatives", format!("[{sets}]")),
                ]);
                ("solved", None, None)
            }
            Outcome::Listed(summary, orbits, listing) => {
                let shown =
                    if *listing == Listing::Full { Orbit::to_gap } else { Orbit::image_for_gap };
                let orbits = orbits.iter().inspect(|_| checkpoint(64)).map(shown).join(",");
                fields.extend([
                    ("count", summary.count.to_string()),
                    ("total", summary.total.to_string()),
                    ("representatives", format!("[{orbits}]")),
                ]);
                ("solved", None, None)
            }
            Outcome::Subspace(answer) => {
                fields.extend(answer.for_gap());
                ("solved", None, None)
            }
            Outcome::Empty => ("empty", Some("fail".to_owned()), None),
            Outcome::Solved(x, group) => {
                ("solved", Some(x.to_string()), group.as_ref().map(|group| ("order", group)))
            }
            Outcome::Image(Image { object, representative, stabiliser, scheme, .. }) => {
                fields.extend([
                    ("image", self.image_for_gap(object)),
                    ("scheme", string(&scheme.to_string())),
                ]);
                ("solved", Some(representative.to_string()), Some(("order", stabiliser)))
            }
            Outcome::Stopped(reason, found) => {
                fields.push(("limit", string(limit_name(*reason))));
                ("timeout", None, Some(("order_at_least", found)))
            }
        };
        fields.insert(usize::from(self.id.is_some()), ("status", string(status)));
        fields.extend(representative.map(|x| ("representative", x)));
        if let Some((key, group)) = found {
            fields.extend([
                (key, self.order(group).to_string()),
                ("group", group_text(group).to_string()),
            ]);
        }
        fields.extend(
            self.code.iter().filter(|_| status == "solved").flat_map(|code| code.for_gap()),
        );
        fields.extend(self.orbit_lists().map(|orbits| ("orbits", orbits)));
        fields.extend(self.lists().map(|(key, texts)| {
            (key, format!("[{}]", texts.iter().map(|text| string(text)).format(",")))
        }));
        format!(
            "rec({})",
            fields.iter().format_with(",", |(key, value), f| f(&format_args!("{key}:={value}")))
        )
    }
}
