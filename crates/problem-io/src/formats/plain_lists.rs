//! Telling adjacency lists that are bare rows of numbers from blocks. The evidence is that they
//! describe a graph: each vertex has one row, and each edge is in the rows of both its ends.

use itertools::Itertools;
use search::perm_core::check_memory;

use super::preview::after_titles;
use super::rows::{Cell, rows};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// Each row starts with its vertex.
    Headed,
    /// The rows are in the order of the vertices, which count from this.
    InOrder(usize),
    /// As in METIS: a row of counts, and then the rows of the vertices from 1.
    Counted,
}

pub(super) fn numbers(text: &str) -> Option<Vec<Vec<usize>>> {
    let mut bytes = 0;
    let numbers = |row: Vec<Cell<'_>>| {
        bytes += 32 + 24 * row.len();
        check_memory(bytes);
        row.iter().map(|cell| cell.whole()?.try_into().ok()).collect()
    };
    after_titles(rows(text)).map(numbers).collect()
}

fn is_simple_graph<'a>(lists: impl Iterator<Item = (usize, &'a [usize])>) -> bool {
    let arcs = lists
        .flat_map(|(from, list)| list.iter().map(move |&to| (from, to)))
        .sorted()
        .collect_vec();
    arcs.iter().all(|&(from, to)| from != to && arcs.binary_search(&(to, from)).is_ok())
}

pub(super) fn shape(rows: &[Vec<usize>]) -> Option<Shape> {
    let in_order = |rows: &[Vec<usize>], first| {
        is_simple_graph((first..).zip(rows.iter().map(|row| &row[..])))
    };
    let (first, rest) = rows.split_first()?;
    let arcs: usize = rest.iter().map(Vec::len).sum();
    if matches!(first[..], [n, m] | [n, m, 0] if n == rest.len() && m.checked_mul(2) == Some(arcs))
        && in_order(rest, 1)
    {
        return Some(Shape::Counted);
    }
    let heads = rows.iter().map(|row| row[0]).sorted().collect_vec();
    let has_every_head = heads.windows(2).all(|pair| pair[0] < pair[1])
        && rows.iter().flatten().all(|vertex| heads.binary_search(vertex).is_ok());
    // networkx writes each edge once, so the last vertex is alone in its row.
    let ends_alone = rows.len() > 1 && rows.last()?.len() == 1;
    if has_every_head && (ends_alone || is_simple_graph(rows.iter().map(|row| (row[0], &row[1..]))))
    {
        return Some(Shape::Headed);
    }
    [0, 1].into_iter().find(|&first| in_order(rows, first)).map(Shape::InOrder)
}
