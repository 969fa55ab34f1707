//! What is known of a group once it has been examined: enough to give its order, its elements and
//! its stabilisers.

mod alternating;
mod examine;
mod family;
mod giant;
mod partners;
mod product;
mod reduce;
mod sylow;
#[cfg(test)]
mod tests;
mod tied;

use std::sync::Arc;

use family::Family;
pub(crate) use giant::Giant;
use product::Product;
use sylow::Sylow;
use tied::{Place, Tied};

use crate::chain::Chain;
use crate::{Lazy, Order, Perm, Point, Reduction, SparsePerm, Transversal, checkpoint};

#[derive(Clone, Debug)]
pub(crate) enum Structure {
    Giant(Giant),
    Chain(Chain),
    Product(Product<Structure>),
    /// The group on the core, from which some orbits that copy others are left out.
    Copied(Arc<Reduction>, Arc<Structure>),
    Tied(Tied<Structure>),
    Ordered(Arc<Ordered>),
    Sylow(Sylow),
}

/// A group whose order was proved with no chain. It gets one when it is first needed.
#[derive(Debug)]
pub(crate) struct Ordered {
    generators: Vec<Perm>,
    order: Order,
    /// A family of sets and the faithful action on it, if that was the proof.
    pub(crate) family: Option<(Family, Structure)>,
    chain: Lazy<Chain>,
}

impl Ordered {
    fn new(generators: &[Perm], order: Order, family: Option<(Family, Structure)>) -> Self {
        Self { generators: generators.to_vec(), order, family, chain: Lazy::default() }
    }

    fn degree(&self) -> usize {
        self.generators[0].degree()
    }

    fn chain(&self) -> &Chain {
        let build = || Chain::with_order(self.degree(), &self.generators, self.order.clone());
        self.chain.get_or_init(build)
    }

    fn contains(&self, perm: &Perm) -> bool {
        perm.with_degree(self.degree()).is_ok_and(|g| match &self.family {
            Some((family, action)) => family.action(&g).is_some_and(|g| action.contains(&g)),
            None => self.chain().contains(g),
        })
    }
}

impl Structure {
    pub(crate) fn order(&self) -> Order {
        match self {
            Self::Giant(giant) => giant.order(),
            Self::Chain(chain) => chain.order(),
            Self::Product(product) => product.order(Self::order),
            Self::Copied(_, core) => core.order(),
            Self::Tied(tied) => &tied.kernel_order() * &tied.quotient.order(),
            Self::Ordered(ordered) => ordered.order.clone(),
            Self::Sylow(sylow) => sylow.order(),
        }
    }

    pub(crate) fn is_trivial(&self) -> bool {
        match self {
            Self::Giant(giant) => giant.base().is_empty(),
            Self::Chain(chain) => chain.levels.is_empty(),
            Self::Product(product) => product.factors.iter().all(|factor| factor.is_trivial()),
            Self::Tied(tied) => {
                tied.columns.iter().all(|columns| columns.len() < 3) && tied.quotient.is_trivial()
            }
            Self::Copied(_, core) => core.is_trivial(),
            Self::Ordered(_) | Self::Sylow(_) => false,
        }
    }

    pub(crate) fn contains(&self, perm: &Perm) -> bool {
        match self {
            Self::Giant(giant) => giant.contains(perm),
            Self::Sylow(sylow) => sylow.contains(perm),
            Self::Copied(reduction, core) => {
                reduction.source(perm).is_some_and(|g| core.contains(&g))
            }
            Self::Chain(chain) => perm.with_degree(chain.degree).is_ok_and(|g| chain.contains(g)),
            Self::Product(product) => {
                product.contains(perm.moved(), |point| perm.image(point), Self::contains)
            }
            Self::Tied(tied) => {
                !perm.moved().any(|point| tied.is_fixed(point))
                    && tied.pieces.project(perm).is_some_and(|q| tied.quotient.contains(&q))
            }
            Self::Ordered(ordered) => ordered.contains(perm),
        }
    }

    pub(crate) fn base(&self) -> Vec<Point> {
        match self {
            Self::Giant(giant) => giant.base().to_vec(),
            Self::Sylow(sylow) => sylow.base(),
            Self::Product(Product { layout, factors }) => {
                let parts = factors.iter().zip(&layout.points);
                parts
                    .flat_map(|(factor, points)| factor.base().into_iter().map(|i| points[i]))
                    .collect()
            }
            Self::Tied(tied) => tied.base(tied.quotient.base()),
            Self::Copied(reduction, core) => {
                core.base().into_iter().map(|point| reduction.kept()[point]).collect()
            }
            _ => self.chain().levels.iter().map(|level| level.base()).collect(),
        }
    }

    /// Calls `join` on pairs of points until they connect each orbit.
    pub(crate) fn join_orbits(&self, join: &mut dyn FnMut(Point, Point)) {
        let mut join_all = |generators: &mut dyn Iterator<Item = &Perm>| {
            for g in generators {
                checkpoint(g.degree());
                g.moved().for_each(|point| join(point, g.image(point)));
            }
        };
        match self {
            Self::Giant(giant) if giant.base().is_empty() => {}
            Self::Giant(giant) => {
                giant.support[1..].iter().for_each(|&point| join(giant.support[0], point))
            }
            Self::Chain(chain) => join_all(&mut chain.generators()),
            Self::Product(Product { layout, factors }) => {
                for (factor, points) in factors.iter().zip(&layout.points) {
                    factor.join_orbits(&mut |a, b| join(points[a], points[b]));
                }
            }
            Self::Tied(tied) => {
                tied.join_giants(join);
                tied.quotient.join_orbits(&mut |a, b| tied.join_lifts(a, b, join));
            }
            Self::Copied(reduction, core) => core.join_orbits(&mut |a, b| {
                reduction.fibre(a).iter().zip(reduction.fibre(b)).for_each(|(&a, &b)| join(a, b))
            }),
            Self::Ordered(ordered) => join_all(&mut ordered.generators.iter()),
            Self::Sylow(sylow) => {
                Point::all(sylow.degree()).for_each(|to| join(Point::default(), to))
            }
        }
    }

    /// The generators at the full degree, unless they are better kept sparse.
    pub(crate) fn dense_generators(&self) -> Option<Vec<Perm>> {
        match self {
            Self::Giant(giant) => Some(giant.generators()),
            Self::Chain(chain) => Some(chain.generators().cloned().collect()),
            Self::Ordered(ordered) => Some(ordered.generators.clone()),
            Self::Product(_) | Self::Copied(..) | Self::Tied(_) | Self::Sylow(_) => None,
        }
    }

    fn generators(&self, degree: usize) -> Vec<Perm> {
        self.dense_generators()
            .unwrap_or_else(|| crate::sparse::densify(degree, &self.sparse_generators()))
    }

    pub(crate) fn sparse_generators(&self) -> Vec<SparsePerm> {
        match self {
            Self::Product(Product { layout, factors }) => {
                let embedded = |(at, factor): (usize, &Arc<Self>)| {
                    factor.sparse_generators().into_iter().map(move |g| layout.embed(at, &g))
                };
                factors.iter().enumerate().flat_map(embedded).collect()
            }
            Self::Sylow(sylow) => sylow.generators(),
            Self::Copied(reduction, core) => {
                core.sparse_generators().iter().map(|g| reduction.lift(g)).collect()
            }
            Self::Tied(tied) => {
                let lifts = tied
                    .quotient
                    .generators(tied.pieces.quotient_degree())
                    .into_iter()
                    .map(|q| tied.lift(&q));
                (0..tied.columns.len())
                    .flat_map(|piece| tied.alternating(piece))
                    .chain(lifts)
                    .collect()
            }
            _ => self
                .dense_generators()
                .iter()
                .flatten()
                .inspect(|g| checkpoint(g.degree()))
                .map(SparsePerm::from)
                .collect(),
        }
    }

    /// A chain whatever the structure, which is affordable only at small degree or base length.
    pub(crate) fn chain(&self) -> Chain {
        match self {
            Self::Chain(chain) => chain.clone(),
            Self::Ordered(ordered) => ordered.chain().clone(),
            Self::Copied(reduction, core) => {
                let mut chain = Chain::trivial(reduction.degree());
                core.chain()
                    .levels
                    .iter()
                    .for_each(|level| chain.push(lifted(level, reduction, 0)));
                chain
            }
            Self::Sylow(sylow) => {
                let (top, below) = self.orbit_stabiliser(sylow.degree(), Point::default());
                let mut chain = below.chain();
                chain.levels.insert(0, top);
                chain
            }
            Self::Giant(giant) => {
                Chain::with_order(giant.degree, &giant.generators(), giant.order())
            }
            Self::Tied(tied) => {
                Chain::with_order(tied.degree(), &self.generators(tied.degree()), self.order())
            }
            Self::Product(Product { layout, factors }) => {
                let mut chain = Chain::trivial(layout.degree());
                for (factor, points) in factors.iter().zip(&layout.points) {
                    factor
                        .chain()
                        .levels
                        .iter()
                        .for_each(|level| chain.push(level.embed(chain.degree, points)));
                }
                chain
            }
        }
    }

    /// The subgroup that fixes `points`, which lie below the degree.
    pub(crate) fn stabiliser(&self, points: &[Point]) -> Self {
        match self {
            Self::Giant(giant) => Self::Giant(giant.stabiliser(points)),
            Self::Product(product) => Self::Product(product.replace(points, Self::stabiliser)),
            Self::Copied(reduction, core) => {
                let points = Vec::from_iter(
                    points.iter().filter_map(|&point| Some(reduction.place(point)?.0)),
                );
                Self::Copied(reduction.clone(), Arc::new(core.stabiliser(&points)))
            }
            Self::Sylow(sylow) => points.split_first().map_or_else(
                || self.clone(),
                |(&first, rest)| {
                    Self::Product(
                        sylow.stabiliser(first, Self::Sylow).replace(rest, Self::stabiliser),
                    )
                },
            ),
            Self::Tied(tied) => {
                let mut tied = tied.clone();
                let points: Vec<Point> =
                    points.iter().filter_map(|&point| tied.fix(point)).collect();
                tied.quotient = Arc::new(tied.quotient.stabiliser(&points));
                Self::Tied(tied)
            }
            _ => Self::Chain(
                points.iter().fold(self.chain(), |chain, &point| chain.split_at(point).1),
            ),
        }
    }

    /// `degree` is the group's.
    pub(crate) fn orbit_stabiliser(&self, degree: usize, point: Point) -> (Arc<Transversal>, Self) {
        let spanned = |labels: &[Perm]| {
            Arc::new(Transversal::spanning(degree, point, degree, labels.chunks(1)))
        };
        match self {
            Self::Giant(giant) => {
                let long_first: Vec<Perm> = giant.generators().into_iter().rev().collect();
                (spanned(&long_first), self.stabiliser(&[point]))
            }
            Self::Sylow(_) => (spanned(&self.generators(degree)), self.stabiliser(&[point])),
            Self::Copied(reduction, core) => {
                let Some((inner, copy)) = reduction.place(point) else {
                    return (spanned(&[]), self.clone());
                };
                let (orbit, below) = core.orbit_stabiliser(reduction.kept().len(), inner);
                (
                    Arc::new(lifted(&orbit, reduction, copy)),
                    Self::Copied(reduction.clone(), Arc::new(below)),
                )
            }
            Self::Product(product) => {
                let Some((at, inner)) = product.layout.place(point) else {
                    return (spanned(&[]), self.clone());
                };
                let (mut product, points) = (product.clone(), &product.layout.points[at]);
                let (orbit, below) = product.factors[at].orbit_stabiliser(points.len(), inner);
                product.factors[at] = Arc::new(below);
                (Arc::new(orbit.embed(degree, points)), Self::Product(product))
            }
            Self::Tied(tied) => {
                let mut below = tied.clone();
                let Some(inner) = below.fix(point) else { return (spanned(&[]), self.clone()) };
                let (orbit, quotient) =
                    tied.quotient.orbit_stabiliser(tied.pieces.quotient_degree(), inner);
                below.quotient = Arc::new(quotient);
                let mut labels: Vec<SparsePerm> =
                    orbit.generators().map(|q| tied.lift(q)).collect();
                if let Place::Giant { piece, .. } = tied.pieces.places[point] {
                    labels.extend(tied.alternating(piece as usize));
                }
                labels.reverse();
                (spanned(&crate::sparse::densify(degree, &labels)), Self::Tied(below))
            }
            _ => {
                let (orbit, below) = self.chain().split_at(point);
                (orbit, Self::Chain(below))
            }
        }
    }

    /// Whether it, or what it was reduced to, has alternating groups that are tied to the rest.
    pub(crate) fn is_tied(&self) -> bool {
        match self {
            Self::Product(product) => product.factors.iter().any(|factor| factor.is_tied()),
            Self::Copied(_, core) => core.is_tied(),
            _ => matches!(self, Self::Tied(_)),
        }
    }

    /// What it takes up, beside what it shares with the group of which it is a stabiliser.
    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Giant(giant) => 4 * giant.support.len(),
            Self::Sylow(sylow) => 4 * sylow.degree(),
            Self::Copied(_, core) => core.bytes(),
            Self::Chain(chain) => chain.bytes() + 512,
            Self::Product(product) => product
                .factors
                .iter()
                .map(|factor| factor.bytes() / Arc::strong_count(factor) + 8)
                .sum(),
            Self::Tied(tied) => 16 * tied.columns.len() + tied.quotient.bytes(),
            Self::Ordered(ordered) => ordered.chain.get().map_or(0, Chain::bytes),
        }
    }
}

/// A tree of the core, on one `copy` of its orbit.
fn lifted(tree: &Transversal, reduction: &Reduction, copy: u32) -> Transversal {
    tree.lifted(
        reduction.degree(),
        |point| reduction.fibre(point)[copy as usize],
        |g| reduction.lift_dense(g),
    )
}
