"""Permutations, groups and searches, against brute force and SymPy."""

import doctest
import pickle
import random
import re
from collections.abc import Iterator
from itertools import islice, permutations
from math import factorial
from pathlib import Path
from typing import Any

import pytest
from sympy.combinatorics import Permutation, PermutationGroup
from sympy.combinatorics.named_groups import AlternatingGroup, DihedralGroup

import ermine
from ermine import Coset, Group, Perm

DEGREE = 6
EVERYTHING = [Perm(images) for images in permutations(range(DEGREE))]


def act(x: Any, g: Perm) -> Any:
    if isinstance(x, int):
        return g(x)
    if isinstance(x, Perm):
        return ~g * x * g
    return (frozenset if isinstance(x, set | frozenset) else tuple)(act(part, g) for part in x)


def groups(rng: random.Random) -> Iterator[tuple[Group, list[Perm]]]:
    """Each with its elements, as SymPy lists them."""
    for _ in range(12):
        generators = [rng.choice(EVERYTHING) ** rng.choice([1, 2, 3]) for _ in range(2)]
        theirs = PermutationGroup([g.to_sympy() for g in generators])
        yield Group(generators), [Perm(g) for g in theirs.elements]


def objects(rng: random.Random) -> list[Any]:
    def some(count: int) -> list[int]:
        return rng.sample(range(DEGREE), count)

    nested = {frozenset(some(2)), tuple(some(2)), frozenset()}
    return [some(1)[0], set(some(3)), some(2), nested, [set(some(2)), rng.choice(EVERYTHING)], ()]


def test_searches_agree_with_brute_force() -> None:
    rng = random.Random(1)
    for group, elements in groups(rng):
        assert group.order() == len(elements)
        for x in objects(rng):
            y, same = act(x, rng.choice(EVERYTHING)), act(x, Perm())
            found = ermine.stabiliser(x, within=group)
            assert {g for g in EVERYTHING if g in found} == {
                g for g in elements if act(x, g) == same
            }
            coset = ermine.transporter(x, y, within=group)
            wanted = {g for g in elements if act(x, g) == y}
            assert wanted == (set() if coset is None else {g for g in EVERYTHING if g in coset})
            form = ermine.canonical(x, within=group)
            assert (form == ermine.canonical(y, within=group)) == bool(wanted)
            assert form.image == act(x, Perm(form.labelling))
            assert Perm(form.labelling) in group
            assert form.stabiliser == found


def test_subgroups_agree_with_brute_force() -> None:
    rng = random.Random(2)
    for (group, elements), (other, members) in zip(groups(rng), groups(rng), strict=True):
        x, inner = rng.choice(EVERYTHING), set(members)
        normalising = [g for g in elements if all(act(h, g) in inner for h in other.generators)]
        assert ermine.normaliser(other, within=group) == Group(normalising)
        assert ermine.intersection(group, other) == Group(set(elements) & inner)
        both = {g * x for g in elements} & inner
        coset = ermine.intersection(Coset(group, x), other)
        assert both == (set() if coset is None else {g for g in EVERYTHING if g in coset})
        subset = set(rng.sample(range(DEGREE), 3))
        least = min(sorted(act(subset, g)) for g in elements)
        assert ermine.minimal(subset, within=group) == set(least)
        pairs = {frozenset(act((a, b), g) for g in elements) for a, b in permutations(range(6), 2)}
        closure = [g for g in EVERYTHING if all(act(orbit, g) == orbit for orbit in pairs)]
        assert ermine.two_closure(group).order() == len(closure)


def test_sympy_goes_in_and_comes_back() -> None:
    rng = random.Random(3)
    for within in [AlternatingGroup(9), DihedralGroup(12)]:
        x = Permutation(rng.sample(range(within.degree), within.degree)) ** 2
        for other in [x, PermutationGroup([x]), within.generators[0], within]:
            assert (
                ermine.centralizer(other, within=within)
                .to_sympy()
                .equals(within.centralizer(other))
            )
    assert Perm(Permutation(4)(0, 1)).to_sympy() == Permutation(4)(0, 1)
    assert Permutation(0, 1, 2) in Group(AlternatingGroup(4))
    assert Group(degree=3).to_sympy().order() == 1


def test_the_default_group_is_symmetric() -> None:
    assert ermine.stabiliser({0, 4}).order() == 12
    assert ermine.stabiliser({0, 4}, degree=6).order() == 48
    assert ermine.stabiliser(set()).order() == 1
    assert ermine.centraliser([1, 0, 2, 3]).order() == 4
    assert ermine.centraliser(Group([[1, 0]], degree=5)).order() == 12
    assert ermine.normaliser([[1, 2, 3, 4, 0]]).order() == 20
    assert ermine.stabiliser({0, 9}, within=Group.symmetric(3)).order() == 2
    assert ermine.minimal((5, 3, 5)) == (0, 1, 0)
    forms = [ermine.canonical(x) for x in [({0, 1}, 1), ({7, 90}, 7), ({0, 1}, 2)]]
    assert len(set(forms)) == 2
    assert (forms[1].scheme, forms[1].stabiliser.order()) == ("ermine-1", factorial(89))
    assert ermine.canonical({1}, scheme="fast").scheme == "fast-2"


def test_points_may_have_names() -> None:
    square = Group([Perm.from_cycles("abcd"), {"a": "c", "c": "a"}])
    assert ermine.stabiliser({"a", "b"}, within=square) == Group([Perm.from_cycles("ab", "cd")])
    assert ermine.centraliser(square, within=square).orbits() == [{"b", "d"}, {"a", "c"}]
    assert (
        ermine.intersection(square, Group([Perm.from_cycles("db"), {"x": "y", "y": "x"}])).order()
        == 2
    )
    assert ermine.canonical({"a"}, within=square) == ermine.canonical({"d"}, within=square)
    assert {"a": "b", "b": "a"} not in square
    assert {"a": "b", "b": "a"} not in Group.symmetric(2)
    assert square != Group([[1, 2, 3, 0], [2, 1, 0, 3]])


def test_values_pickle_hash_and_print() -> None:
    group, x = Group.parse("PSL(2,5)"), Perm([1, 0, 2])
    named = Group([Perm.from_cycles("ab")])
    for value in [x, Perm(), group, named, Coset(group, x), ermine.canonical({1}, within=group)]:
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy)) == (value, hash(value))
    for value in [x, group, named, Coset(group, x)]:
        assert eval(repr(value)) == value
    assert pickle.loads(pickle.dumps(x)).to_list() == [1, 0, 2]
    assert repr(Group.symmetric(3000)) == "<Group on 3000 points with 2 generators>"
    huge = Group(Group.symmetric(3000).generators, order=factorial(3000))
    assert pickle.loads(pickle.dumps(huge)).order() == factorial(3000)
    assert (x**-1, x * x, x.order(), (x**2).cycles()) == (x, Perm(), 2, [])


LOOP: list[Any] = []
LOOP.append(LOOP)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: Perm([0, 0]), ValueError, "not a permutation"),
        (lambda: Perm("01"), TypeError, "not str"),
        (lambda: Perm.from_cycles((0, 1), (1, 2)), ValueError, "disjoint"),
        (lambda: Group([[1, 2]]), ValueError, "not a permutation"),
        (lambda: Group([[0.5]]), TypeError, "not float"),
        (lambda: Group([[1, 0]], degree=1), ValueError, "past the degree"),
        (lambda: Group([[1, 0]], order=4), ValueError, "not 4"),
        (lambda: Group.symmetric(10**9), ValueError, "at most"),
        (lambda: Group.symmetric(-1), ValueError, "at least 0"),
        (lambda: Group.parse("PSL(2,6)"), ValueError, "no field"),
        (lambda: ermine.stabiliser({-1}), ValueError, "not -1"),
        (lambda: ermine.stabiliser({10**30}), ValueError, "from 0 to"),
        (lambda: ermine.stabiliser({True}), TypeError, "not bool"),
        (lambda: ermine.stabiliser({"a"}), TypeError, "not str"),
        (lambda: ermine.stabiliser(LOOP), ValueError, "nested"),
        (lambda: ermine.stabiliser({3}, degree=3), ValueError, "degree is 3"),
        (lambda: ermine.stabiliser({3}, within=5), TypeError, "not int"),
        (lambda: ermine.stabiliser({3}, timeout=-1), ValueError, "timeout"),
        (lambda: ermine.stabiliser({3}, colour="x"), TypeError, "unexpected keyword"),
        (lambda: ermine.centraliser(3), TypeError, "not int"),
        (lambda: ermine.minimal([{0}]), ValueError, "minimal image"),
        (lambda: ermine.canonical({0}, scheme="slow"), ValueError, "scheme"),
        (lambda: ermine.intersection(), TypeError, "something"),
        (lambda: ermine.automorphisms([(0, 1)]), TypeError, "networkx, igraph"),
    ],
)
def test_bad_input_names_its_cause(call: Any, error: type[Exception], cause: str) -> None:
    with pytest.raises(error, match=cause):
        call()


def test_the_examples_in_docstrings() -> None:
    runner, names = doctest.DocTestRunner(), vars(ermine)
    for example in doctest.DocTestFinder().find(ermine, module=False, extraglobs=names):
        if "._" not in example.name:
            runner.run(example)
    assert runner.tries > 8
    assert runner.failures == 0


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/python.md",
        "docs/codes.md",
        "docs/colourings.md",
        "docs/subspaces.md",
        "crates/ermine-py/README.md",
    ],
)
def test_the_examples_in_the_docs(page: str) -> None:
    text = (Path(__file__).parents[3] / page).read_text()
    (example,) = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    exec(example, {})


def test_a_copy_keeps_the_points_that_are_fixed() -> None:
    within = Group([{"a": "b", "b": "c", "c": "a"}, {"a": "b", "b": "a"}])
    group = ermine.stabiliser("c", within=within)
    assert Group(group).points == Group(group, order=2).points == ("a", "b", "c")
    assert Group(ermine.stabiliser(("a", "b"), within=within)).points == ("a", "b", "c")
    assert [Group(Group(degree=4), **more).degree for more in [{}, {"order": 1}]] == [4, 4]
    assert Group(Group.symmetric(3), degree=5).degree == 5


def test_a_pickled_answer_keeps_its_order() -> None:
    within = Group.parse("MathieuGroup(24)")
    answers = [ermine.stabiliser({0, 1}, within), ermine.transporter({0}, {1}, within).group]
    for answer, order in zip(answers, [887040, 10200960], strict=True):
        assert pickle.loads(pickle.dumps(answer)).order(timeout=0) == order


def test_groups_and_cosets_can_be_iterated() -> None:
    assert set(Group.symmetric(5)) == set(map(Perm, permutations(range(5))))
    assert list(Group()) == [Perm()]
    coset = ermine.transporter({"a"}, {"b"}, within=Group([{"a": "b", "b": "c", "c": "a"}]))
    assert [x.to_dict() for x in coset] == [{"a": "b", "b": "c", "c": "a"}]
    coset = ermine.transporter({0}, {1}, degree=4)
    assert sorted(x.to_list() for x in coset) == [
        list(images) for images in permutations(range(4)) if images[0] == 1
    ]
    assert len(set(islice(Group.symmetric(30), 100))) == 100
    with pytest.raises(TypeError, match="not Coset"):
        Group(coset)
