//! The pinned canonical images of `ermine-1`.
//!
//! Each line of `ermine-1.txt` is a digest that release 0.1.0 gave, a group, and an object, in the
//! words that [`Words`] reads. After `#` come the numbers of the scheme that it is there to pin.
//! Only the public items of that release are used here, and none of its
//! random numbers, so the cases stay the same whatever else changes.

use std::collections::BTreeSet;
use std::str::SplitWhitespace;

use itertools::Itertools;
use search::{GraphBuilder, Group, Object, Perm, Point, Vertex, name_extras};

/// Each digest with its case.
pub(crate) fn pins() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("ermine-1.txt").lines().filter_map(|line| line.split_once(' '))
}

/// FNV-1a of the printed form.
pub(crate) fn digest(image: &Object) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", image.to_string().bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

pub(crate) fn read(line: &str) -> (Group, Object) {
    let case = line.split(" #").next().unwrap();
    let mut words =
        Words { rest: case.split_whitespace(), state: case.bytes().map(u64::from).sum() };
    let group = words.group();
    let object = words.object(group.degree());
    (group, object)
}

fn perm(degree: usize, image: impl Fn(usize) -> usize) -> Perm {
    Perm::from_images((0..degree).map(|i| Point::from_index(image(i)))).unwrap()
}

fn at(g: &Perm, i: usize) -> usize {
    g.image(Point::from_index(i)).index()
}

fn graph(edges: impl IntoIterator<Item = (usize, usize, Option<String>)>) -> Object {
    let mut builder = GraphBuilder::graph();
    for (a, b, label) in edges {
        builder.join(Point::from_index(a), Point::from_index(b), label.as_deref());
    }
    builder.build().unwrap().into()
}

fn order_modulo(a: usize, p: usize) -> usize {
    std::iter::successors(Some(a), |&x| {
        (x != 1).then_some((x as u64 * a as u64 % p as u64) as usize)
    })
    .count()
}

/// Generators of GL(d,p), on vectors written as numbers in base p.
fn linear(d: usize, p: usize) -> [Perm; 3] {
    let (n, root) = (p.pow(d as u32), (1..p).find(|&a| order_modulo(a, p) == p - 1).unwrap());
    [
        perm(n, |v| v * p % n + v * p / n),
        perm(n, |v| v - v % p + (v % p + v / p % p) % p),
        perm(n, |v| v - v % p + v % p * root % p),
    ]
}

fn projective(d: usize, p: usize) -> Vec<Perm> {
    let n = p.pow(d as u32);
    let scale =
        |v: usize, by| (0..d as u32).map(|i| v / p.pow(i) % p * by % p * p.pow(i)).sum::<usize>();
    let points = (0..d as u32).flat_map(|i| p.pow(i)..2 * p.pow(i)).collect_vec();
    let mut number = vec![0; n];
    points
        .iter()
        .enumerate()
        .cartesian_product(1..p)
        .for_each(|((i, &v), by)| number[scale(v, by)] = i);
    linear(d, p).iter().map(|g| perm(points.len(), |i| number[at(g, points[i])])).collect()
}

/// A reader of groups and objects in prefix form, with a generator of its own.
struct Words<'a> {
    rest: SplitWhitespace<'a>,
    state: u64,
}

impl Words<'_> {
    fn number(&mut self) -> usize {
        self.rest.next().unwrap().parse().unwrap()
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((self.state >> 33) % bound as u64) as usize
    }

    fn shuffle(&mut self, degree: usize) -> Perm {
        let mut images = (0..degree).collect_vec();
        (1..degree).for_each(|i| images.swap(i, self.below(i + 1)));
        perm(degree, |i| images[i])
    }

    fn element(&mut self, generators: &[Perm]) -> Perm {
        let length = 40 + self.below(300);
        (0..length).fold(Perm::default(), |g, _| &g * &generators[self.below(generators.len())])
    }

    fn group(&mut self) -> Group {
        if self.rest.clone().next() == Some("sym") {
            return Group::symmetric(self.rest.nth(1).unwrap().parse().unwrap());
        }
        let generators = self.generators();
        Group::new(generators[0].degree(), generators).unwrap()
    }

    fn generators(&mut self) -> Vec<Perm> {
        let (name, n) = (self.rest.next().unwrap(), self.number());
        let cycle = |length| perm(n, |i| if i < length { (i + 1) % length } else { i });
        match name {
            "cyclic" => vec![cycle(n)],
            "sym" => vec![cycle(2), cycle(n)],
            "alt" => vec![
                cycle(3),
                perm(n, |i| {
                    if i + n % 2 == 0 {
                        0
                    } else if i + 1 < n {
                        i + 1
                    } else {
                        1 - n % 2
                    }
                }),
            ],
            "mathieu" => [
                "(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23)",
                "(3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16)",
                "(1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)",
            ]
            .map(|text| text.parse::<Perm>().unwrap().with_degree(n).unwrap())
            .into(),
            "frobenius" => {
                let order = self.number();
                let a = (1..n).find(|&a| order_modulo(a, n) == order).unwrap();
                vec![cycle(n), perm(n, |i| (i as u64 * a as u64 % n as u64) as usize)]
            }
            "affine" => {
                let (p, size) = Some(self.number()).map(|p| (p, p.pow(n as u32))).unwrap();
                linear(n, p).into_iter().chain([perm(size, |v| v - v % p + (v + 1) % p)]).collect()
            }
            "projective" => projective(n, self.number()),
            "pairs" => {
                let pairs = (0..n).tuple_combinations::<(_, _)>().collect_vec();
                let image = |g: &Perm, (a, b)| (at(g, a).min(at(g, b)), at(g, a).max(at(g, b)));
                [cycle(2), cycle(n)]
                    .map(|g| {
                        perm(pairs.len(), |i| pairs.binary_search(&image(&g, pairs[i])).unwrap())
                    })
                    .into()
            }
            "padded" => self.generators().iter().map(|g| g.with_degree(n).unwrap()).collect(),
            "elements" => {
                let generators = self.generators();
                (0..n).map(|_| self.element(&generators)).collect()
            }
            "subdirect" => {
                let (count, factor) = (self.number(), self.generators());
                let size = factor[0].degree();
                let mut element = || {
                    let parts = (0..n).map(|_| self.element(&factor)).collect_vec();
                    perm(n * size, |i| i / size * size + at(&parts[i / size], i % size))
                };
                (0..count).map(|_| element()).collect()
            }
            "wreath" | "grid" | "product" => {
                let (first, second) = (self.generators(), self.generators());
                let (a, b) = (first[0].degree(), second[0].degree());
                let inner = first.iter().map(|g| match name {
                    "grid" => perm(n, |i| i / a * a + at(g, i % a)),
                    _ => perm(n, |i| at(g, i)),
                });
                let outer = second.iter().map(|g| match name {
                    "product" => perm(a + b, |i| if i < a { i } else { a + at(g, i - a) }),
                    _ => perm(n, |i| at(g, i / a) * a + i % a),
                });
                inner.chain(outer).collect()
            }
            _ => panic!("{name} is no group"),
        }
    }

    /// An object on randomly chosen points.
    fn object(&mut self, degree: usize) -> Object {
        self.plain_object(degree).act(&self.shuffle(degree))
    }

    fn plain_object(&mut self, degree: usize) -> Object {
        let (name, n) = (self.rest.next().unwrap(), self.number());
        let unlabelled = |(a, b)| (a, b, None);
        match name {
            "set" => Object::set(Point::all(n)),
            "list" => Object::list(Point::all(n)),
            "multiset" => Object::multiset((0..n).map(|_| Point::from_index(self.below(degree)))),
            "subgroup" => self.group().into(),
            "cycles" => {
                let cycles = (2..=n).map(|k| {
                    Point::all(k * (k + 1) / 2 - 1).skip(k * (k - 1) / 2 - 1).collect_vec()
                });
                Perm::from_cycles(cycles).unwrap().into()
            }
            "tree" => graph((1..n).map(|v| (v, self.below(v))).map(unlabelled)),
            "regular" => graph(self.regular(n).into_iter().map(unlabelled)),
            "matchings" => {
                let edges = (0..self.number()).flat_map(|label| {
                    let x = self.shuffle(n / 2);
                    (0..n / 2).map(move |i| ((i, n / 2 + at(&x, i)), label))
                });
                graph(
                    edges
                        .unique_by(|&(ends, _)| ends)
                        .map(|((a, b), label)| (a, b, Some(label.to_string()))),
                )
            }
            "latin" => {
                let cell =
                    |(a, b)| Object::list([a, n + b, 2 * n + (a + b) % n].map(Point::from_index));
                Object::set((0..n).cartesian_product(0..n).map(cell))
            }
            "digraph" | "extended" => {
                let is_extended = name == "extended";
                let mut builder = if is_extended {
                    GraphBuilder::extended(name_extras)
                } else {
                    GraphBuilder::digraph()
                };
                for a in 0..n {
                    let head = if is_extended {
                        Vertex::Extra(a % 4)
                    } else {
                        Point::from_index(self.below(n)).into()
                    };
                    builder.join(Point::from_index(a), head, (a % 3 == 0).then_some("red"));
                }
                builder.vertex(Point::from_index(0), Some("7"));
                builder.build().unwrap().into()
            }
            "sets-of" | "lists-of" | "multisets-of" => {
                let member = self.plain_object(degree);
                let members = (0..n).map(|_| member.act(&self.shuffle(degree))).collect_vec();
                match name {
                    "sets-of" => Object::set(members),
                    "lists-of" => Object::list(members),
                    _ => Object::multiset(members.iter().chain(&members[1..])),
                }
            }
            "marked" => Object::list([
                Object::list(Point::all(degree).skip(degree - n)),
                self.plain_object(degree - n),
            ]),
            _ => panic!("{name} is no object"),
        }
    }

    /// A circulant graph, after many exchanges of the ends of two edges.
    fn regular(&mut self, n: usize) -> Vec<(usize, usize)> {
        let (valency, sorted) = (self.number(), |a: usize, b: usize| (a.min(b), a.max(b)));
        let steps = (1..=valency / 2).chain((valency % 2 == 1).then_some(n / 2));
        let mut seen: BTreeSet<_> =
            steps.cartesian_product(0..n).map(|(step, v)| sorted(v, (v + step) % n)).collect();
        let mut edges = seen.iter().copied().collect_vec();
        for _ in 0..4 * edges.len() {
            let (i, j) = (self.below(edges.len()), self.below(edges.len()));
            let ((a, b), (c, d)) = (edges[i], edges[j]);
            let new = [sorted(a, d), sorted(c, b)];
            if [a, b, c, d].iter().all_unique() && !new.iter().any(|edge| seen.contains(edge)) {
                seen.remove(&edges[i]);
                seen.remove(&edges[j]);
                seen.extend(new);
                [edges[i], edges[j]] = new;
            }
        }
        edges
    }
}
