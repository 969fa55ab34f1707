//! The solutions of a problem down to some layer, and the stabiliser in them of a key.
//!
//! They are kept as a subnormal series, so a stabiliser needs no chain: each element either can be
//! corrected to fix the key, or makes its orbit p times as long. After Laue, Neubüser and Schoenwaelder.

use rustc_hash::FxHashMap;

use super::Series;
use crate::chain::Chain;
use crate::linear::Vector;
use crate::{Order, Perm, RandomElements, checkpoint, tuning, work_done};

/// An orbit took more room or more work than it was allowed.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct TooLong;

/// A group of extended elements, modulo the lower layers.
pub(super) struct Solutions<'a> {
    pub(super) series: &'a Series,
    /// Generators of a normal subgroup that fixes every key.
    pub(super) inner: Vec<Perm>,
    /// With `inner`, these generate the action on the top, which has this order.
    pub(super) top: Vec<Perm>,
    pub(super) top_order: Order,
    /// These fix the top. Each normalises the group of `inner` and those after it, with this prime index.
    pub(super) steps: Vec<(Perm, usize)>,
}

/// Keys, each with an element that takes the first to it.
struct Orbit<'a> {
    key: &'a mut dyn FnMut(&Perm) -> Vector,
    elements: Vec<Perm>,
    numbers: FxHashMap<Vector, usize>,
    most: usize,
    until: u64,
}

impl Orbit<'_> {
    /// An element of the coset of `g` that fixes the first key, if `g` leads to one that is listed.
    fn corrected(&mut self, g: &Perm) -> Option<Perm> {
        checkpoint(4 * g.degree());
        Some(match *self.numbers.get(&(self.key)(g))? {
            0 => g.clone(),
            at => g * &self.elements[at].inverse(),
        })
    }

    /// Lists the image under `g` of a block of keys, which must be new.
    fn add(&mut self, block: std::ops::Range<usize>, g: &Perm) -> Result<(), TooLong> {
        for at in block {
            self.allow(self.elements.len() + 1)?;
            let element = &self.elements[at] * g;
            self.numbers.insert((self.key)(&element), self.elements.len());
            self.elements.push(element);
        }
        Ok(())
    }

    fn allow(&self, length: usize) -> Result<(), TooLong> {
        if length <= self.most && work_done() <= self.until { Ok(()) } else { Err(TooLong) }
    }
}

impl Solutions<'_> {
    pub(super) fn outer(&self) -> impl Iterator<Item = &Perm> {
        self.top.iter().chain(self.steps.iter().map(|(g, _)| g))
    }

    /// Becomes the stabiliser of the key of the identity, unless its orbit has more than `most` keys or
    /// the thread's work passes `until`.
    /// `key` gives the image of that key under an element. Gives an element that takes it to `target`,
    /// if there is one.
    pub(super) fn stabilise(
        &mut self,
        key: &mut dyn FnMut(&Perm) -> Vector,
        target: Option<Vector>,
        most: usize,
        until: u64,
    ) -> Result<Option<Perm>, TooLong> {
        let identity = Perm::identity(self.series.degree());
        let numbers = FxHashMap::from_iter([(key(&identity), 0)]);
        let mut orbit = Orbit { key, elements: vec![identity], numbers, most, until };
        let mut steps = Vec::new();
        for (g, prime) in self.steps.iter().rev() {
            if let Some(fixing) = orbit.corrected(g) {
                steps.push((fixing, *prime));
                continue;
            }
            let size = orbit.elements.len();
            orbit.allow(size * prime)?;
            (0..prime - 1).try_for_each(|power| orbit.add(power * size..(power + 1) * size, g))?;
        }
        // The orbit of a normal subgroup is a block.
        let (size, mut start, mut top) = (orbit.elements.len(), 0, Vec::new());
        while start < orbit.elements.len() {
            for g in &self.top {
                match orbit.corrected(&(&orbit.elements[start] * g)) {
                    Some(fixing) => top.extend((start == 0).then_some(fixing)),
                    None => orbit.add(start..start + size, g)?,
                }
            }
            start += size;
        }
        if start > size {
            self.top_order = &self.top_order / &Order::product([start / size]);
            top = self.top_of_stabiliser(&mut orbit);
        }
        steps.reverse();
        (self.top, self.steps) = (top, steps);
        let at = target.map_or(Some(&0), |target| orbit.numbers.get(&target));
        Ok(at.map(|&at| orbit.elements[at].clone()))
    }

    /// Random elements of the stabiliser, until they have its order on the top.
    fn top_of_stabiliser(&self, orbit: &mut Orbit<'_>) -> Vec<Perm> {
        let (series, seed) = (self.series, tuning::SEED.get());
        let all = [&self.inner[..], &self.top].concat();
        let mut random = RandomElements::new(series.degree(), &all, seed);
        let (mut top, mut chain) = (Vec::new(), Chain::trivial(series.top));
        loop {
            let on_top = series.on_top(self.inner.iter().chain(&top));
            let mut mixed = RandomElements::new(series.top, &on_top, seed ^ top.len() as u64);
            if chain.reaches(&self.top_order, || mixed.draw()) {
                return top;
            }
            top.push(orbit.corrected(&random.draw()).expect("the orbit is whole"));
        }
    }
}
