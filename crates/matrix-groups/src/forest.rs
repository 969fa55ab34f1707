//! Schreier trees: for each point that has been reached, the label that leads back towards its root.

use perm_core::{check_memory, checkpoint};

use crate::space::{Linear, Space, Vector};
use crate::tuning;

const UNSEEN: u16 = 0;
const ROOT: u16 = u16::MAX;

/// What the matrices act on.
#[derive(Debug)]
pub(crate) enum Action {
    Points,
    /// The multiples of one vector, which are told apart by their leading entries.
    Multiples,
    /// The points of the quotient by an invariant subspace.
    Quotient {
        lift: Linear,
        project: Linear,
    },
}

#[derive(Debug)]
pub(crate) struct Label {
    /// The element and its inverse, on what is acted on.
    pub(crate) forth: Linear,
    pub(crate) back: Linear,
    /// The inverse, on the whole space.
    pub(crate) whole_back: Linear,
}

#[derive(Debug)]
pub(crate) struct Forest {
    pub(crate) action: Action,
    labels: Vec<Label>,
    /// For each point, one more than the number of its label.
    marks: Vec<u16>,
    /// A vector for each point of the latest tree, and its depth.
    pub(crate) orbit: Vec<Vector>,
    depths: Vec<u8>,
    /// How many of those every label has been applied to.
    closed: usize,
    longest: usize,
}

impl Forest {
    pub(crate) fn new(action: Action, points: usize) -> Self {
        check_memory(2 * points);
        let (labels, orbit, depths, closed) = Default::default();
        let (marks, longest) = (vec![UNSEEN; points], tuning::LONGEST_PATH.get());
        Self { action, labels, marks, orbit, depths, closed, longest }
    }

    #[inline]
    fn number(&self, space: &Space, vector: Vector) -> usize {
        match self.action {
            Action::Multiples => space.entry(vector, space.lead(vector)).into(),
            _ => space.number(vector),
        }
    }

    pub(crate) fn has_number(&self, number: usize) -> bool {
        self.marks[number] != UNSEEN
    }

    pub(crate) fn has(&self, space: &Space, vector: Vector) -> bool {
        self.has_number(self.number(space, vector))
    }

    /// Starts another tree, and grows it to the whole orbit. `reached` is told each point's number.
    pub(crate) fn plant(&mut self, space: &Space, root: Vector, mut reached: impl FnMut(usize)) {
        let number = self.number(space, root);
        self.marks[number] = ROOT;
        reached(number);
        self.orbit.clear();
        self.depths.clear();
        self.orbit.push(root);
        self.depths.push(0);
        self.closed = 0;
        self.close(space, &mut reached);
    }

    /// Adds a generator, and grows the latest tree.
    pub(crate) fn add(&mut self, space: &Space, generator: &Linear) {
        self.label(space, generator, space.inverse(generator), &mut |_| ());
        self.close(space, &mut |_| ());
    }

    /// Frees what only growing needs.
    pub(crate) fn finish(&mut self) {
        (self.orbit, self.depths, self.closed) = Default::default();
    }

    fn label(
        &mut self,
        space: &Space,
        element: &Linear,
        whole_back: Linear,
        reached: &mut impl FnMut(usize),
    ) {
        let [forth, back] = [element, &whole_back].map(|map| match &self.action {
            Action::Quotient { lift, project } => space
                .linear(space.rows(lift).map(|row| space.apply(project, space.apply(map, row)))),
            _ => map.clone(),
        });
        self.labels.push(Label { forth, back, whole_back });
        for at in 0..self.closed {
            checkpoint(16);
            self.reach(space, at, self.labels.len() - 1, reached);
        }
    }

    #[inline]
    fn reach(&mut self, space: &Space, at: usize, label: usize, reached: &mut impl FnMut(usize)) {
        let image = space.apply(&self.labels[label].forth, self.orbit[at]);
        let number = self.number(space, image);
        if self.marks[number] == UNSEEN {
            self.marks[number] = label as u16 + 1;
            if self.orbit.len() == self.orbit.capacity() {
                check_memory(2 * self.marks.len() + 18 * self.orbit.len());
            }
            self.orbit.push(image);
            self.depths.push(self.depths[at].saturating_add(1));
            reached(number);
        }
    }

    fn close(&mut self, space: &Space, reached: &mut impl FnMut(usize)) {
        while let Some(&vector) = self.orbit.get(self.closed) {
            // Such a label about doubles what lies within that depth, so few are ever needed.
            if usize::from(self.depths[self.closed]) > self.longest {
                let mut rows = Vec::from_iter(space.units());
                self.carry_whole(space, vector, &mut rows);
                let back = space.linear(rows);
                self.label(space, &space.inverse(&back), back, reached);
                self.longest += 2;
            }
            checkpoint(16 * self.labels.len());
            (0..self.labels.len()).for_each(|label| self.reach(space, self.closed, label, reached));
            self.closed += 1;
        }
    }

    /// The labels on the way from a point that has been reached to its root.
    #[inline]
    pub(crate) fn path(&self, space: &Space, mut vector: Vector) -> impl Iterator<Item = &Label> {
        std::iter::from_fn(move || {
            let mark = self.marks[self.number(space, vector)];
            let label = self.labels.get(usize::from(mark) - 1)?;
            vector = space.apply(&label.back, vector);
            Some(label)
        })
    }

    /// Applies to vectors of the whole space an element that takes `point` to its root.
    pub(crate) fn carry_whole(&self, space: &Space, point: Vector, vectors: &mut [Vector]) {
        for label in self.path(space, point) {
            checkpoint(8 * vectors.len());
            space.apply_to_all(&label.whole_back, vectors);
        }
    }
}
