//! DIMACS: `p edge VERTICES EDGES`, then `e A B` for each edge and, as in bliss, `n VERTEX COLOUR`.

use search::perm_core::checkpoint;
use search::{GraphBuilder, Point};

use super::{GraphFile, check_vertices, offset};
use crate::Error;

/// The words of each line that is not a comment.
fn statements(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = text
        .lines()
        .inspect(|line| checkpoint(4 * line.len()))
        .map(|line| line.split_whitespace().take(5).collect::<Vec<_>>());
    lines.filter(|words| words.first().is_some_and(|word| !word.starts_with(['c', '#', '%'])))
}

pub(super) fn recognise(text: &str) -> bool {
    statements(text).next().is_some_and(|words| words.len() == 4 && words[0] == "p")
}

impl GraphFile {
    /// Reads a graph in DIMACS. A colour becomes a label, except that colour 0 is none.
    pub fn from_dimacs(text: &str, directed: bool) -> Result<Self, Error> {
        let error = |word, message: &str| Error::at(text, offset(text, word), message);
        let number = |word: &str| {
            word.parse::<u64>()
                .map_err(|_| Error::at(text, offset(text, word), "expected a whole number"))
        };
        let mut statements = statements(text);
        let header = statements.next().unwrap_or_else(|| vec![text]);
        let ["p", _, vertices, edges] = header[..] else {
            return Err(error(header[0], "expected the line `p edge VERTICES EDGES`"));
        };
        let (count, promised) =
            (check_vertices(text, offset(text, vertices), number(vertices)?)?, number(edges)?);
        let vertex = |word| match number(word)? {
            number if (1..=count as u64).contains(&number) => {
                Ok(Point::from_index(number as usize - 1))
            }
            _ => Err(error(word, &format!("the vertices are numbered from 1 to {count}"))),
        };
        let mut builder = if directed { GraphBuilder::digraph() } else { GraphBuilder::graph() };
        let mut found = 0u64;
        for words in statements {
            match words[..] {
                ["e", a, b] => {
                    builder.join(vertex(a)?, vertex(b)?, None);
                    found += 1;
                }
                ["n", v, colour] => builder.vertex(
                    vertex(v)?,
                    (number(colour)? != 0).then(|| colour.trim_start_matches('+')),
                ),
                _ => {
                    return Err(error(
                        words[0],
                        "expected `e A B`, `n VERTEX COLOUR` or a comment",
                    ));
                }
            }
        }
        // Some files list each edge both ways and count it once, and some the other way round.
        if ![promised, promised.saturating_mul(2)].contains(&found) && 2 * found != promised {
            return Err(error(
                edges,
                &format!("this promises {promised} edges, but {found} follow; is the file whole?"),
            ));
        }
        Self::build(count, builder)
    }
}
