"""Running tasks on a Dask cluster. Dask schedules them, and runs again those of a lost worker."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import islice
from typing import Any, TypeVar

from ._limits import Limits
from ._values import whole

T = TypeVar("T")


def threads(client: Any) -> int:
    """How many tasks the cluster runs at once."""
    if not hasattr(client, "submit") or not hasattr(client, "nthreads"):
        raise TypeError(f"client must be a distributed.Client, not {type(client).__name__}")
    return max(1, sum(client.nthreads().values()))


def results(
    client: Any, task: Callable[..., T], calls: Iterable[tuple[Any, ...]], limits: Limits
) -> Generator[T, None, None]:
    """The result of each call, once, in order. Only a few are held at a time."""
    waiting, pending = iter(calls), deque[Any]()
    try:
        while True:
            room = max(0, 4 * threads(client) - len(pending))
            pending.extend(client.submit(task, *call, pure=False) for call in islice(waiting, room))
            if not pending:
                return
            # A result that is lost with its worker is computed again while this waits.
            left = limits.left()
            result = pending[0].result(timeout=None if left is None else max(left, 1e-3))
            pending.popleft()
            yield result
    finally:
        if pending and client.status == "running":
            client.cancel(list(pending))


def batch(
    function: Callable[..., T],
    questions: Iterable[Any],
    *,
    client: Any = None,
    chunk: int = 64,
    **options: Any,
) -> Iterator[T]:
    """`function(question, **options)` for each question, lazily and in order.

    With a Dask `client`, they go to its workers `chunk` at a time, so that a group among the
    options is sent and prepared once for each chunk.

    >>> [group.order() for group in batch(stabiliser, [{0}, {0, 1}], degree=4)]
    [6, 4]
    """
    size, waiting = whole(chunk, "chunk", 1), iter(questions)
    if client is None:
        return (function(question, **options) for question in waiting)
    threads(client)
    chunks = iter(lambda: list(islice(waiting, size)), [])
    calls = ((Opaque((function, some, options)),) for some in chunks)
    return (answer for some in results(client, _unwrap, calls, Limits()) for answer in some)


class Opaque:
    """Keeps Dask from reading a tuple in a question as a task, or a string as a key."""

    def __init__(self, value: tuple[Any, ...]) -> None:
        self.value = value


def _unwrap(call: Opaque) -> list[Any]:
    function, questions, options = call.value
    return [function(question, **options) for question in questions]
