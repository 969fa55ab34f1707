"""Time limits and Ctrl-C."""

import time
from collections.abc import Callable
from numbers import Real
from types import TracebackType
from typing import Any

from . import _ermine


class TimedOut(TimeoutError):
    """The time ran out.

    `found` is the subgroup of the answer that was found, or for `orbits` how many were given,
    or None.
    """

    found: Any = None


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search. `found` is as for `TimedOut`."""

    found: Any = None


def stop(is_interrupt: bool, found: Any) -> TimedOut | Interrupted:
    error = Interrupted() if is_interrupt else TimedOut("the time limit was reached")
    error.found = found
    return error


class Limits:
    """A deadline. As a context, it turns a stop into the public exception."""

    __slots__ = ("_deadline", "_describe")

    def __init__(
        self, timeout: float | None = None, describe: Callable[[Any], Any] = lambda _: None
    ) -> None:
        if timeout is not None and not isinstance(timeout, Real):
            raise TypeError(f"timeout must be a number of seconds, not {type(timeout).__name__}")
        if timeout is not None and not timeout >= 0:
            raise ValueError(f"timeout must be 0 or more seconds, not {timeout}")
        self._deadline = None if timeout is None else time.monotonic() + min(timeout, 1e12)
        self._describe = describe

    def left(self) -> float | None:
        return None if self._deadline is None else max(0.0, self._deadline - time.monotonic())

    def __enter__(self) -> "Limits":
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if isinstance(error, _ermine.Stopped):
            raise stop(error.args[0], self._describe(error.args[1])) from None
