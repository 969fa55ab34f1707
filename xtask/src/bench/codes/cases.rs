//! The problems of the suite of codes. Each code is disguised by a random map.

use anyhow::{Context, Result, ensure};
use finite_fields::SmallField;
use itertools::Itertools;
use refiner_linear_code::Maps::{self, Monomial, Permutation, Semilinear};
use refiner_linear_code::{Isometry, LinearCode};
use search::{Object, Order, Perm, Point};
use serde_json::{Value, json};

use super::families::{self, bicycle, powers, random, self_dual};

pub(super) enum Ask {
    /// The group, whose order may be known. It also preserves the qubits, if there are so many blocks.
    Group(Option<Order>, usize),
    /// A map to this code, which may not exist.
    Map(LinearCode, bool),
    Form,
}

pub(super) struct Case {
    pub(super) id: String,
    pub(super) code: LinearCode,
    pub(super) maps: Maps,
    pub(super) ask: Ask,
}

fn disguise(code: &LinearCode, maps: Maps, seed: u64) -> Isometry {
    let field = SmallField::new(code.field_size()).expect("a code has a field");
    let mut rng = fastrand::Rng::with_seed(seed);
    let scalar = |_| if maps == Permutation { 1 } else { rng.u8(field.units()) };
    let scalars = (0..code.length()).map(scalar).collect();
    let power = if maps == Semilinear { rng.u32(..field.automorphisms()) } else { 0 };
    Isometry::new(Perm::random(code.length(), seed), scalars, power)
}

impl Case {
    /// The code that the tools are given.
    pub(super) fn given(&self, seed: u64) -> LinearCode {
        self.code.apply(&disguise(&self.code, self.maps, seed))
    }

    pub(super) fn line(&self, seed: u64) -> String {
        let (code, equivalence) = (self.given(seed).to_string(), self.maps.to_string());
        let mut line = match &self.ask {
            Ask::Group(_, 1) => json!({"constraints": [{"stabilise": code}]}),
            Ask::Group(_, blocks) => {
                let (count, g) =
                    (self.code.length() / blocks, Perm::random(self.code.length(), seed));
                let qubit = |at| {
                    Object::set(
                        (0..*blocks).map(|block| g.image(Point::from_index(block * count + at))),
                    )
                };
                let qubits = Object::set((0..count).map(qubit)).to_string();
                json!({"constraints": [{"stabilise": code}, {"stabilise": qubits}]})
            }
            Ask::Map(other, _) => {
                json!({"find": "one", "constraints": [{"transport": [code, other.to_string()]}]})
            }
            Ask::Form => json!({"find": "canonical", "object": code}),
        };
        (line["id"], line["equivalence"]) = (json!(self.id), json!(equivalence));
        format!("{line}\n")
    }

    /// Whether the answer has what is known, and a map that does what it says.
    pub(super) fn check(&self, answer: &Value, seed: u64) -> Result<()> {
        let is_empty = matches!(self.ask, Ask::Map(_, false));
        ensure!(
            answer["status"] == if is_empty { "empty" } else { "solved" },
            "it is {}",
            answer["status"]
        );
        let target = match &self.ask {
            Ask::Group(Some(order), _) if answer["order"] != order.to_string() => {
                anyhow::bail!("its order is not {order}")
            }
            Ask::Group(..) | Ask::Map(_, false) => return Ok(()),
            Ask::Map(other, _) => json!(other.to_string()),
            Ask::Form => answer["image"].clone(),
        };
        let (length, map) = (self.code.length(), &answer["map"]);
        let g = problem_io::Notation::new()
            .perm(answer["representative"].as_str().context("it has no map")?)?;
        let scalars = serde_json::from_value(map["scalars"].clone()).unwrap_or(vec![1; length]);
        let map = Isometry::new(g, scalars, map["frobenius"].as_u64().unwrap_or(0) as u32);
        ensure!(target == self.given(seed).apply(&map).to_string(), "its map gives another code");
        Ok(())
    }
}

/// The order of GL(n, q), times some more factors.
fn linear(n: u32, q: usize, more: usize) -> Option<Order> {
    Some(Order::product((0..n).map(|at| q.pow(n) - q.pow(at)).chain([more])))
}

fn groups() -> Vec<Case> {
    let mut all = Vec::new();
    let mut add = |name: String, code, maps, order, blocks| {
        all.push(Case { id: format!("group/{name}"), code, maps, ask: Ask::Group(order, blocks) });
    };
    let known = |order: usize| Some(Order::product([order]));
    add("golay".to_owned(), families::binary_residue(23), Permutation, known(244_823_040), 1);
    for p in [17, 31, 41, 47, 71, 73, 79, 89] {
        add(
            format!("residue-{}", p + 1),
            families::binary_residue(p),
            Permutation,
            known(p * (p * p - 1) / 2),
            1,
        );
    }
    for (degree, variables) in [(1, 6), (2, 6), (2, 7), (3, 7), (2, 8), (2, 9), (2, 10)] {
        let (code, order) =
            (families::reed_muller(degree, variables), linear(variables as u32, 2, 1 << variables));
        add(format!("reed-muller-{degree}-{variables}"), code, Permutation, order, 1);
    }
    for (bits, exponents) in [
        (6, &[1, 3][..]),
        (7, &[1, 3]),
        (7, &[1, 13]),
        (7, &[1, 126]),
        (7, &[1, 3, 5]),
        (8, &[1, 3]),
        (8, &[1, 57]),
        (8, &[1, 3, 5]),
    ] {
        // Only a quadratic function keeps the translations, and only the inverse swaps its two sides.
        let more = [(3, 1 << bits), (126, 2)]
            .iter()
            .find(|(e, _)| *e == exponents[1])
            .map_or(1, |&(_, more)| more);
        let order = known(bits * ((1 << bits) - 1) * more);
        add(
            format!("powers-{bits}-{}", exponents.iter().join("-")),
            powers(bits, exponents),
            Permutation,
            order,
            1,
        );
    }
    for bits in [7, 8] {
        add(format!("cube-and-trace-{bits}"), families::cube_and_trace(bits), Permutation, None, 1);
    }
    let usual = [[[3, 0], [0, 1], [0, 2]], [[0, 3], [1, 0], [2, 0]]];
    let bicycles = [
        ([6, 6], usual),
        ([15, 3], [[[9, 0], [0, 1], [0, 2]], [[0, 0], [2, 0], [7, 0]]]),
        ([9, 6], usual),
        ([12, 6], usual),
        ([12, 12], [[[3, 0], [0, 2], [0, 7]], usual[1]]),
        ([30, 6], [[[9, 0], [0, 1], [0, 2]], [[0, 3], [25, 0], [26, 0]]]),
    ];
    for ((torus, polynomials), blocks) in bicycles.into_iter().cartesian_product([2, 3]) {
        let name = format!("bicycle-{}-in-{blocks}-blocks", 2 * torus[0] * torus[1]);
        add(name, bicycle(torus, polynomials, blocks), Permutation, None, blocks);
    }
    add("ternary-golay".to_owned(), families::ternary_residue(11), Monomial, known(190_080), 1);
    for p in [23, 47] {
        add(
            format!("ternary-residue-{}", p + 1),
            families::ternary_residue(p),
            Monomial,
            known(p * (p * p - 1)),
            1,
        );
    }
    for p in [11, 17, 23] {
        add(
            format!("symmetry-{}", 2 * p + 2),
            families::symmetry(p),
            Monomial,
            known(4 * p * (p * p - 1)),
            1,
        );
    }
    add("simplex-3-6".to_owned(), families::simplex(3, 6), Monomial, linear(6, 3, 1), 1);
    add("simplex-4-4".to_owned(), families::simplex(4, 4), Semilinear, linear(4, 4, 2), 1);
    for (q, rank, automorphisms) in [(9, 4, 2), (16, 6, 4), (31, 7, 1), (64, 20, 6), (256, 33, 8)] {
        let code = families::reed_solomon(q, rank);
        add(format!("reed-solomon-{q}"), code, Semilinear, linear(2, q, automorphisms), 1);
    }
    all
}

pub(super) fn cases(seed: u64) -> Vec<Case> {
    let mut all = groups();
    let mut others =
        vec![("powers-7".to_owned(), powers(7, &[1, 13]), Permutation, Some(powers(7, &[1, 57])))];
    others.push(("golay".to_owned(), families::binary_residue(23), Permutation, None));
    others.push((
        "symmetry-24".to_owned(),
        families::symmetry(11),
        Monomial,
        Some(families::ternary_residue(23)),
    ));
    for length in [32, 64, 72, 96] {
        others.push((format!("self-dual-{length}"), self_dual(length, seed), Permutation, None));
    }
    let shapes = [
        (2, 30, Permutation),
        (2, 100, Permutation),
        (2, 400, Permutation),
        (2, 1000, Permutation),
        (31, 200, Permutation),
        (3, 12, Monomial),
        (3, 60, Monomial),
        (4, 48, Monomial),
        (5, 36, Monomial),
        (7, 30, Monomial),
        (31, 20, Monomial),
        (8, 24, Semilinear),
        (16, 22, Semilinear),
        (256, 14, Semilinear),
    ];
    for (q, length, maps) in shapes {
        let [code, unlike] = [0, 1].map(|at| random(q, length, length / 2, 2 * seed + at));
        others.push((
            format!("random-{length}-over-{q}"),
            code,
            maps,
            [400, 30].contains(&length).then_some(unlike),
        ));
    }
    for (name, code, maps, unlike) in others {
        let case = |id, ask| Case { id, code: code.clone(), maps, ask };
        let like = code.apply(&disguise(&code, maps, !seed));
        all.push(case(format!("map/{name}"), Ask::Map(like, true)));
        all.extend(
            unlike.map(|unlike| case(format!("map/{name}-unlike"), Ask::Map(unlike, false))),
        );
        all.push(case(format!("form/{name}"), Ask::Form));
    }
    all.sort_by_key(|case| {
        ["group", "map", "form"].iter().position(|kind| case.id.starts_with(kind))
    });
    all
}
