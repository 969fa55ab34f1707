//! Writing graph6, sparse6 and digraph6.

/// The bits needed for a vertex in sparse6.
pub(super) fn width(n: usize) -> u32 {
    usize::BITS - n.saturating_sub(1).leading_zeros()
}

/// Appends bits to a line, six to a character.
struct Bits<'a> {
    line: &'a mut String,
    word: u64,
    /// How many bits of the word are still to be written.
    left: u32,
}

impl<'a> Bits<'a> {
    /// Starts with the format's own character, and the number of vertices.
    #[inline]
    fn new(line: &'a mut String, prefix: Option<char>, n: usize) -> Self {
        line.extend(prefix);
        let (marks, digits) = match n {
            0..63 => (0, 1),
            63..258_048 => (1, 3),
            _ => (2, 6),
        };
        let mut bits = Self { line, word: 0, left: 0 };
        bits.push((1 << (6 * marks)) - 1, 6 * marks);
        bits.push(n as u64, 6 * digits);
        bits
    }

    #[inline]
    fn push(&mut self, value: u64, count: u32) {
        (self.word, self.left) = (self.word << count | value, self.left + count);
        while self.left >= 6 {
            self.left -= 6;
            self.line.push(char::from((self.word >> self.left & 63) as u8 + 63));
        }
    }

    fn padding(&self) -> u32 {
        (6 - self.left) % 6
    }
}

/// digraph6 if the matrix is to be square, and otherwise graph6, which has the pairs with `b < a`.
#[inline]
pub(super) fn write_matrix(
    line: &mut String,
    n: usize,
    is_square: bool,
    is_joined: impl Fn(usize, usize) -> bool,
) {
    let mut bits = Bits::new(line, is_square.then_some('&'), n);
    for a in 0..n {
        (0..if is_square { n } else { a }).for_each(|b| bits.push(is_joined(a, b).into(), 1));
    }
    bits.push(0, bits.padding());
}

/// Each edge has its lesser end first, and they come in order of the other.
pub(super) fn write_sparse(
    line: &mut String,
    n: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) {
    let (mut bits, k, mut current) = (Bits::new(line, Some(':'), n), width(n), 0);
    for (a, b) in edges {
        if b > current + 1 {
            bits.push(1 << k | b as u64, k + 1);
        }
        bits.push(u64::from(b == current + 1) << k | a as u64, k + 1);
        current = b;
    }
    // Padding with ones alone would here read as a loop at the last vertex.
    if n == 1 << k && current + 2 == n && bits.padding() > k {
        bits.push(0, 1);
    }
    bits.push((1 << bits.padding()) - 1, bits.padding());
}
