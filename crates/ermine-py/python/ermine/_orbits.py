"""One subset, colouring or subspace from each orbit."""

import os
import struct
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from ._group import Group
from ._limits import Limits
from ._matrices import MatrixGroup, Rows, rows_of
from ._parts import Job, Sharing
from ._question import Question
from ._searches import stabiliser
from ._values import from_decimal, is_whole, to_decimal, whole

_Path: TypeAlias = "str | os.PathLike[str] | None"
_Counts: TypeAlias = int | Sequence[int]


class _AnyOrbit:
    __slots__ = ("_group", "_order", "_points")

    def __init__(self, points: bytes, order: str | None, group: Any) -> None:
        self._points, self._order, self._group = points, order, group

    def _numbers(self) -> tuple[int, ...]:
        return struct.unpack(f"<{len(self._points) // 4}I", self._points)

    @property
    def stabiliser_order(self) -> int:
        """The order of the representative's stabiliser, which is known."""
        return 1 if self._order is None else from_decimal(self._order)

    @property
    def length(self) -> int:
        """The number of objects in the orbit."""
        return int(self._group.order() // self.stabiliser_order)

    def _shown(self, representative: Any) -> str:
        return f"<{type(self).__name__} of {representative}, of length {to_decimal(self.length)}>"

    stabilizer_order = stabiliser_order


class Orbit(_AnyOrbit):
    """An orbit on subsets, as `orbits` gives it."""

    __slots__ = ()

    @property
    def representative(self) -> frozenset[Any]:
        """One of its sets."""
        numbers, names = self._numbers(), self._group._names
        return frozenset(numbers if names is None else [names[number] for number in numbers])

    @property
    def stabiliser(self) -> Group:
        """That of the representative, by a search."""
        return stabiliser(self.representative, self._group)

    def __repr__(self) -> str:
        return self._shown(set(self.representative))

    stabilizer = stabiliser


class ColouringOrbit(_AnyOrbit):
    """An orbit on colourings, as `colourings` gives it."""

    __slots__ = ()

    @property
    def representative(self) -> dict[Any, int]:
        """One of its colourings: the colour of each site, counting from 0."""
        pairs = zip(self._group.points, self._numbers(), strict=True)
        return {point: colour - 1 for point, colour in pairs if colour}

    @property
    def stabiliser(self) -> Group:
        """That of the representative, by a search."""
        classes: dict[int, set[Any]] = {}
        for point, colour in self.representative.items():
            classes.setdefault(colour, set()).add(point)
        return stabiliser(list(classes.values()), self._group)

    def __repr__(self) -> str:
        return self._shown(self.representative)

    stabilizer = stabiliser


class SubspaceOrbit(_AnyOrbit):
    """An orbit on subspaces, as `subspaces` gives it."""

    __slots__ = ()

    @property
    def representative(self) -> Rows:
        """The basis of one of its subspaces, in reduced echelon form."""
        entries, width = self._numbers(), self._group.dimension
        return rows_of(entries[at : at + width] for at in range(0, len(entries), width))

    @property
    def stabiliser(self) -> MatrixGroup:
        """That of the representative, by a search."""
        group: MatrixGroup = self._group
        return group.stabiliser(self.representative)

    def __repr__(self) -> str:
        return self._shown(self.representative)

    stabilizer = stabiliser


class _Test:
    """The caller's test, shown its objects in the caller's terms."""

    def __init__(self, test: Callable[[Any], Any], kind: type, names: Sequence[Any] | None) -> None:
        if not callable(test):
            raise TypeError(f"hereditary must be a function, not {type(test).__name__}")
        self.test, self.kind, self.names = test, kind, names
        self.name = getattr(test, "__qualname__", type(test).__name__)

    def __call__(self, raw: Any) -> Any:
        if self.kind is tuple:
            return self.test(rows_of(raw))
        if (names := self.names) is not None:
            raw = [(names[x[0]], x[1]) if self.kind is dict else names[x] for x in raw]
        return self.test(self.kind(raw))


def _question(within: Any, degree: int | None, timeout: float | None) -> Question:
    if within is None and degree is None:
        raise TypeError("give the group as within=, or the degree of a symmetric one")
    return Question(Group.symmetric(degree or 0) if within is None else within, degree, timeout)


def _groups(question: Question) -> tuple[Group, Group]:
    """The group that workers get, which has no names, and the caller's on all the points."""
    assert question.within is not None, "there is a group"
    is_whole_group = question.degree == question.within.degree
    return Group._of(
        question.cosets[0][0]
    ), question.within if is_whole_group else question.subgroup()


def _run_of(size: int | range, what: str, bound: str, most: int) -> tuple[int, int]:
    sizes = size if isinstance(size, range) else range(whole(size, f"the {what}"), size + 1)
    if sizes.step != 1 or not sizes or sizes[0] < 0 or sizes[-1] > most:
        raise ValueError(f"the {what}s must be a run of numbers from 0 to {bound}, {most}")
    return sizes[0], sizes[-1]


def orbits(
    size: int | range,
    within: Any = None,
    *,
    avoid: Iterable[Iterable[Any]] = (),
    hereditary: Callable[[frozenset[Any]], Any] | None = None,
    degree: int | None = None,
    part: tuple[int, int] | None = None,
    client: Any = None,
    parts: int | None = None,
    checkpoint: _Path = None,
    timeout: float | None = None,
) -> Iterator[Orbit]:
    """The orbits on the subsets of a size, or of a range of sizes, as they are found.

    Only subsets that hold no image of a set in `avoid` count, and that pass `hereditary`. That must
    be constant on orbits, and true of every subset of a set that passes.

    `part=(i, n)` does one of n disjoint parts, for i in `range(n)`. A Dask `client` spreads `parts`
    of them over its workers. Finished parts are kept in the folder `checkpoint`, and the same call
    gives those again and goes on. The time limit runs from this call.

    >>> sorted(orbit.length for orbit in orbits(2, within=Group([[1, 2, 3, 0]])))
    [2, 4]
    """
    question = _question(within, degree, timeout)
    points, numbering = question.degree, question.numbering
    sets = [sorted(numbering.number(point) for point in members) for members in avoid]
    if numbering.degree > points:
        raise ValueError("a set to avoid has a point that the group does not")
    sizes, (plain, group) = _run_of(size, "size", "the degree", points), _groups(question)
    test = None if hereditary is None else _Test(hereditary, frozenset, numbering.names)
    job = Job("of_subsets", plain, (points, sizes, sets), test)
    sharing = Sharing(part, client, parts, checkpoint, question.limits)
    return sharing.run(job, lambda found, order: Orbit(found, order, group))


def colourings(
    colours: _Counts | Mapping[Any, _Counts],
    within: Any = None,
    *,
    hereditary: Callable[[dict[Any, int]], Any] | None = None,
    degree: int | None = None,
    part: tuple[int, int] | None = None,
    client: Any = None,
    parts: int | None = None,
    checkpoint: _Path = None,
    timeout: float | None = None,
) -> Iterator[ColouringOrbit]:
    """The orbits on colourings, as they are found. Colours are never interchanged.

    `colours` is a number of them, or a count for each. Or it is a dict that gives either for each
    of some disjoint unions of orbits, as ranges, tuples or frozensets; their colours are numbered
    on from each other. `hereditary` is shown the colours of some sites. The rest is as in `orbits`.

    >>> len(list(colourings([2, 1, 1], within=Group([[1, 2, 3, 0]]))))
    3
    """
    question = _question(within, degree, timeout)
    given = colours.items() if isinstance(colours, Mapping) else [(None, colours)]
    palettes = [(_sites(sites, question), *_counts(counts)) for sites, counts in given]
    (plain, group), names = _groups(question), question.numbering.names
    test = None if hereditary is None else _Test(hereditary, dict, names)
    job = Job("of_colourings", plain, (question.degree, palettes), test)
    _check(group, palettes)
    sharing = Sharing(part, client, parts, checkpoint, question.limits)
    return sharing.run(job, lambda found, order: ColouringOrbit(found, order, group))


def _sites(sites: Any, question: Question) -> list[int] | None:
    if sites is None:
        return None
    if isinstance(sites, str) or not isinstance(sites, Iterable):
        raise TypeError(f"sites are a range, a tuple or a frozenset, not {type(sites).__name__}")
    numbering, before = question.numbering, question.degree
    numbers = sorted({numbering.number(site) for site in sites})
    if numbering.names is not None and numbering.degree > before:
        raise ValueError("a site is not one of the group's points")
    return numbers


def _counts(counts: Any) -> tuple[int, list[int] | None]:
    if is_whole(counts) or not isinstance(counts, Iterable):
        return whole(counts, "the number of colours", 1), None
    each = [whole(count, "a count") for count in counts]
    return len(each), each


def _check(group: Group, palettes: list[tuple[list[int] | None, int, list[int] | None]]) -> None:
    """At the call, and with the caller's names for the points."""
    taken: set[Any] = set()
    for numbers, _, counts in palettes:
        sites = set(group.points) if numbers is None else {group.points[at] for at in numbers}
        if counts is not None and sum(counts) != len(sites):
            raise ValueError(
                f"the counts add up to {sum(counts)}, but there are {len(sites)} sites"
            )
        if shared := sites & taken:
            raise ValueError(f"site {shared.pop()!r} is given two lists of colours")
        for orbit in group.orbits():
            if not sites.isdisjoint(orbit) and (outside := set(orbit) - sites):
                raise ValueError(
                    f"sites must be a union of orbits, but these lack {outside.pop()!r}"
                )
        taken |= sites


def subspaces(
    dimension: int | range,
    within: MatrixGroup,
    *,
    hereditary: Callable[[Rows], Any] | None = None,
    part: tuple[int, int] | None = None,
    client: Any = None,
    parts: int | None = None,
    checkpoint: _Path = None,
    timeout: float | None = None,
) -> Iterator[SubspaceOrbit]:
    """The orbits on the subspaces of a dimension, or of a range of them, as they are found.

    `hereditary` is shown a basis, and must be true of every subspace of one that passes. The rest
    is as in `orbits`.

    >>> sorted(orbit.length for orbit in subspaces(2, MatrixGroup.parse("Sp(4,3)")))
    [40, 90]
    """
    if not isinstance(within, MatrixGroup):
        raise TypeError(f"within must be a MatrixGroup, not {type(within).__name__}")
    dimensions = _run_of(dimension, "dimension", "that of the space", within.dimension)
    test = None if hereditary is None else _Test(hereditary, tuple, None)
    sharing = Sharing(part, client, parts, checkpoint, Limits(timeout))
    job = Job("of_subspaces", within, (dimensions,), test)
    return sharing.run(job, lambda found, order: SubspaceOrbit(found, order, within))
