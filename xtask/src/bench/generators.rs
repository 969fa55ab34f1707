//! The large graphs, from seeds, each with the order of its automorphism group.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;
use search::{Order, Perm};

pub(super) struct Generated {
    pub(super) vertices: usize,
    pub(super) edges: Vec<(usize, usize)>,
    pub(super) order: Option<Order>,
}

impl Generated {
    pub(super) fn new(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self { vertices, edges: edges.into_iter().collect(), order: None }
    }

    /// `joined` is given the lesser vertex first.
    pub(super) fn by_rule(vertices: usize, joined: impl Fn(usize, usize) -> bool) -> Self {
        Self::new(vertices, (0..vertices).tuple_combinations().filter(|&(a, b)| joined(a, b)))
    }

    pub(super) fn of_order(self, order: Order) -> Self {
        Self { order: Some(order), ..self }
    }

    /// The graph in the notation, with its vertices shuffled so that their numbers give nothing away.
    pub(super) fn text(&self, seed: u64) -> String {
        let shuffle = Perm::random(self.vertices, seed);
        let edge = |&(a, b): &(usize, usize)| [a, b].map(|end| shuffle.images()[end]);
        let edges =
            self.edges.iter().map(edge).map(|[a, b]| (a.min(b), a.max(b))).sorted_unstable();
        format!("Graph({})", edges.format_with(",", |(a, b), f| f(&format_args!("{{{a},{b}}}"))))
    }
}

pub(super) fn large_graphs() -> Vec<(&'static str, Generated)> {
    let squares: BTreeSet<usize> = (1..401).map(|x| x * x % 401).collect();
    let fives = (0..1u32 << 13).filter(|set| set.count_ones() == 5).collect_vec();

    vec![
        (
            "paley-401",
            Generated::by_rule(401, |a, b| squares.contains(&(b - a)))
                .of_order(Order::product([401, 200])),
        ),
        ("hypercube-12", hypercube(12)),
        (
            "kneser-13-5",
            Generated::by_rule(fives.len(), |a, b| fives[a] & fives[b] == 0)
                .of_order(Order::factorial(13)),
        ),
        ("latin-square-24", latin_square()),
        ("plane-25", plane()),
        ("cubic-10000", cubic(10_000)),
        ("tree-20000", tree(20_000)),
        ("torus-100", torus(100, 2)),
    ]
}

/// The cells of the multiplication table of Sym(4), joined by row, column or entry.
fn latin_square() -> Generated {
    let elements = search::Group::symmetric(4).elements().sorted().collect_vec();
    let entries = elements.iter().cartesian_product(&elements).map(|(g, h)| g * h).collect_vec();
    Generated::by_rule(576, |a, b| a / 24 == b / 24 || a % 24 == b % 24 || entries[a] == entries[b])
        .of_order(Order::product([576, 24, 6]))
}

/// The points and lines of the projective plane over GF(25), which is GF(5) with a square root of 2.
fn plane() -> Generated {
    let times = |a: usize, b: usize| {
        [a % 5 * (b % 5) + 2 * (a / 5) * (b / 5), a % 5 * (b / 5) + a / 5 * (b % 5)]
    };
    let vectors = (0..3).map(|_| 0..25).multi_cartesian_product();
    let points =
        vectors.filter(|vector| vector.iter().find(|&&x| x != 0) == Some(&1)).collect_vec();
    let meets = |a: &[usize], b: &[usize]| {
        (0..2).all(|part| (0..3).map(|i| times(a[i], b[i])[part]).sum::<usize>() % 5 == 0)
    };
    let order = Order::product([25 * 25 * 25, 25 * 25 * 25 - 1, 25 * 25 - 1, 2, 2]);
    Generated::by_rule(1302, |a, b| a < 651 && b >= 651 && meets(&points[a], &points[b - 651]))
        .of_order(order)
}

/// A random cubic graph. Almost every one is rigid, but that is not assumed.
pub(super) fn cubic(vertices: usize) -> Generated {
    let simple = |seed| {
        let ends = Perm::random(3 * vertices, seed);
        let edge = |pair: &[search::Point]| {
            (pair[0].min(pair[1]).index() / 3, pair[0].max(pair[1]).index() / 3)
        };
        let edges = ends.images().chunks(2).map(edge).sorted_unstable().collect_vec();
        (edges.iter().all(|(a, b)| a != b) && edges.is_sorted_by(|a, b| a < b)).then_some(edges)
    };
    Generated {
        vertices,
        edges: (0..).find_map(simple).expect("about one pairing in seven is simple"),
        order: None,
    }
}

/// A random recursive tree. Its order comes from counting equal subtrees, with the root taken as
/// fixed, as it is in a large tree.
pub(super) fn tree(vertices: usize) -> Generated {
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = (1..vertices).map(|child| (rng.u32(..child as u32) as usize, child)).collect_vec();
    let (mut children, mut shapes, mut factors) =
        (vec![Vec::new(); vertices], HashMap::new(), Vec::new());
    for vertex in (0..vertices).rev() {
        let own: Vec<usize> = std::mem::take(&mut children[vertex]).into_iter().sorted().collect();
        factors.extend(own.chunk_by(usize::eq).flat_map(|equal| 2..=equal.len()));
        let next = shapes.len();
        let shape = *shapes.entry(own).or_insert(next);
        if let Some(edge) = vertex.checked_sub(1) {
            children[edges[edge].0].push(shape);
        }
    }
    Generated { vertices, edges, order: Some(Order::product(factors)) }
}

pub(super) fn torus(side: usize, dimension: u32) -> Generated {
    let vertices = side.pow(dimension);
    let next = |(v, axis): (usize, u32)| {
        let (step, span) = (side.pow(axis), side.pow(axis + 1));
        (v, v / span * span + (v + step) % span)
    };
    let order = &Order::product([vertices << dimension]) * &Order::factorial(dimension as usize);
    Generated::new(vertices, (0..vertices).cartesian_product(0..dimension).map(next))
        .of_order(order)
}

pub(super) fn hypercube(dimension: usize) -> Generated {
    let edges =
        (0..1 << dimension).cartesian_product(0..dimension).map(|(v, axis)| (v, v ^ 1 << axis));
    let order = &Order::product([1 << dimension]) * &Order::factorial(dimension);
    Generated::new(1 << dimension, edges.filter(|(a, b)| a < b)).of_order(order)
}
