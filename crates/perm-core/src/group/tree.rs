//! The stabilisers of all lists of points, up to conjugacy, and least images of lists.
//!
//! Every list is carried by the group to exactly one least list. So it is enough to know the
//! stabilisers of least lists, which form a tree with a branch for each orbit, and to read them
//! through the element that does the carrying. The tree depends on the group alone.

use std::collections::VecDeque;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};

use crate::structure::Giant;
use crate::{
    Group, Orbits, Perm, Point, Transversal, check_memory, checkpoint, memory_share, tuning,
};

/// What a whole tree has spent.
struct Ledger<T> {
    /// The bytes of nodes and of chains, and the most that each may come to.
    node_bytes: usize,
    chain_bytes: usize,
    node_budget: usize,
    chain_budget: usize,

    /// The nodes that have their chains, oldest first, with the size of each.
    chains: VecDeque<(Weak<Stabiliser<T>>, usize)>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The stabiliser of a least list: a node of a tree that grows on demand and is shared between
/// threads. Each node has a `T`, in which to keep what is worked out about it.
pub struct Stabiliser<T = ()> {
    group: Mutex<Option<Group>>,
    orbits: Orbits,
    /// The parent, and the orbit under it of the last point of the list.
    from: Option<(Weak<Self>, Arc<Transversal>)>,
    children: Vec<OnceLock<Arc<Self>>>,
    ledger: Arc<Mutex<Ledger<T>>>,
    /// What it needs at the least, and the sum of that over all the nodes that exist, whether the
    /// tree keeps them or their users do.
    bytes: usize,
    live: Arc<AtomicUsize>,
    notes: T,
}

impl<T> Drop for Stabiliser<T> {
    fn drop(&mut self) {
        self.live.fetch_sub(self.bytes, Relaxed);
    }
}

impl<T: Default> Stabiliser<T> {
    /// The root: the stabiliser of the empty list.
    pub fn root(group: &Group) -> Arc<Self> {
        Self::with_budgets(group, tuning::NODE_BUDGET.get(), tuning::CHAIN_BUDGET.get())
    }

    fn with_budgets(group: &Group, node_budget: usize, chain_budget: usize) -> Arc<Self> {
        let ledger = Ledger {
            node_bytes: 0,
            chain_bytes: 0,
            node_budget,
            chain_budget,
            chains: VecDeque::new(),
        };
        Self::new(group.clone(), None, Arc::new(Mutex::new(ledger)), Arc::default())
    }

    fn new(
        group: Group,
        from: Option<(Weak<Self>, Arc<Transversal>)>,
        ledger: Arc<Mutex<Ledger<T>>>,
        live: Arc<AtomicUsize>,
    ) -> Arc<Self> {
        let orbits = group.orbits().clone();
        let branches = if group.is_trivial() { 0 } else { orbits.count() };
        let children = std::iter::repeat_with(OnceLock::new).take(branches).collect();
        let tree = from.as_ref().map_or(0, |(_, transversal)| transversal.bytes());
        let bytes = tree + 8 * orbits.degree() + 20 * branches;
        check_memory(live.load(Relaxed) + bytes);
        live.fetch_add(bytes, Relaxed);
        Arc::new(Self {
            group: Mutex::new(Some(group)),
            orbits,
            from,
            children,
            ledger,
            bytes,
            live,
            notes: T::default(),
        })
    }

    /// The stabiliser in this group of the least point of the orbit of `point`.
    /// If `point` is fixed, that is this node itself.
    pub fn child(self: &Arc<Self>, point: Point) -> Arc<Self> {
        let orbit = self.orbits.of(point);
        if orbit.len() == 1 {
            return self.clone();
        }
        let slot = &self.children[self.orbits.number(point)];
        if let Some(child) = slot.get() {
            return child.clone();
        }
        let (transversal, group) = self.group().orbit_stabiliser(orbit[0]);
        let bytes = transversal.bytes() + tuning::NODE_BYTES.get() * group.degree();
        let child = Self::new(
            group.clone(),
            Some((Arc::downgrade(self), transversal)),
            self.ledger.clone(),
            self.live.clone(),
        );
        child.keep(group);
        let ledger = &mut *lock(&self.ledger);
        if ledger.node_bytes > memory_share(ledger.node_budget) {
            return child;
        }
        ledger.node_bytes += bytes;
        slot.get_or_init(|| child).clone()
    }

    /// The group.
    ///
    /// # Panics
    /// If the group was given up to save memory and the node's ancestors have been dropped.
    pub fn group(self: &Arc<Self>) -> Group {
        let mut node = self.clone();
        let mut below = Vec::new();
        let ancestor = loop {
            if let Some(group) = lock(&node.group).clone() {
                break group;
            }
            let (parent, transversal) = node.from.as_ref().expect("the root keeps its group");
            let (parent, point) =
                (parent.upgrade().expect("the ancestors of a node outlive it"), transversal.base());
            below.push((std::mem::replace(&mut node, parent), point));
        };
        below
            .into_iter()
            .rev()
            .fold(ancestor, |group, (node, point)| node.keep(group.stabiliser(point)))
    }

    fn keep(self: &Arc<Self>, group: Group) -> Group {
        *lock(&self.group) = Some(group.clone());
        let ledger = &mut *lock(&self.ledger);
        ledger.chain_bytes += group.bytes();
        ledger.chains.push_back((Arc::downgrade(self), group.bytes()));
        while ledger.chain_bytes > memory_share(ledger.chain_budget)
            && ledger.chains.len() > 1
            && let Some((oldest, bytes)) = ledger.chains.pop_front()
        {
            ledger.chain_bytes -= bytes;
            oldest.upgrade().inspect(|node| *lock(&node.group) = None);
        }
        group
    }

    /// The orbits of the group.
    #[inline]
    pub fn orbits(&self) -> &Orbits {
        &self.orbits
    }

    /// Whether the group is trivial.
    #[inline]
    pub fn is_trivial(&self) -> bool {
        self.children.is_empty()
    }

    /// The node above, if there is one and it is still in use.
    #[doc(hidden)]
    pub fn parent(&self) -> Option<Arc<Self>> {
        self.from.as_ref()?.0.upgrade()
    }

    /// The orbit under the parent of the last point of the list. The root has none.
    pub fn transversal(&self) -> Option<&Transversal> {
        self.from.as_ref().map(|(_, transversal)| &**transversal)
    }

    /// The user's notes on this node.
    #[inline]
    pub fn notes(&self) -> &T {
        &self.notes
    }
}

impl<T> fmt::Debug for Stabiliser<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stabiliser").field("orbits", &self.orbits).finish_non_exhaustive()
    }
}

/// A list of points that grows and shrinks, with its place in a tree of [`Stabiliser`]s.
pub struct Cursor<T = ()> {
    /// The root, and a step for each point that made the stabiliser smaller.
    steps: Vec<Step>,
    /// The node of each step, and then those of the last branch that went deeper. A search goes down
    /// the same nodes again and again, and the tree may be too full to keep them.
    nodes: Vec<Arc<Stabiliser<T>>>,
    length: usize,
}

#[derive(Clone)]
struct Step {
    /// The length of the list when this step was taken.
    length: usize,
    to_least: Perm,
    from_least: OnceLock<Perm>,
}

impl<T: Default> Cursor<T> {
    /// The empty list, at the root of a tree.
    pub fn new(root: &Arc<Stabiliser<T>>) -> Self {
        Self::through(root, Perm::identity(root.group().degree()))
    }

    /// The empty list, where each point will first be mapped by `x`, which must have the tree's degree.
    pub fn through(root: &Arc<Stabiliser<T>>, x: Perm) -> Self {
        let step = Step { length: 0, to_least: x, from_least: OnceLock::new() };
        Self { steps: vec![step], nodes: vec![root.clone()], length: 0 }
    }

    #[inline]
    fn top(&self) -> &Step {
        &self.steps[self.steps.len() - 1]
    }

    /// The number of points in the list.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The number of points in the list that made the stabiliser smaller.
    pub fn depth(&self) -> usize {
        self.steps.len() - 1
    }

    /// The stabiliser of the least image of the list.
    #[inline]
    pub fn node(&self) -> &Arc<Stabiliser<T>> {
        &self.nodes[self.depth()]
    }

    /// An element that takes the list to its least image.
    #[inline]
    pub fn to_least(&self) -> &Perm {
        &self.top().to_least
    }

    /// The inverse of [`to_least`](Self::to_least).
    pub fn from_least(&self) -> &Perm {
        self.top().from_least.get_or_init(|| self.to_least().inverse())
    }

    /// The orbit under [`node`](Self::node) that `point` corresponds to. Its first point is what
    /// `point` would become in the least image if it were pushed. O(1).
    #[inline]
    pub fn orbit(&self, point: Point) -> &[Point] {
        self.node().orbits.of(self.to_least().image(point))
    }

    /// Appends `point`, and says whether the stabiliser became smaller. O(n log n) if so, plus a
    /// base change the first time that any cursor comes this way.
    pub fn push(&mut self, point: Point) -> bool {
        let shrinks = self.orbit(point).len() > 1;
        if shrinks {
            checkpoint(4 * self.to_least().degree());
            check_memory(8 * self.to_least().degree() * self.steps.len());
            let image = self.to_least().image(point);
            let next = self.steps.len();
            let kept = self.nodes.get(next).and_then(|node| node.transversal());
            if !kept.is_some_and(|orbit| orbit.contains(image)) {
                self.nodes.truncate(next);
                self.nodes.push(self.node().child(image));
            }
            let node = &self.nodes[next];
            let mut to_least = self.to_least().clone();
            if let Some(transversal) = node.transversal().filter(|tree| tree.base() != image) {
                transversal.carry_back(image, to_least.images_mut());
            }
            self.steps.push(Step {
                length: self.length + 1,
                to_least,
                from_least: OnceLock::new(),
            });
        }
        self.length += 1;
        shrinks
    }

    /// Shortens the list to at most `length` points.
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
        while self.top().length > length {
            self.steps.pop();
        }
    }
}

impl<T> Clone for Cursor<T> {
    fn clone(&self) -> Self {
        Self { steps: self.steps.clone(), nodes: self.nodes.clone(), length: self.length }
    }
}

impl<T> fmt::Debug for Cursor<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("length", &self.length).finish_non_exhaustive()
    }
}

impl Group {
    /// An element that takes the list `points` to its lexicographically least image.
    /// Costs at most a base change for each base point; keep a [`Cursor`] to pay that only once.
    pub fn to_least_image(&self, points: &[Point]) -> Perm {
        self.to_least_image_in(|| Stabiliser::<()>::root(self), points)
    }

    /// The same, using and adding to the group's tree, which `root` gives.
    #[doc(hidden)]
    pub fn to_least_image_in<T: Default>(
        &self,
        root: impl FnOnce() -> Arc<Stabiliser<T>>,
        points: &[Point],
    ) -> Perm {
        if let Some((support, alternating)) = self.as_giant() {
            return Giant { degree: self.degree(), support: support.to_vec(), alternating }
                .to_least(points);
        }
        let mut cursor = Cursor::new(&root());
        points
            .iter()
            .filter(|point| point.index() < self.degree())
            .for_each(|&point| _ = cursor.push(point));
        cursor.to_least().clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The orders down the path of `points`, read when the whole path has been built.
    fn orders(root: &Arc<Stabiliser>, points: &[Point]) -> (Vec<u64>, Perm, usize) {
        let mut cursor = Cursor::new(root);
        points.iter().for_each(|&point| _ = cursor.push(point));
        let given_up = cursor.nodes.iter().filter(|node| lock(&node.group).is_none()).count();
        let orders = cursor.nodes.iter().rev().filter_map(|node| node.group().order().to_u64());
        (orders.collect(), cursor.to_least().clone(), given_up)
    }

    #[test]
    fn a_tree_past_its_budgets_gives_the_same_answers() {
        let group: Group =
            "Group((1,2,3,4),(1,2),(1,5,9)(2,6,10)(3,7,11)(4,8,12))".parse().unwrap();
        let (roomy, tight) = (Stabiliser::root(&group), Stabiliser::with_budgets(&group, 5000, 0));
        for seed in 0..40 {
            let points = Perm::random(12, seed);
            let (kept, rebuilt) =
                (orders(&roomy, points.images()), orders(&tight, points.images()));
            assert_eq!((&kept.0, &kept.1, kept.2), (&rebuilt.0, &rebuilt.1, 0));
            assert!(
                rebuilt.2 + 2 >= rebuilt.0.len(),
                "all but the root and the newest are given up"
            );
        }
        let spent = |root: &Arc<Stabiliser>| lock(&root.ledger).node_bytes;
        assert!(spent(&tight) < 10_000 && spent(&roomy) > 100_000);
    }
}
