"""The one place where users' text files are opened and cut into lines."""

import io
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from os import PathLike

from ..errors import Error
from .decoding import decode

Source = str | PathLike[str]
Watcher = Callable[[io.BufferedIOBase], object]
MAX_LINE = 10_000_000
_BLOCK = 1 << 16


def source_name(source: Source) -> str:
    return "<stdin>" if source == "-" else str(source)


def read_lines(source: Source, encoding: str | None = None, before_read: Watcher | None = None) -> Iterator[str]:
    """Stream the lines of a file, or of standard input for "-", each with its own line end."""
    name = source_name(source)
    with ExitStack() as stack:
        if source == "-" and sys.stdin is None:
            raise Error(f"{name}: it is closed")
        try:
            file = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
        except OSError as error:
            raise Error(f"{name}: {error.strerror or error}") from None
        assert isinstance(file, io.BufferedIOBase)
        yield from _split_lines(decode(_blocks(file, name, before_read), name, encoding), name)


def numbered_lines(source: Source, encoding: str | None = None) -> Iterator[tuple[str, str]]:
    """Yield "file:line" and the line without its end."""
    name = source_name(source)
    for number, line in enumerate(read_lines(source, encoding), 1):
        yield f"{name}:{number}", without_mark(line).rstrip("\r\n")


def without_mark(line: str) -> str:
    """Where files were joined, as by cat, a byte order mark may start any line."""
    return line.lstrip("\ufeff")


def _blocks(file: io.BufferedIOBase, name: str, before_read: Watcher | None) -> Iterator[bytes]:
    while True:
        if before_read:
            before_read(file)
        try:
            # read1 returns what a pipe holds now, so a slow writer gets its answers line by line.
            block = file.read1(_BLOCK)
        except OSError as error:
            raise Error(f"{name}: {error.strerror or error}") from None
        if not block:
            return
        yield block


def _split_lines(pieces: Iterable[str], name: str) -> Iterator[str]:
    unended: list[str] = []
    size = count = 0
    for piece in filter(None, pieces):
        lines = []
        if "\n" in piece or "\r" in piece or (unended and unended[-1].endswith("\r")):
            lines = io.StringIO("".join([*unended, piece]), newline="").readlines()
            # A final CR waits for the next piece, which may start with its LF.
            piece = "" if lines[-1].endswith("\n") else lines.pop()
            unended, size = [], 0
        unended.append(piece)
        size += len(piece)
        if (len(lines[0].rstrip("\r\n")) if lines else size - piece.endswith("\r")) > MAX_LINE:
            raise Error(f"{name}:{count + 1}: the line is longer than {MAX_LINE:,} characters")
        count += len(lines)
        yield from lines
    if size:
        yield "".join(unended)
