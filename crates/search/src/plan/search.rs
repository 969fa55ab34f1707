//! A search in progress: what it is looking for, and what the rows have found so far.

use extended_graph::TakesExtended;
use partition_refine::algebra::Concat;
use partition_refine::{Candidate, Framework, Refiner, Side};
use perm_core::{Group, Perm, checkpoint};

use crate::reduce::locality::conjugate_back;
use crate::statement::Form;
use crate::strategies::Sampler;
use crate::walk::{Found, Guide, Node, Settings, Splitter};
use crate::{Answer, Find, tuning};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// One solution.
    Element,
    /// All the permutations that map this side to itself.
    Group(Side),
    Done,
}

/// It outlives a stop, so that what was found can be reported.
pub(super) struct Search<S: TakesExtended> {
    pub(super) degree: usize,
    pub(super) refiners: Concat<S>,
    pub(super) settings: Settings,
    pub(super) find: Find,
    pub(super) goal: Goal,
    /// While the refiners push only their thinnest graphs, how patient to be with them.
    pub(super) thin: Option<u64>,
    /// A copy of them then, if one group with a short base ends each branch soon.
    pub(super) thin_refiners: Option<Concat<S>>,
    /// How often they have been strengthened since.
    pub(super) strengthened: u32,
    pub(super) splitter: Splitter,
    /// Whether the tree is that of a canonical scheme, whose root and cells are given.
    pub(super) is_in_scheme: bool,
    /// The root of the side of the goal, once the refiners are as they will stay.
    root: Option<Node<S>>,
    pub(super) sampler: Option<Sampler<S>>,
    /// A group that preserves the side of the goal, or the right side while that is an element.
    pub(super) known: Option<Group>,
    /// What the last attempt at a group has found.
    pub(super) found: Found,
    /// Whether the last attempt wasted all that it was allowed.
    pub(super) is_wasteful: bool,
    element: Option<Perm>,
    /// The group of the right side, and that of the answer.
    right_group: Option<Group>,
    group: Option<Group>,
    is_perfect: bool,
}

impl<S: TakesExtended> Search<S> {
    /// It has no goal yet.
    pub(super) fn new(
        Form { degree, refiners, thin }: Form<S>,
        find: Find,
        mut settings: Settings,
    ) -> Self {
        if thin.is_some() {
            settings.extra_work = degree as u64;
        }
        Self {
            degree,
            thin_refiners: thin.filter(|&patience| patience > 1).map(|_| refiners.clone()),
            refiners,
            settings,
            find,
            goal: Goal::Done,
            thin,
            strengthened: 0,
            splitter: Splitter::new(tuning::largest_cell()),
            is_in_scheme: false,
            root: None,
            sampler: None,
            known: None,
            found: Found::new(degree),
            is_wasteful: false,
            element: None,
            right_group: None,
            group: None,
            is_perfect: true,
        }
    }

    /// For the stabiliser of a node, with the cells that `splitter` chooses. `known` is a part of it.
    pub(super) fn in_scheme(node: &Node<S>, splitter: Splitter, known: Option<Group>) -> Self {
        let form = Form { degree: node.partition().degree(), refiners: Concat::new(), thin: None };
        let (goal, root) = (Goal::Group(Side::Left), Some(node.clone()));
        let search = Self::new(form, Find::All, node.settings.clone());
        Self { goal, splitter, is_in_scheme: true, root, known, ..search }
    }

    /// Sets the first goal.
    pub(super) fn start(&mut self) {
        let identity = Perm::identity(self.degree);
        if self.refiners.maps(&identity.clone().into(), Side::Left, Side::Right) {
            return self.reach_element(Some(identity));
        }
        // A solution is often on the first branch, so the first attempts go without the whole group.
        let offered =
            self.offered(Side::Right).map(|(group, _)| group).find(|group| !group.is_trivial());
        (self.goal, self.known) = (Goal::Element, offered);
    }

    pub(super) fn reach_element(&mut self, element: Option<Perm>) {
        (self.element, self.goal) = (element, Goal::Done);
        match (&self.element, &self.right_group) {
            (Some(_), None) if self.find == Find::All => self.turn_to_group(Side::Left),
            (Some(x), Some(right)) if self.find == Find::All => {
                self.group = Some(conjugate_back(right, x))
            }
            _ => {}
        }
    }

    /// Makes the group of `side` the goal, unless a refiner knows it.
    pub(super) fn turn_to_group(&mut self, side: Side) {
        (self.goal, self.known, self.is_wasteful) = (Goal::Group(side), None, false);
        for (group, is_exact) in Vec::from_iter(self.offered(side)) {
            // The chain is built here, under the limits, and not by whoever first asks for the order.
            group.order();
            if tuning::KNOWN_ANSWER.holds(|| is_exact && self.settings.exact.is_none()) {
                return self.reach_group(side, group);
            }
            if group.as_giant().is_none() {
                self.known = Some(group);
            }
        }
    }

    pub(super) fn reach_group(&mut self, side: Side, group: Group) {
        match side {
            Side::Left => (self.group, self.goal) = (Some(group), Goal::Done),
            Side::Right => {
                (self.known, self.right_group) = (Some(group.clone()), Some(group));
                (self.goal, self.is_wasteful) = (Goal::Element, false);
            }
        }
    }

    /// Takes the answer that was found in another form.
    pub(super) fn conclude(&mut self, element: Option<Perm>, group: Option<Group>) {
        let group = group.filter(|_| self.find == Find::All);
        (self.element, self.group, self.goal, self.is_perfect) =
            (element, group, Goal::Done, false);
    }

    /// The groups that one refiner knows and the others accept, and whether it knows each to be whole.
    fn offered(&self, side: Side) -> impl Iterator<Item = (Group, bool)> {
        let parts = self.refiners.parts();
        parts.iter().enumerate().filter_map(move |(at, part)| {
            let (group, is_exact) = (part.known(side)?, part.is_known_exactly());
            let mut judges =
                parts.iter().enumerate().filter(|&(other, _)| other != at || !is_exact);
            let mut candidate = Candidate::from(Perm::identity(self.degree));
            let mut accepts = |judge: &dyn Refiner<S>| {
                group.sparse_generators().iter().all(|g| {
                    checkpoint(8 * g.moves().len());
                    candidate.assign(g.clone());
                    judge.maps(&candidate, side, side)
                })
            };
            judges.all(|(_, judge)| accepts(&**judge)).then_some((group, is_exact))
        })
    }

    /// The side of the goal, which is a group.
    pub(super) fn side(&self) -> Side {
        if self.goal == Goal::Group(Side::Right) { Side::Right } else { Side::Left }
    }

    /// The root of that side.
    pub(super) fn root(&mut self) -> &mut Node<S> {
        let side = self.side();
        self.root.get_or_insert_with(|| {
            let mut root = Node::new(self.degree, &self.refiners, side, &self.settings);
            _ = root.begin(Guide::Own);
            root
        })
    }

    pub(super) fn is_done(&self) -> bool {
        self.goal == Goal::Done
    }

    /// The weaker frameworks and the exact approximator are there to be compared, so they get no help.
    pub(super) fn is_helped(&self) -> bool {
        S::FRAMEWORK == Framework::Extended && self.settings.exact.is_none() && !self.is_in_scheme
    }

    pub(super) fn is_thin(&self) -> bool {
        self.thin.is_some()
    }

    pub(super) fn had_thin_host(&self) -> bool {
        self.thin_refiners.is_some() && tuning::THIN_AGAIN.is_on()
    }

    pub(super) fn can_strengthen(&self) -> bool {
        self.refiners.clone().strengthen()
    }

    pub(super) fn needs_strength(&self) -> bool {
        self.is_wasteful && self.can_strengthen()
    }

    /// Whether a group is sought, and no stronger refiners are left for that.
    pub(super) fn is_at_last_resort(&self) -> bool {
        matches!(self.goal, Goal::Group(_))
            && self.settings.exact.is_none()
            && !self.can_strengthen()
    }

    pub(super) fn may_fold(&self) -> bool {
        self.settings.exact.is_none()
            && !self.is_in_scheme
            && self.refiners.is_perfect()
            && !self.can_strengthen()
    }

    pub(super) fn lacks_right_group(&self) -> bool {
        self.goal == Goal::Element && self.right_group.is_none()
    }

    /// The largest subgroup of the answer's group that has been found, if any.
    pub(super) fn found_so_far(&self) -> Option<Group> {
        (self.goal == Goal::Group(Side::Left)).then(|| {
            let found = self.found.group();
            self.known.clone().filter(|known| known.order() >= found.order()).unwrap_or(found)
        })
    }

    /// Once it is done.
    pub(super) fn answer(&mut self) -> Answer {
        let statistics =
            self.settings.progress.statistics(self.is_perfect && self.refiners.is_perfect());
        Answer { representative: self.element.take(), group: self.group.take(), statistics }
    }
}
