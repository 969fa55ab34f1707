"""One set from each orbit on subsets."""

import struct
import time
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import Any, TypeAlias

from . import _cluster, _ermine
from ._group import Group
from ._limits import Limits, stop
from ._question import Question
from ._searches import stabiliser
from ._values import from_decimal, to_decimal, whole

_Found: TypeAlias = tuple[list[bytes], list[str | None]]
_PARTS_FOR_A_THREAD = 16


class Orbit:
    """An orbit on subsets, as `orbits` gives it."""

    __slots__ = ("_group", "_order", "_points")

    def __init__(self, points: bytes, order: str | None, group: Group) -> None:
        self._points, self._order, self._group = points, order, group

    @property
    def representative(self) -> frozenset[Any]:
        """One of its sets."""
        numbers = struct.unpack(f"<{len(self._points) // 4}I", self._points)
        names = self._group._names
        return frozenset(numbers if names is None else [names[number] for number in numbers])

    @property
    def stabiliser_order(self) -> int:
        """The order of that set's stabiliser, which is known."""
        return 1 if self._order is None else from_decimal(self._order)

    @property
    def length(self) -> int:
        """The number of sets in the orbit."""
        return self._group.order() // self.stabiliser_order

    @property
    def stabiliser(self) -> Group:
        """That of the representative, by a search."""
        return stabiliser(self.representative, self._group)

    def __repr__(self) -> str:
        return f"<Orbit of {set(self.representative)}, of length {to_decimal(self.length)}>"

    stabilizer = stabiliser
    stabilizer_order = stabiliser_order


class _Classification:
    """All that a worker needs."""

    def __init__(self, group: Group, degree: int, sizes: range, avoid: list[list[int]]) -> None:
        self.group, self.degree, self.sizes, self.avoid = group, degree, sizes, avoid
        self.version = _ermine.VERSION

    def find(self, part: int, parts: int, limits: Limits) -> Iterator[_Found]:
        if self.version != _ermine.VERSION:
            raise RuntimeError(f"a worker has ermine {_ermine.VERSION}, not {self.version}")
        sizes = self.sizes[0], self.sizes[-1]
        search = _ermine.Orbits.start(
            self.group._raw, self.degree, sizes, self.avoid, (part, parts)
        )
        count, has_more = 1, True
        while has_more:
            start = time.monotonic()
            try:
                has_more = search.advance(count, limits.left())
            except _ermine.Stopped as stopped:
                if not stopped.args[0]:
                    yield search.take()
                raise
            # Many at once while they come quickly, so that few are ever held back for long.
            count = min(2 * count, 1024) if time.monotonic() - start < 0.002 else max(count // 4, 1)
            yield search.take()


def _part(job: _Classification, part: int, parts: int, timeout: float | None) -> _Found:
    sets, orders = [], []
    with Limits(timeout) as limits:
        for found in job.find(part, parts, limits):
            sets += found[0]
            orders += found[1]
    return sets, orders


def orbits(
    size: int | range,
    within: Any = None,
    *,
    avoid: Iterable[Iterable[Any]] = (),
    degree: int | None = None,
    part: tuple[int, int] | None = None,
    client: Any = None,
    parts: int | None = None,
    timeout: float | None = None,
) -> Iterator[Orbit]:
    """The orbits on the subsets of a size, or of a range of sizes, as they are found.

    Only subsets that hold no image of a set in `avoid` count. `part=(i, n)` does one of n disjoint
    parts, for i in `range(n)`. A Dask `client` spreads `parts` of them over its workers. The time
    limit runs from this call.

    >>> sorted(orbit.length for orbit in orbits(2, within=Group([[1, 2, 3, 0]])))
    [2, 4]
    """
    if within is None and degree is None:
        raise TypeError("give the group as within=, or the degree of a symmetric one")
    question = Question(Group.symmetric(degree or 0) if within is None else within, degree, timeout)
    assert question.within is not None, "there is a group"
    points, numbering = question.degree, question.numbering
    sets = [[numbering.number(point) for point in members] for members in avoid]
    if numbering.degree > points:
        raise ValueError("a set to avoid has a point that the group does not")
    sizes = size if isinstance(size, range) else range(whole(size, "the size"), size + 1)
    if sizes.step != 1 or not sizes or sizes[0] < 0 or sizes[-1] > points:
        raise ValueError(f"the sizes must be a run of numbers from 0 to the degree, {points}")
    job = _Classification(Group._of(question.cosets[0][0]), points, sizes, sets)
    group = question.within if points == question.within.degree else question.subgroup()
    if client is None:
        if parts is not None:
            raise TypeError("parts= goes with client=; for one part, give part=(i, n)")
        index, count = (whole(number, "a part") for number in part or (0, 1))
        if index >= count:
            raise ValueError(f"part=(i, n) needs i in range(n), not {part}")
        return _stream(job.find(index + 1, count, question.limits), group)
    if part is not None:
        raise TypeError("part= does not go with client=")
    count = _PARTS_FOR_A_THREAD * _cluster.threads(client)
    count = count if parts is None else whole(parts, "parts", 1)
    job.group.order(timeout=question.limits.left())
    calls = ((job, index + 1, count, question.limits.left()) for index in range(count))
    return _stream(_cluster.results(client, _part, calls, question.limits), group)


def _stream(batches: Any, group: Group) -> Iterator[Orbit]:
    given = 0
    try:
        with closing(batches):
            for sets, orders in batches:
                for points, order in zip(sets, orders, strict=True):
                    given += 1
                    yield Orbit(points, order, group)
    except _ermine.Stopped as stopped:
        raise stop(stopped.args[0], given) from None
    except (TimeoutError, KeyboardInterrupt) as error:
        raise stop(not isinstance(error, TimeoutError), given) from None
