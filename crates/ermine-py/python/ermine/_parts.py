"""Running a classification: here or on a cluster, whole or in parts, and with a folder or none."""

import os
import struct
import time
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from . import _cluster, _ermine
from ._checkpoint import Folder
from ._limits import Limits, stop
from ._values import from_decimal, to_decimal, whole

T = TypeVar("T")
_LENGTHS = struct.Struct("<II")
# Enough for workers that join later, and few enough that a short run stays short.
_FEWEST_PARTS = 256
_PARTS_FOR_A_THREAD = 16
# How long after a time limit the workers may take to hand in what they had found.
_GRACE = 5.0


@dataclass
class Job:
    """All that a worker needs. The classifier is `build` of the group and the arguments."""

    build: str
    group: Any
    arguments: tuple[Any, ...]
    test: Callable[[Any], Any] | None
    version: str = _ermine.VERSION
    token: bytes = field(default_factory=lambda: os.urandom(16))

    def __hash__(self) -> int:
        return hash(self.token)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Job) and self.token == other.token

    @cached_property
    def classifier(self) -> _ermine.Classifier:
        if self.version != _ermine.VERSION:
            raise RuntimeError(f"a worker has ermine {_ermine.VERSION}, not {self.version}")
        build = getattr(_ermine.Classifier, self.build)
        classifier: _ermine.Classifier = build(self.group._raw, *self.arguments, self.test)
        return classifier

    def __reduce__(self) -> tuple[Any, ...]:
        return Job, (self.build, self.group, self.arguments, self.test, self.version, self.token)

    def find(self, index: int, parts: int, limits: Limits) -> Generator[bytes, None, None]:
        search = self.classifier.start(index + 1, parts)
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


@lru_cache(maxsize=1)
def _first_copy(job: Job) -> Job:
    """Each part brings a worker a copy of the job, and the first has what the parts share."""
    return job


def _part(sent: Any, index: int, parts: int, left: float | None, now: float) -> tuple[bytes, bool]:
    """A part's orbits as one object, and whether they are all. Its time ran while it waited."""
    batches: list[bytes] = []
    limits = Limits(None if left is None else min(left, max(0.0, left + now - time.time())))
    try:
        batches.extend(_first_copy(sent.value[0]).find(index, parts, limits))
    except _ermine.Stopped:
        return b"".join(batches), False
    return b"".join(batches), True


@dataclass
class Sharing:
    """The options that say where the work is done."""

    part: tuple[int, int] | None
    client: Any
    parts: int | None
    checkpoint: "str | os.PathLike[str] | None"
    limits: Limits

    def run(self, job: Job, orbit: Callable[[bytes, str | None], T]) -> Iterator[T]:
        if self.client is None and self.checkpoint is None:
            if self.parts is not None:
                raise TypeError(
                    "parts= goes with client= or checkpoint=; for one part, give part=(i, n)"
                )
            index, count = (whole(number, "a part") for number in self.part or (0, 1))
            if index >= count:
                raise ValueError(f"part=(i, n) needs i in range(n), not {self.part}")
            return _stream(job.find(index, count, self.limits), orbit, None)
        if self.part is not None:
            raise TypeError("part= does not go with client= or checkpoint=")
        threads = 1 if self.client is None else _cluster.threads(self.client)
        usual = max(_FEWEST_PARTS, _PARTS_FOR_A_THREAD * threads)
        parts, folder = None if self.parts is None else whole(self.parts, "parts", 1), None
        job.group.order(timeout=self.limits.left())
        if self.checkpoint is not None:
            question = f"{job.classifier.describe()} {getattr(job.test, 'name', None)}"
            folder = Folder(self.checkpoint, question, parts, usual)
        count = folder.parts if folder else parts or usual
        return _stream(self._all(job, count, folder), orbit, job)

    def _all(self, job: Job, parts: int, folder: Folder | None) -> Generator[bytes, None, None]:
        missing = []
        for index in range(parts):
            if folder and folder.has(index):
                yield folder.read(index)
            else:
                missing.append(index)
        if self.client is not None:
            yield from self._on_cluster(job, missing, parts, folder)
        elif folder:
            for index in missing:
                yield from folder.keeping(index, job.find(index, parts, self.limits))

    def _on_cluster(
        self, job: Job, indices: list[int], parts: int, folder: Folder | None
    ) -> Iterator[bytes]:
        left, finished, sent = self.limits.left, 0, _cluster.Opaque((job,))
        calls = ((sent, index, parts, left(), time.time()) for index in indices if left() != 0)
        patience = Limits(None if (seconds := left()) is None else seconds + _GRACE)
        with closing(_cluster.results(self.client, _part, calls, patience)) as results:
            for index, (batch, is_whole) in zip(indices, results, strict=False):
                if is_whole and folder:
                    list(folder.keeping(index, [batch]))
                finished += is_whole
                yield batch
        if finished < len(indices):
            raise TimeoutError


def _stream(
    batches: Generator[bytes, None, None],
    orbit: Callable[[bytes, str | None], T],
    checked: Job | None,
) -> Iterator[T]:
    """With a job, these are all its parts, and their lengths must add up."""
    given, others, texts = 0, Counter[str](), dict[bytes, str]()
    try:
        with closing(batches):
            for batch in batches:
                end = 0
                while end < len(batch):
                    size, digits = _LENGTHS.unpack_from(batch, end)
                    start, order = end + 8, None
                    end = start + size + digits
                    if digits:
                        text = batch[start + size : end]
                        order = texts.get(text) or texts.setdefault(text, text.decode())
                        others[order] += 1
                    given += 1
                    yield orbit(batch[start : start + size], order)
    except _ermine.Stopped as stopped:
        raise stop(stopped.args[0], given) from None
    except (TimeoutError, KeyboardInterrupt) as error:
        raise stop(not isinstance(error, TimeoutError), given) from None
    if checked:
        others["1"], group = given - others.total(), checked.group.order()
        total = sum(count * (group // from_decimal(order)) for order, count in others.items())
        checked.classifier.check_total(to_decimal(total))
