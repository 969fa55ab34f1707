//! The 2-closure of a group whose orbital graphs are too large to push at once.
//!
//! An element of the 2-closure preserves each orbital. So a few small orbital graphs may be pushed,
//! and the arcs that leave a small cell may be counted without ever building their graph. The
//! whole list is left to the test at a leaf, which an element of the group itself is spared.

use std::sync::Arc;

use extended_graph::TakesExtended;
use itertools::Itertools;
use partition_refine::{Candidate, Framework, Refiner, Side, Step, Visit, mix};
use perm_core::{Group, Point, Stabiliser, checkpoint};

use rustc_hash::FxHashSet;

use super::two_closure::TwoClosure;
use crate::preserved::suborbits::{self, Suborbit};
use crate::{Error, tuning};

#[derive(Clone)]
struct ClosureRows {
    group: Group,
    root: Arc<Stabiliser>,
    orbitals: Arc<[Suborbit<()>]>,
    /// The arcs, for each point, of those that are pushed.
    per_point: usize,
    /// For each orbit, the stabiliser of its least point and the heads of those orbitals there.
    rows: Arc<[Option<Row>]>,
}

type Row = (Arc<Stabiliser>, Vec<Point>);

impl<S: TakesExtended> TwoClosure<S> {
    /// The refiner that suits a search: the perfect one, unless its graphs are large.
    #[doc(hidden)]
    pub fn for_search(degree: usize, group: &Group) -> Result<Box<dyn Refiner<S>>, Error> {
        let group = group.with_degree(degree)?;
        let root = Stabiliser::root(&group);
        let mut orbitals = suborbits::essential(&root, true);
        let most = tuning::WHOLE_CLOSURE_ARCS.get().max(tuning::CLOSURE_ARCS.get() * degree);
        if !tuning::CLOSURE_ROWS.holds(|| arcs(&orbitals) > most) {
            return Ok(Box::new(Self::of_orbitals(group, &orbitals)?));
        }
        let mut rows: Vec<Option<Row>> = vec![None; root.orbits().count()];
        for orbital in &orbitals {
            let row = &mut rows[root.orbits().number(orbital.tails().base())];
            row.get_or_insert_with(|| (orbital.child.clone(), Vec::new()))
                .1
                .extend(orbital.heads());
        }
        orbitals.sort_by_key(Suborbit::cost);

        Ok(Box::new(ClosureRows {
            group,
            root,
            orbitals: orbitals.into(),
            rows: rows.into(),
            per_point: tuning::CLOSURE_ARCS.get(),
        }))
    }
}

fn arcs(orbitals: &[Suborbit<()>]) -> usize {
    orbitals.iter().map(Suborbit::cost).fold(0, usize::saturating_add)
}

impl<S: TakesExtended> Refiner<S> for ClosureRows {
    fn maps(&self, g: &Candidate, _: Side, _: Side) -> bool {
        let orbits = self.root.orbits();
        let keeps = |(stabiliser, heads): &Row| {
            let (suborbits, Some(tails)) = (stabiliser.orbits(), stabiliser.transversal()) else {
                return true;
            };
            tails.orbit().iter().all(|&tail| {
                checkpoint(8 * heads.len());
                let mut images: Vec<Point> =
                    tails.images(tail, heads).into_iter().map(|head| g.image(head)).collect();
                tails.carry_back(g.image(tail), &mut images);
                heads
                    .iter()
                    .zip(images)
                    .all(|(&head, image)| suborbits.number(head) == suborbits.number(image))
            })
        };
        g.sparse()
            .moves()
            .iter()
            .all(|&(point, image)| orbits.number(point) == orbits.number(image))
            && (self.group.contains(g) || self.rows.iter().flatten().all(keeps))
    }

    fn begin(&mut self, _: Side, stack: &mut S) -> Step {
        let orbits = self.root.orbits();
        stack.push_colours(
            Point::all(orbits.degree()).map(|point| (point, orbits.number(point) as u64)),
        )?;
        let budget = tuning::light().arcs(self.per_point, orbits.degree());
        stack.push_extended(&suborbits::encode(orbits.degree(), &self.orbitals, budget))
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        let (mut seen, mut followed) = (visit.fresh().start, FxHashSet::default());
        loop {
            let (partition, cells) = (stack.partition(), stack.partition().cell_count());
            let fixed = partition.fixed()[seen..].iter().map(|&point| partition.cell_of(point));
            let open = partition
                .cells_from(0)
                .filter(|&cell| partition.size(cell) > 1 && partition.holds_points(cell));
            let mut budget = tuning::CLOSURE_ROUND_ARCS.get() * partition.degree();
            let mut colours = Vec::new();
            for cell in fixed.chain(open.sorted_by_key(|&cell| partition.size(cell))) {
                let tails = partition.members(cell);
                let Some((tree, heads)) = &self.rows[self.root.orbits().number(tails[0])] else {
                    continue;
                };
                if followed.contains(&(cell, tails.len())) {
                    continue;
                }
                let Some(left) = budget.checked_sub(tails.len().saturating_mul(heads.len())) else {
                    break;
                };
                followed.insert((cell, tails.len()));
                budget = left;
                checkpoint(8 * tails.len() * heads.len());
                let colour =
                    |&head: &Point| mix(cell.index() as u64, tree.orbits().number(head) as u64);
                for row in
                    tails.iter().filter_map(|&tail| Some(tree.transversal()?.images(tail, heads)))
                {
                    colours.extend(row.into_iter().zip(heads.iter().map(colour)));
                }
            }
            seen = partition.fixed().len();
            stack.push_colours(colours)?;
            stack.refine()?;
            if stack.partition().is_discrete() || stack.partition().cell_count() == cells {
                return Ok(());
            }
        }
    }

    fn framework(&self) -> Framework {
        Framework::Extended
    }

    fn strengthen(&mut self) -> bool {
        let degree = self.group.degree();
        let pushed = self.per_point.saturating_mul(degree);
        let is_stronger = pushed < arcs(&self.orbitals).min(tuning::light().most_arcs);
        self.per_point *= if is_stronger { 16 } else { 1 };
        is_stronger
    }

    fn known(&self, _: Side) -> Option<Group> {
        Some(self.group.clone())
    }

    fn name(&self) -> String {
        "list of orbital graphs".to_owned()
    }
}
