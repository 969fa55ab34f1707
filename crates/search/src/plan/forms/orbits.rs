//! An intransitive group H, one class of orbits at a time. After Furst, Hopcroft and Luks, and
//! Hulpke.
//!
//! The classes are cells of the root, so whatever normalises H preserves them. Let M normalise H on
//! the classes so far, Δ. By Goursat's lemma, H on Δ and the next class Γ is known by its kernel U on
//! Δ, and by the coset of U that goes with each generator on Δ. Those cosets are its key. M, and the
//! normaliser on Γ of both H and U, permute the keys, and the next M is the stabiliser of H's own.

use extended_graph::{ExtendedStack, TakesExtended};
use itertools::Itertools;
use partition_refine::algebra::Concat;
use partition_refine::{Pair, Refiner, Side};
use perm_core::{Coset, Group, Order, Perm, Point, checkpoint, memory_share, work_done};
use refiners_catalog::{Conjugacy, Object, PreparedGroup, Technique};
use rustc_hash::FxHashMap;

use super::layers::is_worth_taking_apart;
use crate::plan::task::{Outcome, Step, Subproblems, Task, Turn};
use crate::statement::{Constraint, Statement};
use crate::tuning;
use crate::walk::{Node, Settings, Unfinished, roots_agree};

pub(in crate::plan) fn class_by_class<S: TakesExtended>(
    task: &mut Task<'_, S>,
    turn: Turn,
) -> Outcome {
    let is_wanted =
        task.statement.degree >= tuning::LAYERED_DEGREE.get() && tuning::ORBIT_TOWER.is_on();
    let Some((mut groups, rest)) = is_wanted.then(|| task.statement.split_subgroups()).flatten()
    else {
        return Ok(Step::Declined);
    };
    // Inside another group, the search has that to guide it.
    let is_free = rest.hosts().iter().all(|host| host.group().as_giant().is_some());
    if !is_free
        || groups.left.orbits().nontrivial().count() < 2
        || !is_worth_taking_apart(&groups.left)
    {
        return Ok(Step::Declined);
    }
    let subproblems = task.subproblems(turn, turn.with_head_start());
    // A key has a part for each generator of the left group.
    groups.left = groups.left.with_few_generators();
    let coset = match (groups.left.order() == groups.right.order())
        .then(|| classes(&groups))
        .flatten()
    {
        Some(classes) if !are_several(&groups.left, &classes.left) => return Ok(Step::Declined),
        Some(classes) => conjugate(&groups, &classes, &subproblems, turn.searched)?,
        None => None,
    };
    tuning::ORBIT_TOWER.count(true);
    task.conclude_within(coset, rest, turn)
}

/// Whether the points that move make up two classes or more, and the fixed points at most one. Only a
/// collision of hashes can put fixed points in one cell with others.
fn are_several(group: &Group, classes: &[Vec<Point>]) -> bool {
    let moves = |point: &Point| group.orbits().of(*point).len() > 1;
    let moving = classes.iter().filter(|class| moves(&class[0])).count();
    moving >= 2
        && classes.len() <= moving + 1
        && classes.iter().all(|class| class.iter().map(moves).all_equal())
}

/// The cells of both sides, largest first, and then the points that the group fixes. None if the
/// sides differ.
fn classes(groups: &Pair<Group>) -> Option<Pair<Vec<Vec<Point>>>> {
    let degree = groups.left.degree();
    let refiner = if groups.left == groups.right {
        Conjugacy::normaliser(degree, &groups.left)
    } else {
        Conjugacy::new(degree, &groups.left, &groups.right)
    };
    let mut refiner =
        [Technique::DerivedSeries, Technique::ForcedImages, Technique::Codes, Technique::Elements]
            .into_iter()
            .fold(refiner.ok()?, Conjugacy::without);
    while Refiner::<ExtendedStack>::strengthen(&mut refiner) {}
    let refiners = Concat::<ExtendedStack>::new().then(refiner);
    let [mut left, mut right] = [Side::Left, Side::Right]
        .map(|side| Node::new(degree, &refiners, side, &Settings::default()));
    roots_agree(&mut left, &mut right).then_some(())?;
    let cells = |node: &Node<ExtendedStack>, group: &Group| {
        let partition = node.partition();
        let cells = partition.cells_from(0).filter(|&cell| partition.holds_points(cell));
        let cells =
            cells.map(|cell| partition.members(cell).iter().copied().sorted().collect_vec());
        cells
            .sorted_by_key(|cell| {
                (group.orbits().of(cell[0]).len() == 1, std::cmp::Reverse(cell.len()))
            })
            .collect_vec()
    };
    let classes = Pair::new(cells(&left, &groups.left), cells(&right, &groups.right));
    classes.left.iter().map(Vec::len).eq(classes.right.iter().map(Vec::len)).then_some(classes)
}

fn range(start: usize, end: usize) -> Vec<Point> {
    Point::all(end).skip(start).collect()
}

/// A permutation of Δ and one of Γ, as one of both.
fn join(first: &Perm, start: usize, second: &Perm, size: usize) -> Perm {
    let shifted =
        Point::all(size).map(|point| Point::from_index(start + second.image(point).index()));
    Perm::from_images(Point::all(start).map(|point| first.image(point)).chain(shifted))
        .expect("the parts are disjoint")
}

/// One side, renumbered so that the classes are runs and its base goes through them in order.
#[derive(Clone)]
struct Fibred {
    whole: Group,
    /// The elements that fix the classes so far.
    kernel: Group,
}

impl Fibred {
    /// The group on the next class, and U.
    fn next_class(&mut self, class: &[Point]) -> [Group; 2] {
        let on_class = |group: &Group| {
            let images = group.generators().iter().map(|g| g.restrict(class)).unique();
            Group::new(class.len(), images).expect("they permute the class")
        };
        let groups = [on_class(&self.whole), on_class(&self.kernel)];
        self.kernel = self.kernel.pointwise_stabiliser(class);
        groups
    }

    /// What goes on Γ with each of `generators` on Δ, in the conjugate of the group by `m`.
    fn partners(&self, generators: &[Perm], m: &Perm, class: &[Point]) -> Vec<Perm> {
        let (start, back) = (class[0].index(), m.inverse());
        let partner = |g: &Perm| {
            let mut images = class.to_vec();
            let exists = self.whole.apply_extension(
                |point| (point.index() < start).then(|| back.image(g.image(m.image(point)))),
                &mut images,
            );
            assert!(exists, "the groups agree on the classes so far");
            Perm::from_images(images.iter().map(|image| Point::from_index(image.index() - start)))
                .expect("they permute the class")
        };
        generators.iter().map(partner).collect()
    }
}

/// The orbit of a key under a product of two groups, one on Δ and one on Γ.
struct Keys {
    kernel: PreparedGroup,
    /// For each key, an element of each group that together reach it.
    reached: FxHashMap<Vec<Perm>, (usize, Perm)>,
    on_delta: Vec<Perm>,
    /// The thread's work at which the orbit is given up.
    until: u64,
}

impl Keys {
    fn key(&self, partners: &[Perm], n: &Perm) -> Vec<Perm> {
        checkpoint(64 * n.degree() * partners.len());
        let least = |g: Perm| &g * &self.kernel.to_least_image(g.images());
        partners.iter().map(|g| least(g.conjugate(n))).collect()
    }

    /// Adds the orbit under the group on Γ of the key that `m` gives, if it is new.
    fn add(&mut self, m: Perm, partners: &[Perm], on_gamma: &Group) -> Result<(), Unfinished> {
        let mut queue = vec![Perm::identity(on_gamma.degree())];
        let (number, before) = (self.on_delta.len(), self.reached.len());
        while let Some(n) = queue.pop() {
            if let std::collections::hash_map::Entry::Vacant(slot) =
                self.reached.entry(self.key(partners, &n))
            {
                queue.extend(on_gamma.generators().iter().map(|g| &n * g));
                slot.insert((number, n));
            }
            let bytes = self.reached.len() * (partners.len() + 1) * (4 * on_gamma.degree() + 32);
            if bytes + 4 * m.degree() * number > memory_share(tuning::KEY_BYTES.get())
                || work_done() > self.until
            {
                return Err(Unfinished);
            }
        }
        self.on_delta.extend((self.reached.len() > before).then_some(m));
        Ok(())
    }
}

/// Each orbit of keys may take `listing` work.
fn conjugate<S: TakesExtended>(
    groups: &Pair<Group>,
    classes: &Pair<Vec<Vec<Point>>>,
    subproblems: &Subproblems<S>,
    listing: u64,
) -> Result<Option<Coset>, Unfinished> {
    let moves = |class: &&Vec<Point>| groups.left.orbits().of(class[0]).len() > 1;
    let sizes = classes.left.iter().filter(moves).map(Vec::len).collect_vec();
    let support = sizes.iter().sum();
    let degree = groups.left.degree();
    let naming = classes.map(|classes| {
        Perm::from_images(classes.concat()).expect("cells hold each point once").inverse()
    });
    let fibred = |side| {
        let whole = groups[side].conjugate(&naming[side]).with_base(&range(0, support));
        Fibred { kernel: whole.clone(), whole }
    };
    let mut left = fibred(Side::Left);
    let mut right = if groups.left == groups.right { left.clone() } else { fibred(Side::Right) };

    // On Δ, `normaliser` normalises the left group, and `back` conjugates the right group to it.
    let (mut normaliser, mut back, mut start) = (Group::trivial(0), Perm::identity(0), 0);
    for size in sizes {
        let class = range(start, start + size);
        let (own, other) = (left.next_class(&class), right.next_class(&class));
        let object = |[group, kernel]: &[Group; 2]| {
            if kernel.is_trivial() || kernel.order() == group.order() {
                group.into()
            } else {
                Object::list([group, kernel])
            }
        };
        if own[1].order() != other[1].order() {
            return Ok(None);
        }
        let constraints = vec![Constraint::Transport(object(&own), object(&other))];
        let Some(on_gamma) = subproblems.coset(&Statement { degree: size, constraints })? else {
            return Ok(None);
        };
        let (on_gamma, towards) = (on_gamma.group(), on_gamma.representative().inverse());
        let generators = left.whole.generators();

        let mut keys = Keys {
            kernel: (&own[1]).into(),
            reached: FxHashMap::default(),
            on_delta: Vec::new(),
            until: work_done().saturating_add(listing),
        };
        let identity = Perm::identity(start);
        keys.add(identity.clone(), &left.partners(generators, &identity, &class), on_gamma)?;
        // A class that is not tied to those before has only one key.
        let mut next = usize::from(own[0].order() == own[1].order());
        while let Some(m) = keys.on_delta.get(next).cloned() {
            next += 1;
            for image in normaliser.generators().iter().map(|g| &m * g) {
                let partners = left.partners(generators, &image, &class);
                keys.add(image, &partners, on_gamma)?;
            }
        }
        let correct = |side: &Fibred, m: &Perm, n: &Perm| {
            let (number, reach) =
                keys.reached.get(&keys.key(&side.partners(generators, m, &class), n))?;
            Some(join(
                &(m * &keys.on_delta[*number].inverse()),
                start,
                &(n * &reach.inverse()),
                size,
            ))
        };
        let Some(corrected) = correct(&right, &back, &towards) else { return Ok(None) };
        let order =
            &(normaliser.order() * on_gamma.order()) / &Order::product([keys.reached.len()]);
        let mut random = normaliser.random_elements(0).zip(on_gamma.random_elements(1));
        let draw =
            || random.next().and_then(|(m, n)| correct(&left, &m, &n)).expect("the orbit is whole");
        (normaliser, back, start) =
            (Group::from_random(start + size, order, &[], draw), corrected, start + size);
    }
    let free =
        Group::giant(degree, &range(support, degree), false).expect("they are below the degree");
    let (order, unnaming) = (normaliser.order() * free.order(), naming.left.inverse());
    let generators =
        normaliser.generators().iter().chain(free.generators()).map(|g| g.conjugate(&unnaming));
    let normaliser =
        Group::new(degree, generators).expect("they permute the points").assume_order(order);
    Ok(Some(Coset::new(normaliser, &(&naming.left * &back.inverse()) * &naming.right.inverse())))
}
