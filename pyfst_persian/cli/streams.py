"""The input and output options that the verbs share."""

import argparse
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path

from ..datafile import replacing
from ..text.reading import read_lines, source_name

Runner = Callable[[argparse.Namespace], int | None]
to_json = json.JSONEncoder(ensure_ascii=False).encode


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", default=["-"], metavar="FILE", help="default: standard input")
    parser.add_argument("--encoding", help="of the input; default: UTF-8, UTF-16 or Windows-1256, as detected")


def add_streams(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="replaced only when all went well")


def input_lines(options: argparse.Namespace) -> Iterator[tuple[str, str]]:
    """Each line of each input, with its "file:line"."""
    for name, lines in input_files(options):
        for number, line in enumerate(lines, 1):
            yield f"{name}:{number}", line.rstrip("\r\n")


def input_files(options: argparse.Namespace) -> Iterator[tuple[str, Iterator[str]]]:
    """The name of each input, and its lines with their ends."""
    empty = True
    for source in options.files:
        lines = read_lines(source, options.encoding)
        if (first := next(lines, None)) is not None:
            empty = False
            yield source_name(source), chain([first], lines)
    if empty:
        warn("the input is empty")


@contextmanager
def output(options: argparse.Namespace) -> Iterator[Callable[[str], object]]:
    if options.output:
        with replacing(options.output) as file:
            yield lambda text: file.write(text.encode())
        return
    stream = sys.stdout.buffer
    # Someone who types or pipes lines in is waiting for each answer.
    prompt = "-" in options.files and not sys.stdin.seekable()

    def write(text: str) -> None:
        stream.write(text.encode())
        if prompt:
            stream.flush()

    yield write
    stream.flush()


def warn(message: str) -> None:
    print(f"pyfst-persian: {message}", file=sys.stderr)
