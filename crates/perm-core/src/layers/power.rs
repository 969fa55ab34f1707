//! A layer that need not be abelian: the direct product of a group T on each block of a system.
//!
//! If T is normal in the local group L, the quotient acts faithfully on the other orbits and on the
//! cosets of T in L, once for each block. A group holds the product as soon as one of its elements
//! moves just one block, with T the normal closure in L of that element.

use crate::blocks::{Framed, on_orbit};
use crate::{Coset, Group, Order, Perm, Point, SparsePerm, checkpoint};

/// A group modulo such a product. The quotient's points are the cosets, block by block, and then the others.
#[derive(Debug)]
#[doc(hidden)]
pub struct Power {
    /// The blocks one after another, and then the other points. And the place there of each point.
    points: Perm,
    places: Perm,
    blocks: usize,
    factor: Group,
    /// An element of each coset, with its inverse. The first is the identity.
    cosets: Vec<[Perm; 2]>,
    /// For each pair of cosets, their product.
    products: Vec<Vec<usize>>,
}

impl Power {
    /// One that the group of `generators` holds, if `element` moves just one of its smallest blocks.
    pub(crate) fn of_element(generators: &[Perm], orbit: &[Point], element: &Perm) -> Option<Self> {
        Self::new(generators, orbit, |blocks, local| {
            let first = element.moved().next()?;
            let block = blocks.iter().find(|block| block.contains(&first))?;
            let position =
                |point| block.iter().position(|&other| other == point).map(Point::from_index);
            element.moved().try_for_each(|point| position(point).map(drop))?;
            let within = block.iter().filter_map(|&point| position(element.image(point)));
            local.normal_closure([Perm::trusted(within)]).ok()
        })
    }

    /// A perfect one that is normal in `group`, and that each of its `subgroups` holds.
    pub fn shared(group: &Group, subgroups: &[&Group]) -> Option<Self> {
        let shared = |blocks: &[&[Point]], local: &Group| {
            let derived = |group: &Group| {
                Some(group.derived_subgroup()).filter(|next| next.order() < group.order())
            };
            let perfect = std::iter::successors(Some(local.clone()), derived).last()?;
            let is_held = |subgroup: &&Group| {
                // The blocks of one of its orbits are conjugate in it.
                let mut seen = vec![false; subgroup.degree()];
                let is_new = |block: &&&[Point]| {
                    !std::mem::replace(&mut seen[subgroup.orbits().number(block[0])], true)
                };
                let mut elements =
                    blocks.iter().filter(is_new).flat_map(|block| within(&perfect, block));
                elements.all(|g| subgroup.contains(&g.to_perm(group.degree())))
            };
            (!perfect.is_trivial() && subgroups.iter().all(is_held)).then_some(perfect)
        };
        group.orbits().nontrivial().find_map(|orbit| Self::new(group.generators(), orbit, shared))
    }

    /// `factor` gives T, from the blocks and L. None unless it has fewer cosets than a block has points.
    fn new(
        generators: &[Perm],
        orbit: &[Point],
        factor: impl FnOnce(&[&[Point]], &Group) -> Option<Group>,
    ) -> Option<Self> {
        let Framed { size, points, local } = Framed::minimal(&on_orbit(generators, orbit));
        let degree = generators[0].degree();
        (size < degree).then_some(())?;
        let (points, local) =
            (Vec::from_iter(points.iter().map(|&at| orbit[at])), Group::trusted(size, local));
        let factor = factor(&Vec::from_iter(points.chunks(size)), &local)?;
        (local.order() / factor.order()).to_u64().filter(|&index| index < size as u64)?;
        let others = Point::all(degree).filter(|point| orbit.binary_search(point).is_err());
        let points = Perm::trusted(points.into_iter().chain(others));
        let (places, blocks, cosets) =
            (points.inverse(), orbit.len() / size, vec![[(); 2].map(|()| Perm::identity(size))]);
        let mut power = Self { points, places, blocks, factor, cosets, products: Vec::new() };
        let mut next = 0;
        while let Some([coset, _]) = power.cosets.get(next).cloned() {
            next += 1;
            for g in local.generators().iter().map(|g| &coset * g) {
                if power.coset_of(&g).is_none() {
                    power.cosets.push([g.clone(), g.inverse()]);
                }
            }
        }
        let row = |[a, _]: &[Perm; 2]| {
            power.cosets.iter().map(|[b, _]| power.coset_of(&(a * b))).collect()
        };
        power.products = power.cosets.iter().map(row).collect::<Option<_>>()?;
        Some(power)
    }

    fn coset_of(&self, local: &Perm) -> Option<usize> {
        self.cosets.iter().position(|[_, inverse]| self.factor.contains(&(local * inverse)))
    }

    /// The number of points in the blocks, and of their cosets.
    fn lengths(&self) -> (usize, usize) {
        (self.blocks * self.factor.degree(), self.blocks * self.cosets.len())
    }

    pub(crate) fn quotient_degree(&self) -> usize {
        self.points.degree() - self.lengths().0 + self.lengths().1
    }

    /// The order of the product.
    pub(crate) fn order(&self) -> Order {
        self.factor.order().pow(self.blocks)
    }

    /// The image of an element of the group.
    pub(crate) fn project(&self, g: &Perm) -> Perm {
        checkpoint(8 * g.degree());
        let (size, (points, cosets)) = (self.factor.degree(), self.lengths());
        let g = g.conjugate(&self.places);
        let on_cosets = g.images()[..points].chunks(size).flat_map(|images| {
            let local = Perm::trusted(images.iter().map(|to| Point::from_index(to.index() % size)));
            let by = self.coset_of(&local).expect("it lies in the local group");
            let first = images[0].index() / size * self.cosets.len();
            self.products.iter().map(move |row| first + row[by])
        });
        let others = g.images()[points..].iter().map(|to| to.index() - points + cosets);
        Perm::trusted(on_cosets.chain(others).map(Point::from_index))
    }

    fn lift(&self, image: &Perm) -> Perm {
        checkpoint(8 * self.points.degree());
        let (size, count, (points, cosets)) =
            (self.factor.degree(), self.cosets.len(), self.lengths());
        let image = |at: usize| image.image(Point::from_index(at)).index();
        let on_blocks = (0..cosets).step_by(count).map(image).flat_map(|to| {
            self.cosets[to % count][0]
                .images()
                .iter()
                .map(move |within| to / count * size + within.index())
        });
        let others = (cosets..self.quotient_degree()).map(|at| image(at) - cosets + points);
        Perm::trusted(on_blocks.chain(others).map(Point::from_index)).conjugate(&self.points)
    }

    /// The quotient of a subgroup that holds the product.
    pub fn quotient(&self, group: &Group) -> Group {
        let images = group.generators().iter().map(|g| self.project(g));
        Group::trusted(self.quotient_degree(), images).assume_order(group.order() / &self.order())
    }

    /// All that lies over a coset of the quotient.
    pub fn preimage(&self, coset: &Coset) -> Coset {
        let (group, degree) = (coset.group(), self.points.degree());
        let blocks = self.points.images()[..self.lengths().0].chunks(self.factor.degree());
        let mut seen = vec![false; group.degree()];
        // One block for each orbit of the cosets is enough.
        let first_cosets = Point::all(group.degree()).step_by(self.cosets.len());
        let new = blocks
            .zip(first_cosets)
            .filter(|&(_, at)| !std::mem::replace(&mut seen[group.orbits().number(at)], true));
        let kernel =
            new.flat_map(|(block, _)| within(&self.factor, block)).map(|g| g.to_perm(degree));
        let generators = group.generators().iter().map(|g| self.lift(g)).chain(kernel);
        let whole = Group::trusted(degree, generators).assume_order(group.order() * &self.order());
        Coset::new(whole, self.lift(coset.representative()))
    }
}

/// The generators of a local group, on one block.
pub(crate) fn within<'a>(
    local: &'a Group,
    block: &'a [Point],
) -> impl Iterator<Item = SparsePerm> + 'a {
    local.generators().iter().map(|g| {
        let moves = g.moved().map(|at| (block[at], block[g.image(at)]));
        SparsePerm::from_moves(moves).expect("a block has each point once")
    })
}
