"""Linear codes."""

import itertools
import pickle
import random
from typing import Any

import numpy as np
import pytest
from scipy import sparse

import ermine
from ermine import Code, Group, Isometry, Perm

HEXACODE = Code([[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]], field=4)
HAMMING = Code([[0] * at + [1, 1, 0, 1] + [0] * (3 - at) for at in range(4)])


def moved(code: Code, images: list[int]) -> Code:
    return Isometry(Perm(images), (1,) * code.length)(code)


def test_known_orders() -> None:
    assert ermine.stabiliser(HAMMING).order() == ermine.automorphisms(HAMMING).order() == 168
    assert ermine.stabiliser(HEXACODE).order() == 60
    for equivalence, order in [("permutation", 60), ("monomial", 1080), ("semilinear", 2160)]:
        found = ermine.stabiliser(HEXACODE, equivalence=equivalence)
        assert found.order() == order
        assert {g(HEXACODE) for g in found.generators} == {HEXACODE}
        assert pickle.loads(pickle.dumps(found)) == found


def test_ternary_codes_against_brute_force() -> None:
    rng = random.Random(1)
    perms, scalars = itertools.permutations(range(4)), itertools.product([1, 2], repeat=4)
    maps = [Isometry(Perm(list(g)), s) for g, s in itertools.product(perms, scalars)]
    for _ in range(20):
        a, b = (Code([rng.choices(range(3), k=4) for _ in range(2)], 3) for _ in range(2))
        count = sum(g(a) == b for g in maps)
        found = ermine.transporter(a, b, equivalence="monomial")
        assert (found.order() if found else 0) == count
        assert found is None or found.representative(a) == b
        first, second = (ermine.canonical(code, equivalence="monomial") for code in (a, b))
        assert (first == second) == (first.digest() == second.digest()) == (count > 0)
        assert first.isometry(a) == first.image
        assert pickle.loads(pickle.dumps(first)).isometry == first.isometry


def test_a_code_goes_beside_other_objects() -> None:
    other = moved(HAMMING, [1, 0, 2, 3, 4, 5, 6])
    assert ermine.stabiliser([HAMMING, 0]).order() == 24
    assert ermine.stabiliser((HAMMING, other)).order() == 24
    assert ermine.transporter(HAMMING, other, within=Group.alternating(7)) is None
    assert ermine.transporter([HAMMING, set()], [set(), HAMMING]) is None
    coset = ermine.transporter([HAMMING, 0], [other, 6])
    assert coset is not None
    assert coset.representative(0) == 6
    assert ermine.canonical(HAMMING, Group.alternating(7)) != ermine.canonical(
        other, Group.alternating(7)
    )


def test_rows_may_be_arrays() -> None:
    rows = np.array(HAMMING.rows)
    assert Code(rows) == Code(rows == 1) == Code(sparse.csr_array(rows)) == Code(list(rows))
    assert Code(rows) == HAMMING
    assert ermine.stabiliser(Code([[0, 0, 0]], 256), equivalence="monomial").order() == 6 * 255**3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Code([[1, 0], [1]]), "all of one length"),
        (lambda: Code([]), "one or more rows"),
        (lambda: Code([[2]]), r"not an element of GF\(2\)"),
        (lambda: Code([[-1]], 3), "at least 0"),
        (lambda: Code([[0.5]]), "must be an int"),
        (lambda: Code([[1]], 6), "no field has 6"),
        (lambda: Code([[300]], 512), "at most 256"),
        (lambda: Code([1, 0]), "a row is a list"),
        (lambda: ermine.transporter(HAMMING, HEXACODE), "different lengths or fields"),
        (lambda: ermine.transporter(HAMMING, {1}), "only be mapped to a code"),
        (lambda: ermine.stabiliser([HAMMING, 7]), "length 7"),
        (lambda: ermine.canonical(HAMMING, Group.symmetric(8)), "length 7"),
        (lambda: ermine.stabiliser({HAMMING}), "alone or in the outer list"),
        (lambda: ermine.canonical([HAMMING, 1]), "alone or in the outer list"),
        (lambda: ermine.stabiliser(HAMMING, equivalence="linear"), "permutation, monomial"),
        (lambda: ermine.stabiliser({1}, equivalence="monomial"), "is for codes"),
        (lambda: Isometry(Perm(), (1,))(HAMMING), "another length"),
    ],
)
def test_bad_input(call: Any, message: str) -> None:
    with pytest.raises((TypeError, ValueError), match=message):
        call()
