//! Stabilisers, transporters, normalisers, intersections and 2-closures.

use search::{
    Approximator, DigraphStack, Error, ExtendedStack, Find, Group, PartitionStack, Perm,
    PointStack, Side, Stopped, TakesExtended,
};

use super::solutions::{Constraint, Statement};
use super::trial::{Trial, unless_stopped};
use crate::draw::{self, Generated};

fn within(group: &Generated) -> Constraint {
    Constraint::Within(group.clone(), Perm::default())
}

/// The identity, an element of `host`, nearly one, or any permutation, and whether it is sure to lie in the host.
fn shift(host: &Generated, trial: &mut Trial) -> (Perm, bool) {
    match trial.rng.u8(..5) {
        0 | 1 => (Perm::identity(host.degree), true),
        3 => {
            let swap = Perm::from_cycles([draw::points(2, host.degree, &mut trial.rng)]);
            (&host.oracle().element(&mut trial.rng) * &swap.expect("the points differ"), false)
        }
        2 => (host.oracle().element(&mut trial.rng), true),
        _ => (Perm::random(host.degree, trial.rng.u64(..)), false),
    }
}

pub(super) fn object_in_group(trial: &mut Trial) {
    let mut host = trial.group(80);
    if trial.rng.u8(..6) == 0 {
        host = host
            .times(&draw::group(6, &mut trial.rng))
            .times(&Generated::new(trial.rng.usize(..6), []));
    }
    let ((object, fixing), (x, is_inside)) =
        (draw::object_in(&host, &mut trial.rng), shift(&host, trial));
    let transport = Constraint::Transport(object.clone(), object.act(&x));
    let statement = Statement::new(host.degree, vec![within(&host), transport]);
    ask(
        trial,
        &Statement { symmetries: fixing.generators, planted: is_inside.then_some(x), ..statement },
    );
}

pub(super) fn graphs(trial: &mut Trial) {
    let (degree, [left, other]) = draw::graph(&mut trial.rng);
    let x = Perm::random(degree, trial.rng.u64(..));
    let (right, planted) = match trial.rng.u8(..4) {
        0 | 1 => (left.clone(), Some(Perm::default())),
        2 => (left.act(&x), Some(x)),
        _ => (other, None),
    };
    let mut statement = Statement::new(degree, vec![Constraint::Transport(left, right)]);
    if trial.rng.u8(..8) == 0 {
        statement.constraints.push(within(&Generated::of(&Group::alternating(degree))));
    } else {
        statement.planted = planted;
    }
    ask(trial, &statement);
}

pub(super) fn subgroups(trial: &mut Trial) {
    let drawn = match trial.rng.u8(..8) {
        0 => draw::p_group(32, &mut trial.rng),
        1 => draw::subgroup(&draw::two_transitive(27, &mut trial.rng), &mut trial.rng),
        _ => trial.group(36),
    };
    let (degree, rng) = (drawn.degree, &mut trial.rng);
    let (host, left) = match rng.u8(..10) {
        0..=3 => (None, drawn),
        4 => (Some(Generated::of(&Group::alternating(degree))), drawn),
        5 => (Some(Generated::new(degree, draw::group(degree, rng).generators)), drawn),
        _ => (Some(drawn.clone()), draw::subgroup(&drawn, rng)),
    };
    let whole = Generated::of(&Group::symmetric(degree));
    let (x, is_inside) = shift(host.as_ref().unwrap_or(&whole), trial);
    let (right, planted) = match trial.rng.u8(..8) {
        0 => (draw::subgroup(&left, &mut trial.rng).conjugate(&x), None),
        1 => (twisted(&left, trial).conjugate(&x), None),
        2 => (left.respelled(0, &mut trial.rng).conjugate(&x), Some(x)),
        _ => (left.conjugate(&x), Some(x)),
    };
    let symmetries = if host.is_none() { left.generators.clone() } else { Vec::new() };
    let constraints = host.iter().map(within).chain([Constraint::Conjugate(left, right)]).collect();
    ask(
        trial,
        &Statement { degree, constraints, symmetries, planted: planted.filter(|_| is_inside) },
    );
}

/// A group that is much like this one: one generator is inverted on one orbit.
fn twisted(group: &Generated, trial: &mut Trial) -> Generated {
    let mut other = group.clone();
    let orbit = crate::oracle::point_orbit(
        draw::points(1, group.degree, &mut trial.rng)[0],
        &group.generators,
    );
    if let Some(g) = other.generators.first_mut() {
        let inverse = g.inverse();
        let image = |point| if orbit.contains(&point) { &inverse } else { &*g }.image(point);
        *g = draw::perm(group.degree, |at| image(search::Point::from_index(at)).index());
    }
    other
}

pub(super) fn intersection(trial: &mut Trial) {
    let first =
        if trial.rng.bool() { trial.group(32) } else { draw::two_transitive(24, &mut trial.rng) };
    let (degree, rng) = (first.degree, &mut trial.rng);
    let moved = Perm::from_cycles([draw::points(rng.usize(2..=4), degree, rng)])
        .expect("the points differ");
    let second = match rng.u8(..4) {
        0 => first.conjugate(&Perm::random(degree, rng.u64(..))),
        1 | 2 => first.conjugate(&moved),
        _ => Generated::new(degree, draw::group(degree, rng).generators),
    };
    let (x, _) = shift(&first, trial);
    let shifts = [&first, &second].map(|group| match trial.rng.u8(..3) {
        0 => Perm::default(),
        _ if x.is_identity() => Perm::default(),
        _ => &group.oracle().element(&mut trial.rng) * &x,
    });
    let cosets =
        [first, second].into_iter().zip(shifts).map(|(group, x)| Constraint::Within(group, x));
    ask(trial, &Statement::new(degree, cosets.collect()));
}

/// Subgroups of a tower have long bases, and the search seldom does without their layers.
pub(super) fn in_tower(trial: &mut Trial) {
    let mut whole = draw::tower(54, &mut trial.rng);
    if trial.rng.u8(..4) == 0 {
        whole = whole.times(&draw::tower(24, &mut trial.rng));
    }
    let [first, second] = [(); 2].map(|()| draw::subgroup(&whole, &mut trial.rng));
    let (degree, x) = (whole.degree, whole.oracle().element(&mut trial.rng));
    let inner = draw::subgroup(&first, &mut trial.rng);
    let conjugate = |group: &Generated| Constraint::Conjugate(group.clone(), group.conjugate(&x));
    let (constraints, planted) = match trial.rng.u8(..8) {
        0 | 1 => (vec![conjugate(&first)], Some(x)),
        2 => (vec![within(&whole), conjugate(&first)], Some(x)),
        3 => (vec![within(&first), conjugate(&inner)], None),
        4 => (vec![within(&first), within(&first.conjugate(&x))], Some(Perm::default())),
        5 => (vec![within(&first), Constraint::Within(second, x)], None),
        _ => {
            let oracle = first.oracle();
            let [g, y] = [(); 2].map(|()| oracle.element(&mut trial.rng));
            let g = g.pow([1, 2, 3, 6][trial.rng.usize(..4)]);
            let planted = trial.rng.bool().then_some(y);
            let image = g.conjugate(planted.as_ref().unwrap_or(&x));
            (vec![within(&first), Constraint::Transport(g.into(), image.into())], planted)
        }
    };
    ask(trial, &Statement { planted, ..Statement::new(degree, constraints) });
}

pub(super) fn two_closure(trial: &mut Trial) {
    let group = trial.group(48);
    let statement = Statement::new(group.degree, vec![Constraint::TwoClosure(group.clone())]);
    ask(
        trial,
        &Statement { symmetries: group.generators, planted: Some(Perm::default()), ..statement },
    );
}

/// Up to three constraints of any kinds, on few points.
pub(super) fn mixture(trial: &mut Trial) {
    let (degree, rng) = (trial.rng.usize(1..=8), &mut trial.rng);
    let x = if rng.bool() { Perm::identity(degree) } else { Perm::random(degree, rng.u64(..)) };
    let constraint = |rng: &mut fastrand::Rng| {
        let (group, object) = (
            Generated::new(degree, draw::group(degree, rng).generators),
            draw::any_object(degree, rng),
        );
        match rng.u8(..10) {
            0 | 1 => Constraint::Within(group, x.clone()),
            2..=4 => Constraint::Transport(object.clone(), object.act(&x)),
            5 => Constraint::Transport(object, draw::any_object(degree, rng)),
            6 if degree < 8 => Constraint::Blind(object.clone(), object.act(&x)),
            6 | 7 => Constraint::Conjugate(group.clone(), group.conjugate(&x)),
            8 => Constraint::TwoClosure(group),
            _ => {
                let code = draw::code(degree, rng);
                Constraint::Code(code.clone(), code.act(&x))
            }
        }
    };
    let constraints = (0..rng.usize(..=3)).map(|_| constraint(rng)).collect();
    ask(trial, &Statement::new(degree, constraints));
}

/// The weaker frameworks get only the problems that they can finish.
fn ask(trial: &mut Trial, statement: &Statement) {
    let doubled =
        (statement.degree <= 32 && trial.rng.u8(..6) == 0).then(|| statement.doubled()).flatten();
    let statement = doubled.as_ref().unwrap_or(statement);
    trial.show("problem", statement);
    match trial.rng.u8(..8) {
        0 if statement.degree <= 7 => ask_in::<PointStack>(trial, statement),
        1 if statement.degree <= 8 => ask_in::<PartitionStack>(trial, statement),
        2 if statement.degree <= 10 => ask_in::<DigraphStack>(trial, statement),
        _ => ask_in::<ExtendedStack>(trial, statement),
    }
}

fn ask_in<S: TakesExtended>(trial: &mut Trial, statement: &Statement) {
    let mut problem = statement.problem::<S>(|group| trial.spell(group)).threads(trial.threads());
    let is_exact = statement.degree <= 8 && trial.rng.u8(..8) == 0;
    if is_exact {
        problem = problem.approximator(Approximator::Exact);
    }
    let find = if trial.rng.u8(..6) == 0 { Find::One } else { Find::All };
    trial.show("search", &format_args!("{find:?} in {}, exactly: {is_exact}", S::FRAMEWORK));
    // A search that is stopped must leave its groups fit for the next, and report only solutions.
    let (limits, nodes) = (trial.limits(), trial.rng.u64(..64));
    if trial.rng.u8(..8) == 0 {
        match problem.clone().node_limit(nodes).solve(find) {
            Err(Error::Stopped { reason: Stopped::Nodes, found, .. }) => {
                _ = statement.check_subgroup(&found)
            }
            other => _ = unless_stopped(other),
        }
    }
    let answer = unless_stopped(problem.clone().limits(limits).solve(find));
    let answer = answer.or_else(|| unless_stopped(problem.solve(find))).expect("it has no limit");
    assert!(
        answer.representative.iter().all(statement.test(Side::Right)),
        "the element is no solution"
    );
    if find == Find::All || answer.representative.is_none() {
        assert_eq!(answer.group.is_some(), answer.representative.is_some());
        statement.check_group(answer.group.as_ref());
    }
}
