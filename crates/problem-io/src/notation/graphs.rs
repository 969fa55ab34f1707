//! Graphs, digraphs and extended graphs.

use std::collections::BTreeMap;

use search::{GraphBuilder, Object, Point, Vertex, name_extras};

use super::{Parsed, Parser};

/// The number of each extra vertex, by name, if extra vertices are allowed.
type Extras<'a> = Option<BTreeMap<&'a str, usize>>;

impl<'a> Parser<'a> {
    /// The rest of `Graph(…)`, `Digraph(…)` or `Extended(…)`.
    pub(super) fn graph(&mut self, name: &str, start: usize) -> Parsed<Object> {
        let (mut builder, open, close) = match name {
            "Graph" => (GraphBuilder::graph(), "{", "}"),
            "Digraph" => (GraphBuilder::digraph(), "[", "]"),
            _ => (GraphBuilder::extended(name_extras), "[", "]"),
        };
        let mut extras: Extras<'a> = (name == "Extended").then(BTreeMap::new);
        let mut more =
            !(self.scan.eat(")") || name == "Digraph" && self.out_neighbours(&mut builder)?);
        while more {
            while let Some([from, to]) = self.scan.tight_pair([open, close], self.notation.largest)
            {
                builder.join(Point::from_index(from - 1), Point::from_index(to - 1), None);
            }
            if self.scan.eat(open) {
                let from = self.vertex(&mut extras)?;
                let is_loop = name == "Graph" && self.scan.peek() == Some(b'}');
                let to = if is_loop {
                    from
                } else {
                    self.scan.expect(",").and_then(|()| self.vertex(&mut extras))?
                };
                self.scan.expect(close)?;
                builder.join(from, to, self.label()?);
            } else if matches!(self.scan.peek(), Some(b'[' | b'{')) {
                return Err(self.scan.expected(if name == "Graph" {
                    "an edge, such as {1,2}"
                } else {
                    "an arc, such as [1,2]"
                }));
            } else {
                builder.vertex(self.vertex(&mut extras)?, self.label()?);
            }
            more = self.scan.more(")")?;
        }
        self.reserve(start, 8 * self.notation.largest)?;
        Ok(builder.build().map_err(|error| self.scan.error_at(start, error))?.into())
    }

    /// GAP's `[[2],[3],[1]])`, if that is what comes.
    fn out_neighbours(&mut self, builder: &mut GraphBuilder) -> Parsed<bool> {
        let start = self.scan.offset();
        if !(self.scan.eat("[") && matches!(self.scan.peek(), Some(b'[' | b']'))) {
            self.scan.rewind(start);
            return Ok(false);
        }
        let mut count = 0;
        let mut more = !self.scan.eat("]");
        while more {
            let row = self.scan.offset();
            self.notation.name_point(count + 1).map_err(|error| self.scan.error_at(row, error))?;
            self.points()?
                .into_iter()
                .for_each(|to| builder.join(Point::from_index(count), to, None));
            count += 1;
            more = self.scan.more("]")?;
        }
        self.scan.expect(")").map(|()| true)
    }

    #[inline]
    fn vertex(&mut self, extras: &mut Extras<'a>) -> Parsed<Vertex> {
        if let Some(extras) = extras.as_mut().filter(|_| !self.scan.at_digit()) {
            let name = self
                .scan
                .word()
                .ok_or_else(|| self.scan.expected("a point, or a name for an extra vertex"))?;
            let next = extras.len();
            return Ok(Vertex::Extra(*extras.entry(name).or_insert(next)));
        }
        self.point().map(Vertex::Point)
    }

    #[inline]
    fn label(&mut self) -> Parsed<Option<&'a str>> {
        if !self.scan.eat(":") {
            return Ok(None);
        }
        self.scan
            .word()
            .map(Some)
            .ok_or_else(|| self.scan.expected("a label: a name or a whole number"))
    }

    /// Counts the memory of something that grows with the degree, however short its text.
    pub(super) fn reserve(&mut self, start: usize, bytes: usize) -> Parsed<()> {
        let degree = self.notation.degree();
        self.notation
            .account
            .add_bytes(bytes, degree)
            .map_err(|error| self.scan.error_at(start, error))
    }
}
