"""The input and output options that the verbs share."""

import argparse
import io
import os
import select
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from itertools import chain
from pathlib import Path

from ..storage.container import replacing
from ..storage.paths import Descriptor, descriptor
from ..text.reading import read_lines, source_name, without_mark
from . import progress

Runner = Callable[[argparse.Namespace], int | None]


def positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", default=["-"], metavar="FILE", help="default: standard input")
    parser.add_argument("--encoding", help="of the input; default: UTF-8, UTF-16 or Windows-1256, as detected")


def add_streams(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument("-o", "--output", type=_destination, metavar="FILE", help="replaced only when all went well")


def _destination(name: str) -> Path | None:
    """Standard output under another name is still written as the answers come."""
    return None if descriptor(Path(name)) == Descriptor(1, is_ours=True) else Path(name)


def input_lines(options: argparse.Namespace) -> Iterator[tuple[str, str]]:
    """Each line of each input, with its "file:line"."""
    for name, lines in input_files(options):
        for number, line in enumerate(lines, 1):
            yield f"{name}:{number}", without_mark(line).rstrip("\r\n")


def input_files(
    options: argparse.Namespace, catch_up: Callable[[], object] | None = None, patience: float = 0
) -> Iterator[tuple[str, Iterator[str]]]:
    """
    The name of each input, and its lines with their ends. Whoever types or pipes lines in may be waiting for the
    answers, so when nothing arrives for `patience` seconds, `catch_up` is called and the output is flushed.
    """
    bar = progress.Progress(options.files, bool(options.output) or not sys.stdout.isatty())
    empty, count = True, 0

    def before_read(file: io.BufferedIOBase) -> None:
        bar.update(file, count)
        if not options.output and _would_wait(file, patience):
            if catch_up:
                catch_up()
            sys.stdout.flush()

    def counted(lines: Iterator[str]) -> Iterator[str]:
        nonlocal count
        for line in lines:
            count += 1
            yield line

    try:
        for source in options.files:
            lines = read_lines(source, options.encoding, before_read)
            if (first := next(lines, None)) is not None:
                empty = False
                lines = chain([first], lines if getattr(options, "field", None) is None else map(without_mark, lines))
                yield source_name(source), counted(lines) if bar.wanted else lines
            bar.next_file()
    finally:
        bar.close()
    if empty:
        warn("the input is empty")


def _would_wait(file: io.BufferedIOBase, patience: float) -> bool:
    try:
        if sys.platform == "win32":
            return _would_wait_on_windows(file.fileno(), patience)
        return not select.select([file], [], [], patience)[0]
    except (OSError, ValueError):
        return file.isatty() or not file.seekable()


def _would_wait_on_windows(number: int, patience: float) -> bool:
    """There `select` takes only sockets, and a pipe says that it is seekable."""
    mode = os.fstat(number).st_mode
    if not stat.S_ISFIFO(mode):
        return not stat.S_ISREG(mode)
    peek, handle = import_module("_winapi").PeekNamedPipe, import_module("msvcrt").get_osfhandle(number)
    try:
        if not peek(handle)[0]:
            time.sleep(patience)
        return not peek(handle)[0]
    except OSError:
        return True


def encoded(text: str) -> bytes:
    """A lone surrogate, which JSON or a file's name can bring, is written as its JSON escape."""
    return text.encode(errors="backslashreplace")


@contextmanager
def binary_output(options: argparse.Namespace) -> Iterator[Callable[[bytes], object]]:
    if options.output:
        with replacing(options.output) as file:
            yield file.write
        return
    try:
        yield _show if sys.stdout.isatty() else sys.stdout.buffer.write
    finally:
        sys.stdout.flush()


def _show(data: bytes) -> None:
    sys.stdout.buffer.write(data)
    sys.stdout.flush()


@contextmanager
def output(options: argparse.Namespace) -> Iterator[Callable[[str], object]]:
    with binary_output(options) as write:
        yield lambda text: write(encoded(text))


def warn(message: str) -> None:
    progress.erase()
    print(f"pyfst-persian: {message}", file=sys.stderr)
