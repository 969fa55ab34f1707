//! A problem as plain data, with a test for its solutions that runs no search.

use std::fmt;

use itertools::Itertools;
use refiner_linear_code::{Equivalence, LinearCode};
use search::partition_refine::{Candidate, Step};
use search::{
    Coset, Find, Framework, Group, Object, Order, Perm, Point, Problem, Refiner, Side, Stack,
    TakesExtended, View,
};

use super::trial::{checked, unless_stopped};
use crate::draw::{Generated, perm};
use crate::oracle::{Oracle, orbit};
use crate::tuning::Tuning;

/// Up to this many elements are tried one by one.
const BRUTE_FORCE: u64 = 1500;
/// Past that, the plainest search has this many nodes.
const PLAIN_NODES: u64 = 3000;

pub(super) enum Constraint {
    /// A right coset.
    Within(Generated, Perm),
    Transport(Object, Object),
    /// The same, by a refiner that pushes nothing.
    Blind(Object, Object),
    Conjugate(Generated, Generated),
    TwoClosure(Generated),
    Code(LinearCode, LinearCode),
}

pub(super) struct Statement {
    pub(super) degree: usize,
    pub(super) constraints: Vec<Constraint>,
    /// Elements that were made to map the left side to itself, and one that was made to be a solution.
    pub(super) symmetries: Vec<Perm>,
    pub(super) planted: Option<Perm>,
}

type Test<'a> = Box<dyn Fn(&Perm) -> bool + 'a>;

impl Constraint {
    /// Whether a permutation maps the left side to the side `to`.
    fn test(&self, to: Side) -> Test<'_> {
        fn pick<T>(to: Side, left: T, right: T) -> T {
            if to == Side::Left { left } else { right }
        }
        match self {
            Self::Within(group, shift) => {
                let (oracle, back) = (group.oracle(), pick(to, Perm::default(), shift.inverse()));
                Box::new(move |g| oracle.contains(&(g * &back)))
            }
            Self::Transport(left, right) | Self::Blind(left, right) => {
                Box::new(move |g| left.act(g) == *pick(to, left, right))
            }
            Self::Conjugate(left, right) => {
                let target = pick(to, left, right).oracle();
                let is_as_large = target.order() == left.oracle().order();
                Box::new(move |g| {
                    is_as_large && left.generators.iter().all(|h| target.contains(&h.conjugate(g)))
                })
            }
            Self::TwoClosure(Generated { degree, generators }) => {
                let pairs = || Point::all(*degree).cartesian_product(Point::all(*degree));
                let act = |&(a, b): &(Point, Point), g: &Perm| (g.image(a), g.image(b));
                let mut leaders = std::collections::HashMap::new();
                for pair in pairs() {
                    if !leaders.contains_key(&pair) {
                        let orbital =
                            orbit(pair, generators, usize::MAX, act).into_iter().flatten();
                        leaders.extend(orbital.map(|other| (other, pair)));
                    }
                }
                Box::new(move |g| pairs().all(|pair| leaders[&pair] == leaders[&act(&pair, g)]))
            }
            Self::Code(left, right) => Box::new(move |g| left.act(g) == *pick(to, left, right)),
        }
    }
}

impl Statement {
    pub(super) fn new(degree: usize, constraints: Vec<Constraint>) -> Self {
        Self { degree, constraints, symmetries: Vec::new(), planted: None }
    }

    /// The problem in which each group and permutation also acts on a second copy of the points. None
    /// unless it is in a group.
    pub(super) fn doubled(&self) -> Option<Self> {
        let degree = self.degree;
        let twice = |g: &Perm| {
            perm(2 * degree, |at| {
                at - at % degree + g.image(Point::from_index(at % degree)).index()
            })
        };
        let group =
            |group: &Generated| Generated::new(2 * degree, group.generators.iter().map(twice));
        let object = |object: &Object| match object.view() {
            View::Perm(g) => twice(&g.to_perm(degree)).into(),
            _ => object.clone(),
        };
        let constraint = |constraint: &Constraint| {
            Some(match constraint {
                Constraint::Within(host, shift) => Constraint::Within(group(host), twice(shift)),
                Constraint::Transport(left, right) => {
                    Constraint::Transport(object(left), object(right))
                }
                Constraint::Conjugate(left, right) => {
                    Constraint::Conjugate(group(left), group(right))
                }
                Constraint::TwoClosure(closed) => Constraint::TwoClosure(group(closed)),
                Constraint::Blind(..) | Constraint::Code(..) => return None,
            })
        };
        self.constraints
            .iter()
            .find(|own| matches!(own, Constraint::Within(..) | Constraint::TwoClosure(_)))?;
        Some(Self {
            degree: 2 * degree,
            constraints: self.constraints.iter().map(constraint).collect::<Option<_>>()?,
            symmetries: self.symmetries.iter().map(twice).collect(),
            planted: self.planted.as_ref().map(twice),
        })
    }

    /// `spell` makes each of the engine's groups.
    pub(super) fn problem<S: TakesExtended>(
        &self,
        mut spell: impl FnMut(&Generated) -> Group,
    ) -> Problem<S> {
        // An image has caches of its own, so that nothing comes from a search under other settings.
        let fresh = |object: &Object| object.act(&Perm::default());
        self.constraints.iter().fold(Problem::in_framework(self.degree), |problem, constraint| {
            match constraint {
                Constraint::Within(group, shift) if shift.is_identity() => {
                    problem.within(spell(group))
                }
                Constraint::Within(group, shift) => {
                    problem.within_coset(&Coset::new(spell(group), shift.clone()))
                }
                Constraint::Transport(left, right) if left == right => {
                    problem.stabilise(fresh(left))
                }
                Constraint::Transport(left, right) => problem.transport(fresh(left), fresh(right)),
                Constraint::Blind(left, right) => {
                    problem.refiner(Blind([fresh(left), fresh(right)]))
                }
                Constraint::Conjugate(left, right) if left.generators == right.generators => {
                    problem.normalise(&spell(left))
                }
                Constraint::Conjugate(left, right) => {
                    problem.conjugate(&spell(left), &spell(right))
                }
                Constraint::TwoClosure(group) => problem.within_two_closure(&spell(group)),
                Constraint::Code(left, right) => {
                    problem.refiner(Equivalence::new(left, right).expect("the codes are alike"))
                }
            }
        })
    }

    pub(super) fn test(&self, to: Side) -> impl Fn(&Perm) -> bool {
        let tests = self.constraints.iter().map(|constraint| constraint.test(to)).collect_vec();
        move |g| tests.iter().all(|test| test(g))
    }

    /// That `group` maps the left side to itself, and has the order that it says.
    pub(super) fn check_subgroup(&self, group: &Group) -> Oracle {
        assert!(group.generators().iter().all(self.test(Side::Left)), "a generator is no solution");
        checked(group)
    }

    /// That `group` is the whole group of the solutions, or if it is none that there is no solution.
    pub(super) fn check_group(&self, group: Option<&Group>) {
        if let Some(oracle) = group.map(|group| self.check_subgroup(group)) {
            assert!(
                self.symmetries.iter().all(|g| oracle.contains(g)),
                "a planted symmetry is lost"
            );
        }
        assert!(group.is_some() || self.planted.is_none(), "a planted solution is lost");
        assert_eq!(
            group.map(|group| group.order().clone()),
            self.count(),
            "the number of solutions"
        );
    }

    /// By brute force, or else by the plainest search, or else by the search as it is usually tuned.
    fn count(&self) -> Option<Order> {
        let whole = Constraint::Within(
            Generated::of(&Group::symmetric(self.degree.min(8))),
            Perm::default(),
        );
        let few = self.constraints.iter().chain([&whole]).find_map(|constraint| match constraint {
            Constraint::Within(group, shift) => {
                Some((group.oracle(), shift)).filter(|(oracle, _)| oracle.has_at_most(BRUTE_FORCE))
            }
            _ => None,
        });
        if let Some((oracle, shift)) = few {
            let is_solution = self.test(Side::Right);
            let count = oracle.elements().iter().filter(|&g| is_solution(&(g * shift))).count();
            return (count > 0).then(|| Order::product([count]));
        }
        let count = |tuning: Tuning, nodes| {
            let solve = || {
                self.problem::<search::ExtendedStack>(Generated::group)
                    .node_limit(nodes)
                    .solve(Find::All)
            };
            tuning
                .during(|| Some(unless_stopped(solve())?.group.map(|group| group.order().clone())))
        };
        count(Tuning::plainest(), PLAIN_NODES)
            .or_else(|| count(Tuning::default(), u64::MAX))
            .expect("it has no limit")
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "on {} points", self.degree)?;
        self.constraints.iter().try_for_each(|constraint| match constraint {
            Constraint::Within(group, shift) => write!(f, "\n  in {group}, times {shift}"),
            Constraint::Transport(left, right) => write!(f, "\n  from {left}\n    to {right}"),
            Constraint::Blind(left, right) => write!(f, "\n  blindly from {left}\n    to {right}"),
            Constraint::Conjugate(left, right) => write!(f, "\n  from {left}\n    to {right}"),
            Constraint::TwoClosure(group) => write!(f, "\n  in the 2-closure of {group}"),
            Constraint::Code(left, right) => write!(f, "\n  from {left:?}\n    to {right:?}"),
        })
    }
}

/// With it most leaves are visited, so branches die late.
#[derive(Clone)]
struct Blind([Object; 2]);

impl<S: Stack> Refiner<S> for Blind {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        self.0[from as usize].act(g) == self.0[to as usize]
    }

    fn begin(&mut self, _: Side, _: &mut S) -> Step {
        Ok(())
    }

    fn framework(&self) -> Framework {
        Framework::Classical
    }
}
