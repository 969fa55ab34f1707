"""The graphs of networkx and igraph, as numbered edges with numbered colours."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from enum import Enum
from numbers import Real
from typing import Any, TypeAlias

from . import _ermine
from ._numbering import Numbering
from ._values import is_instance

Colour: TypeAlias = str | Sequence[str] | Mapping[Any, Any] | None
"""The name of an attribute, several names, or a colour for each node or edge."""


def is_graph(value: object) -> bool:
    return is_instance(value, "networkx", "Graph") or is_instance(value, "igraph", "Graph")


class Drawing:
    """What the search needs of a graph. An edge is a pair of places in `nodes`."""

    def __init__(self, graph: Any, node_colour: Colour = None, edge_colour: Colour = None) -> None:
        if not is_graph(graph):
            raise TypeError(f"expected a graph of networkx or igraph, not {type(graph).__name__}")
        self.is_directed: bool = graph.is_directed()
        is_networkx = is_instance(graph, "networkx", "Graph")
        self.nodes, self.edges, may_repeat = (_of_networkx if is_networkx else _of_igraph)(graph)

        def node_values(key: str) -> list[Any]:
            if is_networkx:
                return [value for _, value in graph.nodes(data=key)]
            return list(graph.vs[key]) if key in graph.vs.attributes() else [None] * graph.vcount()

        def edge_values(key: str) -> list[Any]:
            if is_networkx:
                return [value for _, _, value in graph.edges(data=key)]
            return list(graph.es[key]) if key in graph.es.attributes() else [None] * graph.ecount()

        def edge_value(colours: Mapping[Any, Any], edge: tuple[int, int]) -> Any:
            a, b = self.nodes[edge[0]], self.nodes[edge[1]]
            return colours.get((a, b), None if self.is_directed else colours.get((b, a)))

        self.node_colours = _colours(node_colour, node_values, self.nodes, lambda c, x: c.get(x))
        colours = _colours(edge_colour, edge_values, self.edges, edge_value)
        # The edges between two nodes become one, whose colour is theirs as a multiset.
        self.edge_colours: list[Any] = []
        if colours or may_repeat:
            bundles: dict[tuple[int, int], dict[Any, int]] = defaultdict(lambda: defaultdict(int))
            for (a, b), colour in zip(self.edges, colours or [None] * len(self.edges), strict=True):
                bundles[(a, b) if self.is_directed or a <= b else (b, a)][colour] += 1
            self.edges = list(bundles)
            self.edge_colours = [
                None if bundle == {None: 1} else frozenset(bundle.items())
                for bundle in bundles.values()
            ]

    def numbering(self) -> Numbering:
        return Numbering(len(self.nodes), None if isinstance(self.nodes, range) else self.nodes)

    def encode(
        self, numbering: Numbering, palette: dict[Any, int]
    ) -> tuple[_ermine.Object, list[int]]:
        """As an object, with the numbers of its nodes."""
        edges, numbers = self.edges, list(range(len(self.nodes)))
        if isinstance(self.nodes, range) and numbering.names is None:
            numbering.degree = max(numbering.degree, len(numbers))
        elif numbers != (numbers := [numbering.number(node) for node in self.nodes]):
            edges = [(numbers[a], numbers[b]) for a, b in edges]
        edge_labels = [palette.setdefault(colour, len(palette)) for colour in self.edge_colours]
        node_labels = [
            (number, palette.setdefault(colour, len(palette)))
            for number, colour in zip(numbers, self.node_colours, strict=False)
        ]
        graph = _ermine.graph(self.is_directed, edges, edge_labels, node_labels, numbering.degree)
        return graph, numbers

    def palette(self) -> dict[Any, int]:
        """Numbers for its colours that depend on the colours alone."""
        colours = {*self.node_colours, *self.edge_colours} - {None}
        try:
            return {colour: at for at, colour in enumerate([None, *sorted(colours, key=_rank)])}
        except TypeError as error:
            raise TypeError(
                f"a canonical form needs colours that can be ordered: {error}"
            ) from None


def _of_networkx(graph: Any) -> tuple[Sequence[Any], list[tuple[int, int]], bool]:
    nodes = list(graph)
    if all(type(node) is int for node in nodes) and nodes == list(range(len(nodes))):
        return range(len(nodes)), list(iter(graph.edges())), graph.is_multigraph()
    places = {node: place for place, node in enumerate(nodes)}
    return nodes, [(places[a], places[b]) for a, b in graph.edges()], graph.is_multigraph()


def _of_igraph(graph: Any) -> tuple[Sequence[Any], list[tuple[int, int]], bool]:
    nodes: Sequence[Any] = range(graph.vcount())
    if "name" in graph.vs.attributes():
        nodes = graph.vs["name"]
        if len(set(nodes)) < len(nodes):
            raise ValueError("two vertices have the same name")
    return nodes, graph.get_edgelist(), graph.has_multiple()


def _colours(
    chosen: Colour,
    values: Callable[[str], list[Any]],
    parts: Sequence[Any],
    look_up: Callable[[Mapping[Any, Any], Any], Any],
) -> list[Any]:
    """A colour for each part, or none at all."""
    if chosen is None:
        return []
    if isinstance(chosen, Mapping):
        return [_frozen(look_up(chosen, part)) for part in parts]
    keys = [chosen] if isinstance(chosen, str) else chosen
    if not isinstance(keys, Iterable) or not all(isinstance(key, str) for key in keys):
        raise TypeError("a colour is chosen by the name of an attribute, a list of them or a dict")
    columns = [[_frozen(value) for value in values(key)] for key in keys]
    for key, column in zip(keys, columns, strict=True):
        if column and all(value is None for value in column):
            raise ValueError(f"nothing in the graph has the attribute {key!r}")
    return columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))


def _frozen(colour: Any) -> Hashable:
    if isinstance(colour, list | tuple):
        return tuple(map(_frozen, colour))
    if isinstance(colour, set):
        return frozenset(colour)
    if not isinstance(colour, Hashable):
        raise TypeError(f"a colour must be hashable, not {type(colour).__name__}")
    if colour != colour:
        raise ValueError("NaN cannot be a colour, since it equals nothing")
    return colour


def _rank(colour: Any) -> tuple[str, Any]:
    """Orders colours of mixed types, in the same way in every process."""
    if hasattr(colour, "item"):
        colour = colour.item()  # NumPy's scalars equal Python's.
    if colour is None:
        return "", 0
    for kind in (Real, str, bytes):
        if isinstance(colour, kind):
            return kind.__name__, colour
    if isinstance(colour, tuple):
        return "tuple", [_rank(part) for part in colour]
    if isinstance(colour, frozenset):
        return "frozenset", sorted(map(_rank, colour))
    name = f"{type(colour).__module__}.{type(colour).__qualname__}"
    return name, colour.name if isinstance(colour, Enum) else colour


def chosen_colours(spellings: dict[str, Colour]) -> tuple[Colour, Colour]:
    """The node and the edge colours among keyword arguments, in either spelling."""
    options = {key.replace("color", "colour"): value for key, value in spellings.items()}
    for key in spellings:
        if key.replace("color", "colour") not in ("node_colour", "edge_colour"):
            raise TypeError(f"unexpected keyword argument {key!r}")
    if len(options) < len(spellings):
        raise TypeError("a colour is given in both spellings")
    return options.get("node_colour"), options.get("edge_colour")
