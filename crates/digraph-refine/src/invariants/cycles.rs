//! An invariant that equitable refinement cannot see: the lengths of alternating cycles.
//!
//! In an equitable partition, links of one kind may pair vertices off, directly or through a vertex
//! with just two open neighbours. Two such matchings together form paths and cycles, and the
//! stabiliser of the stack preserves their lengths. In a Steiner triple system or a Latin square
//! this tells most pairs of points apart, which saves a whole level of the search.

use itertools::Itertools;
use partition_refine::{Cell, Partition, mix};
use perm_core::{Point, UnionFind, checkpoint};

use crate::layer::Layer;

type Matching = Vec<(Point, Point)>;

/// A colour for each matched point, from the size of its component in each pair of matchings.
pub(crate) fn colours(partition: &Partition, layers: &[Layer], most: usize) -> Vec<(Point, u64)> {
    let open = partition.cells_from(0).filter(|&cell| partition.size(cell) > 2);
    let in_layer =
        |layer| open.clone().flat_map(move |cell| View { partition, layer }.matchings(cell, most));
    let matchings: Vec<Matching> = layers.iter().flat_map(in_layer).take(most).collect();
    let mut colours = Vec::new();
    for (i, j) in (0..matchings.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        checkpoint(partition.degree());
        let mut components = UnionFind::new(partition.degree());
        matchings[i].iter().chain(&matchings[j]).for_each(|&(a, b)| _ = components.union(a, b));
        for &(a, b) in &matchings[i] {
            let colour = mix((i + most * j) as u64, components.size(a) as u64);
            colours.extend([(a, colour), (b, colour)]);
        }
    }
    colours
}

#[derive(Clone, Copy)]
struct View<'a> {
    partition: &'a Partition,
    layer: &'a Layer,
}

impl View<'_> {
    /// The neighbours that are not alone in their cells, each with its cell and the kind of its link.
    fn open_neighbours(self, vertex: Point) -> impl Iterator<Item = ((Cell, u64), Point)> {
        let links = self.layer.links(vertex, self.partition.degree()).iter();
        let ends = links.map(move |link| (self.layer.outward(link.to()), link.kind()));
        let classed = ends.map(move |(end, kind)| ((self.partition.cell_of(end), kind), end));
        classed.filter(move |&((cell, _), _)| self.partition.size(cell) > 1)
    }

    /// The matchings of points that the members of `cell` take part in, or mediate. One member
    /// suggests them and all must agree, so that a collision of hashes cannot make them arbitrary.
    fn matchings(self, cell: Cell, most: usize) -> Vec<Matching> {
        let (partition, members) = (self.partition, self.partition.members(cell));
        let mediated = |&hub: &Point| {
            let ((a, from), (b, to)) = self.open_neighbours(hub).collect_tuple()?;
            let is_end = |end: Cell| {
                end != cell
                    && partition.holds_points(end)
                    && partition.size(end) == members.len() << usize::from(a.0 == b.0)
            };
            (is_end(a.0) && is_end(b.0)).then_some((from, to))
        };
        match members.iter().map(mediated).collect() {
            Some(matching) => return vec![matching],
            None if !partition.holds_points(cell) => return Vec::new(),
            None => {}
        }
        let pairs_off = |&(other, _): &(Cell, u64)| {
            other >= cell && partition.holds_points(other) && partition.size(other) == members.len()
        };
        let matching = |class| {
            let partner = |&point: &Point| {
                let (_, partner) = self
                    .open_neighbours(point)
                    .filter(|&(found, _)| found == class)
                    .exactly_one()
                    .ok()?;
                Some((point, partner))
            };
            members.iter().map(partner).collect()
        };
        let classes = self
            .open_neighbours(members[0])
            .map(|(class, _)| class)
            .filter(pairs_off)
            .sorted_unstable();
        let single = classes.dedup_with_count().filter(|&(count, _)| count == 1);
        single.filter_map(|(_, class)| matching(class)).take(most).collect()
    }
}
