"""A folder of the finished parts of a classification.

A part's file is its orbits, and then their length in bytes. It gets its name only when it is whole.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from . import _ermine


class Folder:
    def __init__(
        self, path: "str | os.PathLike[str]", question: str, parts: int | None, usual: int
    ) -> None:
        """Makes it, or checks that it is of this question. It keeps its first number of parts."""
        self.path, self.parts = Path(path), parts or usual
        asked = [_ermine.VERSION, hashlib.sha256(question.encode()).hexdigest()]
        file = self.path / "question.json"
        if file.exists():
            *known, self.parts = json.loads(file.read_text())
            if known != asked or parts not in (None, self.parts):
                raise ValueError(
                    f"{path} has the parts of another question, release or number of parts"
                )
            return
        self.path.mkdir(parents=True, exist_ok=True)
        if any(not other.name.startswith("unfinished-") for other in self.path.iterdir()):
            raise ValueError(f"{path} has other files; give a new or an empty folder")
        list(self._writing(file, [json.dumps([*asked, self.parts]).encode()], has_length=False))

    def _file(self, index: int) -> Path:
        return self.path / f"part-{index}"

    def has(self, index: int) -> bool:
        """A file that has been cut short does not count."""
        try:
            with self._file(index).open("rb") as file:
                length = file.seek(max(0, self._file(index).stat().st_size - 8))
                return file.read() == length.to_bytes(8, "little")
        except FileNotFoundError:
            return False

    def read(self, index: int) -> bytes:
        return self._file(index).read_bytes()[:-8]

    def keeping(self, index: int, batches: Iterable[bytes]) -> Iterator[bytes]:
        """Passes a part's batches on, and keeps them if they come to their end."""
        return self._writing(self._file(index), batches, has_length=True)

    def _writing(
        self, path: Path, batches: Iterable[bytes], *, has_length: bool
    ) -> Iterator[bytes]:
        unfinished = self.path / f"unfinished-{os.getpid()}-{id(self)}"
        try:
            with unfinished.open("wb") as file:
                for batch in batches:
                    file.write(batch)
                    yield batch
                file.write(file.tell().to_bytes(8, "little") if has_length else b"")
                file.flush()
                os.fsync(file.fileno())
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
