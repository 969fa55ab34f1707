//! What is known of a group once it has been examined: enough to give its order, its elements and
//! its stabilisers.

mod giant;
mod product;

use std::sync::Arc;

pub(crate) use giant::Giant;
use product::{Layout, Product};

use crate::chain::{Builder, Chain};
use crate::{Orbits, Order, Perm, Point, RandomElements, SparsePerm, Transversal, tuning};

/// Jordan's theorem needs a prime between m/2 and m - 2.
const LEAST_GIANT: usize = 8;

#[derive(Clone, Debug)]
pub(crate) enum Structure {
    Giant(Giant),
    Chain(Chain),
    Product(Product<Structure>),
}

impl Structure {
    /// The group as a product, if its generators fall apart or leave most points alone.
    pub(crate) fn factored(degree: usize, generators: &[SparsePerm]) -> Option<Self> {
        let (points, generators): (Vec<_>, Vec<_>) =
            product::connected(degree, generators).into_iter().unzip();
        if points.len() < 2 && points.first().is_none_or(|points| 2 * points.len() > degree) {
            return None;
        }
        let layout = Arc::new(Layout::new(degree, points));
        let factor = |(at, generators): (usize, &Vec<&SparsePerm>)| {
            Arc::new(Self::generated(layout.points[at].len(), &layout.generators(at, generators)))
        };
        let factors = generators.iter().enumerate().map(factor).collect();
        Some(Self::Product(Product { layout, factors }))
    }

    fn generated(degree: usize, generators: &[Perm]) -> Self {
        Self::new(degree, generators, &Orbits::new(degree, generators), None)
    }

    pub(crate) fn new(
        degree: usize,
        generators: &[Perm],
        orbits: &Orbits,
        order: Option<&Order>,
    ) -> Self {
        let mut moved = orbits.nontrivial();
        let Some(first) = moved.next() else { return Self::Chain(Chain::trivial(degree)) };
        let support =
            Some(first).filter(|orbit| orbit.len() >= LEAST_GIANT && moved.next().is_none());
        let mut builder = Builder::new(degree, generators);
        while let Some((depth, length)) = builder.descend() {
            // Only a highly transitive group is worth testing, and a giant has many levels to go.
            if let Some(support) = support
                && length + depth == support.len() + 1
                && builder.random().take(4 * depth).any(|g| Giant::is_witness(&g, support.len()))
            {
                let alternating = generators.iter().all(Perm::is_even);
                return Self::Giant(Giant { degree, support: support.to_vec(), alternating });
            }
        }
        let order_of = |degree, generators: &[Perm]| Self::generated(degree, generators).order();
        Self::Chain(builder.complete(order.cloned(), &order_of))
    }

    pub(crate) fn order(&self) -> Order {
        match self {
            Self::Giant(giant) => giant.order(),
            Self::Chain(chain) => chain.order(),
            Self::Product(product) => product.order(Self::order),
        }
    }

    pub(crate) fn contains(&self, perm: &Perm) -> bool {
        match self {
            Self::Giant(giant) => giant.contains(perm),
            Self::Chain(chain) => perm.with_degree(chain.degree).is_ok_and(|g| chain.contains(g)),
            Self::Product(product) => product.contains(perm, Self::contains),
        }
    }

    pub(crate) fn base(&self) -> Vec<Point> {
        match self {
            Self::Giant(giant) => giant.base().to_vec(),
            Self::Chain(chain) => chain.levels.iter().map(|level| level.base()).collect(),
            Self::Product(Product { layout, factors }) => {
                let parts = factors.iter().zip(&layout.points);
                parts
                    .flat_map(|(factor, points)| factor.base().into_iter().map(|i| points[i]))
                    .collect()
            }
        }
    }

    /// The generators of a chain or a giant at its degree. Those of a product are better kept sparse.
    pub(crate) fn dense_generators(&self) -> Option<Vec<Perm>> {
        match self {
            Self::Giant(giant) => Some(giant.generators()),
            Self::Chain(chain) => Some(chain.generators().cloned().collect()),
            Self::Product(_) => None,
        }
    }

    pub(crate) fn sparse_generators(&self) -> Vec<SparsePerm> {
        let Self::Product(Product { layout, factors }) = self else {
            return self.dense_generators().iter().flatten().map(SparsePerm::from).collect();
        };
        let embedded = |(at, factor): (usize, &Arc<Self>)| {
            factor.dense_generators().into_iter().flatten().map(move |g| layout.embed(at, &g))
        };
        factors.iter().enumerate().flat_map(embedded).collect()
    }

    /// A chain whatever the structure, which is affordable only at small degree or base length.
    pub(crate) fn chain(&self) -> Chain {
        match self {
            Self::Chain(chain) => chain.clone(),
            Self::Giant(giant) => {
                Chain::with_order(giant.degree, &giant.generators(), giant.order())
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
            Self::Chain(chain) => Self::Chain(
                points.iter().fold(chain.clone(), |chain, &point| chain.split_at(point).1),
            ),
            Self::Product(product) => Self::Product(product.replace(points, Self::stabiliser)),
        }
    }

    pub(crate) fn orbit_stabiliser(&self, point: Point) -> (Arc<Transversal>, Self) {
        match self {
            Self::Giant(giant) => {
                let (degree, generators) = (giant.degree, giant.generators());
                let labels: Vec<Perm> =
                    RandomElements::new(degree, &generators, tuning::SEED).take(3).collect();
                let labels = labels.chunks(1).chain(generators.chunks(1));
                (
                    Arc::new(Transversal::spanning(degree, point, degree, labels)),
                    self.stabiliser(&[point]),
                )
            }
            Self::Chain(chain) => {
                let (orbit, below) = chain.split_at(point);
                (orbit, Self::Chain(below))
            }
            Self::Product(product) => {
                let degree = product.layout.degree();
                let Some((at, inner)) = product.layout.place(point) else {
                    return (Arc::new(Transversal::new(degree, point)), self.clone());
                };
                let (orbit, below) = product.factors[at].orbit_stabiliser(inner);
                let mut product = product.clone();
                product.factors[at] = Arc::new(below);
                (Arc::new(orbit.embed(degree, &product.layout.points[at])), Self::Product(product))
            }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Giant(giant) => 4 * giant.support.len(),
            Self::Chain(chain) => chain.bytes() + 512,
            Self::Product(product) => product.factors.iter().map(|factor| factor.bytes()).sum(),
        }
    }
}
