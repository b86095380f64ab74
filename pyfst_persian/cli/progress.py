"""A progress bar, by bytes read, for someone who watches a terminal."""

import io
import os
import sys
import time
from collections.abc import Sequence

DELAY = 1.0  # seconds: shorter work shows nothing
_INTERVAL = 0.2
_WIDTH = 24


def erase() -> None:
    if sys.stderr.isatty():
        print("\r" + " " * (_WIDTH + 36), end="\r", file=sys.stderr, flush=True)


class Progress:
    def __init__(self, sources: Sequence[str], wanted: bool) -> None:
        self.wanted = wanted and sys.stderr.isatty()
        sizes = [_size(source) for source in sources] if self.wanted else []
        self.total = sum(sizes) if all(sizes) else 0
        self.start = time.monotonic()
        self.due = self.start + DELAY
        self.shown = False
        self.earlier = self.position = 0

    def next_file(self) -> None:
        self.earlier, self.position = self.earlier + self.position, 0

    def update(self, file: io.BufferedIOBase, lines: int) -> None:
        if not self.wanted or file.isatty():
            return
        self.position = file.tell() if self.total else 0
        if (now := time.monotonic()) < self.due:
            return
        self.due, self.shown = now + _INTERVAL, True
        text = f"{lines:,} lines, {now - self.start:.0f} s"
        if self.total and (share := min((self.earlier + self.position) / self.total, 1)):
            left = (now - self.start) * (1 - share) / share
            text = f"[{'#' * int(share * _WIDTH):{_WIDTH}}] {share:4.0%}, {left:.0f} s left"
        print(f"\r{text:{_WIDTH + 36}}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.shown:
            erase()
        self.shown = False


def _size(source: str) -> int:
    """0 for a pipe, whose size nobody knows."""
    target = 0 if source == "-" else source
    return os.stat(target).st_size if os.path.isfile(target) else 0
