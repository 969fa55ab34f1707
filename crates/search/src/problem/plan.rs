//! Going through the [stages](super::stages) of a search, and keeping the solutions found.
//!
//! When an attempt has wasted its allowance, the refiners are strengthened and the search starts
//! again at the next stage.

use digraph_refine::Refinement;
use extended_graph::TakesExtended;
use partition_refine::algebra::Concat;
use partition_refine::{Candidate, Refiner, Side};
use perm_core::{Group, Perm, Point, Stopped, checkpoint};
use refiners_catalog::Membership;

use super::locality::conjugate_back;
use super::stages::Stage;
use crate::images::folded;
use crate::tree::{
    Allowance, Found, Guide, Node, OverBudget, Settings, glance, search_element, search_group,
    search_hard_group,
};
use crate::{Find, tuning};

/// What a search starts from.
#[derive(Clone)]
pub(super) struct Form<S: TakesExtended> {
    pub(super) degree: usize,
    pub(super) refiners: Concat<S>,
    pub(super) stage: Stage,
}

/// A search in progress. It outlives a stop, so that what was found can be reported.
pub(crate) struct Plan<S: TakesExtended> {
    degree: usize,
    refiners: Concat<S>,
    settings: Settings,
    stage: Stage,
    /// The group of the side being searched: as known before this attempt, with its order, and as
    /// found in it.
    known: Option<Group>,
    found: Found,
    /// Whether that group is the answer's, and not just conjugate to it.
    reportable: bool,
}

impl<S: TakesExtended> Plan<S> {
    pub(super) fn new(Form { degree, refiners, stage }: Form<S>, mut settings: Settings) -> Self {
        if matches!(stage, Stage::Lean { .. }) {
            settings.extra_work = degree as u64;
        }
        Self {
            degree,
            refiners,
            settings,
            stage,
            known: None,
            found: Found::new(degree),
            reportable: false,
        }
    }

    pub(crate) fn is_perfect(&self) -> bool {
        self.refiners.is_perfect()
    }

    /// The largest subgroup of the answer's group that has been found, if any.
    pub(crate) fn found_so_far(&self) -> Option<Group> {
        self.reportable.then(|| {
            let found = self.found.group();
            self.known.clone().filter(|known| known.order() >= found.order()).unwrap_or(found)
        })
    }

    /// A solution, and if all are asked for, the group of which they are a right coset.
    pub(crate) fn solve(&mut self, find: Find) -> Option<(Perm, Option<Group>)> {
        let identity = Perm::identity(self.degree);
        let (element, right_group) =
            match self.refiners.maps(&identity.clone().into(), Side::Left, Side::Right) {
                true => (identity, None),
                false => self.element()?,
            };
        if find == Find::One {
            return Some((element, None));
        }
        let group = match right_group {
            Some(group) => conjugate_back(&group, &element),
            None => {
                self.reportable = true;
                self.group(Side::Left)
            }
        };
        Some((element, Some(group)))
    }

    fn node(&self, refiners: &Concat<S>, side: Side) -> Node<S> {
        let is_transitive = self.known.as_ref().is_some_and(Group::is_transitive);
        Node::new(self.degree, refiners, side, &self.settings)
            .refined_by(self.stage.refinement(is_transitive))
    }

    /// Whether nothing stronger could follow the next attempt.
    fn is_last_stage(&self) -> bool {
        self.stage.can_finish() && !self.refiners.clone().strengthen()
    }

    fn allowance(&self) -> Allowance {
        if self.is_last_stage() { Allowance::Endless } else { self.stage.allowance() }
    }

    fn escalate(&mut self) {
        if self.settings.is_one_attempt && !self.stage.is_prelude() {
            Stopped::Nodes.reached();
        }
        self.stage = self.stage.next();
        if !matches!(self.stage, Stage::LeanProbing { .. }) {
            self.refiners.strengthen();
        }
    }

    /// One solution, and the group of the right side if it had to be found on the way.
    fn element(&mut self) -> Option<(Perm, Option<Group>)> {
        // A solution is often on the first branch, so the first attempts go without that group.
        let offered = self.offered(Side::Right).find(|group| self.preserves(group, Side::Right));
        loop {
            match self.attempt_element(offered.as_ref(), self.stage.allowance()) {
                Ok(element) => return Some((element?, None)),
                Err(OverBudget) if self.stage.can_finish() => break,
                Err(OverBudget) => self.escalate(),
            }
        }
        if let Some(answer) = self.folded_element() {
            return answer;
        }
        let group = self.group(Side::Right);
        loop {
            match self.attempt_element(Some(&group), self.allowance()) {
                Ok(element) => return Some((element?, Some(group))),
                Err(OverBudget) => self.escalate(),
            }
        }
    }

    /// A canonical leaf and the group of a root, if it says all there is and falls into large parts.
    fn folded(&self, root: &mut Node<S>) -> Option<(Vec<Point>, Group)> {
        (self.is_perfect() && self.settings.exact.is_none()).then(|| folded(root)).flatten()
    }

    /// The answer of [`element`](Self::element), if both sides can be folded.
    fn folded_element(&self) -> Option<Option<(Perm, Option<Group>)>> {
        let side = |side| {
            let mut root = Node::new(self.degree, &self.refiners, side, &self.settings);
            root.guided = false;
            root.begin(Guide::Own).ok()?;
            let (leaf, group) = self.folded(&mut root)?;
            Some((Perm::from_images(leaf).ok()?, group))
        };
        let ((left, _), (right, group)) =
            (self.is_perfect().then(|| side(Side::Left))??, side(Side::Right)?);
        let element = &left.inverse() * &right;
        Some(
            self.refiners
                .maps(&element.clone().into(), Side::Left, Side::Right)
                .then_some((element, Some(group))),
        )
    }

    /// `known` preserves the right side, and prunes the search.
    fn attempt_element(
        &self,
        known: Option<&Group>,
        allowance: Allowance,
    ) -> Result<Option<Perm>, OverBudget> {
        let [left, right] = [Side::Left, Side::Right].map(|side| self.node(&self.refiners, side));
        let element = search_element(left, right, self.stage.splitter(), known, allowance)?;
        Ok(element.map(|element| element.to_perm(self.degree)))
    }

    /// The groups that single refiners know to preserve `side`.
    fn offered(&self, side: Side) -> impl Iterator<Item = Group> + use<S> {
        let groups = self.refiners.parts().iter().filter_map(|part| part.known(side));
        groups.filter(|group| !group.is_trivial()).collect::<Vec<_>>().into_iter()
    }

    fn preserves(&self, group: &Group, side: Side) -> bool {
        let mut candidate = Candidate::from(Perm::identity(self.degree));
        group.sparse_generators().iter().all(|g| {
            checkpoint(8 * g.moves().len());
            candidate.assign(g.clone());
            self.refiners.maps(&candidate, side, side)
        })
    }

    /// All the solutions from `side` to itself.
    pub(crate) fn group(&mut self, side: Side) -> Group {
        self.found = Found::new(self.degree);
        self.known = None;
        for part in self.refiners.parts() {
            let is_all = part.is_known_exactly() && self.refiners.parts().len() == 1;
            let Some(group) =
                part.known(side).filter(|group| is_all || self.preserves(group, side))
            else {
                continue;
            };
            // The chain is built here, under the limits, and not by whoever first asks for the order.
            group.order();
            if tuning::KNOWN_ANSWER
                .holds(|| part.is_known_exactly() && self.settings.exact.is_none())
            {
                return group;
            }
            if group.as_giant().is_none() {
                self.known = Some(group);
            }
        }

        loop {
            self.known.iter().for_each(|known| self.settings.progress.set_known(known.order()));
            if self.is_last_stage() && self.settings.exact.is_none() {
                return self.hard_group(side);
            }
            let mut node = self.node(&self.refiners, side);
            _ = node.begin(Guide::Own);
            let (splitter, allowance) = (self.stage.splitter(), self.allowance());
            if search_group(node, splitter, self.known.as_ref(), allowance, &mut self.found).is_ok()
            {
                return self.found.group();
            }
            self.escalate();
            let part_of_known = tuning::KNOWN_INTERSECTION
                .finds(|| self.known.is_none().then(|| self.known_intersection(side))?);
            let work = self
                .stage
                .scale()
                .saturating_mul(tuning::HEAD_START.get() * tuning::NODE_WORK.get());
            let known = self.found.joined(part_of_known.or(self.known.clone()), work);
            (self.known, self.found) = (known, Found::new(self.degree));
        }
    }

    /// The last stage, with the cheapest of its means first.
    fn hard_group(&mut self, side: Side) -> Group {
        let (mut root, splitter) =
            (Node::new(self.degree, &self.refiners, side, &self.settings), self.stage.splitter());
        _ = root.begin(Guide::Own);
        if let Some((_, group)) = self.folded(&mut root) {
            return group;
        }
        if !glance(&root, splitter, &mut self.known, &mut self.found) {
            let how = Refinement::default().with_strong_invariants(tuning::INVARIANT_WORK.get());
            root.sharpen([how.clique_work, how.profile_work]);
            search_hard_group(
                &root,
                splitter,
                self.stage.allowance(),
                &mut self.known,
                &mut self.found,
            );
        }
        self.found.group()
    }

    /// For the normaliser of H in G, the group H ∩ G: the solutions that lie in a refiner's known group.
    fn known_intersection(&self, side: Side) -> Option<Group> {
        let parts = self.refiners.parts();
        let at =
            parts.iter().position(|part| !part.is_known_exactly() && part.known(side).is_some())?;
        let mut parts = parts.to_vec();
        parts[at] = Box::new(Membership::group(self.degree, parts[at].known(side)?).ok()?);
        let mut node = Node::new(self.degree, &parts.into_iter().collect(), side, &self.settings);
        _ = node.begin(Guide::Own);
        let mut found = Found::new(self.degree);
        // Whatever is found within the budget is a group of solutions.
        _ = search_group(node, self.stage.splitter(), None, self.stage.allowance(), &mut found);
        Some(found.group())
    }
}
