//! Normal closures, and the derived subgroup.

use crate::chain::Chain;
use crate::{Error, Group, Perm, check_memory, checkpoint};

impl Group {
    /// The smallest group that holds `elements` and is normalised by this one.
    pub fn normal_closure(&self, elements: impl IntoIterator<Item = Perm>) -> Result<Self, Error> {
        let seeds = Self::new(self.degree(), elements)?;
        Ok(closure(self.degree(), &self.needed_generators(), seeds.generators().iter().cloned()))
    }

    /// The subgroup that the commutators generate.
    pub fn derived_subgroup(&self) -> Self {
        let generators = self.needed_generators();
        let pairs = (0..generators.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let commutators = pairs.map(|(i, j)| generators[i].commutator(&generators[j]));
        let derived = closure(self.degree(), &generators, commutators);
        self.0
            .outer_base
            .get()
            .inspect(|&base| _ = derived.0.outer_base.get_or_init(|| base.clone()));
        derived
    }

    /// The generators, less those that are plainly products of others.
    pub(crate) fn needed_generators(&self) -> Vec<Perm> {
        let mut chain = Chain::trivial(self.degree());
        self.generators().iter().filter(|&g| chain.absorb(g.clone()).is_some()).cloned().collect()
    }
}

/// Whatever sifts through an incomplete chain is in the closure so far. So when every conjugate of
/// every generator has either sifted or become a generator, the closure is whole.
fn closure(degree: usize, conjugators: &[Perm], seeds: impl Iterator<Item = Perm>) -> Group {
    let mut chain = Chain::trivial(degree);
    let mut generators: Vec<Perm> = Vec::new();
    let mut mixed = Perm::identity(degree);
    let mut add = |element: Perm, generators: &mut Vec<Perm>| {
        checkpoint(4 * degree);
        if chain.absorb(element.clone()).is_none() {
            return;
        }
        generators.push(element);
        check_memory(4 * degree * generators.len());
        // Products keep the chain nearly complete, and so the generators few.
        for generator in generators.iter().rev().cycle() {
            mixed = &(generator * &mixed) * &generators[generators.len() / 2];
            if chain.absorb(mixed.clone()).is_none() {
                break;
            }
        }
    };
    let mut done = 0;
    for seed in seeds {
        add(seed, &mut generators);
        while let Some(element) = generators.get(done).cloned() {
            conjugators.iter().for_each(|g| add(element.conjugate(g), &mut generators));
            done += 1;
        }
    }
    Group::trusted(degree, generators)
}
