//! The arcs of a file, held until it is known how vertices are numbered and whether arcs are edges.

use std::collections::BTreeMap;

use itertools::{EitherOrBoth, Itertools};
use search::GraphBuilder;
use search::perm_core::{check_memory, checkpoint};

use super::reading::{Contents, Reading};
use super::vertices::Numbering;
use crate::Error;

#[derive(Default)]
pub(super) struct Arcs {
    /// Two ids and a label's number, which is 0 for none.
    arcs: Vec<[u32; 3]>,
    labels: BTreeMap<String, u32>,
    label_bytes: usize,
    no_labels: bool,
    pub(super) colours: Vec<(usize, String)>,
}

impl Arcs {
    pub(super) fn new(reading: &Reading<'_>) -> Self {
        Self { no_labels: reading.hints.no_labels, ..Self::default() }
    }

    pub(super) fn push(&mut self, from: usize, to: usize, label: Option<&str>) {
        let number = label.filter(|_| !self.no_labels).map_or(0, |label| {
            self.labels.get(label).copied().unwrap_or_else(|| {
                self.label_bytes += 64 + label.len();
                check_memory(self.label_bytes);
                let next = self.labels.len() as u32 + 1;
                *self.labels.entry(label.to_owned()).or_insert(next)
            })
        });
        if self.arcs.len() == self.arcs.capacity() {
            checkpoint(self.arcs.len());
            check_memory(2 * size_of_val(&self.arcs[..]));
        }
        self.arcs.push([from as u32, to as u32, number]);
    }

    /// How many arcs there are, and how many of them have their reverse, with the same label.
    pub(super) fn mutual(&mut self) -> (usize, usize) {
        self.arcs.sort_unstable();
        self.arcs.dedup();
        checkpoint(32 * self.arcs.len());
        let reversed =
            self.arcs.iter().map(|&[from, to, label]| [to, from, label]).sorted_unstable();
        let pairs = self.arcs.iter().copied().merge_join_by(reversed, Ord::cmp);
        (self.arcs.len(), pairs.filter(EitherOrBoth::is_both).count())
    }

    pub(super) fn is_symmetric(&mut self) -> bool {
        let (all, mutual) = self.mutual();
        all == mutual
    }

    /// In a matrix whose entries are all 0 or 1, a 1 is an arc and no label.
    pub(super) fn drop_ones(&mut self) {
        if self.labels.keys().eq(["1"]) {
            self.labels.clear();
        }
    }

    pub(super) fn graph(self, numbering: Numbering, directed: bool) -> Result<Contents, Error> {
        let mut builder = if directed { GraphBuilder::digraph() } else { GraphBuilder::graph() };
        let mut labels = vec![None; self.labels.len() + 1];
        self.labels.iter().for_each(|(label, &number)| labels[number as usize] = Some(&label[..]));
        for [from, to, label] in self.arcs {
            let label = labels.get(label as usize).copied().flatten();
            builder.join(numbering.point(from as usize), numbering.point(to as usize), label);
        }
        for (id, colour) in &self.colours {
            builder.vertex(numbering.point(*id), Some(&colour[..]).filter(|&colour| colour != "0"));
        }
        Ok(numbering.contents(builder.build().map_err(Error::new)?))
    }
}
