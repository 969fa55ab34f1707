//! The leaves of least trace, up to the stabiliser, by the method of arXiv 2209.02534.
//!
//! The tree depends only on the group and on the object's orbit, so the set of leaves of least trace
//! does too. Children in one orbit of the stabiliser give the same images, so one of each is enough.
//! Those orbits come from a search for the stabiliser whose first path this walk follows for as long
//! as it can. Where it has to leave that path, it searches again from there.

use std::cmp::Ordering;
use std::sync::Arc;

use extended_graph::TakesExtended;
use partition_refine::{Cell, Saved, TraceMode};
use perm_core::{Group, Perm, Point};

use super::free::Free;
use super::threads::share;
use super::{Allowance, Found, Guide, Node, Rule, Splitter, search_group};
use crate::tuning;

/// What is known of the stabiliser of a node.
#[derive(Clone)]
enum Symmetry {
    Trivial,
    /// The node is at this depth of the first path of a finished search.
    OnPath(Arc<Found>, usize),
    Unknown,
}

/// A node with several children that might lead to the least trace.
struct Fork {
    saved: Saved,
    splitter: Splitter,
    children: Vec<(Point, Symmetry)>,
}

/// The least image, and the element that gives it, over the leaves of least trace that one walk has seen.
struct Best<T> {
    /// How often the trace had been rewritten at those leaves.
    rewrites: u64,
    /// A leaf that is alone in its trace is often overtaken, so its image waits until it is needed.
    waiting: Option<Vec<Point>>,
    image: Option<(T, Perm)>,
}

struct Walk<'a, S: TakesExtended, T> {
    node: Node<S>,
    forks: Vec<Fork>,
    best: Best<T>,
    image_at: &'a (dyn Fn(&[Point]) -> (T, Perm) + Sync),
}

/// The least of the images at the leaves of least trace, the element that gives it, and the
/// stabiliser. `node` is empty, and `image_at` is given the fixed points of a leaf.
pub(crate) fn least_image<S: TakesExtended, T: Ord + Send>(
    mut node: Node<S>,
    rule: &'static Rule,
    image_at: impl Fn(&[Point]) -> (T, Perm) + Sync,
) -> (T, Perm, Group) {
    node.guided = false;
    _ = node.begin(Guide::Own);
    let splitter = Splitter::new(rule);
    let whole = stabiliser(&node, splitter);
    node.set_mode(TraceMode::Least);
    let mut walk = Walk::new(node, &image_at);
    walk.enter(splitter, Symmetry::OnPath(whole.clone(), 0));
    let mut outcomes = Vec::new();
    while walk.step() {
        if let [fork] = &walk.forks[..]
            && walk.node.settings.threads > 1
            && walk.node.work() > tuning::PARALLEL_WORK
            && fork.children.len() > 1
        {
            outcomes.extend(walk.share());
        }
    }
    let (_, image, element) =
        outcomes.into_iter().chain(walk.finish()).min().expect("a tree has a leaf");
    (image, element, whole.group())
}

impl<'a, S: TakesExtended, T: Ord + Send> Walk<'a, S, T> {
    fn new(node: Node<S>, image_at: &'a (dyn Fn(&[Point]) -> (T, Perm) + Sync)) -> Self {
        Self {
            node,
            forks: Vec::new(),
            best: Best { rewrites: 0, waiting: None, image: None },
            image_at,
        }
    }

    /// Goes down from the node to the next fork or leaf.
    fn enter(&mut self, splitter: Splitter, symmetry: Symmetry) {
        self.forks.extend(descend(&mut self.node, splitter, symmetry));
        let partition = self.node.partition();
        if partition.is_discrete() {
            let (leaf, rewrites) = (partition.fixed().to_vec(), partition.trace().rewrites());
            if std::mem::replace(&mut self.best.rewrites, rewrites) == rewrites {
                self.settle();
            } else {
                self.best.image = None;
            }
            self.best.waiting = Some(leaf);
        }
    }

    fn settle(&mut self) {
        let waiting = self.best.waiting.take().map(|leaf| (self.image_at)(&leaf));
        self.best.image = self.best.image.take().into_iter().chain(waiting).min();
    }

    /// Takes the next child of the last fork, or leaves that fork. False once there is no fork.
    fn step(&mut self) -> bool {
        let Some(fork) = self.forks.last_mut() else { return false };
        self.node.stack.restore(fork.saved);
        match (fork.splitter, fork.children.pop()) {
            (splitter, Some((point, symmetry))) if self.node.fix(&[point], Guide::Own).is_ok() => {
                self.enter(splitter, symmetry)
            }
            (_, Some(_)) => {}
            (_, None) => _ = self.forks.pop(),
        }
        true
    }

    /// The least trace that this walk reached, with its least image and the element for that.
    fn finish(mut self) -> Option<(Vec<u64>, T, Perm)> {
        self.settle();
        self.best.image.map(|(image, element)| {
            (self.node.partition().trace().words().to_vec(), image, element)
        })
    }

    /// Hands the children of the only fork to threads, each of which keeps a least trace of its own.
    fn share(&mut self) -> Vec<(Vec<u64>, T, Perm)> {
        let Fork { saved, splitter, .. } = self.forks[0];
        let children = std::mem::take(&mut self.forks[0].children);
        let (node, image_at) = (&self.node, self.image_at);
        let outcomes = share(node.settings.threads, &children, |_, tasks| {
            let mut walk = Walk::new(node.clone(), image_at);
            walk.node.settings.threads = 1;
            for (_, child) in tasks {
                walk.forks.push(Fork { saved, splitter, children: vec![child.clone()] });
                while walk.step() {}
            }
            walk.finish()
        });
        outcomes.into_iter().flatten().collect()
    }
}

fn stabiliser<S: TakesExtended>(node: &Node<S>, splitter: Splitter) -> Arc<Found> {
    let mut found = Found::new(node.partition().degree());
    // Base points may be chosen in any way: only the cells are part of the scheme.
    if !node.partition().is_discrete()
        && search_group(node.clone(), splitter.picky(false), None, Allowance::Times(1), &mut found)
            .is_err()
    {
        found = Found::new(node.partition().degree());
        search_group(node.clone(), splitter.picky(true), None, Allowance::Endless, &mut found)
            .expect("the search has no budget");
    }
    Arc::new(found)
}

/// Goes down while there is no choice to make. Stops at a fork, at a leaf, or, having moved back up
/// so as not to pass for a leaf, where the trace grows too large.
fn descend<S: TakesExtended>(
    node: &mut Node<S>,
    mut splitter: Splitter,
    mut symmetry: Symmetry,
) -> Option<Fork> {
    while !node.partition().is_discrete() {
        match symmetry {
            Symmetry::Unknown => symmetry = Symmetry::OnPath(stabiliser(node, splitter), 0),
            Symmetry::Trivial => {
                let cell = splitter.choose(node)?;
                let children =
                    node.partition().members(cell).iter().map(|&point| (point, Symmetry::Trivial));
                return Some(fork(splitter, children.collect(), node));
            }
            Symmetry::OnPath(found, depth) if found.is_transitive_at(depth) => {
                let (level, saved) = (&found.levels[depth], node.save());
                if level.branch(node, level.point, Guide::Own).is_err() {
                    node.stack.restore(saved);
                    return None;
                }
                splitter = level.splitter;
                symmetry = Symmetry::OnPath(found, depth + 1);
            }
            Symmetry::OnPath(found, depth) => {
                let level = &found.levels[depth];
                return Some(fork(
                    level.splitter,
                    orbit_leaders(node, level.cell, &found, depth),
                    node,
                ));
            }
        }
    }
    None
}

/// One child for each orbit on the cell, with the base point for its own.
fn orbit_leaders<S: TakesExtended>(
    node: &Node<S>,
    cell: Cell,
    found: &Arc<Found>,
    depth: usize,
) -> Vec<(Point, Symmetry)> {
    let (order, mut orbits) = found.stabiliser_at(depth);
    let base = found.levels[depth].point;
    let mut children = Vec::new();
    for &point in node.partition().members(cell) {
        if orbits.find(point) == point && orbits.find(base) != point {
            let is_regular = order == orbits.size(point) as u64;
            children.push((point, if is_regular { Symmetry::Trivial } else { Symmetry::Unknown }));
        }
    }
    children.push((base, Symmetry::OnPath(found.clone(), depth + 1)));
    children
}

/// Keeps the children whose own traces are least, so that no subtree of another is ever entered.
fn fork<S: TakesExtended>(
    splitter: Splitter,
    all: Vec<(Point, Symmetry)>,
    node: &mut Node<S>,
) -> Fork {
    let mut children = Vec::new();
    for (point, symmetry) in all {
        match node.compare(|node| node.fix(&[point], Guide::Own)) {
            Ordering::Less => children = vec![(point, symmetry)],
            Ordering::Equal => children.push((point, symmetry)),
            Ordering::Greater => {}
        }
    }
    // Children that tie often differ one level down. Seeing that now saves a whole subtree.
    if (2..=tuning::TIED_CHILDREN).contains(&children.len()) {
        children
            .iter()
            .for_each(|&(point, _)| _ = node.peek(point, |node| look_ahead(splitter, node)));
    }
    Fork { saved: node.save(), splitter, children }
}

/// Lets the first few children of the node lower the least trace.
fn look_ahead<S: TakesExtended>(mut splitter: Splitter, node: &mut Node<S>) {
    // A cell that is fixed all at once has another trace.
    if let Some(cell) =
        splitter.choose(node).filter(|&cell| Free::find(node, cell, splitter.rule).is_none())
    {
        let first: Vec<_> =
            node.partition().members(cell).iter().copied().take(tuning::GRANDCHILDREN).collect();
        for point in first {
            node.peek(point, |_| ());
        }
    }
}
