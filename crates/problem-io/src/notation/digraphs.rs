//! Digraphs as GAP's Digraphs package makes and prints them. A repeated arc has its count as its label.

use itertools::{Itertools, iproduct};
use search::perm_core::check_memory;
use search::{GraphBuilder, Object, Point};

use super::{Parsed, Parser};
use crate::graph_files::{Format, Six};

pub(super) const DIGRAPHS: [&str; 13] = [
    "DigraphFromGraph6String",
    "DigraphFromSparse6String",
    "DigraphFromDigraph6String",
    "DigraphFromDiSparse6String",
    "DigraphByEdges",
    "DigraphByOutNeighbours",
    "DigraphByOutNeighbors",
    "DigraphNC",
    "CycleDigraph",
    "ChainDigraph",
    "CompleteDigraph",
    "EmptyDigraph",
    "NullDigraph",
];

type Arcs = Vec<(Point, Point)>;

impl Parser<'_> {
    /// A list of lists of points.
    pub(super) fn lists(&mut self) -> Parsed<Vec<Vec<Point>>> {
        self.scan.expect("[")?;
        let (mut lists, mut more) = (Vec::new(), !self.scan.eat("]"));
        while more {
            let (start, list) = (self.scan.offset(), self.points()?);
            self.reserve(start, 32 + 4 * list.len())?;
            lists.push(list);
            more = self.scan.more("]")?;
        }
        Ok(lists)
    }

    fn skip_filter(&mut self) {
        if self.scan.eat_words("IsMutableDigraph") || self.scan.eat_words("IsImmutableDigraph") {
            self.scan.eat(",");
        }
    }

    /// The rest of `Digraph([[2],[3],[1]])` or `Digraph(n, sources, ranges)`, if that is what comes.
    pub(super) fn gap_digraph(&mut self, start: usize) -> Parsed<Option<Object>> {
        self.skip_filter();
        let first = self.scan.offset();
        let has_lists = self.scan.eat("[") && matches!(self.scan.peek(), Some(b'[' | b']'));
        self.scan.rewind(first);
        if has_lists {
            let lists = self.lists()?;
            self.scan.expect(")")?;
            let arcs = lists
                .iter()
                .enumerate()
                .flat_map(|(from, list)| list.iter().map(move |&to| (Point::from_index(from), to)));
            // A list too few is no digraph in GAP, but has only one meaning.
            let size =
                lists.iter().flatten().map(|to| to.index() + 1).fold(lists.len(), usize::max);
            return self.counted(arcs.collect(), size, start).map(Some);
        }
        let before = self.notation.account.clone();
        let Some((size, sources, ranges)) = self.sources_and_ranges() else {
            self.notation.account = before;
            self.scan.rewind(first);
            return Ok(None);
        };
        if sources.len() != ranges.len() {
            return Err(self
                .scan
                .error_at(start, "the lists of sources and of ranges must be equally long"));
        }
        if sources.len() == 2 {
            if sources[1] != ranges[0] || sources == ranges {
                self.notation.warn("Digraph(n,[a,b],[c,d]) is ambiguous, and is read as a vertex and two arcs; for GAP's sources and ranges, write Digraph([a,c],[b,d],n)");
            }
            self.scan.rewind(first);
            return Ok(None);
        }
        self.counted(sources.into_iter().zip(ranges).collect(), size, start).map(Some)
    }

    fn sources_and_ranges(&mut self) -> Option<(usize, Vec<Point>, Vec<Point>)> {
        let size = self.scan.number()?;
        let mut list = || {
            (self.scan.eat(",") && self.scan.peek() == Some(b'['))
                .then(|| self.points().ok())
                .flatten()
        };
        let (sources, ranges) = (list()?, list()?);
        self.scan.eat(")").then_some((size, sources, ranges))
    }

    fn counted(&mut self, mut arcs: Arcs, size: usize, start: usize) -> Parsed<Object> {
        arcs.sort_unstable();
        let mut builder = GraphBuilder::digraph();
        for (count, (from, to)) in arcs.into_iter().dedup_with_count() {
            builder.join(from, to, (count > 1).then(|| count.to_string()).as_deref());
        }
        self.build(builder, start, Some(size))
    }

    /// The rest of a call of one of [`DIGRAPHS`].
    pub(super) fn named_digraph(&mut self, name: &str, start: usize) -> Parsed<Object> {
        self.skip_filter();
        let (size, arcs) = match name {
            "DigraphByEdges" => self.by_edges(start)?,
            _ if name.starts_with("DigraphFrom") => self.encoded(name)?,
            _ if name.starts_with("Digraph") => {
                return self
                    .gap_digraph(start)?
                    .ok_or_else(|| self.scan.expected("lists of out-neighbours"));
            }
            _ => self.of_size(name, start)?,
        };
        self.scan.expect(")")?;
        self.counted(arcs, size, start)
    }

    fn by_edges(&mut self, start: usize) -> Parsed<(usize, Arcs)> {
        let arcs: Option<Arcs> =
            self.lists()?.into_iter().map(|list| list.into_iter().collect_tuple()).collect();
        let arcs =
            arcs.ok_or_else(|| self.scan.error_at(start, "each edge is a list of two vertices"))?;
        let stated = if self.scan.eat(",") { self.scan.number() } else { None };
        let largest = arcs.iter().map(|&(from, to)| from.max(to).index() + 1).max();
        Ok((stated.or(largest).unwrap_or(0), arcs))
    }

    fn of_size(&mut self, name: &str, start: usize) -> Parsed<(usize, Arcs)> {
        let size =
            self.scan.number().ok_or_else(|| self.scan.expected("the number of vertices"))?;
        self.notation.name_point(size).map_err(|error| self.scan.error_at(start, error))?;
        self.expand(
            start,
            if name == "CompleteDigraph" { size.saturating_mul(size) } else { size },
        )?;
        let points = (0..size).map(Point::from_index);
        let arcs = match name {
            "CycleDigraph" => points.circular_tuple_windows().collect(),
            "ChainDigraph" => points.tuple_windows().collect(),
            "CompleteDigraph" => {
                iproduct!(points.clone(), points).filter(|(from, to)| from != to).collect()
            }
            _ => Vec::new(),
        };
        Ok((size, arcs))
    }

    fn encoded(&mut self, name: &str) -> Parsed<(usize, Arcs)> {
        let at = self.scan.offset();
        let written = self
            .scan
            .quoted(b'"')
            .ok_or_else(|| self.scan.expected("a string in double quotes"))?;
        let text =
            written.split("\\\\").map(|part| part.replace("\\n", "").replace('\\', "")).join("\\");
        let is_disparse = name.contains("DiSparse");
        // Old versions of the package start digraph6 with `+`, and list the matrix by columns.
        let is_transposed = text.starts_with('+');
        let line = match text.chars().next() {
            Some('.') if is_disparse => text.replacen('.', ":", 1),
            Some('+') => text.replacen('+', "&", 1),
            _ if is_disparse => {
                return Err(self.scan.error_at(at, "disparse6 starts with a full stop"));
            }
            _ => text,
        };
        let six = Six::new(&line).map_err(|error| self.scan.error_at(at, error.message()))?;
        let mut arcs = Arcs::new();
        let mut add = |from, to| {
            if arcs.len() == arcs.capacity() {
                check_memory(2 * size_of_val(&arcs[..]));
            }
            arcs.push((Point::from_index(from), Point::from_index(to)));
        };
        if is_disparse {
            six.for_each_disparse_arc(add);
        } else {
            let is_directed = six.format == Format::Digraph6;
            six.for_each_pair(|from, to, is_joined| {
                let is_back = is_transposed || !is_directed && from != to;
                [(from, to, !is_transposed), (to, from, is_back)]
                    .into_iter()
                    .filter(|arc| arc.2 && is_joined)
                    .for_each(|(from, to, _)| add(from, to));
            });
        }
        Ok((six.vertices, arcs))
    }
}
