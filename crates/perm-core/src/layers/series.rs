//! A normal series with elementary abelian layers, read off a group's blocks.
//!
//! If the group acts by affine maps within the blocks of a system, the translations of all the blocks
//! are a layer, and the quotient acts on the directions: the translations of single blocks. There are
//! fewer of those than points. Each orbit is peeled in that way for as long as it can be, and what
//! is left is the top. For a soluble group nothing is left, unless a prime is too large.

use super::layer::{Layer, Peeled};
use crate::blocks::on_orbit;
use crate::{Orbits, Perm, Point, checkpoint};

/// The points of the top and then of each layer, highest first, on which elements are *extended*.
/// Those that fix all the points before a layer are a normal subgroup, and translate that layer.
#[derive(Debug)]
pub(crate) struct Series {
    /// How many points the top has.
    pub(super) top: usize,
    pub(super) layers: Vec<Layer>,
    /// The place of each of the group's own points, and the one at each place.
    places: Vec<Option<Point>>,
    own: Vec<Option<Point>>,
}

impl Series {
    /// The series of the group of `generators`, if it has a layer.
    pub(crate) fn new(generators: &[Perm], orbits: &Orbits) -> Option<Self> {
        // The points are numbered as they are met, and sorted at the end.
        let (mut count, mut top, mut layers) = (orbits.degree(), Vec::new(), Vec::new());
        let mut shortest_first = Vec::from_iter(orbits.nontrivial());
        shortest_first.sort_by_key(|orbit| orbit.len());
        for orbit in shortest_first {
            let (mut names, mut generators) = (orbit.to_vec(), on_orbit(generators, orbit));
            while !generators.is_empty() {
                let Some(Peeled { mut layer, points, on_directions }) = Layer::peel(&generators)
                else {
                    top.append(&mut names);
                    break;
                };
                let points = Vec::from_iter(points.into_iter().map(|point| names[point]));
                let directions = on_directions.first().map_or(0, Perm::degree);
                names = Point::all(count + directions).skip(count).collect();
                layer
                    .directions
                    .iter_mut()
                    .for_each(|to| *to = to.and_then(|to| names.get(to.index()).copied()));
                layers.push((layer, points));
                (count, generators) = (count + directions, on_directions);
            }
        }
        let (mut listed, top) = (top.clone(), top.len());
        layers.reverse();
        for (layer, points) in &mut layers {
            layer.start = listed.len();
            listed.append(points);
        }
        let mut places = vec![None; count];
        listed.iter().zip(Point::all(listed.len())).for_each(|(&name, at)| places[name] = Some(at));
        let mut layers = Vec::from_iter(layers.into_iter().map(|(layer, _)| layer));
        for to in layers.iter_mut().flat_map(|layer| &mut layer.directions) {
            *to = to.and_then(|name| places[name]);
        }
        places.truncate(orbits.degree());
        let own = listed.into_iter().map(|name| (name.index() < places.len()).then_some(name));
        (!layers.is_empty()).then(|| Self {
            top,
            layers,
            own: own.collect(),
            places: places.clone(),
        })
    }

    /// The number of points on which elements are extended.
    pub(super) fn degree(&self) -> usize {
        self.own.len()
    }

    /// The extension of an element of the group.
    pub(super) fn extend(&self, g: &Perm) -> Perm {
        checkpoint(16 * self.degree());
        let image = |own: &Option<Point>| own.and_then(|point| self.places[g.image(point)]);
        let mut images = Vec::from_iter(self.own.iter().map(|own| image(own).unwrap_or_default()));
        for layer in self.layers.iter().rev() {
            for (place, direction) in layer.directions.iter().enumerate() {
                if let &Some(direction) = direction {
                    images[direction] = layer.directions[layer.turned(place, &images)]
                        .expect("the group permutes its directions");
                }
            }
        }
        Perm::trusted(images)
    }

    pub(super) fn extend_all(&self, generators: &[Perm]) -> Vec<Perm> {
        crate::check_memory(generators.len().saturating_mul(4 * self.degree()));
        generators.iter().map(|g| self.extend(g)).collect()
    }

    /// The element that `extended` is the extension of.
    pub(super) fn restrict(&self, extended: &Perm) -> Perm {
        checkpoint(4 * self.degree());
        let image = |(point, place): (Point, &Option<Point>)| {
            place.and_then(|place| self.own[extended.image(place)]).unwrap_or(point)
        };
        Perm::trusted(Point::all(self.places.len()).zip(&self.places).map(image))
    }

    /// What extended elements do on the top, leaving out those that do nothing.
    pub(super) fn on_top<'a>(&self, extended: impl IntoIterator<Item = &'a Perm>) -> Vec<Perm> {
        let tops =
            extended.into_iter().map(|g| Perm::trusted(g.images()[..self.top].iter().copied()));
        tops.filter(|g| !g.is_identity()).collect()
    }
}
