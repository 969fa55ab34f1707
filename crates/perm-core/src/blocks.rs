//! Block systems, by Atkinson's algorithm: merge two points, then merge whatever that forces.

use crate::{Orbits, Perm, Point, UnionFind, checkpoint};

/// The finest partition that `generators` preserve and that has `a` and `b` together.
pub(crate) fn joining(degree: usize, generators: &[Perm], a: Point, b: Point) -> Orbits {
    let mut classes = UnionFind::new(degree);
    classes.union(a, b);
    let mut merged = vec![(a, b)];
    while let Some((a, b)) = merged.pop() {
        checkpoint(generators.len());
        for generator in generators {
            let (a, b) = (generator.image(a), generator.image(b));
            if classes.union(a, b) {
                merged.push((a, b));
            }
        }
    }
    classes.into()
}

/// What `generators` do to the numbered blocks.
pub(crate) fn action(generators: &[Perm], blocks: &Orbits) -> Vec<Perm> {
    let image = |g: &Perm, block: &[Point]| Point::from_index(blocks.number(g.image(block[0])));
    let on_blocks = |g| Perm::trusted(blocks.iter().map(|block| image(g, block)));
    generators.iter().map(on_blocks).collect()
}
