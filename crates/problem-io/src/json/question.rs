//! From the keys of a line to its question.

use matrix_groups::MatrixGroup;
use refiner_linear_code::{Equivalence, Maps};
use search::{Approximator, Coset, Framework, PreparedGroup, Scheme};
use serde_json::value::RawValue;

use super::keys::{APPROXIMATORS, CONSTRAINTS, FINDS, FRAMEWORKS, KEYS, ORBIT_KEYS, SCHEMES};
use super::line::{Fields, Line};
use crate::codes::EQUIVALENCES;
use crate::subspaces::ONLY_SUBSPACES;
use crate::{Classes, Constraint, Error, Goal, Notation, Objects, Options, Question};

/// The kind of a constraint, and its argument.
type Entry<'a> = (&'static str, &'a RawValue);

impl<'a> Line<'a> {
    /// `matrices` and `group` read the text of an `in` constraint, and may know it already.
    pub(crate) fn question(
        &self,
        options: &Options,
        matrices: impl Fn(&Notation, &str) -> Result<Option<MatrixGroup>, Error>,
        group: impl Fn(&mut Notation, &str) -> Result<PreparedGroup, Error>,
    ) -> Result<Question, Error> {
        let mut seen = [false; KEYS.len()];
        for (key, _) in &self.fields.0 {
            if std::mem::replace(&mut seen[self.choice(key, "key", &KEYS)?], true) {
                return Err(self.error(key, "this key is given twice"));
            }
        }
        let notation = match self.get("degree") {
            Some(value) => {
                let degree = self.whole(value, "a degree: a whole number from 1")?;
                Notation::with_degree(degree).map_err(|error| self.error(value, error))?
            }
            None => Notation::new(),
        };
        let mut notation = notation.action(options.action).memory(options.memory);
        let (entries, mut linear) = (self.entries()?, None);
        if let Some(&(_, group)) = entries.iter().find(|(kind, _)| *kind == "in") {
            linear = self.notation(group, |text| matrices(&notation, text))?;
        }
        let constraints = match &linear {
            Some(matrices) => self.on_subspaces(&entries, &notation, matrices)?,
            None => {
                let read = |&entry| self.constraint(entry, &mut notation, &group);
                entries.iter().map(read).collect::<Result<_, _>>()?
            }
        };
        let (before, goal) = (notation.degree(), self.goal(&mut notation, linear.as_ref())?);
        // A point to avoid that the group does not have is a mistake, and does not raise the degree.
        let has_avoid = matches!(
            goal,
            Goal::Orbits(_) | Goal::Classes(Classes { objects: Objects::Subsets(..), .. })
        );
        let degree = if has_avoid { before } else { notation.degree() };
        let mut question = Question::new(degree, goal, constraints);
        (question.framework, question.approximator) = (options.framework, options.approximator);
        (question.scheme, question.warnings) = (options.scheme, notation.take_warnings());
        if let Some(value) = self.get("scheme") {
            if !matches!(question.goal, Goal::Canonical(_) | Goal::CanonicalCode(_)) {
                return Err(self.error(value, "`scheme` goes with `find` set to `canonical`"));
            }
            question.scheme =
                Some([Scheme::Ermine1, Scheme::FAST][self.choice(value, "scheme", &SCHEMES)?]);
        }
        let maps =
            self.get("equivalence").map(|value| self.choice(value, "equivalence", &EQUIVALENCES));
        question.equivalence = maps.transpose()?.map(|at| Maps::ALL[at]).or(options.equivalence);
        if let Some(value) = self.get("framework") {
            question.framework =
                Framework::ALL.get(self.choice(value, "framework", &FRAMEWORKS)?).copied();
        }
        if let Some(value) = self.get("approximator") {
            let at = self.choice(value, "approximator", &APPROXIMATORS)?;
            question.approximator = [Approximator::Equitable, Approximator::Exact].get(at).copied();
        }
        Ok(question)
    }

    fn goal(&self, notation: &mut Notation, matrices: Option<&MatrixGroup>) -> Result<Goal, Error> {
        let find = self
            .get("find")
            .map_or(Ok(0), |value| self.choice(value, "value of `find`", &FINDS))?;
        if let Some(value) =
            ORBIT_KEYS.into_iter().find_map(|key| self.get(key)).filter(|_| FINDS[find] != "orbits")
        {
            return Err(self.error(value, "this goes with `find` set to `orbits`"));
        }
        if let Some((value, group)) = self.get("object").zip(matrices) {
            return match FINDS[find] {
                "canonical" => self
                    .notation(value, |text| notation.subspace(text, group))
                    .map(Goal::CanonicalSubspace),
                _ => Err(self.error(
                    value,
                    "under a matrix group, `object` goes with `find` set to `canonical`",
                )),
            };
        }
        if let Some(value) = self.get("object").filter(|_| FINDS[find] == "canonical")
            && let Some(code) = self.notation(value, |text| notation.code(text))?
        {
            return Ok(Goal::CanonicalCode(code));
        }
        let mut object = |value| self.notation(value, |text| notation.object(text));
        match (FINDS[find], self.get("object")) {
            ("orbits", None) => self.orbits(notation),
            ("all", None) => Ok(Goal::All),
            ("one", None) => Ok(Goal::One),
            ("canonical", Some(value)) => object(value).map(Goal::Canonical),
            ("minimal", Some(value)) => object(value).map(Goal::Minimal),
            (_, Some(value)) => {
                Err(self.error(value, "`object` goes with `find` set to `canonical` or `minimal`"))
            }
            (find, None) => Err(Error::new(format!("a {find} image needs the key `object`"))),
        }
    }

    fn entries(&self) -> Result<Vec<Entry<'a>>, Error> {
        let Some(list) = self.get("constraints") else { return Ok(Vec::new()) };
        let list: Vec<&RawValue> =
            self.read(list, r#"a list of constraints, such as [{"stabilise":"{1,2}"}]"#)?;
        let entry = |value| {
            let expected = r#"a constraint with one key, such as {"stabilise":"{1,2}"}"#;
            let [(key, argument)] = self.read::<Fields<'_>>(value, expected)?.0[..] else {
                return Err(self.error(value, format!("expected {expected}")));
            };
            Ok((CONSTRAINTS[self.choice(key, "constraint", &CONSTRAINTS)?], argument))
        };
        list.into_iter().map(entry).collect()
    }

    /// The constraints, when the first `in` is this matrix group.
    fn on_subspaces(
        &self,
        entries: &[Entry<'a>],
        notation: &Notation,
        group: &MatrixGroup,
    ) -> Result<Vec<Constraint>, Error> {
        let (mut unused, span) =
            (Some(group), |value| self.notation(value, |text| notation.subspace(text, group)));
        let read = |&(kind, argument): &Entry<'a>| match kind {
            "stabilise" | "stabilize" => {
                span(argument).map(|rows| Constraint::Subspaces(rows.clone(), rows))
            }
            "transport" => {
                let [from, to] =
                    self.read(argument, r#"two subspaces, such as ["[[1,0]]","[[1,1]]"]"#)?;
                Ok(Constraint::Subspaces(span(from)?, span(to)?))
            }
            _ => {
                let group = unused.take_if(|_| kind == "in").cloned();
                group.map(Constraint::Matrices).ok_or_else(|| self.error(argument, ONLY_SUBSPACES))
            }
        };
        entries.iter().map(read).collect()
    }

    fn constraint(
        &self,
        (kind, argument): Entry<'a>,
        notation: &mut Notation,
        group: impl Fn(&mut Notation, &str) -> Result<PreparedGroup, Error>,
    ) -> Result<Constraint, Error> {
        Ok(match kind {
            "in" => Constraint::In(self.notation(argument, |text| group(notation, text))?),
            "two_closure" => {
                Constraint::TwoClosure(self.notation(argument, |text| notation.group(text))?)
            }
            "coset" => {
                let [group, x] = self.read(
                    argument,
                    r#"a group and a permutation, such as ["Group((1,2))","(2,3)"]"#,
                )?;
                let group = self.notation(group, |text| notation.group(text))?;
                Constraint::Coset(Coset::new(group, self.notation(x, |text| notation.perm(text))?))
            }
            "transport" => {
                let [from, to] =
                    self.read(argument, r#"two objects, such as ["{1,2}","{3,4}"]"#)?;
                let mut code = |value| self.notation(value, |text| notation.code(text));
                match (code(from)?, code(to)?) {
                    (Some(left), Some(right)) => {
                        let codes = Equivalence::new(&left, &right);
                        return codes.map(Constraint::Code).map_err(|error| self.error(to, error));
                    }
                    (None, None) => {}
                    _ => return Err(self.error(to, "a code can only be mapped to a code")),
                }
                let mut sized = |value| {
                    let object = self.notation(value, |text| notation.object(text))?;
                    Ok::<_, Error>((
                        object,
                        notation.stated_size().filter(|_| self.get("degree").is_none()),
                    ))
                };
                let ((from, from_size), (to, to_size)) = (sized(from)?, sized(to)?);
                match Constraint::of_sizes([from_size, to_size]) {
                    Some((never, reason)) => {
                        notation.warn(&reason);
                        never
                    }
                    None => Constraint::Transport(from, to),
                }
            }
            _ => self.notation(argument, |text| match notation.code(text)? {
                Some(code) => Ok(Constraint::Code(Equivalence::automorphisms(&code))),
                None => notation
                    .object(text)
                    .map(|object| Constraint::Transport(object.clone(), object)),
            })?,
        })
    }
}
