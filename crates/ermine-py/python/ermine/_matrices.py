"""Matrix groups, and the subspaces that they move."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from . import _ermine
from ._codes import Code, matrix_of
from ._limits import Limits
from ._values import from_decimal, whole

Rows: TypeAlias = tuple[tuple[int, ...], ...]


def rows_of(raw: Iterable[Iterable[int]]) -> Rows:
    return tuple(map(tuple, raw))


class MatrixGroup:
    """The group that some invertible matrices generate, over the field with `field` elements.

    They act on row vectors from the right. Entries are numbered as in a `Code`. A subspace is any
    rows that span it, or a `Code`.

    >>> group = MatrixGroup([[[0, 1], [1, 0]], [[2, 0], [0, 1]]], field=3)
    >>> group.order(), group.stabiliser([[1, 1]]).order()
    (8, 4)
    """

    __slots__ = ("_dimension", "_field", "_generators", "_raw")

    def __init__(self, generators: Any, field: int = 2) -> None:
        size = whole(field, "the field's order")
        if isinstance(generators, str) or not isinstance(generators, Iterable):
            raise TypeError("a matrix group is a list of matrices; for text, use parse()")
        matrices = [matrix_of(g, min(size, 256)) for g in generators]
        if not matrices:
            raise ValueError("there must be a matrix, if only the identity")
        with Limits():
            self._fill(_ermine.MatrixGroup.generated(size, len(matrices[0]), matrices))

    def _fill(self, raw: _ermine.MatrixGroup) -> "MatrixGroup":
        self._field, self._dimension, generators = raw.content()
        self._raw, self._generators = raw, tuple(map(tuple, generators))
        return self

    @classmethod
    def _of(cls, raw: _ermine.MatrixGroup) -> "MatrixGroup":
        return cls.__new__(cls)._fill(raw)

    @classmethod
    def parse(cls, text: str) -> "MatrixGroup":
        """A classical group by name, or a group as GAP, Magma or Sage prints it.

        >>> MatrixGroup.parse("Sp(4,3)").order()
        51840
        """
        with Limits():
            return cls._of(_ermine.MatrixGroup.parse(text))

    @property
    def field(self) -> int:
        """The order of the field."""
        return self._field

    @property
    def dimension(self) -> int:
        """The number of rows of each matrix."""
        return self._dimension

    @property
    def generators(self) -> list[Rows]:
        """Its generators. The trivial group may have none."""
        return [rows_of(g) for g in self._generators]

    def order(self, *, timeout: float | None = None) -> int:
        """The number of its matrices."""
        with Limits(timeout) as limits:
            return from_decimal(self._raw.order(limits.left()))

    def _span(self, rows: Any) -> list[bytes]:
        if isinstance(rows, Code) and (rows.field, rows.length) != (self._field, self._dimension):
            raise ValueError("the code has another field or length than the group")
        return matrix_of(rows.rows if isinstance(rows, Code) else rows, self._field)

    def canonical(self, subspace: Any, *, timeout: float | None = None) -> "CanonicalSubspace":
        """The one subspace that stands for the whole orbit."""
        with Limits(timeout) as limits:
            image, there, fixing, scheme = self._raw.canonical(self._span(subspace), limits.left())
        return CanonicalSubspace(rows_of(image), scheme, rows_of(there), self._of(fixing))

    def stabiliser(self, subspace: Any, *, timeout: float | None = None) -> "MatrixGroup":
        """The matrices that fix a subspace."""
        return self.canonical(subspace, timeout=timeout).stabiliser

    stabilizer = stabiliser

    def transporter(self, source: Any, target: Any, *, timeout: float | None = None) -> Rows | None:
        """A matrix that takes one subspace to another, or None."""
        with Limits(timeout) as limits:
            found = self._raw.transporter(self._span(source), self._span(target), limits.left())
        return None if found is None else rows_of(found)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._field, self._dimension, self._generators)

    def __repr__(self) -> str:
        shape = f"dimension {self._dimension} over GF({self._field})"
        return f"<MatrixGroup of {shape}, with {len(self._generators)} generators>"


def _restored(size: int, dimension: int, generators: tuple[tuple[bytes, ...], ...]) -> MatrixGroup:
    with Limits():
        return MatrixGroup._of(_ermine.MatrixGroup.generated(size, dimension, generators))


@dataclass(frozen=True)
class CanonicalSubspace:
    """A basis in reduced echelon form. Under one group, two are equal just for one orbit.

    The `representative` is a matrix that takes the given subspace to it, and the `stabiliser` is
    that of the given subspace.
    """

    image: Rows
    scheme: str
    representative: Rows = field(compare=False, repr=False)
    stabiliser: MatrixGroup = field(compare=False, repr=False)
