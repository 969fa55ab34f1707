//! How the orbits of an intransitive group are tied together.
//!
//! A conjugating element maps the group that H induces on an orbit, or on two, to the one that K
//! induces on their images. So pairs of orbits can be labelled by that group's order. And it maps
//! H's image in the product of the constituents' abelian quotients to K's. That image is a code,
//! which is small when H has few generators, and which orbits and orbitals cannot see: it is what
//! ties the signs of a subdirect product of symmetric groups together.

use extended_graph::{Encoder, ExtendedGraph};
use itertools::Itertools;
use partition_refine::{mix, mix_all};
use perm_core::{Group, Perm, Point, checkpoint};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Budgets, Object, PreparedGroup};

const ORBIT: u64 = 0;
const COSET: u64 = 1;
const WORD: u64 = 2;
const ARC: u64 = 3;
const ELEMENT: u64 = 4;

pub(super) fn encode(group: &Group, budgets: &Budgets) -> ExtendedGraph {
    let orbits = group.orbits().nontrivial().collect_vec();
    let mut encoder = Encoder::new(group.degree());
    if !(2..=budgets.constituents).contains(&orbits.len()) {
        return encoder.finish();
    }
    let constituents =
        orbits.iter().map(|orbit| Constituent::new(constituent(group, orbit))).collect_vec();
    let hub = |(orbit, constituent): (&&[Point], &Constituent)| {
        let invariant = mix(
            Object::group_invariant(&constituent.group),
            Object::group_invariant(constituent.derived.group()),
        );
        encoder.set(mix(ORBIT, invariant), orbit.iter().copied())
    };
    let hubs = orbits.iter().zip(&constituents).map(hub).collect_vec();
    for (i, j) in (0..orbits.len()).tuple_combinations() {
        let (_, both) =
            constituent(group, &orbits[i].iter().merge(orbits[j]).copied().collect_vec());
        let shared =
            &(constituents[i].group.order() * constituents[j].group.order()) / both.order();
        if shared != 1 {
            encoder.edge(shared.to_u64().unwrap_or(shared.bits() as u64), hubs[i], hubs[j]);
        }
    }
    let quotients: Option<Vec<Quotient>> =
        constituents.iter().map(|constituent| Quotient::new(constituent, budgets)).collect();
    if let Some((words, quotients)) =
        quotients.and_then(|all| Some((words(&all, budgets.quotient_words)?, all)))
    {
        let write = |i: usize| {
            quotients[i].write(&constituents[i], orbits[i], hubs[i], budgets, &mut encoder)
        };
        let cosets = (0..orbits.len()).map(write).collect_vec();
        for word in &words[1..] {
            let entries = word
                .iter()
                .zip(&cosets)
                .filter_map(|(&entry, cosets)| cosets.get(entry.checked_sub(1)?));
            encoder.set(WORD, entries.copied());
        }
    }
    encoder.finish()
}

/// The image of each generator, perhaps trivial, on a sorted union of orbits, and their group.
fn constituent(group: &Group, points: &[Point]) -> (Vec<Perm>, Group) {
    let images = group.generators().iter().map(|g| g.restrict(points)).collect_vec();
    (images.clone(), Group::new(points.len(), images).expect("the images have that degree"))
}

struct Constituent {
    images: Vec<Perm>,
    group: Group,
    derived: PreparedGroup,
}

impl Constituent {
    fn new((images, group): (Vec<Perm>, Group)) -> Self {
        Self { images, derived: group.derived_subgroup().into(), group }
    }

    /// The least element in the coset of the derived subgroup that holds `g`.
    fn coset(&self, g: &Perm) -> Perm {
        g * &self.derived.to_least_image(g.images())
    }
}

/// A constituent modulo its derived subgroup. Coset 0 is the subgroup itself.
struct Quotient {
    /// An element of each coset.
    cosets: Vec<Perm>,
    /// For each coset, its product with each generator.
    products: Vec<Vec<usize>>,
}

impl Quotient {
    fn new(constituent: &Constituent, budgets: &Budgets) -> Option<Self> {
        let size = constituent.group.order() / constituent.derived.group().order();
        size.to_u64().filter(|&size| size <= budgets.quotient_order)?;
        let mut cosets = vec![Perm::identity(constituent.group.degree())];
        let (mut number, mut products) =
            (FxHashMap::from_iter([(cosets[0].clone(), 0)]), Vec::new());
        while let Some(coset) = cosets.get(products.len()).cloned() {
            let product = |g| {
                *number.entry(constituent.coset(&(&coset * g))).or_insert_with_key(|new| {
                    cosets.push(new.clone());
                    cosets.len() - 1
                })
            };
            products.push(constituent.images.iter().map(product).collect());
        }
        Some(Self { cosets, products })
    }

    /// A vertex for each coset but the first. If there is a choice, each holds its elements of the
    /// cheapest cycle type, so that matching cosets constrains the points.
    fn write(
        &self,
        constituent: &Constituent,
        orbit: &[Point],
        hub: Point,
        budgets: &Budgets,
        encoder: &mut Encoder,
    ) -> Vec<Point> {
        let order = constituent.group.order().to_u64().unwrap_or(u64::MAX);
        let is_listed = self.products.len() > 2
            && order.saturating_mul(orbit.len() as u64) <= budgets.listed_constituent;
        let derived = Vec::from_iter(
            is_listed.then(|| constituent.derived.group().elements()).into_iter().flatten(),
        );
        let with_kind =
            |g: Perm| (mix_all(g.cycle_type().into_iter().map(|length| length as u64)), g);
        let mut arcs = FxHashMap::default();
        let vertex = |coset: &Perm| {
            let mut elements = derived.iter().map(|g| with_kind(g * coset)).collect_vec();
            elements.sort_by_key(|&(kind, _)| kind);
            let cost =
                |class: &&[(u64, Perm)]| (class.len() * class[0].1.moved().count(), class[0].0);
            let cheapest = elements.chunk_by(|a, b| a.0 == b.0).min_by_key(cost);
            let mut members = vec![hub];
            for (_, g) in cheapest
                .filter(|class| cost(class).0 <= budgets.coset_arcs * orbit.len())
                .unwrap_or_default()
            {
                let ends = g.moved().map(|point| [orbit[point], orbit[g.image(point)]]);
                let moves = ends
                    .map(|ends| *arcs.entry(ends).or_insert_with(|| encoder.list(ARC, ends)))
                    .collect_vec();
                members.push(encoder.set(ELEMENT, moves));
            }
            encoder.set(mix(COSET, mix_all(elements.iter().map(|&(kind, _)| kind))), members)
        };
        self.cosets[1..].iter().map(vertex).collect()
    }
}

/// The image of the group in the product of the quotients, identity first, unless it has more than
/// `limit` elements.
fn words(quotients: &[Quotient], limit: usize) -> Option<Vec<Vec<usize>>> {
    let mut words = vec![vec![0; quotients.len()]];
    let mut seen: FxHashSet<Vec<usize>> = words.iter().cloned().collect();
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|_| words.len() <= limit).cloned() {
        next += 1;
        for generator in 0..quotients[0].products[0].len() {
            checkpoint(8 * word.len());
            let product = word
                .iter()
                .zip(quotients)
                .map(|(&coset, quotient)| quotient.products[coset][generator])
                .collect_vec();
            words.extend(seen.insert(product.clone()).then_some(product));
        }
    }
    (words.len() <= limit).then_some(words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tuning;

    /// Three copies of Alt(4): the first two are one diagonal, and the third shares their quotient.
    #[test]
    fn ties_words_and_elements_are_all_written() {
        let group: Group =
            "Group((1,2,3)(5,6,7)(9,10,11),(1,2)(3,4)(5,6)(7,8),(9,10)(11,12))".parse().unwrap();
        let graph = encode(&group, tuning::middling());
        // For each orbit a hub, 12 arcs, and two cosets of 4 elements. Two words are not zero.
        assert_eq!(graph.extras(), 3 * (1 + 12 + 2 * (1 + 4)) + 2);
        let is_hub = |vertex: Point| (12..15).contains(&vertex.index());
        let ties = graph.digraph().arcs().filter(|&(from, link)| is_hub(from) && is_hub(link.to()));
        assert_eq!(
            ties.map(|(_, link)| link.label()).counts().into_values().sorted().collect_vec(),
            [1, 2]
        );
    }
}
