//! graph6, sparse6 and digraph6, as defined by Brendan McKay. Each character holds six bits, plus 63.

use search::perm_core::{check_memory, checkpoint};
use search::{GraphBuilder, GraphKind, Point, Vertex};

use super::{Format, GraphFile, check_vertices, offset};
use crate::Error;
use crate::limits::MAX_LINE_BYTES;

const HEADERS: [(&str, Format); 3] = [
    (">>graph6<<", Format::Graph6),
    (">>sparse6<<", Format::Sparse6),
    (">>digraph6<<", Format::Digraph6),
];

/// The format, and what follows the header and the format's own first character.
fn split(line: &str) -> (Format, &str) {
    let line = HEADERS.iter().find_map(|(header, _)| line.strip_prefix(header)).unwrap_or(line);
    match line.as_bytes().first() {
        Some(b':') => (Format::Sparse6, &line[1..]),
        Some(b'&') => (Format::Digraph6, &line[1..]),
        _ => (Format::Graph6, line),
    }
}

fn is_data(byte: u8) -> bool {
    (63..=126).contains(&byte)
}

/// The number of vertices, and the data after it.
fn size(data: &[u8]) -> Option<(u64, &[u8])> {
    let (digits, rest) = match data {
        [126, 126, rest @ ..] => rest.split_at_checked(6)?,
        [126, rest @ ..] => rest.split_at_checked(3)?,
        _ => data.split_at_checked(1)?,
    };
    Some((digits.iter().fold(0, |n, &byte| n << 6 | u64::from(byte - 63)), rest))
}

fn matrix_bits(format: Format, n: u64) -> u64 {
    if format == Format::Digraph6 {
        n.saturating_mul(n)
    } else {
        n.saturating_mul(n.saturating_sub(1)) / 2
    }
}

/// The bits needed for a vertex in sparse6.
fn width(n: usize) -> u32 {
    usize::BITS - n.saturating_sub(1).leading_zeros()
}

pub(super) fn recognise(line: &str) -> Option<Format> {
    if let Some(&(_, format)) = HEADERS.iter().find(|(header, _)| line.starts_with(header)) {
        return Some(format);
    }
    let (format, data) = split(line);
    let (n, rest) =
        size(data.as_bytes().iter().all(|&byte| is_data(byte)).then_some(data.as_bytes())?)?;
    (format != Format::Graph6 || matrix_bits(format, n).div_ceil(6) == rest.len() as u64)
        .then_some(format)
}

impl GraphFile {
    /// Whether a line is only a header such as `>>graph6<<`, with no graph after it.
    #[doc(hidden)]
    pub fn is_bare_header(line: &str) -> bool {
        HEADERS.iter().any(|(header, _)| line.trim() == *header)
    }

    /// Reads one line of graph6, sparse6 or digraph6, with or without its header. An edge that
    /// sparse6 repeats counts once.
    pub fn from_six(line: &str) -> Result<Self, Error> {
        let (format, data) = split(line.trim());
        let start = offset(line, data);
        if let Some(at) = data.bytes().position(|byte| !is_data(byte)) {
            let message = match data.starts_with(';') {
                true => "incremental sparse6 is not supported; expand it with nauty's `copyg -s`",
                false => "graph6, sparse6 and digraph6 use only the characters from `?` to `~`",
            };
            return Err(Error::at(line, start + at, message));
        }
        let (n, data) = size(data.as_bytes())
            .ok_or_else(|| Error::at(line, start, "the number of vertices is cut short"))?;
        let vertices = check_vertices(line, start, n)?;
        let bytes = data.chunks(1 << 10).inspect(|chunk| checkpoint(8 * chunk.len())).flatten();
        let bits = bytes.flat_map(|byte| (0..6).rev().map(move |bit| (byte - 63) >> bit & 1 == 1));
        if format == Format::Sparse6 {
            return Self::build(vertices, sparse(vertices, bits));
        }
        let expected = matrix_bits(format, n).div_ceil(6);
        if data.len() as u64 != expected {
            let message = format!(
                "{n} vertices need {expected} characters of data, but there are {}",
                data.len()
            );
            return Err(Error::at(line, start, message));
        }
        let directed = format == Format::Digraph6;
        let mut builder = if directed { GraphBuilder::digraph() } else { GraphBuilder::graph() };
        let row =
            |a: Point| Point::all(if directed { vertices } else { a.index() }).map(move |b| (a, b));
        for ((a, b), _) in Point::all(vertices).flat_map(row).zip(bits).filter(|&(_, bit)| bit) {
            builder.join(a, b, None);
        }
        Self::build(vertices, builder)
    }

    /// Writes one line of graph6, sparse6 or digraph6, with no header, if the format can hold the graph.
    pub fn to_six(&self, format: Format) -> Result<String, Error> {
        let (n, directed) = (self.vertices, self.graph.kind() != GraphKind::Graph);
        let plain = |(a, b, label): (Vertex, Vertex, Option<&str>)| match (a, b, label) {
            (Vertex::Point(a), Vertex::Point(b), None) if a.max(b).index() < n => {
                Some((a.index(), b.index()))
            }
            _ => None,
        };
        let arcs: Option<Vec<_>> = self.graph.arcs().map(plain).collect();
        let arcs = arcs.filter(|_| self.graph.vertices().next().is_none());
        let arcs =
            arcs.ok_or_else(|| Error::new("this format cannot hold labels or extra vertices"))?;
        let (prefix, bits) = match format {
            Format::Graph6 | Format::Sparse6 if directed => {
                return Err(Error::new("a digraph needs digraph6"));
            }
            Format::Graph6 if arcs.iter().any(|(a, b)| a == b) => {
                return Err(Error::new("a graph with loops needs sparse6"));
            }
            Format::Sparse6 => (":", sparse_bits(n, arcs)),
            Format::Graph6 | Format::Digraph6
                if matrix_bits(format, n as u64) > MAX_LINE_BYTES as u64 =>
            {
                return Err(Error::new("a graph of so many vertices needs sparse6"));
            }
            Format::Graph6 | Format::Digraph6 => {
                check_memory(matrix_bits(format, n as u64) as usize);
                let mut bits = vec![false; matrix_bits(format, n as u64) as usize];
                for (a, b) in arcs {
                    if format == Format::Graph6 {
                        bits[b * (b - 1) / 2 + a] = true;
                    } else {
                        bits[a * n + b] = true;
                        bits[b * n + a] |= !directed;
                    }
                }
                (if format == Format::Graph6 { "" } else { "&" }, bits)
            }
            _ => return Err(Error::new("only graph6, sparse6 and digraph6 can be written")),
        };
        let (marks, digits) = match n {
            0..63 => (0, 1),
            63..258_048 => (1, 3),
            _ => (2, 6),
        };
        let size = std::iter::repeat_n(63, marks)
            .chain((0..digits).rev().map(|digit| (n as u64 >> (6 * digit) & 63) as u8));
        let data = bits.chunks(6).map(|six| {
            six.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit)) << (6 - six.len())
        });
        Ok(prefix.chars().chain(size.chain(data).map(|six| char::from(six + 63))).collect())
    }
}

/// Each group is a bit that steps the current vertex on, and a vertex that it jumps to or is joined to.
fn sparse(n: usize, mut bits: impl Iterator<Item = bool>) -> GraphBuilder {
    let mut builder = GraphBuilder::graph();
    let mut current = 0;
    while let Some(step) = bits.next()
        && let Some(other) =
            (0..width(n)).try_fold(0, |x, _| Some(x << 1 | usize::from(bits.next()?)))
    {
        current += usize::from(step);
        if other > current {
            current = other;
        } else if current < n {
            builder.join(Point::from_index(other), Point::from_index(current), None);
        }
    }
    builder
}

fn sparse_bits(n: usize, mut edges: Vec<(usize, usize)>) -> Vec<bool> {
    edges.sort_unstable_by_key(|&(a, b)| (b, a));
    let k = width(n);
    let mut bits = Vec::new();
    let mut group = |step: bool, x: usize| {
        bits.extend([step].into_iter().chain((0..k).rev().map(|bit| x >> bit & 1 == 1)))
    };
    let mut current = 0;
    for (a, b) in edges {
        if b > current + 1 {
            group(true, b);
        }
        group(b == current + 1, a);
        current = b;
    }
    // Padding with ones alone would here read as a loop at the last vertex.
    let padding = bits.len().next_multiple_of(6) - bits.len();
    if n == 1 << k && current + 2 == n && padding > k as usize {
        bits.push(false);
    }
    bits.resize(bits.len().next_multiple_of(6), true);
    bits
}
