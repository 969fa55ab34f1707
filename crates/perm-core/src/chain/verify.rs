//! The proof that a chain is complete, from the deepest level up.
//!
//! Suppose that the deeper levels are the chain of a group H. A level with base point α and orbit Δ
//! is right when the cosets `H · t_δ` are permuted as the points δ are. There are four proofs, and
//! each level takes the cheapest.
//!
//! In an intransitive group, the levels below a boundary between orbits should be a normal subgroup.
//! Once the group's own few generators are seen to normalise it, its generators need no more checks.

use super::double_cosets::double_cosets;
use super::{Chain, Check, Transversal, label, regular};
use crate::perm::apply;
use crate::{Orbits, Perm, Point, checkpoint, tuning};

/// On failure, gives an element that enlarges the chain. If the group's generators and orbits are
/// given, each label must fix the orbits before that of its base point. A `base` is one of the whole group.
pub(super) fn verify(
    chain: &Chain,
    group: Option<(&[Perm], &Orbits)>,
    base: Option<&[Point]>,
) -> Check {
    by_levels(chain, group, &Chain::check, |level, below, normal| {
        verify_level(level, below, normal, base)
    })
}

impl Chain {
    /// For a chain [`of_action`](Self::of_action), elements that fix its points. With the residues of
    /// the `generators`, their normal closure is the kernel. `relator` says whether it wants more.
    pub(crate) fn relators(&self, generators: &[Perm], relator: &dyn Fn(Perm) -> bool) {
        let check = |g| if relator(g) { Ok(()) } else { Err(Perm::default()) };
        let group = (generators, &Orbits::new(self.degree, generators));
        _ = by_levels(self, Some(group), &|_, g| check(g), |level, below, normal| {
            let suborbits = Orbits::new(self.degree, below.generators_above(normal));
            double_cosets(level, below, normal, &suborbits, &check)
        });
    }
}

/// Has `prove` each level, given those below and how many of them are normal. `check` is asked
/// whether an element lies in some of the deepest levels.
fn by_levels(
    chain: &Chain,
    group: Option<(&[Perm], &Orbits)>,
    check: &dyn Fn(&Chain, Perm) -> Check,
    prove: impl Fn(&Transversal, &Chain, usize) -> Check,
) -> Check {
    let mut normal = 0;
    for depth in (0..chain.levels.len()).rev() {
        let (level, below) = (&*chain.levels[depth], chain.tail(depth + 1));
        if let Some(((generators, orbits), next)) = group.zip(below.levels.first())
            && orbits.number(level.base()) != orbits.number(next.base())
            && tuning::NORMAL_TAIL.holds(|| generators.len() < depth)
        {
            let conjugates = below
                .generators_above(normal)
                .flat_map(|h| generators.iter().map(|g| h.conjugate(g)));
            conjugates.into_iter().try_for_each(|g| check(&below, g))?;
            normal = below.levels.len();
        }
        prove(level, &below, normal)?;
    }
    Ok(())
}

/// The deepest `normal` levels are a normal subgroup that fixes the level's orbit.
fn verify_level(
    level: &Transversal,
    below: &Chain,
    normal: usize,
    base: Option<&[Point]>,
) -> Check {
    if let Some(generator) = below.generators_above(normal).find(|g| !level.is_closed_under(g)) {
        let leaves = |&&point: &&Point| !level.contains(generator.image(point));
        let exit = level.orbit().iter().find(leaves).and_then(|&point| level.element(point));
        return exit.map_or(Ok(()), |element| Err(&element * generator));
    }
    let degree = below.degree;
    let suborbits = Orbits::new(degree, below.generators_above(normal));
    let generators: Vec<&Perm> =
        level.labels().map(|label| &label[0]).chain(below.generators()).collect();
    if let Some(regular) =
        tuning::REGULAR_SUBGROUP.finds(|| regular_subgroup(level, below, &generators))
    {
        // It remains to see that each label is in the product of that subgroup and H.
        return level.generators().try_for_each(|g| {
            let mut rest = g.clone();
            regular.carry_back(g.image(level.base()), rest.images_mut());
            below.check(rest)
        });
    }
    let rank = level.orbit().iter().filter(|&&point| suborbits.of(point)[0] == point).count();
    if rank == level.orbit().len()
        && rank > 2
        && tuning::POLYCYCLIC.holds(|| is_polycyclic(level, below, normal))
    {
        return Ok(());
    }
    let by_suborbits =
        (rank * (generators.len() + 4) / 4 + level.orbit().len().isqrt()) as u64 * degree as u64;
    let sifts = (level.orbit().len() * generators.len()) as u64;
    let is_cheaper =
        |points: usize| sifts * (points as u64) < by_suborbits * tuning::SUBORBIT_COST.get();
    let own =
        [level].into_iter().chain(below.levels.iter().map(|level| &**level)).map(Transversal::base);
    if let Some(base) = base {
        let points = Vec::from_iter(own.clone().chain(base.iter().copied()));
        if tuning::HOST_BASE.holds(|| is_cheaper(points.len() + 8)) {
            return schreier_generators(level, below, &generators, &points);
        }
    } else if below.levels.len() < degree.ilog2() as usize
        && below
            .order()
            .to_u64()
            .is_some_and(|order| order < degree as u64 * tuning::SUBORBIT_COST.get() / 8)
    {
        let points = test_points(level, below, &generators);
        if tuning::TEST_POINTS.holds(|| is_cheaper(points.len())) {
            return schreier_generators(level, below, &generators, &points);
        }
    }
    if tuning::DOUBLE_COSETS.holds(|| true) {
        return double_cosets(level, below, normal, &suborbits, &|g| below.check(g));
    }
    schreier_generators(level, below, &generators, &Vec::from_iter(own.chain(Point::all(degree))))
}

/// Whether each label in turn normalises the group K of H and the labels before it, and has its
/// m-th power in K, where it makes the orbit m times as long. The index of K is then m, so the
/// stabiliser is still H. This takes a few checks where H fixes the orbit and the quotient is abelian.
fn is_polycyclic(level: &Transversal, below: &Chain, normal: usize) -> bool {
    let mut tree = Transversal::new(below.degree, level.base());
    level.generators().all(|z| {
        let before = tree.clone();
        let contains = |mut g: Perm| {
            let image = g.image(level.base());
            before.contains(image) && {
                before.carry_back(image, g.images_mut());
                below.contains(g)
            }
        };
        tree.add(label(z.clone()));
        tree.shorten();
        let m = tree.orbit().len() / before.orbit().len();
        before.generators().chain(below.generators_above(normal)).all(|g| contains(g.conjugate(z)))
            && contains(z.pow(m as i64))
    })
}

/// A regular normal subgroup, if H is so small that the other proofs would test most points.
fn regular_subgroup(
    level: &Transversal,
    below: &Chain,
    generators: &[&Perm],
) -> Option<Transversal> {
    let size = level.orbit().len();
    if size < tuning::EXAMINED_DEGREE.get() {
        return None;
    }
    let is_small = below
        .order()
        .to_u64()
        .is_some_and(|order| (2..=tuning::SMALL_STABILISER.get() * size as u64).contains(&order));
    let stays_inside = |g: &&Perm| g.moved().all(|point| level.contains(point));
    if !is_small || !generators.iter().all(stays_inside) {
        return None;
    }
    regular::by_commutators(
        level.base(),
        size,
        &Vec::from_iter(generators.iter().copied().cloned()),
    )
}

/// A set P on which it is enough to test Schreier generators. It starts with the base B, is
/// invariant under H, holds `B^s` for each generator s, and meets each orbit that moves.
///
/// If the Schreier generators agree with elements of H on P, then whatever fixes B fixes P. So the
/// stabiliser of B is normal, and as it fixes a point of each orbit it is trivial.
fn test_points(level: &Transversal, below: &Chain, generators: &[&Perm]) -> Vec<Point> {
    let suborbits = Orbits::new(below.degree, below.generators());
    let mut points: Vec<Point> = vec![level.base()];
    points.extend(below.levels.iter().map(|level| level.base()));
    let orbits = Orbits::new(below.degree, generators.iter().copied());
    let images = generators.iter().flat_map(|g| points.iter().map(|&point| g.image(point)));
    let mut numbers: Vec<usize> = images
        .chain(points.iter().copied())
        .chain(orbits.nontrivial().map(|orbit| orbit[0]))
        .map(|point| suborbits.number(point))
        .collect();
    numbers.sort_unstable();
    numbers.dedup();
    points.extend(numbers.into_iter().flat_map(|number| suborbits.get(number)));
    points
}

/// Schreier's lemma, following only the test points, or the chain's base and then a true one.
fn schreier_generators(
    level: &Transversal,
    below: &Chain,
    generators: &[&Perm],
    points: &[Point],
) -> Check {
    let (mut row, mut images) = (points.to_vec(), points.to_vec());
    for &point in level.orbit() {
        checkpoint(points.len() * generators.len() * 16);
        row.copy_from_slice(points);
        level.carry_out(point, &mut row);
        for generator in generators {
            images.copy_from_slice(&row);
            apply(&mut images, generator);
            level.carry_back(images[0], &mut images);
            for (deeper, at) in below.levels.iter().zip(1..) {
                if deeper.contains(images[at]) {
                    deeper.carry_back(images[at], &mut images);
                }
            }
            if images != points {
                return level.element(point).map_or(Ok(()), |element| Err(&element * generator));
            }
        }
    }
    Ok(())
}

/// The chain by verification alone, against which every shortcut is tested.
#[cfg(test)]
pub(crate) fn verified(degree: usize, generators: &[Perm]) -> Chain {
    let mut chain = Chain::trivial(degree);
    generators.iter().for_each(|g| _ = chain.absorb(g.clone()));
    while let Err(witness) = verify(&chain, None, None) {
        chain.absorb(witness);
    }
    chain
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Chains that were grown from the generators alone are mostly incomplete.
    #[test]
    fn accepts_exactly_the_complete_chains() {
        let (mut complete, mut incomplete) = (0, 0);
        for seed in 0..600 {
            let moved = 3 + seed as usize % 6;
            let degree = if seed % 2 == 0 { moved } else { 400 };
            let power =
                |i: u64| Perm::random(moved, 3 * seed + i).pow(1 + (seed / 6 + i) as i64 % 4);

            let mut elements = std::collections::HashSet::from([Perm::identity(degree)]);
            let mut queue = vec![Perm::identity(moved)];
            while let Some(element) = queue.pop() {
                let products = (0..2).map(|i| &element * &power(i));
                queue.extend(products.filter(|product| elements.insert(product.clone())));
            }
            let mut chain = Chain::trivial(degree);
            (0..2).for_each(|i| _ = chain.absorb(power(i).with_degree(degree).unwrap()));
            while let Err(witness) = verify(&chain, None, None) {
                assert_ne!(chain.order(), elements.len() as u64);
                assert!(chain.absorb(witness).is_some(), "a witness must enlarge the chain");
                incomplete += 1;
            }
            assert_eq!(chain.order(), elements.len() as u64);
            complete += 1;
        }
        assert!(incomplete > complete / 2);
    }
}
