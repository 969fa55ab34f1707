//! The audit rejects broken refiners, and passes those of the catalogue.

mod common;

use partition_refine::{Candidate, Refiner, Side, Stack, Step, Visit};
use search::audit::Audit;
use search::refiners_catalog::{Membership, Transporter};
use search::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    ColoursByPointNumber,
    PushesInPointOrder,
    IgnoresTheSide,
    WrongOnlyDeepDown,
    WrongOnlyWhenStrengthened,
}

/// A refiner for the transporter from the first two points to the last two.
#[derive(Clone)]
struct Subset {
    degree: usize,
    fault: Fault,
    strengthened: bool,
}

impl Subset {
    fn points(&self, side: Side) -> [Point; 2] {
        [0, 1].map(|i| Point::from_index(if side == Side::Left { i } else { self.degree - 1 - i }))
    }
}

impl<S: Stack> Refiner<S> for Subset {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        self.points(from).iter().all(|&point| self.points(to).contains(&g.image(point)))
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        let points =
            self.points(if self.fault == Fault::IgnoresTheSide { Side::Left } else { side });
        match self.fault {
            Fault::ColoursByPointNumber => {
                stack.push_colours(points.map(|point| (point, point.index() as u64)))
            }
            Fault::PushesInPointOrder => {
                points.into_iter().try_for_each(|point| stack.push_point(point))
            }
            Fault::WrongOnlyWhenStrengthened if self.strengthened => stack.push_point(points[0]),
            _ => stack.push_colours(points.map(|point| (point, 0))),
        }
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        let last = stack.partition().fixed()[visit.fresh().end - 1];
        if self.fault == Fault::WrongOnlyDeepDown {
            stack.push_number(last.index() as u64)
        } else {
            Ok(())
        }
    }

    fn framework(&self) -> Framework {
        Framework::Partition
    }

    fn strengthen(&mut self) -> bool {
        !std::mem::replace(&mut self.strengthened, true)
    }
}

#[test]
fn broken_refiners_get_a_counterexample() {
    use Fault::*;
    for degree in [4, 6, 12] {
        for fault in [
            None,
            ColoursByPointNumber,
            PushesInPointOrder,
            IgnoresTheSide,
            WrongOnlyDeepDown,
            WrongOnlyWhenStrengthened,
        ] {
            let refiner = Subset { degree, fault, strengthened: false };
            let reversal = common::perm(degree, |i| degree - 1 - i);
            let known = [&"(1,2)".parse::<Perm>().unwrap() * &reversal, reversal];
            let found = Audit::<PartitionStack>::new(degree, refiner.clone())
                .solutions(known)
                .counterexample()
                .unwrap();
            assert_eq!(found.is_some(), fault != None, "{fault:?} at degree {degree}");
            assert!(found.is_none_or(|case| Refiner::<PartitionStack>::maps(
                &refiner,
                &case.solution.into(),
                case.from,
                case.to
            )));
        }
    }
}

fn objects_pass<S: TakesExtended>() {
    for seed in 0..4 * common::KINDS {
        let object = common::object(seed, 5, &mut fastrand::Rng::with_seed(seed));
        let refiner =
            Transporter::<S>::new(5, &object, &object.act(&Perm::random(5, seed))).unwrap();
        let audit = Audit::new(5, refiner);
        assert!(audit.solutions_tried().unwrap() > 0);
        assert!(audit.counterexample().unwrap().is_none(), "{object} in {}", S::FRAMEWORK);
    }
}

#[test]
fn the_refiner_of_each_object_is_sound_in_each_framework() {
    objects_pass::<PointStack>();
    objects_pass::<PartitionStack>();
    objects_pass::<DigraphStack>();
    objects_pass::<ExtendedStack>();
}

#[test]
fn membership_is_sound_for_groups_with_blocks_and_designs() {
    for group in [
        common::affine(4, true),
        common::grid(5),
        common::m24(),
        common::wreath(&common::cyclic(5), &Group::alternating(4)),
    ] {
        let coset = Coset::new(group.clone(), Perm::random(group.degree(), 1));
        let refiner = Membership::coset(group.degree(), &coset).unwrap();
        assert!(
            Audit::<ExtendedStack>::new(group.degree(), refiner)
                .counterexample()
                .unwrap()
                .is_none()
        );
    }
}

#[test]
fn quality_counts_the_index_and_the_cost() {
    let sets = Object::set_of_sets([[1, 2, 3], [3, 4, 5]]).unwrap();
    let summary = |quality: audit::Quality| {
        (quality.perfect, quality.index.to_u64().unwrap(), quality.extra_vertices, quality.arcs)
    };
    assert_eq!(
        summary(Audit::of(Problem::new(5).stabilise(&sets)).quality().unwrap()),
        (true, 1, 2, 6)
    );
    let partitions = Problem::<PartitionStack>::in_framework(5).stabilise(&sets);
    assert_eq!(summary(Audit::of(partitions).quality().unwrap()), (false, 3, 0, 0));
}

#[test]
fn an_audit_without_solutions_says_so() {
    let [long, short] = [9, 8].map(|length| Object::list(Point::all(length)));
    let audit = Audit::new(9, Transporter::<ExtendedStack>::new(9, &long, &short).unwrap());
    assert_eq!(audit.solutions_tried().unwrap(), 0);
}
