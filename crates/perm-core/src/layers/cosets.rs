//! The few cosets of a normal subgroup, and how the group permutes them.

use rustc_hash::FxHashMap;

use crate::chain::Chain;
use crate::{Perm, checkpoint};

#[derive(Debug)]
pub(super) struct Cosets {
    /// That of the subgroup.
    chain: Chain,
    /// The number of each coset, by its [`key`]. The subgroup has 0.
    numbers: FxHashMap<Perm, usize>,
    /// An element of each, and the coset to which that takes each coset.
    elements: Vec<Perm>,
    actions: Vec<Vec<usize>>,
}

impl Cosets {
    /// Those in the group of `generators`, unless there are more than `most`.
    pub(super) fn new(chain: Chain, generators: &[Perm], most: usize) -> Option<Self> {
        let mut elements = vec![Perm::identity(chain.degree)];
        let mut numbers = FxHashMap::from_iter([(key(&chain, elements[0].clone()), 0)]);
        // What each generator does, and the coset and the generator that first reach each new coset.
        let (mut steps, mut edges) = (vec![Vec::new(); generators.len()], Vec::new());
        for from in 0..=most {
            let Some(element) = elements.get(from).cloned() else { break };
            (elements.len() <= most).then_some(())?;
            for (by, g) in generators.iter().enumerate() {
                let product = &element * g;
                steps[by].push(*numbers.entry(key(&chain, product.clone())).or_insert_with(|| {
                    edges.push((from, by));
                    elements.push(product);
                    edges.len()
                }));
            }
        }
        let mut actions = vec![Vec::from_iter(0..elements.len())];
        for (from, by) in edges {
            checkpoint(elements.len());
            actions.push(actions[from].iter().map(|&coset| steps[by][coset]).collect());
        }
        Some(Self { chain, numbers, elements, actions })
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(super) fn element(&self, coset: usize) -> &Perm {
        &self.elements[coset]
    }

    /// The coset to which an element of the group takes each.
    pub(super) fn action(&self, g: Perm) -> &[usize] {
        &self.actions[self.numbers[&key(&self.chain, g)]]
    }
}

/// The element of the coset of `g` that takes the earliest point that it can to each base point in turn.
fn key(chain: &Chain, mut g: Perm) -> Perm {
    for level in &chain.levels {
        checkpoint(2 * g.degree());
        let first = g.images().iter().copied().find(|&image| level.contains(image));
        level.carry_back(first.expect("the base point is an image"), g.images_mut());
    }
    g
}
