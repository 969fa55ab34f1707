//! An edge list whose labels are numbers may really be the blocks of a design, or a small matrix.

use itertools::Itertools;
use search::perm_core::check_memory;

use super::blocks::is_regular;
use super::reading::Reading;
use super::rows::{Cell, Row};
use crate::Error;

/// The rows so far, while each is three numbers.
pub(super) struct Triples(Option<Vec<[usize; 3]>>);

impl Triples {
    pub(super) fn new(is_in_doubt: bool) -> Self {
        Self(is_in_doubt.then(Vec::new))
    }

    pub(super) fn push(&mut self, row: &Row<'_>) {
        let number = |cell: &Cell<'_>| cell.whole()?.try_into().ok();
        self.0 = self.0.take().and_then(|mut triples| {
            check_memory(64 * triples.len());
            triples.push(row.iter().map_while(number).collect_array()?);
            Some(triples)
        });
    }

    pub(super) fn check(self, reading: &mut Reading<'_>) -> Result<(), Error> {
        let triples = self.0.unwrap_or_default();
        if triples.len() == 3 && triples.iter().flatten().all(|&number| number <= 1) {
            reading.warn(
                "this is read as three labelled edges; for an adjacency matrix, use --from matrix",
            );
        }
        if triples.len() < 2 || triples.iter().any(|[a, b, c]| a == b || b == c || a == c) {
            return Ok(());
        }
        let distinct = |columns: std::ops::Range<usize>| {
            triples.iter().flat_map(|triple| &triple[columns.clone()]).unique().count()
        };
        let (points, is_long) = (distinct(0..3), triples.len() >= 4);
        if is_long && points < 3 * triples.len() && is_regular(&triples) {
            return Err(Error::new(
                "every number is in equally many of these triples; use --from blocks for a design, \
                 --from edges for labelled edges, or --from lists for adjacency lists",
            ));
        }
        let are_increasing = triples.iter().all(|triple| triple.is_sorted()) && distinct(2..3) > 1;
        let are_vertices = is_long && distinct(0..2) == points && 3 * distinct(2..3) > points;
        if are_increasing || are_vertices {
            reading.warn("the third number of each line is read as the edge's label; for blocks of three, use --from blocks");
        }
        Ok(())
    }
}
