//! The arithmetic of a small field, as tables.

use named_groups::Field;

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arithmetic {
    pub(crate) size: u8,
    sums: Vec<u8>,
    products: Vec<u8>,
}

impl Arithmetic {
    pub(crate) fn new(size: u8) -> Option<Self> {
        let field = Field::new(size.into()).ok()?;
        let table = |rule: fn(&Field, usize, usize) -> usize| {
            let q = usize::from(size);
            (0..q * q).map(|pair| rule(&field, pair / q, pair % q) as u8).collect()
        };
        Some(Self { size, sums: table(Field::add), products: table(Field::times) })
    }

    fn row<'a>(&self, table: &'a [u8], a: u8) -> &'a [u8] {
        &table[usize::from(a) * usize::from(self.size)..][..self.size.into()]
    }

    /// Adds `times` × `other` to `word`.
    pub(crate) fn add(&self, word: &mut [u8], times: u8, other: &[u8]) {
        let multiples = self.row(&self.products, times);
        for (entry, &addend) in word.iter_mut().zip(other) {
            *entry = self.row(&self.sums, *entry)[usize::from(multiples[usize::from(addend)])];
        }
    }

    pub(crate) fn negative(&self, a: u8) -> u8 {
        self.row(&self.sums, a).iter().take_while(|&&sum| sum != 0).count() as u8
    }

    /// The inverse of an element other than 0.
    pub(crate) fn inverse(&self, a: u8) -> u8 {
        self.row(&self.products, a).iter().take_while(|&&product| product != 1).count() as u8
    }
}
