//! The proof of one level, with base point α and orbit Δ, above the chain of a group H.
//!
//! After Sims' verification routine. Best when H has few orbits on Δ.
//!
//! H permutes [the cosets](super::suborbits) as it does the points. For `z = t_γ⁻¹`, `H_γ^z` lies in
//! H, so z does the same once it does so at one point of each orbit of `H_γ`. Call z and such an
//! orbit an *edge*. Take such z until with H they are transitive: when all their edges are right,
//! the cosets form a group.
//!
//! Edges that span the orbits of H are checked first. The check of any other edge is then a short
//! relation in H and the z, from which most of the rest [follow](super::deduction).

use super::deduction::Deductions;
use super::suborbits::Cosets;
use super::transversal::Label;
use super::{Chain, Check, Transversal, label};
use crate::perm::apply;
use crate::{Orbits, Perm, Point, UnionFind, check_memory, checkpoint, memory_share, tuning};

/// `orbits` are those of H. Its deepest `normal` levels are a normal subgroup that fixes Δ.
/// `is_below` checks that an element lies in H.
pub(super) fn double_cosets(
    level: &Transversal,
    below: &Chain,
    normal: usize,
    orbits: &Orbits,
    is_below: &dyn Fn(Perm) -> Check,
) -> Check {
    let mut cosets = Cosets::new(level, below, normal, orbits, is_below)?;
    // A long orbit gives a z that soon makes the group transitive, and a short one a z with few edges.
    let mut leaders = std::mem::take(&mut cosets.leaders);
    leaders.sort_by_key(|&point| orbits.of(point).len());
    let mut plan = Plan::new(&mut cosets, leaders.iter().rev())?;
    if plan.edges.len() > tuning::FEW_EDGES.get() {
        let short = Plan::new(&mut cosets, leaders.iter())?;
        plan = std::cmp::min_by_key(plan, short, |plan| plan.edges.len());
    }
    cosets.check_suborbits()?;
    let deductions = Deductions::new(plan.ids());
    let mut proof = Proof { cosets, plan: &plan, routes: vec![None; orbits.count()], deductions };
    proof.span()?;
    proof.close()?;
    level.generators().try_for_each(|g| proof.cosets.check(g.clone()))
}

/// One z, which takes `leader` to α.
struct Move {
    z: Label,
    leader: Point,
    /// The orbits of `H_γ`, whose edges are numbered from `first`.
    pieces: Orbits,
    first: usize,
}

/// A passage from a point, by one z or its inverse.
#[derive(Clone, Copy)]
struct Step {
    from: Point,
    by: usize,
    is_inverse: bool,
}

/// The z, and a step along each of their edges.
struct Plan {
    moves: Vec<Move>,
    edges: Vec<Step>,
}

impl Plan {
    fn new<'p>(
        cosets: &mut Cosets<'_>,
        leaders: impl Iterator<Item = &'p Point>,
    ) -> Result<Self, Perm> {
        let level = cosets.level;
        let mut reached = UnionFind::new(cosets.below.degree);
        level
            .orbit()
            .iter()
            .for_each(|&point| _ = reached.union(point, cosets.orbits.of(point)[0]));
        let mut plan = Self { moves: Vec::new(), edges: Vec::new() };
        for &leader in leaders {
            if reached.find(leader) != reached.find(level.base()) {
                let ([there, z], pieces) = (label(cosets.element(leader)), cosets.pieces(leader)?);
                check_memory((plan.moves.len() + 1) * 32 * cosets.below.degree);
                let points =
                    pieces.iter().map(|piece| piece[0]).filter(|&point| level.contains(point));
                for from in points {
                    reached.union(from, z.image(from));
                    plan.edges.push(Step { from, by: plan.moves.len(), is_inverse: false });
                }
                plan.moves.push(Move { z: [z, there], leader, pieces, first: plan.ids() });
            }
        }
        Ok(plan)
    }

    fn ids(&self) -> usize {
        self.moves.last().map_or(0, |last| last.first + last.pieces.count())
    }

    fn perm(&self, step: Step) -> &Perm {
        &self.moves[step.by].z[usize::from(step.is_inverse)]
    }

    fn end(&self, step: Step) -> Point {
        self.perm(step).image(step.from)
    }

    fn reverse(&self, step: Step) -> Step {
        Step { from: self.end(step), is_inverse: !step.is_inverse, ..step }
    }

    #[inline]
    fn id(&self, step: Step) -> u32 {
        let Move { pieces, first, .. } = &self.moves[step.by];
        (first + pieces.number(if step.is_inverse { self.end(step) } else { step.from })) as u32
    }
}

/// The last of the fewest steps from α to an orbit of H.
#[derive(Clone, Copy)]
struct Route {
    length: usize,
    last: Step,
}

struct Proof<'a> {
    cosets: Cosets<'a>,
    plan: &'a Plan,
    /// For each orbit of H in Δ but that of α.
    routes: Vec<Option<Route>>,
    deductions: Deductions,
}

impl Proof<'_> {
    fn route(&self, point: Point) -> Option<Route> {
        self.routes[self.cosets.orbits.number(point)]
    }

    fn distance(&self, point: Point) -> Option<usize> {
        let at_base = (point == self.cosets.level.base()).then_some(0);
        at_base.or_else(|| Some(self.route(point)?.length))
    }

    /// An element of the coset of the step's start, times the step.
    fn across(&self, step: Step) -> Perm {
        let mut element = self.cosets.element(step.from);
        apply(element.images_mut(), self.plan.perm(step));
        element
    }

    fn enter(&mut self, last: Step, length: usize) -> Check {
        self.cosets.check(self.across(last))?;
        self.routes[self.cosets.orbits.number(self.plan.end(last))] = Some(Route { length, last });
        self.deductions.prove(self.plan.id(last));
        Ok(())
    }

    /// Gives each orbit of H its route, nearest first.
    fn span(&mut self) -> Check {
        let plan = self.plan;
        for (by, Move { leader, .. }) in plan.moves.iter().enumerate() {
            self.enter(plan.reverse(Step { from: *leader, by, is_inverse: false }), 1)?;
        }
        let mut steps: Vec<Step> =
            plan.edges.iter().flat_map(|&step| [step, plan.reverse(step)]).collect();
        for distance in 0.. {
            checkpoint(steps.len());
            steps.retain(|&step| self.distance(plan.end(step)).is_none());
            if steps.is_empty() {
                break;
            }
            for &step in &steps {
                if self.distance(step.from) == Some(distance)
                    && self.distance(plan.end(step)).is_none()
                {
                    self.enter(step, distance + 1)?;
                }
            }
        }
        Ok(())
    }

    /// Proves the other edges, those with the shortest relations first.
    fn close(&mut self) -> Check {
        let plan = self.plan;
        let length = |step: Step| {
            1 + [step.from, plan.end(step)]
                .iter()
                .flat_map(|&end| self.distance(end))
                .sum::<usize>()
        };
        let mut edges = Vec::from_iter(plan.edges.iter().map(|&step| (length(step), step)));
        edges.sort_by_key(|&(length, _)| length);
        for (at, &(length, step)) in edges.iter().enumerate() {
            if self.deductions.is_proved(plan.id(step)) {
                continue;
            }
            if tuning::DEDUCTION.is_on()
                && edges.len() - at > tuning::PLAIN_EDGES.get()
                && (3..=tuning::LONGEST_RELATION.get()).contains(&length)
                && self.deductions.bytes() < memory_share(tuning::DEDUCTION_BYTES.get())
            {
                self.check_relation(step)?;
            } else {
                self.cosets.check(self.across(step))?;
                self.deductions.prove(plan.id(step));
            }
        }
        Ok(())
    }

    /// Goes from α to `step` and back from its end, from every point of Δ at once, and sees that the
    /// product is in H. The cycle from α proves the step's own edge.
    fn check_relation(&mut self, step: Step) -> Check {
        let plan = self.plan;
        let back = |point: Point| {
            let first = self.route(point).map(|route| route.last);
            std::iter::successors(first, |step| Some(self.route(step.from)?.last))
        };
        let mut cycle: Vec<Step> = back(step.from).collect();
        cycle.reverse();
        cycle.push(step);
        cycle.extend(back(plan.end(step)).map(|step| plan.reverse(step)));

        let (level, below) = (self.cosets.level, self.cosets.below);
        let (mut product, mut columns) = (Perm::identity(below.degree), Vec::new());
        for step in cycle {
            checkpoint(16 * below.degree);
            let images = product.images_mut();
            self.cosets.carry(images[level.base()], step.from, images);
            let edge = |&start: &Point| plan.id(Step { from: images[start], ..step });
            columns.push(level.orbit().iter().map(edge).collect());
            apply(images, plan.perm(step));
        }
        (self.cosets.is_below)(product)?;
        self.deductions.add(&columns);
        Ok(())
    }
}
