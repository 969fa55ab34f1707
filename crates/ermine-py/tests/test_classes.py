"""Colourings, subspaces, hereditary tests, and runs that are kept in a folder."""

import pickle
from itertools import islice, product
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import ermine
from ermine import Code, Group, MatrixGroup

SQUARE = Group([{"a": "b", "b": "c", "c": "d", "d": "a", "x": "y", "y": "x"}, {"a": "c", "c": "a"}])


def test_colourings_agree_with_brute_force() -> None:
    def least(colouring: dict[str, int]) -> tuple[int, ...]:
        return min(tuple(colouring[g(point)] for point in "abcdxy") for g in SQUARE)

    every = [
        dict(zip("abcdxy", own, strict=True)) for own in product(*[range(3)] * 4, *[(3, 4)] * 2)
    ]
    every = [own for own in every if own["x"] != own["y"]]
    colours = {tuple("abcd"): 3, frozenset("xy"): [1, 1]}

    def is_proper(own: dict[str, int]) -> bool:
        return all(own.get(a, a) != own.get(b, b) for a, b in ["ab", "bc", "cd", "da"])

    for test in [None, is_proper]:
        found = list(ermine.colourings(colours, SQUARE, hereditary=test))
        kept = list(filter(test, every))
        assert sorted(least(orbit.representative) for orbit in found) == sorted({*map(least, kept)})
        assert sum(orbit.length for orbit in found) == len(kept)
        assert all(orbit.stabiliser.order() == orbit.stabiliser_order for orbit in found)


def test_bad_colours_are_refused_at_the_call() -> None:
    bad: list[tuple[Any, str]] = [
        ([2, 2], "add up to 4"),
        ({("a", "b"): 2}, "lack '[cd]'"),
        ({("z",): 2}, "not one of"),
        ({("x", "y"): 2, ("y", "x"): 2}, "two lists"),
        (0, "at least 1"),
    ]
    for colours, words in bad:
        with pytest.raises(ValueError, match=words):
            ermine.colourings(colours, SQUARE)


def test_a_test_passes_on_what_it_raises() -> None:
    with pytest.raises(ZeroDivisionError):
        list(ermine.orbits(3, degree=5, hereditary=lambda some: 1 / (2 - len(some))))
    assert len(list(ermine.orbits(2, SQUARE, hereditary=lambda some: some <= {*"abcd"}))) == 2


def test_subspaces_and_their_forms() -> None:
    unit = np.eye(8, dtype=int)
    group = MatrixGroup([np.roll(unit, 1, axis=1), unit[[1, 0, *range(2, 8)]]])

    def is_doubly_even(basis: Any) -> bool:
        rows = np.array(basis).reshape(-1, 8)
        return not (rows.sum(axis=1) % 4).any() and not (rows @ rows.T % 2).any()

    (hamming,) = ermine.subspaces(4, group, hereditary=is_doubly_even)
    assert (hamming.length, hamming.stabiliser.order()) == (30, 1344)
    moved = Code(np.array(hamming.representative)[:, [3, 0, 1, 2, 4, 5, 6, 7]])
    there = group.transporter(moved, hamming.representative)
    assert Code(np.array(moved.rows) @ np.array(there) % 2) == Code(hamming.representative)
    copy = pickle.loads(pickle.dumps(group))
    assert {copy.canonical(moved)} == {group.canonical(hamming.representative)}
    assert group.transporter(moved, unit[:4]) is None
    assert [orbit.representative for orbit in ermine.subspaces(0, group)] == [()]


def test_bad_matrices_are_refused() -> None:
    for generators, words in [
        ([[[1, 1], [1, 1]]], "singular"),
        ([[[1, 0], [1]]], "entries"),
        ([[[2]]], "GF"),
        ([], "identity"),
    ]:
        with pytest.raises(ValueError, match=words):
            MatrixGroup(generators)
    with pytest.raises(ValueError, match="too many points"):
        MatrixGroup.parse("GL(30,2)")
    with pytest.raises(ValueError, match="of the space, 3"):
        ermine.subspaces(4, MatrixGroup.parse("GL(3,2)"))


def test_a_folder_keeps_the_finished_parts(tmp_path: Path) -> None:
    group, calls = Group.parse("Dihedral(14)"), []

    def run(**options: Any) -> Any:
        return ermine.colourings(
            [5, 5, 4], group, hereditary=lambda own: not calls.append(own), **options
        )

    def lines(orbits: Any) -> list[str]:
        return sorted(map(repr, orbits))

    whole = lines(run())
    assert len(list(islice(run(checkpoint=tmp_path, parts=8), 4000))) == 4000
    assert 0 < len(list(tmp_path.glob("part-*"))) < 8
    assert lines(run(checkpoint=tmp_path)) == whole
    calls.clear()
    assert lines(run(checkpoint=tmp_path)) == whole
    assert not calls
    (tmp_path / "part-3").write_bytes(b"cut")
    assert lines(run(checkpoint=tmp_path)) == whole
    with pytest.raises(ValueError, match="another question"):
        ermine.colourings([4, 4, 6], group, checkpoint=tmp_path)


def test_the_totals_of_the_parts_are_checked(tmp_path: Path) -> None:
    assert (
        len(list(ermine.orbits(4, Group.parse("Cyclic(12)"), checkpoint=tmp_path, parts=1))) == 43
    )
    (tmp_path / "part-0").write_bytes(bytes(8))
    with pytest.raises(ValueError, match="add up to 0, and not to 495"):
        list(ermine.orbits(4, Group.parse("Cyclic(12)"), checkpoint=tmp_path))
