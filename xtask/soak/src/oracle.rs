//! A stabiliser chain with no randomness and no shortcut, which shares only `Perm` with the engine.
//!
//! After Knuth, *Efficient representation of perm groups*: every point is a base point, each
//! transversal is stored whole, and every Schreier generator is sifted.

use fastrand::Rng;
use itertools::Itertools;
use search::{Order, Perm, Point};

#[derive(Clone, Debug)]
pub(crate) struct Oracle {
    levels: Vec<Level>,
}

#[derive(Clone, Debug)]
struct Level {
    point: Point,
    generators: Vec<Perm>,
    /// An element for each point of the orbit, and for each point the inverse of its element.
    elements: Vec<Perm>,
    inverses: Vec<Option<Perm>>,
}

impl Oracle {
    pub(crate) fn new(degree: usize, generators: &[Perm]) -> Self {
        Self::with_base(degree, generators, &[])
    }

    /// The base starts with the distinct points `first`.
    pub(crate) fn with_base(degree: usize, generators: &[Perm], first: &[Point]) -> Self {
        let identity = Perm::identity(degree);
        let level = |point: Point| {
            let mut inverses = vec![None; degree];
            inverses[point] = Some(identity.clone());
            Level { point, generators: Vec::new(), elements: vec![identity.clone()], inverses }
        };
        let base = first.iter().copied().chain(Point::all(degree)).unique();
        let mut oracle = Self { levels: base.map(level).collect() };
        generators.iter().for_each(|g| oracle.add(0, g * &identity));
        oracle
    }

    fn add(&mut self, depth: usize, g: Perm) {
        if self.contains_at(depth, &g) {
            return;
        }
        let mut queue = self.levels[depth].elements.iter().map(|t| t * &g).collect_vec();
        self.levels[depth].generators.push(g);
        while let Some(t) = queue.pop() {
            let level = &mut self.levels[depth];
            if let Some(inverse) = &level.inverses[t.image(level.point)] {
                let fixing = &t * inverse;
                self.add(depth + 1, fixing);
            } else {
                queue.extend(level.generators.iter().map(|g| &t * g));
                level.inverses[t.image(level.point)] = Some(t.inverse());
                level.elements.push(t);
            }
        }
    }

    /// Whether `g` lies in the stabiliser of the first `depth` base points.
    pub(crate) fn contains_at(&self, depth: usize, g: &Perm) -> bool {
        let divide = |g: Perm, level: &Level| match g.image(level.point) {
            image if image == level.point => Some(g),
            image => Some(&g * level.inverses.get(image.index())?.as_ref()?),
        };
        self.levels[depth..].iter().try_fold(g.clone(), divide).is_some_and(|g| g.is_identity())
    }

    pub(crate) fn contains(&self, g: &Perm) -> bool {
        self.contains_at(0, g)
    }

    pub(crate) fn order_at(&self, depth: usize) -> Order {
        Order::product(self.levels[depth..].iter().map(|level| level.elements.len()))
    }

    pub(crate) fn order(&self) -> Order {
        self.order_at(0)
    }

    pub(crate) fn has_at_most(&self, elements: u64) -> bool {
        self.order().to_u64().is_some_and(|order| order <= elements)
    }

    pub(crate) fn generators_at(&self, depth: usize) -> &[Perm] {
        self.levels.get(depth).map_or(&[], |level| &level.generators)
    }

    /// A uniformly random element.
    pub(crate) fn element(&self, rng: &mut Rng) -> Perm {
        let factors = self.moving().map(|level| &level.elements[rng.usize(..level.elements.len())]);
        factors.fold(Perm::identity(self.levels.len()), |product, factor| factor * &product)
    }

    pub(crate) fn elements(&self) -> Vec<Perm> {
        self.moving().fold(vec![Perm::identity(self.levels.len())], |all, level| {
            level.elements.iter().cartesian_product(&all).map(|(t, g)| t * g).collect()
        })
    }

    /// The one element of the coset of `g` that takes the base to the least list.
    pub(crate) fn least_in_coset(&self, g: &Perm) -> Perm {
        self.moving().fold(g.clone(), |g, level| {
            let least = level.elements.iter().min_by_key(|t| g.image(t.image(level.point)));
            least.map_or_else(|| g.clone(), |t| t * &g)
        })
    }

    fn moving(&self) -> impl Iterator<Item = &Level> {
        self.levels.iter().filter(|level| level.elements.len() > 1)
    }
}

/// All that `generators` reach from `start`, or none if that is more than `most` things.
pub(crate) fn orbit<T: Clone + Eq + std::hash::Hash>(
    start: T,
    generators: &[Perm],
    most: usize,
    act: impl Fn(&T, &Perm) -> T,
) -> Option<Vec<T>> {
    let (mut seen, mut orbit) = (std::collections::HashSet::from([start.clone()]), vec![start]);
    for at in 0..most {
        let Some(thing) = orbit.get(at).cloned() else { break };
        let images = generators.iter().map(|g| act(&thing, g));
        orbit.extend(images.filter(|image| seen.insert(image.clone())));
    }
    (orbit.len() <= most).then_some(orbit)
}

/// The orbit of a point, in increasing order.
pub(crate) fn point_orbit(point: Point, generators: &[Perm]) -> Vec<Point> {
    let orbit = orbit(point, generators, usize::MAX, |&point, g| g.image(point));
    orbit.into_iter().flatten().sorted().collect()
}

#[test]
fn the_oracle_knows_the_mathieu_groups() {
    for (degree, order) in [(11, 7920), (12, 95_040), (24, 244_823_040)] {
        let oracle = Oracle::new(degree, named_groups::mathieu(degree).unwrap().generators());
        assert_eq!(oracle.order(), order);
        assert!(!oracle.contains(&"(1,2,3)".parse().unwrap()));
    }
}
