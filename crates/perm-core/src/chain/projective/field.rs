//! A small finite field, as tables, from the one row of them that a geometry gives.

/// 0 is zero, and i + 1 is the i-th power of a primitive element.
pub(super) type Scalar = u16;

pub(super) struct Field {
    size: usize,
    sums: Vec<Scalar>,
    products: Vec<Scalar>,
}

impl Field {
    /// The field in which `successors[a]` is a + 1, if there is one. Such sums are distributive
    /// whatever the row is, so an axiom holds everywhere if it holds where one term is 1.
    pub(super) fn new(successors: &[Scalar]) -> Option<Self> {
        let size = successors.len();
        let pairs = || (0..size).flat_map(|a| (0..size).map(move |b| (a as Scalar, b as Scalar)));
        let product = |(a, b): (Scalar, Scalar)| match a.min(b) {
            0 => 0,
            _ => ((usize::from(a) + usize::from(b) - 2) % (size - 1) + 1) as Scalar,
        };
        let mut field = Self { size, sums: Vec::new(), products: pairs().map(product).collect() };
        let sum = |(a, b)| match a {
            0 => b,
            _ => field.times(a, successors[usize::from(field.over(b, a))]),
        };
        field.sums = pairs().map(sum).collect();
        let add = |a, b| field.add(a, b);
        let holds = |(a, b)| add(a, b) == add(b, a) && add(add(1, a), b) == add(1, add(a, b));
        (successors.contains(&0) && pairs().all(holds)).then_some(field)
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(super) fn scalars(&self) -> std::ops::Range<Scalar> {
        0..self.size as Scalar
    }

    #[inline]
    pub(super) fn add(&self, a: Scalar, b: Scalar) -> Scalar {
        self.sums[usize::from(a) * self.size + usize::from(b)]
    }

    #[inline]
    pub(super) fn times(&self, a: Scalar, b: Scalar) -> Scalar {
        self.products[usize::from(a) * self.size + usize::from(b)]
    }

    /// Minus one is the only element of order 2, or is one.
    pub(super) fn minus(&self, a: Scalar, b: Scalar) -> Scalar {
        let minus_one = if self.size.is_multiple_of(2) { 1 } else { self.size / 2 + 1 };
        self.add(a, self.times(b, minus_one as Scalar))
    }

    /// A quotient by zero is zero.
    pub(super) fn over(&self, a: Scalar, b: Scalar) -> Scalar {
        self.times(a, if b < 2 { b } else { (self.size + 1 - usize::from(b)) as Scalar })
    }

    pub(super) fn pow(&self, a: Scalar, exponent: usize) -> Scalar {
        a.checked_sub(1)
            .map_or(0, |log| (usize::from(log) * exponent % (self.size - 1) + 1) as Scalar)
    }

    /// The exponents of the automorphisms.
    pub(super) fn automorphisms(&self) -> impl Iterator<Item = usize> {
        let prime = (2..self.size).find(|&p| self.size.is_multiple_of(p)).unwrap_or(self.size);
        (0..self.size.ilog(prime)).map(move |power| prime.pow(power))
    }

    pub(super) fn dot(&self, a: &[Scalar], b: &[Scalar]) -> Scalar {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| self.add(sum, self.times(a, b)))
    }

    /// Replaces `rows` by a basis of the part of their span on which a linear `form` vanishes, and
    /// gives the place and value of the row that was dropped.
    pub(super) fn eliminate(
        &self,
        rows: &mut Vec<Vec<Scalar>>,
        form: impl Fn(&[Scalar]) -> Scalar,
    ) -> Option<(usize, Scalar)> {
        let at = rows.iter().position(|row| form(row) != 0)?;
        let pivot = rows.remove(at);
        let value = form(&pivot);
        for row in rows {
            let factor = self.over(form(row), value);
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(a, &b)| *a = self.minus(*a, self.times(factor, b)));
        }
        Some((at, value))
    }

    pub(super) fn determinant(&self, mut rows: Vec<Vec<Scalar>>) -> Scalar {
        (0..rows.len()).fold(1, |product, column| {
            let (at, value) = self.eliminate(&mut rows, |row| row[column]).unwrap_or_default();
            self.times(product, if at % 2 == 0 { value } else { self.minus(0, value) })
        })
    }
}
