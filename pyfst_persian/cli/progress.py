"""Progress bars, for someone who watches a terminal."""

import io
import os
import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

DELAY = 1.0  # seconds: shorter work shows nothing
_INTERVAL = 0.2
_WIDTH = 24
_LINE = 70

Item = TypeVar("Item")


def erase() -> None:
    if sys.stderr.isatty():
        print("\r" + " " * _LINE, end="\r", file=sys.stderr, flush=True)


class _Bar:
    def __init__(self) -> None:
        self.start = time.monotonic()
        self.due = self.start + DELAY
        self.shown = False

    def show(self, share: float, note: str) -> None:
        """With a `share` of 0, the note and the time so far."""
        if (now := time.monotonic()) < self.due:
            return
        self.due, self.shown = now + _INTERVAL, True
        text = f"{note}, {now - self.start:.0f} s"
        if share:
            left = (now - self.start) * (1 - share) / share
            text = f"[{'#' * int(share * _WIDTH):{_WIDTH}}] {share:4.0%}, {left:.0f} s left, {note}"
        print(f"\r{text:{_LINE}.{_LINE}}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.shown:
            erase()
        self.shown = False


class Progress(_Bar):
    """Through the bytes of the input."""

    def __init__(self, sources: Sequence[str], wanted: bool) -> None:
        super().__init__()
        self.wanted = wanted and sys.stderr.isatty()
        sizes = [_size(source) for source in sources] if self.wanted else []
        self.total = sum(sizes) if all(sizes) else 0
        self.earlier = self.position = 0

    def next_file(self) -> None:
        self.earlier, self.position = self.earlier + self.position, 0

    def update(self, file: io.BufferedIOBase, lines: int) -> None:
        if self.wanted and not file.isatty():
            self.position = file.tell() if self.total else 0
            self.show(min((self.earlier + self.position) / self.total, 1) if self.total else 0, f"{lines:,} lines")


def with_bar(items: Sequence[Item], task: str) -> Iterator[Item]:
    bar = _Bar()
    try:
        for done, item in enumerate(items, 1):
            yield item
            bar.show(done / len(items), task)
    finally:
        bar.close()


def _size(source: str) -> int:
    """0 for a pipe, whose size nobody knows."""
    target = 0 if source == "-" else source
    return os.stat(target).st_size if os.path.isfile(target) else 0
