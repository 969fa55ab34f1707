//! Matrix groups and subspaces, as each program writes them.

use problem_io::Notation;

fn read(text: &str) -> String {
    match Notation::new().matrix_group(text) {
        Ok(group) => group.map_or("none".to_owned(), |group| group.to_string()),
        Err(error) => error.message().to_owned(),
    }
}

#[test]
fn each_program_gives_the_same_group() {
    let prime = [
        "MatrixGroup(5, [[1,2],[4,1]], [[1,1],[0,1]])",
        "G := MatrixGroup(5, [[[1,2],[-1,1]], [[1,1],[0,1]]]);;",
        "Group([ [ [ Z(5)^0, Z(5) ], [ Z(5)^2, Z(5)^0 ] ], \n  [ [ Z(5)^0, Z(5)\\\n^0 ], [ 0*Z(5), Z(5)^0 ] ] ])",
        "gap> Group([[1,2],[-1,1]]*Z(5)^0, [[1,1],[0,1]]*One(GF(5)));",
        "Group([[[1,2],[4,6]],[[1,1],[0,1]]]*Z(5)^0)",
        "[ [ [ Z(5)^0, Z(5) ], [ Z(5)^-2, Z(5)^0 ] ], [ [ Z(5)^0, Z(5)^0 ], [ 0*Z(5), Z(5)^0 ] ] ]",
        "MatrixGroup(2, GF(5)) of order 2^5 * 3 * 5\nGenerators:\n    [1 2]\n    [4 1]\n\n    [1 1]\n    [0 1]",
        "MatrixGroup<2, GF(5) | [1,2,-1,1], [1,1,0,1]>",
        "MatrixGroup<2, GF(5) | [[1,2,-1,1], [1,1,0,1]]>",
        "MatrixGroup<2, GF(5) |\n Matrix(GF(5), 2, 2, [ 1, 2, 4, 1 ]),\n Matrix(GF(5), 2, 2, [ 1, 1, 0, 1 ])\n /* order=480 = 2^5 * 3 * 5 */ >",
        "G := sub<GL(2,5) | [1,2,4,1], [1,1,0,1]>;",
        "Matrix group over Finite Field of size 5 with 2 generators (\n[1 2]  [1 1]\n[4 1], [0 1]\n)",
        "Matrix group over Finite Field of size 5 with 2 generators (\n[1 2]\n[4 1],\n\n[1 1]\n[0 1]\n)",
        "Subgroup with 2 generators (\n[1 2]  [1 1]\n[4 1], [0 1]\n) of General Linear Group of degree 2 over Finite Field of size 5",
        "G = MatrixGroup([matrix(GF(5), 2, [1,2,-1,1]), matrix(GF(5), [[1,1],[0,1]])])",
    ];
    let extension = [
        "MatrixGroup(9, [[3,7],[0,2]])",
        "Group([ [ [ Z(3^2), Z(3^2)^3 ], [ 0*Z(3), Z(3) ] ] ])",
        "MatrixGroup(2, GF(3^2))\nGenerators:\n    [  $.1 $.1^3]\n    [    0     2]",
        "F<w> := GF(3, 2);\nG := MatrixGroup<2, F | [w, F.1^3, 0, -1]>;",
        "Matrix group over Finite Field in a of size 3^2 with 1 generators (\n[      a 2*a + 1]\n[      0       2]\n)",
    ];
    for (texts, expected) in [
        (&prime[..], "MatrixGroup(5,[[1,2],[4,1]],[[1,1],[0,1]])"),
        (&extension, "MatrixGroup(9,[[3,7],[0,2]])"),
    ] {
        for text in texts {
            for text in [
                text.to_string(),
                text.replace('\n', "\r\n"),
                format!("\u{feff}# a group\n\n{text}\n"),
            ] {
                assert_eq!(read(&text), expected, "{text}");
            }
        }
    }
}

#[test]
fn named_groups_have_their_orders() {
    let named = [
        ("GL(2,3)", 48),
        ("SpecialLinearGroup(2, GF(2^2))", 60),
        ("Sp(4,2)", 720),
        ("GU(2,2)", 18),
        ("GO(3,3)", 48),
        ("GO(0,3,3)", 48),
        ("GO(+1,4,2)", 72),
        ("GO(-1,4,2)", 120),
        ("GO(4, GF(2), -1)", 120),
        ("GOMinus(4,2)", 120),
        ("GO(1,3)", 2),
        (
            "General Orthogonal Group of degree 4 and form parameter -1 over Finite Field of size 2",
            120,
        ),
        ("General Unitary Group of degree 2 over Finite Field in a of size 2^2", 18),
    ];
    for (text, order) in named {
        assert_eq!(*Notation::new().matrix_group(text).unwrap().unwrap().order(), order, "{text}");
    }
}

#[test]
fn subspaces_are_rows() {
    let group = Notation::new().matrix_group("GL(3,3)").unwrap().unwrap();
    let read = |text| Notation::new().subspace(text, &group).map(|rows| rows.echelon().to_string());
    let plane = [
        "[[1,0,2],[0,1,1],[1,1,0]]",
        "[ [ Z(3)^0, 0*Z(3), Z(3) ], [ 0*Z(3), Z(3)^0, Z(3)^0 ] ]",
        "[1 0 -1]\n[0 1 1]",
        "Vector space of degree 3 and dimension 2 over Finite Field of size 3\nBasis matrix:\n[1 0 2]\n[0 1 1]",
        "Vector space of degree 3, dimension 2 over GF(3)\nEchelonized basis:\n(1 0 2)\n(0 1 1)",
    ];
    plane.iter().for_each(|text| assert_eq!(read(text).unwrap(), "[[1,0,2],[0,1,1]]", "{text}"));
    assert_eq!(["[]", "[0,2,1]"].map(|text| read(text).unwrap()), ["[]", "[[0,1,2]]"]);
    assert!(
        ["", "[[1,0]]", "[[1,0,3]]", "[[Z(9),0,0]]", "{1,2,3}", "[[1,0,0]] x"]
            .iter()
            .all(|text| read(text).is_err())
    );
}

#[test]
fn bad_groups_are_explained() {
    let texts = [
        "MatrixGroup(3,[[1,2],[2,1]])",
        "MatrixGroup(3,[[1,2],[2]])",
        "MatrixGroup(3,[[1,2]])",
        "MatrixGroup(3,[[1]],[[1,0],[0,1]])",
        "MatrixGroup(3,[[3]])",
        "MatrixGroup(6,[[1]])",
        "MatrixGroup(3)",
        "MatrixGroup([matrix([[1]])])",
        "MatrixGroup<2, GF(3) | [1,0,1]>",
        "MatrixGroup(2, GF(3))\nGenerators:\n[1 0]",
        "Group([[[Z(2)^0,Z(3)],[0*Z(2),Z(2)^0]]])",
        "Group([[[Z(2^9)]]])",
        "MatrixGroup([matrix(GF(9,'a',modulus=x^2+1),[[a]])])",
        "<matrix group with 2 generators>",
        "Matrix group over Finite Field of size 5 with 8 generators",
        "GL(25,2)",
        "GO(4,3)",
        "Sp(3,3)",
        "GU(2,17)",
        "GL(0,2)",
        "Group([[2,1,3]])",
        "PSL(3,GF(4))",
    ];
    insta::assert_snapshot!(texts.map(|text| format!("{text:?}: {}", read(text))).join("\n"));
}

#[test]
fn no_cut_or_changed_text_panics() {
    let texts = [
        "F<w> := GF(3, 2); MatrixGroup<2, F | [w, F.1^3, 0, -1], Matrix(F, 2, 2, [[1,0],[0,1]])>;",
        "Group([ [ [ Z(3^2), Z(3^2)^3 ], [ 0*Z(3), Z(3) ] ] ]*One(GF(9)))",
        "Subgroup with 2 generators (\n[a 2*a + 1]  [1 1]\n[0 1], [0 1]\n) of General Linear Group of degree 2 over Finite Field in a of size 3^2",
        "MatrixGroup(2, GF(5))\nGenerators:\n[1 2]\n[4 1]",
        "GO(-1,2,GF(3))",
    ];
    let mut refused = 0;
    for text in texts {
        for at in 0..text.len() {
            for middle in ["", "0", "[", "]", "(", ",", "é", "99999999999999999999", "[]"] {
                let changed = [
                    format!("{}{middle}", &text[..at]),
                    format!("{}{middle}{}", &text[..at], &text[at + 1..]),
                ];
                refused += changed
                    .iter()
                    .filter(|text| Notation::new().matrix_group(text).is_err())
                    .count();
            }
        }
    }
    assert!(refused > 2000);
}
