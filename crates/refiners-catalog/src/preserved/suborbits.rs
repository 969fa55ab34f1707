//! The orbitals of a node of a stabiliser tree that say more than its orbits do.
//!
//! The orbitals that leave the orbit of α match the orbits of the stabiliser of α. One that joins
//! every pair between two orbits is futile. One whose arcs fill the blocks of a block system, with
//! smaller orbitals or alone, can be written as a hub for each block.

use std::sync::Arc;

use extended_graph::{Encoder, ExtendedGraph};
use fixedbitset::FixedBitSet;
use itertools::Itertools;
use perm_core::{Perm, Point, Stabiliser, Transversal, checkpoint};

use crate::Budgets;

/// An orbital, given by the arcs that leave the least point α of an orbit.
pub(crate) struct Suborbit<T> {
    /// The stabiliser of α.
    pub(crate) child: Arc<Stabiliser<T>>,
    /// The least head of those arcs.
    pub(crate) head: Point,
    /// If the orbital stays in its orbit, the least head of its reverse.
    pub(crate) paired: Option<Point>,
    /// The block of α that stands in for the orbital, if there is one.
    pub(crate) block: Option<Vec<Point>>,
}

impl<T: Default> Suborbit<T> {
    /// The orbital of the parent of `child` from its last fixed point to `head`.
    pub(crate) fn new(child: &Arc<Stabiliser<T>>, head: Point) -> Self {
        let head = child.orbits().of(head)[0];
        let reverse = child.transversal().and_then(|tails| tails.preimage(head, tails.base()));
        Self {
            child: child.clone(),
            head,
            paired: reverse.map(|point| child.orbits().of(point)[0]),
            block: None,
        }
    }

    pub(crate) fn tails(&self) -> &Transversal {
        self.child.transversal().expect("the stabiliser of a point that moves is not the root")
    }

    pub(crate) fn heads(&self) -> &[Point] {
        self.child.orbits().of(self.head)
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.paired == Some(self.head)
    }

    /// The number of arcs, edges or hub edges that it is written with.
    pub(crate) fn cost(&self) -> usize {
        let tails = self.tails().orbit().len();
        if self.block.is_some() {
            tails
        } else {
            let arcs = (tails as u64 * self.heads().len() as u64) >> u64::from(self.is_symmetric());
            arcs.try_into().unwrap_or(usize::MAX)
        }
    }

    /// Each arc, or each edge once if the orbital is symmetric.
    pub(crate) fn for_each_arc(&self, mut visit: impl FnMut(Point, Point)) {
        let (tails, heads, symmetric) = (self.tails(), self.heads(), self.is_symmetric());
        for (&tail, row) in tails.orbit().iter().zip(tails.spread(heads).chunks(heads.len())) {
            row.iter()
                .filter(|&&head| !symmetric || tail < head)
                .for_each(|&head| visit(tail, head));
        }
    }

    /// Writes the arcs, or the edges, with one label.
    pub(crate) fn write_arcs(&self, encoder: &mut Encoder, tag: u64) {
        let write = if self.is_symmetric() { Encoder::edge } else { Encoder::arc };
        self.for_each_arc(|tail, head| write(encoder, tag, tail, head));
    }

    /// The block system, or nothing if the orbital has none.
    pub(crate) fn blocks(&self) -> Vec<Vec<Point>> {
        let Some(block) = &self.block else { return Vec::new() };
        let tails = self.tails();
        let mut covered = FixedBitSet::new();
        let mut blocks = Vec::new();
        for &tail in tails.orbit() {
            if !covered.contains(tail.index()) {
                let image = tails.images(tail, block);
                image.iter().for_each(|point| covered.grow_and_insert(point.index()));
                blocks.push(image);
            }
        }
        blocks
    }
}

/// The orbitals of `node` that are not futile, by orbit of tail and then by least head. With
/// `hubs`, blocks are looked for.
pub(crate) fn list<T: Default>(node: &Arc<Stabiliser<T>>, hubs: bool) -> Vec<Suborbit<T>> {
    let mut all = Vec::new();
    for orbit in node.orbits().nontrivial() {
        let child = node.child(orbit[0]);
        checkpoint(16 * child.orbits().count());
        let useful = |heads: &&[Point]| is_useful(node, orbit, heads);
        let first = all.len();
        all.extend(
            child.orbits().iter().filter(useful).map(|heads| Suborbit::new(&child, heads[0])),
        );
        if hubs {
            find_blocks(&mut all[first..], orbit);
        }
    }
    all
}

/// Orbitals that, with the orbits, determine all the others.
pub(crate) fn essential<T: Default>(node: &Arc<Stabiliser<T>>, hubs: bool) -> Vec<Suborbit<T>> {
    let ends = |orbital: &Suborbit<T>| (orbital.tails().base(), node.orbits().of(orbital.head)[0]);
    let mut orbitals = list(node, hubs);
    orbitals.retain(|orbital| {
        ends(orbital).0 <= ends(orbital).1 && orbital.paired.is_none_or(|p| orbital.head <= p)
    });
    orbitals.sort_by_key(|orbital| (ends(orbital), std::cmp::Reverse(orbital.heads().len())));
    // The largest is implied only if its arcs all go both ways, or all between two orbits.
    let mut previous = None;
    orbitals.retain(|orbital| {
        let is_largest = previous.replace(ends(orbital)) != Some(ends(orbital));
        !is_largest
            || orbital.block.is_some()
            || orbital.paired.is_some_and(|paired| paired != orbital.head)
    });
    orbitals
}

/// The first of `orbitals` that fit a budget of arcs, each with a label of its own.
pub(crate) fn encode<T: Default>(
    degree: usize,
    orbitals: &[Suborbit<T>],
    mut budget: usize,
) -> ExtendedGraph {
    let mut encoder = Encoder::new(degree);
    for (orbital, tag) in orbitals.iter().zip(0..) {
        let Some(left) = budget.checked_sub(orbital.cost()) else { break };
        budget = left;
        match orbital.block {
            Some(_) => orbital.blocks().into_iter().for_each(|block| _ = encoder.set(tag, block)),
            None => orbital.write_arcs(&mut encoder, tag),
        }
    }
    encoder.finish()
}

/// The few smallest orbitals that leave the first longest orbit, at the cost of one stabiliser.
pub(crate) fn sample<T: Default>(node: &Arc<Stabiliser<T>>, count: usize) -> Vec<Suborbit<T>> {
    let Some(orbit) = node.orbits().nontrivial().min_by_key(|orbit| std::cmp::Reverse(orbit.len()))
    else {
        return Vec::new();
    };
    let child = node.child(orbit[0]);
    let heads = child.orbits().iter().filter(|heads| is_useful(node, orbit, heads));
    heads
        .k_smallest_by_key(count, |heads| (heads.len(), heads[0]))
        .map(|heads| Suborbit::new(&child, heads[0]))
        .collect()
}

/// Whether the orbital from the least point of `orbit` to `heads` says more than the orbits do.
fn is_useful<T: Default>(node: &Stabiliser<T>, orbit: &[Point], heads: &[Point]) -> bool {
    let around = node.orbits().of(heads[0]);
    heads[0] != orbit[0] && heads.len() + usize::from(around[0] == orbit[0]) < around.len()
}

/// Whether the orbitals of `node`, at `depth`, can be listed. The estimate depends on the group alone.
pub(crate) fn is_affordable<T: Default>(
    node: &Arc<Stabiliser<T>>,
    budgets: &Budgets,
    depth: usize,
) -> bool {
    let (group, orbits) = (node.group(), node.orbits().nontrivial());
    let (degree, order) = (group.degree() as u64, group.order());
    let base_changes = (orbits.clone().count().saturating_sub(1) as u64 * degree)
        .saturating_mul(order.bits() as u64 + 16);
    // The smaller the stabiliser of a point, the more orbits it has.
    let suborbits = |orbit: &[Point]| {
        (degree * orbit.len() as u64 / order.to_u64().unwrap_or(u64::MAX))
            .max(node.orbits().count() as u64)
    };
    base_changes.saturating_add(budgets.suborbit_cost * orbits.map(suborbits).sum::<u64>())
        <= budgets.suborbit_work_at(depth)
}

/// Marks each suborbit of `orbit` that makes a block with α alone, or with α and all smaller ones.
fn find_blocks<T: Default>(suborbits: &mut [Suborbit<T>], orbit: &[Point]) {
    let mut inside: Vec<&mut Suborbit<T>> =
        suborbits.iter_mut().filter(|s| s.paired.is_some()).collect();
    inside.sort_by_key(|suborbit| suborbit.heads().len());
    let mut smaller = vec![orbit[0]];
    for same_size in inside.chunk_by_mut(|a, b| a.heads().len() == b.heads().len()) {
        for suborbit in same_size.iter_mut().filter(|suborbit| suborbit.heads().len() > 2) {
            let with = |rest: &[Point]| [rest, suborbit.heads()].concat();
            let fits = |rest: &&[Point]| {
                let size = rest.len() + suborbit.heads().len();
                size < orbit.len() && orbit.len().is_multiple_of(size)
            };
            let tries = [&orbit[..1], &smaller].into_iter().filter(fits).map(with);
            suborbit.block = tries.into_iter().find(|block| is_block(&suborbit.child, block));
        }
        same_size.iter().for_each(|suborbit| smaller.extend(suborbit.heads()));
    }
}

/// Whether a union of orbits of `child` that holds α is a block of its parent: whether it is fixed by
/// an element that takes α to each of those orbits.
pub(crate) fn is_block<T: Default>(child: &Stabiliser<T>, set: &[Point]) -> bool {
    let members: FixedBitSet = set.iter().map(|point| point.index()).collect();
    let mut leaders = set.iter().filter(|&&point| child.orbits().of(point)[0] == point);
    child.transversal().is_some_and(|tails| {
        leaders.all(|&leader| {
            tails.images(leader, set).iter().all(|point| members.contains(point.index()))
        })
    })
}

/// For each point, a number for the orbital of the parent of `node` that joins `tail` to it.
pub(crate) fn parents_row<T: Default>(node: &Stabiliser<T>, tail: Point) -> Option<Vec<usize>> {
    let sibling = node.parent()?.child(tail);
    let back: Perm = sibling.transversal()?.element(tail)?.inverse();
    Some(back.images().iter().map(|&point| sibling.orbits().number(point)).collect())
}
