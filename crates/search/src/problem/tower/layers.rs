//! A transitive p-group H, from its action on blocks of p points. After Glasby and Slattery, and
//! Luks, Rákóczi and Wright.
//!
//! Suppose that the stabiliser of a point fixes just p points. The centraliser of H then has order
//! p, and whatever normalises H normalises it. So a point is a pair (block, number modulo p), and a
//! normalising element permutes the blocks, multiplies all numbers by one scalar, and adds a vector.
//!
//! A group over the same action on blocks is known by its vectors U, and by the vector of an element
//! over each generator, modulo U. Adding a vector changes those linearly. What is left when such
//! changes are cleared is the group's key. The normaliser on blocks permutes the keys.

use itertools::Itertools;
use partition_refine::Pair;
use perm_core::{Coset, Group, Order, Perm, Point};
use rustc_hash::FxHashMap;

use super::linear::{Echelon, LARGEST_PRIME, subtract};
use super::{GaveUp, Host};
use crate::tuning;

/// The points that the stabiliser of the first point fixes, if they are a prime number p, and the
/// group is a transitive p-group.
fn first_block(group: &Group) -> Option<Vec<Point>> {
    let degree = group.degree();
    let prime = (2..=LARGEST_PRIME.min(degree.isqrt())).find(|&p| degree.is_multiple_of(p))?;
    let exponent = (group.is_transitive() && prime.pow(degree.ilog(prime)) == degree)
        .then(|| exponent(group.order(), prime))??;
    // The search is quick enough on a short base.
    let stabiliser = (exponent > tuning::TOWER_HEIGHT.get() * degree.ilog(prime) as usize)
        .then(|| group.stabiliser(Point::default()))?;
    let fixed = stabiliser
        .orbits()
        .iter()
        .filter(|orbit| orbit.len() == 1)
        .flatten()
        .copied()
        .collect_vec();
    (fixed.len() == prime).then_some(fixed)
}

/// The e for which `order` is `prime` to the e, if there is one.
pub(super) fn exponent(order: &Order, prime: usize) -> Option<usize> {
    let power = |e| Order::product([prime]).pow(e);
    let e = Vec::from_iter(0..order.bits()).partition_point(|&e| power(e) < *order);
    (power(e) == *order).then_some(e)
}

pub(super) fn applies(group: &Group) -> bool {
    first_block(group).is_some()
}

fn perm(images: impl IntoIterator<Item = usize>) -> Perm {
    Perm::from_images(images.into_iter().map(Point::from_index)).expect("each image is given once")
}

/// A group on the pairs (block, number), with the pair (b, i) at index `b * prime + i`.
#[derive(Clone)]
struct Layered {
    prime: usize,
    /// From the group's own points to those pairs.
    naming: Perm,
    on_blocks: Group,
    /// The group on the blocks and then the pairs, with the blocks first in its base.
    on_both: Group,
    /// The vectors U.
    vectors: Echelon,
    /// A basis of the linear forms that vanish on U.
    checks: Vec<Vec<u8>>,
}

impl Layered {
    fn new(group: &Group) -> Option<Self> {
        let (block, degree) = (first_block(group)?, group.degree());
        let (prime, blocks, (tree, _)) =
            (block.len(), degree / block.len(), group.orbit_stabiliser(block[0]));
        let mut centralising = vec![Point::default(); degree];
        tree.orbit()
            .iter()
            .zip(tree.spread(&block[1..2]))
            .for_each(|(&point, image)| centralising[point] = image);
        let mut listed = Vec::new();
        Perm::from_images(centralising)
            .ok()?
            .for_each_cycle(|cycle| listed.extend_from_slice(cycle));
        let naming = Perm::from_images(listed).ok()?.inverse();
        let both = |g: &Perm| {
            let g = g.conjugate(&naming);
            let pairs = g.images().iter().map(|image| image.index());
            perm(
                pairs
                    .clone()
                    .step_by(prime)
                    .map(|image| image / prime)
                    .chain(pairs.map(|image| blocks + image)),
            )
        };
        let first = Point::all(blocks).collect_vec();
        let on_both = Group::new(blocks + degree, group.generators().iter().map(both)).ok()?;
        let on_both = on_both.assume_order(group.order().clone()).with_base(&first);
        let kernel = on_both.pointwise_stabiliser(&first);
        let mut vectors = Echelon::new(prime as u8, blocks);
        for g in kernel.generators() {
            vectors.insert(
                g.images()[blocks..]
                    .iter()
                    .step_by(prime)
                    .map(|image| ((image.index() - blocks) % prime) as u8)
                    .collect(),
            );
        }
        let on_blocks =
            Group::new(blocks, on_both.generators().iter().map(|g| g.restrict(&first))).ok()?;
        let on_blocks = on_blocks.assume_order(group.order() / kernel.order());
        Some(Self { prime, naming, on_blocks, on_both, checks: vectors.dual(), vectors })
    }

    fn blocks(&self) -> usize {
        self.on_blocks.degree()
    }

    /// The element that adds `vector`.
    fn translation(&self, vector: &[u8]) -> Perm {
        let p = self.prime;
        perm((0..p * self.blocks()).map(|at| at - at % p + (at + usize::from(vector[at / p])) % p))
    }

    /// A `top` element permutes the blocks, and then p more points as its scalar does the numbers.
    fn lift(&self, top: &Perm) -> Perm {
        let (p, blocks) = (self.prime, self.blocks());
        let image = |at: usize| top.image(Point::from_index(at)).index();
        perm((0..p * blocks).map(|at| image(at / p) * p + image(blocks + at % p) - blocks))
    }
}

/// The keys of groups that lie over one action on blocks.
struct Keys<'a> {
    generators: &'a [Perm],
    /// For each U, by its checks: the changes that vectors make, each followed by its vector, and
    /// the vectors that make none.
    changes: FxHashMap<Vec<u8>, (Echelon, Vec<Vec<u8>>)>,
}

impl Keys<'_> {
    /// The key of the conjugate of `group` by `top`, and an element over `top` that conjugates it to
    /// the one group that stands for that key.
    fn of(&mut self, group: &Layered, top: &Perm) -> (Vec<u8>, Perm) {
        let (p, blocks, back, lift) = (group.prime, group.blocks(), top.inverse(), group.lift(top));
        let mut checks = Echelon::new(p as u8, blocks);
        for check in &group.checks {
            checks.insert(Point::all(blocks).map(|block| check[back.image(block)]).collect());
        }
        let mut row = Vec::new();
        for g in self.generators {
            let mut zeros = Point::all(blocks)
                .map(|block| Point::from_index(blocks + back.image(block).index() * p))
                .collect_vec();
            let source = |block: Point| {
                (block.index() < blocks).then(|| back.image(g.image(top.image(block))))
            };
            let exists = group.on_both.apply_extension(source, &mut zeros);
            assert!(exists, "the groups have one action on blocks");
            let numbers = zeros
                .iter()
                .map(|pair| lift.images()[pair.index() - blocks].index() % p)
                .collect_vec();
            row.extend(checks.rows().map(|check| {
                (check.iter().zip(&numbers).map(|(&a, b)| usize::from(a) * b).sum::<usize>() % p)
                    as u8
            }));
        }
        let (width, name) = (row.len(), checks.rows().flatten().copied().collect_vec());
        let (changes, _) = self
            .changes
            .entry(name.clone())
            .or_insert_with(|| changes(self.generators, &checks, p as u8, blocks));
        row.resize(width + blocks, 0);
        changes.reduce(&mut row);
        ([&name, &row[..width]].concat(), &lift * &group.translation(&row[width..]))
    }
}

/// Conjugating by the vector a adds `a[b^g] - a[b]` at block b to the vector of an element over g.
fn changes(
    generators: &[Perm],
    checks: &Echelon,
    prime: u8,
    blocks: usize,
) -> (Echelon, Vec<Vec<u8>>) {
    let (width, inverses) = (
        generators.len() * checks.rows().len(),
        generators.iter().map(Perm::inverse).collect_vec(),
    );
    let mut changes = Echelon::new(prime, width);
    let idle = Point::all(blocks).filter_map(|block| {
        let at = |from: &dyn Fn(&Perm) -> Point| {
            inverses
                .iter()
                .flat_map(|g| checks.rows().map(move |check| check[from(g)]))
                .collect_vec()
        };
        let mut row = at(&|inverse| inverse.image(block));
        subtract(prime, &mut row, 1, &at(&|_| block));
        row.extend(Point::all(blocks).map(|other| u8::from(other == block)));
        changes.insert(row).map(|left| left[width..].to_vec())
    });
    let idle = idle.collect();
    (changes, idle)
}

pub(super) fn conjugate(
    groups: &Pair<Group>,
    host: &mut Host<'_>,
) -> Result<Option<Coset>, GaveUp> {
    let left = Layered::new(&groups.left).ok_or(GaveUp)?;
    let is_same = groups.left == groups.right;
    let Some(right) = (if is_same { Some(left.clone()) } else { Layered::new(&groups.right) })
    else {
        return Ok(None);
    };
    let (p, blocks, quotient) = (left.prime, left.blocks(), &left.on_blocks);
    let Some(below) = (host.solve)(blocks, &quotient.into(), &(&right.on_blocks).into()) else {
        return Ok(None);
    };

    let degree = blocks + p;
    let scalars = (2..p).map(|by| perm((0..blocks).chain((0..p).map(|i| blocks + i * by % p))));
    let padded = |g: &Perm| g.with_degree(degree).expect("the blocks come first");
    // The group's own elements fix every key.
    let outer = below
        .group()
        .generators()
        .iter()
        .filter(|g| !quotient.contains(g))
        .map(padded)
        .chain(scalars)
        .collect_vec();
    let mut keys = Keys { generators: quotient.generators(), changes: FxHashMap::default() };
    let (own, to_normal) = keys.of(&left, &Perm::identity(degree));
    let idle = keys.changes.values().flat_map(|(_, idle)| idle.clone()).collect_vec();
    let (mut orbit, bytes) = (vec![Perm::identity(degree)], 4 * degree + own.len());
    let mut numbers = FxHashMap::from_iter([(own, 0)]);
    let mut next = 0;
    while let Some(top) = orbit.get(next).cloned() {
        next += 1;
        for image in outer.iter().map(|g| &top * g) {
            numbers.entry(keys.of(&left, &image).0).or_insert_with(|| {
                orbit.push(image);
                orbit.len() - 1
            });
        }
        host.allow(orbit.len() * outer.len(), bytes / outer.len().max(1))?;
    }
    let (key, right_to_normal) = keys.of(&right, &padded(below.representative()).inverse());
    let Some(&found) = numbers.get(&key) else { return Ok(None) };
    let element = &keys.of(&left, &orbit[found]).1 * &right_to_normal.inverse();

    let order =
        &(below.group().order() * &Order::product([p - 1])) / &Order::product([orbit.len()]);
    let inner = quotient.generators().iter().map(padded).collect_vec();
    let tops = if orbit.len() == 1 {
        outer
    } else {
        let mut random =
            Group::new(degree, outer).expect("they have that degree").random_elements(0);
        let fixing = || {
            random
                .next()
                .map(|g| &g * &orbit[numbers[&keys.of(&left, &g).0]].inverse())
                .unwrap_or_default()
        };
        Group::from_random(degree, order.clone(), &inner, fixing).generators()[inner.len()..]
            .to_vec()
    };
    let mut span = left.vectors.clone();
    let vectors = idle
        .iter()
        .filter(|&vector| span.insert(vector.clone()).is_none())
        .map(|vector| left.translation(vector));
    let (from_normal, unnaming) = (to_normal.inverse(), left.naming.inverse());
    let new = tops
        .iter()
        .map(|top| &keys.of(&left, top).1 * &from_normal)
        .chain(vectors)
        .map(|g| g.conjugate(&unnaming));
    let generators = groups.left.generators().iter().cloned().chain(new);
    let normaliser = Group::new(groups.left.degree(), generators).expect("they permute the points");
    let order = &order * &Order::product([p]).pow(idle.len());
    Ok(Some(Coset::new(
        normaliser.assume_order(order),
        &(&left.naming * &element) * &right.naming.inverse(),
    )))
}
