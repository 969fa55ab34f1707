"""Linear codes, and the maps between them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _ermine
from ._group import Group
from ._limits import Limits
from ._perm import Perm
from ._values import from_decimal, whole

RawMap = tuple[dict[int, int], bytes, int]


class Code:
    """The span of some rows over the field with `field` elements, at most 256.

    An entry is a number below that. In base p, its digits are the coefficients of a polynomial in
    a primitive element. The rows need not be independent. Equal codes compare equal.

    >>> Code([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    Code([[1, 0, 1], [0, 1, 1]], field=2)
    """

    __slots__ = ("_field", "_length", "_raw", "_rows")

    def __init__(self, rows: Any, field: int = 2) -> None:
        size = whole(field, "the field's order")
        with Limits():
            _ermine.Code.spanned(size, [b"\0"])
            matrix = matrix_of(rows, size)
            raw = _ermine.Code.spanned(size, matrix)
        self._fill(raw, size, len(matrix[0]))

    def _fill(self, raw: _ermine.Code, size: int, length: int) -> "Code":
        self._raw, self._field, self._length, self._rows = raw, size, length, tuple(raw.basis())
        return self

    def _with(self, raw: _ermine.Code) -> "Code":
        return object.__new__(Code)._fill(raw, self._field, self._length)

    @property
    def field(self) -> int:
        """The order of the field."""
        return self._field

    @property
    def length(self) -> int:
        """The number of coordinates, which are the points."""
        return self._length

    @property
    def rows(self) -> list[list[int]]:
        """A basis, in reduced echelon form."""
        return [list(row) for row in self._rows]

    def _content(self) -> tuple[tuple[bytes, ...], int]:
        return self._rows or (bytes(self._length),), self._field

    def __eq__(self, other: object) -> bool:
        return self._content() == other._content() if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._content())

    def __reduce__(self) -> tuple[Any, ...]:
        return Code, self._content()

    def __repr__(self) -> str:
        return f"Code({[list(row) for row in self._content()[0]]}, field={self._field})"


def matrix_of(rows: Any, size: int) -> list[bytes]:
    rows = rows.toarray() if hasattr(rows, "toarray") else rows
    rows = rows.tolist() if hasattr(rows, "tolist") else rows
    if not isinstance(rows, Iterable):
        raise TypeError(f"a matrix is given by its rows, not by {type(rows).__name__}")
    return [_row(row, size) for row in rows]


def _row(row: Any, size: int) -> bytes:
    if isinstance(row, str) or not isinstance(row, Iterable):
        raise TypeError(f"a row is a list of ints, not {type(row).__name__}")
    entries = [int(entry) if isinstance(entry, bool) else entry for entry in row]
    for entry in entries:
        if not (type(entry) is int and 0 <= entry < size) and whole(entry, "an entry") >= size:
            raise ValueError(f"{entry} is not an element of GF({size})")
    if not entries:
        raise ValueError("a row needs at least one coordinate")
    return bytes(entries)


@dataclass(frozen=True)
class Isometry:
    """A map between codes, which is called on a code.

    It raises each entry of a word to the power p ** `frobenius`, multiplies it by the scalar of
    its coordinate, and then moves it by the permutation.
    """

    permutation: Perm
    scalars: tuple[int, ...]
    frobenius: int = 0

    def __call__(self, code: Code) -> Code:
        moves, power = self.permutation.to_dict(), whole(self.frobenius, "the power", most=255)
        with Limits():
            return code._with(code._raw.apply(moves, _row(self.scalars, code.field), power))


def isometry(raw: RawMap) -> Isometry:
    return Isometry(Perm._of(raw[0], len(raw[1])), tuple(raw[1]), raw[2])


@dataclass(frozen=True)
class Isometries:
    """All the maps from some codes to others: an automorphism, and then the `representative`.

    `generators` generate the automorphisms, and `permutations` is what they do to the coordinates.
    """

    representative: Isometry
    generators: tuple[Isometry, ...]
    permutations: Group
    _order: int = field(repr=False)

    def order(self) -> int:
        """How many maps there are."""
        return self._order


def lifted(codes: _ermine.Codes, x: Perm, group: Group, limits: Limits) -> Isometries:
    found, generators, order = codes.lift(x.to_dict(), group._raw, limits.left())
    return Isometries(isometry(found), tuple(map(isometry, generators)), group, from_decimal(order))


def split(x: Any) -> tuple[list[Code], Any]:
    """The codes of an object, and its other members. A code stands alone, or in the outer list."""
    if isinstance(x, Code):
        return [x], ()
    if isinstance(x, tuple | list) and any(isinstance(member, Code) for member in x):
        rest = tuple(frozenset[int]() if isinstance(member, Code) else member for member in x)
        return [member for member in x if isinstance(member, Code)], rest
    return [], x


def places(x: Any) -> Sequence[bool]:
    """Which members of the outer list are codes."""
    return [isinstance(one, Code) for one in x] if isinstance(x, tuple | list) else []
