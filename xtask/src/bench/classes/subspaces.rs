//! The subspaces. Each group is given by generators alone, in a random basis. The counts are those of
//! Burnside's lemma or Witt's theorem.

use anyhow::{Context, Result};
use finite_fields::{Field, Matrix, SmallField};
use itertools::{Itertools, iproduct};
use matrix_groups::MatrixGroup;
use serde_json::json;

use super::case::Case;

/// GAP lists every subspace, so it is given only the cases with fewer.
const MOST_FOR_GAP: f64 = 4e5;

fn matrix(q: usize, n: usize, entry: impl Fn(SmallField, usize, usize) -> u8) -> Matrix {
    let field = SmallField::new(q).expect("the cases have fields");
    Matrix::new(field, n, (0..n).map(|i| (0..n).map(|j| entry(field, i, j)).collect()).collect())
}

/// The simple reflections, in the basis of simple roots.
fn e8(p: usize) -> Vec<Matrix> {
    let are_joined = |i: usize, j: usize| {
        matches!((i.min(j), i.max(j)), (2, 7)) || i.abs_diff(j) == 1 && i.max(j) < 7
    };
    let reflection = |root| {
        matrix(p, 8, |field, i, j| match (i == root, j == root) {
            (true, true) => field.negative(1),
            (false, true) => are_joined(i, root).into(),
            _ => (i == j).into(),
        })
    };
    (0..8).map(reflection).collect()
}

fn monomial(q: usize, n: usize) -> Vec<Matrix> {
    let swap = matrix(q, n, |_, i, j| (j == i ^ usize::from(i < 2)).into());
    let scale =
        matrix(q, n, |field, i, j| if i + j == 0 { field.primitive() } else { (i == j).into() });
    vec![matrix(q, n, |_, i, j| (j == (i + 1) % n).into()), swap, scale]
}

/// The normaliser of a Singer cycle.
fn singer(p: usize, n: usize) -> Result<Vec<Matrix>> {
    let large = Field::new(p.pow(n as u32)).context("there is no such field")?;
    let of = |map: &dyn Fn(usize) -> usize| {
        matrix(p, n, |_, i, j| (map(p.pow(i as u32)) / p.pow(j as u32) % p) as u8)
    };
    Ok(vec![of(&|x| large.times(x, large.primitive())), of(&|x| large.pow(x, p))])
}

fn generators(group: Result<MatrixGroup, matrix_groups::Error>) -> Result<Vec<Matrix>> {
    Ok(group?.generators().to_vec())
}

/// GL(n, q) on the exterior square.
fn wedge(n: usize, q: usize) -> Result<Vec<Matrix>> {
    let pairs: Vec<(usize, usize)> = (0..n).tuple_combinations().collect();
    let minors = |g: &Matrix| {
        matrix(q, pairs.len(), |field, i, j| {
            let (g, (a, b), (c, d)) = (g.rows(), pairs[i], pairs[j]);
            field.add(field.times(g[a][c], g[b][d]), field.negative(field.times(g[a][d], g[b][c])))
        })
    };
    Ok(generators(MatrixGroup::general_linear(n, q))?.iter().map(minors).collect())
}

fn tensor(m: usize, n: usize, q: usize) -> Result<Vec<Matrix>> {
    let [left, right] = [m, n].map(|size| {
        let identity = matrix(q, size, |_, i, j| (i == j).into());
        generators(MatrixGroup::general_linear(size, q)).map(|some| [vec![identity], some].concat())
    });
    let product = |(a, b): (Matrix, Matrix)| {
        matrix(q, m * n, |field, i, j| field.times(a.rows()[i / n][j / n], b.rows()[i % n][j % n]))
    };
    Ok(iproduct!(left?, right?).map(product).collect())
}

fn case(name: &str, mut generators: Vec<Matrix>, k: usize, count: u64) -> Case {
    let (field, n, mut rng) =
        (generators[0].field(), generators[0].width(), fastrand::Rng::with_seed(1));
    let q = field.size();
    for _ in 0..n * n {
        let (from, step, by) = (rng.usize(..n), rng.usize(1..n), rng.u8(field.units()));
        let shear = |by| {
            matrix(
                q,
                n,
                |_, i, j| if (i, j) == (from, (from + step) % n) { by } else { (i == j).into() },
            )
        };
        generators
            .iter_mut()
            .for_each(|g| *g = shear(field.negative(by)).times(g).times(&shear(by)));
    }
    let listed = generators.iter().join(",");
    let line = json!({"find": "orbits", "dimension": k, "constraints": [{"in": format!("MatrixGroup({q},{listed})")}]});
    let total: f64 = (0..k)
        .map(|at| (q.pow((n - at) as u32) - 1) as f64 / (q.pow(at as u32 + 1) - 1) as f64)
        .product();
    // The numbers of the elements of GF(4) are those of GAP's own order.
    let elements =
        if q == 4 { "AsSSortedList(GF(4))".to_owned() } else { format!("[0..{q}-1] * Z({q})^0") };
    let for_gap = (total < MOST_FOR_GAP).then(|| {
        format!(
            "elements := {elements};; group := Group(List([{listed}], g -> ImmutableMatrix({q}, List(g, row -> elements{{row + 1}}))));;
             subspaces := Set(Orbit(GL({n},{q}), ImmutableMatrix({q}, IdentityMat({n}, GF({q})){{[1..{k}]}}), OnSubspacesByCanonicalBasis));;"
        )
    });
    Case { name: format!("{name}, dimension {k}"), line: format!("{line}\n"), count, for_gap }
}

pub(super) fn cases() -> Result<Vec<Case>> {
    Ok(vec![
        case("E8 modulo 2", e8(2), 3, 5),
        case("E8 modulo 2", e8(2), 4, 7),
        case("E8 modulo 3", e8(3), 4, 36),
        case("E8 modulo 5", e8(5), 3, 555),
        case("binary codes of length 11", monomial(2, 11), 5, 1988),
        case("binary codes of length 13", monomial(2, 13), 6, 29_765),
        case("binary codes of length 13", monomial(2, 13), 10, 751),
        case("GL(14,2)", generators(MatrixGroup::general_linear(14, 2))?, 2, 1),
        case("ternary codes of length 9", monomial(3, 9), 4, 776),
        case("ΓL(1,2⁹)", singer(2, 9)?, 4, 725),
        case("ΓL(1,5⁶)", singer(5, 6)?, 3, 124),
        case("GL(5,2) on its exterior square", wedge(5, 2)?, 5, 77),
        case("GL(4,3) on its exterior square", wedge(4, 3)?, 3, 6),
        case("GL(3,2) ⊗ GL(4,2)", tensor(3, 4, 2)?, 4, 5271),
        case("GU(6,2)", generators(MatrixGroup::unitary(6, 2))?, 3, 4),
        case("GO⁺(10,3)", generators(MatrixGroup::orthogonal(1, 10, 3))?, 4, 9),
        case("GO⁺(6,11)", generators(MatrixGroup::orthogonal(1, 6, 11))?, 3, 7),
    ])
}
