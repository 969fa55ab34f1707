//! Lifting the solutions of a problem from the top of a series through its layers. After Glasby and
//! Slattery, and Luks.
//!
//! A solution modulo one layer lifts just when some linear equations can be solved there. What is left
//! of their right side is its key. The solutions permute the keys, and those that lift are a stabiliser.
//! If the orbit is long, the keys are first taken modulo a subspace that the solutions preserve.

use super::layer::Layer;
use super::layered::Layered;
use super::module::between;
use super::solutions::{Solutions, TooLong};
use crate::linear::{Echelon, Vector};
use crate::{Perm, Point, memory_share, tuning, work_done};

/// What the elements of a host are asked for.
pub(super) enum Goal<'a> {
    /// To conjugate the left group, which has these generators, to the right. Both lie in the host.
    Conjugate { generators: &'a [Perm], left: &'a Layered<'a>, right: Option<&'a Layered<'a>> },
    /// The same for two elements.
    Centralise { left: &'a Perm, right: Option<&'a Perm> },
    /// To lie in the coset of this group that holds this element, if there is one.
    Meet { other: &'a Layered<'a>, shift: Option<&'a Perm> },
}

/// The solutions from the left side to itself, and an element that takes the right side to the left.
pub(super) struct Lift<'a> {
    pub(super) host: &'a Layered<'a>,
    pub(super) goal: Goal<'a>,
    pub(super) solutions: Solutions<'a>,
    pub(super) back: Perm,
    /// The work that is left for long orbits.
    pub(super) work: u64,
}

/// The keys in one quotient of a layer: that of the image of the left side under an element, and that
/// of the right side if it differs.
type Keys<'a> = (Box<dyn FnMut(&Perm) -> Vector + 'a>, Option<Vector>);

impl<'a> Goal<'a> {
    /// The vectors that a residue may differ by.
    fn space(&self, layer: &Layer, at: usize) -> Echelon {
        match self {
            Self::Conjugate { left: group, .. } | Self::Meet { other: group, .. } => {
                group.space(at)
            }
            Self::Centralise { .. } => layer.zero(),
        }
    }

    /// The elements that are conjugated, if any are.
    fn conjugated(&self) -> Option<&'a [Perm]> {
        match *self {
            Self::Conjugate { generators, .. } => Some(generators),
            Self::Centralise { left, .. } => Some(std::slice::from_ref(left)),
            Self::Meet { .. } => None,
        }
    }

    fn has_right(&self) -> bool {
        match self {
            Self::Conjugate { right, .. } => right.is_some(),
            Self::Centralise { right: other, .. } | Self::Meet { shift: other, .. } => {
                other.is_some()
            }
        }
    }

    /// The vectors that must be cleared, for the image under `s` of one side.
    fn residues(&self, layer: &Layer, at: usize, is_right: bool, s: &Perm) -> Vec<Vector> {
        let back = s.inverse();
        match *self {
            Self::Conjugate { generators, left, right } => {
                let group = right.filter(|_| is_right).unwrap_or(left);
                let residue = |h| group.residue(at, |x| back.image(Perm::image(h, s.image(x))));
                generators.iter().map(|h| layer.act(&residue(h), s)).collect()
            }
            Self::Centralise { left, right } => {
                let image = right.filter(|_| is_right).unwrap_or(left).conjugate(s);
                vec![layer.read((left * &image.inverse()).images())]
            }
            Self::Meet { other, shift } => {
                let shift = shift.filter(|_| is_right).map(Perm::inverse).unwrap_or_default();
                vec![other.residue(at, |x: Point| shift.image(back.image(x)))]
            }
        }
    }
}

/// The equations of one layer, modulo a subspace that holds the group's own vectors.
struct Equations {
    floor: Echelon,
    columns: Vec<usize>,
    /// What each vector of the host adds to the residues, followed by that vector.
    changes: Echelon,
    /// A basis of the vectors that add nothing.
    idle: Vec<Vector>,
}

impl Equations {
    fn new(goal: &Goal<'_>, host: &Layered<'_>, at: usize, floor: &Echelon) -> Self {
        let (layer, columns) = (&host.series.layers[at], floor.free_columns());
        let inverses =
            goal.conjugated().map(|elements| Vec::from_iter(elements.iter().map(Perm::inverse)));
        let width = columns.len() * inverses.as_ref().map_or(1, Vec::len);
        let changes = Echelon::new(layer.field, width);
        let mut equations = Self { floor: floor.clone(), columns, changes, idle: Vec::new() };
        for vector in host.vectors(at) {
            let change = |inverse: &Perm| {
                let mut change = vector.to_vec();
                layer.field.subtract(&mut change, 1, &layer.act(vector, inverse));
                change
            };
            let changes = match &inverses {
                Some(inverses) => inverses.iter().map(change).collect(),
                None => vec![layer.field.scaled(vector, layer.field.0 - 1)],
            };
            let row = [&equations.row(changes), vector].concat();
            let idle = equations.changes.insert(row);
            equations.idle.extend(idle.map(|row| row[width..].to_vec()));
        }
        equations
    }

    fn row(&self, residues: Vec<Vector>) -> Vector {
        let mut row = Vec::with_capacity(residues.len() * self.columns.len());
        for mut residue in residues {
            self.floor.reduce(&mut residue);
            row.extend(self.columns.iter().map(|&column| residue[column]));
        }
        row
    }

    fn key(&self, residues: Vec<Vector>) -> Vector {
        let mut row = self.row(residues);
        self.changes.reduce(&mut row);
        row
    }

    /// The vector that clears `residues`, whose key is zero.
    fn solution(&self, layer: &Layer, residues: Vec<Vector>) -> Vector {
        let mut row = self.row(residues);
        let width = row.len();
        row.resize(width + layer.dimension(), 0);
        self.changes.reduce(&mut row);
        assert!(row[..width].iter().all(|&entry| entry == 0), "the key was stabilised");
        row.split_off(width)
    }
}

impl Lift<'_> {
    /// Goes through all the layers. False if the two sides turn out to differ.
    pub(super) fn run(&mut self) -> Result<bool, TooLong> {
        for at in 0..self.host.series.layers.len() {
            if !(self.match_spaces(at)? && self.match_residues(at)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Conjugate groups have conjugate subspaces.
    fn match_spaces(&mut self, at: usize) -> Result<bool, TooLong> {
        let Goal::Conjugate { left, right, .. } = self.goal else { return Ok(true) };
        let (layer, dimension) = (&left.series.layers[at], left.vectors(at).count());
        if right.is_some_and(|right| right.vectors(at).count() != dimension) {
            return Ok(false);
        }
        if dimension == 0 || dimension == self.host.vectors(at).count() {
            return Ok(true);
        }
        let keys = |floor: &Echelon, back: &Perm| -> Keys<'_> {
            let floor = floor.clone();
            let key = move |group: &Layered<'_>, s: &Perm| {
                let images = group.vectors(at).map(|vector| {
                    let mut image = layer.act(vector, s);
                    floor.reduce(&mut image);
                    image
                });
                Vec::from_iter(layer.zero().with(images).rows()).concat()
            };
            let target = right.map(|right| key(right, back));
            (Box::new(move |s| key(left, s)), target)
        };
        let host = self.host.space(at);
        narrow(
            &mut self.solutions,
            &mut self.back,
            &mut self.work,
            layer,
            [layer.zero(), host],
            keys,
        )
    }

    fn match_residues(&mut self, at: usize) -> Result<bool, TooLong> {
        let Self { host, goal, solutions, back, work } = self;
        let (host, goal, layer) = (*host, &*goal, &host.series.layers[at]);
        let (own, has_right) = (goal.space(layer, at), goal.has_right());
        let equations = Equations::new(goal, host, at, &own);
        let keys = |floor: &Echelon, back: &Perm| -> Keys<'_> {
            let coarser = (floor.dimension() > own.dimension())
                .then(|| Equations::new(goal, host, at, floor));
            let equations = &equations;
            let key = move |is_right, s: &Perm| {
                coarser.as_ref().unwrap_or(equations).key(goal.residues(layer, at, is_right, s))
            };
            let target = has_right.then(|| key(true, back));
            (Box::new(move |s| key(false, s)), target)
        };
        let (mut span, floors) = match goal {
            Goal::Conjugate { .. } | Goal::Centralise { .. } => {
                (own.clone(), [own.clone(), host.space(at)])
            }
            Goal::Meet { .. } => {
                let unit =
                    |column| Vec::from_iter((0..layer.dimension()).map(|i| u8::from(i == column)));
                let floor = own.clone().with(host.vectors(at));
                let all = floor.clone().with(floor.free_columns().into_iter().map(unit));
                (layer.zero(), [floor, all])
            }
        };
        if floors[0].dimension() < floors[1].dimension()
            && !narrow(solutions, back, work, layer, floors, keys)?
        {
            return Ok(false);
        }
        let correct = |s: &mut Perm, is_right| {
            if !equations.columns.is_empty() {
                let vector = equations.solution(layer, goal.residues(layer, at, is_right, s));
                *s = &*s * &host.translation(at, &vector);
            }
        };
        let steps = solutions.steps.iter_mut().map(|(s, _)| s);
        solutions.top.iter_mut().chain(steps).for_each(|s| correct(s, false));
        if has_right {
            correct(back, true);
        }
        let new = equations.idle.iter().filter(|&vector| span.insert(vector.clone()).is_none());
        solutions.steps.extend(new.map(|vector| (host.translation(at, vector), layer.prime())));
        Ok(true)
    }
}

/// Stabilises the left key, and moves the right one to it, modulo the lower of two `floors`. Modulo
/// the higher, that is done already.
fn narrow<'a>(
    solutions: &mut Solutions<'_>,
    back: &mut Perm,
    work: &mut u64,
    layer: &Layer,
    floors: [Echelon; 2],
    keys: impl Fn(&Echelon, &Perm) -> Keys<'a>,
) -> Result<bool, TooLong> {
    let [lowest, mut high] = floors;
    let mut floors = vec![lowest];
    while let Some(floor) = floors.last() {
        let (mut key, target) = keys(floor, back);
        let mut outcome =
            solutions.stabilise(&mut key, target.clone(), tuning::SHORT_ORBIT.get(), u64::MAX);
        if outcome.is_err() {
            let until = work_done().saturating_add(*work);
            let generators = Vec::from_iter(solutions.outer().chain(&solutions.inner));
            if let Some(middle) =
                tuning::SPLIT_LAYERS.finds(|| between(layer, floor, &high, &generators, until))
            {
                floors.push(middle);
                continue;
            }
            let room = memory_share(tuning::ORBIT_BYTES.get())
                / (4 * back.degree() + key(&Perm::identity(back.degree())).len());
            outcome = solutions.stabilise(&mut key, target, room, until);
            *work = until.saturating_sub(work_done());
        }
        let Some(element) = outcome? else { return Ok(false) };
        *back = &*back * &element.inverse();
        high = floors.pop().expect("it was the last");
    }
    Ok(true)
}
