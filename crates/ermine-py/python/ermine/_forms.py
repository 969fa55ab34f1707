"""Canonical and minimal images."""

import struct
from dataclasses import dataclass, field
from typing import Any

from . import _ermine
from ._graphs import Colour, Drawing, is_graph
from ._group import Group
from ._numbering import Numbering
from ._perm import Perm
from ._question import MOST_NESTING, Question, is_name
from ._searches import stabiliser
from ._values import is_sympy_group, is_sympy_perm

_NO_NODE = 2**32 - 1


@dataclass(frozen=True)
class CanonicalGraph:
    """A graph whose nodes are numbers."""

    is_directed: bool
    nodes: range | frozenset[int]
    _numbers: bytes = field(repr=False)
    _palette: tuple[Any, ...] = field(repr=False)

    @property
    def node_colours(self) -> dict[int, Any]:
        """The colour of each node that has one."""
        triples = struct.iter_unpack("<III", self._numbers)
        return {a: self._palette[label] for a, b, label in triples if b == _NO_NODE}

    @property
    def edges(self) -> list[tuple[int, int, Any]]:
        """The two ends of each edge, and its colour or None."""
        return [
            (a, b, colour)
            for a, b, label in struct.iter_unpack("<III", self._numbers)
            if b != _NO_NODE
            for colour, count in self._palette[label] or [(None, 1)]
            for _ in range(count)
        ]


@dataclass(frozen=True)
class Canonical:
    """A canonical form. Two are equal exactly when their objects lie in one orbit.

    That holds for forms of one `scheme`, within one group. `image` is the chosen object, with
    frozensets and tuples for sets and lists, or a `CanonicalGraph`.
    """

    image: Any
    scheme: str
    _points: Any = field(compare=False, repr=False)
    _images: Any = field(compare=False, repr=False)
    _stabiliser: Any = field(compare=False, repr=False)

    @property
    def labelling(self) -> dict[Any, Any]:
        """Where each point or node of the object is in the image."""
        return dict(zip(self._points, self._images, strict=True))

    @property
    def stabiliser(self) -> Group:
        """That of the object: for a graph, its automorphisms."""
        found = self._stabiliser
        return found if isinstance(found, Group) else stabiliser(found[0])

    labeling = labelling
    stabilizer = stabiliser


def canonical(
    x: Any,
    within: Any = None,
    *,
    scheme: str = "ermine-1",
    degree: int | None = None,
    timeout: float | None = None,
    **colours: Colour,
) -> Canonical:
    """One form for the whole orbit of an object or a graph.

    Forms of the scheme "ermine-1" are the same in every release. Those of "fast" may change, but
    hard graphs are far quicker.

    >>> canonical({(0, 1), (1, 2)}) == canonical({(7, 3), (3, 5)})
    True
    """
    if scheme == "least":
        raise ValueError("for the least image, use minimal()")
    question = Question(within, degree, timeout, colours, [x])
    with question.limits:
        drawn = question.draw(x)
        if isinstance(drawn, Drawing):
            return _of_graph(question, drawn, scheme)
        _refuse_graphs(x)
        images, raw, name, _ = _image(question, question.encode(x), scheme)
    numbering = question.numbering
    points = [numbering.name(number) for number in range(len(images))]
    perm = numbering.perm({at: image for at, image in enumerate(images) if at != image})
    found = (_act(x, Perm(), numbering),) if raw is None else question.group(raw)
    return Canonical(_act(x, perm, numbering), name, points, [perm(p) for p in points], found)


def _of_graph(question: Question, drawing: Drawing, scheme: str) -> Canonical:
    if question.within is None:
        question.numbering, question.stated = drawing.numbering(), None
        question.cosets.append((_ermine.Group.giant(len(drawing.nodes), False), None))
    question.palette = drawing.palette()
    images, raw, name, numbers = _image(question, question.encode(drawing, is_alone=True), scheme)
    nodes: range | frozenset[int] = range(len(images))
    if question.within is not None:
        images = [images[question.numbering.number(node)] for node in drawing.nodes]
        nodes = nodes if len(images) == len(nodes) else frozenset(images)
    assert raw is not None, "there is a group"
    graph = CanonicalGraph(drawing.is_directed, nodes, numbers, tuple(question.palette))
    return Canonical(graph, name, drawing.nodes, images, question.group(raw))


def _image(
    question: Question, x: _ermine.Object, scheme: str
) -> tuple[list[int], _ermine.Group | None, str, bytes]:
    if question.cosets:
        group = question.cosets[0][0]
    elif question.stated is not None:
        group = _ermine.Group.giant(question.degree, False)
    elif question.numbering.names is None:
        group = None
    else:
        raise ValueError("for an image of names, give the group that it is within")
    return _ermine.image(question.degree, group, x, scheme, question.limits.left())


def minimal(
    x: Any, within: Any = None, *, degree: int | None = None, timeout: float | None = None
) -> Any:
    """The lexicographically least image of a set or a list of points, as a frozenset or a tuple.

    >>> sorted(minimal({1, 4}, within=Group([[1, 2, 3, 4, 0]])))
    [0, 2]
    """
    question = Question(within, degree, timeout)
    with question.limits:
        images = _image(question, question.encode(x), "least")[0]
    return _act(x, question.numbering.perm(dict(enumerate(images))), question.numbering)


def _refuse_graphs(x: Any, depth: int = 0) -> None:
    if is_graph(x):
        raise TypeError("a graph has a canonical form only on its own, not inside another object")
    if isinstance(x, set | frozenset | tuple | list) and depth < MOST_NESTING:
        for member in x:
            if type(member) is not int:
                _refuse_graphs(member, depth + 1)


def _act(x: Any, perm: Perm, numbering: Numbering) -> Any:
    """The image of an object, in hashable form."""
    if type(x) is int or is_name(x, numbering):
        return perm(x)
    if isinstance(x, set | frozenset):
        return frozenset(_act(member, perm, numbering) for member in x)
    if isinstance(x, tuple | list | range):
        return tuple(_act(member, perm, numbering) for member in x)
    if isinstance(x, Perm) or is_sympy_perm(x):
        return ~perm * Perm(x) * perm
    if isinstance(x, Group) or is_sympy_group(x):
        return Group([~perm * Perm(g) * perm for g in x.generators])
    return perm(int(x))
