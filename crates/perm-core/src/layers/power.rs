//! A layer that need not be abelian: the direct product of a group T on each block of a system.
//!
//! If T is normal in the local group L, the quotient acts faithfully on the other orbits and on the
//! cosets of T in L, once for each block. A group holds the product as soon as some of its elements
//! move just one block, with T their normal closure in L.
//!
//! The blocks are the smallest on which the group is not soluble. T is then mostly the last term of the
//! derived series of L, so it has few cosets, and takes with it most of the abelian layers below.

use super::Series;
use super::cosets::Cosets;
use crate::blocks::{Framed, on_orbit};
use crate::chain::Builder;
use crate::{Coset, Group, Orbits, Order, Perm, Point, SparsePerm, checkpoint, tuning};

/// A group modulo such a product. The quotient's points are the cosets, block by block, and then the others.
#[derive(Debug)]
#[doc(hidden)]
pub struct Power {
    /// The blocks one after another, and then the other points. And the place there of each point.
    points: Perm,
    places: Perm,
    blocks: usize,
    factor: Group,
    cosets: Cosets,
}

impl Power {
    /// One that the group of `generators` holds, if it would leave a long chain on top of the abelian layers.
    pub(crate) fn held_by(generators: &[Perm], orbits: &Orbits) -> Option<Self> {
        let long = orbits.nontrivial().filter(|orbit| orbit.len() >= tuning::LAYERED_BASE.get());
        let (framed, top) = long
            .filter_map(|orbit| insoluble_blocks(generators, orbit))
            .filter(|(framed, _)| framed.size < framed.points.len())
            .max_by_key(|&(_, top)| top)?;
        (top >= tuning::LAYERED_BASE.get()).then_some(())?;
        Self::new(orbits.degree(), framed, |blocks, local| {
            let elements = Builder::new(generators, orbits).moving_only(blocks[0]);
            local.normal_closure(elements.iter().map(|g| g.restrict(blocks[0]))).ok()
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
        let systems = group
            .orbits()
            .nontrivial()
            .filter_map(|orbit| insoluble_blocks(group.generators(), orbit));
        let mut systems = systems.filter(|(framed, _)| framed.size < group.degree());
        systems.find_map(|(framed, _)| Self::new(group.degree(), framed, shared))
    }

    /// `factor` gives T, from the blocks and L. None unless it has fewer cosets than a block has points.
    fn new(
        degree: usize,
        Framed { size, points, local }: Framed,
        factor: impl FnOnce(&[&[Point]], &Group) -> Option<Group>,
    ) -> Option<Self> {
        let local = Group::trusted(size, Group::trusted(size, local).needed_generators());
        let factor = factor(&Vec::from_iter(points.chunks(size)), &local)?;
        let cosets = Cosets::new(factor.structure().chain(), local.generators(), size - 1)?;
        let (blocks, mut is_other) = (points.len() / size, vec![true; degree]);
        points.iter().for_each(|&point| is_other[point] = false);
        let others = Point::all(degree).filter(|&point| is_other[point]);
        let points = Perm::trusted(points.into_iter().chain(others));
        Some(Self { places: points.inverse(), points, blocks, factor, cosets })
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
            let first = images[0].index() / size * self.cosets.len();
            self.cosets.action(local).iter().map(move |to| first + to)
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
            self.cosets
                .element(to % count)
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

/// The smallest blocks of an orbit that abelian layers do not account for, and the number of the next
/// smaller blocks. The orbit may be one block.
fn insoluble_blocks(generators: &[Perm], orbit: &[Point]) -> Option<(Framed, usize)> {
    let generators = on_orbit(generators, orbit);
    let mut framed = Framed::new(&generators, vec![Point::default()]);
    while framed.size < orbit.len() {
        let (step, count) =
            (Framed::minimal(&framed.action(&generators)), orbit.len() / framed.size);
        let parts = step.points[..step.size].iter().map(|at| at.index() * framed.size);
        let mut block =
            Vec::from_iter(parts.flat_map(|start| framed.points[start..][..framed.size].to_vec()));
        block.sort_unstable();
        framed = Framed::new(&generators, block);
        let series = || Series::new(&step.local, &Orbits::new(step.size, &step.local));
        if step.size > 4 && series().is_none_or(|series| series.top > 0) {
            framed.points.iter_mut().for_each(|point| *point = orbit[*point]);
            return Some((framed, count));
        }
    }
    None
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
