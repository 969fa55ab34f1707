//! A problem as it was read, before a framework is chosen.

use matrix_groups::{Matrix, MatrixGroup};
use refiner_linear_code::{Equivalence, LinearCode, Maps};
use search::{
    Approximator, Coset, Framework, Group, Object, PreparedGroup, Problem, Scheme, TakesExtended,
};

use subset_orbits::Classification;

use crate::subspaces::ONLY_SUBSPACES;
use crate::{Classes, Classifier, Error, Names, Objects, Subsets};

/// One condition on the permutations sought.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Constraint {
    /// They lie in a group.
    In(PreparedGroup),
    /// They lie in a right coset.
    Coset(Coset),
    /// They map one object to another, or to itself.
    Transport(Object, Object),
    /// They lie in the 2-closure of a group.
    TwoClosure(Group),
    /// They map one code to another, or to itself.
    Code(Equivalence),
    /// They are no permutations, but lie in a matrix group.
    Matrices(MatrixGroup),
    /// Those matrices map the span of some rows to that of others, or to itself.
    Subspaces(Matrix, Matrix),
}

impl Constraint {
    /// What no permutation meets, if two objects state different numbers of points, and the reason.
    #[doc(hidden)]
    pub fn of_sizes(sizes: [Option<usize>; 2]) -> Option<(Self, String)> {
        let (from, to) = sizes[0].zip(sizes[1]).filter(|(from, to)| from != to)?;
        let reason = format!(
            "one object is on {from} points and the other on {to}; to pad them with isolated points, give the degree"
        );
        Some((Self::never(), reason))
    }

    /// What no permutation meets.
    #[doc(hidden)]
    pub fn never() -> Self {
        Self::Transport(Object::list(Vec::<Object>::new()), Object::set(Vec::<Object>::new()))
    }
}

/// What is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Goal {
    /// All solutions.
    #[default]
    All,
    /// One solution.
    One,
    /// The canonical image of an object.
    Canonical(Object),
    /// The least image of a set or a list of points.
    Minimal(Object),
    /// The number of orbits on some subsets.
    Orbits(Subsets),
    /// The canonical form of a code.
    CanonicalCode(LinearCode),
    /// The canonical form of the span of some rows, under a matrix group.
    CanonicalSubspace(Matrix),
    /// The orbits on colourings or subspaces, or on subsets with their stabilisers.
    Classes(Classes),
}

/// A problem.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Question {
    /// The number of points.
    pub degree: usize,
    /// What is asked for.
    pub goal: Goal,
    /// The conditions.
    pub constraints: Vec<Constraint>,
    /// The framework, or none to let the search choose.
    pub framework: Option<Framework>,
    /// The approximator, or none to let the search choose.
    pub approximator: Option<Approximator>,
    /// The scheme of a canonical image, or none for the default.
    pub scheme: Option<Scheme>,
    /// The maps between codes. It replaces that of each constraint, if it is given.
    pub equivalence: Option<Maps>,
    /// Where its text had a second reading.
    pub warnings: Vec<String>,
    /// What the points are called.
    #[doc(hidden)]
    pub names: Names,
}

impl Question {
    /// A question that leaves the framework and the approximator to the search.
    pub fn new(degree: usize, goal: Goal, constraints: Vec<Constraint>) -> Self {
        Self { degree, goal, constraints, ..Self::default() }
    }

    /// Makes one constraint of those on codes, since one map must serve them all, and gives it.
    pub(crate) fn join_codes(&mut self) -> Result<Option<Equivalence>, Error> {
        let own =
            if let Goal::CanonicalCode(code) = &self.goal { Some(code.length()) } else { None };
        let mut joined: Option<Equivalence> = None;
        for constraint in self.constraints.extract_if(.., |one| matches!(one, Constraint::Code(_)))
        {
            let Constraint::Code(codes) = constraint else { continue };
            joined = Some(
                joined
                    .map_or(Ok(codes.clone()), |joined| joined.and(&codes))
                    .map_err(Error::new)?,
            );
        }
        let joined =
            joined.map(|codes| self.equivalence.map_or(codes.clone(), |maps| codes.under(maps)));
        self.constraints.extend(joined.clone().map(Constraint::Code));
        match own.or(joined.as_ref().map(Equivalence::length)) {
            Some(length) if length != self.degree => Err(Error::new(format!(
                "the code has length {length}, but the problem has {} points",
                self.degree
            ))),
            _ => Ok(joined),
        }
    }

    /// The same question, without the stabilisers and graphs that searches have left in its groups.
    pub(crate) fn unprepared(&self) -> Self {
        let mut question = self.clone();
        for constraint in &mut question.constraints {
            if let Constraint::In(group) = constraint {
                *group = group.group().into();
            }
        }
        question
    }

    /// The group of an image or a classification, which may have no other constraint.
    #[doc(hidden)]
    pub fn group(&self) -> Result<PreparedGroup, Error> {
        match (&self.constraints[..], &self.goal) {
            ([], _) => Ok(Group::symmetric(self.degree).into()),
            ([Constraint::In(group)], _) => {
                group.clone().with_degree(self.degree).map_err(Error::new)
            }
            (_, Goal::Canonical(_) | Goal::CanonicalCode(_) | Goal::Minimal(_)) => {
                Err(Error::new("an image takes at most one constraint, which must be `in`"))
            }
            _ => Err(Error::new("orbits take at most one constraint, which must be `in`")),
        }
    }

    /// The matrix group, if there is one. Any other constraint must then be on subspaces.
    pub(crate) fn matrix_group(&self) -> Result<Option<&MatrixGroup>, Error> {
        let is_subspace =
            |constraint: &&Constraint| matches!(constraint, Constraint::Subspaces(..));
        let mut others = self.constraints.iter().filter(|constraint| !is_subspace(constraint));
        let is_linear =
            |constraint| matches!(constraint, &Constraint::Matrices(_)) || is_subspace(&constraint);
        let needs_one = matches!(
            self.goal,
            Goal::CanonicalSubspace(_)
                | Goal::Classes(Classes { objects: Objects::Subspaces(_), .. })
        );
        let takes_one =
            matches!(self.goal, Goal::All | Goal::One) || needs_one && self.constraints.len() == 1;
        match (others.next(), others.next()) {
            (Some(Constraint::Matrices(group)), None) if takes_one => Ok(Some(group)),
            _ if self.constraints.iter().any(is_linear) => Err(Error::new(ONLY_SUBSPACES)),
            _ if needs_one => Err(Error::new(
                "subspaces need a matrix group, such as GL(3,2) or MatrixGroup(3,[[0,1],[1,0]])",
            )),
            _ => Ok(None),
        }
    }

    /// The classification of some objects under the question's group.
    #[doc(hidden)]
    pub fn classifier(&self, Classes { objects, part, .. }: &Classes) -> Result<Classifier, Error> {
        let group = || self.group().map(|group| group.group().clone());
        let classifier = match (objects.clone(), self.matrix_group()?) {
            (Objects::Subsets(sizes, avoid), _) => {
                Classifier::Subsets(Classification::of_sizes(group()?, sizes).avoid(avoid))
            }
            (Objects::Colourings(colours), _) => {
                Classifier::Colourings(Classification::of_colourings(group()?, colours))
            }
            (Objects::Subspaces(dimensions), group) => {
                let group = group.ok_or_else(|| Error::new(ONLY_SUBSPACES))?;
                Classifier::Subspaces(Classification::of_subspaces(group.clone(), dimensions))
            }
        };
        Ok(classifier.part(*part))
    }

    /// The constraints, as a problem for stacks of type `S`. No permutation meets one on matrices.
    pub fn problem<S: TakesExtended>(&self) -> Problem<S> {
        let problem =
            Problem::in_framework(self.degree).approximator(self.approximator.unwrap_or_default());
        self.constraints.iter().fold(problem, |problem, constraint| match constraint {
            Constraint::In(group) => problem.within(group),
            Constraint::Coset(coset) => problem.within_coset(coset),
            Constraint::Transport(from, to) => problem.transport(from, to),
            Constraint::TwoClosure(group) => problem.within_two_closure(group),
            Constraint::Code(codes) => problem.refiner(codes.clone()),
            Constraint::Matrices(_) | Constraint::Subspaces(..) => problem
                .transport(Object::list(Vec::<Object>::new()), Object::set(Vec::<Object>::new())),
        })
    }
}

/// Calls a function that is generic in the stack with the stack type of a framework.
macro_rules! in_framework {
    ($framework:expr, $function:ident($($argument:expr),*)) => {
        match $framework {
            Some(search::Framework::Classical) => $function::<search::PointStack>($($argument),*),
            Some(search::Framework::Partition) => $function::<search::PartitionStack>($($argument),*),
            Some(search::Framework::Graph) => $function::<search::DigraphStack>($($argument),*),
            _ => $function::<search::ExtendedStack>($($argument),*),
        }
    };
}

pub(crate) use in_framework;
