//! Folding a stack that falls apart, after Junttila and Kaski.
//!
//! Links to fixed points say nothing that the cells do not, and between two cells the missing links
//! say as much as those that are there. With the fewer of the two, the open vertices may fall into
//! parts. Each is labelled on its own, and sorting them labels the whole. The stabiliser is a product
//! of wreath products. All of that is tested: if its generators are solutions, then every order that
//! could have come out is as good as this one.

use std::ops::ControlFlow::{self, Break, Continue};

use digraph_refine::{Digraph, DigraphBuilder, Equitable};
use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::{Cell, Partition};
use perm_core::{Group, Orbits, Order, Perm, Point, SparsePerm, UnionFind, checkpoint};
use rustc_hash::FxHashMap;

use crate::walk::Node;

/// Gives the canonical form of a digraph, the renaming that leads to it, and the stabiliser.
type Label<'a> = &'a (dyn Fn(&Digraph) -> (Digraph, Perm, Group) + Sync);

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
    label: Label<'_>,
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
    fn new(degree: usize, vertices: &[Point], digraph: &Digraph, label: Label<'_>) -> Option<Self> {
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
    let mut count: usize = open_cells(partition).map(<[Point]>::len).sum();
    for_each_link(stack, |from, to, _| {
        count -= usize::from(classes.union(from, to));
        if count > 1 { Continue(()) } else { Break(()) }
    })
    .continue_value()?;
    let classes = Orbits::from(classes);
    let is_part = |class: &&[Point]| {
        class[0].index() < partition.degree() && partition.size(partition.cell_of(class[0])) > 1
    };
    classes.iter().filter(is_part).filter(|part| part.len() >= least).nth(1)?;

    let mut links = Vec::new();
    _ = for_each_link(stack, |from, to, kind| {
        links.push((from, to, kind));
        Continue(())
    });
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

fn open_cells(partition: &Partition) -> impl Iterator<Item = &[Point]> {
    partition.cells_from(0).map(|cell| partition.members(cell)).filter(|members| members.len() > 1)
}

/// The cell at the other end of a link, and its kind.
type Class = (Cell, u64);

/// The links from a vertex to open cells. An arc is seen from one end, and an edge from both.
fn open_links(stack: &Equitable, vertex: Point) -> impl Iterator<Item = (Class, Point)> {
    let partition = stack.partition();
    let links = stack.links(vertex).map(|(kind, end)| ((partition.cell_of(end), kind), end));
    links.filter(|&((cell, kind), _)| partition.size(cell) > 1 && kind <= Equitable::reversed(kind))
}

/// Visits the links between open cells, or the missing ones where those are fewer.
fn for_each_link(
    stack: &Equitable,
    mut visit: impl FnMut(Point, Point, u64) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let partition = stack.partition();
    let smallest = open_cells(partition).map(<[Point]>::len).min().unwrap_or(0);
    let (mut marks, mut mark) = (vec![0u64; partition.vertex_count()], 0);
    for members in open_cells(partition) {
        let is_sparse =
            members.iter().all(|&member| stack.links(member).nth(smallest / 2).is_none());
        let dense = if is_sparse { Vec::new() } else { dense_classes(stack, members) };
        for &member in members {
            checkpoint(16);
            let mut sparse =
                open_links(stack, member).filter(|(class, _)| dense.binary_search(class).is_err());
            sparse.try_for_each(|((_, kind), end)| visit(member, end, kind))?;
            for &(cell, kind) in &dense {
                mark += 1;
                checkpoint(partition.size(cell));
                open_links(stack, member)
                    .filter(|&(class, _)| class == (cell, kind))
                    .for_each(|(_, end)| marks[end] = mark);
                partition
                    .members(cell)
                    .iter()
                    .filter(|&&end| marks[end] != mark)
                    .try_for_each(|&end| visit(member, end, kind))?;
            }
        }
    }
    Continue(())
}

/// The classes in which a cell has more than half of the links that it could have, in order.
fn dense_classes(stack: &Equitable, members: &[Point]) -> Vec<Class> {
    let mut counts = FxHashMap::<Class, u64>::default();
    let classes =
        members.iter().flat_map(|&member| open_links(stack, member)).map(|(class, _)| class);
    for (count, class) in classes.dedup_with_count() {
        checkpoint(count);
        *counts.entry(class).or_default() += count as u64;
    }
    counts.retain(|&(cell, _), count| {
        2 * *count > members.len() as u64 * stack.partition().size(cell) as u64
    });
    counts.into_keys().sorted().collect()
}
