//! What surrounds the generators of a matrix group in each program, and the groups that have names.

use matrix_groups::{Error as Refusal, Matrix, MatrixGroup, SmallField};

use super::entries::{Elements, field_order, named_field};
use super::shapes::{Reader, Rows, depth};
use crate::notation::Parsed;
use crate::notation::scanner::Scanner;

/// Each family by its short name, its long one, and Sage's sentence.
const NAMED: [[&str; 3]; 7] = [
    ["GL", "GeneralLinearGroup", "General Linear Group of degree"],
    ["SL", "SpecialLinearGroup", "Special Linear Group of degree"],
    ["Sp", "SymplecticGroup", "Symplectic Group of degree"],
    ["GU", "GeneralUnitaryGroup", "General Unitary Group of degree"],
    ["GO", "GeneralOrthogonalGroup", "General Orthogonal Group of degree"],
    ["GOPlus", "GeneralOrthogonalGroupPlus", "GOPlus"],
    ["GOMinus", "GeneralOrthogonalGroupMinus", "GOMinus"],
];

/// Moves past prompts, `G :=`, and statements such as `F<w> := GF(4);`.
pub(super) fn skip_assignments(scan: &mut Scanner<'_>) {
    loop {
        _ = scan.eat("gap>") || scan.eat("sage:") || scan.eat(">");
        let start = scan.offset();
        let name = scan.run(|c| c.is_alphanumeric() || "_.<>".contains(c));
        if name.is_empty() || !(scan.eat(":=") || scan.eat("=")) {
            return scan.rewind(start);
        }
        let value = scan.offset();
        if !matches!(named_field(scan), Ok(Some(_))) {
            return scan.rewind(value);
        }
        while scan.eat(";") {}
    }
}

/// A quick look, since most texts are groups of permutations and may be long.
pub(super) fn may_start(text: &str) -> bool {
    let mut scan = Scanner::new(text);
    skip_assignments(&mut scan);
    let Some(word) = scan.word() else {
        return scan.eat("<matrix group") || depth(&mut scan) == 3 && text.contains("Z(");
    };
    match word {
        "Group" => {
            scan.eat("(") && depth(&mut scan) > 1 && (text.contains("Z(") || text.contains("GF("))
        }
        "sub" => scan.eat("<") && scan.word().is_some_and(|word| NAMED[0].contains(&word)),
        "Subgroup" => text.contains("Finite Field"),
        "MatrixGroup" | "Matrix" | "General" | "Special" | "Symplectic" => true,
        _ => NAMED.iter().any(|names| names.contains(&word)),
    }
}

/// The field that a text names, or else the least that holds all of GAP's elements in it.
fn stated_field(text: &str) -> Parsed<SmallField> {
    let (mut scan, mut named, mut least) = (Scanner::new(text), None, None::<usize>);
    while named.is_none() && scan.peek().is_some() {
        search::perm_core::checkpoint(16);
        named = named_field(&mut scan)?;
        if named.is_none() && scan.eat_words("Finite Field") {
            _ = scan.eat_words("in") && scan.word().is_some();
            _ = scan.eat_words("of size");
            named = Some(field_order(&mut scan, &["^"])?);
        } else if scan.eat("Z(") {
            let own = field_order(&mut scan, &["^", ","])?;
            let holds = |size: usize, sub: usize| {
                (1..=8).any(|degree| sub.checked_pow(degree) == Some(size))
            };
            let both =
                (2..=256).find(|&size| holds(size, own) && holds(size, least.unwrap_or(own)));
            least = both.or(least.max(Some(own)));
        } else if scan.word().is_none() {
            let next = scan.offset() + scan.rest().chars().next().map_or(0, char::len_utf8);
            scan.rewind(next);
        }
    }
    let missing = || scan.error_at(0, "this names no field; write MatrixGroup(q, M1, M2)");
    let size = named.max(least).ok_or_else(missing)?;
    field(&scan, 0, size)
}

fn field(scan: &Scanner<'_>, at: usize, size: usize) -> Parsed<SmallField> {
    SmallField::new(size).ok_or_else(|| scan.error_at(at, Refusal::Field(size)))
}

fn dimension(scan: &mut Scanner<'_>) -> Parsed<usize> {
    scan.number().ok_or_else(|| scan.expected("a dimension"))
}

pub(super) fn read(scan: &mut Scanner<'_>, text: &str) -> Parsed<Option<MatrixGroup>> {
    skip_assignments(scan);
    let start = scan.offset();
    let no_generators = |scan: &Scanner<'_>, how: &str| {
        Err(scan.error_at(start, format!("this does not show the generators; {how}")))
    };
    if let Some(names) = NAMED.iter().find(|names| names.iter().any(|name| scan.eat_words(name))) {
        return named(scan, text, names[0], start).map(Some);
    }
    let foreign = || stated_field(text).map(|field| Elements::new(field, false));
    let (elements, width, close) = if scan.eat("<matrix group") {
        return no_generators(scan, "in GAP, use Print(G)");
    } else if scan.eat_words("Matrix group over") || scan.eat_words("Subgroup with") {
        scan.run(|c| c != '(');
        if !scan.eat("(") {
            return no_generators(
                scan,
                "in Sage, paste after it what the prompt shows for G.gens()",
            );
        }
        let mut reader = Reader { scan, elements: foreign()?, width: None };
        let matrices = reader.grids()?;
        reader.scan.expect(")")?;
        _ = reader.scan.eat_words("of") && !reader.scan.run(|_| true).is_empty();
        return group(&reader, matrices, start).map(Some);
    } else if scan.eat_words("MatrixGroup") {
        if scan.eat("<") {
            let width = dimension(scan)?;
            scan.run(|c| c != '|');
            scan.expect("|")?;
            (foreign()?, Some(width), ">")
        } else {
            scan.expect("(")?;
            let at = scan.offset();
            match scan.number() {
                None => (foreign()?, None, ")"),
                Some(number) if scan.eat(",") && named_field(scan)?.is_some() => {
                    scan.run(|c| c != '[');
                    if scan.peek().is_none() {
                        return no_generators(scan, "in Magma, use G : Magma");
                    }
                    let mut reader = Reader { scan, elements: foreign()?, width: Some(number) };
                    let matrices = reader.grids()?;
                    return group(&reader, matrices, start).map(Some);
                }
                Some(size) => (Elements::new(field(scan, at, size)?, true), None, ")"),
            }
        }
    } else if scan.eat_words("sub") && scan.eat("<") && scan.word().is_some() && scan.eat("(") {
        let width = dimension(scan)?;
        scan.expect(",")?;
        let (at, size) = (scan.offset(), scan.number());
        let elements =
            size.map_or_else(foreign, |size| Ok(Elements::new(field(scan, at, size)?, false)))?;
        scan.run(|c| c != '|');
        scan.expect("|")?;
        (elements, Some(width), ">")
    } else if scan.eat_words("Group") && scan.eat("(") {
        (foreign()?, None, ")")
    } else if depth(scan) == 3 {
        (foreign()?, None, "")
    } else {
        return Ok(None);
    };
    let mut reader = Reader { scan, elements, width };
    let matrices = reader.matrices(close)?;
    group(&reader, matrices, start).map(Some)
}

fn group(reader: &Reader<'_, '_>, matrices: Vec<Rows>, start: usize) -> Parsed<MatrixGroup> {
    let (field, width) = (reader.elements.field, reader.width.unwrap_or(0));
    let matrices = matrices.into_iter().map(|rows| Matrix::new(field, width, rows));
    MatrixGroup::new(field, width, matrices).map_err(|error| reader.scan.error_at(start, error))
}

fn sign(scan: &mut Scanner<'_>) -> Option<i8> {
    let (start, is_negative) = (scan.offset(), !scan.eat("+") && scan.eat("-"));
    let sign = scan.number().filter(|&size| size < 2).map(|size| size as i8);
    if sign.is_none() {
        scan.rewind(start);
    }
    sign.map(|sign| if is_negative { -sign } else { sign })
}

/// The rest of `GO(-1,4,3)`, `GO(4,GF(3),-1)`, or Sage's sentence.
fn named(scan: &mut Scanner<'_>, text: &str, name: &str, start: usize) -> Parsed<MatrixGroup> {
    let is_call = scan.eat("(");
    let (n, q, given) = if is_call {
        let first = scan.offset();
        let before = sign(scan)
            .filter(|_| name == "GO" && scan.eat(",") && scan.number().is_some() && scan.eat(","));
        scan.rewind(first);
        _ = before.is_some() && sign(scan).is_some() && scan.eat(",");
        let n = dimension(scan)?;
        scan.expect(",")?;
        let q = match named_field(scan)? {
            None if !scan.at_digit() && scan.word().is_some() => stated_field(text)?.size(),
            None => field_order(scan, &["^"])?,
            // Sage would take GF(q) for GF(q²), and Magma the field itself.
            Some(_) if name == "GU" => {
                return Err(scan.error_at(start, "write GU(n,q), whose entries are in GF(q^2)"));
            }
            Some(q) => q,
        };
        let after =
            (name == "GO" && before.is_none() && scan.eat(",")).then(|| sign(scan)).flatten();
        scan.expect(")")?;
        (n, q, before.or(after))
    } else {
        let n = dimension(scan)?;
        let given = scan.eat_words("and form parameter").then(|| sign(scan)).flatten();
        if scan.run(|_| true).contains("with respect to") {
            return Err(
                scan.error_at(start, "a group of another form must be given by its generators")
            );
        }
        let size = stated_field(text)?.size();
        (n, if name == "GU" { size.isqrt() } else { size }, given)
    };
    let group = match name {
        "GL" => MatrixGroup::general_linear(n, q),
        "SL" => MatrixGroup::special_linear(n, q),
        "Sp" => MatrixGroup::symplectic(n, q),
        "GU" => MatrixGroup::unitary(n, q),
        "GOPlus" => MatrixGroup::orthogonal(1, n, q),
        "GOMinus" => MatrixGroup::orthogonal(-1, n, q),
        _ => MatrixGroup::orthogonal(given.unwrap_or(0), n, q),
    };
    group.map_err(|error| scan.error_at(start, error))
}
