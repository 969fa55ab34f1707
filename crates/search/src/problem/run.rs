//! Choosing the form in which a problem is searched, and bringing the answer back.
//!
//! Most problems are searched as they are stated. Where another form may be far quicker but may also
//! not be, each is given a turn before the next is tried.

use extended_graph::TakesExtended;

use partition_refine::{Framework, Pair, Side};
use perm_core::{Group, Limits, Perm, Stopped};
use refiners_catalog::{Object, Restricted, View};

use super::anchor;
use super::locality::{conjugate_back, renumbering};
use super::plan::{Form, Plan};
use super::statement::{Constraint, Statement};
use super::support::Supports;
use super::tower::{self, Host, When};
use crate::tree::Settings;
use crate::{Answer, Error, Find, tuning};

/// How the solutions of a form become those of the problem.
#[derive(Clone)]
enum Back {
    Same,
    /// The graph of each side was renumbered.
    Renumbered(Pair<Perm>),
    Restricted(Restricted),
}

impl Back {
    fn element(&self, g: Perm) -> Perm {
        match self {
            Self::Same => g,
            Self::Renumbered(by) => &(&by.left * &g) * &by.right.inverse(),
            Self::Restricted(restricted) => restricted.extend(&g, Side::Right),
        }
    }

    fn group(&self, group: Group) -> Group {
        match self {
            Self::Same => group,
            Self::Renumbered(by) => conjugate_back(&group, &by.left),
            Self::Restricted(restricted) => restricted.extend_group(&group),
        }
    }
}

/// How far a form is searched before another is tried.
#[derive(Clone, Copy)]
enum Turn {
    Nodes(u64),
    OneAttempt,
}

/// The solving of one problem. It outlives a stop, so that what was found can be reported.
pub(super) struct Run<S: TakesExtended> {
    find: Find,
    settings: Settings,
    last: Option<(Plan<S>, Back)>,
}

impl<S: TakesExtended> Run<S> {
    pub(super) fn new(find: Find, settings: Settings) -> Self {
        Self { find, settings, last: None }
    }

    pub(super) fn found_so_far(&self) -> Option<Group> {
        let (plan, back) = self.last.as_ref()?;
        Some(back.group(plan.found_so_far()?))
    }

    pub(super) fn solve(&mut self, statement: &Statement<S>) -> Result<Answer, Error> {
        if self.settings.exact.is_some() {
            return Ok(self.search(statement.as_stated(self.settings.exact)?, Back::Same));
        }
        if let Some((statement, numbering)) = renumbered(statement) {
            return Ok(self.search(statement.for_search()?, Back::Renumbered(numbering)));
        }
        let whole = statement.for_search()?;
        // The weaker frameworks are there to be compared, so they get no help.
        if S::FRAMEWORK == Framework::Extended {
            for help in [Self::on_supports, Self::by_tower, Self::by_anchors] {
                if let Some(answer) = help(self, statement, &whole)? {
                    return Ok(answer);
                }
            }
        }
        Ok(self.search(whole, Back::Same))
    }

    fn search(&mut self, form: Form<S>, back: Back) -> Answer {
        let (plan, back) = self.last.insert((Plan::new(form, self.settings.clone()), back));
        let (representative, group) = plan.solve(self.find).unzip();
        let perfect = plan.is_perfect();
        Answer {
            representative: representative.map(|g| back.element(g)),
            group: group.flatten().map(|group| back.group(group)),
            statistics: self.settings.progress.statistics(perfect),
        }
    }

    /// The answer, if it is found within the turn.
    fn try_search(&mut self, form: &Form<S>, back: &Back, turn: Turn) -> Option<Answer> {
        let (outer, progress) = (self.settings.clone(), self.settings.progress.clone());
        match turn {
            // A turn ends by unwinding. Where that cannot be done, the first turn is the only one.
            _ if !cfg!(panic = "unwind") || std::thread::panicking() => {}
            Turn::Nodes(nodes) => {
                let limit = progress.nodes().saturating_add(nodes);
                self.settings.node_limit =
                    Some(outer.node_limit.map_or(limit, |outer| outer.min(limit)));
            }
            Turn::OneAttempt => self.settings.is_one_attempt = true,
        }
        let outcome = Limits::new().run(|| self.search(form.clone(), back.clone()));
        self.settings = outer;
        match outcome {
            Err(Stopped::Nodes)
                if self.settings.node_limit.is_none_or(|limit| progress.nodes() <= limit) =>
            {
                None
            }
            outcome => Some(outcome.unwrap_or_else(|reason| reason.raise())),
        }
    }

    /// For small objects in one large group, the search on their points and that on all take turns.
    fn on_supports(
        &mut self,
        statement: &Statement<S>,
        whole: &Form<S>,
    ) -> Result<Option<Answer>, Error> {
        let (mut groups, mut sides) = (Vec::new(), Pair::<Vec<&Object>>::default());
        for constraint in &statement.constraints {
            match constraint {
                Constraint::Within(group) => groups.push(group),
                Constraint::Transport(from, to) => {
                    [(&mut sides.left, from), (&mut sides.right, to)]
                        .into_iter()
                        .for_each(|(side, object)| side.push(object))
                }
                _ => return Ok(None),
            }
        }
        let [group] = groups[..] else { return Ok(None) };
        if statement.degree < tuning::RESTRICTED_DEGREE || sides.left.is_empty() {
            return Ok(None);
        }
        let (group, objects) = (
            group.clone().with_degree(statement.degree)?,
            sides.map(|objects| Object::list(objects.iter().copied())),
        );
        let supports = group
            .group()
            .small_action()
            .is_none()
            .then(|| Supports::new(&group, &objects, tuning::SUPPORT_PAIRS))
            .flatten();
        let Some(supports) =
            supports.filter(|supports| !group.has_quick_hyperplanes(supports.degree()))
        else {
            return Ok(None);
        };
        let (size, refiner) = (supports.degree(), supports.refiner(&group));
        let transport = Constraint::Transport(
            supports.restrict(&objects.left, Side::Left),
            supports.restrict(&objects.right, Side::Right),
        );
        let mut small = Statement { degree: size, constraints: vec![transport] }.for_search()?;
        small.refiners = small.refiners.then(refiner.clone());
        let forms = [
            (&small, Back::Restricted(refiner), size * size),
            (whole, Back::Same, 2 * statement.degree),
        ];
        let turns = (0..).map(|round| {
            tuning::FIRST_TURN.saturating_mul(tuning::TURN_GROWTH.saturating_pow(round))
        });
        Ok(turns.flat_map(|work| forms.iter().map(move |form| (work, form))).find_map(
            |(work, (form, back, cost))| {
                self.try_search(form, back, Turn::Nodes(work / (tuning::NODE_WORK + *cost as u64)))
            },
        ))
    }

    /// A small subgroup that the search is slow to conjugate in a large group gets an anchor.
    fn by_anchors(
        &mut self,
        statement: &Statement<S>,
        whole: &Form<S>,
    ) -> Result<Option<Answer>, Error> {
        let ([within @ Constraint::Within(group), Constraint::Transport(from, to)]
        | [Constraint::Transport(from, to), within @ Constraint::Within(group)]) =
            &statement.constraints[..]
        else {
            return Ok(None);
        };
        let (Some(left), Some(right), degree) = (as_group(from), as_group(to), statement.degree)
        else {
            return Ok(None);
        };
        if degree < tuning::ANCHORED_DEGREE || group.group().as_giant().is_some() {
            return Ok(None);
        }
        let Some(anchors) = anchor::anchors(&left.with_degree(degree)?) else { return Ok(None) };
        // A group of prime order is conjugated just when its anchor is, and needs no refiner of its own.
        let is_prime = left.order() == right.order()
            && *left.order() == anchors[0].cycle_type().into_iter().max().unwrap_or(1) as u64;
        if !is_prime && let Some(answer) = self.try_search(whole, &Back::Same, Turn::OneAttempt) {
            return Ok(Some(answer));
        }
        let part = |find, to: &Object, anchor: &Perm| {
            let anchored = Constraint::Transport((&anchors[0]).into(), anchor.into());
            let whole = (!is_prime).then(|| Constraint::Transport(from.clone(), to.clone()));
            let constraints = [within.clone(), anchored].into_iter().chain(whole).collect();
            let form = Statement { degree, constraints }
                .for_search()
                .expect("the whole problem had refiners");
            Plan::new(form, self.settings.clone()).solve(find)
        };
        let representative = if from == to {
            Some(Perm::identity(degree))
        } else {
            let targets = anchor::anchors(&right.with_degree(degree)?).unwrap_or_default();
            targets.iter().find_map(|anchor| Some(part(Find::One, to, anchor)?.0))
        };
        let is_wanted = self.find == Find::All && representative.is_some();
        let centralising = is_wanted.then(|| part(Find::All, from, &anchors[0])?.1).flatten();
        let group = centralising.map(|centralising| {
            anchor::normaliser(&anchors, &centralising, |anchor| {
                Some(part(Find::One, from, anchor)?.0)
            })
        });
        Ok(Some(Answer {
            representative,
            group,
            statistics: self.settings.progress.statistics(false),
        }))
    }

    /// A subgroup that the search is slow to conjugate in a giant may be taken apart instead.
    fn by_tower(
        &mut self,
        statement: &Statement<S>,
        whole: &Form<S>,
    ) -> Result<Option<Answer>, Error> {
        let is_giant = |constraint: &&Constraint<S>| matches!(constraint, Constraint::Within(group) if group.group().as_giant().is_some());
        let (giants, others): (Vec<_>, Vec<_>) = statement.constraints.iter().partition(is_giant);
        let [Constraint::Transport(from, to)] = others[..] else { return Ok(None) };
        let (Some(from), Some(to), degree) = (as_group(from), as_group(to), statement.degree)
        else {
            return Ok(None);
        };
        let groups = Pair::new(from.with_degree(degree)?, to.with_degree(degree)?);
        match tower::when(&groups.left) {
            When::Never => return Ok(None),
            When::AtOnce => {}
            When::IfSlow => {
                if let Some(answer) = self.try_search(whole, &Back::Same, Turn::OneAttempt) {
                    return Ok(Some(answer));
                }
            }
        }
        let settings = self.settings.clone();
        let solve = |degree, from: &Object, to: &Object| {
            let statement = Statement::<S> {
                degree,
                constraints: vec![Constraint::Transport(from.clone(), to.clone())],
            };
            Run::new(Find::All, settings.clone())
                .solve(&statement)
                .expect("the parts of a group live on their own points")
                .coset()
        };
        // If a step turns out long, the search gets a second chance.
        let (mut chance, mut answer) = (Some(tuning::SECOND_CHANCE * degree as u64), None);
        let goes_on = &mut |listed| {
            if let Some(nodes) = chance.take_if(|_| listed > tuning::LONG_STEP) {
                answer = self.try_search(whole, &Back::Same, Turn::Nodes(nodes));
            }
            answer.is_none()
        };
        let Ok(coset) = tower::conjugate(&groups, &mut Host { solve: &solve, goes_on }) else {
            return Ok(answer);
        };
        match coset {
            Some(coset) if !giants.is_empty() => {
                let constraints =
                    giants.into_iter().cloned().chain([Constraint::Coset(coset)]).collect();
                self.solve(&Statement { degree, constraints }).map(Some)
            }
            coset => Ok(Some(Answer {
                representative: coset.as_ref().map(|coset| coset.representative().clone()),
                group: coset.filter(|_| self.find == Find::All).map(|coset| coset.group().clone()),
                statistics: self.settings.progress.statistics(false),
            })),
        }
    }
}

fn as_group(object: &Object) -> Option<Group> {
    // Viewing a collection would copy it.
    let view = object.as_points().is_none().then(|| object.view());
    if let Some(View::Group(group)) = view { Some(group.clone()) } else { None }
}

/// The same problem about renumbered graphs, with the renumbering of each side, if that will pay.
fn renumbered<S: TakesExtended>(statement: &Statement<S>) -> Option<(Statement<S>, Pair<Perm>)> {
    let ([Constraint::Transport(from, to)], degree) =
        (&statement.constraints[..], statement.degree)
    else {
        return None;
    };
    let left = renumbering(degree, from)?;
    let source = from.act(&left);
    let (right, target) = if from == to {
        (left.clone(), source.clone())
    } else {
        renumbering(degree, to).map(|right| (right.clone(), to.act(&right)))?
    };
    Some((
        Statement { degree, constraints: vec![Constraint::Transport(source, target)] },
        Pair::new(left, right),
    ))
}
