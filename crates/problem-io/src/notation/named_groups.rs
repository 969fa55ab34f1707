//! Groups by name, their products, and their actions on sets and tuples.

use named_groups as named;
use search::{Group, Object};

use super::{Parsed, Parser};

pub(super) const GROUPS: [&str; 13] = [
    "MathieuGroup",
    "PSL",
    "PGL",
    "AGL",
    "Cyclic",
    "CyclicGroup",
    "CyclicPermutationGroup",
    "Dihedral",
    "DihedralGroup",
    "DirectProduct",
    "WreathProduct",
    "ActionOnSets",
    "ActionOnTuples",
];

type Builder = Box<dyn FnOnce() -> Result<Group, named::Error>>;

impl Parser<'_> {
    /// The rest of a call of one of [`GROUPS`].
    pub(super) fn named_group(&mut self, name: &str, start: usize, depth: usize) -> Parsed<Object> {
        let (degree, generators, build) = match name {
            "PSL" | "PGL" | "AGL" => self.linear(name)?,
            "DirectProduct" | "WreathProduct" => self.product_of_groups(name, start, depth)?,
            "ActionOnSets" | "ActionOnTuples" => self.induced(name, depth)?,
            _ => self.of_degree(name, start)?,
        };
        // Nothing is built until it is known to fit the limits.
        self.notation.name_point(degree).map_err(|error| self.scan.error_at(start, error))?;
        self.expand(start, degree)?;
        self.reserve(start, degree.saturating_mul(12 * generators))?;
        let degree = self.group_degree(start)?;
        let group = build().map_err(|error| self.scan.error_at(start, error))?;
        self.notation.size = None;
        Ok(group.with_degree(degree).map_err(|error| self.scan.error_at(start, error))?.into())
    }

    fn parameter(&mut self, then: &str) -> Parsed<usize> {
        let number = self.scan.number().ok_or_else(|| self.scan.expected("a whole number"))?;
        self.scan.expect(then).map(|()| number)
    }

    /// Each of these gives the degree, how many generators move most points, and a way to build the group.
    fn of_degree(&mut self, name: &str, start: usize) -> Parsed<(usize, usize, Builder)> {
        let is_gap = self.scan.eat_words("IsPermGroup") && self.scan.eat(",");
        let n = self.parameter(")")?;
        let (degree, build): (_, fn(usize) -> _) = match name {
            "MathieuGroup" => (n, named::mathieu),
            "DihedralGroup" if is_gap && n % 2 == 1 => {
                return Err(self.scan.error_at(start, "a dihedral group has even order"));
            }
            "DihedralGroup" if is_gap => (n / 2, named::dihedral),
            "DihedralGroup" if n % 2 == 0 => {
                let message = format!(
                    "this is ambiguous: GAP means order {n}, and Magma, Sage and SymPy mean degree {n}; write Dihedral({}) or Dihedral({n})",
                    n / 2
                );
                return Err(self.scan.error_at(start, message));
            }
            "Dihedral" | "DihedralGroup" => (n, named::dihedral),
            _ => (n, named::cyclic),
        };
        Ok((degree, 2, Box::new(move || build(degree))))
    }

    fn linear(&mut self, name: &str) -> Parsed<(usize, usize, Builder)> {
        let dimension = self.parameter(",")?;
        let is_field = self.scan.eat_words("GF") && self.scan.eat("(");
        let q = self.parameter(")")?;
        if is_field {
            self.scan.expect(")")?;
        }
        let powers = (0..dimension.min(64) as u32).map(|i| q.saturating_pow(i));
        let (degree, build): (_, fn(usize, usize) -> _) = match name {
            "AGL" => (q.saturating_pow(dimension.min(64) as u32), named::agl),
            "PGL" => (powers.fold(0, usize::saturating_add), named::pgl),
            _ => (powers.fold(0, usize::saturating_add), named::psl),
        };
        Ok((degree, 4, Box::new(move || build(dimension, q))))
    }

    /// A group on the points up to the largest that it names.
    fn factor(&mut self, depth: usize) -> Parsed<Group> {
        let start = self.scan.offset();
        let (group, largest) = self.alone(|parser| parser.group(depth))?;
        group.with_degree(largest).map_err(|error| self.scan.error_at(start, error))
    }

    /// As in GAP, each factor acts on the points that it moves.
    fn product_of_groups(
        &mut self,
        name: &str,
        start: usize,
        depth: usize,
    ) -> Parsed<(usize, usize, Builder)> {
        let mut factors = vec![named::on_moved_points(&self.factor(depth)?)];
        while self.scan.more(")")? {
            factors.push(named::on_moved_points(&self.factor(depth)?));
        }
        if name == "DirectProduct" {
            let degree = factors.iter().map(Group::degree).sum();
            return Ok((degree, 1, Box::new(move || named::direct_product(&factors))));
        }
        let padded = |group: Group| if group.degree() == 0 { Group::trivial(1) } else { group };
        let Ok([base, top]) = <[Group; 2]>::try_from(factors).map(|pair| pair.map(padded)) else {
            return Err(self.scan.error_at(start, "a wreath product is of two groups"));
        };
        let generators = top.sparse_generators().len() + base.sparse_generators().len();
        Ok((
            base.degree().saturating_mul(top.degree()),
            generators,
            Box::new(move || named::wreath_product(&base, &top)),
        ))
    }

    fn induced(&mut self, name: &str, depth: usize) -> Parsed<(usize, usize, Builder)> {
        let group = self.factor(depth)?;
        self.scan.expect(",")?;
        let (at, size, points) = (self.scan.offset(), self.parameter(")")?, group.degree());
        if size > points {
            return Err(self.scan.error_at(at, format!("the group has only {points} points")));
        }
        let (degree, build): (_, fn(&Group, usize) -> _) = match name {
            "ActionOnSets" => (
                (0..size.min(points - size))
                    .try_fold(1usize, |count, i| Some(count.checked_mul(points - i)? / (i + 1))),
                named::on_sets,
            ),
            _ => (
                (0..size).try_fold(1usize, |count, i| count.checked_mul(points - i)),
                named::on_tuples,
            ),
        };
        Ok((
            degree.unwrap_or(usize::MAX),
            group.sparse_generators().len() + size / 3,
            Box::new(move || build(&group, size)),
        ))
    }
}
