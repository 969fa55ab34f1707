"""Between the caller's points and the numbers that the search uses."""

from collections.abc import Iterable
from typing import Any

from ._perm import Perm
from ._values import whole


class Numbering:
    """Points that are their own numbers, or names. It grows as more are met."""

    __slots__ = ("degree", "names", "numbers")

    def __init__(self, degree: int = 0, names: Iterable[Any] | None = None) -> None:
        self.names = None if names is None else list(names)
        self.numbers = {name: number for number, name in enumerate(self.names or ())}
        self.degree = degree if self.names is None else len(self.names)

    def number(self, point: Any) -> int:
        if self.names is None:
            number = whole(point, "a point")
            self.degree = max(self.degree, number + 1)
            return number
        if point not in self.numbers:
            self.numbers[point] = self.degree
            self.names.append(point)
            self.degree += 1
        return self.numbers[point]

    def name(self, number: int) -> Any:
        return number if self.names is None else self.names[number]

    def moves(self, perm: Perm) -> dict[int, int]:
        if self.names is None and perm._degree is not None:
            self.degree = max(self.degree, perm._degree)
            return perm._moves
        return {self.number(point): self.number(image) for point, image in perm._moves.items()}

    def perm(self, moves: dict[int, int]) -> Perm:
        if self.names is None:
            return Perm._of(moves, self.degree)
        return Perm._of({self.names[a]: self.names[b] for a, b in moves.items()}, None)
