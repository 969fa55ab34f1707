//! Folding a stack that falls apart, after Junttila and Kaski.
//!
//! Links to fixed points say nothing that the cells do not, and between two cells the missing links
//! say as much as those that are there. With the fewer of the two, the open vertices may fall into
//! parts. Each is labelled on its own, and sorting them labels the whole. The stabiliser is a product
//! of wreath products. All of that is tested: if its generators are solutions, then every order that
//! could have come out is as good as this one.

use digraph_refine::{Digraph, DigraphBuilder, Equitable};
use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::{Cell, Partition};
use perm_core::{Group, Orbits, Order, Perm, Point, SparsePerm, UnionFind, checkpoint};
use rustc_hash::FxHashMap;

use super::Node;

/// Gives the canonical form of a digraph, the renaming that leads to it, and the stabiliser.
pub(crate) type Labeller<'a> = &'a (dyn Fn(&Digraph) -> (Digraph, Perm, Group) + Sync);

struct Part {
    form: Digraph,
    /// In canonical order.
    vertices: Vec<Point>,
    generators: Vec<SparsePerm>,
    order: Order,
}

/// A leaf that is canonical up to the stabiliser of the node, and that stabiliser. None unless there
/// are two parts of at least `least` vertices.
pub(crate) fn fold<S: TakesExtended>(
    node: &mut Node<S>,
    least: usize,
    label: Labeller<'_>,
) -> Option<(Vec<Point>, Group)> {
    let (stack, degree) = (node.stack.digraphs()?, node.partition().degree());
    let mut parts: Vec<Part> = split(stack, least)?
        .into_iter()
        .map(|(vertices, digraph)| Part::new(degree, &vertices, &digraph, label))
        .collect::<Option<_>>()?;
    parts.sort_by(|a, b| a.form.cmp(&b.form));
    parts.iter_mut().for_each(|part| part.vertices.retain(|vertex| vertex.index() < degree));

    let (mut generators, mut order) = (Vec::new(), Order::default());
    for alike in parts.chunk_by(|a, b| a.form == b.form) {
        let rotate = |count: usize| {
            let steps = alike[..count].iter().circular_tuple_windows();
            SparsePerm::from_moves(steps.flat_map(|(a, b): (&Part, &Part)| {
                a.vertices.iter().copied().zip(b.vertices.iter().copied())
            }))
            .ok()
        };
        for count in [2, alike.len()].into_iter().dedup().filter(|_| alike.len() > 1) {
            generators.push(rotate(count)?);
        }
        generators.extend_from_slice(&alike[0].generators);
        order = &order * &(&alike[0].order.pow(alike.len()) * &Order::factorial(alike.len()));
    }
    let tested: Vec<_> =
        generators.into_iter().map(|g| node.test(g, node.side)).collect::<Option<_>>()?;
    let leaf = node.partition().fixed().iter().chain(parts.iter().flat_map(|part| &part.vertices));
    Some((leaf.copied().collect(), Group::from_sparse(degree, tested).ok()?.assume_order(order)))
}

impl Part {
    /// None if the extra vertices have symmetries of their own, which would count for too much.
    fn new(
        degree: usize,
        vertices: &[Point],
        digraph: &Digraph,
        label: Labeller<'_>,
    ) -> Option<Self> {
        let points = vertices.partition_point(|vertex| vertex.index() < degree);
        if points < vertices.len() {
            let mut held = Equitable::new(Partition::new(vertices.len()));
            Point::all(points)
                .try_for_each(|point| held.partition_mut().individualise(point))
                .ok()?;
            held.push(digraph, vertices.len(), None).and_then(|()| held.refine()).ok()?;
            held.partition().is_discrete().then_some(())?;
        }
        let (form, renaming, group) = label(digraph);
        let lift = |g: &SparsePerm| {
            let moves = g.moves().iter().filter(|(from, _)| from.index() < points);
            SparsePerm::from_moves(moves.map(|&(from, to)| (vertices[from], vertices[to]))).ok()
        };
        Some(Self {
            form,
            vertices: renaming.inverse().images().iter().map(|&place| vertices[place]).collect(),
            generators: group.sparse_generators().iter().map(lift).collect::<Option<_>>()?,
            order: group.order().clone(),
        })
    }
}

/// The parts that hold points, each with its vertices in order and its digraph on their places.
fn split(stack: &Equitable, least: usize) -> Option<Vec<(Vec<Point>, Digraph)>> {
    let partition = stack.partition();
    let mut classes = UnionFind::new(partition.vertex_count());
    for_each_link(stack, |from, to, _| _ = classes.union(from, to));
    let classes = Orbits::from(classes);
    let is_part = |class: &&[Point]| {
        class[0].index() < partition.degree() && partition.size(partition.cell_of(class[0])) > 1
    };
    classes.iter().filter(is_part).filter(|part| part.len() >= least).nth(1)?;

    let mut links = Vec::new();
    for_each_link(stack, |from, to, kind| links.push((from, to, kind)));
    let kinds =
        links.iter().map(|&(.., kind)| kind).dedup().sorted_unstable().dedup().collect_vec();
    links.sort_by_key(|&(from, ..)| classes.number(from));
    let part = |vertices: &[Point]| {
        let number = classes.number(vertices[0]);
        let place = |vertex| Point::from_index(vertices.partition_point(|&other| other < vertex));
        let mut builder = DigraphBuilder::new();
        vertices.iter().for_each(|&vertex| {
            builder.label(place(vertex), partition.cell_of(vertex).index() as u64)
        });
        let rest = &links[links.partition_point(|&(from, ..)| classes.number(from) < number)..];
        for &(from, to, kind) in
            rest.iter().take_while(|&&(from, ..)| classes.number(from) == number)
        {
            let join = if Equitable::reversed(kind) == kind {
                DigraphBuilder::edge
            } else {
                DigraphBuilder::arc
            };
            join(
                &mut builder,
                place(from),
                place(to),
                kinds.partition_point(|&other| other < kind) as u32,
            );
        }
        (vertices.to_vec(), builder.build())
    };
    Some(classes.iter().filter(is_part).map(part).collect())
}

/// Visits the links between open cells, or the missing ones where those are fewer. An arc is seen
/// from one end, and an edge from both.
fn for_each_link(stack: &Equitable, mut visit: impl FnMut(Point, Point, u64)) {
    let partition = stack.partition();
    let open = |vertex| {
        let links = stack.links(vertex).map(|(kind, end)| ((partition.cell_of(end), kind), end));
        links.filter(|&((cell, kind), _)| {
            partition.size(cell) > 1 && kind <= Equitable::reversed(kind)
        })
    };
    let (mut counts, mut marks) =
        (FxHashMap::<(Cell, u64), u64>::default(), vec![0u64; partition.vertex_count()]);
    let mut mark = 0;
    for members in partition
        .cells_from(0)
        .map(|cell| partition.members(cell))
        .filter(|members| members.len() > 1)
    {
        for (count, class) in members
            .iter()
            .flat_map(|&member| open(member))
            .map(|(class, _)| class)
            .dedup_with_count()
        {
            checkpoint(count);
            *counts.entry(class).or_default() += count as u64;
        }
        let is_dense = |&((cell, _), count): &((Cell, u64), u64)| {
            2 * count > members.len() as u64 * partition.size(cell) as u64
        };
        let dense = std::mem::take(&mut counts)
            .into_iter()
            .filter(is_dense)
            .map(|(class, _)| class)
            .sorted()
            .collect_vec();
        for &member in members {
            checkpoint(16);
            open(member)
                .filter(|(class, _)| dense.binary_search(class).is_err())
                .for_each(|((_, kind), end)| visit(member, end, kind));
            for &(cell, kind) in &dense {
                mark += 1;
                checkpoint(partition.size(cell));
                open(member)
                    .filter(|&(class, _)| class == (cell, kind))
                    .for_each(|(_, end)| marks[end] = mark);
                partition
                    .members(cell)
                    .iter()
                    .filter(|&&end| marks[end] != mark)
                    .for_each(|&end| visit(member, end, kind));
            }
        }
    }
}
