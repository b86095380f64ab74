"""Notice changes to the sources, and remember the steps of a build that they leave alone."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

_PATTERNS = ("grammars/*.lexc", "grammars/**/*.xfst", "grammars/**/*.tsv", "lexicon/**/*.tsv")
_POLL_SECONDS = 0.1
T = TypeVar("T")


class Steps:
    """The last result of each step, which stands for as long as the step's inputs are equal."""

    def __init__(self) -> None:
        self._last: dict[str, tuple[object, Any]] = {}
        self.redone: list[str] = []

    def run(self, name: str, inputs: object, step: Callable[[], T]) -> T:
        """A step that compiles a transducer, and is named among those `redone`."""

        def redo() -> T:
            result = step()
            self.redone.append(name)
            return result

        return self.keep(name, inputs, redo)

    def keep(self, name: str, inputs: object, step: Callable[[], T]) -> T:
        if name not in self._last or self._last[name][0] != inputs:
            self._last[name] = inputs, step()
        result: T = self._last[name][1]
        return result


def source_files(root: Path, pattern: str) -> list[Path]:
    """Without the lock files and drafts that editors keep beside an open file."""
    return sorted(path for path in root.glob(pattern) if not path.name.startswith((".", "~")))


def changes(root: Path) -> Iterator[None]:
    """Yield at once, and then whenever the sources have changed and come to rest."""
    built = current = _versions(root)
    yield
    while True:
        time.sleep(_POLL_SECONDS)
        previous, current = current, _versions(root)
        if current == previous and current != built:
            built = current
            yield


def _versions(root: Path) -> dict[Path, tuple[int, int, int]]:
    versions = {}
    for pattern in _PATTERNS:
        for path in source_files(root, pattern):
            with suppress(OSError):  # an editor is replacing it
                status = path.stat()
                versions[path] = status.st_ino, status.st_mtime_ns, status.st_size
    return versions
