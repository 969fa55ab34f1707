//! Permutations and groups.

use search::perm_core::Error::Repeated;
use search::perm_core::{check_memory, checkpoint};
use search::{Group, Object, Perm, Point, SparsePerm, View};

use super::{Parsed, Parser};

impl Parser<'_> {
    /// One or more disjoint cycles. Commas or spaces separate the points.
    pub(super) fn cycles(&mut self) -> Parsed<SparsePerm> {
        self.product(|parser| Ok(parser.scan.peek() == Some(b'(')))
    }

    fn product(&mut self, mut more: impl FnMut(&mut Self) -> Parsed<bool>) -> Parsed<SparsePerm> {
        let (mut points, mut offsets, mut ends) = (Vec::new(), Vec::new(), vec![0]);
        while ends.len() == 1 || more(self)? {
            self.scan.expect("(")?;
            while !self.scan.eat(")") {
                if self.scan.peek().is_none() {
                    return Err(self.scan.expected("`)`"));
                }
                if points.len() == points.capacity() {
                    checkpoint(8 * points.len());
                    check_memory(20 * points.len());
                }
                offsets.push(self.scan.offset());
                points.push(self.point()?);
                self.scan.eat(",");
            }
            ends.push(points.len());
        }
        self.reserve(offsets.first().copied().unwrap_or(0), 16 + 8 * points.len())?;
        SparsePerm::from_cycles(ends.windows(2).map(|pair| &points[pair[0]..pair[1]])).map_err(
            |error| {
                let is_repeated = |(point, _): &(&Point, _)| error == Repeated(**point);
                let second = points.iter().zip(&offsets).filter(is_repeated).nth(1);
                let (point, &offset) = second.unwrap_or((&points[0], &offsets[0]));
                self.scan.error_at(
                    offset,
                    format!("point {point} occurs twice; write the permutation as disjoint cycles"),
                )
            },
        )
    }

    /// A permutation as its list of images.
    pub(super) fn images(&mut self) -> Parsed<SparsePerm> {
        let start = self.scan.offset();
        let images = self.points()?;
        self.reserve(start, 16 + 8 * images.len())?;
        let message = format!("a list of {0} images must hold each of 1 to {0} once", images.len());
        Perm::from_images(images)
            .map(|perm| (&perm).into())
            .map_err(|_| self.scan.error_at(start, message))
    }

    /// Cycles, a list of images, or Sage's list of cycles or quoted cycles.
    fn generator(&mut self) -> Parsed<SparsePerm> {
        let start = self.scan.offset();
        if let Some(quote) = ["'", "\""].into_iter().find(|quote| self.scan.eat(quote)) {
            let perm = self.cycles()?;
            return self.scan.expect(quote).map(|()| perm);
        }
        if self.scan.eat("[") {
            if self.scan.peek() == Some(b'(') {
                return self.product(|parser| parser.scan.more("]"));
            }
            self.scan.rewind(start);
            return self.images();
        }
        if self.scan.eat("PermList") {
            self.scan.expect("(")?;
            let perm = self.images()?;
            return self.scan.expect(")").map(|()| perm);
        }
        if self.scan.peek() == Some(b'(') {
            self.cycles()
        } else {
            Err(self.scan.expected("a permutation, such as (1,2,3)"))
        }
    }

    fn generators(&mut self, close: &str, generators: &mut Vec<SparsePerm>) -> Parsed<()> {
        let mut more = !self.scan.eat(close);
        while more {
            generators.push(self.generator()?);
            more = self.scan.more(close)?;
        }
        Ok(())
    }

    /// Generators up to `close`. They may come in a list, after which GAP may name the identity.
    pub(super) fn generated(&mut self, close: &str) -> Parsed<Object> {
        let start = self.scan.offset();
        let mut generators = Vec::new();
        if self.scan.eat("[") && !self.scan.at_digit() {
            self.generators("]", &mut generators)?;
            if self.scan.more(close)? {
                let identity = self.scan.offset();
                if self.cycles()?.degree() > 0 {
                    return Err(self.scan.error_at(
                        identity,
                        "only the identity, (), may follow a list of generators",
                    ));
                }
                self.scan.expect(close)?;
            }
        } else {
            self.scan.rewind(start);
            self.generators(close, &mut generators)?;
        }
        let degree = self.group_degree(start)?;
        Ok(Group::from_sparse(degree, generators)
            .map_err(|error| self.scan.error_at(start, error))?
            .into())
    }

    /// The rest of `WithOrder(G, N)`.
    pub(super) fn vouched(&mut self, depth: usize) -> Parsed<Object> {
        let start = self.scan.offset();
        let object = self.object(depth)?;
        let View::Group(group) = object.view() else {
            return Err(self
                .scan
                .error_at(start, "expected a group, such as Group((1,2,3),(1,2))"));
        };
        self.scan.expect(",")?;
        let at = self.scan.offset();
        // No order has so many more digits than the group has points.
        let digits = self.scan.word().filter(|word| {
            word.len() <= 8 * group.degree() && word.bytes().all(|byte| byte.is_ascii_digit())
        });
        let order = digits.and_then(|word| word.parse().ok());
        let order = order.ok_or_else(|| {
            self.scan.error_at(at, "expected the order of the group: a whole number from 1")
        })?;
        self.scan.expect(")")?;
        Ok(group.vouch_order(order).map_err(|error| self.scan.error_at(at, error))?.into())
    }

    /// The rest of `PermutationGroup< n | … >`.
    pub(super) fn magma_group(&mut self) -> Parsed<Object> {
        self.point()?;
        self.scan.expect("|")?;
        self.generated(">")
    }

    /// The rest of `Sym(n)` or `Sym([…])`, or of `Alt`.
    pub(super) fn giant(&mut self, alternating: bool) -> Parsed<Object> {
        let start = self.scan.offset();
        let points = if self.scan.at_digit() {
            Point::all(self.point()?.index() + 1).collect()
        } else {
            self.points()?
        };
        self.scan.expect(")")?;
        let degree = self.group_degree(start)?;
        self.expand(start, degree)?;
        Ok(Group::giant(degree, &points, alternating)
            .map_err(|error| self.scan.error_at(start, error))?
            .into())
    }

    /// The degree for a group, each of whose points takes a few words once the group is used.
    fn group_degree(&mut self, start: usize) -> Parsed<usize> {
        let degree = self.notation.degree();
        self.notation
            .account
            .add_group(degree)
            .map(|()| degree)
            .map_err(|error| self.scan.error_at(start, error))
    }
}
