//! A subgroup along a series: a chain for what it does on the top, and a basis for each layer.
//!
//! Its elements are extended. As with a chain, products of what it holds are distinct, so its order
//! is never too large.

use super::Series;
use crate::chain::Chain;
use crate::linear::{Echelon, Vector};
use crate::perm::apply;
use crate::{Order, Perm, Point, RandomElements, check_memory, checkpoint, tuning};

pub(super) struct Layered<'a> {
    pub(super) series: &'a Series,
    /// Its base lies in the top.
    pub(super) top: Chain,
    bases: Vec<Vec<Row>>,
    /// The prime of each row, in the order in which they were added.
    primes: Vec<usize>,
    /// For each layer, how many of its rows have been [spun](Self::close).
    spun: Vec<usize>,
}

/// An element that fixes the points before its layer. Its vector is 0 before the pivot, and at the
/// pivots of earlier rows.
struct Row {
    pivot: usize,
    /// The inverse of its entry there.
    scale: u8,
    vector: Vector,
    /// Its inverse, and the repeated squares of that.
    inverses: Vec<Perm>,
    /// Whether it is a conjugate of an earlier row, up to the others.
    is_conjugate: bool,
}

impl<'a> Layered<'a> {
    /// A part of the group of `generators` that has the whole top, which has this order.
    pub(super) fn over(series: &'a Series, generators: &[Perm], top_order: &Order) -> Self {
        let top = Chain::of_action(series.degree(), generators, series.top, top_order);
        let count = series.layers.len();
        Self {
            series,
            top,
            primes: Vec::new(),
            bases: (0..count).map(|_| Vec::new()).collect(),
            spun: vec![0; count],
        }
    }

    /// The whole of a group of known order.
    pub(super) fn whole(
        series: &'a Series,
        generators: &[Perm],
        top_order: &Order,
        order: &Order,
    ) -> Self {
        let mut group = Self::over(series, generators, top_order);
        let mut random = None;
        let mut given = generators.iter().cloned();
        let mut index = order / top_order;
        while index != 1 {
            let mut draw = || {
                random
                    .get_or_insert_with(|| {
                        RandomElements::new(series.degree(), generators, tuning::SEED.get())
                    })
                    .draw()
            };
            let rows = group.primes.len();
            match given.next() {
                Some(g) => _ = group.absorb(g),
                // Random elements are slow to find what a few conjugates hold.
                None => _ = group.absorb(draw()) || group.spin_next(generators).is_some(),
            }
            index = &index / &Order::product(group.primes[rows..].iter().copied());
        }
        group
    }

    pub(super) fn order(&self) -> Order {
        &self.top.order() * &Order::product(self.primes.iter().copied())
    }

    /// The vectors of a layer.
    pub(super) fn space(&self, layer: usize) -> Echelon {
        self.series.layers[layer].zero().with(self.vectors(layer))
    }

    /// A basis of those.
    pub(super) fn vectors(&self, layer: usize) -> impl Iterator<Item = &[u8]> {
        self.bases[layer].iter().map(|row| &row.vector[..])
    }

    /// Generators of the subgroup that fixes the top.
    pub(super) fn kernel(&self) -> impl Iterator<Item = &Perm> {
        self.bases.iter().flatten().map(|row| &row.inverses[0])
    }

    /// The first layer from which on it has every translation.
    pub(super) fn full_from(&self) -> usize {
        let mut layers = self.series.layers.iter().zip(&self.bases);
        layers.rposition(|(layer, rows)| rows.len() < layer.dimension()).map_or(0, |last| last + 1)
    }

    /// Takes rows from `vector` until its pivots are clear, and divides `images` by them below the layer.
    fn reduce(&self, layer: usize, vector: &mut [u8], images: &mut [Point]) {
        let (field, rows) = (self.series.layers[layer].field, &self.bases[layer]);
        checkpoint(rows.len());
        for row in rows {
            if vector[row.pivot] != 0 {
                checkpoint(vector.len() / 32 + images.len());
                let entry = field.times(vector[row.pivot], row.scale);
                field.subtract(&mut vector[row.pivot..], entry, &row.vector[row.pivot..]);
                let powers =
                    row.inverses.iter().enumerate().filter(|(bit, _)| entry >> bit & 1 == 1);
                powers.for_each(|(_, power)| apply(images, power));
            }
        }
    }

    /// Divides `images` by elements, until it is seen to be none itself or has passed the layer before
    /// `end`. Gives the layer that stopped it, with what is left of its vector there. Only the images
    /// below that layer are then right.
    fn sift(&self, images: &mut [Point], end: usize) -> Option<(usize, Vector)> {
        self.top.sift(images);
        self.series.layers[..end].iter().enumerate().find_map(|(at, layer)| {
            let mut vector = layer.read(images);
            vector.iter().find(|&&entry| entry != 0)?;
            self.reduce(at, &mut vector, &mut images[layer.end()..]);
            vector.iter().any(|&entry| entry != 0).then_some((at, vector))
        })
    }

    /// The vector of `g · h⁻¹` in a layer, for an element h that agrees with g before that layer.
    pub(super) fn residue(&self, layer: usize, image: impl Fn(Point) -> Point) -> Vector {
        let own = &self.series.layers[layer];
        let mut images = Vec::from_iter(Point::all(own.end()).map(image));
        assert!(self.sift(&mut images, layer).is_none(), "the group has such an element");
        own.read(&images)
    }

    /// An element that acts so on the top.
    pub(super) fn lift(&self, on_top: &Perm) -> Perm {
        let padded = on_top.with_degree(self.series.degree()).expect("the top comes first");
        let mut rest = padded.clone();
        self.top.sift(rest.images_mut());
        &rest.inverse() * &padded
    }

    /// An element that fixes the points before a layer, and has this vector there.
    pub(super) fn translation(&self, layer: usize, vector: &[u8]) -> Perm {
        let (own, mut element) = (&self.series.layers[layer], Perm::identity(self.series.degree()));
        let mut opposite = own.field.scaled(vector, own.field.0 - 1);
        self.reduce(layer, &mut opposite, &mut element.images_mut()[own.start..]);
        debug_assert!(opposite.iter().all(|&entry| entry == 0));
        element
    }

    /// Adds an element of the group, and says whether it was new.
    pub(super) fn absorb(&mut self, g: Perm) -> bool {
        self.absorb_from(g, None)
    }

    /// `source` is the layer of the row of which `g` is a conjugate.
    fn absorb_from(&mut self, mut g: Perm, source: Option<usize>) -> bool {
        let Some((at, vector)) = self.sift(g.images_mut(), self.full_from()) else { return false };
        let (layer, images) = (&self.series.layers[at], g.images_mut());
        images.iter_mut().zip(Point::all(layer.start)).for_each(|(image, point)| *image = point);
        layer.write(&vector, images);
        let pivot = vector.iter().position(|&entry| entry != 0).expect("it was stopped there");
        let squares = std::iter::successors(Some(g.inverse()), |power| Some(power * power));
        let inverses = Vec::from_iter(squares.take((layer.prime() - 1).ilog2() as usize + 1));
        self.primes.push(layer.prime());
        check_memory(4 * g.degree() * inverses.len() * self.primes.len());
        let scale = layer.field.inverse(vector[pivot]);
        self.bases[at].push(Row {
            pivot,
            scale,
            vector,
            inverses,
            is_conjugate: source == Some(at),
        });
        true
    }

    /// Absorbs the conjugates of the lowest row that has not been spun, and gives its place.
    fn spin_next(&mut self, generators: &[Perm]) -> Option<(usize, usize)> {
        let layer = (0..self.full_from()).rfind(|&at| self.spun[at] < self.bases[at].len())?;
        let at = self.spun[layer];
        self.spun[layer] += 1;
        let element = self.bases[layer][at].inverses[0].clone();
        generators.iter().for_each(|g| _ = self.absorb_from(element.conjugate(g), Some(layer)));
        Some((layer, at))
    }

    /// Grows the bases until their products are a normal subgroup of the group of `generators`.
    ///
    /// Suppose that the layers below one are. It generates a normal subgroup with them once each
    /// conjugate of a row sifts. Modulo them, that is elementary abelian if the rows of which the others
    /// are conjugates are central and have prime order. What has sifted once always will.
    pub(super) fn close(&mut self, generators: &[Perm]) {
        while let Some((layer, at)) = self.spin_next(generators) {
            if layer + 1 >= self.full_from() {
                continue;
            }
            let (rows, prime) = (&self.bases[layer], self.series.layers[layer].prime());
            let (element, is_seed) = (rows[at].inverses[0].clone(), !rows[at].is_conjugate);
            let others = rows[..at].iter().filter(|other| is_seed || !other.is_conjugate);
            for other in Vec::from_iter(others.map(|other| other.inverses[0].clone())) {
                self.absorb(element.commutator(&other));
            }
            if is_seed {
                self.absorb(element.pow(prime as i64));
            }
        }
    }
}
