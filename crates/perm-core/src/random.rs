//! Random elements without a chain, by product replacement with an accumulator.

use fastrand::Rng;

use crate::perm::apply;
use crate::{Perm, check_memory, checkpoint, tuning};

/// An endless, seeded stream of well-mixed elements of a group. Each costs two multiplications.
#[derive(Clone, Debug)]
pub struct RandomElements {
    pool: Vec<Perm>,
    running: Perm,
    rng: Rng,
}

impl RandomElements {
    pub(crate) fn new(degree: usize, generators: &[Perm], seed: u64) -> Self {
        let running = Perm::identity(degree);
        let size = tuning::LEAST_POOL.get().max(generators.len() + 2);
        check_memory(generators.len().saturating_mul(4 * degree));
        let mut pool: Vec<Perm> = generators.iter().cycle().take(size).cloned().collect();
        pool.resize(size, running.clone());
        let mut stream = Self { pool, running, rng: Rng::with_seed(seed) };
        for _ in 0..tuning::WARM_UP_ROUNDS.get() {
            // Running products spread each of many generators over the whole pool in one pass.
            for at in 0..size {
                checkpoint(degree);
                stream.pool[at] = &stream.pool[at] * &stream.pool[(at + size - 1) % size];
            }
            stir(&mut stream.pool, &mut stream.rng);
        }
        stream.running = stream.pool[size - 1].clone();
        stream
    }

    pub(crate) fn draw(&mut self) -> Perm {
        let at = self.rng.u32(..self.pool.len() as u32) as usize;
        replace(&mut self.pool, at, &mut self.rng);
        self.running = &self.running * &self.pool[at];
        self.running.clone()
    }
}

/// Multiplies each of two or more elements by another. They generate the same group afterwards.
pub(crate) fn stir(pool: &mut [Perm], rng: &mut Rng) {
    (0..pool.len()).for_each(|at| replace(pool, at, rng));
}

fn replace(pool: &mut [Perm], at: usize, rng: &mut Rng) {
    checkpoint(2 * pool[at].degree());
    let other = (at + rng.u32(1..pool.len() as u32) as usize) % pool.len();
    let [own, other] = pool.get_disjoint_mut([at, other]).expect("they are two of the pool");
    if rng.bool() { apply(own.images_mut(), other) } else { *own = &*other * own }
}

impl Iterator for RandomElements {
    type Item = Perm;

    fn next(&mut self) -> Option<Perm> {
        Some(self.draw())
    }
}
