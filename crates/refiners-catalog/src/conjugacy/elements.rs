//! Small invariant sets of elements.
//!
//! Conjugation preserves an element's cycle type, the size of its conjugacy class, its number of
//! square roots, and the same facts about its square. So it maps the elements of one such kind in H
//! to those in K. If the rarest kinds generate H, pushing them as a set of permutations is perfect.
//! And once α is fixed, β can be coloured by the kinds of the elements that take α to β.

use extended_graph::{Encoder, ExtendedGraph};
use itertools::Itertools;
use partition_refine::{mix, mix_all};
use perm_core::{Group, Perm, Point, UnionFind, check_memory, checkpoint};
use rustc_hash::FxHashMap;

use crate::Budgets;

/// Every element of a group, with its kind.
#[derive(Debug)]
pub(super) struct Census(Vec<(u64, Perm)>);

impl Census {
    pub(super) fn is_affordable(group: &Group, budgets: &Budgets) -> bool {
        let images = group.order().to_u64().and_then(|order| {
            order.checked_mul(group.degree().max(budgets.least_listed_degree) as u64)
        });
        images.is_some_and(|images| images <= budgets.listed_images)
    }

    pub(super) fn new(group: &Group) -> Self {
        let order = group.order().to_u64().map_or(usize::MAX, |order| order as usize);
        check_memory(order.saturating_mul(4 * group.degree() + 128));
        let (base, elements) = (group.base(), group.elements().collect_vec());
        let images =
            elements.iter().flat_map(|g| base.iter().map(|&point| g.image(point))).collect_vec();
        let index: FxHashMap<&[Point], Point> =
            images.chunks(base.len()).zip(Point::all(elements.len())).collect();
        let mut key = Vec::new();
        let mut find = |image: &dyn Fn(Point) -> Point| {
            checkpoint(16 * base.len());
            key.clear();
            key.extend(base.iter().map(|&point| image(point)));
            index[&key[..]]
        };

        let mut classes = UnionFind::new(elements.len());
        for (generator, inverse) in group.generators().iter().map(|g| (g, g.inverse())) {
            for (at, g) in Point::all(elements.len()).zip(&elements) {
                classes.union(at, find(&|point| generator.image(g.image(inverse.image(point)))));
            }
        }
        let squares = elements.iter().map(|g| find(&|point| g.image(g.image(point)))).collect_vec();
        let mut kinds = vec![None; elements.len()];
        let mut kind = |at: Point| {
            let (leader, size) = (classes.find(at), classes.size(at) as u64);
            let cycles =
                || mix_all(elements[leader].cycle_type().into_iter().map(|length| length as u64));
            *kinds[leader].get_or_insert_with(|| mix(size, cycles()))
        };
        let mut kinds = Point::all(elements.len()).map(&mut kind).collect_vec();
        for _ in 0..2 {
            let mut next = squares
                .iter()
                .zip(&kinds)
                .map(|(&square, &kind)| mix(kind, kinds[square]))
                .collect_vec();
            for (&square, &kind) in squares.iter().zip(&kinds) {
                next[square] = next[square].wrapping_add(mix(kind, 0));
            }
            kinds = next;
        }
        Self(kinds.into_iter().zip(elements).sorted_by_key(|&(kind, _)| kind).collect())
    }

    /// A hash of how many elements there are of each kind.
    pub(super) fn invariant(&self) -> u64 {
        mix_all(self.0.iter().map(|&(kind, _)| kind))
    }

    /// Each image of `point`, with the kind of the element that takes it there.
    pub(super) fn colours(&self, point: Point) -> impl Iterator<Item = (Point, u64)> {
        self.0.iter().map(move |(kind, g)| (g.image(point), *kind))
    }
}

/// The cheapest kinds that each add to the group generated so far, within the budget.
pub(super) fn encode(group: &Group, census: &Census, budgets: &Budgets) -> ExtendedGraph {
    let degree = group.degree();
    let mut budget = budgets.arcs(budgets.element_arcs, degree);
    let mut encoder = Encoder::new(degree);
    let mut generated = Group::trivial(degree);
    let kinds = census.0.chunk_by(|a, b| a.0 == b.0);
    let costed = kinds
        .map(|kind| (kind.iter().map(|(_, g)| g.moved().count()).sum::<usize>(), kind[0].0, kind));
    for (cost, tag, kind) in costed.sorted_by_key(|&(cost, tag, _)| (cost, tag)) {
        if cost > budget || generated.order() == group.order() {
            break;
        }
        let before = generated.generators().len();
        for (_, g) in kind {
            if !generated.contains(g) {
                let generators = generated.generators().iter().chain([g]).cloned();
                generated =
                    Group::new(degree, generators).expect("elements have the group's degree");
            }
        }
        if generated.generators().len() > before {
            budget -= cost;
            kind.iter().for_each(|(_, g)| write_element(&mut encoder, tag, g));
        }
    }
    encoder.finish()
}

fn write_element(encoder: &mut Encoder, tag: u64, g: &Perm) {
    let arcs = g.moved().map(|point| encoder.list(0, [point, g.image(point)])).collect_vec();
    encoder.set(tag, arcs);
}
