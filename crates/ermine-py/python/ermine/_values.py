"""Telling what a value is, and turning large numbers to and from text."""

import operator
import sys
from decimal import Decimal
from typing import Any


def is_instance(value: object, module: str, name: str) -> bool:
    """Whether a value is of a library's class. If nobody has imported that library, it is not."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def is_sympy_perm(value: object) -> bool:
    return is_instance(value, "sympy.combinatorics", "Permutation")


def is_sympy_group(value: object) -> bool:
    return is_instance(value, "sympy.combinatorics", "PermutationGroup")


def is_whole(value: object) -> bool:
    return hasattr(value, "__index__") and not isinstance(value, bool)


def whole(value: Any, what: str, least: int = 0, most: int | None = 2**32 - 1) -> int:
    if not is_whole(value):
        raise TypeError(f"{what} must be an int, not {type(value).__name__}")
    number = operator.index(value)
    if number < least:
        raise ValueError(f"{what} must be at least {least}, not {number}")
    if most is not None and number > most:
        raise ValueError(f"{what} is too large")
    return number


# int() and str() refuse numbers of over 4,300 digits, and orders are often longer.
def from_decimal(text: str) -> int:
    return int(text) if len(text) < 640 else int(Decimal(text))


def to_decimal(number: int) -> str:
    return f"{Decimal(number):f}"
