from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias, final

__all__ = [
    "VERSION",
    "Classifier",
    "Code",
    "Codes",
    "Elements",
    "Group",
    "MatrixGroup",
    "Object",
    "Orbits",
    "Stopped",
    "are_places",
    "edges",
    "encode",
    "graph",
    "image",
    "perm",
    "small_image",
    "solve",
]

_Images: TypeAlias = dict[int, int] | Sequence[int]
_Map: TypeAlias = tuple[dict[int, int], bytes, int]
_Test: TypeAlias = Callable[[Any], Any] | None

VERSION: str

class Stopped(Exception): ...

@final
class Group:
    @staticmethod
    def generated(
        degree: int, generators: Sequence[_Images], order: str | None, is_proved: bool
    ) -> Group: ...
    @staticmethod
    def giant(degree: int, is_alternating: bool) -> Group: ...
    @staticmethod
    def parse(text: str) -> tuple[Group, list[str]]: ...
    @property
    def degree(self) -> int: ...
    def order(self, timeout: float | None) -> str: ...
    def generators(self) -> list[dict[int, int]]: ...
    def normal_generators(self) -> list[dict[int, int]]: ...
    def known_order(self) -> str | None: ...
    def elements(self) -> Elements: ...
    def orbits(self) -> list[list[int]]: ...
    def contains(self, perm: _Images) -> bool: ...
    def is_subgroup_of(self, other: Group) -> bool: ...

@final
class Code:
    @staticmethod
    def spanned(field: int, rows: Sequence[bytes]) -> Code: ...
    def basis(self) -> list[bytes]: ...
    def apply(self, images: _Images, scalars: bytes, frobenius: int) -> Code: ...
    def canonical(
        self, group: Group, equivalence: str, scheme: str, timeout: float | None
    ) -> tuple[Code, _Map, Group, str]: ...

@final
class Codes:
    @staticmethod
    def between(pairs: Sequence[tuple[Code, Code]], equivalence: str) -> Codes: ...
    def lift(
        self, solution: _Images, group: Group, timeout: float | None
    ) -> tuple[_Map, list[_Map], str]: ...

@final
class Elements:
    def take(self, count: int) -> list[dict[int, int]]: ...

@final
class Object:
    @property
    def degree(self) -> int: ...

@final
class MatrixGroup:
    @staticmethod
    def generated(
        size: int, dimension: int, generators: Sequence[Sequence[bytes]]
    ) -> MatrixGroup: ...
    @staticmethod
    def parse(text: str) -> MatrixGroup: ...
    def content(self) -> tuple[int, int, list[list[bytes]]]: ...
    def order(self, timeout: float | None) -> str: ...
    def canonical(
        self, rows: Sequence[bytes], timeout: float | None
    ) -> tuple[list[bytes], list[bytes], MatrixGroup, str]: ...
    def transporter(
        self, source: Sequence[bytes], target: Sequence[bytes], timeout: float | None
    ) -> list[bytes] | None: ...

@final
class Classifier:
    @staticmethod
    def of_subsets(
        group: Group,
        degree: int,
        sizes: tuple[int, int],
        avoid: Sequence[Iterable[int]],
        test: _Test,
    ) -> Classifier: ...
    @staticmethod
    def of_colourings(
        group: Group,
        degree: int,
        palettes: Sequence[tuple[Iterable[int] | None, int, Sequence[int] | None]],
        test: _Test,
    ) -> Classifier: ...
    @staticmethod
    def of_subspaces(
        group: MatrixGroup, dimensions: tuple[int, int], test: _Test
    ) -> Classifier: ...
    def start(self, part: int, parts: int) -> Orbits: ...
    def describe(self) -> str: ...
    def check_total(self, total: str) -> None: ...

@final
class Orbits:
    def advance(self, count: int, timeout: float | None) -> bool: ...
    def take(self) -> bytes: ...

def encode(value: Any, other: Callable[[Any], Any], timeout: float | None) -> Object: ...
def are_places(nodes: list[Any]) -> bool: ...
def edges(
    nodes: Iterable[Any], adjacency: Iterable[tuple[Any, Iterable[Any]]], is_directed: bool
) -> list[tuple[int, int]]: ...
def perm(images: _Images, degree: int) -> Object: ...
def graph(
    is_directed: bool,
    edges: Iterable[tuple[int, int]],
    edge_labels: Sequence[int],
    node_labels: Sequence[tuple[int, int]],
    degree: int,
) -> Object: ...
def solve(
    degree: int,
    cosets: Sequence[tuple[Group, _Images | None]],
    pairs: Sequence[tuple[Object, Object]],
    others: tuple[Group | None, Codes | None],
    wants_all: bool,
    timeout: float | None,
) -> tuple[dict[int, int], Group | None] | None: ...
def image(
    degree: int, group: Group | None, object: Object, scheme: str, timeout: float | None
) -> tuple[list[int], Group | None, str, bytes]: ...
def small_image(
    is_directed: bool, edges: Iterable[Any], nodes: int | Sequence[Any], scheme: str
) -> tuple[list[int], str, bytes] | None: ...
